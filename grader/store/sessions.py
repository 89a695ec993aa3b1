"""Instructors' sessions on the web. The store holds only a digest of each key."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from sqlalchemy import Connection, select

from grader.store.schema import sessions


@dataclass(frozen=True)
class Session:
    """`notices` wait to be shown on the next page."""

    key: str
    actor: str
    notices: tuple[str, ...]


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()


def add_session(db: Connection, key: str, actor: str, lasts: timedelta) -> None:
    now = datetime.now(UTC)
    db.execute(sessions.delete().where(sessions.c.expires < now))
    db.execute(sessions.insert(), {"digest": _digest(key), "actor": actor, "expires": now + lasts, "notices": "[]"})


def find_session(db: Connection, key: str) -> Session | None:
    query = select(sessions).where(sessions.c.digest == _digest(key), sessions.c.expires > datetime.now(UTC))
    row = db.execute(query).first()
    return Session(key, row.actor, tuple(json.loads(row.notices))) if row else None


def set_notices(db: Connection, key: str, notices: Sequence[str]) -> None:
    db.execute(sessions.update().where(sessions.c.digest == _digest(key)), {"notices": json.dumps(list(notices))})


def end_session(db: Connection, key: str) -> bool:
    """Whether there was one to end."""
    return bool(db.execute(sessions.delete().where(sessions.c.digest == _digest(key))).rowcount)


def end_all_sessions(db: Connection) -> None:
    db.execute(sessions.delete())
