"""Concurrent runs that a budget, the clock or Ctrl-C can end.

With a time limit, the first run goes by the clock. The others never pass the step that it is
making, and end with as many generations as it finished.
"""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field

import numpy as np

from moeadep.core.problem import StoppedError
from moeadep.jit.arrays import Flags, Integers, Reals
from moeadep.solvers.solver import Solver

MAX_GENERATIONS = 2**62
_STEP_SECONDS = 0.05  # compiled code sees neither Ctrl-C nor the clock, so it runs in steps


@dataclass
class RunStatus:
    """Where one run stands."""

    seed: int
    abort: Flags = field(default_factory=lambda: np.zeros(1, np.bool_))  # seen by its evaluator
    started: bool = False  # whether its first population is whole
    made: int = 0  # generations
    target: int = 0  # what `made` will be after the present step
    share: float = 0.0
    front: tuple[Reals, Integers] | None = None


class ParallelRuns:
    """Threads that make the runs, while the caller's thread is free to notice Ctrl-C.

    `start(seed, abort)` makes a solver. If `abortable`, its evaluator heeds the flag `abort`.
    A step may then break off, so the front is noted after each.
    """

    def __init__(
        self,
        start: Callable[[int, Flags], Solver],
        seeds: range,
        generations: int,
        seconds: float | None,
        abortable: bool,
    ) -> None:
        self.start, self.seconds, self.abortable = start, seconds, abortable
        self.runs = [RunStatus(seed) for seed in seeds]
        self.generations = generations if seconds is None else None  # until the first run ends
        self.stopped = False
        self._changed = threading.Condition()  # guards the counts of generations

    def work(self, cores: int, progress: Callable[[float], object]) -> None:
        with ThreadPoolExecutor(cores) as pool:
            futures = [pool.submit(self._make, run) for run in self.runs]
            try:
                while wait(futures, timeout=0.1).not_done:
                    progress(sum(run.share for run in self.runs) / len(self.runs))
            except KeyboardInterrupt:
                self._stop()
            except BaseException:
                self._stop()
                raise
        for future in futures:
            future.result()
        if not self.stopped:
            progress(1.0)

    def _stop(self) -> None:
        with self._changed:
            self.stopped = True
            for run in self.runs:
                run.abort[0] = True
            self._changed.notify_all()

    def _make(self, run: RunStatus) -> None:
        if self.stopped:
            return
        # A limit of next to no time still allows a quick first population.
        alarm = threading.Timer(max(self.seconds or 0, _STEP_SECONDS), self._time_is_up, [run])
        try:
            if self.seconds is not None and self.abortable:
                alarm.start()
            self._search(run)
        except StoppedError as stopped:
            run.front = run.front or stopped.evaluated
        except BaseException:
            self._stop()
            raise
        finally:
            alarm.cancel()
        if self.generations is None and run is self.runs[0]:
            self._fix_generations(run.made)

    def _time_is_up(self, run: RunStatus) -> None:
        first = self.runs[0]
        if run is first or not first.started:
            run.abort[0] = True

    def _fix_generations(self, generations: int) -> None:
        with self._changed:
            self.generations = generations
            for run in self.runs:
                run.abort[0] |= run.target > generations
            self._changed.notify_all()

    def _search(self, run: RunStatus) -> None:
        began = time.perf_counter()
        solver = self.start(run.seed, run.abort)
        run.started, step, step_seconds = True, 1, _STEP_SECONDS
        if self.abortable:
            run.front = solver.front()
        while step := self._next_step(run, step, time.perf_counter() - began):
            before = time.perf_counter()
            try:
                solver.advance(step)
            except StoppedError:
                if run.made == 0:  # as in a first population, all that was evaluated counts
                    run.front = solver.front()
                return
            after = time.perf_counter()
            if self.abortable:
                front = solver.front()
                step_seconds = max(_STEP_SECONDS, 10 * (time.perf_counter() - after))
                if not self._is_valid(run):
                    return
                run.front = front
            with self._changed:
                run.made += step
            wanted = step_seconds
            if self.generations is None and run is self.runs[0] and self.seconds is not None:
                wanted = min(wanted, began + self.seconds - after)
            step = max(1, min(2 * step, int(step * wanted / max(after - before, 1e-9))))
        if not self.abortable:
            run.front = solver.front()

    def _next_step(self, run: RunStatus, step: int, elapsed: float) -> int:
        """The generations to make now, about `step` of them, or 0 at the end of the run."""
        first = self.runs[0]
        with self._changed:
            if run is not first:
                self._changed.wait_for(lambda: self._is_decided() or run.made < first.target)
            if self.stopped:
                return 0
            if self.generations is not None:
                run.share = run.made / max(self.generations, 1)
                step = min(step, self.generations - run.made)
            elif run is first:
                assert self.seconds is not None
                run.share = min(1.0, elapsed / self.seconds) if self.seconds else 1.0
                step = step if elapsed < self.seconds else 0
            else:  # the first run may end at `made` or at `target`, and nowhere between
                behind = first.made - run.made
                step = min(step, behind) if behind else first.target - run.made
            run.target = run.made + step
            self._changed.notify_all()
        return step

    def _is_valid(self, run: RunStatus) -> bool:
        """Whether the step just made counts. It does not if the first run broke off in it."""
        first = self.runs[0]
        with self._changed:
            if run is not first:
                self._changed.wait_for(lambda: self._is_decided() or run.target <= first.made)
            return self.generations is None or run.target <= self.generations

    def _is_decided(self) -> bool:
        return self.stopped or self.generations is not None
