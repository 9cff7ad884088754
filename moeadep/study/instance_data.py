"""An instance with its data, as the runs and the figures get it."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from moeadep.flowshop.shop import FlowShop
from moeadep.study.records import Instance, read_records
from moeadep.study.user_code import load_problem


@dataclass(frozen=True)
class InstanceData:
    instance: Instance
    arguments: dict[str, Any] | None = None  # of FlowShop
    python: str | None = None  # or else the function that makes the problem

    @cached_property
    def problem(self) -> Any:
        return load_problem(self.python) if self.python else FlowShop(**self.arguments or {})


def read_instances(paths: list[Path]) -> dict[str, InstanceData]:
    return {data.instance.name: data for data in read_records(paths, InstanceData)}
