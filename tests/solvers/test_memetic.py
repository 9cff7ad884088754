import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moeadep import FlowShop, InputError, Problem, read_instance, solve
from moeadep.flowshop.taillard import generate
from moeadep.jit.arrays import blank_orders
from moeadep.metrics import c_metric
from moeadep.solvers.memetic import flowtime_beam, insertion, makespan_beam, staircase
from moeadep.solvers.memetic.search import SHARES, Memetic
from tests import plain
from tests.solvers.test_exact import oracle


def finished(generator):
    try:
        while True:
            next(generator)
    except StopIteration as stop:
        return stop.value


@settings(max_examples=40)
@given(
    st.integers(1, 50), st.integers(1, 8), st.sampled_from([99, 10**5, 2**36]), st.integers(0, 999)
)
def test_insertion_lanes_agree_with_plain_python(n, m, longest, seed):
    rng = np.random.default_rng(seed)
    times, row = rng.integers(0, longest, (n, m)), blank_orders(1, n)[0]
    row[:n] = jobs = rng.permutation(n).tolist()
    draft = insertion.new_draft(times)
    insertion.begin(draft, row)
    for _ in range(3):
        origin, destination, first = rng.integers(n, size=3)
        job = insertion.remove(draft, origin)
        assert job == jobs.pop(origin)
        insertion.try_places(draft, job, first, n - 1)
        for place in range(first, n):
            expected = plain.objectives(times.tolist(), [*jobs[:place], job, *jobs[place:]])
            assert (draft.makespans[place], draft.flowtimes[place]) == expected
        insertion.insert(draft, job, destination)
        jobs.insert(destination, job)


@given(st.lists(st.tuples(st.integers(0, 30), st.integers(0, 30)), min_size=1, max_size=80))
def test_the_staircase_keeps_the_first_order_of_each_best_point(points):
    stairs, orders = staircase.new_staircase(1), blank_orders(len(points), 1)
    orders[:, 0] = range(len(points))
    staircase.add_all(stairs, np.array(points, float), orders, 1)
    size, front = stairs.size[0], plain.pareto(points)
    assert np.column_stack([stairs.makespans, stairs.flowtimes])[:size].tolist() == front
    assert stairs.orders[stairs.rows[:size], 0].tolist() == [
        points.index(tuple(point)) for point in front
    ]


def test_a_full_staircase_keeps_its_ends():
    count, stairs = staircase.CAPACITY + 500, staircase.new_staircase(1)
    makespans = np.random.default_rng(1).permutation(count)
    staircase.add_all(
        stairs, np.column_stack([makespans, -makespans]).astype(float), blank_orders(count, 1), 1
    )
    assert (stairs.size[0], stairs.makespans[0], stairs.makespans[-1]) == (
        staircase.CAPACITY,
        0,
        count - 1,
    )
    assert (np.diff(stairs.makespans) > 0).all()


@pytest.mark.parametrize("seed", [11_111, 2_222_222, 333_333_333])
def test_beams_that_are_wide_enough_find_the_optima(seed):
    times = generate(seed, 7, 4)
    best = np.min(
        plain.brute_force(7, lambda order: plain.objectives(times.tolist(), order)), axis=0
    )
    short = finished(makespan_beam.search(times, 5040, best[0] + 1, 0.1))
    assert {plain.objectives(times.tolist(), order)[0] for order in short} == {best[0]}
    assert finished(makespan_beam.search(times, 5041, best[0], 0.1)) is None
    quick = finished(
        flowtime_beam.search(times, np.arange(7), range(7), 500, flowtime_beam.Guide(1, 0.8))
    )
    assert min(plain.objectives(times.tolist(), order)[1] for order in quick) == best[1]


def test_rebuilding_changes_only_its_stretch():
    order = np.array([5, 3, 8, 0, 2, 7, 1, 6, 4])
    guide = flowtime_beam.Guide(1, 0.8, goal=600, penalty=5, thrift=0.5)
    rebuilt = finished(flowtime_beam.search(generate(777, 9, 3), order, range(2, 6), 100, guide))
    assert len(np.unique(rebuilt, axis=0)) == 24
    assert (np.delete(rebuilt, range(2, 6), axis=1) == np.delete(order, range(2, 6))).all()


@pytest.mark.parametrize("part", SHARES)
def test_each_part_improves_on_the_opening_with_true_points(part):
    shop = FlowShop(generate(13_243_546, 60, 6))
    search = Memetic(shop, None, 1)
    finished(search.opening)
    opening = search.front()[0].tolist()
    for _ in zip(range(400), search.running[part], strict=False):
        pass
    points, orders = search.front()
    assert points.tolist() != opening
    assert points.tolist() == [shop.evaluate(order).tolist() for order in orders]


def test_it_finds_an_exact_front_and_beats_moeadep():
    assert solve(read_instance("ta002"), "memetic", runs=6).objectives.tolist() == oracle("ta002")
    shop = FlowShop(generate(19_283_746, 80, 10))
    ours, papers = (
        solve(shop, name, generations=5000).objectives for name in ("memetic", "moeadep")
    )
    assert c_metric(ours, papers) == 1


@pytest.mark.parametrize(
    ("n", "m", "factor"), [(800, 60, 1), (30, 5, 10**4), (30, 5, 10**9), (30, 5, 0.25)]
)
def test_large_shops_and_wide_times_give_true_points(n, m, factor):
    shop = FlowShop(generate(56_473_829, n, m) * factor)
    result = solve(shop, "memetic", generations=1500)
    assert (result.objectives[0] < 0.97 * shop.evaluate(range(n))).all()
    assert result.objectives.tolist() == [shop.evaluate(order).tolist() for order in result.orders]


def test_the_objectives_may_come_in_either_order():
    usual, swapped = (
        solve(read_instance("ta011"), "memetic", generations=500, objectives=names)
        for names in (None, ("flowtime", "makespan"))
    )
    assert swapped.objectives.tolist() == usual.objectives[::-1, ::-1].tolist()


@pytest.mark.parametrize(
    "problem",
    [
        Problem(3, ("a", "b"), lambda order: order[:2]),
        FlowShop([[1]], due_dates=[1], objectives=("makespan", "tardiness")),
    ],
)
def test_what_it_cannot_serve_is_sent_to_another_algorithm(problem):
    with pytest.raises(InputError, match="use the algorithm moeadep"):
        solve(problem, "memetic")
