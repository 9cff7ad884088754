"""The frame of each script of the workflow: its study, its log, and its errors."""

import contextlib
import io
import json
import os
import sys
import traceback
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

from moeadep.io.messages import plain_errors
from moeadep.study.plan import Study


class _Both(io.TextIOBase):
    def __init__(self, *streams: TextIO) -> None:
        self.streams = streams

    def write(self, text: str) -> int:
        for stream in self.streams:
            with contextlib.suppress(OSError):  # on a full disk, the terminal must still hear
                stream.write(text)
                stream.flush()
        return len(text)


@contextlib.contextmanager
def stage() -> Iterator[Study]:
    """For `script.py LOG …`. Output goes to the log, and notices to the terminal too."""
    with contextlib.ExitStack() as stack:
        stack.enter_context(plain_errors())
        log = stack.enter_context(Path(sys.argv[1]).open("w", buffering=1, encoding="utf-8"))
        stack.enter_context(contextlib.redirect_stdout(log))
        stack.enter_context(contextlib.redirect_stderr(_Both(sys.stderr, log)))
        try:
            with plain_errors():
                with warnings.catch_warnings(action="ignore"):  # given when the study was planned
                    study = Study(json.loads(Path(os.environ["MOEADEP_STUDY"]).read_text()))
                yield study
        except Exception:
            traceback.print_exc(file=log)
            raise
