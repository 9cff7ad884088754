rule figures:
    """Draw a part of the figures, as PDF for papers and as PNG for the report."""
    input:
        result("runs.json.gz"),
        result("published.json"),
        result("calibration.json"),
        INSTANCE_FILES,
        FRONTS,
        figure_needs,
    output:
        directory(result("figures/{part}")),
    log:
        result("logs/figures/{part}.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        study=WHOLE_STUDY,
        code=code("figures"),
    shell:
        '"$MOEADEP_PYTHON" "$MOEADEP_SCRIPTS/figures.py" {log:q} {wildcards.part:q}'


rule report:
    """Render the one HTML file that holds everything."""
    input:
        rules.tables.output,
        rules.metrics.output,
        rules.calibrate.output,
        result("runs.json.gz"),
        result("published.json"),
        [result(f"figures/{part}") for part in FIGURE_PARTS],
    output:
        report(result("report.html"), category="Report"),
    log:
        result("logs/report.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        study=WHOLE_STUDY,
        code=code("report"),
        recorded=recorded("table1.csv", "fronts/moeadep/*.csv"),
        templates=contents((ROOT / "reports" / "templates").glob("[!.]*.*")),
    shell:
        '"$MOEADEP_PYTHON" "$MOEADEP_SCRIPTS/report.py" {log:q}'
