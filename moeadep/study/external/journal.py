"""From the journal of a worker to the `Reads` of its runs."""

import ast
import glob
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

from moeadep.errors import InputError
from moeadep.jit.cache import cache_folder
from moeadep.study.external.hook.sitecustomize import is_installed
from moeadep.study.external.user_code import home_of
from moeadep.study.project import project_root
from moeadep.study.reads import Reads, matches, state_of

_SYSTEM = re.compile(r"/(proc|sys|dev|run|etc|s?bin|lib\w*|System|Library|usr(?!/local/))/")
_MODULE_ENDINGS = (".py", ".pyc", ".so")


class Journal:
    """The file in which the processes of one worker note what they open, list and start.

    `targets` are the user's functions. Nothing in the `ignored` folders counts.
    """

    def __init__(self, path: Path, targets: Iterable[str], ignored: Iterable[Path]) -> None:
        path.touch()
        self.path, self.began, self.offset = path, path.stat().st_ctime_ns, 0
        self.homes = {target.rpartition(":")[0]: home_of(target) for target in targets}
        caches = [cache_folder(), Path("~/.cache").expanduser(), Path(".snakemake")]
        self.ignored = [
            folder.absolute()
            for folder in (*ignored, *caches)
            if not Path.cwd().is_relative_to(folder.absolute())
        ]
        self.files: dict[Path, str] = {}  # the name of each file that was read
        self.others: set[str] = set()  # the names of libraries, programs and patterns
        self.listed: dict[Path, str] = {}
        self.written: set[Path] = set()

    def add_command(self, words: list[str]) -> None:
        """Count a command's program wherever it lies, and all else that its line names."""
        if "/" in words[0]:
            self._add_file(words[0])
        else:
            self.others.add(f"program {words[0]}")
        self.add_words(words)

    def add_words(self, words: Iterable[str]) -> None:
        for file in files_behind(words):
            self._add_file(file)

    def add_patterns(self, patterns: Iterable[str]) -> None:
        for pattern in map(watch_pattern, patterns):
            self.others.add(f"files {pattern}")
            for file in matches(pattern):
                self._add_file(file)

    def reads(self, outputs: Collection[Path] = ()) -> Reads:
        """All that was read so far, but for the `outputs` and what the worker has written."""
        self._catch_up()
        written = self.written.union(outputs)
        files = {path: name for path, name in self.files.items() if path not in written}
        # A further file of the same kind, in a folder that the run lists, would be read too.
        kinds = {(path.parent, path.suffix) for path in files if path.suffix != ".py"}
        kinds -= {(path.parent, path.suffix) for path in written}
        listings = [
            f"files {glob.escape(self.listed[folder])}/*{glob.escape(suffix)}"
            for folder, suffix in kinds
            if folder in self.listed
        ]
        names = {*(f"file {name}" for name in files.values()), *listings, *self.others}
        return {name: state_of(name) for name in sorted(names)}

    def changed(self) -> set[Path]:
        """The files that were read, and have changed since the worker began, but not by Python."""
        self._catch_up()
        files = (path for path in self.files.keys() - self.written if os.path.isfile(path))  # noqa: PTH113
        return {path for path in files if path.stat().st_ctime_ns > self.began}

    def _catch_up(self) -> None:
        with self.path.open("rb") as file:
            file.seek(self.offset)
            lines = file.read().rpartition(b"\n")[0].splitlines()  # the last may be unfinished
        for line in lines:
            self.offset += len(line) + 1
            kind, *texts = ast.literal_eval(line.decode())
            if kind == "started":
                self.add_words(word for word in texts if word != sys.executable)
            elif kind == "written":
                self.written.add(Path(texts[0]))
            else:
                self._add_opened(
                    kind, Path(texts[0]), was_relative=not Path(texts[1]).is_absolute()
                )

    def _add_opened(self, kind: str, path: Path, was_relative: bool) -> None:
        if path.suffix == ".pyc" and path.parent.name == "__pycache__":
            path = path.parent.with_name(f"{path.name.partition('.')[0]}.py")
        is_own = self._is_in_own_package(path)
        if path.suffix in _MODULE_ENDINGS and not is_own:
            self.others.update(_libraries_of(path))
        if (is_installed(str(path)) and not is_own) or not self._is_users(path):
            return
        if kind == "listed":
            self.listed[path] = self._name(path, was_relative)
        elif not os.path.isdir(path):  # noqa: PTH112  # it never raises
            self.files.setdefault(path, self._name(path, was_relative))
            if kind == "loaded":
                self.add_words(linked_libraries(str(path)))

    def _add_file(self, file: str) -> None:
        path = Path(os.path.abspath(file))  # noqa: PTH100  # without `..`, as the journal has it
        if not any(map(path.is_relative_to, self.ignored)):
            self.files.setdefault(path, self._name(path, not Path(file).is_absolute()))

    def _is_users(self, path: Path) -> bool:
        if "__pycache__" in path.parts or any(map(path.is_relative_to, self.ignored)):
            return False
        roots = [Path.cwd(), *(home.root for home in self.homes.values())]
        is_near = any(path.is_relative_to(root) for root in roots if root != Path("/"))
        return is_near or not _SYSTEM.match(str(path))

    def _is_in_own_package(self, path: Path) -> bool:
        """The entry's own package counts by its files, also when it is installed."""
        homes = [home for home in self.homes.values() if path.is_relative_to(home.root)]
        tops = {home.file.relative_to(home.root).parts[:1] for home in homes}
        return any(path.relative_to(home.root).parts[:1] in tops for home in homes)

    def _name(self, path: Path, was_relative: bool) -> str:
        if was_relative:
            return os.path.relpath(path)
        for place, home in self.homes.items():
            root = Path(os.path.abspath(home.root))  # noqa: PTH100
            if path.is_relative_to(root):
                return f"<{place}>/{path.relative_to(root)}"
        return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def watch_pattern(watched: str) -> str:
    """An item of `watch` as a pattern of files."""
    path = Path(watched).expanduser()
    if path.is_dir():
        return f"{glob.escape(str(path))}/**"
    return glob.escape(str(path)) if path.exists() else str(path)


def check_watched(watch: Iterable[str]) -> None:
    for watched in watch:
        if not matches(watch_pattern(watched)):
            raise InputError(f"config key watch: no file matches {watched}. Mend it, or remove it.")


def files_named(words: Iterable[str]) -> list[str]:
    """Each file that is a word, or a part of one as in --settings=FILE, -sFILE, @FILE or A:B."""
    return [part for word in words for part in _parts(word) if os.path.isfile(part)]  # noqa: PTH113


def files_behind(words: Iterable[str]) -> list[str]:
    """The files that the words name or find on PATH, and their libraries, less the system's."""
    files = []
    for word in words:
        on_path = [shutil.which(part) for part in _parts(word) if "/" not in part]
        files += [*files_named([word]), *filter(None, on_path)]
    files += [library for file in files for library in linked_libraries(file)]
    is_near = [os.path.abspath(file).startswith(f"{Path.cwd()}/") for file in files]  # noqa: PTH100
    return [
        file for file, near in zip(files, is_near, strict=True) if near or not _SYSTEM.match(file)
    ]


@cache
def linked_libraries(file: str) -> list[str]:
    """The shared libraries that a program or a library loads at its start. Only Linux has ldd."""
    if not shutil.which("ldd") or not os.access(file, os.R_OK) or not Path(file).is_file():
        return []
    with Path(file).open("rb") as opened:
        if opened.read(4) != b"\x7fELF":
            return []
    listing = subprocess.run(["ldd", Path(file).absolute()], capture_output=True).stdout
    return re.findall(r"^\t(?:.* => )?(.*/.*) \(0x", os.fsdecode(listing), re.MULTILINE)


def _parts(word: str) -> list[str]:
    if os.path.isfile(word):  # noqa: PTH113  # `Path.is_file` raises for a long word
        return [word]
    parts = [word.partition("=")[2], *re.split(r"""[\s=:,;@<'"]+""", word)]
    if re.match(r"-\w", word):
        parts.append(word[2:])
    return list(dict.fromkeys(parts))


def _libraries_of(module: Path) -> Iterator[str]:
    """The names of the installed libraries that hold a module's file, unless we depend on them."""
    for folder in map(str, module.parents):
        if folder in sys.path or folder.endswith("-packages"):
            for name in _libraries_in(folder).get(module.relative_to(folder).parts[0], ()):
                yield f"library {name}" if folder in sys.path else f"library {name} in {folder}"
            return


@cache
def _libraries_in(folder: str) -> dict[str, set[str]]:
    """For each file or package at the top of the folder, the libraries that have installed it."""
    pins = (project_root() / "envs/requirements.txt").read_text(encoding="utf-8")
    ours = {"moeadep", *re.findall(r"^([\w-]+)==", pins, re.MULTILINE)}
    found: dict[str, set[str]] = {}
    for library in distributions(path=[folder]):
        name = re.sub(r"[-_.]+", "-", library.metadata["Name"] or "").lower()
        if name not in ours:
            listed = library.read_text("RECORD") or library.read_text("top_level.txt") or ""
            for top in set(re.findall(r"^[^/,\n]+", listed, re.MULTILINE)):
                found.setdefault(top, set()).add(name)
    return found
