"""Scores as they stand: the marks, with the instructor's adjustments on top."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.course.course import Course
from grader.marking.mark import BLANK, Mark
from grader.marking.result import PartResult
from grader.store import issued, marked
from grader.store.issued import Holder
from grader.store.marked import Override, Place
from grader.tables.student import Student
from grader.tables.submission import Review, Unmatched
from grader.workers import chunks


@dataclass(frozen=True)
class StudentResult:
    """`score` is None for a student who is excused or has handed in nothing."""

    holder: Holder
    parts: Mapping[str, PartResult]
    score: float | None
    max_score: float
    handed_in: bool

    @property
    def student(self) -> Student:
        return self.holder.student


@dataclass(frozen=True)
class Gradebook:
    assignment: Assignment
    students: tuple[StudentResult, ...]
    unmatched: tuple[Unmatched, ...]
    review: tuple[Review, ...]


def scored(
    terms: Assignment,
    holder: Holder,
    marks: Mapping[Place, list[Mark]],
    overrides: Mapping[tuple[str, str], Override],
    voided: Mapping[str, str],
) -> StudentResult:
    student, parts, handed_in = holder.student.id, {}, False
    total = possible = 0.0
    for part, (problem, index) in terms.parts.items():
        mark = marks[student, problem][index] if (student, problem) in marks else BLANK
        points, override = terms.policies[problem][index].points, overrides.get((student, part))
        handed_in = handed_in or mark.verdict != "blank" or override is not None
        if part in voided:
            score, points, adjustment = 0.0, 0.0, f"Voided: {voided[part]}"
        elif override:
            score, adjustment = override.share * points, f"Set by the instructor: {override.reason}"
        else:
            score, adjustment = mark.score(points), ""
        parts[part] = PartResult(mark, round(score, 6), round(points, 6), adjustment)
        total, possible = total + score, possible + points
    counted = handed_in and not holder.excused
    return StudentResult(holder, parts, round(total, 6) if counted else None, round(possible, 6), handed_in)


def results_of(db: Connection, terms: Assignment, holders: Iterable[Holder]) -> list[StudentResult]:
    """For a few hundred students at most."""
    holders = list(holders)
    ids = [holder.student.id for holder in holders]
    marks, overrides = marked.marks_of(db, terms.id, ids), marked.overrides_of(db, terms.id, ids)
    voided = marked.voided_parts(db, terms.id)
    return [scored(terms, holder, marks, overrides, voided) for holder in holders]


def gradebook(course: Course, assignment: str) -> Gradebook:
    with course.store.reading() as db:
        terms, holders = course.assignment(db, assignment), issued.holders(db, assignment)
        students = tuple(each for chunk in chunks(holders.values(), 200) for each in results_of(db, terms, chunk))
        ends = marked.loose_ends_of(db, assignment).values()
        review = [item for each in ends for item in each.review]
        if terms.due:
            review += _late(terms, holders, marked.last_attempts(db, assignment))
    return Gradebook(terms, students, tuple(row for each in ends for row in each.unmatched), tuple(review))


def _late(terms: Assignment, holders: Mapping[str, Holder], last: Mapping[str, datetime]) -> list[Review]:
    """Late work in a file is marked in full unless a penalty is set, so the instructor is told of it."""
    if any(policy.late_penalty for row in terms.policies for policy in row):
        return []
    return [
        Review(
            "late",
            (student,),
            f"Student {student} handed in at {when:%Y-%m-%d %H:%M}, after the deadline; no late penalty is set.",
        )
        for student, holder in holders.items()
        if (deadline := holder.deadline(terms))
        and student in last
        and (when := last[student].astimezone(deadline.tzinfo)) > deadline
    ]
