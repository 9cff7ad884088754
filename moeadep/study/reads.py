"""What a run has read of the user's, and whether that is still the same.

`Reads` maps the name of each thing to its state. A name is one of these:

    file helper.py       the hash of a file, or "missing"
    files data/*.json    the hash of the names that match a pattern
    program solver       the hash of the file that PATH leads to
    library pymoo        the installed version. `library pymoo in FOLDER` is another Python's

A path is relative to the working directory if it lies there. One that begins with `<mine.py>/` or
`<lab.search>/` is relative to the folder in which that code is found now. So a study can be moved.
"""

import glob
import re
import shutil
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from moeadep.errors import InputError, edited_meanwhile
from moeadep.io.names import digest, file_hash

Reads = dict[str, str]
MISSING = "missing"


def state_of(name: str) -> str:
    kind, _, what = name.partition(" ")
    if kind == "library":
        return _version(*what.split(" in ", 1))
    if kind == "program":
        return _content(Path(shutil.which(what) or ""))
    if kind == "files":
        folder, pattern = _placed(what)
        return digest(matches(pattern, folder))
    return _content(Path(*_placed(what)))


def matches(pattern: str, folder: Path = Path()) -> list[str]:
    """The files that a pattern names, without hidden ones, Python's caches and our results."""
    found = glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207  # it may be absolute
    if "results" not in Path(pattern).parts:
        found = [each for each in found if Path(each).parts[:1] != ("results",)]
    return sorted(each for each in found if (folder / each).is_file() and "__pycache__" not in each)


def shown(name: str) -> str:
    """A name as the user would write it: a path from the working directory, or a library."""
    kind, _, what = name.partition(" ")
    if kind in ("library", "program"):
        return what.partition(" in ")[0]
    path = Path(*_placed(what)).absolute()
    if path.is_relative_to(Path.cwd()):
        return str(path.relative_to(Path.cwd()))
    # A report is handed on, so it does not name the user's account.
    home = Path("~").expanduser()
    return str("~" / path.relative_to(home) if path.is_relative_to(home) else path)


def listing(reads: Reads) -> dict[str, list[str]]:
    """The `files` with the start of their hashes, and the `libraries` with their versions."""
    files, libraries = set(), set()
    for name, state in reads.items():
        if name.startswith("library "):
            libraries.add(f"{shown(name)} {state}")
        elif not name.startswith("files ") and state != MISSING:
            files.add(f"{state[:12]}  {shown(name)}")
    return {"files": sorted(files, key=lambda line: line[12:]), "libraries": sorted(libraries)}


def joined(parts: Iterable[Reads]) -> Reads:
    """What several runs have read. If they saw one file in two states, they share no table."""
    whole: Reads = {}
    for part in parts:
        for name, state in part.items():
            if whole.setdefault(name, state) != state:
                raise edited_meanwhile(shown(name))
    return whole


def _placed(path: str) -> tuple[Path, str]:
    """The folder that a path is relative to, and the path within it."""
    if not (match := re.fullmatch(r"<(.+?)>/(.*)", path, re.DOTALL)):
        return Path(), path
    return _root_of(match[1], Path.cwd()), match[2]


@cache
def _root_of(place: str, _working_directory: Path) -> Path:
    from moeadep.study.external.user_code import find_home

    try:
        return find_home(place).root
    except InputError:
        return Path(place).parent


def _content(path: Path) -> str:
    try:
        status = path.stat()
        if path.is_file():
            return _hash(path, status.st_ino, status.st_ctime_ns, status.st_size)
    except OSError:
        pass
    return MISSING


@cache
def _hash(path: Path, *_stamp: int) -> str:
    return file_hash(path)[:24]


def _version(library: str, folder: str | None = None) -> str:
    from importlib.metadata import distributions

    found = distributions(name=library, path=[folder]) if folder else distributions(name=library)
    return next((each.version for each in found), MISSING)
