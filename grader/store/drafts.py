"""What students have typed on the web and not handed in."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, bindparam, select

from grader.store.prepared import Prepared
from grader.store.schema import drafts


@dataclass(frozen=True)
class Draft:
    typed: str
    at: datetime


_OF_SHEET = (drafts.c.assignment == bindparam("assignment"), drafts.c.student == bindparam("student"))
_READ = Prepared(select(drafts.c.part, drafts.c.typed, drafts.c.at).where(*_OF_SHEET))
_DROP = drafts.delete().where(*_OF_SHEET, drafts.c.part == bindparam("part"))


def drafts_of(db: Connection, assignment: str, student: str) -> dict[str, Draft]:
    rows = _READ.rows(db, assignment=assignment, student=student)
    return {part: Draft(typed, at) for part, typed, at in rows}


def save_drafts(db: Connection, assignment: str, student: str, changed: Mapping[str, Draft | None]) -> None:
    """None removes a part's draft. The caller holds the sheet's lock."""
    sheet = {"assignment": assignment, "student": student}
    if changed:
        db.execute(_DROP, [sheet | {"part": part} for part in changed])
    if rows := [sheet | {"part": part} | vars(draft) for part, draft in changed.items() if draft]:
        db.execute(drafts.insert(), rows)
