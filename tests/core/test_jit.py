import os
import platform
import subprocess
import sys

import numba
import pytest

from moeadep.flowshop import lanes
from moeadep.flowshop.taillard import times_of
from moeadep.jit.compiling import _DiskCache
from tests.conftest import ROOT

PROBE = (
    "import numpy; from moeadep.core import archive; from moeadep.jit import compiling as jit;"
    " k = jit.kernel(archive.covers.py_func);"
    " print(k(numpy.zeros(2), numpy.ones(2)), sum(k.stats.cache_hits.values()))"
)


def python(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | environment,
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_cache_is_used_by_the_next_process_unless_it_is_damaged(tmp_path):
    assert python(PROBE, MOEADEP_CACHE=str(tmp_path)) == "True 0\n"
    assert python(PROBE, MOEADEP_CACHE=str(tmp_path)) == "True 1\n"
    for path in tmp_path.iterdir():
        path.write_bytes(path.read_bytes()[:-100])
    assert python(PROBE, MOEADEP_CACHE=str(tmp_path)) == "True 0\n"


def test_unlike_cpus_share_no_compiled_code():
    class Codegen:
        def __init__(self, *cpu):
            self.magic_tuple = lambda: cpu

    cache = _DiskCache(lanes.evaluate.py_func)
    cpus = [("x86_64", "haswell", ""), ("x86_64", "znver4", ""), ("x86_64", "znver4", "-avx512f")]
    assert len({cache._path((), Codegen(*cpu)) for cpu in cpus}) == 3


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
