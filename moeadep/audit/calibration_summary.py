"""What the ranking of the settings tells the later stages."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ConfigDict, with_config

from moeadep.core.setting import Setting
from moeadep.study.records import from_json


@dataclass(frozen=True)
class Calibrated:
    """The effort for each setting on one instance."""

    name: str
    runs: int
    budget: float


@dataclass(frozen=True)
class Effect:
    factor: str
    levels: dict[str, float]  # the mean ARPD at each
    p: float


@with_config(ConfigDict(ser_json_inf_nan="constants"))  # a test on one instance has no p
@dataclass(frozen=True)
class Calibration:
    instances: list[Calibrated]
    settings: int
    winner: Setting
    paper_place: int | None  # of equation 17, if it is among the settings
    ranks: list[float]  # best first
    statistic: float
    p: float
    effects: list[Effect]
    seconds: dict[str, float]  # by run, because Table 1 shares some of them


OPTIONAL_CALIBRATION: Any = Calibration | None


def read_calibration(path: Path) -> Calibration | None:
    return from_json(OPTIONAL_CALIBRATION, path.read_bytes())
