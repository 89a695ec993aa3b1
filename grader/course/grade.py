"""Marks answer files."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.course.course import Course
from grader.course.feedback import write_feedback
from grader.course.recording import record, storable
from grader.marking.mark import Attempt
from grader.store import issued, marked, roll
from grader.store.issued import Holder
from grader.store.marked import LooseEnds, Place, Received
from grader.tables.answers import read_answers
from grader.tables.submission import AnswerFile, Submission
from grader.workers import ALONE, Progress, Workers, chunks, no_progress


@dataclass(frozen=True)
class Graded:
    """How many students the files held answers from, and how many of those answers were new."""

    students: int
    answers: int
    notices: tuple[str, ...]


def grade(
    course: Course,
    assignment: str,
    paths: Sequence[Path],
    columns: Mapping[str, str] | None = None,
    progress: Progress = no_progress,
    pool: Workers = ALONE,
) -> Graded:
    """Stores all of the files' answers or none, then writes their students' feedback pages."""
    with course.turn():
        with course.store.reading() as db:
            terms, holders = course.assignment(db, assignment), issued.holders(db, assignment)
        files = {
            storable(course.name_of(path)): read_answers(
                path,
                [holder.student for holder in holders.values()],
                list(terms.parts),
                decimal=terms.decimal,
                zone=course.zone,
                deadline=lambda student: holders[student].deadline(terms),
                columns=columns,
            )
            for path in paths
        }
        students = list(dict.fromkeys(each.student for file in files.values() for each in file.submissions))
        answers = _store(course, assignment, files, lambda done, total: progress(done, 2 * total))
        write_feedback(course, assignment, students, pool, lambda done, total: progress(total + done, 2 * total))
    return Graded(len(students), answers, tuple(notice for file in files.values() for notice in file.notices))


def _batch(submission: Submission) -> str:
    # The line and the parts count too: an extension or a mapped column can bring out more of the same file.
    return f"{submission.digest[:32]}:{submission.line}:{len(submission.answers)}"


def _store(course: Course, assignment: str, files: Mapping[str, AnswerFile], progress: Progress) -> int:
    with course.store.writing() as db:
        holders = issued.holders(db, assignment, lock=True)
        terms, seen = course.assignment(db, assignment), marked.batches_of(db, assignment)
        fresh: dict[str, list[Submission]] = defaultdict(list)
        for submission in (each for file in files.values() for each in file.submissions):
            if (submission.student, _batch(submission)) not in seen:
                seen.add((submission.student, _batch(submission)))
                fresh[submission.student].append(submission)
        answers = done = 0
        for chunk in chunks(fresh, 100):
            answers += _record(db, terms, [holders[student] for student in chunk], fresh)
            progress(done := done + len(chunk), len(fresh))
        marked.add_batches(db, assignment, ((each.student, _batch(each)) for own in fresh.values() for each in own))
        _save_loose_ends(db, assignment, files, set(fresh))
        if fresh:
            detail = f"{answers} new answers from {len(fresh)} students in {', '.join(files)}"
            roll.log(db, course.actor, "grade", assignment, detail=detail)
    return answers


def _record(db: Connection, terms: Assignment, holders: list[Holder], fresh: Mapping[str, list[Submission]]) -> int:
    students, parts, now = [holder.student for holder in holders], terms.parts, datetime.now(UTC)
    earlier = marked.attempts_of(db, terms.id, [student.id for student in students])
    new: dict[Place, list[Received]] = defaultdict(list)
    for submission in (each for student in students for each in fresh[student.id]):
        batch, source = _batch(submission), storable(f"{Path(submission.file).name}, line {submission.line}")
        for part, typed in submission.answers.items():
            problem, index = parts[part]
            doubt = submission.doubtful.get(part, "")
            attempt = Attempt(index, storable(typed), batch, submission.at, False, submission.decimal, doubt)
            place = (submission.student, problem)
            same_part = [e.attempt for e in (*earlier.get(place, ()), *new[place]) if e.attempt.part == index]
            # A file saved again with one cell mended adds that cell alone.
            if not same_part or replace(same_part[-1], batch=batch) != attempt:
                new[place].append(Received(attempt, now, source))
    sheets = (packed.unpack() for packed in issued.packed_sheets(db, terms.id, students))
    record(db, terms, zip(holders, sheets, strict=True), earlier, new)
    return sum(map(len, new.values()))


def _save_loose_ends(db: Connection, assignment: str, files: Mapping[str, AnswerFile], answered: set[str]) -> None:
    """A file's loose ends replace those of its earlier version. Newer answers settle a doubt about older ones."""
    for name, ends in marked.loose_ends_of(db, assignment).items():
        if name not in files:
            review = tuple(item for item in ends.review if not answered.issuperset(item.students))
            marked.set_loose_ends(db, assignment, name, replace(ends, review=review))
    for name, file in files.items():
        marked.set_loose_ends(db, assignment, name, LooseEnds(file.unmatched, file.review))
