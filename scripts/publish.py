from pathlib import Path

from moeadep.audit.config import AuditConfig
from moeadep.audit.publishing import write_manifest
from moeadep.audit.rival import advice, read_rival
from moeadep.errors import InputError
from moeadep.io.atomic import write_atomically
from moeadep.report.provenance import CHANGED
from moeadep.study.best_known import FOLDER
from moeadep.workflow.job import run_job
from moeadep.workflow.studies import published_plan


def main(files: list[Path], figures: Path, rival: Path, config: AuditConfig) -> None:
    if config.model_dump() != published_plan().config.model_dump():
        raise InputError("only the study published, with no key changed, can be published.")
    if read_rival(rival).missing:
        raise InputError(
            f"the comparison must be recomputed to be published. {advice(config.sources.published)}"
        )
    if f"{CHANGED}</code>" in files[-1].read_text(encoding="utf-8"):
        raise InputError(
            "the report must name a commit that gives its numbers, and this checkout has changes."
            " Commit them, those in reports/published too, and publish again."
        )
    for path in files:
        write_atomically(FOLDER / path.relative_to(files[0].parent), path.read_bytes())
    write_atomically(FOLDER / "table1.png", (figures.parent / "table1/table1.png").read_bytes())
    write_manifest(config, FOLDER)


run_job(main)
