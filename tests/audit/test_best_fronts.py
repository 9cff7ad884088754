"""The best known fronts: how they are published, and the records that they hold."""

import csv
import itertools

import numpy as np
import pytest

from moeadep import InputError, best_known, metrics, read_front, read_instance, solve
from moeadep.analysis.table import read_table
from moeadep.audit import published, rival
from moeadep.audit.best_publishing import publish_best
from moeadep.flowshop.taillard import catalogue
from moeadep.io.writing import front_csv
from moeadep.study.best_known import best_name
from moeadep.study.config_file import read_config_file
from moeadep.study.external.user_code import load_function
from moeadep.study.records import RunResult, RunSet
from moeadep.workflow.studies import load_config, plan_of, published_plan
from tests import plain
from tests.conftest import ROOT, data_file


def test_the_best_known_front_covers_all_published_ones():
    best, shop = best_known("ta051"), read_instance("ta051")
    fronts = [read_front(path).points for path in published.FOLDER.glob("fronts/*/ta051.csv")]
    assert len(fronts) > 5
    assert best.points.tolist() == metrics.nondominated(np.vstack([best.points, *fronts])).tolist()
    assert shop.evaluate_many(best.orders).tolist() == best.points.tolist()
    for name in ("ta120", "../runs", "*"):
        with pytest.raises(InputError, match="no best known front"):
            best_known(name)


def test_further_runs_join_the_best_front_once_and_lose_no_point(tmp_path):
    shop, instance = read_instance("ta011"), published_plan().instances[10]
    old, *new = (solve(shop, seed=seed, generations=30) for seed in (1, 2, 3))
    equal_effort = tmp_path / published.front_name("moeadep", "ta011")
    equal_effort.parent.mkdir(parents=True)
    equal_effort.write_text(before := front_csv(shop.objectives, old.objectives, old.orders))
    for seed, commit in ((0, "a"), (1, "b"), (1, "c")):
        points, orders = new[seed].objectives.tolist(), new[seed].orders.tolist()
        run = RunResult(points, {"algorithm": "memetic", "seed": seed}, seconds=2)
        publish_best(
            [RunSet("more", instance, [run], points, orders)], {"commit": commit}, tmp_path
        )
    union = metrics.nondominated(np.vstack([each.objectives for each in (old, *new)]))
    assert read_front(tmp_path / best_name("ta011")).points.tolist() == union.tolist()
    assert equal_effort.read_text() == before
    searches = csv.DictReader((tmp_path / published.SEARCHES).read_text().splitlines())
    assert [(row["seed"], row["commit"]) for row in searches] == [("0", "a"), ("1", "b")]


def test_points_without_job_orders_cannot_join(tmp_path):
    unverified = RunSet("theirs", published_plan().instances[0], [], [[1, 1]], None)
    with pytest.raises(InputError, match="theirs on ta001 cannot join"):
        publish_best([unverified], {"commit": "c"}, tmp_path)


def test_each_record_is_given_by_its_order_and_none_is_left_out():
    records = read_table(published.FOLDER / "tables" / "records.csv").to_dict("records")
    for row in records:
        order = [int(job) - 1 for job in row["order"].split()]
        times = read_instance(row["instance"]).times.tolist()
        assert sorted(order) == list(range(len(times)))
        values = dict(zip(("makespan", "flowtime"), plain.objectives(times, order), strict=True))
        tabled = getattr(catalogue()[row["instance"]], f"best_{row['objective']}")
        assert values[row["objective"]] == row["value"] < row["beats"] == tabled
    below = 0
    for name in rival.INSTANCES:
        ends = read_front(published.FOLDER / best_name(name)).points.min(axis=0)
        below += (ends < [catalogue()[name].best_makespan, catalogue()[name].best_flowtime]).sum()
    assert len(records) == below > 0


def test_each_point_of_the_rival_is_matched_or_dominated():
    for name, theirs in rival.read_archive(data_file(rival.FILE).read_bytes()).items():
        ours = read_front(published.FOLDER / best_name(name)).points
        assert all((ours <= point).all(axis=1).any() for point in theirs), name


@pytest.mark.slow
def test_the_plan_for_further_runs_has_searches_that_lose_no_point(monkeypatch):
    monkeypatch.chdir(ROOT)
    plan = plan_of(load_config(read_config_file(ROOT / "config" / "best-fronts.yaml")))
    shop, best = read_instance("ta002"), best_known("ta002")
    for name in ("makespan_walks", "makespan_beams", "flowtime_beams"):
        search = load_function(plan.runs[name][0].series.algorithm.python)(shop, 1, None)
        orders = list(itertools.islice(search, len(best.points)))
        assert shop.evaluate_many(orders).tolist() == best.points.tolist()  # it is the exact one
