"""Downloads, against a server that each test starts on the loopback address."""

import contextlib
import hashlib
import io
import socket
import tarfile
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from moeadep import InputWarning
from moeadep.audit import rival
from moeadep.flowshop.taillard import times_of
from moeadep.io.download import UnavailableError, download
from moeadep.study.fetching import fetch_instance, source_name
from moeadep.workflow.studies import load_config, plan_of

BODY = b"the right content"


class Handler(BaseHTTPRequestHandler):
    """Answers with the server's `script`, one entry a request, and the last one ever after."""

    def do_GET(self):
        self.server.asked.append(self.path)
        self.server.times.append(time.monotonic())
        answer = self.server.script[min(len(self.server.asked), len(self.server.script)) - 1]
        if answer == "stall":
            time.sleep(1)
            return
        if answer == "later":
            self.send_response(429)
            self.send_header("Retry-After", "1")
            self.end_headers()
            return
        self.send_response(answer if isinstance(answer, int) else 200)
        self.send_header("Location", "/moved")
        body = answer if isinstance(answer, bytes) else BODY
        self.send_header("Content-Length", len(body))
        self.end_headers()
        with contextlib.suppress(OSError):
            for piece in (
                [body[at : at + 1] for at in range(len(body))]
                if answer == "drip"
                else [body[:5] if answer == "cut" else body]
            ):
                self.wfile.write(piece)
                time.sleep(0.1 * (answer == "drip"))

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    monkeypatch.delenv("MOEADEP_OFFLINE")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.chdir(tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.asked, running.url = [], f"http://127.0.0.1:{running.server_port}"
        running.times = []
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.shutdown()


def fetched(server, instances):
    plan = plan_of(load_config({"study": "table1", "instances": instances}))
    addresses = plan.config.sources.model_copy(update={"instances": server.url, "seconds": 1})
    return [fetch_instance(each, addresses, Path("store")) for each in plan.sources.values()]


def fetched_rival(server):
    return rival.fetch_rival(f"{server.url}/fronts", Path("store"), seconds=1)


def taillard_text(name):
    times = times_of(name)
    lines = [
        "number of jobs, number of machines, initial seed, upper bound and lower bound :",
        "".join(f"{count:12}" for count in (*times.shape, 1, 2, 3)),
        "processing times :",
        *("".join(f"{time:3}" for time in row) for row in times.T),
    ]
    return "\n".join(lines) + "\n"


def test_a_server_that_asks_for_a_pause_gets_it(server):
    server.script = ["later", BODY]
    assert download(server.url, BODY.__eq__, seconds=0.6) == BODY
    assert server.times[1] - server.times[0] >= 1


@pytest.mark.parametrize(
    "script", [[BODY], [302, BODY], [429, 500, BODY], ["cut", BODY], ["stall", BODY]], ids=str
)
def test_passing_trouble_is_retried(server, script):
    server.script = script
    assert download(server.url, BODY.__eq__, seconds=0.6) == BODY
    assert len(server.asked) == len(script)


@pytest.mark.parametrize(
    ("answer", "requests", "reason"),
    [
        (404, 1, "404"),
        (429, 3, "429"),
        (500, 3, "500"),
        ("stall", 3, "timed out"),
        ("drip", 3, "timed out"),
        ("cut", 3, "wrong|Incomplete"),
        (b"<html>Sign in</html>", 3, "checksum"),
        (b"x" * 6_000_000, 3, "checksum"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_lasting_trouble_is_named(server, answer, requests, reason):
    server.script = [answer]
    with pytest.raises(UnavailableError, match=reason):
        download(server.url, BODY.__eq__, seconds=0.6)
    assert len(server.asked) == requests


def test_troubles_of_several_kinds_share_the_three_tries(server):
    server.script = [500, "cut", 500, BODY]
    with pytest.raises(UnavailableError, match="500"):
        download(server.url, BODY.__eq__, seconds=0.6)
    assert len(server.asked) == 3


def test_a_refused_connection_is_named(server):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        with pytest.raises(UnavailableError, match="refused"):
            download(f"http://127.0.0.1:{unheard.getsockname()[1]}", BODY.__eq__, seconds=0.3)


def test_offline_opens_no_connection(server, monkeypatch):
    monkeypatch.setenv("MOEADEP_OFFLINE", "1")
    assert fetched(server, ["ta001"])[0].problem.times.tolist() == times_of("ta001").tolist()
    assert "MOEADEP_OFFLINE" in fetched_rival(server).missing
    assert server.asked == []


@pytest.mark.parametrize(
    "answer", [404, b"<html></html>", taillard_text("ta002").encode()], ids=["404", "page", "other"]
)
def test_a_bad_source_is_asked_for_one_instance_only(server, answer, capsys):
    server.script = [answer]
    found = fetched(server, ["ta001-ta110"])
    assert capsys.readouterr().err.count("regenerated") == 1
    assert set(server.asked) == {"/tai20_5_0.fsp"}
    assert [data.problem.size for data in found[::50]] == [20, 50, 200]


def test_a_download_gives_the_same_times_and_is_kept(server, capsys):
    server.script = [taillard_text("ta041").replace("\n", "\r\n").encode()]
    (first,), (second,) = fetched(server, ["ta041"]), fetched(server, ["ta041"])
    assert (first, capsys.readouterr().err) == (second, "")
    assert server.asked == ["/tai50_10_0.fsp"] == [f"/{source_name('ta041')}"]
    assert first.problem.times.tolist() == times_of("ta041").tolist()


@pytest.fixture
def archive(monkeypatch):
    """A made-up archive that passes for the genuine one, with a member that would escape."""
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w:gz") as tar:
        for name in [
            "../escaped",
            *(f"best-known-medadmk/medadmk_{number}.dat" for number in range(1, 111)),
        ]:
            member = tarfile.TarInfo(name)
            member.size = 8
            tar.addfile(member, io.BytesIO(b"1.0 2.0\n"))
    monkeypatch.setattr(rival, "SHA256", hashlib.sha256(content.getvalue()).hexdigest())
    return content.getvalue()


def test_the_archive_is_checked_kept_and_never_unpacked(server, archive, tmp_path):
    server.script = [archive[:-1] + b"!"] * 3 + [archive, 404]
    assert "checksum" in fetched_rival(server).missing
    for _ in range(2):
        assert fetched_rival(server).fronts["ta110"] == [[1, 2]]
    assert len(server.asked) == 4
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == [rival.FILE]
    assert not (tmp_path.parent / "escaped").exists()


def test_the_data_folder_comes_before_the_network_if_its_file_is_right(
    server, archive, tmp_path, monkeypatch
):
    server.script = [404]
    monkeypatch.setenv("MOEADEP_DATA", str(tmp_path))
    (tmp_path / rival.FILE).write_bytes(archive[:-1])
    with pytest.warns(InputWarning, match="checksum"):
        assert fetched_rival(server).fronts == {}
    (tmp_path / rival.FILE).write_bytes(archive)
    assert len(fetched_rival(server).fronts) == 110
    assert len(server.asked) == 1


def test_a_failed_download_is_tried_again_and_a_good_one_never(server, archive):
    server.script, last, attempts = [404, 404, archive], rival.Rival(), []
    for _ in range(4):
        attempts.append(rival.next_attempt(last, Path("store")))
        last = rival.fetch_rival(server.url, Path("store"), 1, attempts[-1])
    assert attempts == ["download 1", "download 2", "download 3", "download 3"]
