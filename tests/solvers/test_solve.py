import numpy as np
import pytest

import moeadep
from moeadep import FlowShop, InputError, read_instance, solve
from moeadep.flowshop.taillard import generate
from moeadep.solvers.registry import ALGORITHMS, KNOWN, setting_for
from tests import plain


def same(one, other):
    return np.array_equal(one.objectives, other.objectives) and np.array_equal(
        one.orders, other.orders
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(("n", "m"), [(1, 1), (1, 3), (2, 2), (3, 1), (3, 3), (6, 4)])
def test_tiny_shops_are_solved_to_the_exact_front(algorithm, n, m):
    times = generate(192_837_465, n, m).tolist()
    result = solve(FlowShop(times), algorithm, generations=300, runs=3)
    assert result.objectives.tolist() == plain.brute_force(
        n, lambda order: plain.objectives(times, order)
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_seed_gives_one_true_front_whatever_the_cores(algorithm):
    shop = read_instance("ta041")
    one, two, other = (
        solve(shop, algorithm, seed=seed, generations=400, runs=3, cores=cores)
        for seed, cores in ((1, 1), (1, 2), (9, 1))
    )
    assert same(one, two)
    assert not same(one, other)
    values = [plain.objectives(shop.times.tolist(), order) for order in one.orders]
    assert one.objectives.tolist() == plain.pareto(values) == list(map(list, values))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_times_of_zero_are_no_trouble(algorithm):
    assert solve(FlowShop(np.zeros((5, 3))), algorithm, generations=200).objectives.tolist() == [
        [0, 0]
    ]


def test_the_single_runs_are_those_of_their_seeds():
    shop = FlowShop(generate(97_531, 15, 4) / 4)
    result = solve(shop, seed=4, runs=3, cores=2, generations=30)
    assert [run.seed for run in result.runs] == [4, 5, 6]
    assert all(same(run, solve(shop, seed=run.seed, generations=30)) for run in result.runs)
    assert moeadep.Result(result.objectives, result.orders, 30).runs == ()


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("copies", [1, 40])
def test_the_result_covers_each_initial_order(algorithm, copies):
    shop = read_instance("ta021")
    good = solve(shop, generations=2000)
    assert len(good.orders) > 5
    result = solve(shop, algorithm, generations=0, initial=np.repeat(good.orders, copies, axis=0))
    for front in result, *result.runs:
        assert all(any(plain.covers(p, q) for p in front.objectives) for q in good.objectives)
        assert front.objectives.tolist() == [shop.evaluate(o).tolist() for o in front.orders]


@pytest.mark.parametrize("algorithm", [name for name in KNOWN if KNOWN[name].has_population])
def test_initial_orders_enter_the_first_population(algorithm):
    orders = np.array([np.roll(np.arange(20), shift) for shift in range(5)])
    search = KNOWN[algorithm].start(read_instance("ta001"), setting_for(algorithm, {}), 1, orders)
    assert all(o in search.state.population.orders[:, :20].tolist() for o in orders.tolist())


def test_initial_takes_one_order_or_none():
    shop, order = read_instance("ta011"), list(range(20))
    assert same(*(solve(shop, generations=9, initial=given) for given in (order, [order])))
    assert same(*(solve(shop, generations=9, initial=given) for given in ([], None)))


def test_runs_take_consecutive_seeds():
    shop = read_instance("ta011")
    singles = [solve(shop, seed=seed, generations=50).objectives for seed in (4, 5)]
    assert solve(shop, seed=4, runs=2, generations=50).objectives.tolist() == plain.pareto(
        np.vstack(singles)
    )


@pytest.mark.parametrize("algorithm", ["moeadep", "memetic"])
@pytest.mark.parametrize("cores", [1, 2])
def test_a_timed_run_is_repeated_by_its_generations(algorithm, cores):
    shop = read_instance("ta051")
    timed = solve(shop, algorithm, seconds=0.2, runs=2, cores=cores)
    assert same(timed, solve(shop, algorithm, generations=timed.generations, runs=2))


@pytest.mark.parametrize(
    "names",
    [("makespan", "tardiness"), ("tardiness", "flowtime"), ("makespan", "flowtime", "tardiness")],
)
def test_tardiness_joins_in_any_combination(names):
    times, due = generate(31_415_926, 6, 3).tolist(), [90, 200, 150, 310, 260, 120]
    columns = [("makespan", "flowtime", "tardiness").index(name) for name in names]
    expected = plain.brute_force(
        6, lambda order: [plain.objectives(times, order, due)[k] for k in columns]
    )
    assert (
        solve(
            FlowShop(times, due_dates=due), objectives=names, generations=300, runs=3
        ).objectives.tolist()
        == expected
    )


def test_ctrl_c_carries_the_best_front_so_far():
    def interrupt(share):
        if share > 0:
            raise KeyboardInterrupt

    shop = read_instance("ta021")
    with pytest.raises(KeyboardInterrupt) as stopped:
        solve(shop, generations=10**9, progress=interrupt)
    assert same(stopped.value.result, solve(shop, generations=stopped.value.result.generations))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"neighbours": 101}, "T cannot exceed the population N"),
        ({"neighbours": 2}, "three parents"),
        ({"population": 3, "neighbours": 3}, "three parents"),
        ({"q": 1.5}, "q must be"),
        ({"pm": float("nan")}, "pm must be"),
        ({"crosover": "obx"}, "Did you mean 'crossover'"),
        ({"algorithm": "spea2"}, "algorithm must be one of"),
        ({"algorithm": "adaptive", "generators": "asw"}, "adaptive has no parameter generators"),
        ({"generations": -1}, "generations"),
        ({"generations": 1, "seconds": 1}, "not both"),
        ({"evaluations": 500, "seconds": 1}, "not both"),
        ({"evaluations": 199}, "two populations take 200"),
        ({"callback": 5}, "callback must be a function"),
        ({"callback": print, "runs": 101}, "runs must be a whole number from 1 to 100"),
        ({"initial": [range(1, 21)]}, r"initial\[0\] must hold each of 0 to 19"),
        ({"initial": "front.csv"}, "initial must be a list"),
        ({"max_points": 5}, "max_points"),
        ({"runs": 0}, "runs"),
        ({"cores": 0}, "cores"),
        ({"seed": -1}, "seed"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(InputError, match=message):
        solve(read_instance("ta001"), **options)


def test_the_public_names_exist():
    assert all(getattr(moeadep, name) for name in moeadep.__all__)
