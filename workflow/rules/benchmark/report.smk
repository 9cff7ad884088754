rule figures:
    """Draw a part of the figures, as PDF for papers and as SVG for the report."""
    input:
        runs=RUNS,
        tables=[result("runs.csv"), result("tables/ranks.csv")],
        project_files=declared(BEST_KNOWN_FILES),
    output:
        folder=directory(result("figures/{part}")),
        receipt=result("figures/{part}.receipt"),
    log:
        result("logs/figures/{part}.log"),
    wildcard_constraints:
        part="|".join(FIGURE_PARTS),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=30,
    params:
        best_known=text(to_json(list[str], BEST_KNOWN)),
        view=text(to_json(View, VIEW)),
        repairs=repairs("figures/{part}.receipt"),
        undeclared=hashes(BEST_KNOWN_FILES),
        code=code("benchmark_figures"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/benchmark_figures.py" --log {log:q}'
        " --part {wildcards.part:q} --runs {input.runs:q} --tables {input.tables:q}"
        " --best-known {params.best_known:q} --view {params.view:q} --folder {output.folder:q}"
        " --receipt {output.receipt:q} --repairs {params.repairs:q}"


rule report:
    """Render the one HTML file that holds everything."""
    input:
        instances=[instances_file(size) for size in SOURCES],
        runs=RUNS,
        tables=REPORT_TABLES,
        figures=[result(f"figures/{part}") for part in FIGURE_PARTS],
        project_files=declared([*TEMPLATES, *BEST_KNOWN_FILES]),
    output:
        page=report(result("report.html"), category="Report"),
    log:
        result("logs/report.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=30,
    params:
        best_known=text(to_json(list[str], BEST_KNOWN)),
        config=text(CONFIG.model_dump_json(exclude_none=True)),
        view=text(to_json(View, VIEW)),
        undeclared=hashes([*TEMPLATES, *BEST_KNOWN_FILES]),
        code=code("benchmark_report"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/benchmark_report.py" --log {log:q}'
        " --instances {input.instances:q} --runs {input.runs:q} --tables {input.tables:q}"
        " --figures {input.figures:q} --best-known {params.best_known:q}"
        " --config {params.config:q} --view {params.view:q} --page {output.page:q}"
