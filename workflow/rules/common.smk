# The study's plan, the paths of its files, and what all rules share.

import atexit
import contextlib
import math
import os
import re
import sys
from pathlib import Path

# A checkout runs its own sources, installed or not. A module from elsewhere needs the package.
CHECKOUT = Path(str(workflow.current_basedir)).parent.parent
if (CHECKOUT / "moeadep" / "__init__.py").is_file():
    CHECKOUT = str(CHECKOUT.absolute())
    sys.path.insert(0, CHECKOUT)
    inherited = os.getenv("PYTHONPATH")
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [CHECKOUT, inherited])))

try:
    from moeadep.errors import InputError
except ModuleNotFoundError:
    print(
        "error: this workflow needs its package. Install it beside Snakemake, with"
        " `pip install git+URL` and the URL of the workflow's repository.",
        file=sys.stderr,
    )
    os._exit(2)

from moeadep.audit import best_known
from moeadep.io.messages import notice, plain_errors
from moeadep.io.names import digest, file_hash, slug
from moeadep.solvers.registry import KNOWN, PROVER_VERSIONS
from moeadep.study.batches import series_of
from moeadep.study.instances import Source
from moeadep.study.outside import Folder, check_folders, folders_of
from moeadep.study.program_keys import files_of
from moeadep.study.project import project_root
from moeadep.study.records import to_json
from moeadep.study.run import Program, Series, results_version
from moeadep.study.store import Store
from moeadep.workflow import cost, lock, receipts
from moeadep.workflow.fingerprint import file_of, fingerprint, solver_fingerprint
from moeadep.workflow.studies import BENCHMARK, as_spelt, load_config, plan_of


@contextlib.contextmanager
def stopping_plainly():
    """End on a user's mistake with our one line, and without Snakemake's traceback."""
    try:
        with plain_errors():
            yield
    except SystemExit as stop:
        os._exit(stop.code)


with stopping_plainly():
    ASSIGNMENTS = workflow.config_settings.config_args or ()
    CONFIG = load_config(as_spelt(config, map(Path, workflow.configfiles), ASSIGNMENTS))
    PLAN = plan_of(CONFIG)
    FOLDERS = folders_of(PLAN)
    BEST_KNOWN = [
        each.name for each in PLAN.instances if best_known.has_best_known(each, CONFIG.variant)
    ]
    if workflow.is_main_process and FOLDERS:
        check_folders(FOLDERS, PLAN, best_known.proved_points(PLAN.instances, BEST_KNOWN))

IS_AUDIT = CONFIG.study != BENCHMARK
ROOT = project_root()
TEMPLATES = sorted(path for path in (ROOT / "reports" / "templates").rglob("[!.]*.*"))
PACKAGE_DATA = sorted((file_of("moeadep.flowshop.shop").parent / "data").glob("*.csv"))
# In a module with a `prefix`, Snakemake puts it before each relative path of a rule.
PREFIX = Path(workflow.modifier.path_modifier.prefix or "")
# Doubled braces are no wildcards.
ENVIRONMENT = re.sub(r"[{}]", r"\g<0>\g<0>", str(ROOT / "envs" / "environment.yaml"))
IN_CONDA = any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method)
os.environ.update(
    # A bare `python` may be the system's. Only inside a rule's conda environment is it right.
    MOEADEP_PYTHON="python" if IN_CONDA else sys.executable,
    MOEADEP_SCRIPTS=str(ROOT / "scripts"),
)


def result(name):
    return str(PLAN.folder / name)


def declared(paths):
    """Files from outside the results, as inputs. Snakemake can name no path with braces."""
    return [str(path) for path in paths if not set(str(path)) & set("{}")]


def hashes(paths):
    """So the hash of such a file stands among the params."""
    undeclared = [file_hash(path) for path in paths if not declared([path])]
    return digest(undeclared) if undeclared else "none"


def code(script):
    """A hash of a script and of the package's code behind it."""
    return fingerprint([ROOT / "scripts" / f"{script}.py"])


def text(value):
    """A param whose braces are no wildcards."""
    return lambda _: str(value)


def repairs(receipt):
    return lambda wildcards: receipts.repairs(PREFIX / result(receipt.format(**wildcards)))


def planned(table, key):
    """Look up what a target's wildcards name."""
    with stopping_plainly():
        if key not in table:
            raise InputError(
                f"the study {PLAN.name} has no result for {key}. Check the target's path, and the"
                " config's instances and algorithms."
            )
    return table[key]


def instances_file(size):
    return result(f"instances/{size}.json.gz")


def runs_file(algorithm, instance):
    return result(f"runs/{slug(algorithm)}/{slug(instance)}.json.gz")


def front_file(algorithm, instance):
    return result(f"fronts/{slug(algorithm)}/{slug(instance)}.csv")


BEST_KNOWN_FILES = [path for name in BEST_KNOWN for path in best_known.files_of(name)]
TABLE_TEMPLATES = [path for path in TEMPLATES if path.parent.name == "tables"]


def tables(*names):
    return [result(f"tables/{name}.{kind}") for kind in ("csv", "tex") for name in names]


SOURCES = {}  # by size
for source in PLAN.sources.values():
    SOURCES.setdefault(source.instance.size, []).append(source)

BATCHES = {}  # each batch's runs, by its path within batches/
PARTS = {}  # the batch files that a front is merged from, by the front's path within fronts/
FRONTS, RUNS, RECEIPTS = [], [], []  # all the files of these kinds


def add_front(algorithm, instance, part):
    front = f"{slug(algorithm)}/{slug(instance)}"
    if front not in PARTS:
        FRONTS.append(front_file(algorithm, instance))
        RUNS.append(runs_file(algorithm, instance))
    PARTS.setdefault(front, []).append(part)


def add_batch(name, batch, merged=True):
    """Plan a batch, and the fronts that it is a part of. Returns its file."""
    BATCHES[name], file = batch, result(f"batches/{name}.json.gz")
    RECEIPTS.append(result(f"batches/{name}.receipt"))
    for series in series_of(batch) if merged else ():
        add_front(series.name, series.instance, file)
    return file


def add_batches(folder, groups, merged=True):
    return [
        add_batch(f"{folder}/{slug(group)}/{number}", batch, merged)
        for group, batches in groups.items()
        for number, batch in enumerate(batches, 1)
    ]


for name, by_size in PLAN.batches.items():
    add_batches(f"comparison/{slug(name)}", by_size)


def add_outside_fronts():
    for name, folder in FOLDERS.items():
        for instance in folder.files:
            add_front(folder.name, instance, result(f"batches/outside/{name}.json.gz"))


class Batch:
    """The inputs, params and resources of a rule whose job makes the batch `name`."""

    def __init__(self, name):
        self.name = name
        self.repairs = repairs(f"batches/{name}.receipt")

    def runs(self, wildcards):
        return planned(BATCHES, self.name.format(**wildcards))

    def instances(self, wildcards):
        return instances_file(self.runs(wildcards)[0].instance.size)

    def source(self, wildcards):
        """Where the runs come from: a checked solver, a user's program, or published files."""
        algorithm = self.runs(wildcards)[0].series.algorithm
        if PLAN.published:
            return declared(PLAN.published.files_of(series_of(self.runs(wildcards))))
        if isinstance(algorithm, Program):
            return declared(files_of(algorithm))
        return result(f"solvers/{algorithm}.txt")

    def series(self, wildcards):
        return to_json(list[Series], series_of(self.runs(wildcards)))

    def minutes(self, wildcards, attempt):
        """Room for a node that is three times as slow, and has to compile. A retry resumes."""
        return attempt * math.ceil(5 + 3 * sum(run.cost for run in self.runs(wildcards)) / 60)

    def megabytes(self, wildcards, attempt):
        instance = self.runs(wildcards)[0].instance
        return attempt * (1000 + instance.jobs * instance.machines // 2000)


def instance_files(wildcards):
    return [path for source in planned(SOURCES, wildcards.size) for path in source.files]


def outside_folder(wildcards):
    return planned(FOLDERS, f"{wildcards.algorithm}/{wildcards.size}")


def due_batches():
    """The batches that Snakemake is about to make."""
    due = {
        str(path)
        for job in workflow.dag.needrun_jobs(exclude_finished=False)
        for path in job.output
    }
    return [name for name in BATCHES if str(PREFIX / result(f"batches/{name}.json.gz")) in due]


def unstored(names):
    """The runs of these batches that the store lacks, each with the file that will show it made."""
    store = Store(PLAN.store)
    waiting = {store.locate(run): run for name in names for run in BATCHES[name]}
    return [(run, path) for path, run in waiting.items() if not path.exists()]


def start(waiting, also_kept=()):
    # With a rate limit, Snakemake 9.27 wakes once more a second for each job that has ended. With
    # hundreds of short jobs that takes a core, and only a cluster needs the limit.
    if not workflow.non_local_exec:
        workflow.scheduler.job_rate_limiter = None
    with stopping_plainly():
        lock.hold(PLAN.folder)
        for path in set(map(str, PLAN.folder.glob("fronts/*/*.csv"))) - {*FRONTS, *also_kept}:
            Path(path).unlink()  # an earlier config's front would mislead
        if waiting:
            notice(cost.estimate([run for run, _ in waiting], measure=True))
            cost.follow(waiting, notice)


def finish():
    if (PLAN.folder / "report.html").exists():
        notice(f"Report: {(PLAN.folder / 'report.html').absolute()}")


@atexit.register  # a dry run calls no handler of Snakemake's
def estimate_dry_run():
    is_dry = workflow.output_settings.dryrun and workflow.dag is not None
    if is_dry and (waiting := outstanding()):
        notice(cost.estimate([run for run, _ in waiting], measure=False))
