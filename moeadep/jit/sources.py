"""Which source text a kernel is made of, so that the cache never serves code of another text."""

import ast
import hashlib
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

PACKAGE = Path(__file__).parent.parent


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


_STAMPS_AT_IMPORT = {path: _stamp(path) for path in PACKAGE.rglob("*.py")}


def source_digest(module: str) -> str | None:
    """A hash of a module and of all that it imports from this package, blind to comments.

    It is None for a module from elsewhere, and if one of the files has changed since the package
    was imported. Then nobody can tell which text this process runs.
    """
    start = _file_of(module)
    if start is None:
        return None
    digests: dict[Path, str] = {}
    waiting = [start]
    while waiting:
        path = waiting.pop()
        if _stamp(path) != _STAMPS_AT_IMPORT[path]:
            return None
        digests[path], imported = _read(path)
        waiting.extend(imported - digests.keys())
    named = sorted((path.relative_to(PACKAGE).parts, digest) for path, digest in digests.items())
    return hashlib.sha256(repr(named).encode()).hexdigest()


def imported_names(tree: ast.AST, package: str) -> set[str]:
    """The full name of all that a module of `package` imports, anywhere and in any form."""
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            names |= {origin} | {f"{origin}.{alias.name}" for alias in node.names}
    return names


def _file_of(module: str) -> Path | None:
    stem = PACKAGE.parent.joinpath(*module.split("."))
    for path in stem / "__init__.py", stem.with_suffix(".py"):
        if path in _STAMPS_AT_IMPORT:
            return path
    return None


@cache
def _read(path: Path) -> tuple[str, set[Path]]:
    """A file's hash, and the files that it imports."""
    tree = ast.parse(path.read_bytes())
    package = ".".join(path.parent.relative_to(PACKAGE.parent).parts)
    files = {file for name in imported_names(tree, package) if (file := _file_of(name))}
    return hashlib.sha256(ast.dump(tree).encode()).hexdigest(), files
