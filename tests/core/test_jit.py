import ast
import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import numba
import numpy as np
import pytest

from moeadep.flowshop import lanes
from moeadep.flowshop.taillard import times_of
from moeadep.jit.compiling import kernel
from moeadep.jit.internals import DiskCache
from moeadep.jit.references import FunctionPointer, Reference, call
from moeadep.jit.sources import imported_names
from tests.conftest import ROOT

PROBE = (
    "import numpy; from moeadep.core import archive; from moeadep.jit import compiling as jit;"
    " k = jit.kernel(archive.covers.py_func);"
    " print(k(numpy.zeros(2), numpy.ones(2)), sum(k.stats.cache_hits.values()))"
)


def python(code, folder=ROOT, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | environment,
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_cache_is_used_by_the_next_process_unless_it_is_damaged(tmp_path):
    assert python(PROBE, MOEADEP_CACHE=str(tmp_path)) == "True 0\n"
    assert python(PROBE, MOEADEP_CACHE=str(tmp_path)) == "True 1\n"
    for path in filter(Path.is_file, tmp_path.rglob("*")):
        path.write_bytes(path.read_bytes()[:-100])
    assert python(PROBE, MOEADEP_CACHE=str(tmp_path)) == "True 0\n"


def test_unlike_cpus_share_no_compiled_code():
    class Codegen:
        def __init__(self, *cpu):
            self.magic_tuple = lambda: cpu

    cache = DiskCache(lanes.evaluate.py_func)
    cpus = [("x86_64", "haswell", ""), ("x86_64", "znver4", ""), ("x86_64", "znver4", "-avx512f")]
    assert len({cache.name((), Codegen(*cpu)) for cpu in cpus}) == 3


@pytest.fixture
def package(tmp_path):
    """Run code on a copy of jit/, with a kernel whose callee is in another file."""
    folder = tmp_path / "moeadep"
    shutil.copytree(ROOT / "moeadep" / "jit", folder / "jit")
    (folder / "__init__.py").touch()
    (folder / "constant.py").write_text("VALUE = 1")
    (folder / "user.py").write_text(
        "from .jit.compiling import kernel\nfrom . import constant\n"
        "@kernel\ndef value():\n    return constant.VALUE\n"
    )
    show = "\nprint(value(), sum(value.stats.cache_hits.values()))"
    options = {"MOEADEP_CACHE": str(tmp_path / "cache"), "PYTHONDONTWRITEBYTECODE": "1"}
    return lambda code: python(code + show, tmp_path, **options)


LOAD, EDIT = "from moeadep.user import value", "open('moeadep/constant.py', 'w').write({!r})".format


def test_an_edit_between_import_and_first_call_poisons_no_later_process(package):
    assert package(f"{LOAD}; {EDIT('VALUE = 2')}") == "1 0\n"
    assert package(LOAD) == "2 0\n"
    assert package(f"{EDIT('VALUE = 2  # a comment')}; {LOAD}") == "2 1\n"
    assert package(f"import moeadep.jit, moeadep.constant; {EDIT('VALUE = 3')}; {LOAD}") == "2 0\n"
    assert package(LOAD) == "3 0\n"


@pytest.mark.parametrize(
    "source",
    [
        "import moeadep.core.ins",
        "import numpy, moeadep.core.ins as walk",
        "from moeadep.core import ins",
        "from moeadep.core.ins import walk",
        "from ..core import ins",
        "from ..core.ins import *",
        "def later():\n    from ..core.ins import walk",
    ],
)
def test_every_form_of_import_is_seen(source):
    assert "moeadep.core.ins" in imported_names(ast.parse(source), "moeadep.solvers")


def test_only_one_file_uses_the_private_parts_of_numba():
    for path in (ROOT / "moeadep" / "jit").glob("*.py"):
        names = imported_names(ast.parse(path.read_bytes()), "moeadep.jit")
        names -= {"numba.core", "numba.core.event"}  # a documented interface
        private = any(name.startswith(("numba.core", "numba.cpython")) for name in names)
        assert private == (path.name == "internals.py")
        assert all(name.startswith("moeadep.jit") for name in names if name.startswith("moeadep"))


class Inner(NamedTuple):
    flag: bool
    cube: np.ndarray


class Outer(NamedTuple):
    count: int
    inner: Inner
    real: float


def test_a_kernel_reads_a_reference_as_it_reads_the_tuple():
    @kernel
    def read(record):
        cube = record.inner.cube
        return record.count, record.inner.flag, cube.shape, cube[1][2, 1], record.real

    record = Outer(-7, Inner(True, np.arange(24, dtype=np.uint16).reshape(2, 3, 4)), -0.3)
    assert read(Reference(record)) == read(record) == (-7, True, (2, 3, 4), 21, -0.3)


def test_an_exception_passes_through_a_function_pointer():
    @numba.njit
    def root(number, shift=0.5):
        if number < 0:
            raise ValueError("negative")
        return number**0.5 + shift

    through = kernel(lambda function, number: call(function, number))
    assert through(FunctionPointer(root, 1.0), 9.0) == 3.5
    with pytest.raises(ValueError, match="negative"):
        through(FunctionPointer(root, 1.0), -1.0)


@pytest.mark.slow
def test_a_cpu_without_wide_vectors_gives_the_same_bytes():
    code = (
        "import moeadep\nfor algorithm, generations in ('moeadep', 300), ('memetic', 3000):\n    r"
        " = moeadep.solve(moeadep.read_instance('ta041'), algorithm, generations=generations)\n   "
        " print(r.objectives.tolist(), r.orders.tolist())"
    )
    assert python(code) == python(code, NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")


@pytest.mark.skipif(platform.machine() != "x86_64", reason="reads x86 assembly")
def test_evaluation_runs_in_16_bit_lanes():
    if "+avx2" not in numba.core.codegen.get_host_cpu_features():
        pytest.skip("needs AVX2")
    work = lanes.new_workspace(times_of("ta101"), times_of("ta101")[:, 0], ("makespan", "flowtime"))
    signature = (numba.typeof(work), numba.uint16[:, ::1], numba.int64[::1], numba.float64[:, ::1])
    fresh = numba.njit([signature], _nrt=False)(lanes.evaluate.py_func)
    lines = fresh.inspect_asm(signature).splitlines()
    assert sum("vpmaxuw" in line and "mm" in line for line in lines) >= 8
