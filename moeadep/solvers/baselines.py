"""MEDA/D-MK and MOEA/D, after Zangari, Mendiburu, Santana and Pozo (2017).

Like MOEA/DEP here, both make a generation's offspring first and then update.
docs/method.md lists the readings.
"""

from typing import Any, NamedTuple

import numpy as np

from moeadep.core.algorithm import adopt, copy_perturbed
from moeadep.core.archive import offer
from moeadep.core.crossover import keep_segment, random_segment
from moeadep.core.search import Search
from moeadep.core.state import State
from moeadep.core.subproblems import aggregate, aggregate_all, observe, replace, rescale
from moeadep.jit.arrays import Flags, Integers, Orders, Reals, signed
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy, same
from moeadep.jit.rng import Rng, below, random_order, two_below, uniform

CENTRE_CHANCE = 0.8
INSERTION_CHANCE = 0.5


class BaselineRun(NamedTuple):
    state: State
    mallows: bool  # MEDA/D-MK, or else MOEA/D
    unmoved: Reals  # per place j, the chance that the Mallows model moves no place before j
    idle: Integers  # per subproblem, the generations since it last improved
    shaken: Flags


def unmoved_chances(n: int) -> Reals:
    """Bisect on e^-θ until the Mallows model draws its centre with `CENTRE_CHANCE`."""
    low, high, later = 0.0, 1.0, np.arange(n - 1, 0, -1)
    for _ in range(60):
        middle = (low + high) / 2
        unmoved = np.cumprod(np.append(1.0, 1 / (later * middle + 1)))
        low, high = (middle, high) if unmoved[-1] > CENTRE_CHANCE else (low, middle)
    return unmoved


@inline
def sample_mallows(rng: Rng, unmoved: Reals, order: Orders) -> None:
    """Exchange each place with a later one by its chance, jumping to the next that moves."""
    n, place = len(unmoved), 0
    while True:
        bar = uniform(rng) * unmoved[place]
        if bar < unmoved[n - 1]:
            return
        while unmoved[place + 1] > bar:
            place += 1
        other = place + 1 + below(rng, n - place - 1)
        order[place], order[other] = order[other], order[place]
        place += 1


@inline
def _scramble(state: State, target: Orders, source: Orders) -> None:
    """Copy an order, with n/10 random insertions, and at least one."""
    spare = state.memo.scratch[0]
    copy(target, 0, source, 0, state.n)
    for _ in range(max(1, state.n // 10)):
        copy(spare, 0, target, 0, state.n)
        copy_perturbed(state.rng, target, spare, state.n, 1.0)


@kernel
def _sample(state: State, seeds: Orders) -> None:
    """The seed, scrambled copies of it up to half the population, and random orders, shuffled."""
    orders, spare = state.offspring.orders, state.memo.scratch[0]
    for i in range(len(orders)):
        if i < len(seeds):
            copy(orders[i], 0, seeds[i], 0, state.n)
        elif len(seeds) and i < len(orders) // 2 and state.n > 2:
            _scramble(state, orders[i], seeds[0])
        else:
            random_order(state.rng, orders[i], state.n)
    for i in range(1, len(orders)):  # each kind of start goes to random subproblems
        other = below(state.rng, i + 1)
        copy(spare, 0, orders[i], 0, state.n)
        copy(orders[i], 0, orders[other], 0, state.n)
        copy(orders[other], 0, spare, 0, state.n)


@kernel
def _vary(run: BaselineRun) -> None:
    state = run.state
    population, rng, n = state.population, state.rng, state.n
    for i in range(len(run.idle)):
        near = state.subproblems.closest[i, : state.neighbours]
        unperturbed, child = state.offspring.mutants[i], state.offspring.orders[i]
        run.shaken[i] = run.idle[i] >= n
        if run.shaken[i]:  # the shake is this generation's offspring, so evaluations stay equal
            _scramble(state, child, population.orders[i])
        elif run.mallows:
            for _ in range(len(near)):
                copy(unperturbed, 0, population.orders[i], 0, n)
                sample_mallows(rng, run.unmoved, unperturbed)
                copy_perturbed(rng, child, unperturbed, n, INSERTION_CHANCE)
                if not _is_among(state, child, near):
                    break
        else:
            a, b = two_below(rng, len(near))
            keeper, donor = population.orders[near[a]], population.orders[near[b]]
            start, size = random_segment(rng, n)
            places = population.places[near[a]]
            keep_segment(start, size, keeper, places, donor, unperturbed, n, state.memo.scratch)
            copy_perturbed(rng, child, unperturbed, n, INSERTION_CHANCE)


@inline
def _is_among(state: State, order: Orders, near: Orders) -> bool:
    for j in near:  # noqa: SIM110  # numba compiles no generator expression
        if same(order, state.population.orders[j], state.n):
            return True
    return False


@kernel
def _update(run: BaselineRun) -> None:
    state = run.state
    population, offspring, subproblems = state.population, state.offspring, state.subproblems
    for i in range(len(run.idle)):
        run.idle[i] += 1
    for i in range(len(run.idle)):
        values = offspring.values[i]
        if observe(subproblems, values):
            rescale(population, subproblems)
        offer(state.archive, values, offspring.orders[i], state.n)
        if run.shaken[i]:
            replace(population, i, offspring.orders[i], values, state.n)
            population.fitness[i], run.idle[i] = aggregate(subproblems, values, i), 0
            continue
        aggregate_all(subproblems, values, population.scores)
        left = state.replacements
        for j in subproblems.closest[i]:
            if left == 0:
                break
            if population.scores[j] <= population.fitness[j]:
                if population.scores[j] < population.fitness[j]:
                    run.idle[j] = 0
                adopt(state, signed(j), i)
                left -= 1


class Moead(Search):
    sample = staticmethod(_sample)
    vary = staticmethod(_vary)
    update = staticmethod(_update)
    mallows = False

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.unmoved = unmoved_chances(self.state.n)
        self.idle = np.zeros(len(self.state.controls), np.int64)
        self.shaken = np.zeros(len(self.state.controls), np.bool_)

    def run(self, state: State) -> BaselineRun:
        return BaselineRun(state, self.mallows, self.unmoved, self.idle, self.shaken)


class Medadmk(Moead):
    mallows = True
