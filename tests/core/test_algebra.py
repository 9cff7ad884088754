import itertools
import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chisquare

from moeadep import InputError
from moeadep.algebra import add, length, scale, step_towards, subtract
from moeadep.core.difference import INS, new_memo
from moeadep.core.setting import GENERATORS
from moeadep.jit.arrays import blank_orders
from moeadep.jit.rng import seeded
from tests import plain

pairs = st.integers(1, 80).flatmap(lambda n: st.tuples(*[st.permutations(range(n))] * 2))


@given(pairs, st.sampled_from(GENERATORS), st.integers(0, 99))
def test_the_whole_difference_leads_from_b_to_a(pair, generators, seed):
    a, b = pair
    assert add(b, scale(1, subtract(a, b), generators, seed)).tolist() == a


@given(pairs, st.sampled_from(GENERATORS), st.floats(0, 1), st.integers(0, 99))
def test_a_scaled_permutation_lies_on_a_shortest_path(pair, generators, factor, seed):
    x = pair[0]
    whole, part = plain.length(x, generators), scale(factor, x, generators, seed)
    assert length(x, generators) == whole
    assert plain.length(part.tolist(), generators) == math.ceil(factor * whole)
    assert plain.length(subtract(x, part).tolist(), generators) == whole - math.ceil(factor * whole)


@pytest.mark.parametrize("generators", GENERATORS)
@pytest.mark.parametrize("n", range(1, 7))
def test_length_is_the_breadth_first_distance(n, generators):
    move = plain.shift if generators == "ins" else plain.swap
    places = [
        (i, j) for i, j in itertools.permutations(range(n), 2) if generators != "asw" or j == i + 1
    ]
    queue = [tuple(range(n))]
    distance = {queue[0]: 0}
    for order in queue:
        for i, j in places:
            move(moved := list(order), i, j)
            if tuple(moved) not in distance:
                distance[tuple(moved)] = distance[order] + 1
                queue.append(tuple(moved))
    assert len(distance) == math.factorial(n)
    assert {order: length(order, generators) for order in distance} == distance


@pytest.mark.parametrize("generators", GENERATORS)
@pytest.mark.parametrize("x", [(4, 3, 2, 1, 0), (2, 4, 3, 0, 1), (3, 2, 1, 4, 0)])
def test_random_paths_have_the_defined_distribution(x, generators):
    sorter = plain.exchanges_as_defined if generators == "exc" else None
    chances = plain.distribution(
        lambda draws: plain.mutant(draws, range(5), 0.45, x, range(5), generators, sorter)
    )
    rng, memo, rows, counts = seeded(7), new_memo(5, max_slots=1), blank_orders(2, 5), Counter()
    for _ in range(3000):
        rows[:, :5] = np.argsort(x), range(5)
        step_towards(rng, memo, GENERATORS.index(generators), 0.45, rows, 5)
        counts[tuple(rows[1, :5].tolist())] += 1
    assert len({tuple(scale(0.45, x, generators, seed)) for seed in range(20)} & set(chances)) > 1
    assert counts.keys() <= chances.keys()
    assert len(chances) > 1
    assert (
        chisquare([counts[key] for key in chances], [3000 * p for p in chances.values()]).pvalue
        > 1e-3
    )


def test_the_generator_is_splitmix64():
    draws = plain.Draws(0)
    assert [draws.bits(), draws.bits()] == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4]


def test_arguments_are_left_unchanged():
    x = np.array([2, 0, 3, 1])
    scale(0.7, x), add(x, x), subtract(x, x), length(x)
    assert x.tolist() == [2, 0, 3, 1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: add([0, 1], [0, 1, 2]), "y must hold each of 0 to 1"),
        (lambda: length([1, 2, 3]), "has 3"),
        (lambda: length([0, 0, 1]), "lacks 2"),
        (lambda: scale(1.5, [0, 1]), "factor"),
        (lambda: scale(0.5, [0, 1], "swap"), "asw, exc, ins"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(("n", "moves", "block"), [(601, 25, 1), (650, 12, 9), (700, 4, 60)])
def test_long_orders_take_the_plain_insertions(n, moves, block):
    """Above 600 items INS has a walk of its own."""
    rng, x = np.random.default_rng(n), list(range(n))
    for _ in range(moves):  # many are near an end, where the walk has its edge cases
        start, length = rng.choice([0, n - block, rng.integers(n)]), rng.integers(1, block + 1)
        taken, x[start : start + length] = x[start : start + length], []
        at = rng.choice([0, len(x), max(0, start - 3), rng.integers(n)])
        x[at:at] = taken[::-1]
    rows = blank_orders(2, n)
    for seed in range(2):
        rows[:, :n] = np.argsort(x), range(n)
        step_towards(seeded(seed), new_memo(n, max_slots=1), INS, 0.7, rows, n)
        expected = plain.mutant(plain.Draws(seed), range(n), 0.7, x, range(n), "ins")
        assert rows[1, :n].tolist() == list(expected) != x


@pytest.mark.parametrize("seed", range(3))
def test_a_long_random_order_is_reached_by_a_shortest_path(seed):
    x = np.random.default_rng(seed).permutation(900)
    part, whole = scale(0.5, x, "ins", seed), plain.length(x.tolist(), "ins")
    assert plain.length(part.tolist(), "ins") == math.ceil(whole / 2)
    assert plain.length(subtract(x, part).tolist(), "ins") == whole // 2
    assert scale(1, x, "ins", seed).tolist() == x.tolist()
