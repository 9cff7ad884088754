"""All that touches numba or LLVM directly: options, the cache, vectors and random numbers."""

from moeadep.jit import sources  # noqa: F401  # it notes the files' state before others load
