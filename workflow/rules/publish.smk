# For maintainers: `make publish` runs these two, and rewrites reports/published/.


rule record_runs:
    """Copy the runs of the study `published` from the store, as far as it has them."""
    log:
        result("logs/record_runs.log"),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        '"$MOEADEP_PYTHON" "$MOEADEP_SCRIPTS/record_runs.py" {log:q}'


rule publish:
    """Copy the tables and the report that were rebuilt from those runs."""
    input:
        [result(f"table1.{kind}") for kind in ("csv", "tex", "md")],
        [result(f"{name}.csv") for name in ("metrics", "proof", "claims", "calibration")],
        TABLES,
        result("report.html"),
    log:
        result("logs/publish.log"),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        '"$MOEADEP_PYTHON" "$MOEADEP_SCRIPTS/publish.py" {log:q} {input:q}'
