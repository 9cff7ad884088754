"""The job that makes a batch of runs, and when it has to be done again."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from moeadep.audit.plan import AuditPlan
from moeadep.audit.published import replayed_files
from moeadep.io.atomic import write_atomically
from moeadep.study.batches import files_of, series_of
from moeadep.study.plan import Plan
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
        "made": _last_call(folder / f"batches/{name}.origin.json") or token_of(folder),
    }


def write_origin(path: Path, made: str, stored: Iterable[Path]) -> None:
    """Note which call made a batch, and from which files of the store."""
    write_atomically(path, json.dumps({"made": made, "stored": list(map(str, stored))}))


def _last_call(path: Path) -> str | None:
    """The token of the call that made a batch, if the store still holds its runs."""
    try:
        origin = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return None
    return origin["made"] if all(Path(file).exists() for file in origin["stored"]) else None
