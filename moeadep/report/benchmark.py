"""A benchmark's report: its sections in their order, and the figures that their templates quote."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np

from moeadep.analysis.registry import INDICATORS, STAGES
from moeadep.analysis.significance import against
from moeadep.analysis.tables import tests_table
from moeadep.metrics import nondominated
from moeadep.report import calibration, effort
from moeadep.report.contents import Benchmark
from moeadep.report.page import EXPLORER, MAX_BYTES, PROVENANCE, TERMS, Section, render_page
from moeadep.study.instances import InstanceData


def render(
    contents: Benchmark, data: Mapping[str, InstanceData], max_bytes: int = MAX_BYTES
) -> str:
    sections = (
        Section("finding", "Result", _finding),
        Section("indicators", "Indicators"),
        Section("sizes", "By size"),
        Section("tests", "Tests"),
        Section("calibration", "Calibration", calibration.calibrations),
        Section("anytime", "Over time", _anytime),
        Section("attainment", "Fronts", _attainment),
        Section("improvements", "Best known"),
        EXPLORER,
        Section("effort", "Effort", effort.effort),
        TERMS,
        PROVENANCE,
    )
    shared = {
        "title": contents.title,
        "tables": contents.tables,
        "tests_table": tests_table,
        "indicators": INDICATORS,
        "stages": STAGES,
        "budget_rules": effort.budget_rules(contents.config),
        "budgets": effort.budgets(contents.results.all_runs()),
        "tuning": calibration.tuning(contents, data),
    }
    return render_page(contents, sections, data, shared, max_bytes)


def _finding(contents: Benchmark) -> dict[str, Any]:
    """The leader by hypervolume: by mean rank if there is a ranking, and else by the mean."""
    tables = contents.tables
    leaders = tables.best_means("hypervolume")
    if ranking := tables.rankings.get("hypervolume"):
        least = min(ranking.mean_ranks.values())
        leaders = [name for name, rank in ranking.mean_ranks.items() if rank == least]
    subject = tables.control or next(iter(leaders), "")  # of the sentences on the tests
    tests = against(tables.tests["hypervolume"], [subject])
    return {"leaders": leaders, "ranking": ranking, "subject": subject, "tests": tests}


def _anytime(contents: Benchmark) -> dict[str, Any] | None:
    """When the algorithms at equal effort reach the lowest of their final hypervolumes."""
    if not contents.featured:
        return None
    first = contents.featured[0]
    curves = contents.anytime_curves(first)
    racing = {name: curves[name] for name in contents.results.fairness.rivals([first.name], curves)}
    goal = min((values[-1] for _, values in racing.values()), default=0)
    arrivals = {
        name: next(moment for moment, value in zip(*curve, strict=True) if value >= goal)
        for name, curve in racing.items()
    }
    return {"first": first, "curves": curves, "goal": goal, "arrivals": arrivals}


def _attainment(contents: Benchmark) -> dict[str, Any] | None:
    """Which of the algorithms at equal effort found the points and ends of their joint front."""
    if not contents.featured:
        return None
    results, ranking = contents.results, contents.tables.rankings.get("hypervolume")
    everywhere = contents.tables.instances
    names = list(ranking.mean_ranks) if ranking else results.fairness.rivals(everywhere)
    shared = set(results.fairness.shared(names, everywhere)) if names else set()
    found, points = Counter(dict.fromkeys(names, 0)), 0
    ends: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for instance in (each for each in results.instances if each.name in shared):
        fronts = {name: results.front(instance, name) for name in names}
        joint = nondominated(np.vstack(list(fronts.values())))
        points += len(joint)
        for name, front in fronts.items():
            found[name] += len(set(map(tuple, joint)) & set(map(tuple, front)))
            for at, objective in enumerate(instance.objectives):
                ends[objective][name] += int(front[:, at].min() == joint[:, at].min())
    return {
        "shared": len(shared),
        "points": points,
        "found": found.most_common(),
        "ends": {objective: _leaders(own) for objective, own in ends.items()},
    }


def _leaders(counts: Counter[str]) -> tuple[list[str], int]:
    most = max(counts.values())
    return [name for name, number in counts.items() if number == most], most
