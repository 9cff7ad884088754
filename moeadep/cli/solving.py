"""The commands that make a front: solve, exact and evaluate."""

from dataclasses import asdict, dataclass
from typing import Literal

import numpy as np
from cyclopts import Parameter

from moeadep.cli.console import compiling_noticed, progress_bar
from moeadep.cli.exports import NO_EXPORTS, Exports
from moeadep.cli.options import AS_WRITTEN, Instance, Objectives, Output, Reading
from moeadep.core.checks import real
from moeadep.io.messages import notice
from moeadep.io.verification import parse_order
from moeadep.solvers import api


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
    algorithm: Literal["moeadep", "adaptive", "memetic", "medadmk", "moead"] = "moeadep",
    objectives: Objectives = "makespan,flowtime",
    seed: int = 1,
    runs: int = 1,
    cores: int = 1,
    generations: int | None = None,
    seconds: float | None = None,
    output: Output = None,
    parameters: Parameters = _PAPER,
    reading: Reading = AS_WRITTEN,
    exports: Exports = NO_EXPORTS,
) -> None:
    """Search for the front of a flow shop. Ctrl-C writes the best front so far.

    Args:
        algorithm: moeadep is the paper's. memetic finds the best fronts.
        seed: The first run's seed. Each further run takes the next.
        runs: How many runs to merge.
        cores: How many runs to make at a time. The front does not depend on it.
        generations: The budget of each run. Default: 1000 for each job, as in the paper.
        seconds: A time for each run instead.
    """
    shop = reading.shop(instance).with_objectives(objectives)
    exports.check(instance, shop, output)
    given = {name: value for name, value in asdict(parameters).items() if value is not None}
    try:
        with compiling_noticed(), progress_bar(algorithm) as progress:
            result = api.solve(
                shop,
                algorithm,
                seed=seed,
                generations=generations,
                seconds=seconds,
                runs=runs,
                cores=cores,
                progress=progress,
                **given,
            )
    except api.Interrupted as stopped:
        notice("stopped early: this is the best front so far")
        exports.write(shop, stopped.result.objectives, stopped.result.orders, output)
        raise
    if seconds is not None:
        notice(
            "to repeat this front anywhere, replace --seconds by --generations"
            f" {result.generations}"
        )
    exports.write(shop, result.objectives, result.orders, output)


def exact(
    instance: Instance,
    /,
    *,
    memory: float = 2.0,
    output: Output = None,
    reading: Reading = AS_WRITTEN,
    exports: Exports = NO_EXPORTS,
) -> None:
    """Prove the whole front of makespan and flowtime, for up to about 20 jobs.

    Args:
        memory: Give up beyond this many gigabytes.
    """
    shop = reading.shop(instance)
    exports.check(instance, shop, output)
    from moeadep.solvers.exact import exact_front

    with compiling_noticed():
        points, orders = exact_front(shop, real("--memory", memory, 0, 10**4))
    notice(f"proved: the Pareto front has exactly {len(points)} point{'s' * (len(points) > 1)}")
    exports.write(shop, points, orders, output)


def evaluate(
    instance: Instance,
    /,
    *,
    order: str | None = None,
    objectives: Objectives = "makespan,flowtime",
    output: Output = None,
    reading: Reading = AS_WRITTEN,
    exports: Exports = NO_EXPORTS,
) -> None:
    """Compute the objectives of one order of the jobs.

    Args:
        order: Job numbers from 1, such as "3 1 2". Default: the order in the file.
    """
    shop = reading.shop(instance).with_objectives(objectives)
    exports.check(instance, shop, output)
    jobs = np.arange(shop.size) if order is None else parse_order(order, shop.size, "--order")
    exports.write(shop, shop.evaluate(jobs)[np.newaxis], jobs[np.newaxis], output)
