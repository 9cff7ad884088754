"""Finished runs, a file each, named by all that determines the run. Studies share them."""

import gzip
import json
import zlib
from functools import cache
from pathlib import Path
from typing import Any

from moeadep import __version__
from moeadep.errors import InputError, warn
from moeadep.io.atomic import write_atomically
from moeadep.io.names import digest
from moeadep.study.reads import Reads, state_of
from moeadep.study.records import RunResult, from_plain, to_plain
from moeadep.study.run import Program, Run, without_version

FORMAT = 1
# Release 6e19fbd keyed a run by a hash of its solver's source text, which differs between Python
# 3.11 and later versions. Those solvers are version 1 of their results.
_READINGS = ("2264ab006d2305ab", "6aca8797ade77b12")
_SOURCE_HASHES = {
    "moeadep": ("6f0fc351942c1297", "42b95a7892b1324b"),
    "adaptive": ("ea072fba6ffc586e", "c93f69763bedcffc"),
    "memetic": ("495af9002aa7cf6a", "88a9621b5bc835d9"),
    "exact": ("e47fd833c796d8ad", "61227f4dc2d7e91a"),
    **dict.fromkeys(("tpii-mutant", "tpii-two", "lr-integer", "no-difference"), _READINGS),
}


class Store:
    """A run of the user's code has a file for each state of what it read: `<key>-<hash>`.

    Each such thing is looked at once, so make a new `Store` to see a later edit.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._state_of = cache(state_of)
        self._is_current: dict[str, bool] = {}  # by the hash of what a run has read

    def path(self, key: str) -> Path:
        return self.folder / "runs" / key[:2] / f"{key}.json.gz"

    def locate(self, run: Run) -> Path:
        """The file that holds the run as it would be made now. If none does, one that is absent."""
        if not run.needs_worker:
            return self._released_path(run)
        variants = sorted(self.path(run.key).parent.glob(f"{run.key}-*.json.gz"))
        for path in variants:
            if self._has_current_reads(path):
                return path
        older = self._released_path(run)
        reads = self._held_reads(older)
        is_true = not self.changed(reads) if reads else not variants
        return older if is_true else self.path(f"{run.key}-absent")

    def holds(self, run: Run) -> bool:
        return self.locate(run).exists()

    def load(self, run: Run) -> RunResult | None:
        content = read_run(path := self.locate(run))
        if content is None:
            return None
        held = self._held_reads(path) if run.needs_worker else {}
        return from_plain(RunResult, {"reads": held} | content)

    def save(self, run: Run, result: RunResult) -> None:
        name = f"{run.key}-{digest(result.reads)}" if result.reads else run.key
        write_run(self.path(name), to_plain(RunResult, result) | {"version": __version__})
        self._is_current[digest(result.reads)] = True

    def hold_to(self, run: Run, reads: Reads) -> None:
        """Give a record of what it reads to a run of a release that kept none."""
        write_atomically(self._record_path(self._released_path(run)), json.dumps(reads))

    def changed(self, reads: Reads) -> Reads:
        """Those things that are no longer as they were read, with their states now."""
        now = {name: self._state_of(name) for name in reads}
        return {name: state for name, state in now.items() if state != reads[name]}

    def first_output(self, algorithm: str, version: int | str, found: str) -> str:
        """The first hash of known outputs that this store was given for the version."""
        path = self.folder / "versions" / f"{algorithm}-{version}.txt"
        if not path.exists():
            write_atomically(path, found)
        return path.read_text(encoding="utf-8")

    def _has_current_reads(self, path: Path) -> bool:
        hashed = path.name.removesuffix(".json.gz").partition("-")[2]
        if hashed not in self._is_current:
            if not (content := read_run(path)):
                return False
            self._is_current[hashed] = not self.changed(content["reads"])
        return self._is_current[hashed]

    def _released_path(self, run: Run) -> Path:
        """The run's file under its key alone, or under the key that an earlier release gave it."""
        path, algorithm = self.path(run.key), run.series.algorithm
        if isinstance(algorithm, Program):
            return self.path(digest(run.recipe | {"results": algorithm.released_version}))
        if not path.exists() and run.recipe["results"] == 1:
            for code in _SOURCE_HASHES.get(algorithm, ()):
                older = self.path(digest(without_version(run.recipe) | {"code": code}))
                if older.exists():
                    return older
        return path

    def _record_path(self, path: Path) -> Path:
        return self.folder / "reads" / path.name.removesuffix(".gz")

    def _held_reads(self, path: Path) -> Reads:
        record = self._record_path(path)
        return json.loads(record.read_bytes()) if record.exists() else {}


def write_run(path: Path, content: dict[str, Any]) -> None:
    stored = {"format": FORMAT, "checksum": _checksum(path, content), "run": content}
    write_atomically(path, gzip.compress(json.dumps(stored).encode(), 4, mtime=0))


def read_run(path: Path) -> dict[str, Any] | None:
    """The run, or None if it has to be made: it is missing, cut short or edited."""
    try:
        stored = json.loads(gzip.decompress(path.read_bytes()))
        if stored["format"] != FORMAT:
            raise InputError(
                f"{path} has format version {stored['format']}, and this moeadep reads version "
                f"{FORMAT}. Upgrade moeadep, or name another folder in the config key `store`."
            )
        if stored["checksum"] == _checksum(path, stored["run"]):
            return stored["run"]
    except FileNotFoundError:
        return None
    except InputError:
        raise
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError):
        pass
    warn(f"the stored run {path} is damaged, so it is made again.")
    return None


def _checksum(path: Path, content: dict[str, Any]) -> str:
    """It covers the key too, so that no run can pass under another's name."""
    return digest([path.name.removesuffix(".json.gz"), content])
