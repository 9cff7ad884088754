"""The vector kernels against their plain twins, at the sizes where they change their ways."""

import numpy as np
import pytest

from moeadep import FlowShop
from moeadep.algebra import step_towards
from moeadep.core.crossover import cross
from moeadep.core.difference import new_memo
from moeadep.core.setting import CROSSOVERS, GENERATORS
from moeadep.jit.arrays import blank_orders, padded_orders
from moeadep.jit.compiling import kernel
from moeadep.jit.orders import same
from moeadep.jit.rng import seeded
from tests import plain

compiled_cross, compiled_same = kernel(cross.py_func), kernel(same.py_func)


@pytest.mark.parametrize("kind", CROSSOVERS)
@pytest.mark.parametrize("n", [2, 15, 16, 17, 255, 256, 257, 530])
def test_a_crossover_ignores_what_lies_beyond_its_orders(kind, n):
    rng = np.random.default_rng(n)
    for seed, rate in enumerate((0.0, 0.01, 0.4, 0.5, 0.7, 1.0)):
        keeper, donor, rows = rng.permutation(n), rng.permutation(n), blank_orders(12, n)
        rows[:] = rng.integers(2**16, size=rows.shape)
        rows[:3, :n] = keeper, np.argsort(keeper), donor
        compiled_cross(seeded(seed), CROSSOVERS.index(kind), rate, *rows[:4], n, rows[4:])
        expected = plain.crossover(plain.Draws(seed), kind, rate, keeper.tolist(), donor.tolist())
        assert rows[3, :n].tolist() == expected


@pytest.mark.parametrize("n", [1, 15, 16, 17, 48])
def test_orders_are_the_same_unless_a_place_within_them_differs(n):
    for place in range(n + 16):
        rows = padded_orders([range(n)] * 2, n)
        rows[0, place] = 2**16 - 1
        assert compiled_same(rows[0], rows[1], n) == (place >= n)


@pytest.mark.parametrize("generators", ["asw", "exc"])
@pytest.mark.parametrize("block", [3, 90])
def test_a_walk_with_many_cycles_or_descents_is_the_plain_one(generators, block):
    rng = np.random.default_rng(block)
    x = np.concatenate([start + rng.permutation(block) for start in range(0, 180, block)])
    rows = padded_orders([np.argsort(x), range(180)], 180)
    step_towards(seeded(1), new_memo(180, 1), GENERATORS.index(generators), 0.8, rows, 180)
    expected = plain.mutant(plain.Draws(1), range(180), 0.8, x.tolist(), range(180), generators)
    assert rows[1, :180].tolist() == expected


@pytest.mark.parametrize("longest", [255, 256, 2**16 - 1, 2**16])
@pytest.mark.parametrize("machines", [1, 7, 8, 16, 17, 33])
def test_times_that_just_fit_in_half_a_lane_or_just_do_not(longest, machines):
    rng = np.random.default_rng(machines)
    times = longest - rng.integers(2, size=(9, machines)) * rng.integers(
        longest, size=(9, machines)
    )
    orders = [rng.permutation(9) for _ in range(20)]
    expected = [list(plain.objectives(times.tolist(), order)) for order in orders]
    assert FlowShop(times).evaluate_many(orders).tolist() == expected
