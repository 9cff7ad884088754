# For maintainers: `make publish` runs these two, and rewrites reports/published/.


rule record_runs:
    """Copy the study's runs from the store, as far as it has them, and update the best fronts."""
    log:
        result("logs/record_runs.log"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        store=text(PLAN.store),
        published=text(published.FOLDER),
        calibration=text(PREFIX / result("calibration.json")),
        further=text(PLAN.folder.with_name("best-fronts") / "runs"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/record_runs.py" --log {log:q}'
        " --store={params.store:q} --published {params.published:q}"
        " --calibration={params.calibration:q} --further={params.further:q}"


rule publish:
    """Copy the tables and the report that were rebuilt from those runs."""
    input:
        files=[*REPORT_TABLES, result("table1.tex"), result("table1.md"), result("report.html")],
        figures=result("figures/table1"),
        rival=RIVAL,
    log:
        result("logs/publish.log"),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        config=text(CONFIG.model_dump_json(exclude_none=True)),
        published=text(published.FOLDER),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/publish.py" --log {log:q}'
        " --files {input.files:q} --figures {input.figures:q} --rival {input.rival:q}"
        " --config {params.config:q} --published {params.published:q}"
