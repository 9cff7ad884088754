"""Finished runs, a file each, named by all that determines the run. Studies share them."""

import gzip
import json
import zlib
from pathlib import Path
from typing import Any

from moeadep.errors import InputError, warn
from moeadep.io.atomic import write_atomically
from moeadep.io.names import digest

FORMAT = 1
Record = dict[str, Any]


def path_of(store: Path, key: str) -> Path:
    return store / "runs" / key[:2] / f"{key}.json.gz"


def save(store: Path, key: str, record: Record) -> None:
    stored = {"format": FORMAT, "checksum": digest([key, record]), "run": record}
    write_atomically(path_of(store, key), gzip.compress(json.dumps(stored).encode(), 4, mtime=0))


def load(store: Path, key: str) -> Record | None:
    """The run, or None if it has to be made: it is missing, cut short or edited."""
    path = path_of(store, key)
    try:
        stored = json.loads(gzip.decompress(path.read_bytes()))
        if stored["format"] != FORMAT:
            raise InputError(
                f"{path} has format version {stored['format']}, and this moeadep reads version "
                f"{FORMAT}. Upgrade moeadep, or name another folder in the config key `store`."
            )
        if stored["checksum"] == digest([key, stored["run"]]):
            return stored["run"]
    except FileNotFoundError:
        return None
    except InputError:
        raise
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError):
        pass
    warn(f"the stored run {path} is damaged, so it is made again.")
    return None
