"""How things stand with each LMS, for the instructor's page and the command line."""

from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import Connection

from grader.lti.outbox import UNKNOWN, is_released, outdated
from grader.store import issued, lti, lti_scores, roll
from grader.store.lti import Context, Platform


@dataclass(frozen=True)
class ColumnStatus:
    """One assignment's scores in one course of an LMS. While they are `held`, those that wait are not sent."""

    assignment: str
    lms_course: str
    sent: int
    waiting: int
    failed: int
    held: bool


@dataclass(frozen=True)
class Failure:
    assignment: str
    context: str
    student: str
    name: str
    cause: str
    tries: int
    next_try: datetime


@dataclass(frozen=True)
class Status:
    """`members` counts the students who have launched from each of the `contexts`."""

    platforms: list[Platform]
    contexts: list[Context]
    members: dict[str, int]
    columns: list[ColumnStatus]
    failures: list[Failure]


def status(db: Connection) -> Status:
    now, contexts, columns = datetime.now(UTC), lti.contexts(db), []
    for assignment, context in lti_scores.line_items(db):
        terms = issued.get_assignment(db, assignment)
        cells = [cell for cell in lti_scores.cells_of(db, assignment) if cell.context == context]
        behind = set(outdated(db, terms, cells))
        sent = sum(cell.sent not in (None, "", UNKNOWN) and cell not in behind for cell in cells)
        failed, held = sum(bool(cell.failure) for cell in behind), not is_released(db, terms, now)
        columns.append(ColumnStatus(assignment, contexts[context].title, sent, len(behind) - failed, failed, held))
    names = {student.id: student.name for student in roll.all_students(db)}
    failures = [
        Failure(
            cell.assignment,
            cell.context,
            cell.student,
            names[cell.student],
            cell.failure or "",
            cell.tries or 0,
            cell.due or now,
        )
        for cell in lti_scores.failed_cells(db)
    ]
    members = dict.fromkeys(contexts, 0) | lti.member_counts(db)
    return Status(list(lti.platforms(db).values()), list(contexts.values()), members, columns, failures)
