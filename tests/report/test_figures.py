"""What the benchmark's figures compute, against counting by hand."""

import numpy as np
import pytest

from moeadep.analysis.results import Scale
from moeadep.audit import plots
from moeadep.audit.proof import verdicts
from moeadep.io.names import slug
from moeadep.plots import charts
from moeadep.plots.fronts import attainment_difference, attainment_rectangles
from moeadep.plots.looks import LOOKS
from moeadep.report.contents import anytime_curve
from moeadep.report.figures import Drawing, write_figures
from moeadep.study.records import Checkpoint, RunResult
from tests.report.studies import SHOP

pytestmark = pytest.mark.xdist_group("browsers")


@pytest.mark.parametrize("seed", range(48))
def test_the_attainment_difference_is_the_difference_of_the_shares_of_runs(seed):
    rng = np.random.default_rng(seed)
    one, other = (
        [
            rng.integers(0, 2 + seed % 8, (rng.integers(1, 6), 2 + seed % 2)).astype(float)
            for _ in range(runs)
        ]
        for runs in [rng.integers(1, 8)] * 2
    )
    rectangles = attainment_rectangles(one, other)
    for place in np.ndindex(10, 10):
        goal = np.add(place, 0.5)
        shares = [
            np.mean([(run[:, :2] <= goal).all(axis=1).any() for run in runs])
            for runs in (one, other)
        ]
        inside = ((rectangles[:, :2] < goal) & (goal < rectangles[:, 2:4])).all(axis=1)
        drawn = rectangles[inside, 4] if inside.any() else 0
        assert drawn == pytest.approx(shares[0] - shares[1])


def test_two_algorithms_with_the_same_front_in_every_run_have_an_empty_difference():
    runs = [np.array([[3.0, 4.0], [5, 1]])] * 2
    assert not attainment_rectangles(runs, runs)[:, 4].any()
    assert attainment_difference("", ["a", "b"], {"one": runs, "other": runs}).axes


def test_an_anytime_curve_starts_when_all_runs_have_reported_and_never_looks_ahead():
    def run(*steps):
        return RunResult([], trace=[Checkpoint([[value, 0]], seconds=at) for at, value in steps])

    scale = Scale.over([[[0, 0], [1, 1]]], reference_point=1)
    runs = [run((0.1, 1), (2, 0.5), (9, 0)), run((1, 0.5), (4, 0))]
    moments, volumes = anytime_curve(runs, scale)
    assert (moments[0], moments[-1]) == (1, 9)
    steps = [0.25 * (1 + (moment >= 2) + (moment >= 4) + (moment >= 9)) for moment in moments]
    assert volumes == steps
    assert anytime_curve([*runs, run()], scale) is None


def test_a_near_miss_of_the_exact_front_has_the_mark_of_a_miss():
    exact = np.array([[1000.0, 20000], [1010, 19000]])
    theirs = np.array([[1000.0, 20000], [1010, 19001]])
    figure = plots.proof("", exact, theirs, verdicts(exact, theirs))
    drawn = {line.get_marker(): line.get_xydata().tolist() for line in figure.axes[0].lines}
    assert (drawn["o"], drawn["x"]) == ([[1000, 20000]], [[1010, 19001]])


def test_each_figure_is_a_pdf_too_and_only_the_drawn_instances_have_any(study):
    folder = study.page.parent / "figures"
    names = {path.stem for path in folder.rglob("*.svg")}
    assert names | {"means"} == {path.stem for path in folder.rglob("*.pdf")}
    assert {"ranks-hypervolume", "anytime-ta001", f"fronts-{slug(SHOP)}"} <= names
    assert (
        sum(name.startswith("difference-ta001") for name in names) == 1
    )  # the pair at equal effort
    assert not any("ta002" in name for name in names)


@pytest.mark.filterwarnings("error")
def test_a_letter_that_the_small_font_lacks_comes_from_the_usual_one(tmp_path):
    def drawings():
        for name in ("latin", "ε-Größe"):
            yield Drawing(
                slug(name), charts.spread("", "", {name: ([1], LOOKS["moead"])}), ("pdf",)
            )

    write_figures(drawings(), tmp_path / "drawn.txt")
    fonts = [path.read_bytes().count(b"/FontFile2") for path in sorted(tmp_path.glob("*.pdf"))]
    assert min(fonts) == 1 < max(fonts)
