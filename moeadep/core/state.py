"""All that a run of Algorithm 1 holds. It is allocated once, before the first generation."""

from typing import NamedTuple

import numpy as np

from moeadep.core.archive import Archive, new_archive
from moeadep.core.difference import Memo, new_memo
from moeadep.core.setting import CROSSOVERS, GENERATORS, Setting
from moeadep.core.subproblems import Population, Subproblems, new_population, new_subproblems
from moeadep.jit.arrays import Flags, Integers, Orders, Reals, blank_orders
from moeadep.jit.rng import Rng, seeded


class Offspring(NamedTuple):
    orders: Orders  # a row for each subproblem, and again for each further child of it
    values: Reals
    mutants: Orders
    wide: Flags  # whether C_i was the whole population
    controls: Reals  # the F and CR that made each one
    succeeded: Flags  # whether it replaced its own parent
    changed: Integers  # the rows that need evaluating


class State(NamedTuple):
    n: int
    neighbours: int  # T
    replacements: int  # U
    q: float
    pm: float
    generators: int
    crossover: int
    rng: Rng
    subproblems: Subproblems
    population: Population
    controls: Reals  # each individual's F and CR
    offspring: Offspring
    archive: Archive
    memo: Memo
    hits: Orders  # the subproblems that one offspring would improve


def new_state(n: int, k: int, setting: Setting, seed: int, children: int) -> State:
    subproblems = new_subproblems(setting.population, k, setting.aggregation, setting.alpha)
    count = len(subproblems.closest)
    offspring = Offspring(
        orders=blank_orders(children * count, n),
        values=np.full((children * count, k), np.nan),
        mutants=blank_orders(count, n),
        wide=np.zeros(count, np.bool_),
        controls=np.zeros((count, 2)),
        succeeded=np.zeros(count, np.bool_),
        changed=np.zeros(children * count, np.int64),
    )
    return State(
        n=n,
        neighbours=setting.neighbours,
        replacements=setting.replacements,
        q=setting.q,
        pm=setting.pm,
        generators=GENERATORS.index(setting.generators),
        crossover=CROSSOVERS.index(setting.crossover),
        rng=seeded(seed),
        subproblems=subproblems,
        population=new_population(count, n, k),
        controls=np.full((count, 2), 0.5),
        offspring=offspring,
        archive=new_archive(2 * count, n, k),
        memo=new_memo(n),
        hits=np.zeros(count, np.uint16),
    )
