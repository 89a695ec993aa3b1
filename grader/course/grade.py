"""Marks answer files."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.course.course import Course
from grader.course.feedback import FeedbackPages, feedback_pages
from grader.course.gradebook import Gradebook
from grader.course.recording import AGAIN, counts_from, record, storable
from grader.course.review import reviewed_gradebook
from grader.marking.mark import Attempt
from grader.reading.settling import Asked
from grader.store import issued, marked, roll
from grader.store.issued import Holder
from grader.store.marked import LooseEnds, Place, Received
from grader.tables.answers import read_answers
from grader.tables.submission import AnswerFile, Submission, Unmatched
from grader.units.table import WATER_WEIGHT
from grader.workers import ALONE, Progress, Workers, chunks, no_progress

_ByPlace = dict[Place, list[Received]]


@dataclass(frozen=True)
class Graded:
    """How many students the files held answers from, and how many of those answers were new. `book` is reviewed."""

    students: int
    answers: int
    notices: tuple[str, ...]
    unmatched: tuple[Unmatched, ...]
    book: Gradebook


def grade(
    course: Course,
    assignment: str,
    paths: Sequence[Path],
    columns: Mapping[str, str] | None = None,
    progress: Progress = no_progress,
    pool: Workers = ALONE,
    again: bool = False,
) -> Graded:
    """Stores all of the files' answers or none, then writes their students' feedback pages.

    With `again`, answers that have given way to others since they were read count once more.
    """
    with course.turn():
        with course.store.reading() as db:
            terms, holders = course.assignment(db, assignment), issued.holders(db, assignment)
            asked = _asked(db, terms, list(holders.values())[:1])
        with feedback_pages(course, terms, holders.values(), pool) as pages:
            pages.rehearse()
            files = dict(_read(course, terms, holders, path, columns, asked) for path in paths)
            students = list(dict.fromkeys(each.student for file in files.values() for each in file.submissions))
            answers, replaced = _store(course, assignment, files, again, pages, lambda done, n: progress(done, 2 * n))
            # While the workers print.
            book = reviewed_gradebook(course, assignment)
            pages.finish(students, lambda done, n: progress(n + done, 2 * n))
    notices = [notice for file in files.values() for notice in file.notices]
    if replaced:
        notices.append(
            f"{replaced} of these answers gave way to others that came later. To make them count, grade with --again."
        )
    unmatched = tuple(row for file in files.values() for row in file.unmatched)
    return Graded(len(students), answers, tuple(notices), unmatched, book)


def _asked(db: Connection, terms: Assignment, holders: Sequence[Holder]) -> dict[str, Asked]:
    """What each part asks for, which is the same on every sheet. Any ρg tells whether a unit fits."""
    return {
        part: Asked(wanted.unit, wanted.kind, weight=WATER_WEIGHT)
        for sheet in (each.unpack() for each in issued.packed_sheets(db, terms.id, [h.student for h in holders]))
        for part, (problem, index) in terms.parts.items()
        if not (wanted := sheet.variants[problem].scheme.wanted(index)).options
    }


def _read(
    course: Course,
    terms: Assignment,
    holders: Mapping[str, Holder],
    path: Path,
    columns: Mapping[str, str] | None,
    asked: Mapping[str, Asked],
) -> tuple[str, AnswerFile]:
    """The file under its name. Loose ends are stored, so their paths must outlast a move of the course's folder."""
    file = read_answers(
        path,
        [holder.student for holder in holders.values()],
        list(terms.parts),
        decimal=terms.decimal,
        zone=course.zone,
        deadline=lambda student: holders[student].deadline(terms),
        columns=columns,
        asked=asked,
        penalised={part for part in terms.parts if terms.policy(part).late_penalty},
    )
    name = storable(course.name_of(path))
    unmatched = (replace(row, file=storable(course.name_of(Path(row.file)))) for row in file.unmatched)
    review = (replace(item, detail=item.detail.replace(str(path), name)) for item in file.review)
    return name, replace(file, unmatched=tuple(unmatched), review=tuple(review) if path.is_absolute() else file.review)


def _batch(submission: Submission) -> str:
    # The line and the parts count too: an extension or a mapped column can bring out more of the same file.
    return f"{submission.digest[:32]}:{submission.line}:{len(submission.answers)}"


def _store(
    course: Course,
    assignment: str,
    files: Mapping[str, AnswerFile],
    again: bool,
    pages: FeedbackPages,
    progress: Progress,
) -> tuple[int, int]:
    """How many answers were stored, and how many of the files' answers have given way to others."""
    with course.store.writing() as db:
        holders = issued.holders(db, assignment, lock=True)
        terms, seen = course.assignment(db, assignment), marked.batches_of(db, assignment)
        handed_in: dict[str, list[Submission]] = defaultdict(list)
        fresh: dict[str, list[Submission]] = defaultdict(list)
        for submission in (each for file in files.values() for each in file.submissions):
            handed_in[submission.student].append(submission)
            if (submission.student, _batch(submission)) not in seen:
                seen.add((submission.student, _batch(submission)))
                fresh[submission.student].append(submission)
        answers = replaced = done = 0
        answered = set(fresh)
        for chunk in chunks(handed_in, 32):
            earlier, now = marked.attempts_of(db, assignment, chunk), datetime.now(UTC)
            new = _new(_received(terms, chunk, fresh, now), earlier)
            outdone = _outdone(_received(terms, chunk, handed_in, now, AGAIN), earlier, new) if earlier else {}
            if again:
                new |= {place: [*new.get(place, ()), *own] for place, own in outdone.items()}
            else:
                replaced += sum(len({each.attempt.part for each in own}) for own in outdone.values())
            changed = [holders[student] for student in dict.fromkeys(student for student, _ in new)]
            packed = issued.packed_sheets(db, assignment, [holder.student for holder in changed])
            record(db, terms, zip(changed, (each.unpack() for each in packed), strict=True), earlier, new)
            pages.begin(db, changed)
            answers += sum(map(len, new.values()))
            answered.update(student for student, _ in new)
            progress(done := done + len(chunk), len(handed_in))
        marked.add_batches(db, assignment, ((each.student, _batch(each)) for own in fresh.values() for each in own))
        _save_loose_ends(db, assignment, files, answered)
        if answered:
            detail = f"{answers} new answers from {len(answered)} students in {', '.join(files)}"
            roll.log(db, course.actor, "grade again" if again else "grade", assignment, detail=detail)
    return answers, replaced


def _received(
    terms: Assignment,
    students: Sequence[str],
    submissions: Mapping[str, list[Submission]],
    now: datetime,
    tag: str = "",
) -> _ByPlace:
    found: _ByPlace = defaultdict(list)
    for submission in (each for student in students for each in submissions.get(student, ())):
        batch, source = tag + _batch(submission), storable(f"{Path(submission.file).name}, line {submission.line}")
        for part, typed in submission.answers.items():
            problem, index = terms.parts[part]
            doubt = submission.doubtful.get(part, "")
            attempt = Attempt(index, storable(typed), batch, submission.at, False, submission.decimal, doubt)
            found[submission.student, problem].append(Received(attempt, now, source))
    return found


def _new(offered: _ByPlace, earlier: _ByPlace) -> _ByPlace:
    """A file saved again with one cell mended adds that cell alone."""
    new: _ByPlace = {}
    for place, received in offered.items():
        for each in received:
            attempt, before = each.attempt, (other.attempt for other in (*earlier.get(place, ()), *new.get(place, ())))
            rivals = [other for other in before if other.part == attempt.part and attempt.at in (None, other.at)]
            if not rivals or replace(rivals[-1], batch=attempt.batch) != attempt:
                new.setdefault(place, []).append(each)
    return new


def _outdone(offered: _ByPlace, earlier: _ByPlace, new: _ByPlace) -> _ByPlace:
    """The files' answers to the parts whose latest attempt is none of them."""
    outdone: _ByPlace = {}
    for place, received in offered.items():
        history = sorted((*earlier.get(place, ()), *new.get(place, ())), key=counts_from)
        latest = {each.attempt.part: each.attempt.typed for each in history}
        standing = {each.attempt.part for each in received if latest.get(each.attempt.part) == each.attempt.typed}
        if own := [each for each in received if each.attempt.part not in standing]:
            outdone[place] = own
    return outdone


def _save_loose_ends(db: Connection, assignment: str, files: Mapping[str, AnswerFile], answered: set[str]) -> None:
    """A file's loose ends replace those of its earlier version. Newer answers settle a doubt about older ones."""
    for name, ends in marked.loose_ends_of(db, assignment).items():
        if name not in files:
            review = tuple(item for item in ends.review if not answered.issuperset(item.students))
            marked.set_loose_ends(db, assignment, name, replace(ends, review=review))
    for name, file in files.items():
        marked.set_loose_ends(db, assignment, name, LooseEnds(file.unmatched, file.review))
