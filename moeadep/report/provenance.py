"""What produced a report."""

import platform
import subprocess
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml

from moeadep import __version__
from moeadep.analysis.results import Results
from moeadep.study.config import StudyConfig
from moeadep.study.project import project_root

_LIBRARIES = ("snakemake", "numba", "numpy", "moocore", "scipy", "pandas", "matplotlib", "jinja2")


def provenance(config: StudyConfig, results: Results) -> dict[str, Any]:
    keys = config.model_dump(mode="json", exclude_defaults=True)
    recipes = [run.recipe for run in results.all_runs() if run.recipe]
    return {
        "config": yaml.safe_dump(
            keys, sort_keys=False, default_flow_style=None, allow_unicode=True
        ),
        **origin(),
        # A run without a version is from release 6e19fbd, whose results are version 1.
        "results": sorted({(each["algorithm"], str(each.get("results", 1))) for each in recipes}),
    }


def origin() -> dict[str, Any]:
    return {
        "commit": commit(project_root()),
        "versions": {"moeadep": __version__, "Python": platform.python_version()}
        | {name: version(name) for name in _LIBRARIES},
    }


def commit(root: Path) -> str:
    def git(*arguments: str) -> str:
        return subprocess.run(
            ["git", *arguments], cwd=root, capture_output=True, text=True, check=True
        ).stdout.strip()

    if not (root / ".git").exists():  # or git would answer for some repository further up
        return "unknown: not run from a git checkout"
    try:
        changed = git("status", "--porcelain", "--untracked-files=no", ":!reports/published")
        return git("rev-parse", "HEAD") + (" with local changes" if changed else "")
    except (OSError, subprocess.CalledProcessError):
        return "unknown: git gave no answer"
