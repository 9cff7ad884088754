import pytest

from tests.report import studies
from tests.report.browsers import PROGRAMS, started


@pytest.fixture(scope="module", params=PROGRAMS)
def running(request, tmp_path_factory):
    with started(request.param, tmp_path_factory.mktemp(request.param)) as browser:
        yield browser


@pytest.fixture
def browser(running):
    """No test may leave a message in the console, or cause a request."""
    yield running
    assert running.trouble() == []


@pytest.fixture(scope="session")
def study(tmp_path_factory):
    return studies.mixed(tmp_path_factory.mktemp("mixed"))
