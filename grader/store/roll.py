"""The course's settings, students and audit trail in the store."""

import hashlib
import hmac
from base64 import urlsafe_b64encode
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import Connection, bindparam, func, select

from grader.store.codec import decode, encode
from grader.store.prepared import Prepared
from grader.store.schema import audit, settings, students
from grader.tables.student import Student


@dataclass(frozen=True)
class Event:
    """One line of the audit trail."""

    at: datetime
    actor: str
    action: str
    assignment: str
    student: str
    detail: str


def setting(db: Connection, name: str) -> str | None:
    value: str | None = db.scalar(select(settings.c.value).where(settings.c.name == name))
    return value


def set_setting(db: Connection, name: str, value: str) -> None:
    if not db.execute(settings.update().where(settings.c.name == name), {"value": value}).rowcount:
        db.execute(settings.insert(), {"name": name, "value": value})


def secret(db: Connection) -> str:
    return setting(db, "secret") or ""


def link_token(course_secret: str, student: str, number: int) -> str:
    """144 bits that only the holder of the secret can make. A higher number revokes the lower ones."""
    digest = hmac.digest(course_secret.encode(), f"link {number} {student}".encode(), hashlib.sha256)
    return urlsafe_b64encode(digest[:18]).decode()


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def all_students(db: Connection) -> list[Student]:
    return [decode(Student, record) for record in db.scalars(select(students.c.record).order_by(students.c.position))]


def get_student(db: Connection, student: str) -> Student:
    return decode(Student, db.execute(select(students.c.record).where(students.c.id == student)).scalar_one())


def save_students(db: Connection, enrolled: Iterable[Student]) -> None:
    """Adds the new ones and updates the others."""
    present = {row.id: row.record for row in db.execute(select(students.c.id, students.c.record))}
    position, key = db.scalar(select(func.max(students.c.position))) or 0, secret(db)
    new, changed = [], []
    for student in enrolled:
        record = encode(Student, student)
        if student.id not in present:
            position += 1
            digest = _digest(link_token(key, student.id, 1))
            new.append(
                {"id": student.id, "position": position, "record": record, "link_number": 1, "link_digest": digest}
            )
        elif present[student.id] != record:
            changed.append({"who": student.id, "record": record})
    if new:
        db.execute(students.insert(), new)
    if changed:
        db.execute(students.update().where(students.c.id == bindparam("who")), changed)


def link_numbers(db: Connection) -> dict[str, int]:
    return {row.id: row.link_number for row in db.execute(select(students.c.id, students.c.link_number))}


def renew_link(db: Connection, student: str) -> None:
    who = students.c.id == student
    number = db.execute(select(students.c.link_number).where(who).with_for_update()).scalar_one() + 1
    digest = _digest(link_token(secret(db), student, number))
    db.execute(students.update().where(who), {"link_number": number, "link_digest": digest})


_BY_LINK = Prepared(select(students.c.record).where(students.c.link_digest == bindparam("digest")))


def student_with_token(db: Connection, token: str) -> Student | None:
    return next((decode(Student, row.record) for row in _BY_LINK.rows(db, digest=_digest(token))), None)


def log(db: Connection, actor: str, action: str, assignment: str = "", student: str = "", detail: str = "") -> None:
    db.execute(audit.insert(), vars(Event(datetime.now(UTC), actor, action, assignment, student, detail)))


def events(db: Connection, assignment: str | None = None) -> list[Event]:
    query = select(*(column for column in audit.c if column.name != "id")).order_by(audit.c.id)
    if assignment is not None:
        query = query.where(audit.c.assignment == assignment)
    return [Event(**row._asdict()) for row in db.execute(query)]
