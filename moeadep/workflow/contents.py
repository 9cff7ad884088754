"""A study's runs, opened as a benchmark or as an audit for the scripts that serve both."""

from pathlib import Path
from typing import Any

from moeadep.analysis.results import Results
from moeadep.report.contents import Benchmark, Contents
from moeadep.study.config import StudyConfig
from moeadep.study.records import View, read_run_sets


def contents_of(
    config: dict[str, Any], view: View, runs: list[Path], rival: list[Path], folder: Path
) -> Contents:
    """Only an audit has a `rival`. A benchmark is spared the import of the audit's code."""
    sets = read_run_sets(runs)
    if not rival:
        return Benchmark(Results(sets, StudyConfig(**config)), view, folder)
    from moeadep.audit.config import AuditConfig
    from moeadep.audit.contents import Audit
    from moeadep.audit.results import AuditResults
    from moeadep.audit.rival import read_rival

    return Audit(AuditResults(sets, AuditConfig(**config), read_rival(rival[0])), view, folder)
