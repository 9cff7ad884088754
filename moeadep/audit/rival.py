"""The MEDA/D-MK fronts that the paper compares with (Zangari et al., 2017).

They have no licence, so they are fetched and never shipped.
"""

import hashlib
import io
import tarfile
import warnings
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from moeadep.io import download
from moeadep.study.records import Points, from_json

FILE = "best-known-medadmk-cmax-tft.tar.gz"
SHA256 = "daac034ac2928bed06712481f1e2903e94c307f1de5b59b7764c58fcaa82c52f"
INSTANCES = tuple(f"ta{number:03}" for number in range(1, 111))
OFFLINE = "offline"


@dataclass(frozen=True)
class Rival:
    fronts: dict[str, Points] = field(default_factory=dict)
    missing: str = ""  # why there are none
    attempt: str = ""  # as `next_attempt` named it


def is_genuine(content: bytes) -> bool:
    return hashlib.sha256(content).hexdigest() == SHA256


def fetch_rival(address: str, downloads: Path, seconds: float, attempt: str = "") -> Rival:
    try:
        content = download.fetch(FILE, address, downloads, is_genuine, seconds)
    except download.UnavailableError as error:
        return Rival(missing=str(error), attempt=attempt)
    return Rival(read_archive(content), attempt=attempt)


def read_archive(content: bytes) -> dict[str, Points]:
    """Members are read by name, and nothing is unpacked."""
    fronts = {}
    with tarfile.open(fileobj=io.BytesIO(content)) as archive:
        for number, name in enumerate(INSTANCES, 1):
            member = archive.extractfile(f"best-known-medadmk/medadmk_{number}.dat")
            assert member is not None
            fronts[name] = np.loadtxt(member, ndmin=2).tolist()
    return fronts


def read_rival(path: Path) -> Rival:
    """What the workflow's rule found, if it has run."""
    try:
        return from_json(Rival, path.read_bytes())
    except (OSError, ValueError):
        return Rival()


def is_at_hand(downloads: Path) -> bool:
    with warnings.catch_warnings(action="ignore"):  # the rule will give them
        return bool(download.at_hand(FILE, downloads, is_genuine))


def next_attempt(last: Rival, downloads: Path) -> str:
    """A rule's param: it changes while another try may bring the fronts, and never afterwards."""
    if last.fronts:
        return last.attempt
    if is_at_hand(downloads):
        return "from disk"
    if download.is_offline():
        return OFFLINE
    tries = last.attempt.removeprefix("download ")
    return f"download {int(tries) + 1 if tries.isdigit() else 1}"


def advice(address: str) -> str:
    return (
        f"To supply the published MEDA/D-MK fronts, download {address} into a folder, set"
        " MOEADEP_DATA to that folder, and run the same command again. No search is repeated."
    )
