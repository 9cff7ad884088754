"""Bytes become text, or their format is named as one that we do not read."""

import bz2
import gzip
import io
import lzma
import zipfile

import pytest

from moeadep import InputError
from moeadep.io.text import decode
from tests.io.test_instances import TABLE


def zipped(content):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("shop.csv", content)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        *(
            (pack(TABLE.encode()), "compressed")
            for pack in (gzip.compress, bz2.compress, lzma.compress, zipped)
        ),
        ('{"times": [[1, 2], [3, 4]]}', "JSON"),
        ("[\n [1, 2],\n [3, 4]\n]\n", "JSON"),
        ("<?xml version='1.0'?>\n<shop/>", "XML"),
        ("param n := 2;\nparam p : 1 2 :=\n1 5 6\n2 7 8;\n", "none of the layouts"),
        (
            "data;\nparam jobs := 5;\nparam p :\n" + "1 4 5 6\n" * 8 + "end;\n",
            "none of the layouts",
        ),
        (b"\x93NUMPY\x01\x00", "neither an xlsx"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 12 else "",
)
def test_a_format_that_is_not_read_is_named(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("text", "encodings"),
    [
        ("Job;a\né;1\n", "cp1252 utf-8 utf-8-sig utf-16"),
        ("Job,°C,½\n“x”,1,2\n", "cp1252 utf-8-sig"),
        ("1 2\n", "utf-16"),
        ("Order,Customer,Cut\n堆柑编肪堆柑编肪堆,Acme,1:00\nDoor,Bolt,0:30\n", "utf-8"),
        ("Job\nРале Догида\nDoor\nHinge\n", "utf-8"),
        ("Tür", "cp1252 utf-8"),
        ("工件,切割,焊接\n门框,1,2\n", "utf-8 utf-16"),
        ("Заказ;Резка;Сварка\nДверь;1;2\n", "utf-8"),
    ],
)
def test_short_texts_are_decoded(text, encodings):
    for encoding in encodings.split():
        assert decode(text.encode(encoding)) == text, encoding


def test_a_heading_in_another_code_page_is_asked_about(read):
    with pytest.raises(InputError, match="not in UTF-8"):
        read("Job;Резка;Итого\nx;1;2\n".encode("cp1251"))
