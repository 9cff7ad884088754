"""What the readers find in a file: a shop's data, and the summary of what was read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from moeadep.io.text import listed
from moeadep.jit.arrays import Reals


@dataclass
class ParsedShop:
    layout: str
    times: Reals  # jobs × machines
    due_dates: Reals | None = None  # NaN for a job that has none
    release_dates: Reals | None = None
    weights: Reals | None = None
    setup_times: Reals | None = None
    job_names: list[str] | None = None
    machine_names: list[str] | None = None
    unit: str | None = None
    other_columns: dict[str, list[str]] = field(default_factory=dict)  # such as Colour
    unusable: dict[str, str] = field(default_factory=dict)  # why due_dates or weights are missing


@dataclass
class Summary:
    """The role of each row and column of a file."""

    roles: dict[str, list[str]] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)  # and why
    ignored: set[str] = field(default_factory=set)  # the names of --ignore that the file has

    def add(self, role: str, what: str) -> None:
        self.roles.setdefault(role, []).append(what)

    def leave_out_lines(self, lines: Sequence[int], why: str) -> None:
        if lines:
            word = "lines" if len(lines) > 1 else "line"
            self.left_out[f"{word} {listed(map(str, lines), 5)}"] = why

    def text(self) -> str:
        """An indented line for each role."""
        left_out = [f"{what} ({why})" for what, why in self.left_out.items()]
        roles = self.roles | {"left out": left_out}
        return "".join(f"\n  {role}: {listed(own, 60)}" for role, own in roles.items() if own)
