"""Keeps a small course as this version stores and marks it: python -m tests.store.old_courses

Run it once for each release that changes the store, and never again for that version. The students are invented,
and their answers simulated.
"""

import json
import sqlite3
import tempfile
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from random import Random

from grader.course.course import Course
from grader.course.simulation import simulated_answers
from grader.store import issued
from tests.classroom import Classroom

KEPT = Path(__file__).parent / "courses"


def marks(results):
    """What must never change; the wording of feedback may."""
    return {
        student: [each["score"], {name: [p["verdict"], p["mistake"], p["score"]] for name, p in each["parts"].items()}]
        for student, each in results.items()
    }


def keys(room):
    return {student: {name: part["value"] for name, part in parts.items()} for student, parts in room.key().items()}


def keep(room, folder):
    room.write("course.toml", 'timezone = "UTC"\n')
    room.issue(4, ["centrifugal/ideal-impeller", "pelton/power"], "due = 2027-02-01T23:59:00Z\nfollow_through = 0.5")
    with Course(room.folder) as course, course.store.reading() as db:
        terms, rng = course.assignment(db, "hw1"), Random(3)
        students = [holder.student for holder in issued.holders(db, "hw1").values()]
        sheets = [packed.unpack() for packed in issued.packed_sheets(db, "hw1", students)]
    first, later = (
        {s.student.id: simulated_answers(terms, s, rng, 0.3) for s in half} for half in (sheets[:2], sheets[1:])
    )
    room.grade(first)
    room.ok("override", "hw1", "001", "1a", "0.5", "--reason", "working")
    room.ok("extend", "hw1", "002", "2027-02-08")
    folder.mkdir(parents=True)
    with closing(sqlite3.connect(room.folder / "course.db")) as store:
        (folder / "store.sql").write_text("\n".join(store.iterdump()) + "\n", encoding="utf-8")
    expected = {"keys": keys(room), "links": room.ok("links", "hw1", "--json").json, "before": marks(room.results())}
    expected |= {"answers": later, "after": marks(room.grade(later, "later.csv"))}
    (folder / "expected.json").write_text(json.dumps(expected) + "\n", encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        keep(Classroom(Path(scratch)), KEPT / version("turbograder"))
