"""The guide to adding a kind of shop and an algorithm works as it is written."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.conftest import ROOT

CHECK = """
import itertools
orders = list(itertools.permutations(range(3)))
assert shop.evaluate_many(orders).tolist() == [shop.evaluate(order).tolist() for order in orders]
assert moeadep.solve(shop, "sampling", generations=2).objectives.tolist() == [[16, 37], [17, 31]]
"""


@pytest.mark.slow
def test_the_guides_new_kind_and_algorithm_work(tmp_path):
    guide = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    wanted = ("Add a kind of shop", "Add an algorithm")
    sections = "".join(each for each in guide.split("\n## ") if each.startswith(wanted))
    blocks = re.findall(r"```\w+\n(.*?)```", sections, re.DOTALL)
    recurrence, entry, example, printed, solver, listed = blocks
    package = shutil.copytree(ROOT / "moeadep", tmp_path / "moeadep")
    with (package / "flowshop" / "kinds.py").open("a", encoding="utf-8") as kinds:
        kinds.write(recurrence + entry)
    (package / "solvers" / "sampling.py").write_text(solver, encoding="utf-8")
    registry = package / "solvers" / "registry.py"
    text = registry.read_text(encoding="utf-8")
    registry.write_text(text.replace("ALGORITHMS = {\n", f"ALGORITHMS = {{\n{listed}"), "utf-8")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    command = [sys.executable, "-c", example + CHECK]
    assert subprocess.check_output(command, cwd=tmp_path, env=environment, text=True) == printed
