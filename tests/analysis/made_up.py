"""Made-up runs of one point each, whose efforts and right results are known."""

from moeadep.analysis.indicators import measure_runs
from moeadep.analysis.results import Results
from moeadep.analysis.tables import BenchmarkTables
from moeadep.study.config import StudyConfig
from moeadep.study.records import Checkpoint, Instance, RunResult, RunSet


def entry(name, values, solver="program", budget=None, runs=1, population=100, **spent):
    """The runs of an algorithm, with a value for each instance. Lower is better.

    A `solver` of None stands for a folder. What a run has `spent` may be a list, by instance.
    """
    budget, sets = budget or {"seconds": 1}, []
    recipe = {"algorithm": solver, "results": name if solver == "program" else 1, "seed": 1}
    recipe |= {"setting": {"population": population}, **budget}
    for at, value in enumerate(values):
        instance = Instance(f"i{at}", 2, 2, "", ("makespan", "flowtime"), False)
        points = [[float(value), float(value)]]
        own = {"seconds": budget.get("seconds", 1)}
        own |= {key: each[at] if isinstance(each, list) else each for key, each in spent.items()}
        trace = [Checkpoint(points, seconds=share, share=share) for share in (0.25, 0.5)]
        run = RunResult(points, recipe, trace=trace, **own) if solver else RunResult(points)
        sets.append(RunSet(name, instance, [run] * runs, points, None))
    return sets


def analysed(*entries, vouched=(), best=([0.0, 10], [10, 0]), **keys):
    """The tables, on a scale from 0 to 10."""
    listed = [{"name": name, "equal_effort": True} for name in vouched]
    config = StudyConfig(study="benchmark", algorithms=listed, **keys)
    results = Results([found for sets in entries for found in sets], config)
    results.best_known = {
        each: RunSet("", each, [], list(best), None) for each in results.instances
    }
    return BenchmarkTables(results, measure_runs(results))
