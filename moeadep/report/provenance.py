"""What produced a report."""

import platform
import subprocess
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml

from moeadep import __version__
from moeadep.study import record
from moeadep.study.config import project_root
from moeadep.study.plan import Study
from moeadep.study.run import code_hash

_LIBRARIES = ("snakemake", "numba", "numpy", "moocore", "scipy", "pandas", "matplotlib", "jinja2")


def provenance(study: Study) -> dict[str, Any]:
    return {
        "config": yaml.safe_dump(
            study.config, sort_keys=False, default_flow_style=None, allow_unicode=True
        ),
        **origin(),
        "code": _code_hashes(study),
    }


def origin() -> dict[str, Any]:
    return {
        "commit": commit(project_root()),
        "versions": {"moeadep": __version__, "Python": platform.python_version()}
        | {name: version(name) for name in _LIBRARIES},
    }


def _code_hashes(study: Study) -> list[tuple[str, str]]:
    """Of the solvers that made the runs. The record's may be older than today's."""
    if study.replays:
        return sorted({(made["name"], made["code"]) for made in record.manifest()["searches"]})
    return sorted({(who.algorithm, code_hash(who.algorithm)) for who in study.entries})


def commit(root: Path) -> str:
    def git(*arguments: str) -> str:
        return subprocess.run(
            ["git", *arguments], cwd=root, capture_output=True, text=True, check=True
        ).stdout.strip()

    if not (root / ".git").exists():  # or git would answer for some repository further up
        return "unknown: not run from a git checkout"
    try:
        changed = git("status", "--porcelain", "--untracked-files=no", ":!reports/published")
        return git("rev-parse", "HEAD") + " with local changes" * bool(changed)
    except (OSError, subprocess.CalledProcessError):
        return "unknown: git gave no answer"
