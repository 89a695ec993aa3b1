"""Registered LMSs, their courses and their people in the store."""

import hashlib
import json
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import TypeVar

from sqlalchemy import Connection, func, select

from grader.store.codec import decode, encode
from grader.store.schema import lti_contexts, lti_members, lti_pending, lti_platforms, lti_users, settings

T = TypeVar("T")


def name_for(*parts: str) -> str:
    """An id short enough to type, for something that an LMS names at length."""
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Platform:
    """An LMS as it was registered. `site` is the origin of its pages, where its other addresses do not give it."""

    issuer: str
    client_id: str
    deployments: tuple[str, ...]
    auth_url: str
    token_url: str
    keys_url: str
    audience: str
    site: str
    registered: datetime

    @property
    def id(self) -> str:
        return name_for(self.issuer, self.client_id)


@dataclass(frozen=True)
class Context:
    """A course in an LMS. `origins` are those that its launches have named, with spaces between them."""

    id: str
    platform: str
    title: str
    opened_by: str
    origins: str
    linked: bool


def take_turn(db: Connection) -> None:
    """Holds up every other transaction that takes its turn, so that a row can be looked for and then added."""
    db.execute(select(settings.c.name).where(settings.c.name == "secret").with_for_update())


def platforms(db: Connection) -> dict[str, Platform]:
    rows = db.execute(select(lti_platforms).order_by(lti_platforms.c.id))
    return {row.id: decode(Platform, row.record) for row in rows}


def save_platform(db: Connection, platform: Platform) -> None:
    record = {"record": encode(Platform, platform)}
    if not db.execute(lti_platforms.update().where(lti_platforms.c.id == platform.id), record).rowcount:
        db.execute(lti_platforms.insert(), {"id": platform.id} | record)


def remove_platform(db: Connection, platform: str) -> None:
    db.execute(lti_platforms.delete().where(lti_platforms.c.id == platform))


def contexts(db: Connection) -> dict[str, Context]:
    rows = db.execute(select(lti_contexts).order_by(lti_contexts.c.title, lti_contexts.c.id))
    return {row.id: Context(**row._asdict()) for row in rows}


def save_context(db: Connection, context: Context) -> None:
    if not db.execute(lti_contexts.update().where(lti_contexts.c.id == context.id), vars(context)).rowcount:
        db.execute(lti_contexts.insert(), vars(context))


def _digest(shape: type, key: str) -> str:
    return hashlib.sha256(f"{shape.__name__} {key}".encode(errors="replace")).hexdigest()


def add_pending(db: Connection, key: str, record: object, lasts: timedelta) -> None:
    now, shape = datetime.now(UTC), type(record)
    db.execute(lti_pending.delete().where(lti_pending.c.expires < now))
    row = {"digest": _digest(shape, key), "expires": now + lasts, "record": encode(shape, record)}
    db.execute(lti_pending.insert(), row)


def find_pending(db: Connection, shape: type[T], key: str) -> T | None:
    live = (lti_pending.c.digest == _digest(shape, key), lti_pending.c.expires > datetime.now(UTC))
    record = db.scalar(select(lti_pending.c.record).where(*live))
    return decode(shape, record) if record else None


def take_pending(db: Connection, shape: type, key: str) -> bool:
    """True for one caller only."""
    return bool(db.execute(lti_pending.delete().where(lti_pending.c.digest == _digest(shape, key))).rowcount)


def student_with_sub(db: Connection, issuer: str, sub: str) -> str | None:
    student: str | None = db.scalar(
        select(lti_users.c.student).where(lti_users.c.issuer == issuer, lti_users.c.sub == sub)
    )
    return student


def bound_students(db: Connection) -> set[tuple[str, str]]:
    """Each student who has come from an LMS, with its issuer."""
    return {(row.student, row.issuer) for row in db.execute(select(lti_users))}


def bind(db: Connection, issuer: str, sub: str, student: str) -> None:
    db.execute(lti_users.insert(), {"issuer": issuer, "sub": sub, "student": student})


def subs(db: Connection) -> dict[str, str]:
    """The LMS's id of each student who has launched, but for one who has come from two LMSs."""
    query = select(lti_users.c.student, func.min(lti_users.c.sub)).group_by(lti_users.c.student)
    return {row[0]: row[1] for row in db.execute(query.having(func.count() == 1))}


def add_member(db: Connection, context: str, student: str, sub: str) -> bool:
    """Whether they are new to this course of the LMS."""
    if db.execute(select(lti_members).filter_by(context=context, student=student)).first():
        return False
    db.execute(lti_members.insert(), {"context": context, "student": student, "sub": sub})
    return True


def remove_member(db: Connection, context: str, student: str) -> bool:
    return bool(db.execute(lti_members.delete().filter_by(context=context, student=student)).rowcount)


def member_counts(db: Connection) -> dict[str, int]:
    query = select(lti_members.c.context, func.count()).group_by(lti_members.c.context)
    return {row[0]: row[1] for row in db.execute(query)}
