import csv
import itertools
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moeadep import FlowShop, read_instance
from moeadep.errors import TooLargeError
from moeadep.flowshop.taillard import generate
from moeadep.solvers import exact
from tests import plain


def oracle(name):
    with Path(__file__).with_name("exact-20x5.csv").open() as file:
        return [
            [int(row["makespan"]), int(row["flowtime"])]
            for row in csv.DictReader(file)
            if row["instance"] == name
        ]


def front_of_all_orders(times):
    """`plain.objectives` on all orders at once, since nine jobs have 362,880."""
    times, orders = np.array(times), np.array(list(itertools.permutations(range(len(times)))))
    free, flowtimes = np.zeros((times.shape[1], len(orders)), np.int64), 0
    for jobs in orders.T:
        for i in range(len(free)):
            free[i] = np.maximum(free[i], free[i - 1] if i else 0) + times[jobs, i]
        flowtimes = flowtimes + free[-1]
    return plain.pareto([(end, flowtimes[free[-1] == end].min()) for end in np.unique(free[-1])])


def check_against_brute_force(times):
    """From one poor known order, so that the dynamic programme has to find the front itself."""
    n = len(times)
    points, orders = exact.prove(FlowShop(times), np.arange(n)[np.newaxis], gigabytes=1)
    assert points.tolist() == front_of_all_orders(times)
    assert points.tolist() == [list(plain.objectives(times, order)) for order in orders]


@settings(max_examples=60)
@given(st.integers(1, 7), st.integers(1, 6), st.sampled_from([2, 99, 2**36]), st.integers(0, 999))
def test_small_shops_agree_with_brute_force(n, m, longest, seed):
    check_against_brute_force(np.random.default_rng(seed).integers(0, longest + 1, (n, m)).tolist())


@pytest.mark.parametrize(("n", "m"), [(8, 10), (9, 4)])
def test_brute_force_agrees_even_when_batches_overflow(monkeypatch, n, m):
    monkeypatch.setattr(exact, "_BATCH", 4)
    check_against_brute_force(generate(97_531, n, m).tolist())


@pytest.mark.parametrize(
    "name",
    ["ta002", *(pytest.param(f"ta{at:03}", marks=pytest.mark.slow) for at in (1, *range(3, 11)))],
)
def test_the_20x5_fronts_are_the_known_ones(name):
    shop = read_instance(name)
    points, orders = exact.exact_front(shop)
    assert points.tolist() == oracle(name) == [shop.evaluate(order).tolist() for order in orders]


@pytest.mark.parametrize(
    ("name", "message"), [("ta011", "more than 0.5 GB"), ("ta031", "too many")]
)
def test_it_gives_up_beyond_its_budget(name, message):
    with pytest.raises(TooLargeError, match=message):
        exact.exact_front(read_instance(name), gigabytes=0.5)
