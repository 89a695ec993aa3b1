"""The LMS's gradebook columns, and the outbox of scores for them."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, and_, func, select

from grader.store.lti import name_for
from grader.store.schema import attempts, audit, lti_contexts, lti_line_items, lti_members, lti_scores


@dataclass(frozen=True)
class Cell:
    """One student's place in one column of an LMS's gradebook.

    `sent` is what it is known to hold, and None until something is queued. `due` is None when nothing waits.
    `stamp` is the timestamp of the last request.
    """

    line_item: str
    student: str
    assignment: str
    context: str
    platform: str
    url: str
    sub: str
    sent: str | None
    stamp: datetime | None
    due: datetime | None
    tries: int | None
    failure: str | None


_items, _scores = lti_line_items.c, lti_scores.c
_CELLS = (
    select(
        _items.id.label("line_item"),
        lti_members.c.student,
        _items.assignment,
        _items.context,
        lti_contexts.c.platform,
        _items.url,
        lti_members.c.sub,
        _scores.sent,
        _scores.stamp,
        _scores.due,
        _scores.tries,
        _scores.failure,
    )
    .join_from(lti_line_items, lti_contexts)
    .join(lti_members, lti_members.c.context == _items.context)
    .outerjoin(lti_scores, and_(_scores.line_item == _items.id, _scores.student == lti_members.c.student))
    .where(lti_contexts.c.linked)
)


def _cells(db: Connection, *conditions: ColumnElement[bool]) -> list[Cell]:
    return [Cell(**row._asdict()) for row in db.execute(_CELLS.where(*conditions).order_by(_scores.due))]


def cells_of(db: Connection, assignment: str, students: Collection[str] | None = None) -> list[Cell]:
    some = [] if students is None else [lti_members.c.student.in_(students)]
    return _cells(db, _items.assignment == assignment, *some)


def due_cells(db: Connection, now: datetime) -> list[Cell]:
    return _cells(db, _scores.due <= now)


def failed_cells(db: Connection) -> list[Cell]:
    return _cells(db, _scores.failure != "")


def line_items(db: Connection) -> list[tuple[str, str]]:
    """The assignments that have a column in a linked course of an LMS, each with that course."""
    query = select(_items.assignment, _items.context).join(lti_contexts).where(lti_contexts.c.linked)
    return sorted({(row.assignment, row.context) for row in db.execute(query)})


def save_line_item(db: Connection, context: str, url: str, assignment: str) -> bool:
    """Whether that is news. A column that is given to another assignment keeps its record of what was sent."""
    name = name_for(context, url)
    known = db.scalar(select(_items.assignment).where(_items.id == name))
    if known is None:
        db.execute(lti_line_items.insert(), {"id": name, "context": context, "assignment": assignment, "url": url})
    elif known != assignment:
        db.execute(lti_line_items.update().where(_items.id == name), {"assignment": assignment})
    return bool(known != assignment)


def update_cell(db: Connection, cell: Cell, **columns: object) -> bool:
    """False, and no change, if another sender has claimed or settled the cell since it was read."""
    same = (_scores.line_item == cell.line_item, _scores.student == cell.student, _scores.due == cell.due)
    return bool(db.execute(lti_scores.update().where(*same, _scores.stamp == cell.stamp), columns).rowcount)


def queue(db: Connection, cell: Cell, now: datetime) -> None:
    """A cell that waits already keeps its time. The caller has taken its turn."""
    key = {"line_item": cell.line_item, "student": cell.student}
    if db.execute(select(_scores.due).filter_by(**key)).first():
        db.execute(lti_scores.update().filter_by(**key, due=None), {"due": now})
    else:
        db.execute(lti_scores.insert(), key | {"sent": "", "due": now, "tries": 0, "failure": ""})


def hasten(db: Connection, now: datetime) -> None:
    """Ends the wait of every failed score. One that is being sent has no failure, and is left to its sender."""
    db.execute(lti_scores.update().where(_scores.failure != ""), {"due": now, "tries": 0})


def newest(db: Connection) -> tuple[int, ...]:
    """How far the attempts and the audit trail have got. No score moves without an entry in one of them."""
    return tuple(db.scalar(select(func.max(table.c.id))) or 0 for table in (attempts, audit))


def touched_since(db: Connection, seen: tuple[int, ...]) -> set[tuple[str, str]]:
    """Assignments with students, where "" stands for all of them."""
    return {
        (row.assignment, row.student)
        for table, last in zip((attempts, audit), seen, strict=True)
        for row in db.execute(select(table.c.assignment, table.c.student).where(table.c.id > last))
    }
