"""The instances that a config names: public ones, files, and problems in Python."""

import glob
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop import suites, taillard
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.io.instances import read_described
from moeadep.io.names import check_distinct, digest, file_hash
from moeadep.study.config import InstanceKeys, StudyConfig
from moeadep.study.external.journal import check_watched
from moeadep.study.external.user_code import home_of, load_problem
from moeadep.study.records import Instance, read_records

_NAME = r"(?:ta|vallada|ssd\d+-ta)\d+"


@dataclass(frozen=True)
class Source:
    """Where an instance comes from. With neither a file nor a function, its name says so."""

    instance: Instance
    file: str | None = None
    options: dict[str, Any] = field(default_factory=dict)
    python: str | None = None  # it gets the `file`, if there is one
    watch: tuple[str, ...] = ()

    @property
    def files(self) -> list[Path]:
        code = [home_of(self.python).file] if self.python else []
        paths = filter(None, (self.file, self.options.get("setups")))
        return [*code, *(Path(path).expanduser().absolute() for path in paths)]

    def sample(self) -> Any:
        """A problem of the same kind, for asking which algorithms support it."""
        if self.python:
            return load_problem(self.python, self.file)
        return _one_job_shop(self.instance.objectives, self.instance.variant)


@dataclass(frozen=True)
class InstanceData:
    """An instance with its data, as the runs and the figures get it."""

    instance: Instance
    arguments: dict[str, Any] | None = None  # of FlowShop
    python: str | None = None  # or else the function that makes a Problem
    file: str | None = None  # what a function has read the instance from

    @cached_property
    def problem(self) -> Any:
        if self.python:
            return load_problem(self.python, self.file)
        return FlowShop(**self.arguments or {})


def read_instances(paths: list[Path]) -> dict[str, InstanceData]:
    return {data.instance.name: data for data in read_records(paths, InstanceData)}


@cache
def _one_job_shop(objectives: tuple[str, ...], variant: str) -> FlowShop:
    return FlowShop([[1]], due_dates=[0], weights=[1], variant=variant, objectives=objectives)


def listed(entries: Sequence[str | InstanceKeys], key: str, config: StudyConfig) -> list[Source]:
    """The instances that a key lists: names, ranges, files, patterns and functions."""
    sources = []
    for entry in entries:
        if isinstance(entry, InstanceKeys):
            check_watched(entry.watch)
            own = _from_files(entry, config) if entry.file else [_from_python(None, entry)]
            sources += [_with_version(source, entry) for source in own]
        elif names := public_names(entry, key):
            sources += [named(name, config) for name in names]
        else:
            sources += _from_files(InstanceKeys(file=entry), config)
    check_distinct("instances", (source.instance.name for source in sources))
    return sources


def selected(entries: Sequence[str], key: str, own: Sequence[str]) -> list[str]:
    """The names that another key lists: of public instances, or of the study's `own`."""
    chosen = []
    for entry in entries:
        names = [entry] if entry in own else public_names(entry, key)
        if not names:
            raise InputError(
                f"config key {key}: {entry!r} is no instance. Give a name such as ta001, a range"
                " such as ta001-ta010, or the name of a file in `instances`."
            )
        chosen += names
    return list(dict.fromkeys(chosen))


def public_names(entry: str, key: str) -> list[str]:
    if not (match := re.fullmatch(rf"({_NAME})(?: ?[-–] ?({_NAME}))?", entry.lower())):
        return []
    first, last = match[1], match[2] or match[1]
    suite = first.rstrip("0123456789")
    known = [*taillard.catalogue(), *([] if suite == "ta" else suites.catalogue())]
    names = sorted(name for name in known if name.rstrip("0123456789") == suite)
    if not {first, last} <= set(names) or first > last:
        raise InputError(
            f"config key {key}: {entry!r} is not among the named instances: ta001 to ta120,"
            " vallada001 to vallada540, and ssd10-ta001 to ssd125-ta110."
        )
    return [name for name in names if first <= name <= last]


def named(name: str, config: StudyConfig) -> Source:
    facts: Any = taillard.catalogue().get(name) or suites.catalogue()[name]
    data = digest([facts.seed, facts.jobs, facts.machines]) if name[:2] == "ta" else facts.sha256
    # A shop of one job with the same kinds of data shows whether the objectives can be had.
    sample = FlowShop([[1]], due_dates=[0] if name.startswith("vallada") else None)
    objectives = _with_objectives(sample, name, config).objectives
    identity = _identity(data, {}, objectives, config.variant)
    size = facts.jobs, facts.machines
    return Source(Instance(name, *size, identity, objectives, True, config.variant))


def _from_files(keys: InstanceKeys, config: StudyConfig) -> list[Source]:
    pattern = str(Path(keys.file or "").expanduser())
    files = [pattern]
    if not Path(pattern).exists() and set(pattern) & set("*?["):
        found = glob.glob(pattern, recursive=True)  # noqa: PTH207  # it may be absolute
        # Office keeps a lock file ~$name beside an open workbook.
        files = sorted(f for f in found if Path(f).is_file() and Path(f).name[:2] != "~$")
        if not files:
            raise InputError(f"config key instances: no file matches {keys.file}.")
    return [_from_file(file, keys, config) for file in files]


def _from_file(file: str, keys: InstanceKeys, config: StudyConfig) -> Source:
    options, name = dict(keys.options), keys.name or Path(file).stem
    if re.fullmatch(_NAME, name.lower()) and name.lower() in _all_public():
        raise InputError(
            f"config key instances: {file} would be taken for the public instance {name}. Give it"
            " another `name`."
        )
    if keys.python:
        return _from_python(file, keys)
    shop = _with_objectives(read_described(Path(file).absolute(), **options)[0], file, config)
    data = shop.arguments()
    identity = _identity(digest(data["times"]), data, shop.objectives, config.variant)
    return Source(_own_shop(name, shop, identity, config.variant), file, options)


def _own_shop(name: str, shop: FlowShop, identity: str, variant: str) -> Instance:
    size = shop.size, len(shop.machine_names)
    return Instance(name, *size, identity, shop.objectives, False, variant)


def _from_python(file: str | None, keys: InstanceKeys) -> Source:
    target = keys.python or ""
    problem, home = load_problem(target, file), home_of(target)
    name = keys.name or (Path(file).stem if file else (home.module or home.file.stem))
    data = [file_hash(Path(file))] if file else []  # a command reads the file itself
    if isinstance(problem, FlowShop):
        arguments = [problem.arguments(), data] if file else problem.arguments()
        instance = _own_shop(name, problem, digest(arguments), problem.variant)
    else:
        # Its data shows in the values of a few orders. Each run records the files behind them.
        dice = np.random.RandomState(1)
        orders = [dice.permutation(problem.size) for _ in range(min(problem.size, 32))]
        values = problem.evaluate_many(orders).tolist()
        identity = digest([file_hash(home.file), problem.objectives, values, *data])
        instance = Instance(name, problem.size, 0, identity, problem.objectives, False)
    return Source(instance, file, python=target)


def _with_version(source: Source, keys: InstanceKeys) -> Source:
    instance = source.instance
    if keys.version:
        instance = replace(instance, identity=digest([instance.identity, keys.version]))
    return replace(source, instance=instance, watch=tuple(keys.watch))


def _all_public() -> set[str]:
    return {*taillard.catalogue(), *suites.catalogue()}


def _with_objectives(shop: FlowShop, name: str, config: StudyConfig) -> FlowShop:
    try:
        return shop.with_objectives(config.objectives)
    except InputError as error:
        raise InputError(f"config key objectives, on {name}: {error}") from None


def _identity(times: str, data: dict[str, Any], objectives: tuple[str, ...], variant: str) -> str:
    """The paper's kind of shop is known by its times alone. Any other by all its data."""
    unused = {"times", "job_names", "machine_names", "objectives", "variant"}
    if objectives == PAPER_OBJECTIVES:
        unused |= {"due_dates", "weights"}
    further = {key: value for key, value in data.items() if key not in unused}
    if objectives == PAPER_OBJECTIVES and variant == "standard" and not further:
        return times
    return digest([times, further, objectives, variant])
