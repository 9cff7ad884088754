"""Downloads with a time limit, retries and a check of the content."""

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from moeadep.errors import warn
from moeadep.io.atomic import write_atomically

if TYPE_CHECKING:
    from requests import Response

MAX_BYTES = 5_000_000
MAX_WAIT_SECONDS = 60  # of a server's Retry-After
TRIES = 3
Check = Callable[[bytes], bool]


class UnavailableError(Exception):
    """The message says why a file could not be had."""


def is_offline() -> bool:
    return os.environ.get("MOEADEP_OFFLINE", "").lower() not in ("", "0", "false", "no")


def at_hand(name: str, folder: Path, check: Check) -> bytes | None:
    """A right copy of the file from `folder` or from MOEADEP_DATA."""
    paths = [folder / name]
    if given := os.environ.get("MOEADEP_DATA"):
        paths.append(Path(given, name))
    for path in filter(Path.is_file, paths):
        if path.stat().st_size <= MAX_BYTES and check(content := path.read_bytes()):
            return content
        warn(
            f"{path} is not the expected file (its checksum or content is wrong), so it is not"
            " used."
        )
    return None


def fetch(name: str, url: str, folder: Path, check: Check, seconds: float = 10) -> bytes:
    """The file, from disk if possible. A copy stays in `folder`, so the source may vanish."""
    content = at_hand(name, folder, check) or download(url, check, seconds)
    write_atomically(folder / name, content)
    return content


def download(url: str, check: Check, seconds: float) -> bytes:
    """The content at an address that passes `check`, in up to three tries of `seconds` each."""
    if is_offline():
        raise UnavailableError("MOEADEP_OFFLINE is set")
    import requests
    import urllib3

    pause = 0.0
    for _ in range(TRIES):
        time.sleep(pause)
        pause, deadline = 0, time.monotonic() + seconds
        try:
            with requests.get(url, timeout=seconds, stream=True) as response:
                status, wait = response.status_code, response.headers.get("Retry-After", "")
                if response.ok and check(content := _body(response, deadline)):
                    return content
        except (OSError, urllib3.exceptions.HTTPError) as error:
            reason = _first_cause(error)
            continue
        reason = "the checksum or content is wrong" if response.ok else f"HTTP status {status}"
        if 400 <= status < 500 and status not in (408, 429):
            break  # asking again would not help
        if not response.ok:
            pause = min(int(wait), MAX_WAIT_SECONDS) if wait.isdecimal() else seconds / 10
    raise UnavailableError(f"{url}: {reason}")


def _body(response: "Response", deadline: float) -> bytes:
    content = b""
    while len(content) <= MAX_BYTES and (chunk := response.raw.read1(2**16, decode_content=True)):
        content += chunk
        if time.monotonic() > deadline:  # a server that drips never trips the socket's limit
            raise TimeoutError("timed out")
    return content


def _first_cause(error: BaseException) -> str:
    while error.__context__:
        error = error.__context__
    return str(error)
