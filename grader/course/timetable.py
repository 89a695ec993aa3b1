"""When the web takes answers and when it shows solutions. The two never overlap."""

import math
from datetime import UTC, datetime, timedelta

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.bank.policy import Policy
from grader.store import issued
from grader.store.issued import Holder

_MAX_LATE_DAYS = 3650


def _closing(deadline: datetime | None, policy: Policy) -> datetime | None:
    """The last moment at which an answer can earn anything. None if there is no such moment."""
    penalty = policy.late_penalty
    if deadline is None or penalty is None or penalty.share >= 1:
        return deadline
    if not penalty.daily or penalty.share * _MAX_LATE_DAYS < 1:
        return None
    # In UTC a day has 24 hours, also on the night that the clocks change.
    return deadline.astimezone(UTC) + timedelta(days=math.ceil(1 / penalty.share - 1e-9) - 1)


def has_opened(terms: Assignment, now: datetime) -> bool:
    return terms.opens is None or terms.opens <= now


def takes_answers(terms: Assignment, holder: Holder, policy: Policy, now: datetime) -> bool:
    if terms.solutions == "open" or holder.saw_solutions or not has_opened(terms, now):
        return False
    closing = _closing(holder.deadline(terms), policy)
    return closing is None or now <= closing


def solutions_time(db: Connection, terms: Assignment) -> datetime | None:
    """When nobody can earn anything more, so that solutions open by themselves. None if they wait to be opened."""
    if terms.solutions != "after-due" or terms.due is None:
        return None
    last = max(terms.due, issued.last_extension(db, terms.id) or terms.due)
    closings = [_closing(last, policy) for row in terms.policies for policy in row]
    return max(filter(None, closings)) if all(closings) else None


def solutions_open(db: Connection, terms: Assignment, now: datetime) -> bool:
    if terms.solutions == "open":
        return has_opened(terms, now)
    if terms.due is None or now <= terms.due:
        return False
    at = solutions_time(db, terms)
    return at is not None and now > at
