"""The commands that give a shop's front or a point of it: solve, evaluate, exact, prove, best."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np
from cyclopts import Parameter

from moeadep.cli.console import notice_of_compiling, progress_bar
from moeadep.cli.exports import NO_EXPORTS, Exports
from moeadep.cli.options import NO_OPTIONS, Files, Instance, Objectives, Output, read_shop
from moeadep.core.checks import real
from moeadep.core.limits import MAX_POINTS
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import times_of
from moeadep.io.clock import Clock
from moeadep.io.instances import ShopFile
from moeadep.io.messages import notice
from moeadep.io.orders import JobNames, read_orders
from moeadep.io.text import counted
from moeadep.io.writing import number, order_text
from moeadep.jit.arrays import Integers
from moeadep.solvers import api
from moeadep.solvers.registry import ALGORITHMS

if TYPE_CHECKING:
    Algorithm = str
else:
    Algorithm = Literal[tuple(ALGORITHMS)]
_VERDICTS = {
    "optimal": "this order gives the point, and none dominates it",
    "dominated": "this order is better",
    "unattainable": "no order is as good in both values",
    "open": "the search did not finish. --nodes allows more",
}


@Parameter(name="*", group="The paper's parameters")
@dataclass(frozen=True, kw_only=True)
class Parameters:
    aggregation: str | None = None
    """ws (weighted sum, the default) or tc (Tchebycheff)."""
    q: float | None = None
    """The chance of taking parents from the whole population. Default 0.75."""
    pm: float | None = None
    """The chance of pre-mutation. Default 0.7."""
    generators: str | None = None
    """asw, exc or ins (the default)."""
    crossover: str | None = None
    """tpii (the default), obx, tpii-cr or obx-cr."""
    population: int | None = None
    """N. Default 100."""
    neighbours: int | None = None
    """T. Default 20, and 10 for the baselines."""
    replacements: int | None = None
    """U. Default 2."""
    alpha: float | None = None
    """Alpha of equations 14 and 15. Default 0.6."""


_PAPER = Parameters()


def solve(
    instance: Instance,
    /,
    *,
    algorithm: Algorithm | None = None,
    objectives: Objectives = "makespan,flowtime",
    seed: int = 1,
    runs: int = 1,
    cores: int = 1,
    generations: int | None = None,
    seconds: float | None = None,
    order: str | None = None,
    initial: Path | None = None,
    max_points: int = MAX_POINTS,
    output: Output = None,
    parameters: Parameters = _PAPER,
    files: Files = NO_OPTIONS,
    exports: Exports = NO_EXPORTS,
) -> None:
    """Search for the front of a flow shop. Ctrl-C writes the best front so far.

    Args:
        algorithm: The default, moeadep, is the paper's. memetic finds the best fronts.
        seed: The first run's seed. Each further run takes the next.
        runs: How many runs to merge.
        cores: How many runs to make at a time. The front does not depend on it.
        generations: The budget of each run. Default: 1000 for each job, as in the paper.
        seconds: A time for each run instead.
        order: The current order, by job names or numbers from 1. The search starts from it, and
            says what the chosen schedule saves.
        initial: A file of orders to start from: a front, an order a line, or a column of jobs.
            If it holds one order, that is the current one.
        max_points: With four objectives or more, how many points the front keeps.
    """
    source = read_shop(instance, files, objectives)
    shop = source.shop
    exports.check(source, output, initial)
    starts, current = _known_orders(shop, order, initial)
    given = {name: value for name, value in asdict(parameters).items() if value is not None}
    _hint(shop, algorithm)
    name = algorithm or "moeadep"
    try:
        with notice_of_compiling(), progress_bar(name) as progress:
            result = api.solve(
                shop,
                name,
                seed=seed,
                generations=generations,
                seconds=seconds,
                runs=runs,
                cores=cores,
                progress=progress,
                initial=starts,
                max_points=max_points,
                **given,
            )
    except api.Interrupted as stopped:
        exports.write(source, stopped.result.objectives, stopped.result.orders, output, current)
        notice("stopped early: this is the best front so far")
        raise
    exports.write(source, result.objectives, result.orders, output, current)
    if seconds is not None:
        notice(
            "to repeat this front anywhere, replace --seconds by --generations"
            f" {result.generations}"
        )


def _hint(shop: FlowShop, algorithm: str | None) -> None:
    are_used = any("due_dates" in OBJECTIVES[name].needs for name in shop.objectives)
    if shop.due_dates is not None and not are_used:
        notice("hint: no objective uses the file's due dates. Try --objectives makespan,tardiness")
    if algorithm is None:
        notice("hint: --algorithm memetic finds better schedules than the default")


def _known_orders(
    shop: FlowShop, order: str | None, initial: Path | None
) -> tuple[Integers | None, Integers | None]:
    """The orders to start from, and the current one."""
    known = [] if order is None else [JobNames(shop).typed_order(order, "--order")]
    if initial is not None:
        known.extend(read_orders(initial, shop))
    current = known[0] if order is not None or len(known) == 1 else None
    return (np.array(known) if known else None), current


def evaluate(
    instance: Instance,
    /,
    *,
    order: str | None = None,
    objectives: Objectives = "makespan,flowtime",
    output: Output = None,
    files: Files = NO_OPTIONS,
    exports: Exports = NO_EXPORTS,
) -> None:
    """Compute the objectives of one order of the jobs.

    Args:
        order: Job names, or numbers from 1 such as "3 1 2". Default: the order in the file.
    """
    source = read_shop(instance, files, objectives)
    shop = source.shop
    exports.check(source, output)
    jobs = np.arange(shop.size) if order is None else JobNames(shop).typed_order(order, "--order")
    exports.write(source, shop.evaluate(jobs)[np.newaxis], jobs[np.newaxis], output)


def exact(
    instance: Instance,
    /,
    *,
    memory: float = 2.0,
    output: Output = None,
    files: Files = NO_OPTIONS,
    exports: Exports = NO_EXPORTS,
) -> None:
    """Prove the whole front of makespan and flowtime, for up to about 20 jobs.

    Args:
        memory: Give up beyond this many gigabytes.
    """
    source = read_shop(instance, files)
    exports.check(source, output)
    from moeadep.solvers.exact import exact_front

    with notice_of_compiling():
        points, orders = exact_front(source.shop, real("--memory", memory, 0, 10**4))
    exports.write(source, points, orders, output)
    notice(f"proved: the Pareto front has exactly {counted(len(points), 'point')}")


def prove(
    instance: Instance,
    makespan: float,
    flowtime: float,
    /,
    *,
    nodes: float = 1e8,
    files: Files = NO_OPTIONS,
) -> None:
    """Decide whether one point is optimal, dominated or unattainable, for up to about 20 jobs.

    Args:
        makespan: The point's makespan.
        flowtime: The point's total flowtime.
        nodes: Leave the point open beyond this many nodes of the search. A few million take a
            second.
    """
    shop = read_shop(instance, files).shop
    from moeadep.solvers.points import prove_point

    point = real("the makespan", makespan, 0, 2**53), real("the flowtime", flowtime, 0, 2**53)
    with notice_of_compiling():
        proof = prove_point(shop, *point, int(real("--nodes", nodes, 1, 1e15)))
    print(f"{proof.verdict} after {proof.nodes:,} nodes: {_VERDICTS[proof.verdict]}")
    if proof.order is not None:
        values = map(number, shop.evaluate(proof.order))
        print("makespan {}, flowtime {}:".format(*values), order_text(proof.order))


def best(instance: str, /, *, output: Output = None, exports: Exports = NO_EXPORTS) -> None:
    """Write the best known front of makespan and flowtime, with its job orders.

    Args:
        instance: One of ta001 to ta110.
    """
    from moeadep.study.best_known import best_known, files_of

    front = best_known(instance)
    shop = FlowShop(times_of(instance.lower()))
    source = ShopFile(shop, front.description, Clock(), [], {}, [])
    exports.check(source, output, *files_of(instance.lower()))
    exports.write(source, front.points, np.asarray(front.orders), output)
