"""Notes what a Python process opens, lists and starts, as lines in a run's journal.

A run's worker calls `record`. Any Python that the worker starts imports this file by its name,
through PYTHONPATH. So it uses the standard library alone, and runs on Python 3.8.
"""

from __future__ import annotations

import os
import sys

JOURNAL = "MOEADEP_JOURNAL"
FOLDER = os.path.dirname(os.path.abspath(__file__))
_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
_PACKAGE = os.path.dirname(os.path.dirname(os.path.dirname(FOLDER))) + os.sep
_WRITING = os.O_WRONLY | os.O_TRUNC | os.O_APPEND | os.O_EXCL


def is_installed(path: str) -> bool:
    return "/site-packages/" in path or "/dist-packages/" in path


def record(journal: str) -> None:
    """From now on, add a line to `journal` for each file, folder and command. Forks do so too."""
    seen = set()

    def note(kind: str, *texts: str) -> None:
        if (kind, texts) not in seen:
            seen.add((kind, texts))
            # Opened each time, because the user's code may close every descriptor.
            file = os.open(journal, os.O_WRONLY | os.O_APPEND)
            os.write(file, (ascii([kind, *texts]) + "\n").encode())
            os.close(file)

    def note_path(kind: str, given: object) -> None:
        if not isinstance(given, (str, bytes, os.PathLike)):  # a descriptor
            return
        name = os.fsdecode(given)
        path = os.path.abspath(name)
        if not is_installed(path):
            if path == journal or path.startswith((_STANDARD_LIBRARY, _PACKAGE)):
                return
            if kind == "read" and "/__pycache__/" in path and path.endswith(".pyc"):
                # Python then reads the source. A .pyc file can hide an edit that keeps the size.
                raise FileNotFoundError(path)
        note(kind, path, name)

    def hook(event: str, arguments: tuple) -> None:
        if event == "open":
            note_path("written" if arguments[2] & _WRITING else "read", arguments[0])
        elif event == "os.rename":
            note_path("written", arguments[1])
        elif event == "sqlite3.connect":
            note_path("read", arguments[0])
        elif event == "import":  # it names the file of a compiled module only
            note_path("loaded", arguments[1])
        elif event == "ctypes.dlopen":
            note_path("loaded", arguments[0])
        elif event in ("os.listdir", "os.scandir"):
            caller = sys._getframe(1).f_globals.get("__name__", "")
            if "importlib" not in caller:
                note_path("listed", arguments[0] or ".")
        elif event in ("subprocess.Popen", "os.exec", "os.posix_spawn"):
            note("started", *map(os.fsdecode, arguments[1]))
        elif event == "os.system":
            note("started", "sh", os.fsdecode(arguments[0]))

    sys.dont_write_bytecode = True
    sys.addaudithook(hook)


def _start_as_sitecustomize() -> None:
    """Record, and then run the sitecustomize that this file hides, if there is one."""
    if os.path.exists(os.environ.get(JOURNAL, "")):
        record(os.environ[JOURNAL])
    sys.path.remove(FOLDER)
    this = sys.modules.pop(__name__)
    try:
        import sitecustomize  # noqa: F401
    except ImportError:
        sys.modules[__name__] = this


if __name__ == "sitecustomize":
    _start_as_sitecustomize()
