from pathlib import Path

from moeadep.audit.figures import PARTS, Inputs
from moeadep.audit.published import Published
from moeadep.report.figures import write_figures
from moeadep.study.view import View
from moeadep.workflow.job import run_job


def main(
    part: str,
    results: list[Path],
    view: View,
    drawn: Path,
) -> None:
    write_figures(PARTS[part](Inputs(results, view, Published())), drawn)


run_job(main)
