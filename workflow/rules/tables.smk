rule metrics:
    """Measure every front: hypervolume, C-metric and the rest, for each instance."""
    input:
        FRONTS,
        result("runs.json.gz"),
        result("published.json"),
    output:
        report(result("metrics.csv"), category="Tables"),
        report(result("proof.csv"), category="Tables"),
    log:
        result("logs/metrics.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        study=WHOLE_STUDY,
        code=code("metrics"),
        recorded=recorded("proof.csv", *["metrics.csv"] * STUDY.replays),
    shell:
        '"$MOEADEP_PYTHON" "$MOEADEP_SCRIPTS/metrics.py" {log:q}'


rule tables:
    """Table 1, the other tables, and a verdict on each of the paper's claims."""
    input:
        result("metrics.csv"),
        result("proof.csv"),
        result("calibration.json"),
    output:
        report(result("table1.csv"), category="Tables"),
        report(result("claims.csv"), category="Tables"),
        result("table1.tex"),
        result("table1.md"),
        result("claims.json"),
        TABLES,
    log:
        result("logs/tables.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        study=WHOLE_STUDY,
        code=code("tables"),
    shell:
        '"$MOEADEP_PYTHON" "$MOEADEP_SCRIPTS/tables.py" {log:q}'
