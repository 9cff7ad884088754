import errno
import gzip
import json
import os

import pytest

from moeadep import InputError, InputWarning
from moeadep.study.store import Store, read_run, write_run

KEY, RECORD = "ab12", {"points": [[1278.0, 14064.0]]}
# As format version 1 writes it. Every later release must open this.
FORMAT_1 = (
    '{"format": 1, "checksum": "238b5da340d9a6081c4a6835", "run": {"points": [[1278.0, 14064.0]]}}'
)


def path_of(folder, key=KEY):
    return Store(folder).path(key)


def put(folder, content):
    write_run(path_of(folder), {})
    path_of(folder).write_bytes(content)


def test_format_1_opens(tmp_path):
    put(tmp_path, gzip.compress(FORMAT_1.encode()))
    assert read_run(path_of(tmp_path)) == RECORD
    assert read_run(path_of(tmp_path, "cd34")) is None


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"text",
        gzip.compress(FORMAT_1.encode(), mtime=0)[:-9],
        *(
            gzip.compress(text.encode(), mtime=0)
            for text in (FORMAT_1.replace("1278", "1277"), FORMAT_1[:-5], "[]")
        ),
    ],
    ids=["empty", "not gzip", "truncated", "edited", "cut JSON", "other JSON"],
)
def test_a_damaged_run_is_noticed(tmp_path, content):
    put(tmp_path, content)
    with pytest.warns(InputWarning, match="ab12.*damaged"):
        assert read_run(path_of(tmp_path)) is None


def test_a_run_under_another_runs_name_is_noticed(tmp_path):
    write_run(path_of(tmp_path, "ab99"), RECORD)
    put(tmp_path, path_of(tmp_path, "ab99").read_bytes())
    with pytest.warns(InputWarning, match="damaged"):
        assert read_run(path_of(tmp_path)) is None


def test_an_unknown_format_is_refused_by_name(tmp_path):
    put(tmp_path, gzip.compress(json.dumps({"format": 7}).encode()))
    with pytest.raises(InputError, match=r"ab12.*format version 7"):
        read_run(path_of(tmp_path))


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    write_run(path_of(tmp_path), RECORD)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space.*ab12"):
        write_run(path_of(tmp_path), {"points": []})
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["ab12.json.gz"]
    assert read_run(path_of(tmp_path)) == RECORD
