import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from moeadep.cli.main import main

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# Tests see the folder of outside data only where they ask for it, and never the network.
DATA = Path(os.environ["MOEADEP_DATA"]).resolve() if os.environ.get("MOEADEP_DATA") else None
ROOT = Path(__file__).parent.parent


def pytest_collection_modifyitems(items):
    """The long tests go first, so that no worker ends alone."""
    items.sort(key=lambda item: item.path.parent.name != "workflow")


@pytest.fixture(autouse=True)
def offline(monkeypatch):
    monkeypatch.setenv("MOEADEP_OFFLINE", "1")
    monkeypatch.delenv("MOEADEP_DATA", raising=False)


def data_file(name):
    if not DATA or not (DATA / name).exists():
        pytest.skip(f"needs {name}, which is not ours to ship, in the folder MOEADEP_DATA")
    return DATA / name


@pytest.fixture
def cli(capsys):
    """Run `moeadep` and return its exit code, standard output and standard error."""

    def run(*arguments):
        code = 0
        try:
            main(list(map(str, arguments)))
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run
