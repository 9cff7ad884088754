"""The keys that the audit adds to a study's. The defaults are the paper's Table 1."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field, model_validator

from moeadep.study.config import (
    Address,
    CalibrationKeys,
    Chance,
    Evaluations,
    InstanceEntry,
    Keys,
    Runs,
    Share,
    Sources,
    StudyConfig,
)

_RIVAL = (
    "https://raw.githubusercontent.com/MuriloZangari/supplementary_results_mopfsp/"
    "dda96830e7143d34c9f6a5f81fee36701701bad7/best-known-medadmk-cmax-tft.tar.gz"
)


def _distinct(levels: list[Any]) -> list[Any]:
    if not levels or len(set(levels)) < len(levels):
        raise ValueError("list one or more levels, each once")
    return levels


Words = Annotated[list[str], AfterValidator(_distinct)]
Chances = Annotated[list[Chance], AfterValidator(_distinct)]


class PaperCalibrationKeys(CalibrationKeys):
    """The levels are the paper's 216 settings, whatever levels the package may have."""

    runs: Runs = 10
    budget: Share = 1
    run_winner: bool | list[str] = False
    aggregation: Words = ["ws", "tc"]
    q: Chances = [0.25, 0.5, 0.75]
    pm: Chances = [0.7, 0.85, 1]
    generators: Words = ["asw", "exc", "ins"]
    crossover: Words = ["tpii", "obx", "tpii-cr", "obx-cr"]


class PointwiseKeys(Keys):
    instances: list[str]
    nodes: Evaluations


class ExactKeys(Keys):
    instances: list[str] = ["ta001-ta010"]
    memory: Annotated[float, Field(ge=0.5, le=10_000)] = 2
    pointwise: list[PointwiseKeys] = []


class AuditSources(Sources):
    published: Address = _RIVAL


class AuditConfig(StudyConfig):
    instances: list[InstanceEntry] = ["ta001-ta110"]
    replay: bool = False
    stand_in: bool = True
    calibration: PaperCalibrationKeys = PaperCalibrationKeys()
    exact: ExactKeys = ExactKeys()
    sources: AuditSources = AuditSources()

    @model_validator(mode="after")
    def _as_in_the_paper(self) -> "AuditConfig":
        efforts = [self, *self.exceptions, *self.calibration.exceptions]
        instances = [*self.instances, *self.calibration.instances]
        faults = {
            "other objectives": self.objectives != ["makespan", "flowtime"],
            "another variant": self.variant != "standard",
            "a budget in seconds": any(effort.seconds for effort in efforts),
            "a budget in evaluations": any(effort.evaluations for effort in efforts),
            "an instance in Python": any(getattr(each, "python", None) for each in instances),
            "the key `control`": self.control is not None,  # it tests against MOEA/DEP
            "`calibrate`": any(getattr(each, "calibrate", None) for each in self.algorithms),
        }
        for what, is_there in faults.items():
            if is_there:
                raise ValueError(
                    f"the study {self.study} audits the paper, and cannot have {what}. Add"
                    " `study: benchmark`"
                )
        return self
