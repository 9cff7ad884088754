"""Writing the record: runs from the store, what the study `published` derives, and the manifest."""

import gzip
import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from moeadep.errors import InputError
from moeadep.flowshop.objectives import PAPER_OBJECTIVES
from moeadep.fronts.pareto import merge
from moeadep.io.atomic import write_atomically
from moeadep.io.writing import front_csv
from moeadep.study import record, store
from moeadep.study.config import Config, load_config
from moeadep.study.gathering import essentials
from moeadep.study.instances import Instance
from moeadep.study.plan import Study
from moeadep.study.published import advice, read_status
from moeadep.study.run import EXACT, Run


def published_config() -> Config:
    return load_config({"study": "published"})


def planned(study: Study) -> Iterator[tuple[str, Instance, list[Run]]]:
    """The runs of each file in runs/."""
    for who, instance in study.pairs:
        yield who.name, instance, study.runs_of(who, instance)
    for instance in study.proved:
        yield EXACT, instance, [Run(EXACT, instance)]
    for instance in study.calibrated:
        yield record.CALIBRATION, instance, study.calibration_runs(instance)


def record_runs(stored: Path, origin: Mapping[str, Any]) -> list[str]:
    """Record each planned set of runs that the store holds whole. Returns those still lacking."""
    study, lacking = Study(published_config()), []
    for name, instance, runs in planned(study):
        path = record.folder() / record.runs_name(name, instance)
        recipes = [run["recipe"] for run in record.unpack(path)["runs"]] if path.exists() else []
        if recipes == [run.recipe for run in runs]:
            continue
        found = [made for run in runs if (made := store.load(stored, run.key))]
        if len(found) == len(runs):
            _write(name, instance, found, origin, with_traces=instance in study.featured)
        elif not recipes:
            lacking.append(f"{name} on {instance.name}")
    write_manifest()
    return lacking


def _write(
    name: str,
    instance: Instance,
    found: list[store.Record],
    origin: Mapping[str, Any],
    with_traces: bool,
) -> None:
    if name != record.CALIBRATION:
        points, orders = merge([(np.array(r["points"]), np.array(r["orders"])) for r in found])
        front = front_csv(PAPER_OBJECTIVES, points, orders)
        write_atomically(record.folder() / record.front_name(name, instance), front)
    kept = [essentials(run, with_traces and name != record.CALIBRATION) for run in found]
    content = json.dumps({"format": record.FORMAT, **origin, "runs": kept}, separators=(",", ":"))
    write_atomically(
        record.folder() / record.runs_name(name, instance), gzip.compress(content.encode(), mtime=0)
    )


def record_results(study: Study, files: Mapping[str, Path]) -> None:
    """Copy derived files into the record, if the study is the whole and true `published`."""
    if study.config != published_config():
        raise InputError("only the study published, with no key changed, can be published.")
    if read_status(study)["missing"]:
        raise InputError(f"the comparison must be recomputed to be published. {advice(study)}")
    for name, path in files.items():
        write_atomically(record.folder() / name, path.read_bytes())
    write_manifest()


def write_manifest() -> None:
    folder = record.folder()
    files = sorted(path for path in folder.rglob("[!.]*") if path.is_file())
    manifest = {
        "format": record.FORMAT,
        "config": published_config(),
        "searches": _searches([path for path in files if path.suffix == ".gz"]),
        "checksums": {
            path.relative_to(folder).as_posix(): record.checksum(path)
            for path in files
            if path.name != record.MANIFEST
        },
    }
    write_atomically(folder / record.MANIFEST, json.dumps(manifest, indent=1) + "\n")


def _searches(files: list[Path]) -> list[dict[str, Any]]:
    """Who made which runs. Instances that share all else share an entry."""
    groups: dict[str, dict[str, Any]] = {}
    for path in files:
        content = record.unpack(path)
        recipes = [run["recipe"] for run in content["runs"]]
        seeds = [recipe["seed"] for recipe in recipes]
        shared = {
            "name": path.parent.name,
            "first_seed": min(seeds),
            "last_seed": max(seeds),
            "generations": recipes[0]["generations"],
            "code": recipes[0]["code"],
            "commit": content["commit"],
            "versions": content["versions"],
        }
        group = groups.setdefault(json.dumps(shared), shared | {"instances": [], "seconds": 0})
        group["instances"].append(path.name.removesuffix(".json.gz"))
        group["seconds"] += round(sum(run["seconds"] for run in content["runs"]))
    return list(groups.values())
