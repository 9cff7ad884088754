"""`read_instance`: a shop from a benchmark's name, or from a file in any of the known layouts."""

import contextlib
import hashlib
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop import suites, taillard
from moeadep.flowshop.objectives import OBJECTIVES
from moeadep.flowshop.shop import FlowShop
from moeadep.io import download
from moeadep.io.atomic import write_atomically
from moeadep.io.cells import Sheet, read_sheet, split_text
from moeadep.io.changeovers import add_changeovers
from moeadep.io.clock import Clock
from moeadep.io.headings import means
from moeadep.io.layouts import Layouts
from moeadep.io.options import ShopOptions, as_names
from moeadep.io.parsed import ParsedShop, Summary
from moeadep.io.shop_table import read_table
from moeadep.io.text import counted, decode, listed, naming
from moeadep.jit.cache import cache_folder

FRONT_OPTIONS = {"ignore", "decimal", "sheet"}  # those of a shop's options that a front takes too
_FOR_ANY_SHOP = {"unit", "start", "dates", "setups", "setups_sheet", "variant"}
_BENCHMARKS = {
    r"ta\d+": "Taillard's instances are named ta001 to ta120",
    r"vallada\d+": "the instances with due dates are named vallada001 to vallada540",
    r"ssd\d+-ta\d+": "the instances with setup times are named ssd10-ta001 to ssd10-ta110, and"
    " likewise with ssd50, ssd100 and ssd125",
}


class ShopFile(NamedTuple):
    """A shop, and what its file said beyond the numbers."""

    shop: FlowShop
    description: str
    clock: Clock
    paths: list[Path]  # all that was read
    unusable: dict[str, str]  # why the file's due_dates or weights are not in the shop
    unknown_names: list[str]  # those of `ignore` that the file lacks
    undated: Sequence[int] = ()  # jobs without a due date. The shop has one that they always meet

    def with_objectives(self, objectives: Sequence[str]) -> FlowShop:
        """The shop with these objectives. If the file's data for one is unusable, says why."""
        for name in as_names(objectives):
            for needed in OBJECTIVES[name].needs if name in OBJECTIVES else ():
                if needed in self.unusable:
                    what = needed.replace("_", " ")
                    raise InputError(f"{name} needs {what}, but {self.unusable[needed]}")
        return self.shop.with_objectives(objectives)


def read_instance(source: str | os.PathLike[str], **options: Any) -> FlowShop:
    """Read a file, or a benchmark by its name, such as "ta041", "vallada001" or "ssd50-ta001".

    The keywords are the options of `moeadep solve` for reading files, such as `rows="jobs"`,
    `machines=["Cut", "Weld"]` and `column={"due": "Termin"}`. `ShopOptions` lists them all.

    >>> read_instance("ta041")
    <FlowShop: 50 jobs, 10 machines>
    """
    return read_described(source, **options)[0]


def read_described(source: str | os.PathLike[str], **options: Any) -> tuple[FlowShop, str]:
    """As `read_instance`, with some lines that say what was read."""
    found = read_shop_file(source, ShopOptions(**options))
    return found.shop, found.description


def read_shop_file(
    source: str | os.PathLike[str], options: ShopOptions, with_fronts: bool = False
) -> ShopFile:
    """Read a file or a benchmark. `with_fronts`, some options may be meant for fronts alone."""
    name, summary = os.fspath(source), Summary()
    is_benchmark = any(re.fullmatch(pattern, name.lower()) for pattern in _BENCHMARKS)
    with naming(name):
        if is_benchmark and isinstance(source, str) and not Path(name).is_file():
            allowed = _FOR_ANY_SHOP | (FRONT_OPTIONS if with_fronts else set())
            if options.given() - allowed - ({"decimal"} if options.setups else set()):
                raise InputError("is built in, so the options for reading a file do not apply.")
            parsed, paths = _benchmark(name.lower())
        else:
            paths = [Path(name)]
            sheet = read_sheet(paths[0], options.sheet, prefer=lambda s: not means(s, "setup"))
            parsed = _parse(sheet, options, summary)
            for other in sheet.other_sheets if options.setups is None else ():
                if means(other, "setup"):
                    summary.left_out[f"the sheet {other}"] = "to use it, give --setups this file"
        ignored = as_names(options.ignore)
        unknown = [word for word in ignored if word not in summary.ignored]
        if unknown and not with_fronts:
            raise InputError(f"has no column or row {unknown[0]!r} for --ignore to leave out.")
        if options.setups is not None and parsed.setup_times is not None:
            raise InputError("has setup times of its own. Leave out --setups.")
        clock = options.clock(parsed.unit)
    if options.setups is not None:
        paths.append(Path(options.setups))
        with naming(paths[-1]):
            add_changeovers(parsed, options, summary)
    with naming(name):
        shop = _flow_shop(parsed, options.variant or "standard")
    undated = (
        [] if parsed.due_dates is None else np.flatnonzero(np.isnan(parsed.due_dates)).tolist()
    )
    description = f"{name}: {parsed.layout}, {_contents(shop, clock)}{summary.text()}"
    return ShopFile(shop, description, clock, paths, parsed.unusable, unknown, undated)


def shop_in(content: bytes) -> FlowShop:
    """The shop in the bytes of a text file that needs no options."""
    return _flow_shop(_parse(split_text(decode(content)), ShopOptions(), Summary()), "standard")


def _parse(sheet: Sheet, options: ShopOptions, summary: Summary) -> ParsedShop:
    parsed = Layouts(sheet, options, summary).read()
    if not parsed:
        options.pick(1)
        return read_table(sheet, options, summary)
    names_due_row = options.columns() == {"due": "1"} and parsed.due_dates is not None
    if options.machines or (options.column and not names_due_row):
        raise InputError(f"has no columns for --machines or --column: it is {parsed.layout}.")
    summary.leave_out_lines([row.line for row in sheet.comments], "a comment")
    return parsed


def _benchmark(name: str) -> tuple[ParsedShop, list[Path]]:
    """A named instance, and the places where its file may lie. Taillard's are generated."""
    if name in taillard.catalogue():
        return ParsedShop("Taillard's benchmark", taillard.times_of(name).astype(float)), []
    if name not in suites.catalogue():
        known = next(text for pattern, text in _BENCHMARKS.items() if re.fullmatch(pattern, name))
        raise InputError(f"is no file, and {known}.")
    facts, folder = suites.catalogue()[name], cache_folder() / "instances"
    has_due_dates = facts.objective == "tardiness"
    options = ShopOptions(column=["due=1"] if has_due_dates else None)
    parsed = _parse(split_text(decode(_download(facts, folder))), options, Summary())
    authors = "Vallada, Ruiz and Minella" if has_due_dates else "Ruiz, Maroto and Alcaraz"
    parsed.layout = f"{authors}'s benchmark"
    return parsed, [folder / facts.path, Path(os.environ.get("MOEADEP_DATA", folder), facts.path)]


def _download(facts: suites.NamedInstance, folder: Path) -> bytes:
    def check(content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() == facts.sha256

    if content := download.at_hand(facts.path, folder, check):
        return content
    try:
        content = download.download(facts.url, check, seconds=30)
    except download.UnavailableError as error:
        raise InputError(
            f"is not on this computer, and cannot be downloaded ({error}). Save {facts.url} as"
            f" {folder / facts.path}, or as {facts.path} in a folder that MOEADEP_DATA names."
        ) from None
    with contextlib.suppress(OSError):  # a cache that is full or read-only costs only time
        write_atomically(folder / facts.path, content)
    return content


def _flow_shop(parsed: ParsedShop, variant: str) -> FlowShop:
    due, setups, releases = parsed.due_dates, parsed.setup_times, parsed.release_dates
    if due is not None and np.isnan(due).any():  # no order ends later than one job at a time would
        latest = parsed.times.sum() + (0 if setups is None else setups.max() * len(due))
        latest += 0 if releases is None else releases.max()
        due = np.where(np.isnan(due), np.ceil(latest), due)
    names: dict[str, Any] = {"job_names": parsed.job_names, "machine_names": parsed.machine_names}
    return FlowShop(parsed.times, due, parsed.weights, releases, setups, variant, **names)


def _contents(shop: FlowShop, clock: Clock) -> str:
    n, m = shop.times.shape
    parts = [f"{n} jobs" if n > 1 else "1 job", counted(m, "machine")]
    if shop.machine_names != tuple(map(str, range(1, m + 1))):
        parts[1] += f" ({listed(shop.machine_names)})"
    for field in ("due_dates", "release_dates", "weights", "setup_times"):
        if getattr(shop, field) is not None:
            parts.append(field.replace("_", " "))
    if shop.variant != "standard":
        parts.append(shop.variant)
    if clock.unit:
        since = f" from {clock.start:%Y-%m-%d %H:%M}" if clock.start else ""
        parts.append(f"in {clock.unit}{since}")
    return ", ".join(parts)
