"""Making a run, unless the store has it."""

import itertools
import time
from collections.abc import Iterator

from moeadep import __version__
from moeadep.errors import TooLargeError, warn
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import generate
from moeadep.solvers.api import WARM_UP_GENERATIONS
from moeadep.solvers.registry import KNOWN, setting_for
from moeadep.study import store
from moeadep.study.plan import Study
from moeadep.study.run import EXACT, Run

_STEP = 2000  # generations between chances to notice a signal


def obtain(study: Study, run: Run) -> store.Record:
    if record := store.load(study.store, run.key):
        return record
    shop, began = study.shop(run.instance), time.process_time()
    record = (
        _search(shop, run)
        if run.algorithm != EXACT
        else _prove(shop, study.config["exact"]["memory"])
    )
    record |= {"recipe": run.recipe, "version": __version__, "seconds": time.process_time() - began}
    store.save(study.store, run.key, record)
    print(
        f"searched {run.key}: {run.algorithm} on {run.instance.name}, seed {run.seed},"
        f" {record['seconds']:.2f} s"
    )
    return record


def obtain_proof(study: Study, run: Run) -> store.Record | None:
    """An exact front, or None if it is beyond the memory budget. That is never stored."""
    try:
        return obtain(study, run)
    except TooLargeError as error:
        warn(
            f"{run.instance.name} has no exact front: {error}".replace(
                "--memory", "The config key exact.memory"
            )
        )
        return None


def _search(shop: FlowShop, run: Run) -> store.Record:
    search, made, trace = KNOWN[run.algorithm].start(shop, run.setting, run.seed), 0, []
    for checkpoint in _checkpoints(run.generations):
        for start in range(made, checkpoint, _STEP):
            search.advance(min(_STEP, checkpoint - start))
        made, (values, orders), seen = checkpoint, search.front(), search.observations()
        extremes = {
            key: [value / shop.scale for value in seen.pop(key)]
            for key in ("best", "worst")
            if key in seen
        }
        trace.append({"generation": made, "points": (values / shop.scale).tolist(), **seen})
    return {"points": trace[-1]["points"], "orders": orders.tolist(), "trace": trace, **extremes}


def _checkpoints(generations: int) -> Iterator[int]:
    """1, 3, 10, 30 and so on, and the end."""
    series = (first * 10**power for power in itertools.count() for first in (1, 3))
    yield from itertools.takewhile(lambda checkpoint: checkpoint < generations, series)
    yield generations


def _prove(shop: FlowShop, gigabytes: float) -> store.Record:
    from moeadep.solvers.exact import exact_front

    points, orders = exact_front(shop, gigabytes)
    return {"points": points.tolist(), "orders": orders.tolist()}


def warm_up(algorithm: str) -> None:
    """Compile an algorithm's kernels into the cache, so that parallel jobs need not."""
    shop = FlowShop(generate(seed=1, jobs=8, machines=3))
    if algorithm == EXACT:
        _prove(shop, gigabytes=1)
    else:
        KNOWN[algorithm].start(shop, setting_for(algorithm, {}), 1).advance(WARM_UP_GENERATIONS)
