import json
from pathlib import Path

from moeadep.analysis.frames import read_table
from moeadep.audit.config import AuditConfig
from moeadep.audit.published import Published
from moeadep.audit.report import render
from moeadep.audit.results import AuditResults
from moeadep.audit.sections.contents import Contents
from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice
from moeadep.report.gallery import Gallery
from moeadep.report.provenance import describe_study
from moeadep.study.calibration import read_calibration
from moeadep.study.instance_data import read_instances
from moeadep.study.view import View
from moeadep.workflow.job import run_job


def main(
    tables: list[Path],
    claims: Path,
    calibration: Path,
    instances: list[Path],
    runs: list[Path],
    rival: Path,
    figures: list[Path],
    config: AuditConfig,
    is_preset: bool,
    view: View,
    page: Path,
) -> None:
    contents = Contents(
        config,
        is_preset,
        view,
        read_instances(instances),
        AuditResults.read(runs, rival),
        {path.stem: read_table(path) for path in tables},
        json.loads(claims.read_bytes()),
        read_calibration(calibration),
        Gallery(figures),
        Published(),
    )
    write_atomically(page, render(contents))
    describe_study(config, page.parent)
    notice(f"Report: {page.absolute()}")


run_job(main)
