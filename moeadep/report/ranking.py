"""The sections of a benchmark that say which algorithm is best, and how surely."""

from typing import Any

from moeadep.analysis.registry import INDICATORS, STAGES
from moeadep.analysis.significance import against, instances_lacking
from moeadep.analysis.table import Table
from moeadep.analysis.tables import tests_table
from moeadep.report.contents import Benchmark


def finding(contents: Benchmark) -> dict[str, Any]:
    """The leader by hypervolume: by mean rank if there is a ranking, and else by the mean."""
    results, tables = contents.results, contents.tables
    ranking, tests = tables.rankings.get("hypervolume"), tables.tests["hypervolume"]
    leaders = _best_means(contents, "hypervolume")
    if ranking:
        least = min(ranking.mean_ranks.values())
        leaders = [name for name, rank in ranking.mean_ranks.items() if rank == least]
    own = against(tests, leaders[:1])
    return {
        "algorithms": results.algorithms(),
        "leaders": leaders,
        "ranking": ranking,
        "means": tables.means("hypervolume").mean().to_dict(),
        "beaten": [test for test in own if test.winner == test.other],
        "better": [test for test in own if test.winner == test.algorithm],
        "alike": [test for test in own if not test.winner],
        "needed": instances_lacking(tests),
        "shops": [each for each in results.instances if each.machines],
        "problems": [each for each in results.instances if not each.machines],
        "objectives": list(dict.fromkeys(each.objectives for each in results.instances)),
        "runs": [len(found.runs) for own in results.sets.values() for found in own.values()],
    }


def indicators(contents: Benchmark) -> dict[str, Any]:
    tables = contents.tables
    return {
        "indicators": INDICATORS.values(),
        "winners": {each.label: _best_means(contents, name) for name, each in INDICATORS.items()},
        "table": tables.summary,
        "by_instance": {each.label: tables.by_instance(name) for name, each in INDICATORS.items()},
        "has_best_known": bool(contents.results.best_known),
    }


def sizes(contents: Benchmark) -> dict[str, Any]:
    def at(stage: str | None) -> dict[str, Table]:
        found = {
            each.label: contents.tables.by_size(key, stage) for key, each in INDICATORS.items()
        }
        return {label: table for label, table in found.items() if table.rows}

    stages = {stage: at(stage) for stage in STAGES}
    return {"final": at(None), "stages": stages, "gaps": contents.tables.gaps()}


def tests(contents: Benchmark) -> dict[str, Any] | None:
    if len(contents.results.algorithms()) < 2:
        return None
    found = contents.tables.tests
    return {
        "tests": found["hypervolume"],
        "ranking": contents.tables.rankings.get("hypervolume"),
        "needed": instances_lacking(found["hypervolume"]),
        "tables": {name: tests_table(f"tests-{name}", name, own) for name, own in found.items()},
        "indicators": INDICATORS,
    }


def _best_means(contents: Benchmark, indicator: str) -> list[str]:
    return [row["algorithm"] for row in contents.tables.summary.rows if indicator in row["best"]]
