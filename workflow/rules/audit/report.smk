rule figures:
    """Draw a part of the figures, as PDF for papers and as SVG for the report."""
    input:
        files=lambda wildcards: FIGURE_INPUTS[wildcards.part],
        project_files=lambda wildcards: declared(FIGURE_FILES.get(wildcards.part, [])),
    output:
        folder=directory(result("figures/{part}")),
        receipt=result("figures/{part}.receipt"),
    log:
        result("logs/figures/{part}.log"),
    wildcard_constraints:
        part="|".join(FIGURE_INPUTS),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        view=text(to_json(View, VIEW)),
        published=text(published.FOLDER),
        undeclared=lambda wildcards: hashes(FIGURE_FILES.get(wildcards.part, [])),
        repairs=repairs("figures/{part}.receipt"),
        code=code("figures"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/figures.py" --log {log:q}'
        " --part {wildcards.part:q} --files {input.files:q} --view {params.view:q}"
        " --published {params.published:q} --folder {output.folder:q}"
        " --receipt {output.receipt:q} --repairs {params.repairs:q}"


rule report:
    """Render the one HTML file that holds everything."""
    input:
        tables=REPORT_TABLES,
        claims=result("claims.json"),
        calibration=result("calibration.json"),
        instances=[instances_file(size) for size in SOURCES],
        runs=RUNS,
        rival=RIVAL,
        figures=[result(f"figures/{part}") for part in FIGURE_INPUTS],
        project_files=declared(REPORT_FILES),
    output:
        page=report(result("report.html"), category="Report"),
    log:
        result("logs/report.log"),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=20,
    params:
        config=text(CONFIG.model_dump_json(exclude_none=True)),
        is_preset=to_json(bool, CONFIG == load_config({"study": CONFIG.study})),
        view=text(to_json(View, VIEW)),
        published=text(published.FOLDER),
        undeclared=hashes(REPORT_FILES),
        code=code("report"),
    shell:
        '"$MOEADEP_PYTHON" -P "$MOEADEP_SCRIPTS/report.py" --log {log:q}'
        " --tables {input.tables:q} --claims {input.claims:q} --calibration {input.calibration:q}"
        " --runs {input.runs:q} --rival {input.rival:q}"
        " --figures {input.figures:q} --config {params.config:q} --view {params.view:q}"
        " --instances {input.instances:q} --is-preset {params.is_preset}"
        " --published {params.published:q} --page {output.page:q}"
