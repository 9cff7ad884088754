# The audit of the paper: the rival's fronts, the proofs, Table 1, the claims and the checks.

from moeadep.audit.paper import STAND_IN
from moeadep.study.plan import front_name

STAND_IN_RUNS = [STUDY / "stand-in.json.gz"] if PLAN.stand_in else []
TABLE1_RUNS = [path for path in RUNS if path.parent.name in ("moeadep", STAND_IN)] + STAND_IN_RUNS
RUNS += STAND_IN_RUNS
PROOFS = [front_name(run.series.name, run.instance.name) for run in PLAN.proofs]

AUDIT_TABLES = tables("intervals", "algorithms", "tests", "sensitivity")
PUBLISHED_TABLES = [
    *(STUDY / f"{name}.csv" for name in ("table1", "metrics", "proof", "claims", "calibration")),
    *(path for path in AUDIT_TABLES if path.suffix == ".csv"),
    *(
        STUDY / f"tables/{name}.csv"
        for name in ("shifts", "normalisation", "best-known", "records")
    ),
]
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


rule table1:
    """Table 1 of the paper: MOEA/DEP's front against the rival's, as a mean for each size."""
    input:
        runs=TABLE1_RUNS,
        rival="<study>/rival.json",
        adopted=ADOPTED,
    output:
        metrics="<study>/table1-instances.csv",
        csv=report("<study>/table1.csv", category="Tables"),
        printed=["<study>/table1.tex", "<study>/table1.md"],
    log:
        "<study>/logs/table1.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job("table1", files=reference_files("metrics.csv"), config=CONFIG),
    script:
        "../../scripts/table1.py"


rule claims:
    """Give a verdict on each of the paper's claims."""
    input:
        metrics="<study>/metrics.csv",
        proof="<study>/proof.csv",
        calibration="<study>/calibration.json",
        adopted=ADOPTED,
    output:
        csv=report("<study>/claims.csv", category="Tables"),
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


rule checks:
    """Check the measures and our best known fronts. No verdict depends on these tables."""
    input:
        runs=TABLE1_RUNS,
        rival="<study>/rival.json",
        adopted=ADOPTED,
    output:
        shifts="<study>/tables/shifts.csv",
        normalisation="<study>/tables/normalisation.csv",
        best="<study>/tables/best-known.csv",
        records="<study>/tables/records.csv",
    log:
        "<study>/logs/checks.log",
    conda:
        ENVIRONMENT
    resources:
        **ANALYSIS,
    params:
        job=job(
            "checks",
            files=[
                SUPPLEMENT,
                *PACKAGE_DATA,
                *reference_files("tables/*.csv", "fronts/memetic/*.csv", "best/*.csv"),
            ],
            config=CONFIG,
        ),
    script:
        "../../scripts/checks.py"
