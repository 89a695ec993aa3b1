"""Writes each student's feedback page."""

import secrets
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.course.course import Course
from grader.course.gradebook import results_of
from grader.course.jobs import CHUNK, Edition, Feedback, print_feedback, printer, rehearse_feedback
from grader.course.output import clear_partial, put_in_place
from grader.render.file_names import file_stems
from grader.store import issued
from grader.store.issued import Holder
from grader.workers import ALONE, Progress, Workers, chunks, no_progress


class FeedbackPages:
    """There is no page for a student who has handed in nothing.

    The caller has the course's turn, so an older page is never written over a newer.
    """

    def __init__(self, course: Course, terms: Assignment, holders: Iterable[Holder], pool: Workers) -> None:
        self._course, self._terms, self._pool = course, terms, pool
        self._edition = Edition.of(terms, course.title, course.folder)
        self.folder = course.out(terms.id) / "feedback"
        self._students = [holder.student for holder in holders]
        self._stems = file_stems(self._students)
        self._begun: set[str] = set()
        self._waiting: list[Callable[[], list[tuple[Path, Path]]]] = []
        printer.cache_clear()

    def _job(self, db: Connection, holders: list[Holder]) -> tuple[Edition, list[Feedback]]:
        results = [result for result in results_of(db, self._terms, holders) if result.handed_in]
        sheets = issued.packed_sheets(db, self._terms.id, [each.student for each in results], pictures=True)
        return self._edition, [
            Feedback(
                self.folder / f".{secrets.token_hex(6)}.partial",
                self.folder / f"{self._stems[result.student.id]}.html",
                sheet,
                result.parts,
                result.score,
                result.max_score,
                "You are excused from this assignment." if result.holder.excused else "",
            )
            for sheet, result in zip(sheets, results, strict=True)
        ]

    def rehearse(self) -> None:
        """A worker's first page is slow, so it prints one for nothing while the answers are read."""
        if self._pool.has_room():
            with self._course.store.reading() as db:
                for sheet in issued.packed_sheets(db, self._terms.id, self._students[:1], pictures=True):
                    self._pool.start(rehearse_feedback, (self._edition, sheet))

    def begin(self, db: Connection, holders: list[Holder]) -> None:
        """Gives an idle worker pages whose marks are not committed yet. They stay aside until `finish`."""
        if self._pool.has_room():
            self._waiting.append(self._pool.start(print_feedback, self._job(db, holders)))
            self._begun.update(holder.student.id for holder in holders)

    def finish(self, students: Collection[str] | None, progress: Progress = no_progress) -> None:
        """Puts in place the pages of the students named, or with None of all."""
        with self._course.store.reading() as db:
            holders = issued.holders(db, self._terms.id)
            names = [name for name in (holders if students is None else students) if name in self._stems]
            rest = chunks((holders[name] for name in names if name not in self._begun), CHUNK)
            printed = self._pool.map(print_feedback, (self._job(db, chunk) for chunk in rest))
            done = 0
            for pages in chain(printed, (result() for result in self._waiting)):
                for aside, path in pages:
                    put_in_place(aside, path)
                progress(done := done + len(pages), len(names))


@contextmanager
def feedback_pages(
    course: Course, terms: Assignment, holders: Iterable[Holder], pool: Workers
) -> Iterator[FeedbackPages]:
    pages = FeedbackPages(course, terms, holders, pool)
    try:
        yield pages
    finally:
        with suppress(OSError):
            clear_partial(pages.folder)
            # Only if it is empty, as after a command that stored nothing.
            pages.folder.rmdir()


def refresh_feedback(course: Course, assignment: str, students: Collection[str] | None, pool: Workers = ALONE) -> None:
    """Keeps the pages true after a score has moved. A course that is run on the web alone has none."""
    if (course.out(assignment) / "feedback").is_dir():
        with course.turn():
            with course.store.reading() as db:
                terms, holders = course.assignment(db, assignment), issued.holders(db, assignment)
            with feedback_pages(course, terms, holders.values(), pool) as pages:
                pages.finish(students)
