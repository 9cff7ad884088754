"""The figures that a report shows, by the names of their files."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

from moeadep.report.page import data_address
from moeadep.study.records import Instance

MAX_BYTES = 2_500_000  # of one section's figures of single instances


class Picture(NamedTuple):
    name: str  # of its file, without the ending
    address: str
    width: int  # in pixels
    height: int
    caption: str


class Gallery:
    def __init__(self, listings: Iterable[Path]) -> None:
        self.files = {
            f"{listing.stem}/{name}": listing.with_suffix("") / name
            for listing in listings
            for name in listing.read_text().split()
        }

    def picture(self, name: str, caption: str) -> Picture | None:
        """A name is `part/file`. A study draws only the figures that it has the data for."""
        path, file = self.files.get(f"{name}.svg"), name.partition("/")[2]
        if not path:
            return None
        text = path.read_text(encoding="utf-8")
        text = " ".join(text[text.index("<svg") :].split())
        _, _, *sides = ElementTree.fromstring(text).attrib["viewBox"].split()
        width, height = (round(float(points) * 4 / 3) for points in sides)
        address = data_address("image/svg+xml", text, " =:/,;()+")
        return Picture(file.lstrip("_"), address, width, height, caption)

    def by_instance(
        self, instances: Iterable[Instance], captions: Callable[[Instance], dict[str, str]]
    ) -> dict[str, Any]:
        """The pictures of as many instances as there is room for, and the names of the others."""
        shown, left_out, size = {}, [], 0
        for instance in instances:
            found = (self.picture(*each) for each in captions(instance).items())
            pictures = [picture for picture in found if picture]
            size += sum(len(picture.address) for picture in pictures)
            if size > MAX_BYTES:
                left_out.append(instance.name)
            elif pictures:
                shown[instance] = pictures
        return {"shown": shown, "left_out": left_out}
