"""Names that are safe as file names, and short hashes of plain data."""

import hashlib
import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from moeadep.errors import InputError


def digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:24]


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def slug(name: str) -> str:
    """The name itself if it is plain. Else its letters and a hash, so that no two collide."""
    if re.fullmatch(r"[A-Za-z0-9][\w.-]*", name, re.ASCII):
        return name
    letters = "-".join(re.findall(r"[A-Za-z0-9]+", name))[:40]
    return f"{letters or 'x'}-{digest(name)[:6]}"


def check_distinct(kind: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if name.lower() in seen:  # some file systems ignore case
            raise InputError(
                f"the config has two {kind} named {name!r}. Remove one, or give it another name."
            )
        seen.add(name.lower())
