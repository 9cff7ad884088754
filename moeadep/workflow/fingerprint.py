"""Hashes of what code does, blind to comments, docstrings and layout. Snakemake follows no imports.

They decide which stages run again. No stored run is keyed by them.
"""

import ast
import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from moeadep.jit.sources import imported_names
from moeadep.solvers.registry import EXACT, KNOWN, POINTWISE

ROOT = Path(__file__).parent.parent.parent


def fingerprint(paths: Iterable[Path], alone: Iterable[Path] = ()) -> str:
    """Hash the files, and all that they import from this package, without importing them.

    The files in `alone` count without their imports.
    """
    hashes = {path: _inspect(path)[0] for path in alone}
    waiting = list(paths)
    while waiting:
        path = waiting.pop()
        if path not in hashes:
            hashes[path], modules = _inspect(path)
            waiting += [file for name in modules if (file := file_of(name)).is_file()]
    return hashlib.sha256(repr(sorted(hashes.values())).encode()).hexdigest()[:16]


def solver_fingerprint(algorithm: str) -> str:
    """Of the code that decides what an algorithm finds. An edit has the solver checked again."""
    provers = {EXACT: "moeadep.solvers.exact", POINTWISE: "moeadep.solvers.points"}
    solver = provers.get(algorithm) or KNOWN[algorithm].module
    problems = ("moeadep.flowshop.shop", "moeadep.problem")
    drivers = ("moeadep.study.searching", "moeadep.solvers.registry", "moeadep.solvers.solver")
    return fingerprint(map(file_of, (solver, *problems)), alone=map(file_of, drivers))


def file_of(module: str) -> Path:
    return ROOT.joinpath(*module.split(".")).with_suffix(".py")


@cache
def _inspect(path: Path) -> tuple[str, set[str]]:
    tree = ast.parse(path.read_bytes())
    for node in ast.walk(tree):
        documented = isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef)
        if documented and ast.get_docstring(node) is not None:  # type: ignore[arg-type]
            del node.body[0]  # type: ignore[attr-defined]
    package = ".".join(path.parent.relative_to(ROOT).parts) if path.is_relative_to(ROOT) else ""
    return hashlib.sha256(ast.dump(tree).encode()).hexdigest(), imported_names(tree, package)
