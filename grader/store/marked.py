"""Attempts, marks and the instructor's adjustments in the store."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple

from sqlalchemy import Connection, Table, bindparam, func, select

from grader.marking.mark import Attempt, Mark, Verdict
from grader.store.codec import decode, encode
from grader.store.prepared import Prepared
from grader.store.schema import attempts, batches, loose_ends, marks, overrides, voided
from grader.tables.submission import Review, Unmatched

# A student's id, and the index of a problem on their sheet.
Place = tuple[str, int]


class Received(NamedTuple):
    """An attempt with where it came from, and the verdict that it got on arrival."""

    attempt: Attempt
    received: datetime
    source: str
    verdict: Verdict = "blank"


@dataclass(frozen=True)
class Override:
    """`share` is of the part's points, so that it keeps its worth when they change."""

    share: float
    reason: str


@dataclass(frozen=True)
class LooseEnds:
    """What an answer file left for the instructor."""

    unmatched: tuple[Unmatched, ...] = ()
    review: tuple[Review, ...] = ()


_OF_ASSIGNMENT = {
    table: select(table).where(table.c.assignment == bindparam("assignment"))
    for table in (attempts, batches, marks, overrides, voided)
}
_OF_SHEET = {
    table: Prepared(_OF_ASSIGNMENT[table].where(table.c.student == bindparam("student")))
    for table in (attempts, marks, overrides)
}
_ADD_ATTEMPTS = Prepared(attempts.insert())


def _rows(db: Connection, table: Table, assignment: str, students: Collection[str] | None) -> Iterable[Any]:
    """`students` is a few hundred at most, or None for all."""
    if students is not None and len(students) == 1:
        return _OF_SHEET[table].rows(db, assignment=assignment, student=min(students))
    query = _OF_ASSIGNMENT[table]
    return db.execute(
        query if students is None else query.where(table.c.student.in_(students)), {"assignment": assignment}
    )


def attempts_of(db: Connection, assignment: str, students: Collection[str] | None) -> dict[Place, list[Received]]:
    """In the order that they arrived."""
    found: dict[Place, list[Received]] = defaultdict(list)
    for row in sorted(_rows(db, attempts, assignment, students), key=lambda row: row.id):
        attempt = Attempt(row.part, row.typed, row.batch, row.at, row.checked, row.decimal, row.doubt)
        found[row.student, row.problem].append(Received(attempt, row.received, row.source, row.verdict))
    return dict(found)


def add_attempts(db: Connection, assignment: str, new: Mapping[Place, Iterable[Received]]) -> None:
    rows = [
        {
            "assignment": assignment,
            "student": student,
            "problem": problem,
            **vars(each.attempt),
            "received": each.received,
            "source": each.source,
            "verdict": each.verdict,
        }
        for (student, problem), received in new.items()
        for each in received
    ]
    _ADD_ATTEMPTS.run(db, rows)


def last_attempts(db: Connection, assignment: str) -> dict[str, datetime]:
    """When each student last handed something in, where that is known."""
    query = select(attempts.c.student, func.max(attempts.c.at).label("at")).where(attempts.c.assignment == assignment)
    return {row.student: row.at for row in db.execute(query.group_by(attempts.c.student)) if row.at}


def has_attempts(db: Connection, assignment: str) -> bool:
    return any(
        db.execute(select(table.c.student).where(table.c.assignment == assignment).limit(1)).first()
        for table in (attempts, overrides)
    )


def batches_of(db: Connection, assignment: str) -> set[tuple[str, str]]:
    return {(row.student, row.batch) for row in _rows(db, batches, assignment, None)}


def add_batches(db: Connection, assignment: str, new: Iterable[tuple[str, str]]) -> None:
    if rows := [{"assignment": assignment, "student": student, "batch": batch} for student, batch in new]:
        db.execute(batches.insert(), rows)


@lru_cache(maxsize=8192)
def _marks(record: str) -> tuple[Mark, ...]:
    """A check on the web adds up the whole sheet, though it changes one problem."""
    return tuple(decode(list[Mark], record))


def marks_of(db: Connection, assignment: str, students: Collection[str] | None) -> dict[Place, list[Mark]]:
    return {(row.student, row.problem): list(_marks(row.record)) for row in _rows(db, marks, assignment, students)}


_DROP_MARKS = Prepared(marks.delete().where(*(column == bindparam(column.name) for column in marks.primary_key)))
_ADD_MARKS = Prepared(marks.insert())


def save_marks(db: Connection, assignment: str, standing: Mapping[Place, list[Mark]]) -> None:
    rows = [
        {"assignment": assignment, "student": student, "problem": problem, "record": encode(list[Mark], each)}
        for (student, problem), each in standing.items()
    ]
    _DROP_MARKS.run(db, rows)
    _ADD_MARKS.run(db, rows)


def overrides_of(db: Connection, assignment: str, students: Collection[str] | None) -> dict[tuple[str, str], Override]:
    rows = _rows(db, overrides, assignment, students)
    return {(row.student, row.part): Override(row.share, row.reason) for row in rows}


def _replace(db: Connection, table: Table, key: dict[str, str], values: Mapping[str, object] | None) -> None:
    db.execute(table.delete().where(*(table.c[name] == value for name, value in key.items())))
    if values is not None:
        db.execute(table.insert(), {**key, **values})


def set_override(db: Connection, assignment: str, student: str, part: str, override: Override | None) -> None:
    _replace(
        db,
        overrides,
        {"assignment": assignment, "student": student, "part": part},
        vars(override) if override else None,
    )


_VOIDED = Prepared(_OF_ASSIGNMENT[voided])


def voided_parts(db: Connection, assignment: str) -> dict[str, str]:
    return {row.part: row.reason for row in _VOIDED.rows(db, assignment=assignment)}


def set_voided(db: Connection, assignment: str, part: str, reason: str | None) -> None:
    _replace(db, voided, {"assignment": assignment, "part": part}, None if reason is None else {"reason": reason})


def loose_ends_of(db: Connection, assignment: str) -> dict[str, LooseEnds]:
    query = select(loose_ends).where(loose_ends.c.assignment == assignment).order_by(loose_ends.c.file)
    return {row.file: decode(LooseEnds, row.record) for row in db.execute(query)}


def set_loose_ends(db: Connection, assignment: str, file: str, ends: LooseEnds) -> None:
    record = {"record": encode(LooseEnds, ends)} if ends.unmatched or ends.review else None
    _replace(db, loose_ends, {"assignment": assignment, "file": file}, record)
