"""Starting workers for the runs that need the user's code, and recording what they read."""

import contextlib
import dataclasses
import modulefinder
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable, Generator, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from moeadep.errors import InputError, edited_meanwhile
from moeadep.io.messages import notice
from moeadep.io.names import slug
from moeadep.study.external import worker
from moeadep.study.external.command import command_words, words_of_run
from moeadep.study.external.function import preload
from moeadep.study.external.journal import Journal, files_named
from moeadep.study.external.programs import texts_in
from moeadep.study.external.supervisor import LOG_NAME, CrashError, supervised
from moeadep.study.external.worker import Call
from moeadep.study.reads import Reads
from moeadep.study.records import RunResult, to_json
from moeadep.study.run import Program, Run


class Launcher:
    """The workers of one job. Their logs go to `logs`, and nothing in `store` counts as read.

    The calls that are given together have the same functions of the user's.
    """

    def __init__(self, logs: Path, store: Path) -> None:
        self.logs, self.store = logs, store
        self.compiled = tempfile.TemporaryDirectory(prefix="moeadep-")
        # The files that the user's programs have turned out to write, with what they had read.
        self.outputs: dict[Path, Reads] = {}

    def make(self, calls: Sequence[Call]) -> Iterator[RunResult]:
        """Yield the result of each run as soon as it has ended, with what it has read.

        A file that changes during a run was edited, or the run's compiled code writes it. So the
        run is made again: an edit happens once, and the run's own writing happens again.
        """
        waiting, is_repeated = list(calls), False
        while waiting:
            # A function or a command gets a new process for each run. Our solvers keep no state.
            own = waiting[:1] if isinstance(waiting[0][0].series.algorithm, Program) else waiting[:]
            with contextlib.closing(self._work(own, worker.make_runs)) as results:
                for result, journal in results:
                    changed, run = journal.changed() - self.outputs.keys(), waiting[0][0]
                    if changed and not is_repeated:
                        is_repeated = True
                        break
                    self._take_for_outputs(changed, run)
                    del waiting[0]
                    is_repeated, reads = False, self._reads(journal)
                    yield dataclasses.replace(result, recipe=run.recipe, reads=reads)

    def check(self, calls: Sequence[Call], stored: Sequence[RunResult]) -> Iterator[Reads | None]:
        """For each stored run that is still true, what its code reads when it is loaded."""
        task = partial(worker.check_runs, stored=stored)
        for at, (is_true, journal) in enumerate(self._work(calls, task)):
            if at == 0:
                journal.add_words(_modules_of_script(calls[0][0]))
            yield journal.reads() if is_true else None

    def _reads(self, journal: Journal) -> Reads:
        """A file that an earlier run wrote is a cache, and counts by what that run had read."""
        reads = journal.reads(self.outputs)
        for path in self.outputs.keys() & journal.files.keys():
            reads = self.outputs[path] | reads
        self.outputs |= dict.fromkeys(journal.written, reads)
        return reads

    def _take_for_outputs(self, changed: set[Path], run: Run) -> None:
        for path in sorted(changed):
            if path.suffix == ".py":
                raise edited_meanwhile(str(path))
            notice(f"{run.series.name} writes {path}, so that file does not count as its input.")
            self.outputs[path] = {}

    def _work(
        self, calls: Sequence[Call], task: Callable[..., Iterator[Any]]
    ) -> Generator[tuple[Any, Journal], None, None]:
        """Yield the task's item for each call. The worker's files stay in `logs` if it fails."""
        run, data = calls[0]
        name = f"{slug(run.instance.name)}-seed{run.seed}"
        self.logs.mkdir(parents=True, exist_ok=True)
        # An earlier attempt at this run may still be writing to its own folder.
        folder, log = Path(tempfile.mkdtemp("", f"{name}-", self.logs)), self.logs / f"{name}.log"
        journal, done = self._journal(calls[0], folder.absolute()), 0
        preload(data)

        def recorded() -> Iterator[Any]:
            worker.begin(journal.path, Path(self.compiled.name))
            return task(calls, folder=folder.absolute())

        try:
            with contextlib.closing(supervised(recorded, folder)) as items:
                for item in items:
                    done += 1
                    yield item, journal
            if done < len(calls):
                raise InputError("it exited with status 0 before its end")
        except InputError as failure:
            (folder / LOG_NAME).touch()
            (folder / LOG_NAME).replace(log)
            failed = calls[min(done, len(calls) - 1)]
            raise InputError(_explained(failure, failed, folder, log)) from None
        finally:
            if (folder / LOG_NAME).exists():
                if (folder / LOG_NAME).stat().st_size:
                    (folder / LOG_NAME).replace(log)
                shutil.rmtree(folder, ignore_errors=True)

    def _journal(self, call: Call, folder: Path) -> Journal:
        """A journal that already holds the files which the entry names."""
        (run, data), program = call, call[0].series.algorithm
        targets = [*run.series.targets, *filter(None, [data.python])]
        ignored = [self.logs, self.store, Path(self.compiled.name)]
        journal = Journal(folder / "journal", targets, ignored)
        journal.add_patterns(run.series.watch)
        if isinstance(program, Program) and program.command:
            journal.add_command(words_of_run(program, run, data, folder))
        elif isinstance(program, Program):
            journal.add_words(files_named(texts_in(program.params)))
        return journal


def _modules_of_script(run: Run) -> list[str]:
    """The modules beside a command's Python script that it imports, found without running it."""
    program, found = run.series.algorithm, []
    if isinstance(program, Program) and program.command:
        for file in files_named(command_words(program.command, program.params)):
            finder = modulefinder.ModuleFinder([str(Path(file).parent)])
            if file.endswith(".py"):
                with contextlib.suppress(SyntaxError):
                    finder.run_script(file)
            found += [vars(module)["__file__"] for module in finder.modules.values()]
    return list(filter(None, found))


def _explained(failure: InputError, call: Call, folder: Path, log: Path) -> str:
    (run, data), program = call, call[0].series.algorithm
    title = f"{run.series.name} on {run.instance.name}, seed {run.seed}"
    if levels := run.series.levels:
        title += ", with " + ", ".join(f"{name} = {level}" for name, level in levels.items())
    reason = str(failure).rstrip(".")
    if isinstance(failure, CrashError) and run.series.operators:
        suspects = " or ".join(f"the {each.role} {each.target}" for each in run.series.operators)
        reason += f". Look at {suspects}: numba checks an index only with NUMBA_BOUNDSCHECK=1"
    if isinstance(program, Program) and program.command:
        words = words_of_run(program, run, data, folder)
    else:
        (folder / "call.json").write_text(to_json(Call, call), encoding="utf-8")
        words = [sys.executable, "-P", "-m", worker.__name__, str(folder.absolute() / "call.json")]
    return (
        f"{title}: {reason}. Its log is {log}. Finished runs are kept. To repeat this one:"
        f" {shlex.join(words)}"
    )
