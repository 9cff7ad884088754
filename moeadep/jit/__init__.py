"""All that touches numba or LLVM directly: options, the cache, vectors and random numbers."""
