"""What a study will cost, and how far it has come. Both count work, and not jobs."""

import threading
import time
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

from moeadep.analysis.wording import time_span
from moeadep.audit import rival
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import generate
from moeadep.io.messages import notice
from moeadep.io.text import counted
from moeadep.solvers.registry import KNOWN
from moeadep.study.calibration import read_calibration
from moeadep.study.external.programs import watched_by_command
from moeadep.study.plan import Plan
from moeadep.study.run import Program, Run, winning
from moeadep.study.store import Store

LONG_SECONDS = 900  # of searches, beyond which some are timed on this machine
_SAMPLES, _SAMPLE_SECONDS = 24, 0.25
_TELLING_SECONDS = 60  # before so much work is done, the time is mostly compilation
_BATCH_SECONDS, _FRONT_SECONDS, _ANALYSIS_SECONDS = 1.2, 0.1, 15
Waiting = list[tuple[Run, Callable[[], bool]]]  # each run, and a test of whether it has been made


def announce(plan: Plan, folder: Path, due: Collection[str] | None = None) -> None:
    """Say what the runs that the store lacks will cost, and then how far they have come.

    `due` names the batches that will run. A dry run does not know them, and measures nothing.
    """
    is_dry = due is None
    batches = [name for name in plan.batches if due is None or name in due]
    if waiting := lacking_runs(plan, folder, batches):
        overhead = len(batches) * _BATCH_SECONDS + len(plan.fronts) * _FRONT_SECONDS
        runs = [run for run, _ in waiting]
        cost = estimate(runs, overhead + _ANALYSIS_SECONDS, measure=not is_dry)
        notice(f"The whole study has {cost}" if is_dry else cost)
        for name, series in {run.series.name: run.series for run in runs}.items():
            if isinstance(series.algorithm, Program) and series.algorithm.command:
                watched = watched_by_command(series.algorithm, series.watch)
                notice(f"Watched for {name}: {watched}, and what any Python in it reads.")
        if not is_dry:
            follow(waiting, notice)


def lacking_runs(plan: Plan, folder: Path, batches: list[str]) -> Waiting:
    if plan.is_replay:
        return []
    store = Store(plan.store)
    known: dict[str, Run] = {}
    unknown: Waiting = []
    for name in batches:
        runs = plan.batches[name]
        if name.startswith("stand-in/") and _rival_is_expected(plan, folder):
            runs = [run for run in runs if run.instance.name not in rival.INSTANCES]
        if name.startswith("winner/"):  # the winner so far is the best guess at the next one
            trial = plan.trial_of(name)
            summary = folder / f"{trial.ranking}.json"
            last = read_calibration(summary) if summary.exists() else None
            if not last or all(each.levels != last.winner for each in trial.candidates):
                unknown += [(run, (folder / f"batches/{name}.json.gz").exists) for run in runs]
                continue
            runs = [run.with_candidate(winning(trial.candidates, last.winner)) for run in runs]
        known |= {run.key: run for run in runs}
    lacking = [run for run in known.values() if not store.holds(run)]
    return [(run, partial(store.holds, run)) for run in lacking] + unknown


def estimate(runs: list[Run], overhead: float, measure: bool) -> str:
    """The cost of the runs in a sentence. `overhead` is the seconds of the jobs around them."""
    seconds = overhead + sum(run.cost for run in runs)
    timeable = [run for run in runs if _is_timeable(run)]
    modelled, basis = sum(run.cost for run in timeable), "on the machine of docs/speed.md"
    if measure and modelled > LONG_SECONDS:
        seconds += modelled * (slowness(timeable) - 1)
        basis = "by a short measurement on this machine"
    cost = f"{seconds / 3600:.2f} core-hours"
    if seconds < 5400:
        cost += f" ({time_span(seconds, 'core-')})"
    return (
        f"{counted(len(runs), 'run')} to make: about {cost},"
        f" {basis if timeable else 'by their budgets'}. That includes {time_span(overhead)} beside"
        " the searches, but not the first compilation."
    )


def slowness(runs: list[Run]) -> float:
    """Time here over `Run.cost`, from the beginnings of runs drawn in proportion to their work."""
    runs = sorted(runs, key=lambda run: run.key)
    total, passed = sum(run.cost for run in runs), 0.0
    ratios: list[float] = []
    for run in runs:
        passed += run.cost
        if passed > (len(ratios) + 0.5) * total / _SAMPLES:
            ratios.append(_timed(run))
    return sum(ratios) / len(ratios) if ratios else 1.0


def follow(
    waiting: Waiting, say: Callable[[str], object], first_pause: float = 30.0
) -> threading.Thread:
    """Report progress from what appears in the store. That works for cluster jobs too."""
    total = sum(run.cost for run, _ in waiting)

    def watch(waiting: Waiting) -> None:
        began = time.monotonic()
        while waiting:
            time.sleep(min(300, first_pause + (time.monotonic() - began) / 30))
            waiting = [(run, is_made) for run, is_made in waiting if not is_made()]
            if waiting:
                done = total - sum(run.cost for run, _ in waiting)
                say(progress_line(done, total, time.monotonic() - began))

    thread = threading.Thread(target=watch, args=(waiting,), daemon=True)
    thread.start()
    return thread


def progress_line(done: float, total: float, elapsed: float) -> str:
    telling = done >= _TELLING_SECONDS
    left = f", about {time_span(elapsed * (total - done) / done)} left" if telling else ""
    return f"Searches: {done / total:.0%} of the work done{left}."


def _is_timeable(run: Run) -> bool:
    """A run with another budget has its time already, or is a user's program."""
    series = run.series
    return series.algorithm in KNOWN and bool(series.budget.generations and run.instance.machines)


def _timed(run: Run) -> float:
    shop = FlowShop(generate(run.seed + 1, run.instance.jobs, run.instance.machines))
    search = KNOWN[str(run.series.algorithm)].start(shop, run.series.setting, run.seed)
    whole = run.series.budget.generations or 1
    generations = max(1, min(whole, round(whole * _SAMPLE_SECONDS / run.cost)))
    search.advance(generations)  # a random population is slower than the one of most of a run
    began = time.perf_counter()
    search.advance(generations)
    return (time.perf_counter() - began) / (run.cost * generations / whole)


def _rival_is_expected(plan: Plan, folder: Path) -> bool:
    last = rival.read_rival(folder / "rival.json")
    return rival.next_attempt(last, plan.store / "downloads") != rival.OFFLINE
