from pathlib import Path

from moeadep.audit.rival import Rival, advice, fetch_rival
from moeadep.io.atomic import write_atomically
from moeadep.io.messages import notice
from moeadep.study.records import to_json
from moeadep.workflow.job import run_job


def main(
    address: str, seconds: float, downloads: Path, attempt: str, replay: bool, rival: Path
) -> None:
    found = fetch_rival(address, downloads, seconds, attempt)
    write_atomically(rival, to_json(Rival, found))
    if found.missing:
        effect = ", so the comparison with them is the recorded one" if replay else ""
        notice(f"The published fronts are missing ({found.missing}){effect}. {advice(address)}")


run_job(main)
