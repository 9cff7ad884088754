"""What produced a report."""

import platform
import shlex
import subprocess
from importlib.metadata import PackageNotFoundError, metadata, version
from pathlib import Path
from typing import Any

from moeadep import __version__
from moeadep.io.atomic import write_atomically
from moeadep.io.names import slug
from moeadep.report.contents import Contents
from moeadep.study.config import StudyConfig
from moeadep.study.config_file import yaml_text
from moeadep.study.project import project_root
from moeadep.study.reads import Reads, listing
from moeadep.study.run import version_of

CHANGED = " with local changes"
_AFRESH = "afresh"
_LIBRARIES = ("snakemake", "numba", "numpy", "moocore", "scipy", "pandas", "matplotlib", "jinja2")


def provenance(contents: Contents) -> dict[str, Any]:
    """The section with the commands that make the report again, and the versions."""
    config, results = contents.config, contents.results
    runs = results.all_runs()
    keys = _keys(config)
    afresh = {"name": _AFRESH, "store": f"results/{_AFRESH}-store"}
    if keys.get("replay"):
        afresh["replay"] = "false"
    if contents.view.is_preset:
        command = f"snakemake --cores all --config study={config.study}"
        changes = " ".join(f"{key}={value}" for key, value in afresh.items())
        commands, files = [command, f"{command} {changes}"], {}
    else:
        files = {"study.yaml": yaml_text(keys), f"{_AFRESH}.yaml": yaml_text(keys | afresh)}
        commands = [f"moeadep reproduce --configfile {file}" for file in files]
    return {
        "keys": yaml_text(keys),
        "files": files,
        "commands": commands,
        "afresh": f"results/{_AFRESH}",
        "verify": _verifying(contents),
        "has_timed_runs": any("seconds" in run.recipe for run in runs),
        "processors": sorted({run.cpu for run in runs if run.cpu}),
        "reads": _reads(contents),
        **origin(),
        "results": sorted(
            {
                (name, str(version_of(run.recipe)))
                for own in results.sets.values()
                for name, found in own.items()
                for run in found.runs
                if run.recipe
            }
        ),
    }


def _reads(contents: Contents) -> dict[str, dict[str, list[str]]]:
    """For each of the user's entries, the files and the libraries that its runs have read."""
    by_entry: dict[str, Reads] = {}
    for own in contents.results.sets.values():
        for name, found in own.items():
            by_entry.setdefault(name, {}).update(found.reads)
    return {name: listing(reads) for name, reads in by_entry.items() if reads}


def describe_study(config: StudyConfig, folder: Path) -> None:
    """Write the resolved config and the versions, from which somebody else can go on."""
    texts = {folder / "config.yaml": _keys(config), folder / "versions.yaml": origin()}
    for path, keys in texts.items():
        write_atomically(path, yaml_text(keys))


def _keys(config: StudyConfig) -> dict[str, Any]:
    # With the defaults too, because a preset would replace those that were left out.
    keys = config.model_dump(mode="json", exclude_none=True)
    if config.sources == type(config.sources)():
        del keys["sources"]  # no preset has them
    return keys


def _verifying(contents: Contents) -> str:
    """A command that checks one front, where an instance's name is all that it needs."""
    config, view, results = contents.config, contents.view, contents.results
    for instance in (each for each in results.instances if each.is_named):
        for name, found in results.sets[instance].items():
            if found.orders:
                front = f"{view.folder}/fronts/{slug(name)}/{slug(instance.name)}.csv"
                variant = [] if config.variant == "standard" else ["--variant", config.variant]
                return shlex.join(["moeadep", "verify", instance.name, front, *variant])
    return ""


def origin() -> dict[str, Any]:
    return {
        "commit": commit(project_root()),
        "versions": {"moeadep": __version__, "Python": platform.python_version()}
        | {name: version(name) for name in _LIBRARIES},
    }


def code_address() -> str:
    """Where the package's metadata says that its code is, or "" if it does not say."""
    try:
        entries = metadata("moeadep").get_all("Project-URL") or []
    except PackageNotFoundError:  # it runs from a checkout
        return ""
    labelled = (entry.partition(",") for entry in entries)
    addresses = {label.strip().lower(): address.strip() for label, _, address in labelled}
    labels = ("source", "source code", "repository", "homepage")
    return next((addresses[label] for label in labels if label in addresses), "")


def commit(root: Path) -> str:
    """The checkout's commit. A change to the reference results counts: a report reads them."""

    def git(*arguments: str) -> str:
        return subprocess.run(
            ["git", *arguments], cwd=root, capture_output=True, text=True, check=True
        ).stdout.strip()

    if not (root / ".git").exists():  # or git would answer for some repository further up
        return "unknown: not run from a git checkout"
    try:
        changed = git("status", "--porcelain", "--untracked-files=no")
        return git("rev-parse", "HEAD") + (CHANGED if changed else "")
    except (OSError, subprocess.CalledProcessError):
        return "unknown: git gave no answer"
