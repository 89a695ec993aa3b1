"""One student's work on one sheet, and as much of it as they may be shown."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.bank.policy import Policy
from grader.course.course import Course
from grader.course.gradebook import StudentResult, results_of
from grader.course.recording import counts_from, marked_history, record
from grader.course.timetable import has_opened, solutions_open, takes_answers
from grader.marking.mark import Attempt, Mark
from grader.marking.marker import read_attempt
from grader.marking.result import PartResult
from grader.reading.answer import UnreadableAnswer, is_blank
from grader.store import drafts, issued, marked
from grader.store.drafts import Draft
from grader.store.issued import Holder
from grader.store.marked import Place, Received
from grader.variants.sheet import Sheet
from grader.variants.variant import Variant

# The sources of attempts made on the web. Only the first kind counts against the limit.
WEB, WEB_REPEAT = "web", "web, repeated"
# Where the instructor sets no limit, this stops a script from trying every number.
MAX_ATTEMPTS = 100


class NoSheet(Exception):
    """The student holds no sheet of this assignment."""


class NotOpen(Exception):
    def __init__(self, terms: Assignment) -> None:
        super().__init__(terms.id)
        self.terms = terms


@dataclass(frozen=True)
class ReadingNote:
    """How some text will be read, or why it cannot be. It never depends on the key."""

    note: str = ""
    readable: bool = True


@dataclass(frozen=True)
class Box:
    """A part as its student sees it. `typed` is the draft if there is one, and else the answer last `handed_in`.

    `result` is None while there is no verdict or it is withheld. `left` is None where attempts are not short.
    """

    typed: str
    reading: ReadingNote
    handed_in: str
    result: PartResult | None
    left: int | None
    takes_answers: bool


def reading_of(variant: Variant, part: int, policy: Policy, typed: str) -> ReadingNote:
    if is_blank(typed):
        return ReadingNote()
    try:
        return ReadingNote(read_attempt(variant, Attempt(part, typed, decimal=variant.decimal), policy)[0][1])
    except UnreadableAnswer as error:
        return ReadingNote(str(error), readable=False)


class Desk:
    """Reads from the store only what it is asked for, so it lasts no longer than the transaction."""

    def __init__(self, db: Connection, terms: Assignment, holder: Holder, now: datetime, pictures: bool = False):
        self.db, self.terms, self.holder, self.now, self._pictures = db, terms, holder, now, pictures
        self.student = holder.student.id
        self._latest_marks: dict[tuple[int, int], Mark] = {}

    @cached_property
    def sheet(self) -> Sheet:
        return next(issued.packed_sheets(self.db, self.terms.id, [self.holder.student], self._pictures)).unpack()

    @cached_property
    def attempts(self) -> dict[Place, list[Received]]:
        return marked.attempts_of(self.db, self.terms.id, [self.student])

    @cached_property
    def drafts(self) -> dict[str, Draft]:
        return drafts.drafts_of(self.db, self.terms.id, self.student)

    @cached_property
    def result(self) -> StudentResult:
        return results_of(self.db, self.terms, [self.holder])[0]

    @cached_property
    def solutions_open(self) -> bool:
        return solutions_open(self.db, self.terms, self.now)

    @property
    def shows_verdicts(self) -> bool:
        return self.terms.mode != "exam" or self.solutions_open

    def received(self, problem: int) -> list[Received]:
        """In the order that they count."""
        return sorted(self.attempts.get((self.student, problem), ()), key=counts_from)

    def hand_in(self, problem: int, new: list[Received]) -> None:
        """The desk must hold the sheet's lock."""
        place = (self.student, problem)
        marks = record(self.db, self.terms, [(self.holder, self.sheet)], self.attempts, {place: new})[place]
        self.attempts.setdefault(place, []).extend(new)
        self._latest_marks |= {(problem, each.attempt.part): mark for each, mark in zip(new, marks, strict=True)}
        vars(self).pop("result", None)

    def at_part(self, part: str) -> list[Received]:
        problem, index = self.terms.parts[part]
        return [each for each in self.received(problem) if each.attempt.part == index]

    def history(self, problem: int) -> list[tuple[Received, Mark]]:
        received = self.received(problem)
        return list(
            zip(received, marked_history(self.terms, self.holder, self.sheet, problem, received)[0], strict=True)
        )

    def is_open(self, part: str) -> bool:
        return takes_answers(self.terms, self.holder, self.terms.policy(part), self.now)

    def is_settled(self, part: str) -> bool:
        """In an exam a right answer can still be changed, or the refusal would give the verdict away."""
        if self.terms.mode == "exam" or not self.at_part(part):
            return False
        return self.result.parts[part].mark.verdict == "correct"

    def attempts_left(self, part: str) -> int:
        problem, index = self.terms.parts[part]
        limit = self.terms.policy(part).attempts or MAX_ATTEMPTS
        if self.terms.mode != "exam" and (options := self.sheet.variants[problem].scheme.wanted(index).options):
            # Or the last option would be right by elimination.
            limit = min(limit, max(1, len(options) - 1))
        return max(0, limit - sum(each.source == WEB for each in self.at_part(part)))

    def reading(self, part: str, typed: str) -> ReadingNote:
        problem, index = self.terms.parts[part]
        return reading_of(self.sheet.variants[problem], index, self.terms.policy(part), typed)

    def box(self, part: str) -> Box:
        made, left = self.at_part(part), self.attempts_left(part)
        handed_in, settled = made[-1].attempt.typed if made else "", self.is_settled(part)
        typed = self.drafts[part].typed if part in self.drafts and not settled else handed_in
        result = self._shown(part, made) if self.shows_verdicts else None
        is_open = self.is_open(part) and not settled
        return Box(
            typed,
            ReadingNote() if result and typed == handed_in else self.reading(part, typed),
            handed_in,
            result,
            left if is_open and (self.terms.policy(part).attempts or left < 10) else None,
            is_open and left > 0,
        )

    def _shown(self, part: str, made: list[Received]) -> PartResult | None:
        """The verdict on the latest attempt, with the score of the best."""
        result = self.result.parts[part]
        if not made or not made[-1].attempt.checked or result.mark.verdict == "correct":
            return result if made or result.adjustment else None
        problem, index = self.terms.parts[part]
        if (problem, index) not in self._latest_marks:
            self._latest_marks |= {(problem, each.attempt.part): mark for each, mark in self.history(problem)}
        latest = self._latest_marks[problem, index]
        better = f"Your earlier answer, {result.mark.typed}, counts." if result.mark.score(1) > latest.score(1) else ""
        return result._replace(mark=latest, adjustment=result.adjustment or better)


def open_desk(
    course: Course,
    db: Connection,
    assignment: str,
    student: str,
    now: datetime,
    lock: bool = False,
    pictures: bool = False,
) -> Desk:
    """For the student themselves. The terms are read after the lock, so a change to them is never missed."""
    holder = issued.holders(db, assignment, student, lock).get(student)
    if holder is None:
        raise NoSheet
    terms = course.assignment(db, assignment)
    if not has_opened(terms, now):
        raise NotOpen(terms)
    return Desk(db, terms, holder, now, pictures)


def desks_of(course: Course, db: Connection, student: str, now: datetime) -> list[Desk]:
    """One for each sheet that the student holds, open or not."""
    held = ((terms, issued.holders(db, terms.id, student)) for terms in issued.all_assignments(db))
    return [Desk(db, course.localised(terms), holders[student], now) for terms, holders in held if holders]
