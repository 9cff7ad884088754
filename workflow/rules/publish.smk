# For maintainers: `make publish` runs these two, and rewrites reports/published/.


rule record_runs:
    """Copy the study's runs from the store, as far as it has them, and update the best fronts."""
    log:
        "<study>/logs/record_runs.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=job(
            "record_runs",
            store=PLAN.store,
            calibration=FOLDER / "calibration.json",
            further=FOLDER.with_name("best-fronts") / "runs",
        ),
    script:
        "../../scripts/record_runs.py"


rule publish:
    """Copy the tables and the report that were rebuilt from those runs."""
    input:
        files=[*REPORT_TABLES, "<study>/table1.tex", "<study>/table1.md", "<study>/report.html"],
        figures="<study>/figures/table1.txt",
        rival="<study>/rival.json",
    log:
        "<study>/logs/publish.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=job("publish", config=CONFIG),
    script:
        "../../scripts/publish.py"
