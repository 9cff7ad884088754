COMPARISON_FILES = [*RECORDED_METRICS, *BEST_KNOWN_FILES, *PACKAGE_DATA, *TABLE_TEMPLATES]


rule metrics:
    """Compare MOEA/DEP's front with the rival's on each instance: hypervolume and C-metric."""
    input:
        runs=TABLE1_RUNS,
        rival=RIVAL,
        recorded=declared(RECORDED_METRICS),
    output:
        metrics=result("table1-instances.csv"),
    log:
        result("logs/metrics.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        reference_point=CONFIG.reference_point,
        published=text(PLAN.published.folder if PLAN.published else ""),
        undeclared=hashes(RECORDED_METRICS),
        code=code("metrics"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/metrics.py" --log {log:q}'
        " --runs {input.runs:q} --rival {input.rival:q}"
        " --reference-point {params.reference_point:q} --published {params.published:q}"
        " --metrics {output.metrics:q}"


rule compare_algorithms:
    """Measure every algorithm: against the rival, each other and the best known values."""
    input:
        runs=RUNS,
        rival=RIVAL,
        project_files=declared(COMPARISON_FILES),
    output:
        metrics=report(result("metrics.csv"), category="Tables"),
        indicators=result("runs.csv"),
        points=result("points.csv"),
        tables=TABLES,
    log:
        result("logs/compare_algorithms.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        best_known=text(to_json(list[str], BEST_KNOWN)),
        vouched=text(to_json(list[str], CONFIG.vouched)),
        reference_point=CONFIG.reference_point,
        published=text(PLAN.published.folder if PLAN.published else ""),
        undeclared=hashes(COMPARISON_FILES),
        code=code("compare_algorithms"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/compare_algorithms.py" --log {log:q}'
        " --runs {input.runs:q} --rival {input.rival:q}"
        " --reference-point {params.reference_point:q} --published {params.published:q}"
        " --metrics {output.metrics:q} --tables {output.tables:q}"
        " --best-known {params.best_known:q} --vouched {params.vouched:q}"
        " --indicators {output.indicators:q} --points {output.points:q}"
