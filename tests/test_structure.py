"""Imports flow one way, and each hash covers just the code that matters to it."""

import shutil
import subprocess
import sys

import pytest

from moeadep.study import fingerprint
from moeadep.study.run import code_hash
from tests.conftest import ROOT

HASHED = ("moeadep", "adaptive", "medadmk", "memetic", "exact")


def test_the_core_imports_no_extra():
    for path in (ROOT / "moeadep" / "core").glob("*.py"):
        imported = fingerprint.imports_of(path.read_text(encoding="utf-8")) - fingerprint.PLUMBING
        assert all(name.startswith("moeadep.core.") for name in imported), path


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
    ("file", "addition", "changed"),
    [
        ("core/ins.py", "# a comment", ()),
        ("core/ins.py", "X = 1", ("moeadep", "adaptive", "medadmk")),
        ("flowshop/lanes.py", "X = 1", HASHED),
        ("solvers/baselines.py", "X = 1", ("medadmk",)),
        ("solvers/memetic/greedy.py", "X = 1", ("memetic", "exact")),
        ("io/cells.py", "X = 1", ()),
        ("plots/style.py", "X = 1", ()),
        ("metrics.py", "X = 1", ()),
    ],
)
def test_an_edit_changes_only_the_hashes_that_it_should(
    tmp_path, monkeypatch, file, addition, changed
):
    def hashes():
        fingerprint._inspect.cache_clear()
        return {name: code_hash.__wrapped__(name) for name in HASHED}

    before, path = hashes(), shutil.copytree(ROOT / "moeadep", tmp_path / "moeadep") / file
    reworded = path.read_text(encoding="utf-8").replace('"""', '"""Reworded. ', 1)
    path.write_text(f"{reworded}\n{addition}\n", encoding="utf-8")
    with monkeypatch.context() as patch:
        patch.setattr(fingerprint, "ROOT", tmp_path)
        after = hashes()
    assert tuple(name for name in HASHED if before[name] != after[name]) == changed
    assert hashes() == before
