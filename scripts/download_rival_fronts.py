from pathlib import Path

from moeadep.audit.rival import Rival, advice, fetch_rival
from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice
from moeadep.study.records import to_json
from moeadep.workflow.job import job


@job
def download_rival_fronts(
    address: str, seconds: float, downloads: Path, attempt: str, rival: Path
) -> None:
    found = fetch_rival(address, downloads, seconds, attempt)
    write_atomically(rival, to_json(Rival, found))
    if found.missing:
        notice(
            f"The study goes on without the published fronts ({found.missing}). {advice(address)}"
        )
