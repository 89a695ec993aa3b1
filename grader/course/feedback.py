"""Writes each student's feedback page."""

from collections.abc import Collection, Iterator

from grader.course.course import Course
from grader.course.gradebook import results_of
from grader.course.jobs import CHUNK, Edition, Feedback, print_feedback, printer
from grader.course.output import clear_partial
from grader.render.file_names import file_stems
from grader.store import issued
from grader.store.issued import Holder
from grader.workers import ALONE, Progress, Workers, chunks, no_progress


def write_feedback(
    course: Course, assignment: str, students: Collection[str] | None, pool: Workers, progress: Progress = no_progress
) -> None:
    """For the students named, or with None for all; but not for one who has handed in nothing.

    The caller has the course's turn, so an older page is never written over a newer.
    """
    folder = course.out(assignment) / "feedback"
    printer.cache_clear()
    with course.store.reading() as db:
        terms, holders = course.assignment(db, assignment), issued.holders(db, assignment)
        edition = Edition.of(terms, course.title, course.folder)
        stems = file_stems([holder.student for holder in holders.values()])
        chosen = list(holders.values()) if students is None else [holders[student] for student in students]

        def pages(chunk: list[Holder]) -> Iterator[Feedback]:
            results = [result for result in results_of(db, terms, chunk) if result.handed_in]
            sheets = issued.packed_sheets(db, assignment, [each.student for each in results], pictures=True)
            for sheet, result in zip(sheets, results, strict=True):
                note = "You are excused from this assignment." if result.holder.excused else ""
                path = folder / f"{stems[result.student.id]}.html"
                yield Feedback(path, sheet, result.parts, result.score, result.max_score, note)

        done = 0
        for written in pool.map(print_feedback, ((edition, list(pages(chunk))) for chunk in chunks(chosen, CHUNK))):
            progress(done := done + written, len(chosen))
    clear_partial(folder)


def refresh_feedback(course: Course, assignment: str, students: Collection[str] | None, pool: Workers = ALONE) -> None:
    """Keeps the pages true after a score has moved. A course that is run on the web alone has none."""
    if (course.out(assignment) / "feedback").is_dir():
        with course.turn():
            write_feedback(course, assignment, students, pool)
