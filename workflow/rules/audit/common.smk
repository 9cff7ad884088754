# What the audit adds to a study: its further runs, and the files that its stages exchange.

from moeadep.audit import published, rival
from moeadep.audit.names import STAND_IN
from moeadep.study.view import View

RIVAL = result("rival.json")
LAST_RIVAL = rival.read_rival(PREFIX / RIVAL)
RIVAL_ATTEMPT = rival.next_attempt(LAST_RIVAL, PLAN.store / "downloads")

TABLE1_RUNS = [
    runs_file(name, instance)
    for name in ("moeadep", STAND_IN)
    for instance in dict.fromkeys(run.instance.name for run in PLAN.runs.get(name, ()))
]
CALIBRATION_BATCHES = add_batches("calibration", PLAN.calibration_batches, merged=False)
add_batches("winner", PLAN.winner_batches)
STAND_IN_BATCHES = add_batches("stand-in", PLAN.stand_in_batches, merged=False)
if STAND_IN_BATCHES:
    RUNS.append(result("stand-in.json.gz"))
    TABLE1_RUNS.append(result("stand-in.json.gz"))
    RECEIPTS.append(result("stand-in.receipt"))
for proof in PLAN.proofs:
    add_batch(f"{proof.series.algorithm}/{slug(proof.instance.name)}", [proof])
add_outside_fronts()

PROOF_FRONTS = [front_file(proof.series.name, proof.instance.name) for proof in PLAN.proofs]
PROOF_RUNS = [runs_file(proof.series.name, proof.instance.name) for proof in PLAN.proofs]
TABLES = tables("intervals", "algorithms", "tests", "sensitivity")
REPORT_TABLES = [
    *(result(f"{name}.csv") for name in ("table1", "metrics", "proof", "claims", "calibration")),
    *(path for path in TABLES if path.endswith(".csv")),
    *(
        result(f"tables/{name}.csv")
        for name in ("shifts", "normalisation", "best-known", "records")
    ),
]
FINAL_RESULTS = [
    result("report.html"),
    *REPORT_TABLES,
    result("table1.tex"),
    result("table1.md"),
    result("runs.csv"),
    result("points.csv"),
    *TABLES,
]


def published_files(*patterns):
    found = [path for pattern in patterns for path in sorted(published.FOLDER.glob(pattern))]
    return [published.FOLDER / published.MANIFEST, *found]


RECORDED_METRICS = published_files("metrics.csv") if PLAN.published else []
SUPPLEMENT = file_of("moeadep.audit.supplement").parent / "data" / "printed-hypervolumes.csv"
REPORT_FILES = [
    *TEMPLATES,
    *published_files("table1.csv", "fronts/moeadep/*.csv", published.SEARCHES),
    SUPPLEMENT,
]
FIGURE_FILES = {"table1": published_files("table1.csv")}  # of the project, by part
VIEW = PLAN.view()
FIGURE_INPUTS = {
    "fronts": [RIVAL, *RUNS],
    "schedules": [
        *dict.fromkeys(instances_file(instance.size) for instance in PLAN.featured),
        *(runs_file("moeadep", instance.name) for instance in PLAN.featured),
    ],
    "search": [RIVAL, *RUNS],
    "calibration": [result("calibration.json")],
    "table1": [result("table1.csv"), result("proof.csv")],
}
RECEIPTS += [result(f"figures/{part}.receipt") for part in FIGURE_INPUTS]
FINAL_RESULTS += [result(f"figures/{part}") for part in FIGURE_INPUTS]


def outstanding():
    """As `unstored`, but a replay searches nothing, and two kinds of batch wait for a stage."""
    if PLAN.published:
        return []
    names = due_batches()
    needless = () if RIVAL_ATTEMPT == rival.OFFLINE else rival.INSTANCES
    waiting = unstored([name for name in names if not name.startswith(("winner/", "stand-in/"))])
    for run, path in unstored([name for name in names if name.startswith("stand-in/")]):
        if run.instance.name not in needless:
            waiting.append((run, path))
    for name in names:  # the winner's setting, and so its keys, are not known yet
        done = Path(result(f"batches/{name}.json.gz"))
        if name.startswith("winner/") and not done.exists():
            waiting += [(run, done) for run in BATCHES[name]]
    return waiting


def start_study():
    start(outstanding(), also_kept=[front_file(STAND_IN, each.name) for each in PLAN.stood_in])


def finish_study():
    if rival.read_rival(Path(RIVAL)).missing:
        effect = ", so the comparison with them is the recorded one" if PLAN.published else ""
        advice = rival.advice(CONFIG.sources.published)
        notice(f"The published MEDA/D-MK fronts are missing{effect}. {advice}")
    finish()
