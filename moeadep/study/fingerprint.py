"""Hashes of what the package's code does, blind to comments, docstrings and layout."""

import ast
import hashlib
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
# These decide whether and where a result is made, never what it is.
PLUMBING = {
    f"moeadep.{name}"
    for name in ("errors", "core.checks", "core.limits", "io.atomic", "study.fingerprint")
}


def fingerprint(*modules: str) -> str:
    """Hash the modules, and all that they import from this package, without importing them."""
    digests: dict[str, str] = {}
    waiting = list(modules)
    while waiting:
        name = waiting.pop()
        if name not in digests:
            digests[name], imported = _inspect(name)
            waiting.extend(imported - PLUMBING)
    return hashlib.sha256(repr(sorted(digests.items())).encode()).hexdigest()[:16]


def imports_of(source: str) -> set[str]:
    """The modules of this package that a source text imports."""
    return _imports(ast.parse(source))


def _path(module: str) -> Path:
    return ROOT.joinpath(*module.split(".")).with_suffix(".py")


def _imports(tree: ast.AST) -> set[str]:
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("moeadep"):
            names |= {str(node.module)} | {f"{node.module}.{item.name}" for item in node.names}
    return {name for name in names if _path(name).is_file()}


@cache
def _inspect(module: str) -> tuple[str, set[str]]:
    tree = ast.parse(_path(module).read_bytes())
    for node in ast.walk(tree):
        documented = isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef)
        if documented and ast.get_docstring(node) is not None:  # type: ignore[arg-type]
            del node.body[0]  # type: ignore[attr-defined]
    # Unparsed text, unlike a dump of the tree, is the same in each version of Python.
    return hashlib.sha256(ast.unparse(tree).encode()).hexdigest(), _imports(tree)
