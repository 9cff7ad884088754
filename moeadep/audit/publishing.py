"""Writing reports/published/: the runs from a store, their merged fronts, and the manifest.

A file in runs/ holds one algorithm's runs on one instance, and the origin of each: the commit and
the package versions that made it. New seeds join the runs that the file has.
"""

import gzip
import json
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from moeadep.audit import published
from moeadep.audit.config import AuditConfig
from moeadep.audit.paper import CALIBRATION, WINNER
from moeadep.audit.plan import AuditPlan
from moeadep.audit.published import Published
from moeadep.errors import InputError
from moeadep.flowshop.shop import FlowShop
from moeadep.flowshop.taillard import times_of
from moeadep.io.atomic import write_atomically
from moeadep.io.names import digest, file_hash
from moeadep.io.writing import front_csv
from moeadep.study.config_file import read_config_file
from moeadep.study.merging import joint_front
from moeadep.study.records import RunResult, RunSet, to_plain
from moeadep.study.run import Run, version_of, without_version
from moeadep.study.store import Store

Origin = Mapping[str, Any]  # `commit` and `versions`, as in a study's versions.yaml


class _Recorded(NamedTuple):
    run: dict[str, Any]  # a `RunResult` as its JSON has it
    origin: Origin


def planned(plan: AuditPlan) -> Iterator[list[Run]]:
    """The runs of each file in runs/."""
    for runs in plan.runs.values():
        for instance in plan.instances:
            if own := [run for run in runs if run.instance == instance]:
                yield own
    for proof in plan.proofs:
        yield [proof]
    yield from plan.trials[WINNER].runs.values()


def publish_runs(sets: Iterable[list[Run]], store: Store, origin: Origin, folder: Path) -> int:
    """Add the planned runs that `folder` lacks, from a store whose runs `origin` made.

    Returns their number. If one is missing or wrong, it raises before it has written anything.
    """
    files: dict[str, bytes | str] = {}
    before, count = Published(folder), 0
    for runs in sets:
        name = published.runs_name(runs[0].series.name, runs[0].series.instance)
        recorded = _read(before.checked(name)) if (folder / name).exists() else []
        kept = _still_planned(recorded, runs)
        missing = [run for run in runs if run.key not in kept]
        if not missing and len(kept) == len(recorded):
            continue
        if lacking := [run for run in missing if not store.holds(run)]:
            if _differ_only_in_version(recorded, runs):  # they stay until all are made again
                continue
            raise _lacking(lacking, store)
        shop = FlowShop(times_of(runs[0].instance.name))
        new = {run.key: checked_run(run, store, shop) for run in missing}
        files |= _files(runs, kept, new, origin, before, shop)
        count += len(new)
    for name, content in files.items():
        write_atomically(folder / name, content)
    return count


def write_manifest(config: AuditConfig, folder: Path) -> None:
    """List the config, the origin of all runs, and the checksum of each file in `folder`."""
    files = sorted(path for path in folder.rglob("[!.]*") if path.is_file())
    manifest = {
        "format": published.MANIFEST_FORMAT,
        "config": config.model_dump(mode="json", exclude_defaults=True) | {"seed": config.seed},
        "searches": _searches([path for path in files if path.suffix == ".gz"]),
        "checksums": {
            path.relative_to(folder).as_posix(): file_hash(path)
            for path in files
            if path.name != published.MANIFEST
        },
    }
    write_atomically(folder / published.MANIFEST, json.dumps(manifest, indent=1) + "\n")


def read_origin(path: Path) -> Origin:
    """The commit and the versions in a study's versions.yaml."""
    keys = read_config_file(path, as_text=True)
    if not isinstance(keys.get("commit"), str) or not isinstance(keys.get("versions"), dict):
        raise InputError(f"{path} must have `commit` and `versions`, as a study's versions.yaml.")
    return {"commit": keys["commit"], "versions": keys["versions"]}


def _read(path: Path) -> list[_Recorded]:
    content = published.unpack(path)
    if content["format"] == 1:  # all its runs have one origin
        origin = {"commit": content["commit"], "versions": content["versions"]}
        return [_Recorded(run, origin) for run in content["runs"]]
    origins = [content["origins"][index] for index in content["origin_of_each_run"]]
    return list(map(_Recorded, content["runs"], origins))


def _still_planned(recorded: list[_Recorded], runs: list[Run]) -> dict[str, _Recorded]:
    """The recorded runs that can stay, by their keys."""
    by_key = {digest(_versioned(each.run["recipe"])): each for each in recorded}
    kept = {run.key: by_key[run.key] for run in runs if run.key in by_key}
    # Only the merged front has job orders, so no run can be taken out of it.
    has_front = runs[0].series.name != CALIBRATION
    return {} if has_front and len(kept) < len(recorded) else kept


def _differ_only_in_version(recorded: list[_Recorded], runs: list[Run]) -> bool:
    recipes = [without_version(each.run["recipe"]) for each in recorded]
    return recipes == [without_version(run.recipe) for run in runs]


def _lacking(runs: list[Run], store: Store) -> InputError:
    seeds = ", ".join(map(str, sorted({run.seed for run in runs})))
    return InputError(
        f"the published results and the store {store.folder} lack runs of"
        f" {runs[0].series.name} on {runs[0].instance.name}: {len(runs):,}, of the seeds {seeds}."
        " Make them, or plan fewer runs in config/studies/published.yaml."
    )


def checked_run(run: Run, store: Store, shop: FlowShop) -> RunResult:
    """A stored run, if it has the planned recipe and each of its orders gives its point."""
    result = store.load(run)
    if result is None:
        fault = "is damaged"
    elif _versioned(result.recipe) != run.recipe:
        fault = "has another recipe than the planned one"
    elif not _gives(shop, result.orders or [], result.points):
        fault = "has a point that its job order does not give"
    else:
        return result
    raise InputError(f"the run {store.locate(run)} {fault}. Delete it, and make it again.")


def _gives(shop: FlowShop, orders: list[list[int]], points: list[list[float]]) -> bool:
    try:
        return shop.evaluate_many(orders).tolist() == points
    except InputError:  # one is no permutation of the jobs
        return False


def _files(
    runs: list[Run],
    kept: Mapping[str, _Recorded],
    new: Mapping[str, RunResult],
    origin: Origin,
    before: Published,
    shop: FlowShop,
) -> dict[str, bytes | str]:
    """The file of these runs, and that of their merged front, by name."""
    series, instance = runs[0].series, runs[0].instance
    added = RunSet.of(series.name, instance, list(new.values()), series.traced)
    plain = dict(zip(new, to_plain(list[RunResult], added.runs), strict=True))
    joined = [kept.get(run.key) or _Recorded(plain[run.key], origin) for run in runs]
    origins = list({digest(each.origin): each.origin for each in joined}.values())
    content = {
        "format": published.RUNS_FORMAT,
        "origins": origins,
        "origin_of_each_run": [origins.index(each.origin) for each in joined],
        "runs": [each.run for each in joined],
    }
    packed = gzip.compress(json.dumps(content, separators=(",", ":")).encode(), mtime=0)
    files: dict[str, bytes | str] = {published.runs_name(series.name, series.instance): packed}
    if series.name != CALIBRATION:
        name = published.front_name(series.name, series.instance)
        points, orders = added.points, added.orders or []
        if kept:
            found = [point for each in kept.values() for point in each.run["points"]]
            old_points, old_orders = before.merged_front(name, shop, found)
            points, orders = old_points + points, old_orders + orders
        files[name] = front_csv(instance.objectives, *joint_front(points, orders))
    return files


def _versioned(recipe: dict[str, Any]) -> dict[str, Any]:
    """A recipe of any release, as today's code writes it."""
    return without_version(recipe) | {"results": version_of(recipe)}


def _searches(files: list[Path]) -> list[dict[str, Any]]:
    """Which commit made which seeds. Instances that agree in all else share an entry."""
    entries: dict[str, dict[str, Any]] = {}
    for path in files:
        for runs in _by_origin_and_seeds(_read(path)):
            first, last = runs[0].run["recipe"], runs[-1].run["recipe"]
            shared = {
                "name": path.parent.name,
                "first_seed": first["seed"],
                "last_seed": last["seed"],
                "generations": first.get("generations"),
                "results": version_of(first),
                **runs[0].origin,
            }
            entry = entries.setdefault(digest(shared), shared | {"instances": [], "seconds": 0})
            entry["instances"].append(path.name.removesuffix(".json.gz"))
            entry["seconds"] += round(sum(each.run["seconds"] for each in runs))
    return list(entries.values())


def _by_origin_and_seeds(recorded: list[_Recorded]) -> list[list[_Recorded]]:
    """Groups of runs, each of one origin and of consecutive seeds, in the order of the seeds."""
    latest: dict[str, list[_Recorded]] = {}
    groups = []
    for each in sorted(recorded, key=_seed):
        key = digest(each.origin)
        if key not in latest or _seed(each) > _seed(latest[key][-1]) + 1:
            latest[key] = []
            groups.append(latest[key])
        latest[key].append(each)
    return groups


def _seed(recorded: _Recorded) -> int:
    return recorded.run["recipe"]["seed"]
