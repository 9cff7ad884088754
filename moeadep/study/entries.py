"""The algorithms of a study, as its config names them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from moeadep.core.checks import one_of
from moeadep.core.setting import Setting
from moeadep.errors import InputError
from moeadep.solvers.registry import KNOWN, setting_for

WINNER = "winner"
CONTROL = "control"  # the paper's MOEA/DEP again, at the effort of the algorithms beside it
RESERVED = (*KNOWN, WINNER, CONTROL, "exact", "published")
_EFFORT = ("instances", "runs", "budget", "exceptions")


class Entry(NamedTuple):
    name: str
    algorithm: str
    setting: Setting
    effort: Mapping[str, Any] = {}  # its own instances, runs, budget and exceptions


def entry(given: str | Mapping[str, Any]) -> Entry:
    options = {"algorithm": given} if isinstance(given, str) else dict(given)
    try:
        algorithm = one_of("algorithm", options.pop("algorithm", "moeadep"), KNOWN)
        name = options.pop("name", algorithm)
        effort = {key: options.pop(key) for key in _EFFORT if key in options}
        setting = setting_for(algorithm, options)
        # A known name always means the same thing: Table 1 is equation 17, and nothing else.
        meant = "moeadep" if name == CONTROL else name
        if name.lower() in RESERVED and (
            options or meant != algorithm or (effort and name == "moeadep")
        ):
            raise InputError(
                f"{name!r} stands for a fixed algorithm and setting. Give this entry a `name` of"
                " its own."
            )
    except InputError as error:
        raise InputError(f"config key algorithms: {error}") from None
    return Entry(name, algorithm, setting, effort)


def label(name: str) -> str:
    """What tables and figures call an algorithm."""
    fixed = {
        WINNER: "MOEA/DEP, calibration winner",
        CONTROL: "MOEA/DEP, equal effort",
        "exact": "Exact front",
        "published": "MEDA/D-MK (published)",
    }
    return KNOWN[name].label if name in KNOWN else fixed.get(name, name)
