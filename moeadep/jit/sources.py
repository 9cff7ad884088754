"""The source text behind a kernel or a job. Neither numba nor Snakemake follows imports."""

import ast
import hashlib
import inspect
import sys
from collections.abc import Callable, Iterable
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any

from moeadep.jit.cache import read_entry, write_entry

PACKAGE = Path(__file__).resolve().parent.parent
_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef)


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


# The package's own __init__.py only lists the public names, and would lead to every file.
_STAMPS_AT_IMPORT = {
    path: _stamp(path) for path in PACKAGE.rglob("*.py") if path != PACKAGE / "__init__.py"
}


def entry_name(function: Callable[..., Any], target: object) -> str | None:
    """The file for `function` as compiled for `target`, or None if it must not be kept."""
    sources = source_digest(function.__module__)
    if sources is None or inspect.getclosurevars(function).nonlocals:
        return None  # the text of a closure does not say what it computes
    key = sources, function.__module__, function.__qualname__, target
    return f"{function.__name__}-{hashlib.sha256(repr(key).encode()).hexdigest()[:24]}"


def source_digest(module: str) -> str | None:
    """A hash of a module and of all that it imports from this package.

    It is None for a module from elsewhere, and if one of the files has changed since the package
    was imported. Then nobody can tell which text this process runs.
    """
    start = file_of(module)
    if start is None:
        return None
    try:
        paths = with_imports([start])
    except (OSError, SyntaxError):  # a file is being edited
        return None
    if any(_stamp(path) != _STAMPS_AT_IMPORT[path] for path in paths):
        return None
    named = [(path.relative_to(PACKAGE).parts, code_hash(path)) for path in paths]
    return hashlib.sha256(repr(named).encode()).hexdigest()


def with_imports(paths: Iterable[Path]) -> list[Path]:
    """The files, and all that they import from this package, found without importing them."""
    found: set[Path] = set()
    waiting = list(paths)
    while waiting:
        path = waiting.pop()
        if path not in found:
            found.add(path)
            waiting += _read(path, _stamp(path))[1]
    return sorted(found)


def code_hash(path: Path) -> str:
    """A hash of what a Python file does, blind to comments, docstrings and layout."""
    return _read(path, _stamp(path))[0]


def imported_names(tree: ast.AST, package: str) -> set[str]:
    """The full name of all that a module of `package` imports, anywhere and in any form."""
    names = set()
    for node in _statements(tree):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            names |= {origin} | {f"{origin}.{alias.name}" for alias in node.names}
    return names


@cache
def file_of(module: str) -> Path | None:
    stem = PACKAGE.parent.joinpath(*module.split("."))
    for path in stem / "__init__.py", stem.with_suffix(".py"):
        if path in _STAMPS_AT_IMPORT:
            return path
    return None


@cache
def _read(path: Path, stamp: tuple[int, int] | None) -> tuple[str, set[Path]]:
    """A file's hash, and the files that it imports. A new `stamp` has the file read again."""
    text, is_ours = path.read_bytes(), path.is_relative_to(PACKAGE)
    package = ".".join(path.parent.relative_to(PACKAGE.parent).parts) if is_ours else ""
    # Parsing would take a quarter of a short job's time, so its result is kept.
    name = f"sources/{hashlib.sha256(repr((text, package, sys.version)).encode()).hexdigest()[:24]}"
    if not (parsed := read_entry(name)):
        parsed = " ".join(_parse(text, package)).encode()
        write_entry(name, parsed)
    hashed, *modules = parsed.decode().split()
    return hashed, {file for module in modules if (file := file_of(module))}


def _parse(text: bytes, package: str) -> list[str]:
    """The hash of a module's code, and then the names that it imports from this package."""
    tree = ast.parse(text)
    for node in _statements(tree):
        if isinstance(node, _DOCUMENTED) and ast.get_docstring(node):
            del node.body[0]
    ours = [name for name in imported_names(tree, package) if name.startswith(PACKAGE.name)]
    return [hashlib.sha256(ast.dump(tree).encode()).hexdigest()[:16], *ours]


def _statements(tree: ast.AST) -> list[ast.AST]:
    """As `ast.walk`, but several times as fast, because it does not enter expressions."""
    nodes = [tree]
    for node in nodes:
        nodes += [child for child in ast.iter_child_nodes(node) if not isinstance(child, ast.expr)]
    return nodes
