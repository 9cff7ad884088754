"""Where the results of a command go, and what it shows while it works."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from moeadep.errors import InputError
from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice


def check_outputs(*paths: Path | None, inputs: Sequence[Path] = ()) -> None:
    """Refuse before the work what could not be written after it, or would replace an input."""
    taken = list(inputs)
    for path in filter(None, paths):
        if path.is_dir():
            raise InputError(f"{path} is a folder. Name a file.")
        if path.exists() and not path.is_file():  # a pipe or a device
            continue
        if any(_are_one_file(path, other) for other in taken):
            raise InputError(
                f"{path} is already an input or output of this command. Name another file."
            )
        taken.append(path)
        folder = next(parent for parent in path.resolve().parents if parent.exists())
        if not folder.is_dir() or not os.access(folder, os.W_OK):
            raise InputError(f"{path} cannot be written: {folder} is no writable folder.")


def _are_one_file(a: Path, b: Path) -> bool:
    return a.samefile(b) if a.exists() and b.exists() else a.resolve() == b.resolve()


def emit(text: str, output: Path | None) -> None:
    """Write a result. If the file fails, standard output gets it, so that no work is lost."""
    if output is None:
        print(text, end="", flush=True)
        return
    try:
        write(text.encode(), output)
    except OSError:
        print(text, end="", flush=True)
        raise


def write(content: bytes, path: Path) -> None:
    if path.exists() and not path.is_file():  # a pipe or a device
        path.write_bytes(content)
    else:
        write_atomically(path.resolve(), content)


@contextmanager
def notice_of_compiling() -> Iterator[None]:
    """Say once that numba is compiling, if it does, to explain the wait."""
    from numba.core import event

    class Once(event.Listener):
        told = False

        def on_start(self, _: object) -> None:
            if not self.told:
                self.told = True
                notice("compiling for this CPU: that takes up to half a minute, and only once")

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:compile", Once()):
        yield


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], object] | None]:
    """A function to call with the share that is done. None unless standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=1.0)
        yield lambda share: bar.update(task, completed=share)
