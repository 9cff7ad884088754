"""Small downloads, with a time limit, retries and a check of the content."""

import http.client
import os
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from pathlib import Path

from moeadep.errors import warn
from moeadep.io.atomic import write_atomically

_MAX_BYTES = 1_000_000
Check = Callable[[bytes], bool]


class UnavailableError(Exception):
    """The message says why a file could not be had."""


def is_offline() -> bool:
    return os.environ.get("MOEADEP_OFFLINE", "").lower() not in ("", "0", "false", "no")


def at_hand(name: str, store: Path, check: Check) -> bytes | None:
    """A right copy of the file from the store or from MOEADEP_DATA."""
    given = os.environ.get("MOEADEP_DATA")
    for path in [store / "downloads" / name, *([Path(given, name)] if given else [])]:
        if path.is_file():
            if path.stat().st_size <= _MAX_BYTES and check(content := path.read_bytes()):
                return content
            warn(
                f"{path} is not the expected file (its checksum or content is wrong), so it is not"
                " used."
            )
    return None


def keep(name: str, store: Path, content: bytes) -> None:
    write_atomically(store / "downloads" / name, content)


def download(url: str, check: Check, seconds: float, tries: int = 3) -> bytes:
    if is_offline():
        raise UnavailableError("MOEADEP_OFFLINE is set")
    for attempt in range(tries):
        time.sleep(attempt * seconds / 10)
        try:
            content = _get(url, seconds)
        except urllib.error.HTTPError as error:
            reason = f"HTTP status {error.code}"
            if error.code < 500 and error.code not in (408, 429):
                break
        except (OSError, http.client.HTTPException, ValueError) as error:
            reason = str(getattr(error, "reason", error))
        else:
            if check(content):
                return content
            reason = "the checksum or content is wrong"
    raise UnavailableError(f"{url}: {reason}")


def _get(url: str, seconds: float) -> bytes:
    deadline, content = time.monotonic() + seconds, b""
    with urllib.request.urlopen(url, timeout=seconds) as response:
        while len(content) <= _MAX_BYTES and (chunk := response.read1(2**16)):
            content += chunk
            if time.monotonic() > deadline:  # a server that drips never trips the socket's limit
                raise TimeoutError("timed out")
    return content
