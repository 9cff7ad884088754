"""What a study's searches have found, as the analysis and the report need it."""

import gzip
import json
from typing import Any

import numpy as np

from moeadep.core.setting import Setting
from moeadep.jit.arrays import Reals
from moeadep.metrics import nondominated
from moeadep.study.entries import CONTROL, WINNER
from moeadep.study.instances import Instance
from moeadep.study.plan import Study
from moeadep.study.published import read_status
from moeadep.study.run import EXACT


class Results:
    def __init__(self, study: Study) -> None:
        self.study = study
        status = read_status(study)
        self.published = {name: nondominated(points) for name, points in status["fronts"].items()}
        self.missing: str = status["missing"]
        self.runs: dict[str, dict[str, list[dict[str, Any]]]] = json.loads(
            gzip.decompress((study.folder / "runs.json.gz").read_bytes())
        )
        if (
            study.runs_winner and study.winner().setting == Setting()
        ):  # it would only repeat Table 1
            for by_algorithm in self.runs.values():
                del by_algorithm[WINNER]

    def algorithms(self, instance: Instance | None = None) -> list[str]:
        """Those with runs on the instance, or on any."""
        names = (
            self.runs[instance.name]
            if instance
            else [name for found in self.runs.values() for name in found]
        )
        return [name for name in dict.fromkeys(names) if name != EXACT]

    def singles(self, instance: Instance, algorithm: str) -> list[Reals]:
        return [np.array(run["points"]) for run in self.runs[instance.name][algorithm]]

    def front(self, instance: Instance, algorithm: str) -> Reals:
        return nondominated(np.vstack(self.singles(instance, algorithm)))

    def effort(self, instance: Instance, algorithm: str) -> tuple[int, float]:
        """The number of runs, and the generations of each. Another program's are unknown."""
        runs = self.runs[instance.name][algorithm]
        return len(runs), runs[0].get("recipe", {}).get("generations", np.nan)

    def counterpart(self, instance: Instance, algorithm: str) -> str:
        """The MOEA/DEP to compare an algorithm with: the control, if that had the same effort."""
        matched = CONTROL in self.runs[instance.name] and (
            self.effort(instance, CONTROL) == self.effort(instance, algorithm)
        )
        return CONTROL if matched else "moeadep"

    def exact(self, instance: Instance) -> Reals | None:
        return self.front(instance, EXACT) if EXACT in self.runs[instance.name] else None

    def rival(self, instance: Instance) -> tuple[Reals | None, str]:
        """B of Table 1, and its source."""
        if instance.name in self.published:
            return self.published[instance.name], "published"
        if "medadmk" in self.runs[instance.name]:
            return self.front(instance, "medadmk"), "reimplemented"
        return None, "missing"
