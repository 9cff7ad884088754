"""The fonts of the figures: a small one that is quick to embed, and others for any script."""

import atexit
import shutil
import string
import tempfile
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from moeadep.errors import warn

_USUAL, _SMALL = "DejaVu Sans", "DejaVu Sans Latin"


@cache
def small_font() -> dict[Any, Any]:
    """The settings for a copy of the usual font that has only its Latin letters.

    Each PDF embeds the letters that it uses. Picking them from the whole font takes longer than
    drawing the figure.
    """
    from fontTools import subset

    options = subset.Options(hinting=False, legacy_kern=True, notdef_outline=True)
    options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "MATH"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=string.printable + "×−…")
    path = Path(tempfile.mkdtemp(), "latin.ttf")
    atexit.register(shutil.rmtree, path.parent)
    with subset.load_font(font_manager.findfont(_USUAL), options) as font:
        subsetter.subset(font)
        font.save(path)
    entry = font_manager.FontEntry(str(path), name=_SMALL, size="scalable")
    font_manager.fontManager.ttflist.append(entry)
    return {"font.family": [_SMALL, "sans-serif"], "font.sans-serif": [_USUAL, "Verdana"]}


def text_width(text: str) -> int:
    """In Latin letters. A Chinese character takes the room of two."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def cover_all_letters(figure: Figure, must_draw: bool = True) -> None:
    """Add installed fonts for the letters that the usual one lacks, or warn of those letters."""
    texts = [text for text in figure.findobj(Text) if not text.get_text().isascii()]
    letters = {letter for text in texts for letter in text.get_text() if letter.isprintable()}
    if not letters:
        return
    for family in texts[0].get_fontfamily():
        path = font_manager.findfont(font_manager.FontProperties(family=[family]))
        letters = _lacking(font_manager.get_font(path), letters)
    families, missing = _fonts_for(frozenset(letters))
    for text in texts if families else ():
        text.set_fontfamily(list(dict.fromkeys([*text.get_fontfamily(), *families])))
    if missing and must_draw:
        warn(
            f"no installed font has {' '.join(sorted(missing)[:8])}, so the picture shows boxes in"
            " their place. Install one that does, such as Noto Sans CJK, or write an .svg file."
        )


def _lacking(font: FT2Font, letters: set[str]) -> set[str]:
    return {letter for letter in letters if not font.get_char_index(ord(letter))}


@cache
def _fonts_for(letters: frozenset[str]) -> tuple[list[str], set[str]]:
    """The families that have some of the letters, and the letters that none has."""
    families: list[str] = []
    missing = set(letters)
    # matplotlib's list of fonts dates from its first run, so ask the system.
    paths = font_manager.findSystemFonts() if missing else []
    for path in sorted(paths, key=lambda path: ("sans" not in path.lower(), path)):
        try:
            font = FT2Font(path)
            rest = _lacking(font, missing)
            if rest == missing or not font.scalable or "last" in font.family_name.lower():
                continue  # a "last resort" font has a box for every letter
            font_manager.fontManager.addfont(path)
        except (OSError, RuntimeError, NotImplementedError):  # FreeType cannot read every font
            continue
        families.append(font.family_name)
        missing = rest
        if not missing:
            break
    return families, missing
