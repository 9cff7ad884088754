"""What each algorithm of a benchmark is, what budget it had, and what it spent."""

from collections.abc import Iterable
from typing import Any

from moeadep.analysis.table import Column, Table, count, row_name, words
from moeadep.analysis.wording import joined, span
from moeadep.report.contents import Contents
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.solvers.registry import KNOWN
from moeadep.study.config import AlgorithmKeys, Effort, EffortOn, PerJob, PerOperation, StudyConfig
from moeadep.study.records import RunResult

_UNITS = {
    "seconds": "processor seconds",
    "evaluations": "evaluations",
    "generations": "generations",
}


def effort(contents: Contents) -> dict[str, Any]:
    columns = [
        row_name("algorithm", "Algorithm"),
        words("budget", "Budget of a run"),
        Column("seconds", "Seconds spent", str),
        Column("evaluations", "Evaluations spent", str),
        Column("runs", "Runs on an instance", str),
        count("instances", "Instances"),
        words("cpu", "Processor"),
        words("kind", "What it is"),
    ]
    rows = [_row(contents, name) for name in contents.results.algorithms()]
    caption = "What each algorithm was given, and the least and the most that a run spent."
    return {"table": Table("effort", caption, columns, rows)}


def budgets(runs: Iterable[RunResult]) -> dict[str, str]:
    """By each kind of budget that the runs had, its amounts, as in "2 to 6 processor seconds"."""
    recipes = [run.recipe for run in runs]
    amounts = {key: [each[key] for each in recipes if each.get(key)] for key in _UNITS}
    return {key: _amount(span(own), _UNITS[key]) for key, own in amounts.items() if own}


def budget_rules(config: StudyConfig) -> list[str]:
    """The config's budget in words, and then its exceptions, each outranking those before it."""
    rules = [_rule(config) or _rule(Effort(budget=1))]
    levels: list[tuple[str, Effort]] = [(_where(each), each) for each in config.exceptions]
    for keys in (each for each in config.algorithms if isinstance(each, AlgorithmKeys)):
        who = f"for {keys.name or keys.algorithm or 'moeadep'}"
        levels += [(who, keys), *((f"{who} {_where(each)}", each) for each in keys.exceptions)]
    return rules + [f"{scope}, {_rule(level)}" for scope, level in levels if _rule(level)]


def _where(exception: EffortOn) -> str:
    return f"on {joined(exception.instances, 4)}"


def _rule(level: Effort) -> str:
    """Empty if the level sets no budget."""
    if isinstance(level.seconds, PerOperation):
        return f"{span([level.seconds.per_operation])} × jobs × machines processor seconds"
    if isinstance(level.evaluations, PerJob):
        return f"{span([level.evaluations.per_job])} × jobs evaluations"
    if level.budget:
        return f"{span([level.budget * GENERATIONS_PER_JOB])} × jobs generations"
    if level.seconds:
        return _amount(span([level.seconds]), _UNITS["seconds"])
    return _amount(span([level.evaluations]), "evaluations") if level.evaluations else ""


def _amount(number: str, unit: str) -> str:
    return f"{number} {unit.removesuffix('s') if number == '1' else unit}"


def _row(contents: Contents, name: str) -> dict[str, Any]:
    sets = contents.results.sets_of(name)
    runs = [run for found in sets for run in found.runs]
    seconds = [float(f"{run.seconds:.3g}") for run in runs if run.seconds is not None]
    evaluations = [run.evaluations for run in runs if run.evaluations]
    at_least = "at least " if any(run.inferred for run in runs) else ""
    vouched = " (vouched for)" if name in contents.config.vouched else ""
    return {
        "algorithm": name,
        "kind": _kind(contents.config, name, runs[0]),
        "instances": len(sets),
        "runs": span(len(found.runs) for found in sets),
        "budget": (" or ".join(budgets(runs).values()) or "unknown") + vouched,
        "seconds": span(seconds) if seconds else None,
        "evaluations": at_least + span(evaluations) if evaluations else None,
        "cpu": joined(dict.fromkeys(run.cpu for run in runs if run.cpu), 3),
    }


def _kind(config: StudyConfig, name: str, run: RunResult) -> str:
    if not run.recipe:
        return "fronts read from files"
    if known := KNOWN.get(run.recipe["algorithm"]):
        # In a user's study, the package's algorithms are not "ours".
        label = known.label.replace(" (ours)", "").replace("(our ", "(a ")
        # A recipe has an operator as "function in hash".
        own = [
            f", with the {role} {run.recipe[role].split()[0]}"
            for role in ("crossover", "perturbation")
            if role in run.recipe
        ]
        return f"built in: {label}{''.join(own)}"
    (keys,) = (
        each for each in config.algorithms if isinstance(each, AlgorithmKeys) and each.name == name
    )
    return f"Python function {keys.python}" if keys.python else f"command {keys.command}"
