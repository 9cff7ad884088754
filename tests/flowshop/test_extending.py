"""The guide to adding a kind of shop works as it is written."""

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
"""


@pytest.mark.slow
def test_the_guides_new_kind_is_scheduled_and_solved(tmp_path):
    guide = (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    recurrence, entry, example, printed = re.findall(r"```\w+\n(.*?)```", guide, re.DOTALL)
    package = shutil.copytree(ROOT / "moeadep", tmp_path / "moeadep")
    with (package / "flowshop" / "kinds.py").open("a", encoding="utf-8") as kinds:
        kinds.write(recurrence + entry)
    environment = os.environ | {"PYTHONPATH": str(tmp_path), "MOEADEP_CACHE": str(tmp_path)}
    command = [sys.executable, "-c", example + CHECK]
    assert subprocess.check_output(command, cwd=tmp_path, env=environment, text=True) == printed
