"""Keeps the LMS's gradebook in step with the course's.

Nothing that changes a score knows of the LMS. The store records what each cell there holds, and a cell that differs
from the score as it stands is queued. So no route can forget to queue, and a check of an answer pays nothing.
"""

import json
from collections.abc import Callable, Collection
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from time import monotonic

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.course.gradebook import results_of
from grader.course.timetable import has_opened, solutions_open
from grader.lti.calls import LmsError, Outage, origin
from grader.lti.grades import Grades, Score
from grader.lti.keys import tool_key
from grader.store import issued, lti, lti_scores
from grader.store.database import Database
from grader.store.lti import Platform
from grader.store.lti_scores import Cell
from grader.workers import chunks

# What a cell holds while a request is under way, and after one that may or may not have arrived.
UNKNOWN = "?"
# Longer than all the calls for one score can take. After it, a score whose sender was killed is sent by another.
_LEASE = timedelta(minutes=3)
_SECOND = timedelta(seconds=1)
_FIRST_WAIT, _OUTAGE_WAIT, _REFUSAL_WAIT = 5, 900, 6 * 3600
# PostgreSQL can commit rows out of the order of their ids, so now and then every score is compared.
_SWEEP_SECONDS = 300
_CHUNK = 200


def is_released(db: Connection, terms: Assignment, now: datetime) -> bool:
    """The LMS shows a student their score, so it learns none before the student's own page would show it."""
    return has_opened(terms, now) and (terms.mode != "exam" or solutions_open(db, terms, now))


def _scores(db: Connection, terms: Assignment, students: Collection[str], lock: bool = False) -> dict[str, Score]:
    one = next(iter(students)) if len(students) == 1 else None
    holders = [each for name, each in issued.holders(db, terms.id, one, lock).items() if name in students]
    return {
        result.student.id: (result.score, result.max_score)
        for chunk in chunks(holders, _CHUNK)
        for result in results_of(db, terms, chunk)
        if result.score is not None and result.max_score > 0
    }


def _text(score: Score) -> str:
    return json.dumps(score) if score else ""


def outdated(db: Connection, terms: Assignment, cells: Collection[Cell]) -> list[Cell]:
    scores = _scores(db, terms, {cell.student for cell in cells}) if cells else {}
    return [cell for cell in cells if _text(scores.get(cell.student)) != (cell.sent or "")]


def retry(store: Database) -> int:
    """Makes every failed score due at once, and says how many there are."""
    with store.writing() as db:
        lti_scores.hasten(db, datetime.now(UTC))
        return len(lti_scores.failed_cells(db))


class Courier:
    """Any number can work on one store. What one remembers only saves it work."""

    def __init__(self, store: Database) -> None:
        self._store = store
        self._seen: tuple[int, ...] = ()
        self._released: set[str] = set()
        self._swept = monotonic()
        self._grades: dict[Platform, Grades] = {}

    def round(self, pause: Callable[[], None] = lambda: None) -> int:
        """Queues what has changed and sends what is due. `pause` is called between scores. Returns how many arrived."""
        self._queue()
        with self._store.reading() as db:
            due = lti_scores.due_cells(db, datetime.now(UTC))
            platforms = lti.platforms(db) if due else {}
        outages: dict[tuple[str, str], Outage] = {}
        arrived = 0
        for cell in due:
            pause()
            if claim := self._claim(cell):
                place = cell.platform, origin(cell.url)
                failure = outages.get(place) or self._send(platforms[cell.platform], *claim)
                if isinstance(failure, Outage):
                    outages[place] = failure
                self._settle(*claim, failure)
                arrived += failure is None
        return arrived

    def _queue(self) -> None:
        now, sweep = datetime.now(UTC), not self._seen or monotonic() - self._swept > _SWEEP_SECONDS
        with self._store.reading() as db:
            names = {assignment for assignment, _ in lti_scores.line_items(db)}
            released = [t for name in names if is_released(db, t := issued.get_assignment(db, name), now)]
            seen = lti_scores.newest(db)
            touched = lti_scores.touched_since(db, self._seen) if released and not sweep else set()
            stale = [
                cell for terms in released for cell in outdated(db, terms, self._doubtful(db, terms, touched, sweep))
            ]
        for chunk in chunks((cell for cell in stale if cell.due is None), _CHUNK):
            with self._store.writing() as db:
                lti.take_turn(db)
                for cell in chunk:
                    lti_scores.queue(db, cell, now)
        self._seen, self._released = seen, {terms.id for terms in released}
        if sweep:
            self._swept = monotonic()

    def _doubtful(self, db: Connection, terms: Assignment, touched: set[tuple[str, str]], sweep: bool) -> list[Cell]:
        """The cells whose score can have moved, or been released, since the last round."""
        students = {student for assignment, student in touched if assignment in ("", terms.id)}
        if sweep or terms.id not in self._released or "" in students or len(students) > _CHUNK:
            return lti_scores.cells_of(db, terms.id)
        return lti_scores.cells_of(db, terms.id, students) if students else []

    def _standing(self, db: Connection, cell: Cell) -> tuple[Score, bool]:
        """The score, and whether it may go. Under the sheet's lock, so that no change slips by as a cell settles."""
        terms = issued.find_assignment(db, cell.assignment)
        if terms is None:
            return None, False
        score = _scores(db, terms, [cell.student], lock=True).get(cell.student)
        return score, is_released(db, terms, datetime.now(UTC))

    def _claim(self, cell: Cell) -> tuple[Cell, Score] | None:
        """The score is read only now, so an old one can never overtake a newer."""
        with self._store.writing() as db:
            score, released = self._standing(db, cell)
            if not released or _text(score) == cell.sent:
                lti_scores.update_cell(db, cell, due=None, tries=0, failure="")
                return None
            now = datetime.now(UTC)
            # Moodle compares whole seconds, and refuses a score that is not later than the last.
            stamp = max(now, cell.stamp + _SECOND) if cell.stamp else now
            won = lti_scores.update_cell(db, cell, due=now + _LEASE, stamp=stamp, sent=UNKNOWN, failure="")
        return (replace(cell, due=now + _LEASE, stamp=stamp), score) if won else None

    def _send(self, platform: Platform, cell: Cell, score: Score) -> LmsError | None:
        if platform not in self._grades:
            self._grades[platform] = Grades(platform, tool_key(self._store))
        assert cell.stamp is not None
        try:
            self._grades[platform].send(cell.url, cell.sub, score, cell.stamp)
        except LmsError as error:
            return error
        return None

    def _settle(self, cell: Cell, score: Score, failure: LmsError | None) -> None:
        now, tries = datetime.now(UTC), cell.tries or 0
        with self._store.writing() as db:
            if failure:
                longest = _OUTAGE_WAIT if isinstance(failure, Outage) else _REFUSAL_WAIT
                wait = timedelta(seconds=min(_FIRST_WAIT * 2 ** min(tries, 20), longest))
                lti_scores.update_cell(db, cell, due=now + wait, tries=tries + 1, failure=str(failure))
            else:
                moved = self._standing(db, cell)[0] != score
                lti_scores.update_cell(db, cell, due=now if moved else None, tries=0, sent=_text(score))
