"""How many runs an algorithm makes on an instance, and with what budget."""

from collections.abc import Iterable, Sequence

from moeadep.errors import InputError
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.study.config import Effort, EffortOn, PerJob, PerOperation
from moeadep.study.instances import selected
from moeadep.study.records import Instance
from moeadep.study.run import Budget


class Efforts:
    """Levels of the config, each outranking those before it."""

    def __init__(self, levels: Iterable[Effort], own: Sequence[str]) -> None:
        self.levels = [
            (level, set(selected(level.instances, "exceptions", own)))
            if isinstance(level, EffortOn)
            else (level, None)
            for level in levels
        ]

    def on(self, instance: Instance) -> tuple[int, Budget]:
        runs, budgeted = 1, Effort(budget=1)
        for level, names in self.levels:
            if names is None or instance.name in names:
                runs = level.runs or runs
                if level.budget or level.seconds or level.evaluations:
                    budgeted = level
        return runs, _budget(budgeted, instance)


def _budget(effort: Effort, instance: Instance) -> Budget:
    if isinstance(effort.seconds, PerOperation):
        if not instance.machines:
            raise InputError(
                f"config key seconds: {instance.name} is no flow shop, so it has no operations to"
                " count. Give it plain `seconds` under `exceptions`."
            )
        operations = instance.jobs * instance.machines
        return Budget(seconds=round(effort.seconds.per_operation * operations, 9))
    if isinstance(effort.evaluations, PerJob):
        return Budget(evaluations=effort.evaluations.per_job * instance.jobs)
    if effort.budget:
        return Budget(max(1, round(effort.budget * GENERATIONS_PER_JOB * instance.jobs)))
    return Budget(seconds=effort.seconds, evaluations=effort.evaluations)
