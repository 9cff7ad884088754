"""The figures in the README and the docs are those of reports/published/."""

import re

import pandas as pd
import pytest

from moeadep.audit import paper, published
from tests.conftest import ROOT

RECORD = published.FOLDER
TABLE1, PROOF, METRICS = (
    pd.read_csv(RECORD / f"{name}.csv") for name in ("table1", "proof", "metrics")
)
SMALLEST = PROOF[PROOF["problem"] == "20x5"]
MEMETIC = METRICS[METRICS["algorithm"] == "memetic"]
LARGE = MEMETIC[~MEMETIC["problem"].str.startswith("20x")]


def text(page):
    return " ".join((ROOT / page).read_text(encoding="utf-8").split())


def rows(page, heading):
    """The first table under a heading, by its sizes."""
    section = (ROOT / page).read_text(encoding="utf-8").split(f"# {heading}\n")[1].split("\n#")[0]
    return {
        f"{n}x{m}": [float(cell) for cell in cells.replace("−", "-").replace(",", "").split("|")]
        for n, m, cells in re.findall(r"^\| (\d+)×(\d+) \|(.*)\|$", section, re.MULTILINE)
    }


def test_table_1():
    assert rows("README.md", "Table 1") == {
        row["problem"]: [
            *(round(row[name], 3) for name in paper.COLUMNS),
            *paper.TABLE1[row["problem"]],
        ]
        for row in TABLE1.to_dict("records")
    }
    assert TABLE1[["instances", "runs", "budget"]].to_numpy().tolist() == [[10, 20, 1]] * 11


def test_the_finding():
    stated = sum(row[2] for row in paper.TABLE1.values()) / len(paper.TABLE1)
    for phrase in (
        f"dominates {stated:.0%} of the points",
        f"dominates {TABLE1['c_ab'].mean():.0%} of them",
        f"they dominate {TABLE1['c_ba'].mean():.0%} of its own",
        f"{SMALLEST['published_optimal'].sum()} of the {SMALLEST['published_points'].sum()}",
    ):
        assert phrase in text("README.md")


def test_the_ceilings():
    counts = ["published_points", "published_optimal", "published_open"]
    expected = {
        size: [*found[counts].sum(), round(found["ceiling"].mean(), 3), paper.TABLE1[size][2]]
        for size, found in PROOF.groupby("problem")
    }
    assert rows("docs/method.md", "The finding") == expected
    for *_, ceiling, stated in expected.values():
        assert f" {ceiling:.1%}" in text("README.md")
        assert f" {stated:.1%}" in text("README.md")


def test_the_best_known_fronts():
    best, records = (
        pd.read_csv(RECORD / "tables" / f"{name}.csv") for name in ("best-known", "records")
    )
    searches = pd.read_csv(RECORD / published.SEARCHES)
    flowtimes = best["flowtime_gap"]
    assert set(records["objective"]) == {"flowtime"}
    for page in ("README.md", "docs/beyond.md"):
        assert f"match or dominate all {best['published_covered'].sum():,} of" in text(page)
        assert f"{len(records)} flowtimes are below" in text(page)
    for phrase in (
        f"distance of {best['makespan_gap'].abs().mean():.3f}% from the best makespans",
        f"{flowtimes.abs().mean():.3f}% from the best flowtimes",
        f"{(flowtimes > 0).sum()} lie above and {(flowtimes < 0).sum()} below",
        f"signed mean is {flowtimes.mean():.3f}%",
        f"{searches['seconds'].sum() / 60:.0f} core-minutes of further",
        f"on {searches['instance'].nunique()} instances",
    ):
        assert phrase in text("docs/beyond.md")


def test_the_league():
    tables = RECORD / "benchmark" / "tables"
    by_size = pd.read_csv(tables / "hypervolume-by-size.csv", index_col="size").drop("all")
    means = by_size.filter(like="_mean")
    assert rows("docs/rivals.md", "Results in the league") == {
        size: [round(mean, 3) for mean in row] for size, row in means.iterrows()
    }
    improved = pd.read_csv(tables / "improvements.csv")["instance"].nunique()
    instances = by_size["instances"].sum()
    assert f"did on {improved} of its {instances} instances" in text("docs/beyond.md")


def test_the_memetic_solvers_table():
    columns = ["runs", *paper.COLUMNS, "makespan_gap", "flowtime_gap"]
    digits = dict(zip(columns, (0, 3, 3, 3, 3, 2, 2), strict=True))
    means = MEMETIC.groupby("problem")[columns].mean().round(digits)
    assert rows("docs/beyond.md", "Against the published MEDA/D-MK fronts") == {
        size: row.tolist() for size, row in means.iterrows()
    }


@pytest.mark.parametrize("page", ["README.md", "docs/beyond.md"])
def test_the_memetic_solvers_headlines(page):
    assert (LARGE["hv_a"] > LARGE["hv_b"]).all()
    assert MEMETIC.loc[MEMETIC["problem"] == "20x5", "exact_found"].tolist() == [1] * 10
    for phrase in (
        f"all {len(LARGE)} instances",
        f"mean C(A,B) of {LARGE['c_ab'].mean():.3f}",
        f"all {SMALLEST['exact_points'].sum()} exact points",
        f"{MEMETIC['makespan_gap'].mean():.3f}% and {MEMETIC['flowtime_gap'].mean():.3f}% above",
    ):
        assert phrase in text(page)


def test_the_calibration():
    claim = pd.read_csv(RECORD / "claims.csv", index_col="claim").loc["calibration-winner"]
    place, interval, efforts = re.fullmatch(
        r"(place \d+) of 216 \(95% interval (.*?)\).*?; (.*)", claim["measured"]
    ).groups()
    page = text("docs/published.md")
    assert f"where they are long: {efforts}." in page
    assert f"takes {place}. Its 95% interval is {interval}," in page
    assert f"the paper's claim is {claim['verdict']}." in page
    assert f"puts the paper's setting in {place}," in text("README.md")
    for effort in efforts.split("; "):
        runs, names = effort.split(" on ")
        assert f"{runs} on {len(names.split())}" in text("README.md")


def test_the_comparisons_at_equal_evaluations():
    tests = pd.read_csv(RECORD / "tables" / "tests.csv", index_col=["algorithm", "other"])
    rival, adaptive = tests.loc["control", "medadmk"], tests.loc["control", "adaptive"]
    assert f"on {rival['losses']:g} of {rival['instances']:g} instances" in text(
        "docs/published.md"
    )
    assert (
        f"on {adaptive['losses']:g} of {adaptive['instances']:g} instances"
        f" (Wilcoxon, p = {adaptive['p']:.2f})"
    ) in text("docs/beyond.md")


def test_the_other_readings():
    means = pd.read_csv(RECORD / "tables" / "sensitivity.csv").groupby("reading")["c_ab"].mean()
    assert means.idxmax() == "weak-dominance"
    assert f"the highest mean C(A,B) is {means.max():.2f}." in text("docs/published.md")


def test_the_readme_repeats_the_speed_page():
    ratios = [row[2] for row in rows("docs/speed.md", "The paper's setting").values()]
    mean = float(re.search(r"geometric mean \| \| \| ([\d.]+)", text("docs/speed.md"))[1])
    assert f"{mean:.1f} times as fast" in text("README.md")
    assert f"at least {min(ratios)} times" in text("README.md")
