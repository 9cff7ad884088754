"""The instances that go by name: Taillard's are generated, and the others downloaded."""

import contextlib
import hashlib
import os
import re
from pathlib import Path

from moeadep.errors import InputError
from moeadep.flowshop import suites, taillard
from moeadep.io import download
from moeadep.io.atomic import write_atomically
from moeadep.io.layouts.request import ParsedShop
from moeadep.jit.cache import cache_folder

_NAMES = {
    r"ta\d+": "Taillard's instances are named ta001 to ta120",
    r"vallada\d+": "the instances with due dates are named vallada001 to vallada540",
    r"ssd\d+-ta\d+": "the instances with setup times are named ssd10-ta001 to ssd10-ta110, and"
    " likewise with ssd50, ssd100 and ssd125",
}


def is_name(name: str) -> bool:
    """Whether it has the form of a benchmark's name. `load` says if there is no such one."""
    return any(re.fullmatch(pattern, name.lower()) for pattern in _NAMES)


def load(name: str) -> tuple[ParsedShop, list[Path]]:
    """The instance, and the places where its file may lie."""
    if name in taillard.catalogue():
        return ParsedShop("Taillard's benchmark", taillard.times_of(name).tolist(), "jobs"), []
    if name not in suites.catalogue():
        known = next(text for pattern, text in _NAMES.items() if re.fullmatch(pattern, name))
        raise InputError(f"is no file, and {known}.")
    facts, folder = suites.catalogue()[name], cache_folder() / "instances"
    # The checksum settles the layout: n, m, perhaps due dates, a row per job, perhaps setups.
    rows = [list(map(float, line.split())) for line in _content(facts, folder).splitlines()]
    rows, n = [row for row in rows if row][2:], facts.jobs
    if facts.objective == "tardiness":
        parsed = ParsedShop("Vallada, Ruiz and Minella's benchmark", rows[1:], "jobs", rows[0])
    else:
        parsed = ParsedShop("Ruiz, Maroto and Alcaraz's benchmark", rows[:n], "jobs")
        parsed.setup_times = [rows[at : at + n] for at in range(n, len(rows), n)]
    return parsed, [folder / facts.path, Path(os.environ.get("MOEADEP_DATA", folder), facts.path)]


def _content(facts: suites.NamedInstance, folder: Path) -> bytes:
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
