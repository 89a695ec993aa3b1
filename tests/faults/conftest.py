import sys

import pytest

from tests.faults.jobs import ARGUMENTS, prepare


@pytest.fixture(autouse=True, scope="session")
def _linux():
    if sys.platform != "linux":
        pytest.skip("these tests watch processes through /proc")


@pytest.fixture(scope="session")
def small_class(tmp_path_factory):
    return prepare(tmp_path_factory.mktemp("small"), 6, ["pelton/power"])


@pytest.fixture(params=ARGUMENTS)
def job(request, small_class):
    return small_class[request.param]


@pytest.fixture
def folder(job, tmp_path):
    return job.copy(tmp_path / "course")
