"""A study's folder: one call works in it at a time, and results from elsewhere are made again."""

import contextlib
import os
import time
import uuid
from pathlib import Path

import filelock

from moeadep.errors import InputError
from moeadep.io.atomic import write_atomically
from moeadep.io.names import digest

ADOPTED = "adopted.txt"  # an input of every rule
_TOKEN = "token.txt"
_held = contextlib.ExitStack()


def adopt(folder: Path) -> None:
    """Make Snakemake rebuild the results unless its own records describe them.

    Snakemake remembers params only in .snakemake. So each call leaves one random token there and
    in the folder. If the two differ, or a result is dated in the future, the folder was copied:
    `ADOPTED` gets a new content, and every rule runs once more.
    """
    tokens = [folder / _TOKEN, Path(".snakemake", "tokens", digest(str(folder)))]
    with contextlib.suppress(filelock.Timeout), _lock(folder):  # else a call is at work here
        known = {path.read_text() if path.exists() else None for path in tokens}
        token = uuid.uuid4().hex
        if _reset_future_dates(folder) or None in known or len(known) > 1:
            write_atomically(folder / ADOPTED, token)
        # Snakemake passes over a newer input whose checksum it has recorded. It has no record of
        # a job that failed, and would else leave the results that depend on that job as they are.
        (folder / ADOPTED).touch()
        for path in tokens:
            write_atomically(path, token)


def token_of(folder: Path) -> str:
    """A word that differs for each call of the workflow."""
    return (folder / _TOKEN).read_text()


def hold(folder: Path) -> None:
    """Lock the folder until this process ends. The system drops the lock even after kill -9."""
    try:
        _held.enter_context(_lock(folder))
    except filelock.Timeout:
        raise InputError(
            f"another run is working in {folder}. Wait for it, or give this one its own config key"
            " `name`."
        ) from None


def _lock(folder: Path) -> contextlib.ExitStack:
    folder.mkdir(parents=True, exist_ok=True)
    # It waits a moment, because `adopt` in a dry run holds the lock for so long.
    lock = filelock.FileLock(folder / ".lock", timeout=0.5, fallback_to_soft=False)
    stack = contextlib.ExitStack()
    # Some cluster file systems have no locks. Every write is atomic even so.
    with contextlib.suppress(NotImplementedError):
        stack.enter_context(lock)
    return stack


def _reset_future_dates(folder: Path) -> bool:
    """Date in the past the results of a machine whose clock is ahead. Returns whether any were."""
    now = time.time()
    later = [path for path in folder.rglob("*") if path.lstat().st_mtime > now + 1]
    for path in later:
        os.utime(path, (now - 1, now - 1), follow_symlinks=False)
    return bool(later)
