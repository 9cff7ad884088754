"""The three ways in which functions are compiled, and a hook around each compilation."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import numba
from numba.core import event

from moeadep.jit.internals import WITHOUT_RUNTIME, InlineCompiler, KernelCompiler, keep_on_disk

Function = TypeVar("Function", bound=Callable[..., Any])

# No fastmath: a seed must give the same bytes on every CPU.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile without numba's runtime: no reference counts, and allocating is a compile error."""
    return _cached(function, pipeline_class=KernelCompiler, **WITHOUT_RUNTIME)


def inline(function: Function) -> Function:
    """Like `kernel`, for the small steps of a kernel. Only compiled code can call these."""
    return numba.njit(
        function,
        forceinline=True,
        no_cpython_wrapper=True,
        pipeline_class=InlineCompiler,
        **WITHOUT_RUNTIME,
        **_OPTIONS,
    )


def allocating(function: Function) -> Function:
    """Compile code that makes its own arrays. It stays out of the loop over generations."""
    return _cached(function)


def _cached(function: Function, **options: Any) -> Function:
    dispatcher = numba.njit(function, **options, **_OPTIONS)
    if not numba.config.DISABLE_JIT:
        keep_on_disk(dispatcher)
    return dispatcher


@contextmanager
def around_compilation(before: Callable[[], None], after: Callable[[], None]) -> Iterator[None]:
    """In this block, call the two around each compilation of this process. The calls may nest."""
    process = os.getpid()  # a fork inherits the listener

    class Listener(event.Listener):
        def on_start(self, _: Any) -> None:
            if os.getpid() == process:
                before()

        def on_end(self, _: Any) -> None:
            if os.getpid() == process:
                after()

    with event.install_listener("numba:compiler_lock", Listener()):
        yield
