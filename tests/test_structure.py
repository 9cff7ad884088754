"""Imports flow one way, names stay private, and each hash covers just the code that matters."""

import ast
import subprocess
import sys

import pytest

from moeadep.jit.sources import PACKAGE, code_hash, imported_names
from moeadep.solvers.registry import KNOWN
from moeadep.workflow.code import solver_code
from tests.conftest import ROOT

# A part of the package may import those of its own line, and of the lines above it.
LAYERS = [
    {"errors"},
    {"jit"},
    {"core"},
    {"flowshop", "problem", "algebra", "operators"},
    {"metrics", "fronts"},
    {"solvers"},
    {"io"},
    {"plots"},
    {"study"},
    {"analysis"},
    {"report"},
    {"audit"},
    {"workflow"},
    {"cli", "__main__", "__init__"},
]
RANK = {part: rank for rank, layer in enumerate(LAYERS) for part in layer}
SOURCES = sorted((ROOT / "moeadep").rglob("*.py"))
SOLVERS = {name: KNOWN[name].module for name in ("moeadep", "adaptive", "medadmk", "memetic")}
SOLVERS["exact"] = "moeadep.solvers.exact"


def upward_imports(text, module):
    package, part = module.rpartition(".")[0], module.split(".")[1]
    names = [name.split(".") for name in imported_names(ast.parse(text), package)]
    parts = {name[1] for name in names if name[0] == "moeadep" and len(name) > 1}
    # A public name from `moeadep` itself may load any layer.
    return {each for each in parts - {"__version__"} if RANK.get(each, len(LAYERS)) > RANK[part]}


def test_imports_flow_one_way():
    for path in SOURCES:
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        if module != "moeadep.__init__":
            assert upward_imports(path.read_text(encoding="utf-8"), module) == set(), path


@pytest.mark.parametrize(
    "line",
    [
        "import moeadep.solvers.api",
        "import moeadep.solvers.api as api",
        "from moeadep import solvers",
        "from moeadep.solvers.api import solve",
        "from .. import solvers",
        "from ..solvers.api import solve",
        "def f():\n    from ..solvers import api",
    ],
)
def test_each_form_of_import_is_seen(line):
    assert upward_imports(line, "moeadep.core.ins") == {"solvers"}


def private_names(tree):
    """Those that a module uses without defining them, such as `shop._ticks`."""
    nodes = list(ast.walk(tree))
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    used |= {a.name for node in nodes if isinstance(node, ast.ImportFrom) for a in node.names}
    defined = {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    for node in nodes:
        if isinstance(getattr(node, "ctx", None), ast.Store):
            defined.add(getattr(node, "attr", None) or getattr(node, "id", None))
    documented = {"_replace", "_asdict", "_fields", "_make", "_exit", "_getframe"}
    private = {name for name in used if name.startswith("_") and not name.startswith("__")}
    return private - defined - documented


def test_only_one_file_uses_private_names_and_they_are_numbas():
    assert private_names(ast.parse("from a import _b\nshop._ticks")) == {"_b", "_ticks"}
    paths = [*SOURCES, *(ROOT / "scripts").glob("*.py")]
    users = [path for path in paths if private_names(ast.parse(path.read_bytes()))]
    assert [path.parent.name for path in users] == ["jit"]


def test_solving_loads_no_heavy_library():
    code = (
        "import sys; from moeadep.cli.main import main; main(['solve', 'ta001', '--generations',"
        " '1']); print(*sys.modules)"
    )
    for _ in range(2):  # the first may compile, which loads more
        loaded = subprocess.run(
            [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True
        ).stdout.split()
    assert "numba" in loaded
    assert not {"pandas", "matplotlib", "moocore", "scipy.stats", "snakemake", "openpyxl"} & set(
        loaded
    )


@pytest.mark.parametrize(
    ("file", "solvers"),
    [
        ("core/ins.py", ("moeadep", "adaptive", "medadmk")),
        ("flowshop/lanes.py", tuple(SOLVERS)),
        ("solvers/baselines.py", ("medadmk",)),
        ("solvers/memetic/search.py", ("memetic", "exact")),
        ("io/cells.py", ()),
        ("plots/style.py", ()),
        ("metrics.py", ()),
    ],
)
def test_a_file_counts_for_just_the_solvers_that_use_it(file, solvers):
    assert (PACKAGE / file).exists()
    assert tuple(name for name in SOLVERS if PACKAGE / file in solver_code(name)) == solvers


def test_a_hash_of_code_is_blind_to_comments_and_docstrings(tmp_path):
    original, copy = PACKAGE / "core/ins.py", tmp_path / "ins.py"
    text = original.read_text(encoding="utf-8").replace('"""', '"""Reworded. ', 1)
    copy.write_text(f"{text}\n# a comment\n", encoding="utf-8")
    assert code_hash(copy) == code_hash(original)
    copy.write_text(f"{text}\nX = 1\n", encoding="utf-8")
    assert code_hash(copy) != code_hash(original)


def test_merging_a_front_loads_no_library():
    code = "import sys, moeadep.study.merging, moeadep.io.messages; print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert "moeadep.study.merging" in done.stdout
    assert not {"numpy", "pydantic", "psutil"} & set(done.stdout.split())
