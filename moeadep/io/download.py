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
    if is_offline():
        raise UnavailableError("MOEADEP_OFFLINE is set")
    import requests
    import urllib3

    retry = urllib3.Retry(
        total=TRIES - 1,
        status_forcelist=(408, 429, *range(500, 600)),
        backoff_factor=seconds / 10,
        retry_after_max=MAX_WAIT_SECONDS,
        raise_on_status=False,
    )
    with requests.Session() as session:
        for scheme in ("http://", "https://"):
            session.mount(scheme, requests.adapters.HTTPAdapter(max_retries=retry))
        for _ in range(TRIES):  # `retry` ends with the headers, and the body can fail too
            try:
                with session.get(url, timeout=seconds, stream=True) as response:
                    if not response.ok:
                        raise UnavailableError(f"{url}: HTTP status {response.status_code}")
                    content = _body(response, seconds)
            except requests.RequestException as error:
                raise UnavailableError(f"{url}: {_first_cause(error)}") from None
            except (TimeoutError, urllib3.exceptions.HTTPError) as error:
                reason = _first_cause(error)
            else:
                if check(content):
                    return content
                reason = "the checksum or content is wrong"
    raise UnavailableError(f"{url}: {reason}")


def _body(response: "Response", seconds: float) -> bytes:
    deadline, content = time.monotonic() + seconds, b""
    while len(content) <= MAX_BYTES and (chunk := response.raw.read1(2**16, decode_content=True)):
        content += chunk
        if time.monotonic() > deadline:  # a server that drips never trips the socket's limit
            raise TimeoutError("timed out")
    return content


def _first_cause(error: BaseException) -> str:
    while error.__context__:
        error = error.__context__
    return str(error)
