import os

import pytest

from grader.course.course import STORE, URL_VARIABLE
from tests.store import postgres


@pytest.fixture(scope="session")
def cluster():
    """One for each pytest-xdist worker."""
    if reason := postgres.missing():
        (pytest.fail if os.environ.get("TURBOGRADER_REQUIRE_SERVICES") == "1" else pytest.skip)(reason)
    with postgres.running_cluster() as running:
        yield running


@pytest.fixture(params=["sqlite", "postgresql"])
def place(request, room, monkeypatch):
    """Where `room` keeps its store."""
    if request.param == "sqlite":
        return room.folder / STORE
    url = request.getfixturevalue("cluster").new_database()
    monkeypatch.setenv(URL_VARIABLE, url)
    return url
