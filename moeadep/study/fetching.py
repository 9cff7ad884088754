"""Getting an instance's data: from a download, from Taillard's seeds, or from the user's file."""

import time
from pathlib import Path

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop import taillard
from moeadep.flowshop.shop import FlowShop
from moeadep.io import download
from moeadep.io.atomic import write_atomically
from moeadep.io.instances import read_described, read_instance, shop_in
from moeadep.io.messages import LOG, notice
from moeadep.study.config import Sources
from moeadep.study.instances import InstanceData, Source

_SILENCE_SECONDS = 300


def fetch_instance(source: Source, addresses: Sources, downloads: Path) -> InstanceData:
    name = source.instance.name
    if source.file and not source.python:
        shop, description = read_described(source.files[0], **source.options)
        notice(f"read {description}")
        return _data_of(shop, source)
    if source.instance.is_named and name in taillard.catalogue():
        LOG.info(f"{name}: {_download_taillard(name, addresses, downloads)}")
    return local_instance(source) or _data_of(read_instance(name), source)


def local_instance(source: Source) -> InstanceData | None:
    """The instance, if getting it needs no connection. Taillard's seeds give the files' times."""
    if source.python:
        if source.instance.machines:
            return InstanceData(source.instance, source.sample().arguments(), file=source.file)
        return InstanceData(source.instance, python=source.python, file=source.file)
    if source.file:
        return _data_of(read_instance(source.files[0], **source.options), source)
    if source.instance.name in taillard.catalogue():
        return _data_of(FlowShop(taillard.times_of(source.instance.name)), source)
    return None


def _data_of(shop: FlowShop, source: Source) -> InstanceData:
    changes = {"objectives": source.instance.objectives, "variant": source.instance.variant}
    return InstanceData(source.instance, shop.arguments() | changes)


def source_name(name: str) -> str:
    facts = taillard.catalogue()[name]
    return f"tai{facts.jobs}_{facts.machines}_{(int(name[2:]) - 1) % 10}.fsp"


def _download_taillard(name: str, addresses: Sources, downloads: Path) -> str:
    """Get the published file, check it against the generator, and say where it came from."""
    file, times = source_name(name), taillard.times_of(name)

    def check(content: bytes) -> bool:
        return np.array_equal(_times_in(content), times)

    if download.at_hand(file, downloads, check):
        return "at hand"
    # A source that failed just now is left alone, or each instance would wait for it in turn.
    failed = downloads / ".unreachable"
    if download.is_offline() or _failed_recently(failed, addresses.instances):
        return "regenerated from its seed"
    try:
        download.fetch(file, f"{addresses.instances}/{file}", downloads, check, addresses.seconds)
    except download.UnavailableError as error:
        write_atomically(failed, addresses.instances)
        notice(f"Taillard's instances are regenerated from their seeds ({error}).")
        return "regenerated from its seed"
    return "downloaded"


def _failed_recently(note: Path, address: str) -> bool:
    if not note.exists() or time.time() - note.stat().st_mtime > _SILENCE_SECONDS:
        return False
    return note.read_text(encoding="utf-8") == address


def _times_in(content: bytes) -> np.ndarray:
    try:
        return shop_in(content).times
    except InputError:
        return np.empty(0)
