# The study's plan, and the functions that the rules call.

import functools
import math
import os
import sys
from pathlib import Path

# A checkout runs its own sources, installed or not. A module from elsewhere needs the package.
CHECKOUT = Path(str(workflow.current_basedir)).absolute().parent.parent
if (CHECKOUT / "moeadep" / "__init__.py").is_file():
    sys.path.insert(0, str(CHECKOUT))
    SEARCHED = filter(None, [str(CHECKOUT), os.getenv("PYTHONPATH")])
    os.environ.update(PYTHONPATH=os.pathsep.join(SEARCHED))

try:
    from moeadep.workflow import checks, engine, progress, studies
except ModuleNotFoundError as error:
    raise WorkflowError(
        f"This workflow needs its package, and {error.name} is missing. Install it beside"
        " Snakemake, with `pip install git+URL` and the URL of the workflow's repository."
    ) from None

from pydantic_core import to_jsonable_python

from moeadep.audit import published, rival
from moeadep.errors import InputError
from moeadep.io.names import slug
from moeadep.solvers.registry import KNOWN, PROVER_VERSIONS
from moeadep.study import best_known, scales
from moeadep.study.project import project_root
from moeadep.workflow.batches import batch_job
from moeadep.workflow.code import PACKAGE, script_code, script_file, solver_code
from moeadep.workflow.folder import adopt, hold
from moeadep.workflow.job import SNAKEMAKE_PID, Job

with engine.stopping_plainly():
    KEYS = studies.as_spelt(config, map(Path, workflow.configfiles), engine.assignments(workflow))
    CONFIG = studies.load_config(KEYS)
    PLAN = studies.plan_of(CONFIG)
    STUDY = PLAN.folder  # as the rules spell it
    FOLDER = engine.module_prefix(workflow) / STUDY  # as it is on the disk
    if workflow.is_main_process:
        checks.check(PLAN, FOLDER)
        adopt(FOLDER)
        if engine.is_dry_run(workflow):
            progress.announce(PLAN, FOLDER)
    FIXED_SCALES = scales.files_of(CONFIG)

os.environ[SNAKEMAKE_PID] = str(os.getpid())
os.environ.setdefault("PYTHONHASHSEED", "0")  # or a user's set of names would change its order

IS_AUDIT = CONFIG.study not in studies.BENCHMARKS
ADOPTED = STUDY / "adopted.txt"  # renewed when the results have come from elsewhere
# Doubled braces are no wildcards.
ENVIRONMENT = str(project_root() / "envs/environment.yaml").replace("{", "{{").replace("}", "}}")
ANALYSIS = {"mem_mb": 4000, "runtime": 30}

INSTANCES = [STUDY / f"instances/{size}.json.gz" for size in PLAN.sizes]
FRONTS = [STUDY / f"fronts/{name}.csv" for name in PLAN.fronts]
RUNS = [STUDY / f"runs/{name}.json.gz" for name in PLAN.fronts]
BEST_KNOWN_FILES = [path for name in PLAN.best_known for path in best_known.files_of(name)]
PACKAGE_DATA = sorted(PACKAGE.glob("flowshop/data/*.csv"))


def job(name, files=(), code=None, **values):
    """The param that gives the script `name` its `values`, and changes when the job must run again.

    `files` are those that it reads from outside the study's folder. `code` is by default all that
    the script imports. Each argument may be a function of the wildcards.
    """

    def param(wildcards):
        def given(value):
            return value(wildcards) if callable(value) else value

        with engine.stopping_plainly():
            plain = to_jsonable_python({key: given(value) for key, value in values.items()})
            return Job(plain, given(code) or script_code(name), given(files))

    return param


def planned(table, key):
    """Look up what a target's wildcards name."""
    with engine.stopping_plainly():
        if key not in table:
            raise InputError(
                f"the study {PLAN.name} has no result for {key}. Check the target's path, and the"
                " config's instances and algorithms."
            )
    return table[key]


def templates(*folders):
    home = project_root() / "reports/templates"
    return sorted(path for folder in folders for path in home.glob(f"{folder}/[!.]*.*"))


def tables(*names):
    return [STUDY / f"tables/{name}.{kind}" for kind in ("csv", "tex") for name in names]


def reference_files(*patterns):
    """Files of our own full-budget results, which come with the project, and their manifest."""
    found = [path for pattern in patterns for path in sorted(published.FOLDER.glob(pattern))]
    return [published.FOLDER / published.MANIFEST, *found]


def sources_of_size(wildcards):
    return planned(PLAN.sizes, wildcards.size)


def instance_files(wildcards):
    return [path for source in sources_of_size(wildcards) for path in source.files] + PACKAGE_DATA


def batch_inputs(wildcards):
    """The instances, the check of our solver, and what a winner or a stand-in waits for."""
    first = planned(PLAN.batches, wildcards.batch)[0]
    inputs = {"instances": STUDY / f"instances/{first.instance.size}.json.gz"}
    algorithm = first.series.algorithm
    if isinstance(algorithm, str) and not PLAN.is_replay:
        inputs["checked"] = STUDY / f"solvers/{algorithm}.txt"
    if wildcards.batch.startswith("winner/"):
        inputs["winner_of"] = STUDY / f"{PLAN.trial_of(wildcards.batch).ranking}.json"
    if wildcards.batch.startswith("stand-in/"):
        inputs["unless_in"] = STUDY / "rival.json"
    return inputs


@functools.cache
def batch_values(name):
    """Snakemake asks again after it has removed the job's outputs, and must get the same."""
    with engine.stopping_plainly():
        return batch_job(PLAN, name, FOLDER)


def batch_param(wildcards):
    return job("run", **batch_values(wildcards.batch))(wildcards)


def batch_minutes(wildcards, attempt):
    """Room for a node that is three times as slow, and has to compile. A retry resumes."""
    seconds = sum(run.cost + 1 for run in PLAN.batches[wildcards.batch])
    return attempt * math.ceil(5 + 3 * seconds / 60)


def batch_megabytes(wildcards, attempt):
    instance = PLAN.batches[wildcards.batch][0].instance
    return attempt * (1000 + instance.jobs * instance.machines // 2000)


def batch_files(beginning):
    return [
        STUDY / f"batches/{name}.json.gz" for name in PLAN.batches if name.startswith(beginning)
    ]


def front_batches(wildcards):
    names = planned(PLAN.fronts, f"{wildcards.algorithm}/{wildcards.instance}")
    return [STUDY / f"batches/{name}.json.gz" for name in names]


def outside_folder(wildcards):
    return planned(PLAN.folders, f"{wildcards.algorithm}/{wildcards.size}")


def calibrated(wildcards):
    """The name of the algorithm whose settings a ranking holds."""
    return planned({each.ranking: name for name, each in PLAN.trials.items()}, wildcards.ranking)
