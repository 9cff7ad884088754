# A benchmark measures and compares what its config lists, and nothing else.

from moeadep.analysis.registry import table_names

TABLES = tables(*table_names())
FIGURE_PARTS = ("indicators", "fronts")


rule indicators:
    """Measure each run on its instance's one scale, and test whether the algorithms differ."""
    input:
        runs=RUNS,
        adopted=ADOPTED,
    output:
        indicators=report("<study>/runs.csv", category="Tables"),
        points="<study>/points.csv",
        tables=TABLES,
    log:
        "<study>/logs/indicators.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "indicators",
            files=[*BEST_KNOWN_FILES, *templates("tables")],
            best_known=PLAN.best_known,
            vouched=CONFIG.vouched,
            reference_point=CONFIG.reference_point,
        ),
    script:
        "../../scripts/indicators.py"


rule figures:
    """Draw a part of the figures into figures/{part}/, as PDF for papers and as SVG for the report."""
    input:
        runs=RUNS,
        tables=["<study>/runs.csv", "<study>/tables/ranks.csv", "<study>/tables/tests.csv"],
        adopted=ADOPTED,
    output:
        drawn="<study>/figures/{part}.txt",
    log:
        "<study>/logs/figures/{part}.log",
    wildcard_constraints:
        part="|".join(FIGURE_PARTS),
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "benchmark_figures", files=BEST_KNOWN_FILES, best_known=PLAN.best_known, view=PLAN.view
        ),
    script:
        "../../scripts/benchmark_figures.py"


rule report:
    """Render the one HTML file that holds everything, and note the config and the versions."""
    input:
        instances=INSTANCES,
        runs=RUNS,
        tables=["<study>/runs.csv", *(path for path in TABLES if path.suffix == ".csv")],
        further=[*TABLES, "<study>/points.csv"],
        rankings=[
            STUDY / f"{each.ranking}.{kind}"
            for each in PLAN.trials.values()
            for kind in ("csv", "json")
        ],
        figures=[STUDY / f"figures/{part}.txt" for part in FIGURE_PARTS],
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
            "benchmark_report",
            files=[*templates(".", "shared", "js", "benchmark"), *BEST_KNOWN_FILES],
            best_known=PLAN.best_known,
            calibrated={name: each.ranking for name, each in PLAN.trials.items()},
            config=CONFIG,
            view=PLAN.view,
        ),
    script:
        "../../scripts/benchmark_report.py"
