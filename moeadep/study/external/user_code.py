"""The user's functions, named by a file or a module: `mine.py:search` or `lab.search:run`."""

import importlib.util
import sys
import traceback
from collections.abc import Callable
from functools import cache
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from moeadep.errors import InputError
from moeadep.io.names import digest


class Home(NamedTuple):
    """Where a function's code lies."""

    file: Path
    root: Path  # the folder that holds the file, or the module's top package
    module: str | None = None


def home_of(target: str) -> Home:
    """Find a function's file, without running any of the user's code."""
    place, _, function = target.rpartition(":")
    if not place or not function.isidentifier():
        raise InputError(
            f"{target} must name a file and a function, as mine.py:search, or a module and a"
            " function, as lab.search:run."
        )
    return find_home(place)


def find_home(place: str) -> Home:
    path, parts = Path(place).expanduser().absolute(), place.split(".")
    if path.is_file():
        return Home(path, path.parent)
    if place.endswith(".py") or not all(part.isidentifier() for part in parts):
        raise InputError(f"there is no file {path}.")
    file = _module_file(parts, [str(Path.cwd())])
    if not file and (top := importlib.util.find_spec(parts[0])):
        folders = top.submodule_search_locations or [top.origin or ""]
        file = _module_file(parts, [str(Path(each).parent) for each in folders])
    if not file:
        raise InputError(
            f"there is no module {place}, in the working directory or among the installed ones."
        )
    return Home(file, file.parents[len(parts) - (file.stem != "__init__")], place)


def load_function(target: str) -> Callable[..., Any]:
    home, name = home_of(target), target.rpartition(":")[2]
    try:
        function = getattr(_imported(home), name, None)
    except (Exception, SystemExit) as error:
        raise InputError(f"{home.file} cannot be imported: {described(error, target)}") from error
    if not callable(function):
        raise InputError(f"{home.file} has no function {name}.")
    return function


@cache
def load_problem(target: str, file: str | None = None) -> Any:
    """What the function returns when it is called with the path of `file`, or with nothing."""
    make, call = load_function(target), f"{target} on {file}" if file else target
    try:
        problem = make(Path(file)) if file else make()
    except Exception as error:
        raise InputError(f"{call} raised {described(error, target)}") from error
    if not hasattr(problem, "new_evaluator"):
        raise InputError(f"{call} must return a Problem or a FlowShop, not {problem!r:.60}.")
    return problem


def described(error: BaseException, target: str) -> str:
    """An exception in one line, with its last place in the user's files."""
    root, place = home_of(target).root, ""
    for frame in traceback.extract_tb(error.__traceback__):
        path = Path(frame.filename)
        within = path.relative_to(root).parts if path.is_relative_to(root) else ()
        if within and not {"site-packages", "moeadep"} & set(within):
            place = f" (line {frame.lineno} of {path.name})"
    return f"{type(error).__name__}: {' '.join(str(error).split())}{place}"


def _module_file(parts: list[str], folders: list[str]) -> Path | None:
    """The file of a module within one of the folders. `find_spec` would import its packages."""
    for folder in folders:
        found = PathFinder.find_spec(parts[-1], [str(Path(folder, *parts[:-1]))])
        if found and found.origin:
            return Path(found.origin)
    return None


@cache
def _imported(home: Home) -> ModuleType:
    sys.path.append(str(home.root))  # for the modules beside it, without hiding installed ones
    if not home.module:
        return _run_file(home.file)
    sys.path.insert(0, str(home.root))
    try:
        module = importlib.import_module(home.module)
    finally:
        sys.path.remove(str(home.root))
    if getattr(module, "__file__", None) != str(home.file):
        raise ImportError(f"another module has the name {home.module}. Rename yours")
    return module


def _run_file(path: Path) -> ModuleType:
    spec = importlib.util.spec_from_loader(_name_of(path), None, origin=str(path))
    assert spec is not None
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    module.__file__ = str(path)
    exec(compile(path.read_bytes(), path, "exec"), module.__dict__)
    return module


def _name_of(path: Path) -> str:
    """The name by which a pool's workers can import the file, unless another module has it."""
    if path.stem not in sys.modules and "." not in path.stem:
        found = importlib.util.find_spec(path.stem)
        if found and found.origin and Path(found.origin).absolute() == path:
            return path.stem
    return f"user_{digest(str(path))}"
