from contextlib import closing

import pytest

from tests.lti.lms import Lms
from tests.lti.school import School
from tests.store.conftest import cluster, place  # noqa: F401


@pytest.fixture
def lms():
    with closing(Lms()) as running:
        yield running


@pytest.fixture
def school(room, lms):
    with closing(School(room, lms)) as opened:
        yield opened
