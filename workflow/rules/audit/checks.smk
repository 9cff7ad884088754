# Tables that the report shows, and that no verdict depends on.

MEASURES_FILES = [
    *published_files("tables/shifts.csv", "tables/normalisation.csv", "fronts/memetic/*.csv"),
    SUPPLEMENT,
]
BEST_FRONTS_FILES = [*published_files("tables/best-known.csv", "best/*.csv"), *PACKAGE_DATA]


rule check_measures:
    """Find how far our points lie from the paper's table, and check our scale against the rival's."""
    input:
        runs=TABLE1_RUNS,
        rival=RIVAL,
        project_files=declared(MEASURES_FILES),
    output:
        shifts=result("tables/shifts.csv"),
        normalisation=result("tables/normalisation.csv"),
    log:
        result("logs/check_measures.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        published=text(published.FOLDER),
        undeclared=hashes(MEASURES_FILES),
        code=code("check_measures"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/check_measures.py" --log {log:q}'
        " --runs {input.runs:q} --rival {input.rival:q} --published {params.published:q}"
        " --shifts {output.shifts:q} --normalisation {output.normalisation:q}"


rule check_best_fronts:
    """Set the best known fronts against the rival's points and the best tabled values."""
    input:
        rival=RIVAL,
        project_files=declared(BEST_FRONTS_FILES),
    output:
        best=result("tables/best-known.csv"),
        records=result("tables/records.csv"),
    log:
        result("logs/check_best_fronts.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        instances=text(to_json(list[str], BEST_KNOWN)),
        published=text(published.FOLDER),
        undeclared=hashes(BEST_FRONTS_FILES),
        code=code("check_best_fronts"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/check_best_fronts.py" --log {log:q}'
        " --instances {params.instances:q} --rival {input.rival:q} --published {params.published:q}"
        " --best {output.best:q} --records {output.records:q}"
