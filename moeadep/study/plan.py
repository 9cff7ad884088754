"""What a config asks for: its instances, its algorithms, and the runs of each on each."""

from collections.abc import Collection, Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

from moeadep.errors import InputError
from moeadep.io.folders import find_files
from moeadep.io.names import check_distinct, file_hash, slug
from moeadep.solvers.registry import KNOWN
from moeadep.study import batches
from moeadep.study.config import StudyConfig
from moeadep.study.efforts import Efforts
from moeadep.study.entries import RESERVED, Entry, entry
from moeadep.study.instances import Source, listed, selected
from moeadep.study.program_keys import cannot_keep
from moeadep.study.records import Instance
from moeadep.study.run import Budget, Initial, Program, Run, Series
from moeadep.study.view import View

JOBS_PER_ALGORITHM = 60
BatchesBySize = dict[str, list[batches.Batch]]


class Plan:
    """Making one checks all of the config, and reads the user's instance files."""

    reserved: Collection[str] = RESERVED
    published: Any = None  # a folder of finished runs to take, in place of the store

    def __init__(self, config: StudyConfig) -> None:
        self.config, self.name = config, config.name or config.study
        self.store = Path(config.store).expanduser()
        self.folder = _folder(self.name, self.store)
        self.sources: dict[str, Source] = {each.instance.name: each for each in listed(config)}
        self.instances = [source.instance for source in self.sources.values()]
        if not self.instances:
            raise InputError("config key instances: list one or more, as in [ta001-ta010].")
        self.entries = self.listed_entries()
        self.outside = {
            keys.name: find_files(Path(keys.folder), list(self.sources)) for keys in config.fronts
        }
        self._check_names()
        self.runs = {who.name: self.runs_of(who, self._instances_of(who)) for who in self.entries}

    def listed_entries(self) -> list[Entry]:
        return [entry(given, self.reserved) for given in self.config.algorithms]

    @cached_property
    def featured(self) -> list[Instance]:
        """The first instance of each row: figures follow their searches over time."""
        firsts: dict[str, Instance] = {}
        for instance in self.instances:
            firsts.setdefault(instance.problem, instance)
        return list(firsts.values())[: self.config.figures]

    @cached_property
    def drawn(self) -> list[Instance]:
        """The instances whose fronts get a figure."""
        chosen = list(dict.fromkeys([*self.featured, *self.instances]))[: self.config.figures]
        return [instance for instance in self.instances if instance in chosen]

    @cached_property
    def batches(self) -> dict[str, BatchesBySize]:
        """Per algorithm."""
        return {name: self.split(runs, JOBS_PER_ALGORITHM) for name, runs in self.runs.items()}

    def view(self) -> View:
        drawn, featured = ([each.name for each in own] for own in (self.drawn, self.featured))
        return View(self.name, str(self.folder), self.config.reference_point, drawn, featured)

    def runs_of(self, who: Entry, instances: Iterable[Instance]) -> list[Run]:
        config, runs = self.config, []
        levels = [config, *config.exceptions, who.keys, *who.keys.exceptions]
        efforts = Efforts(levels, list(self.sources))
        for instance in instances:
            count, budget = efforts.on(instance)
            _check_budget(who, budget)
            self._check_support(who, instance)
            seeds = tuple(range(config.seed, config.seed + count))
            traced, initial = self.is_traced(instance), _initial(who, instance)
            series = Series(
                who.name, who.algorithm, instance.name, seeds, budget, who.setting, traced, initial
            )
            runs += series.runs(instance)
        return runs

    def is_traced(self, instance: Instance) -> bool:
        return True

    def split(self, runs: list[Run], jobs: int) -> BatchesBySize:
        by_size: dict[str, list[Run]] = {}
        for run in runs:
            by_size.setdefault(run.instance.size, []).append(run)
        seconds = self.batch_seconds(runs, jobs)
        return {size: batches.split(own, seconds) for size, own in by_size.items()}

    def batch_seconds(self, runs: list[Run], jobs: int) -> float:
        return batches.batch_seconds(runs, jobs)

    def _instances_of(self, who: Entry) -> list[Instance]:
        if who.keys.instances is None:
            return self.instances
        names = selected(who.keys.instances, "algorithms.instances", list(self.sources))
        return [instance for instance in self.instances if instance.name in names]

    def _check_support(self, who: Entry, instance: Instance) -> None:
        source, algorithm = self.sources[instance.name], who.algorithm
        if isinstance(algorithm, Program):
            supported = not algorithm.command or instance.machines > 0
            scope = "flow shops only, because a command reads its instance from a file"
        else:
            supported, scope = KNOWN[algorithm].supports(source.sample()), KNOWN[algorithm].scope
        if not supported:
            raise InputError(
                f"config key algorithms: {who.name} cannot run on {instance.name}. It serves"
                f" {scope}. Give the entry its own `instances`."
            )

    def _check_names(self) -> None:
        theirs = [keys.name for keys in self.config.fronts]
        if not self.entries and not theirs:
            raise InputError("config key algorithms: list one or more, as in [memetic, moeadep].")
        check_distinct("algorithms", [*(who.name for who in self.entries), *theirs])
        for name in theirs:
            if name.lower() in self.reserved:
                raise InputError(
                    f"config key fronts: the name {name!r} is one of ours. Choose another."
                )


def _folder(name: str, store: Path) -> Path:
    # Snakemake would read <x> or {x} in a path as a variable.
    last = slug(name) if set(name) & set("<>{}") else name
    folder = Path("results", last)
    is_plain = not last.startswith(".") and not set(last) & set("/\\\n\0")
    if not is_plain or store.resolve().is_relative_to(folder.resolve()):
        raise InputError(
            f"config key name: {name!r} must be a folder's name, without slashes, and not the"
            " store's."
        )
    return folder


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


def _check_budget(who: Entry, budget: Budget) -> None:
    reason = None
    if isinstance(who.algorithm, Program):
        reason = cannot_keep(who.algorithm, budget)
    elif budget.evaluations and not KNOWN[who.algorithm].has_population:
        reason = "it evaluates parts of orders, which are no whole evaluations. Use `seconds`"
    elif budget.evaluations and budget.evaluations < 2 * who.setting.population:
        reason = f"its first two populations take {2 * who.setting.population} evaluations"
    if reason:
        raise InputError(
            f"config key algorithms: {who.name} cannot keep a budget of {budget}: {reason}."
        )
