"""The fronts that moeadep writes are read back strictly."""

import subprocess
import sys

import numpy as np
import pytest

from moeadep import InputError
from moeadep.io.front_file import read_own_front
from moeadep.io.writing import front_csv
from tests.conftest import ROOT

NAMES, POINTS, ORDERS = ("flowtime", "rank"), [[0, 1], [1.234, -2e-9]], [[1, 0, 2], [2, 1, 0]]


@pytest.mark.parametrize("form", [list, np.array])
def test_a_front_is_read_back_as_written(save, form):
    front = read_own_front(save(front_csv(NAMES, form(POINTS), form(ORDERS))))
    assert (front.names, front.points.tolist(), front.orders.tolist()) == (NAMES, POINTS, ORDERS)
    front = read_own_front(save(front_csv(NAMES, form(POINTS), None)))
    assert (front.points.tolist(), front.orders, front.lines) == (POINTS, None, [2, 3])
    assert read_own_front(save(front_csv(NAMES, form([]), form([])))).points.shape == (0, 2)


@pytest.mark.parametrize(
    "text", ["", "a,b\n1\n", "a,b\n1,nan\n", "a;b\n1;2\n", "a,b,order\n1,2,1 1\n", b"\xff"]
)
def test_anything_else_is_refused(save, text):
    with pytest.raises(InputError, match=r"shop\.txt"):
        read_own_front(save(text))


def test_writing_loads_no_numpy():
    code = "import sys, moeadep.io.writing; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
