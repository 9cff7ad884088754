"""What the figures and the report of a study show."""

from dataclasses import dataclass


@dataclass(frozen=True)
class View:
    name: str
    folder: str  # of its results
    drawn: list[str]  # the instances whose fronts get a figure
    featured: list[str]  # those whose searches are followed over time
    is_preset: bool = False  # whether the study's name alone gives its config
