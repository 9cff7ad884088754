"""Driving solvers in short steps, several at a time, until a budget, a callback or Ctrl-C.

Compiled code sees neither the clock nor a signal, so each run advances in steps. Where the number
of generations is not known beforehand, some runs advance together, in rounds. They end at the same
generation, so that this number repeats them. The other runs then make as many.
"""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from typing import Any

import numpy as np

from moeadep.core.problem import StoppedError
from moeadep.jit.arrays import Flags, Integers, Reals
from moeadep.solvers.solver import Solver

Front = tuple[Reals, Integers]

MAX_GENERATIONS = 2**62
_STEP_SECONDS = 0.05
_REPORT_SECONDS = 0.1  # between two calls of `progress`, or of a callback
_ROUND_SECONDS = 0.5  # without a callback. In longer rounds the runs wait less for each other


class Stepper:
    """Calls `advance(generations)` in steps that take about `step_seconds` by `clock`."""

    def __init__(
        self,
        advance: Callable[[int], object],
        clock: Callable[[], float] = time.perf_counter,
        step_seconds: float = _STEP_SECONDS,
    ) -> None:
        self.advance, self.clock, self.step_seconds = advance, clock, step_seconds
        self.generations, self.seconds = 0, 0.0  # so far
        self._largest, self._per_second = 1, math.inf

    def run(self, generations: float, seconds: float = math.inf) -> None:
        """Go on until there are so many generations in all, or so many seconds."""
        while self.generations < generations and self.seconds < seconds:
            self.step(generations, seconds - self.seconds)

    def step(self, generations: float, seconds_left: float = math.inf) -> None:
        """Make one step towards so many generations, in about half the seconds left at most."""
        fitting = self._per_second * min(self.step_seconds, seconds_left / 2)
        wanted = int(max(1, min(self._largest, fitting)))
        size, began = int(min(wanted, generations - self.generations)), self.clock()
        self.advance(size)
        taken = max(self.clock() - began, 1e-9)
        self.generations += size
        self.seconds += taken
        self._largest, self._per_second = 4 * wanted, size / taken


class _SeededRun:
    """One seed's solver. All its methods must be called in one thread, because a user's operator
    may draw from numba's generator, of which each thread has its own."""

    def __init__(self, seed: int, runs: "ParallelRuns") -> None:
        self.seed, self.runs = seed, runs
        self.solver: Any = None
        self.stepper = Stepper(self._advance)
        self.front: Front | None = None

    def go_to(self, generations: int) -> bool:
        """Make so many generations in all, and note the front. Returns False if it was stopped."""
        stop = self.runs.stop
        try:
            if self.solver is None:
                self.solver = self.runs.start(self.seed, stop)
                self.runs.spend(self.runs.offspring)
            while self.stepper.generations < generations and not stop[0]:
                self.stepper.step(generations)
        except StoppedError as stopped:
            if self.solver is None:  # within the first population
                self.front = stopped.evaluated
                self.runs.spend(len(self.front[0]) if self.front else 0)
                return False
        self.front = self.solver.front()
        return self.stepper.generations == generations

    def _advance(self, generations: int) -> None:
        self.runs.spend(generations * self.runs.offspring)
        self.solver.advance(generations)


class ParallelRuns:
    """The runs of some seeds, made in other threads, so that the caller's can notice Ctrl-C.

    `start(seed, stop)` makes a solver, whose evaluator may heed the flag `stop`. `spend` is given
    the evaluations as they are made, at `offspring` for a generation. `progress` is given the share
    of the work that is done.
    """

    def __init__(
        self,
        start: Callable[[int, Flags], Solver],
        seeds: range,
        cores: int,
        offspring: int,
        spend: Callable[[int], object],
        progress: Callable[[float], object],
    ) -> None:
        self.start, self.cores, self.offspring = start, cores, offspring
        self.spend, self.progress = spend, progress
        self.runs = [_SeededRun(seed, self) for seed in seeds]
        self.stop = np.zeros(1, np.bool_)
        self.fronts: dict[int, Front] = {}  # by seed, in rising order
        self.generations = 0  # that gave those fronts
        self._turns = threading.Semaphore(cores)
        self._share: Callable[[], float] = lambda: 0.0

    def make(self, generations: int, seconds: float, callback: Callable[[], object] | None) -> None:
        """Fill `fronts`. Each run makes `generations`, unless its `seconds` pass before that, or
        `callback` returns true. After Ctrl-C, `fronts` has what each run has found."""
        waiting = self.runs
        try:
            while waiting and (callback or seconds < math.inf):
                count = len(waiting) if callback else self.cores
                group, waiting = waiting[:count], waiting[count:]
                done = 1 - (len(group) + len(waiting)) / len(self.runs)
                self._in_rounds(group, generations, seconds, callback, done)
                generations = self.generations
                if all(run.solver for run in group):  # or the others would overrun their time too
                    seconds = math.inf
            self._one_by_one(waiting, generations)
        except KeyboardInterrupt:
            self._keep(self.runs)
            raise
        self.progress(1.0)

    def _in_rounds(
        self,
        group: list[_SeededRun],
        generations: int,
        seconds: float,
        callback: Callable[[], object] | None,
        done: float,
    ) -> None:
        """Advance the runs together. A round that the clock breaks off does not count."""
        began, seconds = time.perf_counter(), seconds * math.ceil(len(group) / self.cores)
        self.stop = np.zeros(1, np.bool_)

        def share() -> float:
            by_clock = (time.perf_counter() - began) / max(seconds, 1e-9)
            own = max(by_clock, group[0].stepper.generations / max(generations, 1))
            return done + min(own, 1) * len(group) / len(self.runs)

        def advance(step: int) -> None:
            target = rounds.generations + step
            futures = [threads[run].submit(self._take_turn, run, target) for run in group]
            # A limit of next to no time still allows a quick first population.
            is_whole = all(self._results(futures, began + max(seconds, _STEP_SECONDS)))
            if is_whole or rounds.generations == 0:  # at the start, all that was evaluated counts
                self._keep(group, target if is_whole else 0)

        self._share = share
        rounds = Stepper(advance, step_seconds=_REPORT_SECONDS if callback else _ROUND_SECONDS)
        with ExitStack() as stack:
            threads = {run: stack.enter_context(ThreadPoolExecutor(1)) for run in group}
            advance(0)
            while not (callback and self.fronts and callback()):
                left = began + seconds - time.perf_counter()
                if self.stop[0] or left <= 0 or rounds.generations == generations:
                    break
                rounds.step(generations, left)

    def _take_turn(self, run: _SeededRun, generations: int) -> bool:
        with self._turns:
            return not self.stop[0] and run.go_to(generations)

    def _one_by_one(self, runs: list[_SeededRun], generations: int) -> None:
        """Make each run to its end, as soon as a core is free."""

        def make(run: _SeededRun) -> None:
            self._take_turn(run, generations)
            run.solver = None  # frees its memory

        if not runs:
            return
        self.stop, total = np.zeros(1, np.bool_), max(generations, 1) * len(self.runs)
        self._share = lambda: min(1, sum(run.stepper.generations for run in self.runs) / total)
        with ThreadPoolExecutor(self.cores) as pool:
            self._results([pool.submit(make, run) for run in runs])
        self._keep(runs, generations)

    def _results(self, futures: list[Future[Any]], deadline: float = math.inf) -> list[Any]:
        """Wait for the threads. Stop them at the deadline, after a failure, or on Ctrl-C."""
        try:
            while True:
                left = math.inf if self.stop[0] else deadline - time.perf_counter()
                done, busy = wait(futures, min(_REPORT_SECONDS, max(left, 0)), "FIRST_EXCEPTION")
                for future in done:
                    future.result()
                self.progress(self._share())
                if not busy:
                    return [future.result() for future in futures]
                self.stop[0] |= time.perf_counter() >= deadline
        except BaseException:
            self.stop[0] = True
            raise

    def _keep(self, runs: list[_SeededRun], generations: int | None = None) -> None:
        """Take over the runs' latest fronts. By default, the generations are the first run's."""
        self.fronts |= {run.seed: run.front for run in runs if run.front and len(run.front[0])}
        self.generations = runs[0].stepper.generations if generations is None else generations
