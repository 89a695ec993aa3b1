"""The instructor's decisions. Each is entered in the audit trail, and a regrade leaves it standing."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime

from sqlalchemy import Connection

from grader.bank.assignment import Assignment, Solutions
from grader.course.course import Course
from grader.course.enrolment import find_student
from grader.course.feedback import refresh_feedback
from grader.course.gradebook import StudentResult, results_of
from grader.course.recording import marked_history, storable
from grader.errors import InputError, suggest
from grader.store import issued, marked, roll
from grader.store.issued import Holder
from grader.store.marked import Override


def _part(terms: Assignment, typed: str) -> str:
    part = typed.strip().lower()
    if part not in terms.parts:
        raise InputError(f'{terms.id} has no part "{typed}". {suggest(part, terms.parts)}')
    return part


def _reason(reason: str, needed: bool) -> str:
    if needed and not reason.strip():
        raise InputError("give a reason: it goes into the audit trail, and the student sees it")
    return storable(reason.strip())


@contextmanager
def _sheet(course: Course, assignment: str, student: str) -> Iterator[tuple[Connection, Assignment, Holder]]:
    with course.store.writing() as db:
        issued.get_assignment(db, assignment)
        found = issued.holders(db, assignment, student, lock=True)
        if not found:
            student = find_student(issued.students_of(db, assignment), student).id
            found = issued.holders(db, assignment, student, lock=True)
        yield db, course.assignment(db, assignment), found[student]
    refresh_feedback(course, assignment, [student])


def override(
    course: Course, assignment: str, student: str, part: str, score: float | None, reason: str
) -> StudentResult:
    """Sets one part's score. None returns it to the marker's."""
    reason = _reason(reason, needed=score is not None)
    with _sheet(course, assignment, student) as (db, terms, holder):
        part, student = _part(terms, part), holder.student.id
        points = terms.policy(part).points
        if score is not None and not 0 <= score <= points + 0.005:
            raise InputError(f"part {part} is worth {points:g}, so its score must be from 0 to {points:g}")
        before = results_of(db, terms, [holder])[0].parts[part].score
        decision = None if score is None else Override(min(score / points, 1.0) if points else 0.0, reason)
        marked.set_override(db, assignment, student, part, decision)
        result = results_of(db, terms, [holder])[0]
        detail = f"{part}: {before:g} to {result.parts[part].score:g}. {reason}".strip()
        roll.log(db, course.actor, "undo override" if score is None else "override", assignment, student, detail)
    return result


def void(course: Course, assignment: str, part: str, reason: str, undo: bool = False) -> None:
    """Takes a part out of every student's score and out of the maximum."""
    reason = _reason(reason, needed=not undo)
    with course.store.writing() as db:
        part = _part(issued.get_assignment(db, assignment), part)
        marked.set_voided(db, assignment, part, None if undo else reason)
        roll.log(db, course.actor, "undo void" if undo else "void", assignment, detail=f"{part}. {reason}".strip())
    refresh_feedback(course, assignment, None)


def extend(course: Course, assignment: str, student: str, until: datetime | None, reason: str = "") -> StudentResult:
    """Gives a student a later deadline, or with None takes it away. Their late penalties are worked out again."""
    with _sheet(course, assignment, student) as (db, terms, holder):
        if until is not None:
            until = until if until.tzinfo else until.replace(tzinfo=course.zone)
            if terms.due is None:
                raise InputError(f"{assignment} has no deadline to extend")
            if until <= terms.due:
                raise InputError(f"an extension must end after the deadline, {terms.due:%Y-%m-%d %H:%M %Z}")
        holder, student = replace(holder, extension=until), holder.student.id
        issued.update_holder(db, assignment, student, extension=until)
        sheet = next(issued.packed_sheets(db, assignment, [holder.student])).unpack()
        standing = {
            place: marked_history(terms, holder, sheet, place[1], received)[1]
            for place, received in marked.attempts_of(db, assignment, [student]).items()
        }
        marked.save_marks(db, assignment, standing)
        detail = (f"until {until.isoformat()}. " if until else "") + _reason(reason, needed=False)
        roll.log(db, course.actor, "extend" if until else "undo extend", assignment, student, detail.strip())
        return results_of(db, terms, [holder])[0]


def excuse(course: Course, assignment: str, student: str, reason: str = "", undo: bool = False) -> StudentResult:
    """An excused student has no score, and their answers are kept."""
    with _sheet(course, assignment, student) as (db, terms, holder):
        issued.update_holder(db, assignment, holder.student.id, excused=not undo)
        action = "undo excuse" if undo else "excuse"
        roll.log(db, course.actor, action, assignment, holder.student.id, _reason(reason, needed=False))
        return results_of(db, terms, [replace(holder, excused=not undo)])[0]


def set_solutions(course: Course, assignment: str, when: Solutions) -> None:
    """Says when the web app shows solutions."""
    with course.store.writing() as db:
        issued.holders(db, assignment, lock=True)
        issued.update_assignment(db, replace(issued.get_assignment(db, assignment), solutions=when))
        roll.log(db, course.actor, "solutions", assignment, detail=when)


def withdraw(course: Course, assignment: str) -> None:
    """Forgets an assignment that nobody has answered, so that it can be issued afresh."""
    with course.turn(), course.store.writing() as db:
        issued.get_assignment(db, assignment)
        issued.holders(db, assignment, lock=True)
        if marked.has_attempts(db, assignment):
            raise InputError(f"{assignment} has answers, which would be lost; issue the new version under a new id")
        issued.remove_assignment(db, assignment)
        roll.log(db, course.actor, "withdraw", assignment)
        # Set aside, not deleted: the instructor may have typed answers into the table there.
        if (out := course.out(assignment)).exists():
            out.rename(out.with_name(f"{assignment} withdrawn {datetime.now():%Y-%m-%d %H.%M.%S.%f}"))
