# For maintainers: `make publish` runs this, after it has recorded the runs.


rule publish:
    """Copy the tables and the report that were rebuilt from the published runs."""
    input:
        files=[*PUBLISHED_TABLES, "<study>/table1.tex", "<study>/table1.md", "<study>/report.html"],
        figures="<study>/figures/drawn.txt",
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
