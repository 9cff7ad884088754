"""The tables of a benchmark, from the data frame of its runs. The report shows the same ones."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from moeadep.analysis.indicators import best_values, improving_rows, means_of
from moeadep.analysis.registry import INDICATORS, STAGES, by_size_name
from moeadep.analysis.results import Results
from moeadep.analysis.significance import PairTest, Ranking, pairwise, ranking, winners
from moeadep.analysis.table import UNTESTED, Column, Row, Table, count, row_name, words
from moeadep.analysis.wording import decimals, joined, p_value, signed, times_sign
from moeadep.io.writing import order_text

ALL = "all"  # the name of the row for all instances
# What a table by size says of an algorithm against the best one: the sign, and its meaning.
_MARKS = {
    "worse": ("†", "significantly worse than the best"),
    "better": ("‡", "significantly better than the best by the paired test, in spite of its mean"),
    "untested": (UNTESTED, "not compared, for lack of a known, equal effort"),
}
_CONTROL_MARKS = _MARKS | {
    "worse": ("†", "significantly worse than the control"),
    "better": ("‡", "significantly better than the control"),
}
_MOMENTS = {None: "", "quarter": " at a quarter of the budget", "half": " at half of the budget"}
_INSTANCES = count("instances", "Instances")


class Estimate(NamedTuple):
    """One algorithm's result in one row of a table by size."""

    mean: float = math.nan
    sd: float = math.nan
    mark: str = ""  # "best", a key of _MARKS, or none. Beside a control, "best better" is possible

    def __str__(self) -> str:
        spread = "" if math.isnan(self.sd) else f" ± {decimals(self.sd)}"
        sign = "".join(_MARKS[mark][0] for mark in self.mark.split() if mark in _MARKS)
        return f"{decimals(self.mean)}{spread}{sign}"


class BenchmarkTables:
    """Makes a benchmark's tables. Only algorithms at equal effort compete for a bold value."""

    def __init__(self, results: Results, runs: pd.DataFrame) -> None:
        self.results, self.runs, self.fairness = results, runs, results.fairness
        self.algorithms = results.algorithms()
        self.instances = [instance.name for instance in results.instances]
        self.control = self.fairness.control
        self._means: dict[str, pd.DataFrame] = {}
        self._size_tests: dict[tuple[str, str], list[PairTest]] = {}

    def all(self) -> list[Table]:
        """One for each of `table_names`."""
        tests = [
            {"indicator": name, **row} for name, own in self.tests.items() for row in pair_rows(own)
        ]
        caption = "Wilcoxon's tests, corrected by Holm for each indicator. A clear winner is bold."
        caption += _only_against(self.control)
        return [
            self.summary,
            *map(self.by_instance, INDICATORS),
            *(self.by_size(name, stage) for name in INDICATORS for stage in (None, *STAGES)),
            self.ranks(),
            Table("tests", caption, [words("indicator", "Indicator"), *_pair_columns()], tests),
            *map(self.tests_by_size, INDICATORS),
            self.untested(),
            self.gaps(),
            self.improvements,
        ]

    def means(self, column: str) -> pd.DataFrame:
        """A column's mean over the runs, as instances × algorithms."""
        if column not in self._means:
            self._means[column] = means_of(self.runs, column).loc[self.instances]
        return self._means[column]

    @cached_property
    def tests(self) -> dict[str, list[PairTest]]:
        return {name: pairwise(self.means(name), self.fairness, name) for name in INDICATORS}

    @cached_property
    def rankings(self) -> dict[str, Ranking]:
        found = {name: ranking(self.means(name), self.fairness, name) for name in INDICATORS}
        return {name: own for name, own in found.items() if own}

    @cached_property
    def summary(self) -> Table:
        counts = self.runs.groupby(["algorithm", "instance"]).size()
        rows: dict[str, dict[str, Any]] = {}
        for name in self.algorithms:
            row = {"algorithm": name, "instances": len(counts[name]), "runs": min(counts[name])}
            means = {
                key: self.means(key)[name].mean() for key in (*INDICATORS, "points", "seconds")
            }
            rows[name] = row | means | {"best": [], "untested": []}
        # A mean over other instances cannot be set against the rest.
        most = max(self.fairness.usages.values(), key=len)
        whole = [
            name for name in self.algorithms if self.fairness.usages[name].keys() == most.keys()
        ]
        rivals = self.fairness.rivals(list(most), whole)
        for key, indicator in INDICATORS.items():
            values = {name: row[key] for name, row in rows.items()}
            best, untested = _contest(values, rivals, indicator.higher_is_better)
            for name in best:
                rows[name]["best"].append(key)
            for name in untested:
                rows[name]["untested"].append(key)
        columns = [
            row_name("algorithm", "Algorithm"),
            _INSTANCES,
            count("runs", "Runs"),
            *(Column(key, at.label[0].upper() + at.label[1:]) for key, at in INDICATORS.items()),
            Column("points", "Points of a run", "{:.1f}".format),
            Column("seconds", "Seconds of a run"),
        ]
        caption = "Means over the runs, and then over the instances."
        return _table("summary", caption, columns, list(rows.values()))

    def best_means(self, indicator: str) -> list[str]:
        """The algorithms whose mean is bold in the summary."""
        return [row["algorithm"] for row in self.summary.rows if indicator in row["best"]]

    def by_instance(self, indicator: str) -> Table:
        entry = INDICATORS[indicator]
        rows = [
            {"instance": instance, **self._row(own, [str(instance)], entry.higher_is_better)}
            for instance, own in self.means(indicator).to_dict("index").items()
        ]
        caption = f"The mean {entry.label} of the runs on each instance."
        return _table(
            indicator, caption, [row_name("instance", "Instance"), *self._columns()], rows
        )

    def by_size(self, indicator: str, stage: str | None = None) -> Table:
        """A row for each size and one for all instances, or no row if no run reached the stage."""
        column, name = (
            f"{indicator}_{stage}" if stage else indicator,
            by_size_name(indicator, stage),
        )
        columns = [
            row_name("size", "Size", times_sign),
            _INSTANCES,
            *(each._replace(text=str, parts=Estimate._fields) for each in self._columns()),
        ]
        if column not in self.runs:
            return Table(name, "No run recorded its front at this stage.", columns, [])
        rows, cells = [], []
        for size, instances in self._sizes.items():
            own = self._estimates(indicator, column, size)
            best = [at for at, cell in enumerate(own) if "best" in cell.mark]
            row: dict[Any, Any] = {"size": size, "instances": len(instances), "best": best}
            rows.append(row | dict(enumerate(own)))
            cells += own
        caption = (
            f"The {INDICATORS[indicator].label} of a run{_MOMENTS[stage]}: the mean ± the standard"
            " deviation of all runs of a size."
        )
        marks = {mark for cell in cells for mark in cell.mark.split()}
        if "best" in marks:
            caption += " The best mean is bold. Each row is tested on its own instances, by"
            caption += " Wilcoxon and Holm at 5%." + _only_against(self.control)
        for mark, meaning in (_CONTROL_MARKS if self.control else _MARKS).items():
            if mark in marks:
                caption += " {} is {}.".format(*meaning)
        if any(math.isnan(cell.mean) for cell in cells):
            lacking = "a run or its checkpoint" if stage else "a run"
            caption += f" A dash stands where {lacking} is missing on one of the row's instances."
        return Table(name, caption, columns, rows[:-1], f"tables/{name}.csv", rows[-1])

    def tests_by_size(self, indicator: str) -> Table:
        """The tests behind the signs of `by_size`."""
        rows = [
            {"size": size, **row}
            for size in self._sizes
            for row in pair_rows(self._tests_of_size(indicator, indicator, size))
        ]
        caption = (
            f"Wilcoxon's tests by {INDICATORS[indicator].label} on the instances of each size,"
            " corrected by Holm within the size. A significant winner is bold."
        )
        name = f"tests-{by_size_name(indicator)}"
        columns = [row_name("size", "Size", times_sign), *_pair_columns()]
        caption += _only_against(self.control)
        return Table(name, caption, columns, rows, f"tables/{name}.csv")

    def ranks(self) -> Table:
        rows = []
        for indicator, found in self.rankings.items():
            best, _ = _contest(found.mean_ranks, list(found.mean_ranks), higher_is_better=False)
            for name, rank in found.mean_ranks.items():
                own = {"indicator": indicator, "algorithm": name, "mean_rank": rank}
                rows.append(own | found._asdict() | {"best": ["mean_rank"] if name in best else []})
        columns = [
            words("indicator", "Indicator"),
            words("algorithm", "Algorithm"),
            Column("mean_rank", "Mean rank"),
            _INSTANCES,
            Column("statistic", "χ²"),
            Column("p", "p", p_value),
        ]
        caption = (
            "Rank 1 is best. The test is Friedman's, or the paired test if there are only two."
        )
        return Table("ranks", caption, columns, rows)

    def untested(self) -> Table:
        rows = [
            vars(each) | {"against": joined(each.others) or ALL, "instances": len(each.instances)}
            for each in self.fairness.exclusions()
        ]
        keys = ("algorithm", "against", "reason", "advice")
        first, second, *rest = (words(key, key.capitalize()) for key in keys)
        caption = "Who is left out of which comparisons, why, and what to change."
        return Table("untested", caption, [first, second, _INSTANCES, *rest], rows)

    def gaps(self) -> Table:
        """For each objective with best known values, a row for each size and one for all."""
        known = {instance.name: best_values(instance) for instance in self.results.instances}
        rows = []
        for objective in dict.fromkeys(name for own in known.values() for name in own):
            for size, instances in self._sizes.items():
                if own := [name for name in instances if objective in known[name]]:
                    means = self.means(f"{objective}_gap").loc[own].mean(skipna=False).to_dict()
                    labels = {"objective": objective, "size": size, "instances": len(own)}
                    rows.append(labels | self._row(means, own, higher_is_better=False))
        names = [row_name("objective", "Objective"), row_name("size", "Size", times_sign)]
        caption = (
            "How far a run's lowest value of an objective lies above the best known one, in per"
            " cent, and negative if below: the mean over the runs, and then over the instances."
        )
        return _table("gaps", caption, [*names, _INSTANCES, *self._columns()], rows)

    @cached_property
    def improvements(self) -> Table:
        """A point is verified if it has a job order, because each order has been evaluated."""
        rows, known = [], self.results.best_known
        for instance, best in known.items():
            for name, found in self.results.sets[instance].items():
                for at in improving_rows(found.points, best.points):
                    row = {"algorithm": name, "instance": instance.name, "verified": "no"}
                    if found.orders:
                        row |= {"verified": "yes", "order": order_text(found.orders[at])}
                    rows.append(row | dict(zip(instance.objectives, found.points[at], strict=True)))
        columns = [
            row_name("algorithm", "Algorithm"),
            row_name("instance", "Instance"),
            *(count(key, key.capitalize()) for key in self.results.config.objectives if known),
            words("verified", "Verified"),
            words("order", "Job order, from 1"),
        ]
        caption = "The points that no best known point dominates or equals."
        return Table("improvements", caption, columns, rows, "tables/improvements.csv")

    @cached_property
    def _sizes(self) -> dict[str, list[str]]:
        """The instances of each row. A user's instances never share a row with public ones."""
        public = {each.size for each in self.results.instances if each.is_named}
        rows: dict[str, list[str]] = {}
        for each in sorted(self.results.instances, key=lambda each: (each.jobs, each.machines)):
            is_apart = not each.is_named and each.size in public
            rows.setdefault(f"own ({each.size})" if is_apart else each.size, []).append(each.name)
        return rows | {ALL: self.instances}

    def _columns(self) -> list[Column]:
        return [Column(at, name) for at, name in enumerate(self.algorithms)]

    def _row(self, means: Mapping[Any, float], instances: list[str], higher_is_better: bool) -> Any:
        """The cells of `_columns`, from each algorithm's mean over the instances."""
        values = {name: value for name, value in means.items() if not math.isnan(value)}
        best, untested = _contest(values, self.fairness.rivals(instances, values), higher_is_better)
        places = {name: at for at, name in enumerate(self.algorithms)}
        return {places[name]: value for name, value in values.items()} | {
            "best": [places[name] for name in best],
            "untested": [places[name] for name in untested],
        }

    def _tests_of_size(self, indicator: str, column: str, size: str) -> list[PairTest]:
        if (column, size) not in self._size_tests:
            means = self.means(column).loc[self._sizes[size]]
            self._size_tests[column, size] = pairwise(means, self.fairness, indicator)
        return self._size_tests[column, size]

    def _estimates(self, indicator: str, column: str, size: str) -> list[Estimate]:
        """An algorithm has a value only if it has one on each instance of the size."""
        instances = self._sizes[size]
        means, is_highest = (
            self.means(column).loc[instances],
            INDICATORS[indicator].higher_is_better,
        )
        values: dict[Any, float] = means.mean(skipna=False).dropna().to_dict()
        rivals = self.fairness.rivals(instances, values)
        best, untested = _contest(values, rivals, is_highest)
        leader = (max if is_highest else min)(best, key=values.__getitem__, default="")
        opponent = self.control or leader
        tested = winners(self._tests_of_size(indicator, column, size))
        runs = self.runs[self.runs["instance"].isin(instances)]
        spreads = runs[column].groupby(runs["algorithm"]).std()
        found = {}
        for name, mean in values.items():
            mark = "best" if name in best else ""
            if name in untested:
                mark = "untested"
            elif winner := tested.get(frozenset((name, opponent))):
                verdict = "worse" if winner == opponent else "better"
                mark = f"best {verdict}" if mark and self.control else verdict
            found[name] = Estimate(mean, spreads[name], mark)
        return [found.get(name, Estimate()) for name in self.algorithms]


def tests_table(
    name: str,
    indicator: str,
    tests: Sequence[PairTest],
    label: Callable[[str], str] = str,
    control: str | None = None,
) -> Table:
    pairs = (
        f"The control, {control}, against each algorithm" if control else "Each pair of algorithms"
    )
    caption = f"{pairs} at equal effort, by {INDICATORS[indicator].label}."
    caption += " A significant winner is bold."
    return Table(name, caption, _pair_columns(label), pair_rows(tests), "tables/tests.csv")


def _only_against(control: str | None) -> str:
    return f" Only the pairs with the control, {control}, are tested." if control else ""


def _pair_columns(label: Callable[[str], str] = str) -> list[Column]:
    return [
        row_name("algorithm", "Algorithm X", label),
        row_name("other", "Algorithm Y", label),
        _INSTANCES,
        count("wins", "X better on"),
        count("losses", "Y better on"),
        Column("difference", "Mean of X less Y", signed),
        Column("p", "p", p_value),
        Column("p_holm", "Corrected p", p_value),
        Column("effect", "Effect size", signed),
    ]


def pair_rows(tests: Sequence[PairTest]) -> list[Row]:
    """A row for each test, with its winner in bold."""
    rows = [test._asdict() | {"winner": test.winner} for test in tests]
    for row in rows:
        row["best"] = [key for key in ("algorithm", "other") if row[key] == row["winner"]]
    return list(rows)


def _contest(
    values: Mapping[str, float], rivals: list[str], higher_is_better: bool
) -> tuple[list[str], list[str]]:
    """The best of the rivals, and the others, which are compared with none.

    Values that a table prints alike are equally good.
    """
    shown = {name: round(values[name], 3) for name in rivals}
    best = (max if higher_is_better else min)(shown.values(), default=None)
    untested = [name for name in values if name not in rivals] if len(values) > 1 else []
    return [name for name in rivals if shown[name] == best], untested


def _table(name: str, caption: str, columns: list[Column], rows: Sequence[Row]) -> Table:
    """A table whose caption explains its bold values and its signs."""
    if any(row["best"] for row in rows):
        caption += " The best is bold."
    if any(row["untested"] for row in rows):
        caption += f" {UNTESTED} is not compared, for lack of a known, equal effort on the same"
        caption += " instances."
    return Table(name, caption, columns, rows, f"tables/{name}.csv")
