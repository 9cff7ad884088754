"""The records that travel between the stages of a study, and their files."""

import gzip
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter

from moeadep.io.atomic import write_atomically
from moeadep.study.merging import joint_front
from moeadep.study.reads import Reads, joined

Record = TypeVar("Record")
Points = list[list[float]]
JobOrders = list[list[int]]  # from 0
SHARES = (0.25, 0.5)  # of the budget, at which each run notes its front
Levels = dict[str, Any]  # the value of each parameter that a calibration varies


@dataclass(frozen=True)
class Instance:
    name: str
    jobs: int
    machines: int  # 0 for a problem that is no flow shop
    identity: str  # equal for equal data, so that studies share runs
    objectives: tuple[str, ...]
    is_named: bool  # one of a public suite, and not a user's own
    variant: str = "standard"  # of a flow shop

    @property
    def size(self) -> str:
        return f"{self.jobs}x{self.machines}" if self.machines else str(self.jobs)

    @property
    def problem(self) -> str:
        """Its row in the tables. A user's instance never joins a row of public ones."""
        return self.size if self.is_named else f"{self.name} ({self.size})"


@dataclass(frozen=True)
class Checkpoint:
    """A run on its way."""

    points: Points
    generation: int | None = None
    seconds: float | None = None  # of the processor
    distinct: int | None = None  # orders in the population
    sets: list[int] | None = None  # individuals with each generating set
    share: float | None = None  # of the budget, if this is the front at a quarter or at half of it


@dataclass(frozen=True)
class RunResult:
    """What one run found. A run that another program made has its points only."""

    points: Points
    recipe: dict[str, Any] = field(default_factory=dict)
    orders: JobOrders | None = None
    seconds: float | None = None  # of the processor, without start-up
    best: list[float] | None = None  # z
    worst: list[float] | None = None  # w
    trace: list[Checkpoint] = field(default_factory=list)
    evaluations: int | None = None  # where they were counted
    is_partial: bool = False  # of a proof: the front has further points, or may have
    cpu: str | None = None  # the model of the processor that made it
    reads: Reads = field(default_factory=dict)  # the user's files and libraries behind it
    inferred: int = 0  # of a function's evaluations, those that only its orders show, and no call


@dataclass(frozen=True)
class RunSet:
    """Runs of one algorithm on one instance, and their merged front."""

    algorithm: str  # its name in the study
    instance: Instance
    runs: list[RunResult]
    points: Points
    orders: JobOrders | None
    levels: Levels = field(default_factory=dict)  # of a setting in a calibration
    reads: Reads = field(default_factory=dict)  # of all its runs

    @classmethod
    def of(
        cls, algorithm: str, instance: Instance, runs: Sequence[RunResult], traced: bool
    ) -> "RunSet":
        """The runs with their front. Only the set keeps job orders and what was read."""
        points, orders = joint_front(
            [point for run in runs for point in run.points],
            [order for run in runs for order in run.orders or ()],
        )
        kept = [
            replace(run, orders=None, trace=run.trace if traced else [], reads={}) for run in runs
        ]
        reads = joined(run.reads for run in runs)
        return cls(algorithm, instance, kept, points, orders, reads=reads)


@dataclass(frozen=True)
class View:
    """What the figures and the report of a study show."""

    name: str
    folder: str  # of its results
    drawn: list[str]  # the instances whose fronts get a figure
    featured: list[str]  # those whose searches are followed over time
    is_preset: bool = False  # whether the study's name alone gives its config


_adapter: Any = cache(TypeAdapter)


def to_json(kind: Any, value: Any) -> str:
    return _adapter(kind).dump_json(value, exclude_defaults=True).decode()


def from_json(kind: type[Record], text: str | bytes) -> Record:
    return _adapter(kind).validate_json(text)


def to_plain(kind: Any, value: Any) -> Any:
    return _adapter(kind).dump_python(value, mode="json", exclude_defaults=True)


def from_plain(kind: type[Record], plain: Any) -> Record:
    return _adapter(kind).validate_python(plain)


def write_records(path: Path, kind: Any, records: Iterable[Any]) -> None:
    text = to_json(list[kind], list(records))
    write_atomically(path, gzip.compress(text.encode(), 4, mtime=0))


def read_records(paths: Iterable[Path], kind: type[Record]) -> list[Record]:
    lists: Any = list[kind]  # type: ignore[valid-type]
    return [item for path in paths for item in from_json(lists, gzip.decompress(path.read_bytes()))]


def read_run_sets(paths: Iterable[Path]) -> list[RunSet]:
    """The runs for one table. Stops if a user's file was edited between two of them."""
    sets = read_records(paths, RunSet)
    joined(each.reads for each in sets)
    return sets
