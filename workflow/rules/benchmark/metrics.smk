rule indicators:
    """Measure each run on its instance's one scale, and test whether the algorithms differ."""
    input:
        runs=RUNS,
        project_files=declared([*BEST_KNOWN_FILES, *TABLE_TEMPLATES]),
    output:
        indicators=report(result("runs.csv"), category="Tables"),
        points=result("points.csv"),
        tables=TABLES,
    log:
        result("logs/indicators.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=30,
    params:
        reference_point=CONFIG.reference_point,
        best_known=text(to_json(list[str], BEST_KNOWN)),
        vouched=text(to_json(list[str], CONFIG.vouched)),
        undeclared=hashes([*BEST_KNOWN_FILES, *TABLE_TEMPLATES]),
        code=code("indicators"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/indicators.py" --log {log:q}'
        " --runs {input.runs:q} --best-known {params.best_known:q} --vouched {params.vouched:q}"
        " --reference-point {params.reference_point} --indicators {output.indicators:q}"
        " --points {output.points:q} --tables {output.tables:q}"
