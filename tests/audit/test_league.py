"""Publishing a league, and the one in reports/published/benchmark/."""

import numpy as np
import pandas as pd
import pytest

from moeadep import best_known, load_study, read_instance
from moeadep.analysis.results import Scale
from moeadep.analysis.table import read_table
from moeadep.audit import league, published
from moeadep.errors import InputError
from moeadep.study.records import RunResult
from moeadep.study.scales import read_scales
from moeadep.study.store import Store
from moeadep.workflow.studies import load_config, plan_of

FOLDER = published.FOLDER / "benchmark"
ORIGIN = {"commit": "c", "versions": {}}


@pytest.fixture
def made(tmp_path, monkeypatch):
    """A league in which the second run of `ripg` has a point that the best front lacks."""
    keys = {"study": "league", "instances": ["ta002"], "runs": 2, "algorithms": ["ripg", "nsga2"]}
    plan, store, shop = (
        plan_of(load_config(keys)),
        Store(tmp_path / "store"),
        read_instance("ta002"),
    )
    best = best_known("ta002")
    for name, runs in plan.runs.items():
        for run in runs:
            order = best.orders[0].tolist() if (name, run.seed) == ("ripg", 2) else list(range(20))
            points = shop.evaluate_many([order]).tolist()
            store.save(run, RunResult(points, run.recipe, [order], seconds=0.2, cpu="one"))
    without_first = type(best)(
        **vars(best) | {"points": best.points[1:], "orders": best.orders[1:]}
    )
    monkeypatch.setattr("moeadep.analysis.results.best_known", lambda _: without_first)
    monkeypatch.setattr(league, "benchmark_figures", lambda _: [])
    (tmp_path / "out" / "benchmark").mkdir(parents=True)
    (tmp_path / "out" / "benchmark" / "old.csv").touch()
    return plan, store, ORIGIN, tmp_path / "out"


def test_a_league_replaces_the_old_one_and_its_new_points_join_the_best(made):
    league.publish_league(*made)
    out = made[-1]
    assert len(load_study(out / "benchmark").runs) == 4
    assert not (out / "benchmark" / "old.csv").exists()
    best = read_table(out / "best" / "ta002.csv")[["makespan", "flowtime"]]
    assert best.iloc[0].tolist() == best_known("ta002").points[0].tolist()
    searches = read_table(out / published.SEARCHES)[["algorithm", "seed", "commit"]]
    assert searches.to_numpy().tolist() == [["ripg", 2, "c"]]
    caption = (out / "benchmark" / "tables" / "summary.tex").read_text("utf-8").splitlines()[0]
    assert "ripg and nsga2 are our own implementations" in caption


@pytest.mark.parametrize("fault", ["limit is 0.001 MB", "lacks 1 of", "several proc", "not give"])
def test_a_faulty_league_changes_nothing(made, monkeypatch, fault):
    plan, store, _, out = made
    run = plan.runs["nsga2"][0]
    stored = vars(store.load(run))
    if fault == "lacks 1 of":
        store.locate(run).unlink()
    elif fault == "several proc":
        store.save(run, RunResult(**stored | {"cpu": "two"}))
    elif fault == "not give":
        store.save(run, RunResult(**stored | {"points": [[1.0, 1.0]]}))
    else:
        monkeypatch.setattr(league, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match=fault):
        league.publish_league(*made)
    assert [path.name for path in out.rglob("*.*")] == ["old.csv"]


def test_the_published_league_has_the_planned_runs_within_its_size():
    plan, runs = plan_of(load_config({"study": "league"})), load_study(FOLDER).runs
    planned = [(name, run.instance.name, run.seed) for name in plan.runs for run in plan.runs[name]]
    assert list(runs[["algorithm", "instance", "seed"]].itertuples(False, None)) == planned
    assert runs["cpu"].nunique() == 1
    assert sum(path.stat().st_size for path in FOLDER.rglob("*.*")) <= 15e6


def test_the_published_leagues_tables_follow_from_its_points_and_scales():
    plan, study = plan_of(load_config({"study": "league", "scales": "league"})), load_study(FOLDER)
    fixed = read_scales(plan.config, plan.instances)
    scales = {instance.name: Scale(bounds, 1.01) for instance, bounds in fixed.items()}
    values = study.points[["makespan", "flowtime"]].to_numpy()
    runs = study.points.groupby(["algorithm", "instance", "seed"]).indices
    measured = pd.DataFrame(
        {"algorithm": algorithm, "instance": name} | scales[name].indicators(values[rows])
        for (algorithm, name, _), rows in runs.items()
    )
    for indicator in ("hypervolume", "epsilon", "igd_plus"):
        table = pd.read_csv(FOLDER / "tables" / f"{indicator}.csv", index_col="instance")
        means = measured.pivot_table(indicator, "instance", "algorithm")[table.columns]
        assert np.allclose(table, means, rtol=0, atol=1e-8)


def test_no_point_of_the_published_league_beats_a_best_known_front():
    for name, rows in load_study(FOLDER).points.groupby("instance"):
        points = rows[["makespan", "flowtime"]].to_numpy()
        assert (best_known(name).points[:, None] <= points).all(axis=2).any(axis=0).all(), name
