# The study, and what all rules share. Every job is `script LOG [ARGUMENT ...]`.

import contextlib
import hashlib
import math
import os
import re
import sys
import warnings
from pathlib import Path

ROOT = Path(workflow.basedir).parent
if (ROOT / "moeadep").is_dir():  # a checkout runs its own sources, installed or not
    sys.path.insert(0, str(ROOT))
    os.environ.update(PYTHONPATH=str(ROOT))

from moeadep.io.messages import notice, plain_errors
from moeadep.study.fingerprint import fingerprint, imports_of
from moeadep.study import cost, download, lock, published, record
from moeadep.study.config import load_config, read_config_file, save_config
from moeadep.io.names import digest
from moeadep.study.plan import Study, kind_of
from moeadep.study.run import code_hash


@contextlib.contextmanager
def stopping_plainly():
    """End on a user's mistake with our one line, and without Snakemake's traceback."""
    try:
        with plain_errors():
            yield
    except SystemExit as stop:
        os._exit(stop.code)


with stopping_plainly():
    for path in workflow.config_settings.configfiles or ():
        read_config_file(Path(path))  # Snakemake lets a repeated key pass
    STUDY = Study(load_config(config))
    CONFIG_FILE = save_config(STUDY.config, Path.cwd())

DRY_RUN = workflow.output_settings.dryrun
IN_CONDA = any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method)
os.environ.update(
    # A bare `python` may be the system's. Only inside a rule's conda environment is it right.
    MOEADEP_PYTHON="python" if IN_CONDA else sys.executable,
    # As an input, the path would have to be free of braces.
    MOEADEP_SCRIPTS=str(ROOT / "scripts"),
    # The config is no input, so a job reruns only for the parts of it that are in its params.
    # Nor may it be an ancient() one: Snakemake would then miss changed params downstream.
    MOEADEP_STUDY=str(CONFIG_FILE),
)

# Doubled braces are no wildcards.
ENVIRONMENT = re.sub(r"[{}]", r"\g<0>\g<0>", str(ROOT / "envs" / "environment.yaml"))


def result(name):
    return str(STUDY.folder / name)


def code(name):
    """A hash of a script and of the package's code behind it: Snakemake follows no imports."""
    path = ROOT / "scripts" / f"{name}.py"
    return [contents([path]), fingerprint(*imports_of(path.read_text(encoding="utf-8")))]


def contents(paths):
    return digest(
        [[path.name, hashlib.sha256(path.read_bytes()).hexdigest()] for path in sorted(paths)]
    )


def recorded(*patterns):
    """A hash of files in reports/published/."""
    return contents(path for pattern in patterns for path in record.folder().glob(pattern))


def batches(*kinds):
    """The files that mark batches as done: of the given kinds, or of all."""
    chosen = [name for name in STUDY.batches if not kinds or kind_of(name) in kinds]
    return [result(f"batches/{name}.txt") for name in chosen]


# Batches wait for the one list, which keeps the plan of `paper` small. But some rule must ask for
# the files themselves: Snakemake ignores the params of a job that has gained an output.
INSTANCES = result("instances.txt")
INSTANCE_FILES = [str(STUDY.instance_file(instance)) for instance in STUDY.all_instances]
WHOLE_STUDY = digest([STUDY.config, STUDY.instances])
FRONTS = [str(STUDY.front_file(who.name, instance)) for who, instance in STUDY.pairs]
REPLAYED = STUDY.replays and recorded("runs/*/*.gz", "fronts/*/*.csv")
TABLES = [
    result(f"tables/{name}.csv") for name in ("intervals", "algorithms", "tests", "sensitivity")
]
FIGURE_PARTS = ["fronts", "schedules", "search", "calibration", "table1"]


def compiled(algorithm):
    return result(f"compiled/{algorithm}.txt")


def warmed_up_before(wildcards):
    """The algorithm whose kernels this one is built on."""
    base = {"moeadep": None, "memetic": None, "exact": "memetic"}.get(
        wildcards.algorithm, "moeadep"
    )
    return compiled(base) if base else []


def figure_needs(wildcards):
    return [result("table1.csv"), result("proof.csv")] if wildcards.part == "table1" else []


def batch_needs(wildcards):
    waits_for = {"winner": [result("winner.json")], "standin": [result("published.json")]}
    algorithm = STUDY.batches[wildcards.batch][0].algorithm
    return [INSTANCES, compiled(algorithm), *waits_for.get(kind_of(wildcards.batch), [])]


def batch_keys(wildcards):
    return digest([str(STUDY.store), [run.key for run in STUDY.batches[wildcards.batch]]])


def batch_minutes(wildcards, attempt):
    """Room for a node that is three times as slow, and has to compile. A retry resumes."""
    return attempt * math.ceil(5 + 3 * sum(run.work for run in STUDY.batches[wildcards.batch]) / 60)


def batch_megabytes(wildcards, attempt):
    cells = max(run.instance.jobs * run.instance.machines for run in STUDY.batches[wildcards.batch])
    return attempt * (1000 + cells // 2000)


def published_is_at_hand():
    with warnings.catch_warnings(action="ignore"):  # the rule will give them
        return bool(download.at_hand(published.FILE, STUDY.store, published.is_genuine))


def published_sources():
    """Changes when missing fronts become available, and never once they have been read."""
    status = published.read_status(STUDY)
    if status["fronts"]:
        return status["sources"]
    if status["missing"] and workflow.is_main_process and not DRY_RUN:
        with (
            contextlib.suppress(download.UnavailableError),
            warnings.catch_warnings(action="ignore"),
        ):
            published.fetch_archive(STUDY, tries=1)
    return "at hand" if published_is_at_hand() else "to download"


def outstanding():
    return cost.outstanding(
        STUDY, has_published=published_is_at_hand() or not download.is_offline()
    )


def start():
    with stopping_plainly():
        lock.hold(STUDY.folder)
        if waiting := outstanding():
            notice(cost.estimate([run for run, _ in waiting], measure=True))
            cost.follow(waiting, notice)


def finish():
    if published.read_status(STUDY)["missing"]:
        shown = ", so the comparison with them is the recorded one" * STUDY.replays
        notice(f"The published MEDA/D-MK fronts are missing{shown}. {published.advice(STUDY)}")
    if (STUDY.folder / "report.html").exists():
        notice(f"Report: {(STUDY.folder / 'report.html').absolute()}")


if workflow.is_main_process and DRY_RUN and (waiting := outstanding()):
    notice(cost.estimate([run for run, _ in waiting], measure=False))
