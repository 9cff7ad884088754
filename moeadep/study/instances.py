"""The instances of a study: which the config names, and their files among the results."""

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import catalogue
from moeadep.io.instances import read_described, read_instance
from moeadep.io.names import check_distinct, digest, slug


class Instance(NamedTuple):
    name: str
    jobs: int
    machines: int
    identity: str  # equal for equal times, so that runs are shared
    content: str = ""  # a user's instance as JSON; empty for Taillard's
    description: str = ""

    @property
    def file_name(self) -> str:
        return f"{slug(self.name)}.{'json' if self.content else 'fsp'}"

    @property
    def problem(self) -> str:
        """Its row in the tables. A user's instance never joins a row of the paper."""
        size = f"{self.jobs}x{self.machines}"
        return f"{self.name} ({size})" if self.content else size


def listed(entries: Sequence[str | Mapping[str, Any]]) -> list[Instance]:
    """The instances of the key `instances`: names, ranges and files."""
    instances = []
    for entry in entries:
        if isinstance(entry, str) and (names := _taillard_names(entry, "instances")):
            instances += [benchmark(name) for name in names]
        else:
            instances.append(_from_file(**({"file": entry} if isinstance(entry, str) else entry)))
    check_distinct("instances", (instance.name for instance in instances))
    return instances


def selected(entries: Sequence[str], key: str, own: Sequence[Instance]) -> list[Instance]:
    """The instances that another key names: Taillard's, or the study's own files."""
    by_name = {instance.name: instance for instance in own}
    chosen: dict[str, Instance] = {}
    for entry in entries:
        names = [entry] if entry in by_name else _taillard_names(entry, key)
        if not names:
            raise InputError(
                f"config key {key}: {entry!r} is no instance. Give a name such as ta001, a range"
                " such as ta001-ta010, or the name of a file in `instances`."
            )
        chosen |= {name: by_name.get(name) or benchmark(name) for name in names}
    return list(chosen.values())


def benchmark(name: str) -> Instance:
    facts = catalogue()[name]
    return Instance(
        name, facts.jobs, facts.machines, digest([facts.seed, facts.jobs, facts.machines])
    )


def load_shop(path: Path) -> FlowShop:
    if path.suffix == ".json":
        return FlowShop(**json.loads(path.read_text(encoding="utf-8")))
    return read_instance(path)


def _taillard_names(entry: str, key: str) -> list[str]:
    if not (match := re.fullmatch(r"(ta\d+)(?: ?[-–] ?(ta\d+))?", entry.lower())):
        return []
    first, last = match[1], match[2] or match[1]
    if not {first, last} <= catalogue().keys() or first > last:
        raise InputError(
            f"config key {key}: {entry!r} is not among Taillard's instances, ta001 to ta120."
        )
    return [name for name in catalogue() if first <= name <= last]


def _from_file(file: str, name: str | None = None, **options: Any) -> Instance:
    shop, description = read_described(Path(file).expanduser().absolute(), **options)
    name = name or Path(file).stem
    if name.lower() in catalogue():
        raise InputError(
            f"config key instances: {file} would be taken for Taillard's {name}. Give it another"
            " `name`."
        )
    content = {
        "times": shop.times.tolist(),
        "job_names": shop.job_names,
        "machine_names": shop.machine_names,
    }
    n, m = shop.times.shape
    return Instance(name, n, m, digest(content["times"]), json.dumps(content), description)
