from pathlib import Path
from typing import Any

from moeadep.report.contents import Benchmark
from moeadep.report.figures import benchmark_figures, write_figures
from moeadep.study.records import View
from moeadep.workflow.contents import contents_of
from moeadep.workflow.job import run_job


def main(
    runs: list[Path],
    rival: list[Path],
    config: dict[str, Any],
    view: View,
    drawn: Path,
) -> None:
    contents: Any = contents_of(config, view, runs, rival, drawn.parent.parent)
    if isinstance(contents, Benchmark):
        write_figures(benchmark_figures(contents), drawn)
    else:
        from moeadep.audit.figures import audit_figures

        write_figures(audit_figures(contents), drawn)


run_job(main)
