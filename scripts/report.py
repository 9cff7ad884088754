from pathlib import Path
from typing import Any

from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice
from moeadep.report.contents import Benchmark
from moeadep.report.provenance import describe_study
from moeadep.study.instances import read_instances
from moeadep.study.records import View
from moeadep.workflow.contents import contents_of
from moeadep.workflow.job import run_job


def main(
    instances: list[Path],
    runs: list[Path],
    rival: list[Path],
    config: dict[str, Any],
    view: View,
    page: Path,
) -> None:
    contents: Any = contents_of(config, view, runs, rival, page.parent)
    if isinstance(contents, Benchmark):
        from moeadep.report import benchmark

        write_atomically(page, benchmark.render(contents, read_instances(instances)))
    else:
        from moeadep.audit import report

        write_atomically(page, report.render(contents, read_instances(instances)))
    describe_study(contents.config, page.parent)
    notice(f"Report: {page.absolute()}")


run_job(main)
