# From the merged fronts to the tables, the figures and the report, for any study.

import dataclasses

from moeadep.analysis.registry import table_names

# What each of these rules reads, within the study's folder and outside it.
RIVAL = [STUDY / "rival.json"] if IS_AUDIT else []
REFERENCE = [*BEST_KNOWN_FILES, *PACKAGE_DATA, *FIXED_SCALES]
# Snakemake removes a rule's outputs, so scales that the study is measured on must be none.
SCALES = [] if scales.are_own(CONFIG, FOLDER) else [STUDY / name for name in scales.FILES]
RANKINGS = [
    STUDY / f"{each.ranking}.{kind}" for each in PLAN.trials.values() for kind in ("csv", "json")
]
IS_PRESET = IS_AUDIT and CONFIG == studies.load_config({"study": CONFIG.study})
VIEW = dataclasses.replace(PLAN.view, is_preset=IS_PRESET)

if IS_AUDIT:
    TABLES = [STUDY / "metrics.csv", *AUDIT_TABLES]
    REFERENCE += [SUPPLEMENT, *reference_files("*.csv", "*.py", published.SEARCHES)]
    FIGURE_TABLES = [STUDY / "table1.csv", STUDY / "proof.csv", *RANKINGS]
    TABLE1 = [STUDY / name for name in ("table1.tex", "table1.md", "table1-instances.csv")]
    REPORT_TABLES = [*PUBLISHED_TABLES, *TABLE1]
else:
    TABLES = tables(*table_names())
    FIGURE_TABLES = [STUDY / "measures.csv"]
    REPORT_TABLES = []

MEASURES = [STUDY / name for name in ("measures.csv", "runs.csv", "points.csv")]
ALL_TABLES = [*MEASURES, *SCALES, *TABLES, *REPORT_TABLES, *RANKINGS]
RESULTS = [*FRONTS, *RUNS, *ALL_TABLES, STUDY / "figures/drawn.txt", STUDY / "report.html"]


rule indicators:
    """Measure each run on its instance's one scale, and test the algorithms at equal effort."""
    input:
        runs=RUNS,
        rival=RIVAL,
        adopted=ADOPTED,
    output:
        measures="<study>/measures.csv",
        indicators=report("<study>/runs.csv", category="Tables"),
        points="<study>/points.csv",
        scales=SCALES,
        tables=TABLES,
    log:
        "<study>/logs/indicators.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job("indicators", files=REFERENCE, config=CONFIG, view=VIEW),
    script:
        "../../scripts/indicators.py"


rule figures:
    """Draw the figures into figures/, as PDF for papers and as SVG for the report."""
    input:
        runs=RUNS,
        rival=RIVAL,
        tables=FIGURE_TABLES,
        adopted=ADOPTED,
    output:
        drawn="<study>/figures/drawn.txt",
    log:
        "<study>/logs/figures.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job("figures", files=REFERENCE, config=CONFIG, view=VIEW),
    script:
        "../../scripts/figures.py"


rule report:
    """Render the one HTML file that holds everything, and note the config and the versions."""
    input:
        instances=INSTANCES,
        runs=RUNS,
        rival=RIVAL,
        tables=ALL_TABLES,
        figures="<study>/figures/drawn.txt",
        adopted=ADOPTED,
    output:
        page=report("<study>/report.html", category="Report"),
    log:
        "<study>/logs/report.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "report",
            files=[
                *REFERENCE,
                *templates(".", "shared", "js", "audit" if IS_AUDIT else "benchmark"),
            ],
            config=CONFIG,
            view=VIEW,
        ),
    script:
        "../../scripts/report.py"
