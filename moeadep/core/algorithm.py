"""Algorithm 1 of the paper. The comments give its line numbers."""

from typing import Any

from moeadep.core.archive import covers, offer
from moeadep.core.crossover import cross
from moeadep.core.difference import add_scaled, find_difference, finish_adding
from moeadep.core.state import State
from moeadep.core.subproblems import improves_any, observe, replace, rescale
from moeadep.jit.arrays import Orders, signed, unsigned
from moeadep.jit.compiling import inline, kernel
from moeadep.jit.orders import copy, copy_shifted, same
from moeadep.jit.references import call
from moeadep.jit.rng import Rng, below, random_order, take, three_below, two_below, uniform


@kernel
def evolve(
    state: State, generations: int, vary: Any, evaluate: Any, update: Any, run: Any, data: Any
) -> int:
    """Lines 5 to 23. Returns the generations made: fewer if the archive must grow first.

    In Algorithm 1, `vary` and `update` are the two functions below, and `run` is the state.
    Other algorithms of the MOEA/D family bring their own.
    """
    offspring = state.offspring
    for generation in range(generations):
        if not _has_room(state):
            return generation
        call(vary, run)  # 6 to 12
        changed = offspring.changed[: list_changed(state)]
        call(evaluate, data, offspring.orders, changed, offspring.values)
        call(update, run)  # 13 to 22
    return generations


@kernel
def vary(state: State) -> None:
    """Lines 6 to 12: make an offspring for each subproblem."""
    for i in range(len(state.controls)):
        r1, r2 = choose_parents(state, i)  # 7 to 9
        add_difference(state, i, r1, r2, state.generators)  # 10
    finish_mutants(state)
    for i in range(len(state.controls)):
        recombine(state, i)  # 11


@kernel
def update(state: State) -> None:
    """Lines 13 to 22: offer each evaluated offspring to the archive and the subproblems."""
    population, offspring, subproblems = state.population, state.offspring, state.subproblems
    for i in range(len(state.controls)):
        values = offspring.values[i]
        if observe(subproblems, values):
            rescale(population, subproblems)
        # Most offspring are no better than their parent, and can do nothing that it cannot.
        if covers(population.values[i], values):
            if not population.exhausted[i]:
                population.exhausted[i] = not improves_any(
                    population, subproblems, population.values[i]
                )
            if population.exhausted[i]:
                continue
        else:
            offer(state.archive, values, offspring.orders[i], state.n)  # 14
        if improves_any(population, subproblems, values):
            _select(state, i)  # 15 to 21


@inline
def choose_parents(state: State, i: int) -> tuple[int, int]:
    """Lines 7 to 9, and jDE. Leaves the base among the mutants, and returns r1 and r2."""
    rng, offspring, closest = state.rng, state.offspring, state.subproblems.closest[i]
    wide = uniform(rng) < state.q
    offspring.wide[i], offspring.succeeded[i] = wide, False
    a, b, c = three_below(rng, len(closest) - 1 if wide else state.neighbours)
    r0 = closest[unsigned(wide + a)]
    r1 = closest[unsigned(wide + b)]
    r2 = closest[unsigned(wide + c)]
    copy_perturbed(rng, offspring.mutants[i], state.population.orders[r0], state.n, state.pm)
    # jDE redraws with probability 0.1. Given that it does, ten times the draw is uniform again.
    scale, rate = 10 * uniform(rng), 10 * uniform(rng)
    old_scale, old_rate = state.controls[i, 0], state.controls[i, 1]
    offspring.controls[i, 0] = 0.1 + 0.9 * scale if scale < 1 else old_scale
    offspring.controls[i, 1] = rate if rate < 1 else old_rate
    return r1, r2


@inline
def copy_perturbed(rng: Rng, target: Orders, source: Orders, n: int, chance: float) -> None:
    """Copy an order, with one random insertion if `chance` comes true."""
    origin, destination = two_below(rng, n)
    copy_shifted(target, source, n, origin, destination if uniform(rng) < chance else origin)


@inline
def add_difference(state: State, i: int, r1: int, r2: int, generators: int) -> None:
    """Line 10: ν_i ← ρ_i ⊕ F ⊙ (π_r1 ⊖ π_r2)."""
    population, offspring = state.population, state.offspring
    ids = population.labels[r1], population.labels[r2]
    if ids[0] != ids[1]:
        inverse, order = population.places[r1], population.orders[r2]
        slot = find_difference(state.memo, generators, inverse, order, state.n, ids)
        scale = offspring.controls[i, 0]
        add_scaled(state.rng, state.memo, slot, scale, offspring.mutants, i, state.n)


@inline
def finish_mutants(state: State) -> None:
    """`add_difference` may leave a mutant unfinished, to work on two at once."""
    finish_adding(state.memo, state.offspring.mutants, state.n)


@inline
def recombine(state: State, i: int) -> None:
    """Line 11: π'_i ← CrossOver(π_i, ν_i, CR)."""
    parent, places = state.population.orders[i], state.population.places[i]
    mutant, child = state.offspring.mutants[i], state.offspring.orders[i]
    rate, scratch = state.offspring.controls[i, 1], state.memo.scratch
    cross(state.rng, state.crossover, rate, parent, places, mutant, child, state.n, scratch)


@inline
def _select(state: State, i: int) -> None:
    """Lines 15 to 21. A random scan that stops at U hits is a random choice of U hits."""
    population, closest = state.population, state.subproblems.closest[i]
    if population.scores[i] < population.fitness[i]:
        adopt(state, i, i)
        state.offspring.succeeded[i] = True
        state.controls[i, 0] = state.offspring.controls[i, 0]
        state.controls[i, 1] = state.offspring.controls[i, 1]
    hits = 0
    for rank in range(1, len(closest) if state.offspring.wide[i] else state.neighbours):
        j = closest[rank]
        state.hits[hits] = j
        hits += population.scores[j] < population.fitness[j]
    for left in range(hits, max(0, hits - state.replacements), -1):
        adopt(state, signed(take(state.rng, state.hits, left)), i)


@inline
def adopt(state: State, j: int, i: int) -> None:
    """π_j ← π'_i, whose g is in the population's `scores`."""
    replace(state.population, j, state.offspring.orders[i], state.offspring.values[i], state.n)
    state.population.fitness[j] = state.population.scores[j]


@kernel
def list_changed(state: State) -> int:
    """List the offspring that differ from their parents. The others get their parents' values."""
    population, offspring, count = state.population, state.offspring, 0
    for first in range(0, len(offspring.orders), len(population.orders)):
        for i in range(len(population.orders)):
            row = unsigned(first + i)
            offspring.changed[unsigned(count)] = row
            count += not same(offspring.orders[row], population.orders[i], state.n)
            for objective in range(offspring.values.shape[1]):
                offspring.values[row, objective] = population.values[i, objective]
    return count


@kernel
def _has_room(state: State) -> bool:
    """Whether the archive could take every offspring of one generation."""
    return state.archive.size[0] + len(state.controls) <= len(state.archive.values)


@kernel
def sample(state: State, seeds: Orders) -> None:
    """Line 3: uniform orders, of which a random few give way to the heuristic `seeds`."""
    orders, count = state.offspring.orders, len(state.controls)
    for i in range(count):
        random_order(state.rng, orders[i], state.n)
    first = below(state.rng, count)
    for s in range(len(seeds)):
        copy(orders[(first + s) % count], 0, seeds[s], 0, state.n)


@kernel
def initialise(state: State) -> None:
    """Line 4: the evaluated first offspring become the population, and start the archive."""
    offspring = state.offspring
    for i in range(len(state.controls)):
        observe(state.subproblems, offspring.values[i])
        offer(state.archive, offspring.values[i], offspring.orders[i], state.n)
        replace(state.population, i, offspring.orders[i], offspring.values[i], state.n)
    rescale(state.population, state.subproblems)
