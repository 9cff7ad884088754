"""What the workflow needs of Snakemake beyond its documented interface, and why."""

import contextlib
import logging
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from moeadep.io.messages import plain_errors


@contextlib.contextmanager
def stopping_plainly() -> Iterator[None]:
    """End on a user's mistake with one line. Snakemake prints a traceback for any exception."""
    try:
        with plain_errors():
            yield
    except SystemExit as stop:
        os._exit(int(stop.code or 0))


def assignments(workflow: Any) -> list[str]:
    """The words after --config. Snakemake has made numbers of them, so that 1.10 became 1.1."""
    return list(workflow.config_settings.config_args or ())


def module_prefix(workflow: Any) -> Path:
    """What Snakemake puts before the paths of a module's rules."""
    return Path(workflow.modifier.path_modifier.prefix or "")


def is_dry_run(workflow: Any) -> bool:
    return workflow.output_settings.dryrun


def due_batches(workflow: Any) -> set[str]:
    """The batches of runs that the targets need. No handler is told which jobs are about to run."""
    return {job.wildcards.get("batch") for job in workflow.dag.needrun_jobs()}


def calm_scheduler(workflow: Any, logger: logging.Logger) -> None:
    """Mend two things that no option of Snakemake's reaches."""
    # Under the limit on jobs a second, which is meant for clusters, each job that has ever started
    # wakes the scheduler once a second. That soon takes a core.
    if workflow.local_exec:
        workflow.scheduler.job_rate_limiter = None
    # Two lines for each job survive every --quiet but `all`, which hides the errors too.
    if not workflow.scheduler.print_progress:
        logger.addFilter(lambda line: not str(line.msg).startswith(("Select jobs", "Execute ")))
