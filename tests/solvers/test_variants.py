"""The baselines, the adaptive algorithm and the other readings, each against a plain twin."""

import itertools
import math
from collections import Counter

import numba
import numpy as np
import pytest
from scipy.stats import chisquare

from moeadep import FlowShop, read_instance
from moeadep.flowshop.liu_reeves import liu_reeves
from moeadep.flowshop.taillard import generate
from moeadep.jit.rng import seeded
from moeadep.solvers import baselines
from moeadep.solvers.registry import KNOWN, setting_for
from tests import plain
from tests.core.algorithm1 import Algorithm1

SHOP = FlowShop(generate(86_420, 21, 4))
TIMES = SHOP.times.tolist()


def start(algorithm, shop=SHOP, **parameters):
    return KNOWN[algorithm].start(shop, setting_for(algorithm, parameters), 1)


def orders_of(part, n=SHOP.size):
    return part[:, :n].tolist()


def test_the_mallows_model_falls_off_with_the_cayley_distance():
    @numba.njit
    def sample(rng, unmoved, orders):
        for order in orders:
            baselines.sample_mallows(rng, unmoved, order)

    orders = np.tile(np.arange(4, dtype=np.uint16), (200_000, 1))
    unmoved = baselines.unmoved_chances(4)
    sample(seeded(1), unmoved, orders)
    counts = Counter(map(tuple, orders.tolist()))
    everything = list(itertools.permutations(range(4)))
    spread = (1 / unmoved[1] - 1) / 3
    chances = [0.8 * spread ** plain.length(order, "exc") for order in everything]
    assert math.fsum(chances) == pytest.approx(1)
    assert (
        chisquare([counts[order] for order in everything], np.multiply(chances, len(orders))).pvalue
        > 1e-3
    )


class PlainBaseline(Algorithm1):
    def __init__(self, setting, mallows):
        super().__init__(SHOP.size, 2, lambda order: plain.objectives(TIMES, order), setting, 1)
        self.draws, self.mallows, count = plain.Draws(1), mallows, setting.population
        seed = liu_reeves(SHOP.times).tolist()
        self.orders = [seed, *(self.scrambled(seed) for _ in range(count // 2 - 1))]
        self.orders += [plain.shuffled(self.draws, self.n) for _ in range(count // 2)]
        for i in range(1, count):
            plain.swap(self.orders, i, self.draws.below(i + 1))
        self.values, self.idle, self.shakes = list(map(self.evaluate, self.orders)), [0] * count, 0
        self.archive, self.z, self.w = {}, self.values[0], self.values[0]
        for order, values in zip(self.orders, self.values, strict=True):
            self.record(order, values)

    def inserted(self, order, chance):
        order, move = list(order), plain.distinct(self.draws, range(self.n), 2)
        if self.draws.uniform() < chance:
            plain.shift(order, *move)
        return order

    def scrambled(self, order):
        for _ in range(self.n // 10):
            order = self.inserted(order, 1)
        return order

    def near_centre(self, order):
        order, place, unmoved = list(order), 0, baselines.unmoved_chances(self.n)
        while (bar := self.draws.uniform() * unmoved[place]) >= unmoved[-1]:
            place = next(j for j in range(place, self.n) if unmoved[j + 1] <= bar) + 1
            plain.swap(order, place - 1, place + self.draws.below(self.n - place))
        return order

    def child(self, i):
        near = [self.orders[j] for j in self.closest[i][: self.setting.neighbours]]
        if not self.mallows:
            return self.inserted(
                plain.crossover(self.draws, "tpii", 0, *plain.distinct(self.draws, near, 2)), 0.5
            )
        for _ in near:
            if (child := self.inserted(self.near_centre(self.orders[i]), 0.5)) not in near:
                break
        return child

    def generation(self):
        shaken = [idle >= self.n for idle in self.idle]
        children = [
            self.scrambled(self.orders[i]) if shake else self.child(i)
            for i, shake in enumerate(shaken)
        ]
        self.idle, self.shakes = [idle + 1 for idle in self.idle], self.shakes + sum(shaken)
        for i, child in enumerate(children):
            self.record(child, values := self.evaluate(child))
            pool = self.closest[i]
            for j in (
                [i]
                if shaken[i]
                else [j for j in pool if self.g(values, j) <= self.g(self.values[j], j)][:2]
            ):
                if shaken[i] or self.g(values, j) < self.g(self.values[j], j):
                    self.idle[j] = 0
                self.orders[j], self.values[j] = child, values


@pytest.mark.parametrize("algorithm", ["medadmk", "moead"])
def test_a_baseline_is_its_description(algorithm):
    sizes = {"population": 12, "neighbours": 4}
    engine = start(algorithm, **sizes)
    twin = PlainBaseline(setting_for(algorithm, sizes), algorithm == "medadmk")
    for _ in range(120):
        engine.advance(1)
        twin.generation()
        assert orders_of(engine.state.population.orders) == twin.orders
    assert twin.shakes > 0
    assert engine.front()[0].tolist() == plain.pareto(twin.archive)


@pytest.mark.parametrize("algorithm", ["medadmk", "moead"])
def test_the_heuristic_start_goes_to_any_subproblem_alike(algorithm):
    seed, setting = liu_reeves(SHOP.times).tolist(), setting_for(algorithm, {"population": 10})
    firsts = [
        KNOWN[algorithm].start(SHOP, setting, at).state.population.orders for at in range(300)
    ]
    counts = np.sum([[order == seed for order in orders_of(own)] for own in firsts], axis=0)
    assert chisquare(counts).pvalue > 0.001


def test_an_adaptive_individual_changes_its_set_only_by_success():
    search, changes, redrawn = start("adaptive", read_instance("ta041")), 0, 0
    assert search.observations()["sets"] == [34, 33, 33]
    for _ in range(60):
        before = search.held.copy()
        search.advance(1)
        assert (
            search.held.tolist()
            == np.where(search.state.offspring.succeeded, search.tried, before).tolist()
        )
        changes = changes + (search.held != before).sum()
        redrawn = redrawn + (search.tried != before).sum()
    assert changes > 0
    assert redrawn / 6000 == pytest.approx(0.1 * 2 / 3, abs=0.015)


def tpii_children(keeper, donor):
    return plain.distribution(lambda draws: plain.crossover(draws, "tpii", 0, keeper, donor))


def one_generation(reading):
    search = start(reading)
    parents = orders_of(search.state.population.orders)
    search.advance(1)
    return (
        parents,
        orders_of(search.state.offspring.mutants),
        orders_of(search.state.offspring.orders)[: len(parents)],
    )


def test_without_the_difference_a_mutant_is_one_insertion_from_a_member():
    def is_near(mutant, parents):
        return any(
            plain.length([parent.index(job) for job in mutant], "ins") <= 1 for parent in parents
        )

    parents, mutants, _ = one_generation("no-difference")
    assert all(is_near(mutant, parents) for mutant in mutants[:20])
    parents, mutants, _ = one_generation("moeadep")
    assert not any(is_near(mutant, parents) for mutant in mutants[:5])


@pytest.mark.parametrize(
    ("reading", "keepers"),
    [("moeadep", {"parent"}), ("tpii-mutant", {"mutant"}), ("tpii-two", {"parent", "mutant"})],
)
def test_each_reading_of_tpii_has_its_keeper(reading, keepers):
    seen = set()
    for parent, mutant, child in list(zip(*one_generation(reading), strict=True))[:20]:
        could = {"parent": tpii_children(parent, mutant), "mutant": tpii_children(mutant, parent)}
        (*found,) = (name for name, children in could.items() if tuple(child) in children)
        assert found
        seen |= set(found) if len(found) == 1 else set()
    assert seen == keepers


def test_of_two_children_the_better_is_kept():
    def mean_flowtime(reading):
        return np.mean([plain.objectives(TIMES, child)[1] for child in one_generation(reading)[2]])

    assert mean_flowtime("tpii-two") < mean_flowtime("tpii-mutant")


def test_the_integer_reading_of_lr_seeds_the_population():
    assert start("lr-integer", read_instance("ta001")).front()[0][:, 1].min() == 14370
