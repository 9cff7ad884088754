"""Damaged files give a result or our own error. MOEADEP_FUZZ=100000 tries many more."""

import os
import random
import re

import numpy as np
import pytest

from moeadep import InputError, read_instance
from moeadep.io.fronts import read_front
from tests.io import test_fronts, test_instances

ROUNDS = int(os.environ.get("MOEADEP_FUZZ", 1000))
SCRAPS = [
    *(bytes([byte]) for byte in b',;\t \n\r"#-.0159e\x00\xff|'),
    b"nan",
    b"Job",
    b"Total",
    b"1e999",
    b"9" * 30,
    b"\n\n",
    b"\xef\xbb\xbf",
    "²".encode(),
    b"due",
    b"order",
]


def damaged(dice, content):
    for _ in range(dice.randint(1, 4)):
        at, lines = dice.randint(0, len(content)), content.split(b"\n")
        line = dice.randrange(len(lines))
        content = dice.choice(
            [
                content[:at] + dice.choice(SCRAPS) + content[at + dice.randint(0, 3) :],
                content[:at] + content[at + dice.randint(1, 9) :],
                content[:at],
                b"\n".join(lines[:line] + lines[line + 1 :]),
                b"\n".join(lines[: line + 1] + lines[line:]),
            ]
        )
    return content


def outcomes(tmp_path, samples, read):
    """Yield each damaged file that was read, with what was read from it."""
    dice, refused = random.Random(1), 0
    for _ in range(ROUNDS):
        content, options = dice.choice(samples)
        (tmp_path / "file").write_bytes(content := damaged(dice, content))
        try:
            result = read(tmp_path / "file", **options)
        except InputError:
            refused += 1
        except Exception as error:
            raise AssertionError(f"{content!r} with {options}") from error
        else:
            yield content, result
    assert 0.2 < refused / ROUNDS < 0.98


def stand_in_the_file(values, content):
    """Whether each value that was read is written there. Odd spellings are left to other tests."""
    if re.search(rb'\d[e.]|\.\d|\d[, ]\d{3}|[\0\xef"]|PK', content) or (
        b"," in content and re.search(rb"[;\t |]", content)
    ):
        return np.isfinite(values).all()
    return set(np.abs(values).flat) <= set(map(float, re.findall(rb"\d+", content)))


def test_damaged_instances(tmp_path):
    samples = [(text.encode(), options) for text, options in test_instances.LAYOUTS.values()]
    samples.append((test_instances.workbook(Plan=[["Job", "a"], ["x", 1]]), {}))
    for content, shop in outcomes(tmp_path, samples, read_instance):
        assert stand_in_the_file(shop.times, content), content
        assert (shop.times >= 0).all()


def test_damaged_fronts(tmp_path):
    for content, front in outcomes(
        tmp_path, [(text.encode(), {}) for text in test_fronts.LAYOUTS.values()], read_front
    ):
        assert stand_in_the_file(front.points, content), content
        assert len(front.points) == len(front.runs) > 0


@pytest.mark.parametrize("layout", ["taillard", "counts, job rows", "pairs", "paradiseo"])
def test_a_counted_file_that_loses_any_number_is_refused(tmp_path, layout):
    text = test_instances.LAYOUTS[layout][0]
    for number in list(re.finditer(r"\d+", text))[5:]:
        (tmp_path / "file").write_text(text[: number.start()] + text[number.end() :])
        with pytest.raises(InputError):
            read_instance(tmp_path / "file")
