"""Getting a batch of runs from the store. A run that it lacks is made, and stored at once."""

import dataclasses
import platform
import re
import subprocess
import sys
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from moeadep.errors import InputError, warn
from moeadep.io.messages import LOG
from moeadep.solvers.known_outputs import changed_results
from moeadep.solvers.registry import KNOWN, PROVER_VERSIONS
from moeadep.study import searching
from moeadep.study.instances import InstanceData
from moeadep.study.reads import joined
from moeadep.study.records import RunResult, RunSet
from moeadep.study.run import Program, Run, Series
from moeadep.study.store import Store

Calls = list[tuple[Run, InstanceData]]
Found = dict[str, RunResult]  # by the run's key


class StoredRuns:
    """The runs of one job. `check` is called before a run is stored, and raises to forbid that."""

    def __init__(
        self,
        store: Store,
        logs: Path,
        gigabytes: float = 2,
        check: Callable[[], None] = lambda: None,
    ) -> None:
        self.store, self.logs, self.gigabytes, self.check = store, logs, gigabytes, check
        self.files: list[Path] = []  # of the runs that it has found or made

    def get(self, batch: Sequence[Series], data: Mapping[str, InstanceData]) -> list[RunSet]:
        """The runs of each series, with their merged front."""
        groups: dict[Hashable, Calls] = {}
        for series in batch:
            own = data[series.instance]
            for run in series.runs(own.instance):
                groups.setdefault(_code_of(run), []).append((run, own))
        found: Found = {}
        for calls in groups.values():
            found |= self._results(calls)
        joined(result.reads for result in found.values())
        sets = []
        for series in batch:
            instance = data[series.instance].instance
            results = [found[run.key] for run in series.runs(instance) if run.key in found]
            sets.append(RunSet.of(series.name, instance, results, series.traced))
        return sets

    def _results(self, calls: Calls) -> Found:
        """The results of runs that have the same code. A proof that is out of reach has none."""
        absent = {run.key for run, _ in calls if not self.store.holds(run)}
        found = {run.key: result for run, _ in calls if (result := self.store.load(run))}
        held = [call for call in calls if call[0].key in found]
        if calls[0][0].needs_worker:
            found, make = self._still_true(held, found), self._launcher.make
        else:
            _check_repeats(held, found)
            make = self._make_here
        lacking = [call for call in calls if call[0].key not in found]
        for result, (run, _) in zip(make(lacking), lacking, strict=True):
            if run.key in absent and (theirs := self.store.load(run)):  # another job was quicker
                found[run.key] = theirs
            elif result:
                found[run.key] = self._keep(run, result)
        self.files += [self.store.locate(run) for run, _ in calls if run.key in found]
        return found

    def _still_true(self, held: Calls, stored: Found) -> Found:
        """The stored runs that still agree with the user's code.

        The store has compared their files. But a `Problem` may have data that no file shows, and
        the runs of releases up to f64d093 have no record of their files.
        """
        doubtful = [
            (run, data)
            for run, data in held
            if data.python or run.series.operators or not stored[run.key].reads
        ]
        results, true = [stored[run.key] for run, _ in doubtful], dict(stored)
        checked = self._launcher.check(doubtful, results) if doubtful else ()
        for reads, (run, _), result in zip(checked, doubtful, results, strict=True):
            if reads is None:
                true.pop(run.key, None)
            elif not result.reads:
                self.store.hold_to(run, reads)
                true[run.key] = dataclasses.replace(result, reads=reads)
        return true

    @cached_property
    def _launcher(self) -> Any:
        from moeadep.study.external.launch import Launcher

        return Launcher(self.logs, self.store.folder)

    def _make_here(self, calls: Calls) -> Iterator[RunResult | None]:
        for run, data in calls:
            if run.series.algorithm in PROVER_VERSIONS:
                yield self._prove(run, data)
            else:
                yield searching.search(data.problem, run)

    def _prove(self, run: Run, data: InstanceData) -> RunResult | None:
        """A proof that is out of reach is never stored: more memory may bring it."""
        try:
            return searching.prove(data.problem, run, self.gigabytes)
        except InputError as error:
            reason = str(error).replace("--memory", "The config key exact.memory")
        warn(f"{run.instance.name} has no exact front: {reason}")
        return None

    def _keep(self, run: Run, result: RunResult) -> RunResult:
        self.check()
        result = dataclasses.replace(result, cpu=cpu_model())
        self.store.save(run, result)
        LOG.info(
            f"searched {run.key}: {run.series.name} on {run.instance.name}, seed {run.seed},"
            f" {result.seconds:.2f} s"
        )
        return result


def _code_of(run: Run) -> Hashable:
    """Runs with the same operators and `Problem` share a worker, so that it compiles them once."""
    series = run.series
    if isinstance(series.algorithm, Program) or not run.needs_worker:
        return series
    return series.operators, series.watch, None if run.instance.machines else run.instance


def _check_repeats(held: Calls, stored: Found) -> None:
    """Stop unless today's solver begins the first of the stored runs as it began then."""
    for run, data in held[:1]:
        name = str(run.series.algorithm)
        if name in KNOWN and not searching.repeats(data.problem, run, stored[run.key]):
            raise InputError(changed_results(name))


@cache
def cpu_model() -> str:
    """Runs of equal time compare only on equal processors."""
    if sys.platform == "darwin":
        command = ["/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"]
        return subprocess.run(command, capture_output=True, text=True).stdout.strip()
    if sys.platform == "linux":
        # An ARM processor gives the number of its design in place of a name.
        text = Path("/proc/cpuinfo").read_text(encoding="utf-8")
        if found := re.search(r"^model name\s*: (.+)|^(CPU part\s*: .+)", text, re.MULTILINE):
            return " ".join((found[1] or f"{platform.machine()} {found[2]}").split())
    return platform.processor() or platform.machine()
