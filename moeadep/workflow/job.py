"""What a rule hands to its script, and the frame in which the script runs."""

import gc
import inspect
import logging
import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from moeadep.errors import edited_meanwhile
from moeadep.io.messages import LOG, notice, plain_errors
from moeadep.io.names import digest, file_hash
from moeadep.jit.sources import code_hash

SNAKEMAKE_PID = "MOEADEP_SNAKEMAKE_PID"
_WATCH_SECONDS = 0.2
_LONGEST_SHOWN = 40  # characters of a value in a dry run's reason


class Job(dict[str, Any]):
    """A rule's one param: the script's values as plain JSON, with the hashes of what it reads.

    Snakemake compares the `repr` of a param, and prints it as a reason. There, each long value
    stands as its hash.
    """

    def __init__(
        self, values: Mapping[str, Any], code: Iterable[Path], files: Iterable[Path]
    ) -> None:
        super().__init__(values)
        self.planned = time.time()
        self.code = {str(path): code_hash(path) for path in code}
        self.files = {str(path): file_hash(path) for path in files}

    def __repr__(self) -> str:
        hashes = {"code": [*self.code.values()], "files": [*self.files.values()]}
        shown = {
            name: value if len(repr(value)) <= _LONGEST_SHOWN else f"#{digest(repr(value))[:12]}"
            for name, value in (self | hashes).items()
        }
        return repr(shown)

    def check_unchanged(self) -> None:
        """Stop if one of the files has been edited since the job was planned."""
        for name, planned in self.files.items():
            if file_hash(Path(name)) != planned:
                raise edited_meanwhile(name)
        for name, planned in self.code.items():
            # Parsing is slow, so only a file with a later date is looked at.
            if Path(name).stat().st_ctime > self.planned and _code_hash(Path(name)) != planned:
                raise edited_meanwhile(name)


def run_job(main: Callable[..., None]) -> None:
    """Call a script's `main`, with its log open and without a traceback for a user's mistake.

    Each parameter takes the rule's input, output, wildcard or value of that name, as the type
    that it is annotated with. `job` takes the `Job`, and `log` the path of the log.
    """
    gc.freeze()  # or each collection, and the exit, would search all that the imports have made
    gc.set_threshold(100_000)  # a figure is that many small objects
    snakemake, script = main.__globals__["snakemake"], Path(main.__globals__["__file__"])
    # Snakemake adds scripts/ and its copy to the path, where they could hide a user's module.
    for folder in [each for each in sys.path if Path(each).name == script.parent.name]:
        if Path(folder, script.name).exists():
            sys.path.remove(folder)
    job, log = snakemake.params.job, snakemake.log[0]
    given = dict(job, job=job, log=log)
    for named in snakemake.wildcards, snakemake.input, snakemake.output:
        given.update(named.items())
    LOG.addHandler(logging.FileHandler(log, "w", encoding="utf-8"))
    threading.Thread(target=_end_with_snakemake, daemon=True).start()
    try:
        with plain_errors():
            job.check_unchanged()
            main(**_arguments(main, given))
            job.check_unchanged()
    except BaseException as error:
        LOG.info("The job failed.", exc_info=error.__context__ or error)
        notice(f"The log of the rule {snakemake.rule} is {log}.")
        raise


def _arguments(main: Callable[..., None], given: Mapping[str, Any]) -> dict[str, Any]:
    parameters = inspect.signature(main).parameters
    return {
        name: _typed(parameters[name].annotation, given[name])
        for name in parameters.keys() & given.keys()
    }


def _typed(kind: Any, value: Any) -> Any:
    if kind is Job:
        return value
    if kind == list[Path]:
        return [Path(value)] if isinstance(value, str) else list(map(Path, value))
    if kind in (str, int, float, bool, Path):
        return kind(value)
    from moeadep.study.records import from_plain  # small jobs are spared pydantic

    return from_plain(kind, value)


def _code_hash(path: Path) -> str | None:
    try:
        return code_hash(path)
    except SyntaxError:
        return None


def _end_with_snakemake() -> None:
    """A Snakemake that is killed leaves its jobs running, beside those of the next one."""
    time.sleep(_WATCH_SECONDS)  # a small job has ended by now
    import psutil

    try:
        snakemake = psutil.Process(int(os.environ[SNAKEMAKE_PID]))
        while snakemake.is_running() and snakemake.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_WATCH_SECONDS)
    except psutil.NoSuchProcess:
        pass
    os._exit(1)
