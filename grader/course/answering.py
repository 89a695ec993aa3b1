"""The rules of an attempt on the web."""

import math
import secrets
from collections.abc import Collection, Mapping
from datetime import datetime, timedelta
from itertools import groupby
from typing import Literal

from grader.course.course import Course
from grader.course.desk import MAX_ATTEMPTS, WEB, WEB_REPEAT, Desk, open_desk
from grader.course.recording import storable
from grader.marking.mark import Attempt
from grader.marking.marker import read_attempt
from grader.marking.routes import sources
from grader.models.formula import Value
from grader.reading.answer import UnreadableAnswer, is_blank
from grader.store import drafts, issued, roll
from grader.store.drafts import Draft
from grader.store.marked import Received

Outcome = Literal["recorded", "repeated", "draft", "blank", "unreadable", "settled", "spent", "closed"]
# Longer than any answer that can be read, so that text cut to this length is refused and never misread.
MAX_TYPED = 1000
_Values = tuple[Value, ...]


def _same(one: Value, other: Value) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return one == other
    return math.isclose(one, other, rel_tol=1e-9)


def _nothing_new(new: _Values, old: _Values) -> bool:
    """Whether an answer is the old one, with no way of reading it that the old one lacked."""
    if not new or not old:
        return new == old
    return _same(new[0], old[0]) and all(any(_same(value, each) for each in old) for value in new)


class _Problem:
    """Decides, part by part, which of the answers sent together for one problem become attempts."""

    def __init__(self, desk: Desk, problem: int) -> None:
        self._desk, self._variant = desk, desk.sheet.variants[problem]
        self._policies, self._earlier = desk.terms.policies[problem], desk.received(problem)
        self._latest = {each.attempt.part: each.attempt for each in self._earlier}
        self._read: dict[Attempt, _Values] = {}
        self._batch = f"web {secrets.token_hex(8)}"
        # Requests can be served out of turn, and servers' clocks differ; attempts must stay in the order marked.
        times = (each.received + timedelta(microseconds=1) for each in self._earlier if each.source.startswith(WEB))
        self._at = max([desk.now, *times])
        self.ranks = self._variant.scheme.ranks
        self.new: list[Received] = []

    def _values(self, attempt: Attempt | None) -> _Values:
        """Each way of reading the attempt; none if it is unreadable."""
        if attempt is None:
            return ()
        if attempt not in self._read:
            try:
                readings = read_attempt(self._variant, attempt, self._policies[attempt.part])
            except UnreadableAnswer:
                readings = ()
            self._read[attempt] = tuple(value for value, _ in readings)
        return self._read[attempt]

    def _sources(self, part: int) -> set[int]:
        """The parts whose answers can change this one's verdict."""
        found, waiting = set[int](), [part]
        while waiting:
            later = waiting.pop()
            direct = {each for each in sources(self._variant.scheme, later) if self.ranks[each] < self.ranks[later]}
            waiting += direct - found
            found |= direct
        return found

    def _checked_before(self, attempt: Attempt) -> list[Attempt]:
        """The attempts with this value, beside these same other answers, whose verdict has been shown."""
        found, then = [], dict[int, Attempt]()
        for _, group in groupby((each.attempt for each in self._earlier), key=lambda each: each.batch):
            batch = {each.part: each for each in group}
            then |= batch
            old = batch.get(attempt.part)
            if (
                old
                and old.checked
                and _nothing_new(self._values(attempt), self._values(old))
                and all(
                    _nothing_new(self._values(self._latest.get(source)), self._values(then.get(source)))
                    for source in self._sources(attempt.part)
                )
            ):
                found.append(old)
        return found

    def take(self, part: str, typed: str) -> Outcome:
        desk = self._desk
        index, exam = desk.terms.parts[part][1], desk.terms.mode == "exam"
        attempt, last = (
            Attempt(index, typed, self._batch, self._at, not exam, desk.terms.decimal),
            self._latest.get(index),
        )
        if is_blank(typed):
            return "blank"
        values = self._values(attempt)
        is_last = bool(values) and _nothing_new(values, self._values(last))
        if last and desk.is_settled(part):
            return "repeated" if is_last else "settled"
        before = self._checked_before(attempt) if values and not exam else []
        # Before the deadline is asked, so that an answer sent again after a dropped connection is never "too late".
        if (exam and is_last) or last in before:
            return "repeated"
        if not desk.is_open(part):
            return "closed"
        if not values:
            return "unreadable"
        # Going back to an earlier answer is free, but is stored: later parts follow from the latest one.
        free = bool(before) and sum(each.source == WEB_REPEAT for each in desk.at_part(part)) < MAX_ATTEMPTS
        if not free and not desk.attempts_left(part):
            return "spent"
        self._latest[index] = attempt
        self.new.append(Received(attempt, self._at, WEB_REPEAT if free else WEB))
        return "repeated" if free else "recorded"


def answer(desk: Desk, typed: Mapping[str, str], check: Collection[str]) -> dict[str, Outcome]:
    """Hands in the parts to `check`, and keeps all other text as drafts. The desk must hold the sheet's lock."""
    terms = desk.terms
    texts = {part: storable(typed[part]).strip()[:MAX_TYPED] for part in terms.parts if part in typed}
    outcomes: dict[str, Outcome] = dict.fromkeys(texts, "draft")
    ids = {place: part for part, place in terms.parts.items()}
    for row in {terms.parts[part][0] for part in texts if part in check}:
        problem = _Problem(desk, row)
        for index in sorted(range(len(problem.ranks)), key=problem.ranks.__getitem__):
            if (part := ids[row, index]) in texts and part in check:
                outcomes[part] = problem.take(part, texts[part])
        if problem.new:
            desk.hand_in(row, problem.new)
    _keep_drafts(desk, texts, outcomes)
    return outcomes


def _keep_drafts(desk: Desk, texts: Mapping[str, str], outcomes: Mapping[str, Outcome]) -> None:
    changed: dict[str, Draft | None] = {}
    for part, text in texts.items():
        made = desk.at_part(part)
        if not text or outcomes[part] in ("recorded", "repeated") or (made and made[-1].attempt.typed == text):
            if desk.drafts.pop(part, None):
                changed[part] = None
        elif part not in desk.drafts or desk.drafts[part].typed != text:
            changed[part] = desk.drafts[part] = Draft(text, desk.now)
    drafts.save_drafts(desk.db, desk.terms.id, desk.student, changed)


def see_solutions(course: Course, assignment: str, student: str, now: datetime) -> bool:
    """Whether the student may see them. One who has can earn no more, even if the assignment opens again."""
    with course.store.writing() as db:
        desk = open_desk(course, db, assignment, student, now, lock=True)
        if desk.solutions_open and not desk.holder.saw_solutions:
            issued.update_holder(db, assignment, student, saw_solutions=now)
        return desk.solutions_open


def readmit(course: Course, assignment: str, student: str) -> None:
    """Lets a student who has seen the solutions answer again."""
    with course.store.writing() as db:
        issued.update_holder(db, assignment, student, saw_solutions=None)
        roll.log(db, course.actor, "readmit", assignment, student, "may answer again after seeing the solutions")
