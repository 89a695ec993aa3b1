"""Brings a roster into the course."""

import json
from dataclasses import replace

from sqlalchemy import Connection

from grader.errors import InputError, suggest
from grader.store import roll
from grader.tables.roster import Roster
from grader.tables.student import Student, StudentIndex


def reconciled(db: Connection, roster: Roster) -> list[Student]:
    """The roster's students under the ids that the course already knows them by, whichever export they come from."""
    enrolled = roll.all_students(db)
    index, by_id = StudentIndex(enrolled), {student.id: student for student in enrolled}
    claimed = {student.id for student in roster.students}
    students = []
    for student in roster.students:
        known = by_id.get(student.id) or index.same_person(student)
        if known is None or (known.id != student.id and known.id in claimed):
            students.append(student)
            continue
        claimed.add(known.id)
        aliases = dict.fromkeys((*known.aliases, student.id, *student.aliases))
        # A plain list must not wipe the cells that an LMS upload needs.
        source = student if student.lms or not known.lms else known
        students.append(
            replace(
                source,
                id=known.id,
                name=student.name or known.name,
                email=student.email or known.email,
                aliases=tuple(alias for alias in aliases if alias != known.id),
            )
        )
    return students


def enrol(db: Connection, roster: Roster, students: list[Student]) -> None:
    """`students` are the roster's, reconciled."""
    roll.save_students(db, students)
    if roster.lms:
        roll.set_setting(db, f"headers {roster.lms}", json.dumps(roster.headers))


def export_headers(db: Connection, lms: str) -> list[str]:
    """The headers of the latest roster that came from this LMS."""
    return list(json.loads(roll.setting(db, f"headers {lms}") or "[]"))


def find_student(students: list[Student], typed: str) -> Student:
    found, notice = StudentIndex(students).find(typed)
    if found is None:
        raise InputError(notice or f'there is no student "{typed}". {suggest(typed, (s.id for s in students))}')
    return found
