"""Writes each student's feedback page."""

from collections.abc import Collection, Iterator
from pathlib import Path

from grader.course.course import Course
from grader.course.gradebook import StudentResult, results_of
from grader.course.output import clear_partial, write_file
from grader.course.printing import CHUNK, Edition, printer
from grader.render.file_names import file_stems
from grader.store import issued
from grader.store.codec import PackedSheet
from grader.workers import Progress, Workers, chunks, no_progress

_Job = tuple[Edition, list[tuple[PackedSheet, StudentResult, Path]]]


def _write(job: _Job) -> int:
    edition, pages = job
    for packed, result, path in pages:
        note = "You are excused from this assignment." if result.holder.excused else ""
        write_file(
            path, printer(edition).feedback_html(packed.unpack(), result.parts, result.score, result.max_score, note)
        )
    return len(pages)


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
        edition, stems = Edition.of(course, terms), file_stems([holder.student for holder in holders.values()])
        chosen = list(holders.values()) if students is None else [holders[student] for student in students]

        def jobs() -> Iterator[_Job]:
            for chunk in chunks(chosen, CHUNK):
                results = [result for result in results_of(db, terms, chunk) if result.handed_in]
                sheets = issued.packed_sheets(db, assignment, [each.student for each in results], pictures=True)
                paths = (folder / f"{stems[each.student.id]}.html" for each in results)
                yield edition, list(zip(sheets, results, paths, strict=True))

        done = 0
        for written in pool.map(_write, jobs()):
            progress(done := done + written, len(chosen))
    clear_partial(folder)


def refresh_feedback(course: Course, assignment: str, students: Collection[str] | None) -> None:
    """Keeps the pages true after a score has moved. A course that is run on the web alone has none."""
    if (course.out(assignment) / "feedback").is_dir():
        with course.turn():
            write_feedback(course, assignment, students, Workers())
