"""The prover of single points, against brute force and the exact 20×5 fronts."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moeadep import FlowShop, InputError, read_instance
from moeadep.flowshop.taillard import generate
from moeadep.solvers import points
from moeadep.solvers.points import prove_point, prove_points
from tests import plain
from tests.solvers.test_exact import oracle

PLENTY = 10**9
SMALL_SHOPS = st.builds(
    lambda n, m, longest, seed: np.random.default_rng(seed).integers(0, longest + 1, (n, m)),
    st.integers(1, 7),
    st.integers(1, 6),
    st.sampled_from([2, 99, 2**24, 2**36]),
    st.integers(0, 999),
)


def front_of(times):
    return plain.brute_force(len(times), lambda order: plain.objectives(times.tolist(), order))


def verdict_by(front, point):
    if point in front:
        return "optimal"
    is_beaten = any(best[0] <= point[0] and best[1] <= point[1] for best in front)
    return "dominated" if is_beaten else "unattainable"


@pytest.fixture
def unaided(monkeypatch):
    """With no known order, the prover has to find each point itself."""
    monkeypatch.setattr(points, "good_front", lambda _: (np.empty((0, 2)), None))


@settings(max_examples=60)
@given(SMALL_SHOPS)
def test_points_on_and_beside_the_front_get_the_verdict_of_brute_force(times):
    front, shop = front_of(times), FlowShop(times)
    for best, step in itertools.product(front, itertools.product((-1, 0, 1), repeat=2)):
        point = [best[0] + step[0], best[1] + step[1]]
        proof = prove_point(shop, *point, PLENTY)
        assert proof.verdict == verdict_by(front, point)
        if proof.verdict != "unattainable":
            found = list(plain.objectives(times.tolist(), proof.order))
            assert found in front and found[0] <= point[0] and found[1] <= point[1]


@pytest.mark.parametrize(("n", "m"), [(1, 1), (2, 3), (7, 1), (8, 4), (7, 10), (7, 20)])
def test_the_whole_front_is_that_of_brute_force(unaided, n, m):
    times = generate(97_531, n, m)
    proved = prove_points(FlowShop(times), PLENTY)
    assert (proved.is_whole, proved.points.tolist()) == (True, front_of(times))
    assert FlowShop(times).evaluate_many(proved.orders).tolist() == front_of(times)


@pytest.mark.parametrize("name", [f"ta{number:03}" for number in range(1, 11)])
def test_no_verdict_contradicts_the_exact_20x5_fronts(name):
    shop, front, verdicts = read_instance(name), oracle(name), []
    for best, step in itertools.product(front, ([0, 0], [-1, 0], [0, -1], [0, 1])):
        point = [best[0] + step[0], best[1] + step[1]]
        verdicts.append(prove_point(shop, *point, max_nodes=30_000).verdict)
        assert verdicts[-1] in ("open", verdict_by(front, point))
    assert set(verdicts) != {"open"}


@pytest.mark.slow
def test_the_20x5_fronts_are_proved_again_as_far_as_the_nodes_reach():
    whole = 0
    for name in (f"ta{number:03}" for number in range(1, 11)):
        proved = prove_points(read_instance(name), 10**7)
        count = None if proved.is_whole else len(proved.points)
        assert proved.points.tolist() == oracle(name)[:count], name
        whole += proved.is_whole
    assert whole > 0


def test_a_point_is_open_until_the_last_node_of_its_proof(monkeypatch):
    shop, point = read_instance("ta011"), (1582, 22121)
    proof = prove_point(shop, *point, PLENTY)
    monkeypatch.setattr(points, "_NODES_A_CALL", 1000)
    again = prove_point(shop, *point, proof.nodes)
    assert (again.verdict, again.nodes) == ("optimal", proof.nodes)
    assert prove_point(shop, *point, proof.nodes - 1) == ("open", proof.nodes - 1, None)


def test_fewer_nodes_prove_the_first_points_and_never_the_whole_front():
    times = generate(97_531, 8, 4)
    front, counts = front_of(times), set()
    for nodes in (1, 10, 30, 100, 300, 1000, 3000, PLENTY):
        proved = prove_points(FlowShop(times), nodes)
        assert proved.points.tolist() == front[: len(proved.points)]
        assert not proved.is_whole or len(proved.points) == len(front)
        counts.add(len(proved.points))
    assert {0, len(front)} < counts


def test_decimal_times_are_exact():
    shop = FlowShop([[0.1, 0.2], [0.2, 0.1]])
    verdicts = [prove_point(shop, 0.4, flowtime, PLENTY).verdict for flowtime in (0.69, 0.7, 0.71)]
    assert verdicts == ["unattainable", "optimal", "dominated"]


def test_a_shop_that_the_bounds_do_not_cover_is_refused():
    with pytest.raises(InputError, match="the variant blocking"):
        prove_point(FlowShop([[1, 2], [2, 1]], variant="blocking"), 4, 7, PLENTY)
