# The audit of the paper: the rival's fronts, the proofs, Table 1, the claims and the report.

from moeadep.audit.names import STAND_IN
from moeadep.study.plan import front_name

STAND_IN_RUNS = [STUDY / "stand-in.json.gz"] if PLAN.stand_in else []
TABLE1_RUNS = [path for path in RUNS if path.parent.name in ("moeadep", STAND_IN)] + STAND_IN_RUNS
RUNS += STAND_IN_RUNS
PROOFS = [front_name(run.series.name, run.instance.name) for run in PLAN.proofs]

TABLES = tables("intervals", "algorithms", "tests", "sensitivity")
REPORT_TABLES = [
    *(STUDY / f"{name}.csv" for name in ("table1", "metrics", "proof", "claims", "calibration")),
    *(path for path in TABLES if path.suffix == ".csv"),
    *(
        STUDY / f"tables/{name}.csv"
        for name in ("shifts", "normalisation", "best-known", "records")
    ),
]
FIGURE_INPUTS = {
    "fronts": [STUDY / "rival.json", *RUNS],
    "schedules": [
        *dict.fromkeys(STUDY / f"instances/{each.size}.json.gz" for each in PLAN.featured),
        *(STUDY / f"runs/moeadep/{slug(each.name)}.json.gz" for each in PLAN.featured),
    ],
    "search": [STUDY / "rival.json", *RUNS],
    "calibration": [STUDY / "calibration.json"],
    "table1": [STUDY / "table1.csv", STUDY / "proof.csv"],
}
RECORDED_METRICS = reference_files("metrics.csv") if PLAN.is_replay else []
SUPPLEMENT = PACKAGE / "audit/data/printed-hypervolumes.csv"


rule download_rival_fronts:
    """Get the published MEDA/D-MK fronts, or note why they are missing."""
    input:
        adopted=ADOPTED,
    output:
        rival="<study>/rival.json",
    log:
        "<study>/logs/download_rival_fronts.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=job(
            "download_rival_fronts",
            address=CONFIG.sources.published,
            seconds=CONFIG.sources.seconds,
            downloads=PLAN.store / "downloads",
            replay=PLAN.is_replay,
            attempt=rival.next_attempt(
                rival.read_rival(FOLDER / "rival.json"), PLAN.store / "downloads"
            ),
        ),
    script:
        "../../scripts/download_rival_fronts.py"


# Run our own MEDA/D-MK where the rival has no published front.
use rule comparison_runs as stand_in_runs with:
    log:
        "<study>/logs/stand_in_runs/{batch}.log",
    wildcard_constraints:
        batch="stand-in/.+",


rule merge_stand_in:
    """Merge the stand-in's runs. Which fronts there are is known only after the download."""
    input:
        batches=batch_files("stand-in/"),
        adopted=ADOPTED,
    output:
        runs="<study>/stand-in.json.gz",
    log:
        "<study>/logs/merge_stand_in.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=job("merge_stand_in"),
    script:
        "../../scripts/merge_stand_in.py"


# Prove the whole front of one small instance, within the memory budget.
use rule comparison_runs as exact_runs with:
    log:
        "<study>/logs/exact_runs/{batch}.log",
    wildcard_constraints:
        batch="exact/.+",
    resources:
        mem_mb=lambda w, attempt: attempt * math.ceil(1000 * CONFIG.exact.memory),
        runtime=lambda w, attempt: attempt * 30,


# Prove one instance's optimal points from the makespan end on, as far as the nodes reach.
use rule comparison_runs as pointwise_runs with:
    log:
        "<study>/logs/pointwise_runs/{batch}.log",
    wildcard_constraints:
        batch="pointwise/.+",


rule proof:
    """Derive from the proved points the most that any algorithm can dominate of the rival's."""
    input:
        fronts=[STUDY / f"fronts/{name}.csv" for name in PROOFS],
        runs=[STUDY / f"runs/{name}.json.gz" for name in PROOFS],
        rival="<study>/rival.json",
        adopted=ADOPTED,
    output:
        proof=report("<study>/proof.csv", category="Tables"),
    log:
        "<study>/logs/proof.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job("proof", files=reference_files("proof.csv")),
    script:
        "../../scripts/proof.py"


rule metrics:
    """Compare MOEA/DEP's front with the rival's on each instance: hypervolume and C-metric."""
    input:
        runs=TABLE1_RUNS,
        rival="<study>/rival.json",
        adopted=ADOPTED,
    output:
        metrics="<study>/table1-instances.csv",
    log:
        "<study>/logs/metrics.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "metrics",
            files=RECORDED_METRICS,
            replay=PLAN.is_replay,
            reference_point=CONFIG.reference_point,
        ),
    script:
        "../../scripts/metrics.py"


rule table1:
    """Table 1 of the paper: the means of the metrics for each size."""
    input:
        metrics="<study>/table1-instances.csv",
        adopted=ADOPTED,
    output:
        csv=report("<study>/table1.csv", category="Tables"),
        tex="<study>/table1.tex",
        md="<study>/table1.md",
    log:
        "<study>/logs/table1.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job("table1", files=templates("tables")),
    script:
        "../../scripts/table1.py"


rule compare_algorithms:
    """Measure every algorithm: against the rival, each other and the best known values."""
    input:
        runs=RUNS,
        rival="<study>/rival.json",
        adopted=ADOPTED,
    output:
        metrics=report("<study>/metrics.csv", category="Tables"),
        indicators="<study>/runs.csv",
        points="<study>/points.csv",
        tables=TABLES,
    log:
        "<study>/logs/compare_algorithms.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "compare_algorithms",
            files=[*RECORDED_METRICS, *BEST_KNOWN_FILES, *PACKAGE_DATA, *templates("tables")],
            best_known=PLAN.best_known,
            vouched=CONFIG.vouched,
            replay=PLAN.is_replay,
            reference_point=CONFIG.reference_point,
        ),
    script:
        "../../scripts/compare_algorithms.py"


rule claims:
    """Give a verdict on each of the paper's claims."""
    input:
        metrics="<study>/metrics.csv",
        proof="<study>/proof.csv",
        calibration="<study>/calibration.json",
        adopted=ADOPTED,
    output:
        csv=report("<study>/claims.csv", category="Tables"),
        claims="<study>/claims.json",
    log:
        "<study>/logs/claims.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job("claims", reference_point=CONFIG.reference_point),
    script:
        "../../scripts/claims.py"


rule check_measures:
    """Find how far our points lie from the paper's table, and check our scale against the rival's."""
    input:
        runs=TABLE1_RUNS,
        rival="<study>/rival.json",
        adopted=ADOPTED,
    output:
        shifts="<study>/tables/shifts.csv",
        normalisation="<study>/tables/normalisation.csv",
    log:
        "<study>/logs/check_measures.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "check_measures",
            files=[
                SUPPLEMENT,
                *reference_files(
                    "tables/shifts.csv", "tables/normalisation.csv", "fronts/memetic/*.csv"
                ),
            ],
        ),
    script:
        "../../scripts/check_measures.py"


rule check_best_fronts:
    """Set the best known fronts against the rival's points and the best tabled values."""
    input:
        rival="<study>/rival.json",
        adopted=ADOPTED,
    output:
        best="<study>/tables/best-known.csv",
        records="<study>/tables/records.csv",
    log:
        "<study>/logs/check_best_fronts.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "check_best_fronts",
            files=[*reference_files("tables/best-known.csv", "best/*.csv"), *PACKAGE_DATA],
            instances=PLAN.best_known,
        ),
    script:
        "../../scripts/check_best_fronts.py"


rule figures:
    """Draw a part of the figures into figures/{part}/, as PDF for papers and as SVG for the report."""
    input:
        results=lambda w: FIGURE_INPUTS[w.part],
        adopted=ADOPTED,
    output:
        drawn="<study>/figures/{part}.txt",
    log:
        "<study>/logs/figures/{part}.log",
    wildcard_constraints:
        part="|".join(FIGURE_INPUTS),
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job("figures", files=reference_files("table1.csv"), view=PLAN.view),
    script:
        "../../scripts/figures.py"


rule report:
    """Render the one HTML file that holds everything, and note the config and the versions."""
    input:
        instances=INSTANCES,
        runs=RUNS,
        rival="<study>/rival.json",
        tables=REPORT_TABLES,
        further=[
            *TABLES,
            "<study>/table1.tex",
            "<study>/table1.md",
            "<study>/runs.csv",
            "<study>/points.csv",
        ],
        claims="<study>/claims.json",
        calibration="<study>/calibration.json",
        figures=[STUDY / f"figures/{part}.txt" for part in FIGURE_INPUTS],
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
                *templates(".", "shared", "js", "audit"),
                *reference_files(
                    "table1.csv", "fronts/moeadep/*.csv", published.SEARCHES, "check_proof.py"
                ),
                SUPPLEMENT,
            ],
            config=CONFIG,
            is_preset=CONFIG == studies.load_config({"study": CONFIG.study}),
            view=PLAN.view,
        ),
    script:
        "../../scripts/report.py"
