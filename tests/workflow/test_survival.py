"""Signals, full disks, damaged runs and neighbours, on the real workflow."""

import contextlib
import os
import random
import resource
import signal
import subprocess
import time

import pytest

from tests.workflow.project import BARE, TINY, Project

pytestmark = pytest.mark.slow
# Long enough that signals meet searches too, and not only the stages around them.
LONGER = TINY | {"runs": 12, "budget": 1}


def start(project, config, *arguments, limit=None, **variables):
    def prepare():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        if limit:
            resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    return subprocess.Popen(
        project.command(config, *arguments),
        cwd=project.root,
        env=project.environment(**variables),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        preexec_fn=prepare,
    )


def test_twenty_interruptions_end_in_the_same_bytes_as_one_quiet_core(tmp_path):
    quiet, project = Project(tmp_path / "quiet"), Project(tmp_path / "disturbed")
    quiet.run(LONGER, cores=1)
    dice, finished, hits = random.Random(1), set(), 0
    while hits < 20:
        sent = (signal.SIGINT, signal.SIGTERM, signal.SIGKILL)[hits % 3]
        with start(project, LONGER) as process:
            for line in process.stdout:
                if line.startswith("Execute") and dice.random() < 0.7:
                    break
            time.sleep(dice.uniform(0, 1.5))
            if process.poll() is None:
                os.killpg(process.pid, sent)
                hits += 1
            else:  # it got through: give it something to do again
                assert process.returncode == 0, process.stdout.read()
                project.result("runs/moeadep/ta001.json.gz").unlink()
                project.result("fronts/moeadep/ta001.csv").unlink()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.communicate(timeout=20)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
        assert finished <= project.stamps()  # no finished run is lost or made again
        finished = project.stamps()
    assert finished
    project.run(LONGER)
    assert finished <= project.stamps()
    assert project.results() == quiet.results()
    assert len(quiet.results()) > 10


def test_a_full_disk_and_a_damaged_run_leave_nothing_wrong(project):
    project.run(BARE)
    expected = project.results()
    project.result("report.html").unlink()
    with start(project, BARE, limit=100_000) as process:  # a write fails as on a full disk
        said = process.communicate()[0]
    assert process.returncode != 0
    assert "report.html: File too large" in said
    assert not list(project.result("").glob("*.html")) + list(project.root.rglob("*.part"))

    damaged = min(project.stamps())[0]
    damaged.write_bytes(damaged.read_bytes()[:-20])
    project.result("fronts/moeadep/ta001.csv").unlink()
    again = project.run(BARE)
    assert again.searches == 1
    assert f"{damaged.name} is damaged" in again.said
    assert project.results() == expected


def test_two_studies_share_a_store_and_a_cold_cache_but_not_a_folder(project, tmp_path):
    configs = [BARE | {"name": name, "runs": 8} for name in ("one", "two")]
    processes = [
        start(project, config, "--until", "merge_fronts", MOEADEP_CACHE=tmp_path / "cold")
        for config in configs
    ]
    assert any(line.startswith("Execute") for line in processes[0].stdout)
    refused = project.run(configs[0], check=False)
    assert (refused.returncode, "another run is working in results/one" in refused.said) == (
        2,
        True,
    )
    for process in processes:
        said = process.communicate()[0]
        assert process.returncode == 0, said
    assert project.results("one") == project.results("two") != {}
    assert len(project.stamps()) == 8
