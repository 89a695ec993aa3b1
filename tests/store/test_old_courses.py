import json
import sqlite3
from contextlib import closing

import pytest

from grader.store.schema import metadata
from tests.store.contents import rows
from tests.store.old_courses import KEPT, keys, marks


@pytest.mark.parametrize("kept", sorted(KEPT.iterdir()), ids=lambda path: path.name)
def test_a_course_from_an_earlier_version_opens_and_grades_alike(room, kept):
    with closing(sqlite3.connect(room.folder / "course.db")) as store:
        store.executescript((kept / "store.sql").read_text(encoding="utf-8"))
    expected = json.loads((kept / "expected.json").read_text(encoding="utf-8"))
    assert keys(room) == {student: pytest.approx(parts) for student, parts in expected["keys"].items()}
    assert rows(room.folder / "course.db").keys() >= metadata.tables.keys()
    assert room.ok("links", "hw1", "--json").json == expected["links"]
    assert marks(room.results()) == expected["before"]
    assert marks(room.grade(expected["answers"], "later.csv")) == expected["after"]
