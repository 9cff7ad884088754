"""The launcher of the workflow, for an installed package."""

import os
import sys
from pathlib import Path

from moeadep.core.checks import whole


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
        study: smoke, quick (the default), published, table1, paper, sensitivity or best.
        cores: Default: all.
        directory: The results go into its folder results/.
        configfile: A YAML file that changes keys of the study.
        dry_run: Show the plan and its cost, and do nothing.
    """
    from moeadep.study.config import load_config, project_root, read_config_file, save_config

    user = (read_config_file(configfile) if configfile else {}) | (
        {"study": study} if study else {}
    )
    config = load_config(user)
    count = "all" if cores is None else str(whole("--cores", cores, 1, 10**6))
    # Snakemake gets a clean copy: it reads neither UTF-16 nor Windows encodings.
    copy = save_config(config, directory.resolve())
    snakefile = project_root() / "workflow" / "Snakefile"
    command = [
        sys.executable,
        "-m",
        "snakemake",
        f"--snakefile={snakefile}",
        f"--directory={directory.resolve()}",
    ]
    command += ["--cores", count, "--configfile", str(copy), *["--dry-run"] * dry_run]
    command += ["--quiet", "rules", "host", "reason"]
    os.execv(sys.executable, command)  # so that signals reach Snakemake itself
