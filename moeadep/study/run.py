"""One run: all that determines it, and what it costs."""

from dataclasses import asdict, dataclass
from functools import cache, cached_property
from typing import Any

from moeadep.core.setting import Setting
from moeadep.io.names import digest
from moeadep.solvers.registry import KNOWN
from moeadep.study.fingerprint import fingerprint
from moeadep.study.instances import Instance

EXACT = "exact"
_PAPER = Setting()
_PER_JOB = {"asw": 0.007, "exc": 0.003, "tc": 0.005}


@cache
def code_hash(algorithm: str) -> str:
    return (
        fingerprint("moeadep.solvers.exact")
        if algorithm == EXACT
        else fingerprint(KNOWN[algorithm].module, "moeadep.flowshop.shop")
    )


_fields = cache(asdict)


@dataclass(frozen=True)
class Run:
    algorithm: str
    instance: Instance
    setting: Setting = _PAPER
    seed: int = 0
    generations: int = 0

    @property
    def recipe(self) -> dict[str, Any]:
        return {
            "algorithm": self.algorithm,
            "code": code_hash(self.algorithm),
            "instance": self.instance.identity,
            "setting": _fields(self.setting),
            "seed": self.seed,
            "generations": self.generations,
        }

    @cached_property
    def key(self) -> str:
        return digest(self.recipe)

    @cached_property
    def work(self) -> float:
        """About how many seconds it takes on the Zen 5 of docs/speed.md."""
        n, m = self.instance.jobs, self.instance.machines
        if self.algorithm == EXACT:
            return 3.0
        if self.algorithm == "memetic":
            return 0.01 + self.generations * m * 1e-5
        nanoseconds = 35 + 2.3 * n + 0.085 * n * m  # for one offspring
        if self.algorithm != "moeadep":
            nanoseconds *= 1.7
        elif self.setting != _PAPER:  # longer paths and a more diverse population cost more
            nanoseconds *= 1.2 * (1 + n * _PER_JOB.get(self.setting.generators, 0))
            nanoseconds *= 1 + n * _PER_JOB.get(self.setting.aggregation, 0)
        return 0.01 + self.generations * self.setting.population * nanoseconds * 1e-9
