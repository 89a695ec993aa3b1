import pytest

from tests.web.campus import Campus


@pytest.fixture
def campus(room):
    with Campus(room) as opened:
        yield opened
