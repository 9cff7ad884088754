"""Compiled kernels on disk: one file for each function, signature, CPU and source text.

numba's own cache does not serve here. It misses an edit to a callee in another file, and it
fails on a damaged file. Its index has no lock, so two processes can give one file to two
signatures. This cache has no index, and each file carries its checksum.
"""

import contextlib
import hashlib
import os
import uuid
from pathlib import Path


def cache_folder() -> Path:
    """Where compiled code is kept: never in the package, which may be read-only."""
    if chosen := os.environ.get("MOEADEP_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "moeadep"


def read_entry(name: str) -> bytes | None:
    """The bytes that were written under `name`, or None if the file is missing or damaged."""
    try:
        stored = (cache_folder() / name).read_bytes()
    except (OSError, RuntimeError):  # the latter if the user has no home folder
        return None
    checksum, payload = stored[:32], stored[32:]
    return payload if hashlib.sha256(payload).digest() == checksum else None


def write_entry(name: str, payload: bytes) -> None:
    """Keep `payload` if that is possible. If not, the next process compiles again."""
    with contextlib.suppress(OSError, RuntimeError):
        path = cache_folder() / name
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_name(f".{uuid.uuid4().hex}.part")
        try:
            partial.write_bytes(hashlib.sha256(payload).digest() + payload)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
