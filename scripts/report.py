import json
from pathlib import Path

from moeadep.audit.calibration_summary import read_calibration
from moeadep.audit.config import AuditConfig
from moeadep.audit.published import Published
from moeadep.audit.report import Contents, render
from moeadep.audit.results import AuditResults
from moeadep.io.atomic import write_atomically
from moeadep.study.view import View
from moeadep.workflow.job import job


@job
def write_report(
    tables: list[Path],
    claims: Path,
    calibration: Path,
    runs: list[Path],
    exact_fronts: list[Path],
    rival: Path,
    figures: list[Path],
    config: AuditConfig,
    view: View,
    published: Path,
    page: Path,
) -> None:
    contents = Contents(
        config,
        view,
        AuditResults.read(runs, rival),
        {path.stem: path for path in tables},
        json.loads(claims.read_bytes()),
        read_calibration(calibration),
        exact_fronts,
        {path.name: path for path in figures},
        Published(published),
    )
    write_atomically(page, render(contents))
