"""What a study will cost, and how far it has come. Both count work, and not jobs."""

import threading
import time
from collections.abc import Callable
from pathlib import Path

from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import generate
from moeadep.solvers.registry import KNOWN
from moeadep.study import store
from moeadep.study.entries import WINNER
from moeadep.study.plan import STAND_IN, Study, kind_of
from moeadep.study.published import INSTANCES
from moeadep.study.run import EXACT, Run

LONG_SECONDS = 900
_SAMPLES, _SAMPLE_SECONDS = 24, 0.25
Outstanding = list[tuple[Run, Path]]  # each run, and the file that appears when it is made


def outstanding(study: Study, has_published: bool) -> Outstanding:
    runs = []
    for batch, members in study.batches.items():
        if kind_of(batch) == WINNER:  # their setting, and so their key, is not yet known
            runs += [(run, study.folder / "batches" / f"{batch}.txt") for run in members]
        else:
            needless = INSTANCES if has_published and kind_of(batch) == STAND_IN else ()
            runs += [
                (run, store.path_of(study.store, run.key))
                for run in members
                if run.instance.name not in needless
            ]
    return [(run, path) for run, path in runs if not path.exists()]


def slowness(runs: list[Run]) -> float:
    """Time here over `Run.work`, from the beginnings of runs drawn in proportion to their work."""
    runs = sorted((run for run in runs if run.algorithm != EXACT), key=lambda run: run.key)
    total, passed = sum(run.work for run in runs), 0.0
    ratios: list[float] = []
    for run in runs:
        passed += run.work
        if passed > (len(ratios) + 0.5) * total / _SAMPLES:
            ratios.append(_timed(run))
    return sum(ratios) / len(ratios) if ratios else 1.0


def _timed(run: Run) -> float:
    shop = FlowShop(generate(run.seed + 1, run.instance.jobs, run.instance.machines))
    search = KNOWN[run.algorithm].start(shop, run.setting, run.seed)
    generations = max(1, min(run.generations, round(run.generations * _SAMPLE_SECONDS / run.work)))
    search.advance(generations)  # a random population is slower than the one of most of a run
    began = time.perf_counter()
    search.advance(generations)
    return (time.perf_counter() - began) / (run.work * generations / run.generations)


def duration(seconds: float, prefix: str = "") -> str:
    if seconds >= 5400:
        return f"{seconds / 3600:.1f} {prefix}hours"
    return (
        f"{seconds / 60:.0f} {prefix}minutes" if seconds >= 90 else f"{seconds:.0f} {prefix}seconds"
    )


def estimate(runs: list[Run], measure: bool) -> str:
    seconds, basis = sum(run.work for run in runs), "at the speed of the Zen 5 in docs/speed.md"
    if measure and seconds > LONG_SECONDS:
        seconds, basis = seconds * slowness(runs), "by a short measurement on this machine"
    minutes = f" ({duration(seconds, 'core-')})" * (seconds < 5400)
    return f"{len(runs):,} runs to make: about {seconds / 3600:.2f} core-hours{minutes}, {basis}."


def progress_line(done: float, total: float, elapsed: float) -> str:
    telling = done >= total / 100  # before that, the time is mostly compilation
    left = f", about {duration(elapsed * (total - done) / done)} left" if telling else ""
    return f"Searches: {done / total:.0%} of the work done{left}."


def follow(
    waiting: Outstanding, say: Callable[[str], object], first_pause: float = 20.0
) -> threading.Thread:
    """Report progress from what appears in the store. That works for cluster jobs too."""
    total, began = sum(run.work for run, _ in waiting), time.monotonic()

    def watch(waiting: Outstanding) -> None:
        while waiting:
            time.sleep(min(300, first_pause + (time.monotonic() - began) / 30))
            waiting = [(run, path) for run, path in waiting if not path.exists()]
            if waiting:
                done = total - sum(run.work for run, _ in waiting)
                say(progress_line(done, total, time.monotonic() - began))

    thread = threading.Thread(target=watch, args=(waiting,), daemon=True)
    thread.start()
    return thread
