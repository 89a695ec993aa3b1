"""How an instructor gets into the web app: a lasting sign-in token or a single-use ticket starts a session."""

import hmac
import secrets
from datetime import timedelta

from sqlalchemy import Connection

from grader.course.course import Course
from grader.store import roll, sessions
from grader.store.sessions import Session

SESSION_LASTS = timedelta(days=14)
_TICKET_LASTS = timedelta(minutes=10)
_NUMBER = "sign-in number"


def sign_in_token(db: Connection) -> str:
    # Under a key of its own, so that no student's id can lead to the same token.
    return roll.link_token(f"instructor {roll.secret(db)}", "", int(roll.setting(db, _NUMBER) or 1))


def ticket(db: Connection, actor: str) -> str:
    """A token that signs `actor` in once, within minutes: for someone whom an LMS has vouched for."""
    token = secrets.token_urlsafe(24)
    sessions.add_session(db, f"ticket {token}", actor, _TICKET_LASTS)
    return token


def start_session(db: Connection, actor: str) -> str:
    key = secrets.token_urlsafe(32)
    sessions.add_session(db, f"session {key}", actor, SESSION_LASTS)
    return key


def session_with(db: Connection, key: str) -> Session | None:
    return sessions.find_session(db, f"session {key}")


def sign_in(course: Course, token: str) -> str | None:
    """The key of a new session, if the token is good."""
    with course.store.reading() as db:
        lasting = hmac.compare_digest(token.encode(errors="replace"), sign_in_token(db).encode())
        held = sessions.find_session(db, f"ticket {token}")
    if not lasting and not held:
        return None
    with course.store.writing() as db:
        if held:
            return start_session(db, held.actor) if sessions.end_session(db, held.key) else None
        return start_session(db, "instructor") if token == sign_in_token(db) else None


def renew_sign_in(course: Course) -> str:
    """Revokes the sign-in token and ends every session. Returns the new token."""
    with course.store.writing() as db:
        roll.set_setting(db, _NUMBER, str(int(roll.setting(db, _NUMBER) or 1) + 1))
        sessions.end_all_sessions(db)
        roll.log(db, course.actor, "renew sign-in link")
        return sign_in_token(db)
