from pathlib import Path

from moeadep.audit.figures import PARTS
from moeadep.report.figures import write_figures
from moeadep.study.view import View
from moeadep.workflow.job import job
from moeadep.workflow.receipts import write_receipt


@job
def draw(
    part: str, files: list[Path], view: View, folder: Path, receipt: Path, repairs: int
) -> None:
    write_figures(PARTS[part](files, view), folder)
    write_receipt(receipt, repairs, sorted(folder.iterdir()))
