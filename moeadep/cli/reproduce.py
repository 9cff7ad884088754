"""The launcher of the workflow, for an installed package."""

import json
import os
import sys
from pathlib import Path

from moeadep.core.checks import whole
from moeadep.io.atomic import write_atomically
from moeadep.io.names import digest


def reproduce(
    *,
    study: str | None = None,
    cores: int | None = None,
    directory: Path = Path(),
    configfile: Path | None = None,
    dry_run: bool = False,
) -> None:
    """Run a study with Snakemake. Run it again to resume, or to redo what has changed.

    Args:
        study: smoke, quick (default), published, table1, paper, sensitivity, best or benchmark.
        cores: Default: all.
        directory: The results go into its folder results/.
        configfile: A YAML file that changes keys of the study.
        dry_run: Show the plan and its cost, and do nothing.
    """
    from moeadep.study.config_file import read_config_file, with_spelling
    from moeadep.study.project import project_root
    from moeadep.workflow.studies import load_config

    keys = {}
    if configfile:
        keys = with_spelling(
            read_config_file(configfile), read_config_file(configfile, as_text=True)
        )
    if study:
        keys["study"] = study
    keys["study"] = load_config(keys).study  # a mistake is named before Snakemake starts
    count = "all" if cores is None else str(whole("--cores", cores, 1, 10**6))
    # Snakemake gets a clean copy: it reads neither UTF-16 nor Windows encodings.
    text = json.dumps(keys, default=str)
    copy = directory.resolve() / ".snakemake" / "configs" / f"{digest(text)}.json"
    write_atomically(copy, text)
    snakefile = project_root() / "workflow" / "Snakefile"
    command = [
        sys.executable,
        "-m",
        "snakemake",
        f"--snakefile={snakefile}",
        f"--directory={directory.resolve()}",
    ]
    command += ["--cores", count, "--configfile", str(copy), *(["--dry-run"] if dry_run else [])]
    command += ["--quiet", "rules", "host", "reason", *([] if dry_run else ["progress"])]
    os.execv(sys.executable, command)  # so that signals reach Snakemake itself
