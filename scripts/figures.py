from pathlib import Path

from moeadep.audit.figures import PARTS, Inputs
from moeadep.audit.published import Published
from moeadep.report.figures import write_figures
from moeadep.study.view import View
from moeadep.workflow.job import job
from moeadep.workflow.receipts import write_receipt


@job
def draw(
    part: str,
    files: list[Path],
    view: View,
    published: Path,
    folder: Path,
    receipt: Path,
    repairs: int,
) -> None:
    write_figures(PARTS[part](Inputs(files, view, Published(published))), folder)
    write_receipt(receipt, repairs, sorted(folder.iterdir()))
