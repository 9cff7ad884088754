"""One process at a time for each folder of results."""

import contextlib
from pathlib import Path

import filelock

from moeadep.errors import InputError

_held: list[filelock.BaseFileLock] = []


def hold(folder: Path) -> None:
    """Lock the folder until this process ends. The system drops the lock even after kill -9."""
    folder.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(folder / ".lock", blocking=False, fallback_to_soft=False)
    try:
        # Some cluster file systems have no locks. Every write is atomic even so.
        with contextlib.suppress(NotImplementedError):
            lock.acquire()
    except filelock.Timeout:
        raise InputError(
            f"another run is working in {folder}. Wait for it, or give this one its own config key"
            " `name`."
        ) from None
    _held.append(lock)
