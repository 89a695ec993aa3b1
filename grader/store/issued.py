"""Issued assignments and their sheets in the store."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any

from sqlalchemy import Connection, bindparam, func, select

from grader.bank.assignment import Assignment
from grader.bank.toml_file import TomlFile
from grader.errors import InputError, suggest
from grader.store.codec import PackedSheet, decode, encode
from grader.store.prepared import Prepared
from grader.store.schema import assignments, schemes, sheets, students
from grader.tables.student import Student
from grader.workers import chunks

_SCHEME_IDS = re.compile(r'"scheme":"(\w+)"')
# A scheme's id is a hash of its text, so this holds for any store and never goes stale.
_scheme_texts: dict[str, str] = {}


@dataclass(frozen=True)
class Files:
    """Copies of the files that an assignment came from."""

    assignment: TomlFile
    problems: tuple[TomlFile, ...]


@dataclass(frozen=True)
class Holder:
    """A student who holds a sheet of an assignment."""

    student: Student
    extension: datetime | None = None
    excused: bool = False
    saw_solutions: datetime | None = None

    def deadline(self, terms: Assignment) -> datetime | None:
        """An extension never brings a deadline forward."""
        if self.extension and terms.due:
            return max(self.extension, terms.due)
        return self.extension or terms.due


@lru_cache(maxsize=128)
def _terms(text: str) -> Assignment:
    return decode(Assignment, text)


def all_assignments(db: Connection) -> list[Assignment]:
    return [_terms(text) for text in db.scalars(select(assignments.c.terms).order_by(assignments.c.issued_at))]


_ASSIGNMENT = Prepared(select(assignments.c.terms).where(assignments.c.id == bindparam("id")))


def find_assignment(db: Connection, assignment: str) -> Assignment | None:
    return next((_terms(row.terms) for row in _ASSIGNMENT.rows(db, id=assignment)), None)


def get_assignment(db: Connection, assignment: str) -> Assignment:
    if found := find_assignment(db, assignment):
        return found
    advice = suggest(assignment, db.scalars(select(assignments.c.id)))
    raise InputError(f'no assignment "{assignment}" has been issued. {advice}')


def files_of(db: Connection, assignment: str) -> Files:
    return decode(Files, db.execute(select(assignments.c.files).where(assignments.c.id == assignment)).scalar_one())


def add_assignment(db: Connection, terms: Assignment, files: Files) -> None:
    row = {"id": terms.id, "issued_at": datetime.now(UTC), "terms": encode(Assignment, terms)}
    db.execute(assignments.insert(), row | {"files": encode(Files, files)})


def update_assignment(db: Connection, terms: Assignment, files: Files | None = None) -> None:
    columns = {"terms": encode(Assignment, terms)} | ({"files": encode(Files, files)} if files else {})
    db.execute(assignments.update().where(assignments.c.id == terms.id), columns)


def remove_assignment(db: Connection, assignment: str) -> None:
    db.execute(assignments.delete().where(assignments.c.id == assignment))


_HOLDERS = (
    select(students.c.record, sheets.c.extension, sheets.c.excused, sheets.c.saw_solutions)
    .join_from(sheets, students)
    .where(sheets.c.assignment == bindparam("assignment"))
)
_ONE = sheets.c.student == bindparam("student")
_HOLDER_QUERIES = {
    (one, lock): Prepared(query.with_for_update(of=sheets) if lock else query)
    for one, query in ((False, _HOLDERS.order_by(students.c.position)), (True, _HOLDERS.where(_ONE)))
    for lock in (False, True)
}


def holders(db: Connection, assignment: str, student: str | None = None, lock: bool = False) -> dict[str, Holder]:
    """By id, in roster order. Whoever changes a sheet's attempts or marks takes the `lock` first."""
    rows = _HOLDER_QUERIES[student is not None, lock].rows(db, assignment=assignment, student=student)
    found = (Holder(decode(Student, record), *columns) for record, *columns in rows)
    return {holder.student.id: holder for holder in found}


def students_of(db: Connection, assignment: str, student: str | None = None) -> list[Student]:
    """Those who hold a sheet, in roster order."""
    return [holder.student for holder in holders(db, assignment, student).values()]


def update_holder(db: Connection, assignment: str, student: str, **columns: object) -> None:
    db.execute(sheets.update().where(sheets.c.assignment == assignment, sheets.c.student == student), columns)


def last_extension(db: Connection, assignment: str) -> datetime | None:
    last: datetime | None = db.scalar(select(func.max(sheets.c.extension)).where(sheets.c.assignment == assignment))
    return last


def _save_schemes(db: Connection, packed: Collection[PackedSheet]) -> None:
    texts = {scheme: text for sheet in packed for scheme, text in sheet.schemes.items()}
    present = set(db.scalars(select(schemes.c.id).where(schemes.c.id.in_(texts))))
    if new := [{"id": scheme, "record": text} for scheme, text in texts.items() if scheme not in present]:
        db.execute(schemes.insert(), new)


def add_sheets(db: Connection, assignment: str, packed: Iterable[PackedSheet]) -> None:
    row = {"assignment": assignment, "excused": False}
    for chunk in chunks(packed, 200):
        _save_schemes(db, chunk)
        rows = [row | {"student": s.student.id, "variants": s.variants, "pictures": s.pictures} for s in chunk]
        db.execute(sheets.insert(), rows)


def replace_sheet(db: Connection, assignment: str, packed: PackedSheet) -> None:
    _save_schemes(db, [packed])
    update_holder(db, assignment, packed.student.id, variants=packed.variants, pictures=packed.pictures)


_SHEETS = select(sheets.c.student, sheets.c.variants).where(sheets.c.assignment == bindparam("assignment"))
_SHEET_QUERIES = {False: _SHEETS, True: _SHEETS.add_columns(sheets.c.pictures)}
_ONE_SHEET = {pictures: Prepared(query.where(_ONE)) for pictures, query in _SHEET_QUERIES.items()}


def _sheet_rows(db: Connection, assignment: str, whose: list[str], pictures: bool) -> Iterable[Any]:
    if len(whose) == 1:
        return _ONE_SHEET[pictures].rows(db, assignment=assignment, student=whose[0])
    return db.execute(_SHEET_QUERIES[pictures].where(sheets.c.student.in_(whose)), {"assignment": assignment})


def packed_sheets(
    db: Connection, assignment: str, whose: Iterable[Student], pictures: bool = False
) -> Iterator[PackedSheet]:
    """The sheets of these holders, in the order given, read a few at a time."""
    for chunk in chunks(whose, 100):
        rows = {row.student: row for row in _sheet_rows(db, assignment, [each.id for each in chunk], pictures)}
        for student in chunk:
            row = rows[student.id]
            ids = _SCHEME_IDS.findall(row.variants)
            for scheme in ids:
                if scheme not in _scheme_texts:
                    _scheme_texts[scheme] = db.execute(
                        select(schemes.c.record).where(schemes.c.id == scheme)
                    ).scalar_one()
            texts = {scheme: _scheme_texts[scheme] for scheme in ids}
            yield PackedSheet(student, row.variants, row.pictures if pictures else None, texts)
