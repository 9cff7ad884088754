"""Run a task in a worker process, under a supervisor that keeps its log and ends its processes.

Both are forks of the job, so they start with our libraries loaded. The job itself never imports
the user's code. The supervisor has a session of its own, so it can still end the worker when the
job has been killed, or its terminal has closed.
"""

import contextlib
import math
import mmap
import os
import select
import shutil
import signal
import sys
import time
import traceback
import warnings
from collections.abc import Callable, Generator, Iterator
from multiprocessing.connection import Connection, Pipe, wait
from pathlib import Path
from typing import Any

from moeadep.errors import InputError
from moeadep.study.external.process_tree import ProcessTree

LOG_NAME = "log.txt"
MAX_LOG_BYTES = 1_000_000
_GAUGES_NAME = "gauges"
_LOOK_SECONDS = 0.01  # between two looks at the processes, at least
_LOOK_SHARE = 0.03  # of the time that looking may take, at most
Task = Callable[[], Iterator[Any]]


class Gauges:
    """The numbers that the processes of one worker share, in a file that each maps into memory.

    Each attribute is a view of one number.
    """

    def __init__(self, folder: Path) -> None:
        self.path = folder.absolute() / _GAUGES_NAME
        with self.path.open("r+b") as file:
            memory = memoryview(mmap.mmap(file.fileno(), 0))
        self.descendants_seconds: Any = memory[0:8].cast("d")  # from the supervisor
        self.elapsed: Any = memory[8:16].cast("d")  # by the wall clock, less the pauses
        self.deadline: Any = memory[16:24].cast("d")  # of `elapsed`
        self.limit: Any = memory[40:48].cast("d")  # the seconds that were last allowed
        self.is_paused = memory[24:32].cast("q")  # whether the work in hand is not the user's
        self.evaluations = memory[32:40].cast("q")

    @classmethod
    def new(cls, folder: Path) -> "Gauges":
        (folder / _GAUGES_NAME).write_bytes(bytes(48))
        gauges = cls(folder)
        gauges.allow(math.inf)
        return gauges

    def allow(self, seconds: float) -> None:
        """Have the worker ended after so many more seconds."""
        self.limit[0], self.deadline[0] = seconds, self.elapsed[0] + seconds


class CrashError(InputError):
    """The worker has died, or was ended. So no exception says in which function."""


def supervised(task: Task, folder: Path) -> Generator[Any, None, None]:
    """Yield what `task` yields in a worker, and raise its `InputError`. `folder` gets the log."""
    tree = ProcessTree(Gauges.new(folder).path)
    (items, sender), (line, supervisors_line) = Pipe(duplex=False), Pipe()

    def supervisor() -> None:
        items.close()
        line.close()  # when the job's end closes too, for whatever reason, the worker is ended
        _supervise(task, folder, sender, supervisors_line)

    pid = _fork(supervisor)
    sender.close()
    supervisors_line.close()
    try:
        with contextlib.suppress(EOFError, ConnectionError):
            while items in wait([items, line]):
                if isinstance(item := items.recv(), InputError):
                    raise item
                yield item
        try:
            failure = line.recv()
        except EOFError:
            tree.kill()
            failure = "its supervisor was killed"
        if failure:
            raise CrashError(failure)
    finally:
        with contextlib.suppress(OSError):
            line.send("stop")
        os.waitpid(pid, 0)
        items.close()
        line.close()


def ending(status: int) -> str:
    """How a process has ended, from its return code."""
    if status >= 0:
        return f"exited with status {status}"
    names = {each.value: each.name for each in signal.Signals}
    return f"crashed with the signal {names.get(-status, -status)}"


def _fork(main: Callable[[], None]) -> int:
    """Call `main` in a child with a session of its own. Returns the child's process id."""
    with warnings.catch_warnings(action="ignore"):  # the job's other threads hold no lock
        if pid := os.fork():
            return pid
    status = 1
    try:
        os.setsid()
        main()
        status = 0
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(status)  # a plain exit would wait for the threads that the user's code has left


def _supervise(task: Task, folder: Path, sender: Connection, line: Connection) -> None:
    gauges, (output, its_output) = Gauges(folder), os.pipe()
    tree = ProcessTree(gauges.path)

    def worker() -> None:
        line.close()
        os.environ[tree.variable] = "1"
        _work(task, its_output, sender)

    tree.root = _fork(worker)
    sender.close()
    # A signal ends the wait for the worker, as the job's end does, and never breaks off `kill`.
    signalled, wake = os.pipe()
    os.set_blocking(wake, False)
    signal.set_wakeup_fd(wake)
    for number in signal.SIGTERM, signal.SIGHUP, signal.SIGINT:
        signal.signal(number, lambda *_: None)
    try:
        with _Log(folder / LOG_NAME, output) as log:
            failure = _watch(tree, gauges, log, [line.fileno(), signalled])
            tree.kill()
    except OSError as error:  # such as a full disk
        failure = f"its log could not be written ({error.strerror})"
    finally:
        tree.kill()
    try:
        line.send(failure)
    except OSError:  # the job is gone, and nobody will look at the run's files
        shutil.rmtree(folder, ignore_errors=True)


def _work(task: Task, output: int, sender: Connection) -> None:
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for number, name in (1, "stdout"), (2, "stderr"):
        os.dup2(output, number)
        setattr(sys, name, os.fdopen(number, "w", 1, "utf-8", "replace", closefd=False))
    try:
        for item in task():
            sys.stdout.flush()
            sender.send(item)
    except InputError as error:
        if error.__cause__:
            traceback.print_exception(error.__cause__)
        sys.stdout.flush()
        sender.send(InputError(str(error)))


def _watch(tree: ProcessTree, gauges: Gauges, log: "_Log", stops: list[int]) -> str | None:
    """Wait for the worker, and keep its time meanwhile. Returns why it has failed, if it has."""
    assert tree.root
    looked, interval = time.monotonic(), _LOOK_SECONDS
    while True:
        pid, status = os.waitpid(tree.root, os.WNOHANG)
        if pid:
            return f"it {ending(os.waitstatus_to_exitcode(status))}" if status else None
        ready = select.select([log.pipe, *stops], [], [], interval)[0]
        if ready == [log.pipe]:
            log.read()
        elif ready:
            return "it was ended by a signal to its supervisor"
        if (now := time.monotonic()) >= looked + interval:
            gauges.elapsed[0] += 0 if gauges.is_paused[0] else now - looked
            began = time.process_time()
            seconds = max(gauges.descendants_seconds[0], tree.descendants_seconds())
            gauges.descendants_seconds[0], looked = seconds, now
            interval = max(_LOOK_SECONDS, (time.process_time() - began) / _LOOK_SHARE)
        if gauges.elapsed[0] > gauges.deadline[0]:
            return (
                f"it was ended after {gauges.limit[0]:.3g} s, far past its time. The entry's key"
                " `timeout` allows more"
            )


class _Log:
    """Copies a pipe to a file. Of more than `MAX_LOG_BYTES`, it keeps the beginning and the end."""

    def __init__(self, path: Path, pipe: int) -> None:
        self.file, self.pipe = path.open("wb"), pipe
        self.size, self.end = 0, bytearray()

    def __enter__(self) -> "_Log":
        return self

    def read(self) -> None:
        text, half = os.read(self.pipe, 2**16), MAX_LOG_BYTES // 2
        room = max(0, half - self.size)
        self.file.write(text[:room])
        self.file.flush()
        self.end += text[room:]
        del self.end[:-half]
        self.size += len(text)

    def __exit__(self, *_: object) -> None:
        with self.file:
            for _read in range(16):  # what is left in the pipe, which holds 1 MB at most
                if select.select([self.pipe], [], [], 0)[0]:
                    self.read()
            if self.size > MAX_LOG_BYTES:
                self.file.write(f"\n[{self.size - MAX_LOG_BYTES:,} bytes left out]\n".encode())
            self.file.write(self.end)
