"""The processes of one run: finding them, adding up their processor time, and ending them."""

import contextlib
import os
import time
from pathlib import Path

import psutil

from moeadep.io.names import digest

_ENDING_SECONDS = 10  # a process that waits for a dead disk cannot be ended
# On macOS, psutil lets OSError and SystemError through for a process that is ending.
_UNREADABLE = (psutil.Error, OSError, SystemError)


class ProcessTree:
    """A process that was started in a new session, and its descendants.

    A descendant may lose its parent and leave the session. It is still known by the file `mark`,
    which a fork has open, or by `variable` in the environment that a program has inherited.
    """

    def __init__(self, mark: Path) -> None:
        self.mark, self.variable = str(mark.resolve()), f"MOEADEP_RUN_{digest(str(mark))}"
        self.root: int | None = None
        self._members: dict[int, psutil.Process] = {}  # in the order in which they were found
        self._strangers = set(psutil.pids())
        self._seen: set[psutil.Process] = set()
        self._own: dict[psutil.Process, float] = {}  # each one's seconds, when last seen
        self._orphans: dict[psutil.Process, float] = {}  # the same, with those of its children

    def descendants_seconds(self) -> float:
        """The processor time so far of all but the root. It may be too low, but never too high.

        The system adds the time of a process that has ended to its parent's count. macOS does
        not show that count, and an orphan's goes elsewhere. There we go by our last look.
        """
        self._find()
        counted = 0.0
        for pid, process in self._members.items():  # parents first, so that none counts twice
            with contextlib.suppress(*_UNREADABLE), process.oneshot():
                times = process.cpu_times()
                own = 0.0 if pid == self.root else times.user + times.system
                whole = own + times.children_user + times.children_system
                self._own[process] = max(own, self._own.get(process, 0.0))
                if pid == self.root or process.ppid() in self._members:
                    counted += whole
                else:
                    self._orphans[process] = whole
        return max(sum(self._own.values()), counted + sum(self._orphans.values()))

    def kill(self) -> None:
        """End every process, also those that the others start meanwhile."""
        deadline = time.monotonic() + _ENDING_SECONDS
        while time.monotonic() < deadline:
            self._find()
            living = list(filter(_is_alive, self._members.values()))
            if not living:
                return
            # One by one: a child may have a group of its own, and macOS refuses a signal to a
            # group of zombies.
            for process in living:
                with contextlib.suppress(*_UNREADABLE):
                    process.kill()
            time.sleep(0.005)

    def _find(self) -> None:
        pids = set(psutil.pids())
        self._strangers &= pids
        for pid in sorted(pids - self._strangers - self._members.keys()):
            with contextlib.suppress(*_UNREADABLE):
                process = psutil.Process(pid)
                if self._belongs(process):
                    self._members[pid] = process
                elif time.time() - process.create_time() > 2:  # a new one may yet show its mark
                    self._strangers.add(pid)
        self._members = {pid: each for pid, each in self._members.items() if pid in pids}

    def _belongs(self, process: psutil.Process) -> bool:
        is_new = process not in self._seen  # a fork has the file open from its first moment
        self._seen.add(process)
        try:
            return (
                process.pid == self.root
                or process.ppid() in self._members
                or os.getsid(process.pid) == self.root
                or self.variable in process.environ()
                or (is_new and any(file.path == self.mark for file in process.open_files()))
            )
        except _UNREADABLE:  # as another user's is
            return False


def _is_alive(process: psutil.Process) -> bool:
    try:
        # When its first thread has ended, a process shows as a zombie while the others run.
        return process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
    except _UNREADABLE:
        return False
