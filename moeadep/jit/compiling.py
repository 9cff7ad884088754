"""How kernels are compiled, and kept on disk between processes."""

import contextlib
import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from moeadep.io.atomic import write_atomically
from moeadep.study.fingerprint import fingerprint

Function = TypeVar("Function", bound=Callable[..., Any])

# No fastmath: a seed must give the same bytes on every CPU.
_OPTIONS = {"nogil": True, "error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Compile without numba's runtime: no reference counts, and allocating is a compile error."""
    return _cached(function, _nrt=False)


def inline(function: Function) -> Function:
    """Like `kernel`, for the small steps of a kernel. Only compiled code can call these."""
    bare = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return numba.njit(function, _nrt=False, forceinline=True, **bare, **_OPTIONS)


def allocating(function: Function) -> Function:
    """Compile code that makes its own arrays. It stays out of the loop over generations."""
    return _cached(function)


def cache_folder() -> Path:
    """Where compiled code is kept: never in the package, which may be read-only."""
    if chosen := os.environ.get("MOEADEP_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "moeadep"


def _cached(function: Function, **options: bool) -> Function:
    dispatcher = numba.njit(function, **options, **_OPTIONS)
    if not numba.config.DISABLE_JIT:
        dispatcher._cache = _DiskCache(function)
    return dispatcher


class _DiskCache(NullCache):
    """One file for each function, signature, CPU and state of the sources.

    numba's own cache misses edits to a callee in another file, and two processes can
    corrupt its index. This one has no index, and so needs no lock.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            stored = self._path(signature, context.codegen()).read_bytes()
        except (OSError, RuntimeError):  # the latter if the user has no home folder
            return None
        digest, payload = stored[:32], stored[32:]
        if hashlib.sha256(payload).digest() != digest:
            return None
        rtsys.initialize(context)
        return CompileResult._rebuild(context, *pickle.loads(payload))

    def save_overload(self, signature: Any, result: Any) -> None:
        payload = dumps(result._reduce())
        with contextlib.suppress(OSError, RuntimeError):  # the next process compiles again
            path = self._path(signature, result.codegen)
            write_atomically(path, hashlib.sha256(payload).digest() + payload)

    def _path(self, signature: Any, codegen: Any) -> Path:
        key = (
            fingerprint(self.function.__module__),
            self.function.__module__,
            [str(argument) for argument in getattr(signature, "args", signature)],
            codegen.magic_tuple(),  # the CPU's name and features
            (numba.__version__, numba.config.BOUNDSCHECK, sys.version_info[:2]),
        )
        digest = hashlib.sha256(repr(key).encode()).hexdigest()[:24]
        return cache_folder() / f"{self.function.__name__}-{digest}"
