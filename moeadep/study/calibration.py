"""What the ranking of the settings tells the later stages."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import ConfigDict, with_config

from moeadep.study.records import Levels, from_json


@dataclass(frozen=True)
class Calibrated:
    """The effort for each setting on one instance."""

    name: str
    runs: int
    budget: float  # as a share of the paper's generations, and 0 for a budget of another kind
    limit: str = ""  # the budget in words


@dataclass(frozen=True)
class Standing:
    """Where the chosen setting stands by Quade rank: among the settings, or a factor's levels."""

    place: int
    low: int  # the 95% interval of the place, when instances and runs are resampled
    high: int
    p: float  # of Quade's post-hoc test against the first place
    first: float = 0  # the share of the resamples in which it has the first place alone
    tied: int = 0  # the others that share its place


@dataclass(frozen=True)
class Effect:
    factor: str
    levels: dict[str, float]  # the mean ARPD at each
    p: float  # of Quade's test of whether the levels differ
    best: str  # the level with the best Quade rank, or "" if several tie for it
    chosen: str  # the level of the chosen setting
    standing: Standing | None  # of that level, if it is among the levels


@with_config(ConfigDict(ser_json_inf_nan="constants"))  # a test on one instance has no p
@dataclass(frozen=True)
class Calibration:
    instances: list[Calibrated]
    settings: int
    winner: Levels
    standing: Standing | None  # of the chosen setting: the winner, or the audit's equation 17
    ranks: list[float]  # best first
    statistic: float
    p: float
    effects: list[Effect]
    seconds: dict[str, float] = field(default_factory=dict)  # by run: Table 1 shares some of them
    alike: int = 1  # the winner, and the settings that the post-hoc test cannot tell from it
    exclusions: list[str] = field(default_factory=list)  # why settings are not compared
    is_fair: bool = True  # whether all the ranked settings had a known, equal effort

    @property
    def chosen_place(self) -> int | None:
        return self.standing.place if self.standing else None

    @property
    def efforts(self) -> str:
        """Such as "10 runs on ta001, ta011; 1 run on ta101"."""
        names: dict[int, list[str]] = {}
        for each in self.instances:
            names.setdefault(each.runs, []).append(each.name)
        return "; ".join(
            f"{runs} {'run' if runs == 1 else 'runs'} on {', '.join(own)}"
            for runs, own in names.items()
        )


OPTIONAL_CALIBRATION: Any = Calibration | None


def read_calibration(path: Path) -> Calibration | None:
    return from_json(OPTIONAL_CALIBRATION, path.read_bytes())
