"""Concurrent runs that a budget, the clock or Ctrl-C can end."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from moeadep.jit.arrays import Integers, Reals

MAX_GENERATIONS = 2**62
_STEP_SECONDS = 0.05  # compiled code sees neither Ctrl-C nor the clock, so it runs in steps


class ParallelRuns:
    """Threads that make the runs, while the caller's thread is free to notice Ctrl-C."""

    def __init__(
        self, start: Callable[[int], Any], generations: int, seconds: float | None, seeds: range
    ) -> None:
        self.start, self.generations, self.seconds, self.seeds = start, generations, seconds, seeds
        self.fronts: dict[int, tuple[Reals, Integers]] = {}
        self.made: dict[int, int] = {}
        self.shares = dict.fromkeys(seeds, 0.0)
        self.stop = threading.Event()
        self.settled = threading.Event()  # the number of generations is known
        if seconds is None:
            self.settled.set()

    def work(self, cores: int, progress: Callable[[float], object]) -> None:
        with ThreadPoolExecutor(cores) as pool:
            futures = [pool.submit(self._run, seed) for seed in self.seeds]
            try:
                while wait(futures, timeout=0.1).not_done:
                    progress(sum(self.shares.values()) / len(self.seeds))
            except KeyboardInterrupt:
                self.stop.set()
            except BaseException:
                self.stop.set()
                raise
        for future in futures:
            future.result()
        if not self.stop.is_set():
            progress(1.0)

    def _run(self, seed: int) -> None:
        try:
            if not self.stop.is_set():
                self._search(seed)
        except BaseException:
            self.stop.set()
            raise

    def _search(self, seed: int) -> None:
        began, step = time.perf_counter(), 1
        search = self.start(seed)
        self.made[seed] = 0
        while not self.stop.is_set():
            now, made = time.perf_counter(), self.made[seed]
            if self.settled.is_set():
                limit = self.generations
                self.shares[seed] = made / max(limit, 1)
                if made >= limit:
                    break
            elif seed == self.seeds[0]:
                assert self.seconds is not None
                if now - began >= self.seconds:
                    self.generations = made
                    self.settled.set()
                    continue
                limit, self.shares[seed] = MAX_GENERATIONS, (now - began) / self.seconds
            else:  # follow the first run, and never pass it
                limit = self.made.get(self.seeds[0], 0)
                if made >= limit:
                    self.settled.wait(_STEP_SECONDS / 5)
                    continue
            step = min(step, limit - made)
            search.advance(step)
            self.made[seed] += step
            quick = time.perf_counter() - now < _STEP_SECONDS / 2
            step = min(2 * step, 2**40) if quick else max(1, step * 3 // 4)
        self.fronts[seed] = search.front()
