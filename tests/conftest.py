import pytest

from tests.classroom import Classroom


@pytest.fixture(autouse=True)
def _no_outside_database(monkeypatch):
    monkeypatch.delenv("TURBOGRADER_DATABASE_URL", raising=False)


@pytest.fixture
def room(tmp_path):
    return Classroom(tmp_path / "course")
