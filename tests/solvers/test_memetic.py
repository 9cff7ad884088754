import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moeadep import FlowShop, read_instance, solve
from moeadep.flowshop.taillard import generate
from moeadep.jit.arrays import blank_orders
from moeadep.metrics import c_metric
from moeadep.solvers import archive
from moeadep.solvers.insertion import plain as insertion
from moeadep.solvers.memetic import flowtime_beam, makespan_beam
from moeadep.solvers.memetic.search import Memetic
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
    schedule = insertion.new_schedule(times)
    insertion.begin(schedule, row)
    for _ in range(3):
        origin, destination, first = rng.integers(n, size=3)
        job = insertion.remove(schedule, origin)
        assert job == jobs.pop(origin)
        insertion.try_places(schedule, job, first, n - 1)
        for place in range(first, n):
            expected = plain.objectives(times.tolist(), [*jobs[:place], job, *jobs[place:]])
            assert (schedule.makespans[place], schedule.flowtimes[place]) == expected
        insertion.insert(schedule, job, destination)
        jobs.insert(destination, job)


@given(st.integers(2, 4), st.integers(1, 80), st.integers(0, 999))
def test_the_archive_keeps_the_first_order_of_each_best_point(k, count, seed):
    points = np.random.default_rng(seed).integers(-5, 10, (count, k)).tolist()
    kept, orders = archive.new_archive(1, k), blank_orders(count, 1)
    orders[:, 0] = range(count)
    archive.add_all(kept, np.array(points, float), orders, 1)
    found = archive.points_of(kept).tolist()
    assert sorted(found) == plain.pareto(points)
    assert found == sorted(found, key=lambda point: point[0])
    assert [archive.order_of(kept, row, 1)[0] for row in range(len(found))] == [
        points.index(point) for point in found
    ]


def test_a_full_archive_keeps_its_ends():
    count, kept = archive.CAPACITY + 500, archive.new_archive(1, 2)
    firsts = np.random.default_rng(1).permutation(count)
    points = np.column_stack([firsts, -firsts]).astype(float)
    archive.add_all(kept, points, blank_orders(count, 1), 1)
    firsts = archive.points_of(kept)[:, 0]
    assert (len(firsts), firsts[0], firsts[-1]) == (archive.CAPACITY, 0, count - 1)
    assert (np.diff(firsts) > 0).all()


def test_a_full_archive_keeps_the_best_of_each_of_many_objectives():
    points, kept = (
        np.random.default_rng(1).dirichlet(np.ones(4), 900),
        archive.new_archive(1, 4, 30),
    )
    archive.add_all(kept, points, blank_orders(900, 1), 1)
    assert len(archive.points_of(kept)) == 30
    assert archive.points_of(kept).min(axis=0).tolist() == points.min(axis=0).tolist()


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
        flowtime_beam.search(
            times, np.arange(7), range(7), 500, flowtime_beam.FlowtimeGuide(1, 0.8)
        )
    )
    assert min(plain.objectives(times.tolist(), order)[1] for order in quick) == best[1]


def test_rebuilding_changes_only_its_stretch():
    order = np.array([5, 3, 8, 0, 2, 7, 1, 6, 4])
    guide = flowtime_beam.FlowtimeGuide(1, 0.8, goal=600, penalty=5, slack_reserve=0.5)
    rebuilt = finished(flowtime_beam.search(generate(777, 9, 3), order, range(2, 6), 100, guide))
    assert len(np.unique(rebuilt, axis=0)) == 24
    assert (np.delete(rebuilt, range(2, 6), axis=1) == np.delete(order, range(2, 6))).all()


@pytest.mark.parametrize("part", ["makespan_beams", "rebuilding", "iterated_greedy"])
def test_each_part_improves_on_the_opening_with_true_points(part):
    shop = FlowShop(generate(13_243_546, 60, 6))
    search = Memetic(shop, None, 1)
    finished(search.opening)
    opening = search.front()[0].tolist()
    for _ in zip(range(400), search.parts[part].search, strict=False):
        pass
    points, orders = search.front()
    assert points.tolist() != opening
    assert points.tolist() == [shop.evaluate(order).tolist() for order in orders]


def test_it_finds_an_exact_front_and_beats_moeadep():
    def is_exact(result):
        return result.objectives.tolist() == oracle("ta002")

    assert is_exact(solve(read_instance("ta002"), "memetic", runs=6, callback=is_exact))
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


def test_it_starts_from_the_given_orders():
    shop = read_instance("ta021")
    known = solve(shop, "memetic", generations=2000)
    search = Memetic(shop, None, seed=2, initial=known.orders)
    assert search.front()[0].tolist() == known.objectives.tolist()
