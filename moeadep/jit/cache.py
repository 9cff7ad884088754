"""Compiled kernels on disk: one file for each function, signature, CPU and source text.

numba's own cache does not serve here. It misses an edit to a callee in another file, and it
fails on a damaged file. Its index has no lock, so two processes can give one file to two
signatures. This cache has no index, and each file carries its checksum.
"""

import contextlib
import hashlib
import inspect
import os
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

from moeadep.jit.sources import source_digest


def cache_folder() -> Path:
    """Where compiled code is kept: never in the package, which may be read-only."""
    if chosen := os.environ.get("MOEADEP_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "moeadep"


def entry_name(function: Callable[..., Any], target: object) -> str | None:
    """The file for `function` as compiled for `target`, or None if it must not be kept."""
    sources = source_digest(function.__module__)
    if sources is None or inspect.getclosurevars(function).nonlocals:
        return None  # the text of a closure does not say what it computes
    key = sources, function.__module__, function.__qualname__, target
    return f"{function.__name__}-{hashlib.sha256(repr(key).encode()).hexdigest()[:24]}"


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
        folder = cache_folder()
        folder.mkdir(parents=True, exist_ok=True)
        partial = folder / f".{uuid.uuid4().hex}.part"
        try:
            partial.write_bytes(hashlib.sha256(payload).digest() + payload)
            partial.replace(folder / name)
        finally:
            partial.unlink(missing_ok=True)
