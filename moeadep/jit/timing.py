"""The processor time that numba spends compiling, which is no part of a run's budget."""

import time
from typing import Any

from numba.core import event

_EVENT = "numba:compiler_lock"


class CompilationClock(event.Listener):
    def __init__(self) -> None:
        self.seconds, self._depth, self._began = 0.0, 0, 0.0

    def __enter__(self) -> None:
        event.register(_EVENT, self)

    def __exit__(self, *_: Any) -> None:
        event.unregister(_EVENT, self)

    def on_start(self, _: Any) -> None:
        if self._depth == 0:
            self._began = time.process_time()
        self._depth += 1

    def on_end(self, _: Any) -> None:
        self._depth -= 1
        if self._depth == 0:
            self.seconds += time.process_time() - self._began
