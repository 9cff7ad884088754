"""Finished runs, a file each, named by all that determines the run. Studies share them."""

import gzip
import json
import zlib
from pathlib import Path
from typing import Any

from moeadep import __version__
from moeadep.errors import InputError, warn
from moeadep.io.atomic import write_atomically
from moeadep.io.names import digest
from moeadep.study.records import RunResult, from_plain, to_plain
from moeadep.study.run import Run, without_version

FORMAT = 1
# Release 6e19fbd keyed a run by a hash of its solver's source text, which differs between Python
# 3.11 and later versions. Those solvers are version 1 of their results.
_BASELINES = ("2d24bda8d6606380", "36abc88f1b771fc4")
_READINGS = ("2264ab006d2305ab", "6aca8797ade77b12")
_SOURCE_HASHES = {
    "moeadep": ("6f0fc351942c1297", "42b95a7892b1324b"),
    "adaptive": ("ea072fba6ffc586e", "c93f69763bedcffc"),
    "memetic": ("495af9002aa7cf6a", "88a9621b5bc835d9"),
    "exact": ("e47fd833c796d8ad", "61227f4dc2d7e91a"),
    **dict.fromkeys(("medadmk", "moead"), _BASELINES),
    **dict.fromkeys(("tpii-mutant", "tpii-two", "lr-integer", "no-difference"), _READINGS),
}


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def path(self, key: str) -> Path:
        return self.folder / "runs" / key[:2] / f"{key}.json.gz"

    def locate(self, run: Run) -> Path:
        """The file that holds the run, or else the one that will."""
        path, recipe = self.path(run.key), run.recipe
        if recipe["results"] == 1 and not path.exists():
            for code in _SOURCE_HASHES.get(recipe["algorithm"], ()):
                if (older := self.path(digest(without_version(recipe) | {"code": code}))).exists():
                    return older
        return path

    def holds(self, run: Run) -> bool:
        return self.locate(run).exists()

    def load(self, run: Run) -> RunResult | None:
        content = read_run(self.locate(run))
        return None if content is None else from_plain(RunResult, content)

    def save(self, run: Run, result: RunResult) -> None:
        write_run(self.path(run.key), to_plain(RunResult, result) | {"version": __version__})

    def first_output(self, algorithm: str, version: int | str, found: str) -> str:
        """The first hash of known outputs that this store was given for the version."""
        path = self.folder / "versions" / f"{algorithm}-{version}.txt"
        if not path.exists():
            write_atomically(path, found)
        return path.read_text(encoding="utf-8")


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
