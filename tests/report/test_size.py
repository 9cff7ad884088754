"""The page stays small, and says what it leaves out for that."""

import base64
import json
import zlib

import numpy as np
import pytest

from moeadep import FlowShop
from moeadep.analysis.results import Results
from moeadep.analysis.table import Table, count
from moeadep.report import explorer
from moeadep.report.contents import Benchmark
from moeadep.study.config import StudyConfig
from moeadep.study.records import RunResult, RunSet, View
from tests.report import studies


def with_setups(name, jobs, machines, seed=1):
    rng = np.random.default_rng(seed)
    setups = rng.integers(1, 99, (machines, jobs, jobs))
    return studies.shop_data(
        name, FlowShop(rng.integers(1, 99, (jobs, machines)), setup_times=setups)
    )


def long_front(data, size):
    rng = np.random.default_rng(size)
    points = [[float(at), float(size - at)] for at in range(size)]
    return points, [rng.permutation(data.instance.jobs).tolist() for _ in points]


def unpacked(packed):
    return {
        name: json.loads(zlib.decompress(base64.b64decode(text)))
        for name, text in packed.data["instances"]
    }


LARGE = with_setups("large", 60, 5)


def pack(room):
    sizes = [(with_setups("small", 5, 2), 4), (LARGE, 400)]
    sets = [RunSet("a", data.instance, [], *long_front(data, size)) for data, size in sizes]
    results = Results(sets, StudyConfig(study="benchmark"))
    contents = Benchmark(results, View("", "", [], []), None)
    return explorer.pack(contents, {data.instance.name: data for data, _ in sizes}, room)


def test_with_room_nothing_is_left_out():
    packed = pack(10**7)
    assert (packed.shortened, packed.left_out) == ([], [])
    (front,) = unpacked(packed)["large"]["fronts"]
    assert (front["values"], front["orders"]) == long_front(LARGE, 400)


@pytest.mark.parametrize(
    ("room", "said"), [(50_000, "job orders of each front"), (2500, "no processing times")]
)
def test_the_largest_instance_gives_way_and_says_how(room, said):
    packed = pack(room)
    assert sum(len(text) for _, text in packed.data["instances"]) <= room
    assert (packed.shortened, packed.left_out) == (["large"], [])
    large, small = unpacked(packed)["large"], unpacked(packed)["small"]
    assert said in large["note"]
    assert not small["note"]
    (front,), (points, orders) = large["fronts"], long_front(LARGE, 400)
    kept = dict(zip(front["numbers"], front["orders"], strict=True))
    assert front["values"] == [points[number - 1] for number in kept]
    assert all(order in (None, orders[number - 1]) for number, order in kept.items())
    assert all(kept[number] for number in (1, front["knee"], 400))


def test_an_instance_that_cannot_fit_is_named():
    assert pack(0).left_out == ["small", "large"]


def test_a_very_long_table_is_cut_in_its_download_too():
    rows = [{"x": number} for number in range(20_000)]
    table = Table("long", "", [count("x", "X")], rows).fitting_a_page()
    assert len(table.rows) == len(table.shown_csv().splitlines()) - 1 == table.html().count("<td")
    assert 5000 < len(table.rows) < 20_000


@pytest.mark.slow
def test_300_shops_with_setup_tables_stay_under_10_mb(tmp_path):
    datas = [with_setups(f"shop {number}", 50, 10, number) for number in range(300)]
    sets = []
    for name in ("a", "b"):
        for data in datas:
            points, orders = long_front(data, 40 + len(sets) % 7)
            sets.append(RunSet(name, data.instance, [RunResult(points)], points, orders))
    study = studies.reported(tmp_path, datas, sets)
    assert 5_000_000 < study.page.stat().st_size < 10_000_000
    assert "it leaves out some job orders" in study.text
    assert study.page.read_text(encoding="utf-8").count("<option") == 300
