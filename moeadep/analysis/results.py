"""What a study's runs have found: for our own analysis, and as data frames for a user's."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from moeadep import metrics
from moeadep.analysis.fairness import Fairness
from moeadep.analysis.registry import INDICATORS
from moeadep.analysis.table import read_table
from moeadep.errors import InputError
from moeadep.jit.arrays import Reals
from moeadep.study.best_known import best_known, has_best_known
from moeadep.study.config import StudyConfig
from moeadep.study.records import Instance, RunResult, RunSet
from moeadep.study.scales import Bounds, read_scales, write_scales

BEST_KNOWN = "best known front"


class Scale:
    """0 to 1 in each objective between an instance's bounds. A point may lie outside them."""

    def __init__(self, bounds: Bounds, reference_point: float) -> None:
        self.bounds, self.reference_point = bounds, reference_point
        span = np.subtract(bounds.high, bounds.low)
        self.low, self.span = np.array(bounds.low), np.where(span > 0, span, 1)
        self.reference_set = self.scaled(bounds.reference_set)

    @classmethod
    def over(cls, fronts: Iterable[ArrayLike], reference_point: float) -> "Scale":
        """The scale that just holds the fronts. Their best points are its reference set."""
        union = np.vstack([np.asarray(front, np.float64) for front in fronts]) + 0.0  # no -0.0
        best = sorted(metrics.nondominated(union).tolist())
        return cls(Bounds(union.min(0).tolist(), union.max(0).tolist(), best), reference_point)

    def scaled(self, points: ArrayLike) -> Reals:
        return (np.asarray(points, np.float64) - self.low) / self.span

    def hypervolume(self, points: ArrayLike) -> float:
        return metrics.hypervolume(self.scaled(points), self.reference_point)

    def indicators(self, points: ArrayLike) -> dict[str, float]:
        """A value for each of `INDICATORS`."""
        scaled = self.scaled(points)
        return {
            name: indicator.measure(scaled, self.reference_set, self.reference_point)
            for name, indicator in INDICATORS.items()
        }


class Results:
    """A study's runs. Instances and algorithms keep the order in which they first appear."""

    def __init__(self, sets: Iterable[RunSet], config: StudyConfig) -> None:
        self.config = config
        self.sets: dict[Instance, dict[str, RunSet]] = {}
        for found in sets:
            self.sets.setdefault(found.instance, {})[found.algorithm] = found
        self.instances = list(self.sets)

    def algorithms(self, instance: Instance | None = None) -> list[str]:
        """Those with runs on the instance, or on any."""
        instances = [instance] if instance else self.instances
        return list(dict.fromkeys(name for each in instances for name in self.sets[each]))

    def sets_of(self, algorithm: str) -> list[RunSet]:
        return [own[algorithm] for own in self.sets.values() if algorithm in own]

    def runs(self, instance: Instance, algorithm: str) -> list[RunResult]:
        return self.sets[instance][algorithm].runs

    def all_runs(self) -> list[RunResult]:
        return [run for own in self.sets.values() for found in own.values() for run in found.runs]

    def singles(self, instance: Instance, algorithm: str) -> list[Reals]:
        """The front of each run."""
        return [np.array(run.points) for run in self.runs(instance, algorithm)]

    def front(self, instance: Instance, algorithm: str) -> Reals:
        """The merged front of the runs."""
        return np.array(self.sets[instance][algorithm].points)

    @cached_property
    def fairness(self) -> Fairness:
        sets = [found for name in self.algorithms() for found in self.sets_of(name)]
        return Fairness.measured(sets, self.config)

    @cached_property
    def best_known(self) -> dict[Instance, RunSet]:
        """The best known fronts of the instances that have one, in each one's own objectives."""
        found = {}
        for instance in filter(has_best_known, self.instances):
            front = best_known(instance.name)
            columns = dict(zip(front.names or (), front.points.T, strict=True))
            points = np.column_stack([columns[name] for name in instance.objectives])
            rows = points[:, 0].argsort()
            orders = np.asarray(front.orders)[rows].tolist()
            found[instance] = RunSet(BEST_KNOWN, instance, [], points[rows].tolist(), orders)
        return found

    def scale(self, instance: Instance) -> Scale:
        """The instance's one scale: a fixed one, or over all its runs and its best known front."""
        return self._scales[instance]

    def write_scales(self, folder: Path) -> None:
        bounds = {instance: scale.bounds for instance, scale in self._scales.items()}
        write_scales(folder, bounds, self.config.reference_point)

    @cached_property
    def _scales(self) -> dict[Instance, Scale]:
        corner, scales = self.config.reference_point, {}
        if self.config.scales:
            fixed = read_scales(self.config, self.instances)
            return {instance: Scale(bounds, corner) for instance, bounds in fixed.items()}
        for instance, own in self.sets.items():
            fronts = [run.points for found in own.values() for run in found.runs]
            if instance in self.best_known:
                fronts.append(self.best_known[instance].points)
            scales[instance] = Scale.over(fronts, corner)
        return scales


@dataclass(frozen=True)
class Study:
    runs: pd.DataFrame  # runs.csv: a row for each run, with its indicators
    points: pd.DataFrame  # points.csv: a row for each point of each run


def load_study(folder: str | PathLike[str]) -> Study:
    """The runs and points in a study's folder, such as results/mine."""
    paths = [Path(folder, name) for name in ("runs.csv", "points.csv")]
    for path in paths:
        if not path.is_file():
            raise InputError(
                f"{path} is missing. Name a study's folder, such as results/mine, and run that"
                " study to its end. No finished search is repeated."
            )
    return Study(*map(read_table, paths))
