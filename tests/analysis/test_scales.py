"""Fixed scales give the same numbers whoever else runs, and fit only their own instances."""

import dataclasses
import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from moeadep.analysis.indicators import measure_runs
from moeadep.analysis.results import Results, Scale
from moeadep.errors import InputError
from moeadep.study.config import StudyConfig
from moeadep.study.records import Instance, RunResult, RunSet
from moeadep.study.scales import Bounds, read_scales
from moeadep.workflow.checks import check
from moeadep.workflow.studies import load_config, plan_of

INSTANCES = [
    Instance("=Süd; 1", 5, 0, "a", ("length", "-cost"), False),
    Instance("#2", 5, 0, "b", ("x", "y", "z"), False),
]


def sets(name, seed, spread=1.0):
    rng = np.random.default_rng(seed)
    for instance in INSTANCES:
        points = (spread * rng.normal(size=(6, len(instance.objectives)))).tolist()
        yield RunSet(name, instance, [RunResult(points)], points, None)


def config(**keys):
    return StudyConfig(study="benchmark", **keys)


@pytest.fixture
def first(tmp_path):
    results = Results([*sets("A", 1), *sets("B", 2)], config())
    results.write_scales(tmp_path)
    return results


@pytest.fixture
def fixed(first, tmp_path):
    return config(scales=str(tmp_path / "scales.csv"))


def test_another_algorithm_changes_no_number_and_no_scale(first, fixed, tmp_path):
    more = [*sets("A", 1), *sets("B", 2), *sets("C", 3, spread=9)]
    before = measure_runs(first)
    assert measure_runs(Results(more, fixed))[:4].equals(before)
    assert not measure_runs(Results(more, config()))[:4].equals(before)
    Results(more, fixed).write_scales(tmp_path / "again")
    for name in ("scales.csv", "reference-sets.csv"):
        assert (tmp_path / "again" / name).read_bytes() == (tmp_path / name).read_bytes()


@given(
    st.integers(2, 4).flatmap(
        lambda k: st.tuples(
            arrays(np.float64, (4, k), elements=st.integers(-2, 6)),
            arrays(np.float64, (3, k), elements=st.integers(0, 3)),
        )
    )
)
def test_points_outside_the_bounds_against_brute_force(fronts):
    points, best = fronts
    k = points.shape[1]
    found = Scale(Bounds([0] * k, [3] * k, best.tolist()), 4 / 3).indicators(points)
    cells = np.array(list(itertools.product(range(-2, 4), repeat=k)))
    covered = (points[:, None] <= cells).all(axis=2).any(axis=0).sum()
    gaps = (points[:, None] - best) / 3
    assert found == pytest.approx(
        {
            "hypervolume": covered / 3**k,
            "epsilon": gaps.max(axis=2).min(axis=0).max(),
            "igd_plus": np.linalg.norm(gaps.clip(0), axis=2).min(axis=0).mean(),
        }
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"name": "other"}, "has no scale for other"),
        ({"identity": "c"}, "differs from this study's"),
        ({"objectives": ("length", "time")}, "has the objectives length, -cost"),
    ],
)
def test_another_instance_is_refused(fixed, change, message):
    with pytest.raises(InputError, match=message):
        read_scales(fixed, [dataclasses.replace(INSTANCES[0], **change)])


def test_another_reference_point_is_refused(fixed):
    with pytest.raises(InputError, match=r"reference point 1\.01, and this study has 1\.2"):
        read_scales(fixed.model_copy(update={"reference_point": 1.2}), INSTANCES)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_spreadsheets_file_gives_the_same_scales(fixed, tmp_path, encoding):
    before = read_scales(fixed, INSTANCES)
    for path in tmp_path.glob("*.csv"):
        header, *rows = path.read_text(encoding="utf-8").splitlines()
        cells = [line.replace(".", "\0").split(",") for line in [header, *reversed(rows)]]
        lines = [";".join(f'"{cell}"' for cell in row).replace("\0", ",") for row in cells]
        path.write_bytes("\r\n".join([*lines, ";;;", ""]).encode(encoding))
    assert read_scales(fixed, INSTANCES) == before


def test_a_rounded_bound_is_refused_unless_its_checksum_is_emptied(first, fixed, tmp_path):
    path, low = tmp_path / "scales.csv", first.scale(INSTANCES[0]).bounds.low[0]
    path.write_text(text := path.read_text("utf-8").replace(repr(low), f"{low:.9f}"), "utf-8")
    with pytest.raises(InputError, match="may have rounded"):
        read_scales(fixed, INSTANCES)
    path.write_text(text.replace(text.splitlines()[1].split(",")[-1], ""), "utf-8")
    assert read_scales(fixed, INSTANCES)[INSTANCES[0]].low[0] == round(low, 9)


def test_a_missing_or_cut_file_of_reference_sets_is_refused(fixed, tmp_path):
    path = tmp_path / "reference-sets.csv"
    path.write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:-1]))
    with pytest.raises(InputError, match="#2"):
        read_scales(fixed, INSTANCES)
    path.unlink()
    with pytest.raises(InputError, match="copy both"):
        read_scales(fixed, INSTANCES)


def test_a_study_never_writes_over_the_reference_sets_of_renamed_scales(tmp_path):
    keys = {"study": "league", "instances": ["ta001"], "scales": str(tmp_path / "old.csv")}
    with pytest.raises(InputError, match=r"reference-sets\.csv as an input"):
        check(plan_of(load_config(keys)), tmp_path)
