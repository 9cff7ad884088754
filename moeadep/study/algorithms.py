"""The algorithms that a config names: their entries, their efforts and their runs."""

import os
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, fields
from pathlib import Path

from moeadep.core.checks import one_of
from moeadep.core.setting import Setting
from moeadep.errors import InputError
from moeadep.io.names import file_hash, slug
from moeadep.solvers.api import GENERATIONS_PER_JOB
from moeadep.solvers.registry import EXACT, KNOWN, READINGS, check_takes_operators, setting_for
from moeadep.study.config import AlgorithmKeys, Effort, EffortOn, PerJob, PerOperation
from moeadep.study.external.command import cannot_keep
from moeadep.study.external.journal import check_watched
from moeadep.study.external.programs import program_of
from moeadep.study.external.user_code import home_of
from moeadep.study.instances import Source, selected
from moeadep.study.records import Instance
from moeadep.study.run import Budget, Initial, Operator, Program, Run, Series

PARAMETERS = (*(field.name for field in fields(Setting)), "perturbation")
# No user's entry may take these. Later algorithms' names stay free, because configs may use them.
RESERVED = ("moeadep", "adaptive", "memetic", "medadmk", "moead", *READINGS, EXACT)


@dataclass(frozen=True)
class Entry:
    name: str
    algorithm: str | Program
    setting: Setting
    keys: AlgorithmKeys  # with its own instances and effort
    operators: tuple[Operator, ...] = ()


def entry(given: str | AlgorithmKeys, reserved: Collection[str] = RESERVED) -> Entry:
    keys = AlgorithmKeys(algorithm=given) if isinstance(given, str) else given
    parameters = keys.model_dump(include=set(PARAMETERS), exclude_none=True)
    try:
        if keys.python or keys.command:
            found = _users_own(keys, parameters)
        else:
            found = _one_of_ours(keys, parameters)
        # A known name always means the same algorithm and setting.
        is_changed = parameters or keys.initial or keys.calibrate or found.name != found.algorithm
        if is_changed and (found.name.lower() in reserved or found.name == found.algorithm):
            raise name_is_taken(found.name)
    except InputError as error:
        raise InputError(f"config key algorithms: {error}") from None
    return found


def name_is_taken(name: str) -> InputError:
    return InputError(
        f"{name!r} stands for a fixed algorithm and setting. Give this entry a `name` of its own."
    )


def _one_of_ours(keys: AlgorithmKeys, parameters: dict) -> Entry:
    if keys.params:
        raise InputError("`params` belongs with `python` or `command`.")
    algorithm = one_of("algorithm", keys.algorithm or "moeadep", KNOWN)
    operators = _operators(keys)
    if operators:
        check_takes_operators(algorithm)
    elif keys.timeout and not keys.calibrate:
        raise InputError("`timeout` belongs with `python`, `command` or your own operators.")
    roles = [operator.role for operator in operators]
    named = {name: value for name, value in parameters.items() if name not in roles}
    return Entry(keys.name or algorithm, algorithm, setting_for(algorithm, named), keys, operators)


def _operators(keys: AlgorithmKeys) -> tuple[Operator, ...]:
    """A crossover is one of ours unless it names a function, as in ops.py:pmx."""
    targets = {}
    if keys.crossover and ":" in keys.crossover:
        targets["crossover"] = keys.crossover
    if keys.perturbation is not None:
        targets["perturbation"] = keys.perturbation
    return tuple(
        Operator(role, target, file_hash(home_of(target).file)) for role, target in targets.items()
    )


def _users_own(keys: AlgorithmKeys, parameters: dict) -> Entry:
    if keys.algorithm or (keys.python and keys.command):
        raise InputError("give an entry one of `algorithm`, `python` and `command`.")
    if not keys.name:
        raise InputError(f"give the entry for {keys.python or keys.command} a `name`.")
    if keys.initial:
        raise InputError(f"only our algorithms take `initial`. Give it to {keys.name} as a param.")
    if parameters:
        raise InputError(f"put {', '.join(parameters)} of {keys.name} under its key `params`.")
    return Entry(keys.name, program_of(keys), Setting(), keys)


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


def runs_of(who: Entry, sources: Iterable[Source], efforts: Efforts, first_seed: int) -> list[Run]:
    runs, is_ours = [], not isinstance(who.algorithm, Program)
    check_watched(who.keys.watch)
    for source in sources:
        instance = source.instance
        count, budget = efforts.on(instance)
        if budget.generations and "population" in who.keys.calibrate and is_ours:
            # A larger population would make more offspring in as many generations.
            budget = Budget(evaluations=(budget.generations + 1) * Setting().population)
        check_budget(who, budget)
        _check_support(who, source)
        series = Series(
            name=who.name,
            algorithm=who.algorithm,
            instance=instance.name,
            seeds=tuple(range(first_seed, first_seed + count)),
            budget=budget,
            setting=who.setting,
            traced=True,
            initial=_initial(who, instance),
            operators=who.operators,
            version=who.keys.version if is_ours else None,
            watch=(*who.keys.watch, *source.watch),
            timeout=who.keys.timeout,
        )
        runs += series.runs(instance)
    if os.name == "nt" and any(run.needs_worker for run in runs):
        raise InputError("a study cannot run your own code on Windows. Use WSL.")
    return runs


def _check_support(who: Entry, source: Source) -> None:
    instance, algorithm = source.instance, who.algorithm
    if isinstance(algorithm, Program):
        supported = not algorithm.command or instance.machines > 0 or bool(source.file)
        scope = "flow shops and instances with a `file`, because a command reads a file"
    else:
        supported, scope = KNOWN[algorithm].supports(source.sample()), KNOWN[algorithm].scope
    if not supported:
        raise InputError(
            f"config key algorithms: {who.name} cannot run on {instance.name}. It serves"
            f" {scope}. Give the entry its own `instances`."
        )


def _initial(who: Entry, instance: Instance) -> Initial | None:
    if not who.keys.initial:
        return None
    if not instance.machines:
        raise InputError(
            f"config key algorithms: {who.name} has `initial`, which serves flow shops only, and"
            f" {instance.name} is none. Give the entry its own `instances`."
        )
    path = Path(who.keys.initial, f"{slug(instance.name)}.csv").expanduser().absolute()
    if not path.is_file():
        raise InputError(
            f"config key algorithms: {who.name} has no initial orders for {instance.name}, because"
            f" there is no file {path}. Add it, or give the entry its own `instances`."
        )
    return Initial(str(path), file_hash(path))


def check_budget(who: Entry, budget: Budget) -> None:
    reason = None
    if isinstance(who.algorithm, Program):
        reason = who.algorithm.command and cannot_keep(who.algorithm.command, budget)
    elif budget.evaluations and not KNOWN[who.algorithm].has_population:
        reason = "it evaluates parts of orders, which are no whole evaluations. Use `seconds`"
    elif budget.evaluations and budget.evaluations < 2 * who.setting.population:
        reason = f"its first two populations take {2 * who.setting.population} evaluations"
    if reason:
        raise InputError(
            f"config key algorithms: {who.name} cannot keep a budget of {budget}: {reason}."
        )
