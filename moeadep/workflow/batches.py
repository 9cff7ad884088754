"""The job that makes a batch of runs, and when it has to be done again."""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from moeadep.audit.plan import AuditPlan
from moeadep.audit.published import replayed_files
from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice
from moeadep.io.names import digest
from moeadep.io.text import listed
from moeadep.study.batches import files_of, series_of
from moeadep.study.plan import Plan
from moeadep.study.reads import Reads, shown
from moeadep.study.records import read_run_sets
from moeadep.study.store import Store
from moeadep.workflow.code import batch_code
from moeadep.workflow.folder import token_of


def batch_job(plan: Plan, name: str, folder: Path) -> dict[str, Any]:
    """The files, the code and the values of the batch `name`. `folder` has the study's results."""
    series = series_of(plan.batches[name])
    candidates = plan.trial_of(name).candidates if name.startswith("winner/") else []
    files = replayed_files(series) if plan.is_replay else files_of(series, candidates, plan.sources)
    memory = 2.0
    if isinstance(plan, AuditPlan) and name.startswith("exact/"):
        memory = plan.config.exact.memory
    return {
        "files": files,
        "code": batch_code(series[0].algorithm),
        "runs": len(plan.batches[name]),
        "series": series,
        "candidates": candidates,
        "store": plan.store,
        "replay": plan.is_replay,
        "memory": memory,
        "made": _making(plan, name, folder),
    }


def write_origin(path: Path, made: str, stored: Iterable[Path], reads: Reads) -> None:
    """Note the job's value `made`, the stored runs that the batch took, and what they read."""
    origin = {"made": made, "stored": _sizes(map(str, stored)), "reads": reads}
    write_atomically(path, json.dumps(origin))


def _making(plan: Plan, name: str, folder: Path) -> str:
    """A word that stays as the batch's job has noted it, while its runs are stored and true."""
    try:
        origin = json.loads((folder / f"batches/{name}.origin.json").read_bytes())
    except (OSError, ValueError):
        return token_of(folder)
    first = plan.batches[name][0]
    changed = _store_in(plan.store).changed(origin["reads"])
    if changed:
        names = listed(dict.fromkeys(map(shown, changed)), 3)
        _say_once(f"Changed since the runs of {first.series.name} were made: {names}.")
    holds = not changed and _sizes(origin["stored"]) == origin["stored"]
    if holds and not first.instance.machines:
        holds = _values_hold(plan, folder / f"batches/{name}.json.gz")
    # The same change gives the same word in each call, so that `--touch` can record it.
    return origin["made"] if holds else digest([origin["made"], changed])


def _sizes(files: Iterable[str]) -> dict[str, int | None]:
    return {file: Path(file).stat().st_size if Path(file).exists() else None for file in files}


def _values_hold(plan: Plan, batch: Path) -> bool:
    """Whether each `Problem` still gives the values of the batch's fronts."""
    for found in read_run_sets([batch] if batch.exists() else []):
        source = plan.sources.get(found.instance.name)
        if not source or source.instance != found.instance:
            return False
        if source.sample().evaluate_many(found.orders).tolist() != found.points:
            return False
    return True


_store_in = cache(Store)  # it looks at each file once, for all batches
_say_once = cache(notice)
