"""An assignment's scores as a file."""

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from grader.course.course import Course
from grader.course.documents import results_document
from grader.course.enrolment import export_headers, reconciled
from grader.course.gradebook import Gradebook, StudentResult, gradebook
from grader.course.review import reviewed_gradebook
from grader.errors import InputError, suggest
from grader.export import gradebook_files
from grader.export.bodies import canvas_body, score_bodies
from grader.export.column import Column, canvas_maximum, choose_column
from grader.export.file import CSV, JSON, Export, json_bytes, points, some
from grader.export.gradebook_files import ColumnScores
from grader.export.identity import lms_number
from grader.store import lti
from grader.tables.cells import as_text
from grader.tables.roster import Roster, read_roster
from grader.tables.writing import csv_bytes

FORMATS = {
    "csv": "Spreadsheet (CSV)",
    "json": "JSON",
    "canvas": "Canvas gradebook",
    "moodle": "Moodle gradebook",
    "blackboard": "Blackboard Grade Center",
    "brightspace": "Brightspace gradebook",
    "canvas-json": "Canvas API request",
    "ags-json": "LTI score requests",
}
# Moodle gives an item that an upload makes this maximum, and refuses the file if a score is above it.
_MOODLE_NEW_ITEM = 100
_AS_THEY_ARE = "this file has every student and the scores as they are; only a file for an LMS is fitted to its column"
_WRITERS = {
    "canvas": gradebook_files.canvas,
    "moodle": gradebook_files.moodle,
    "blackboard": gradebook_files.blackboard,
    "brightspace": gradebook_files.brightspace,
    "canvas-json": canvas_body,
}


def export_grades(
    course: Course,
    assignment: str,
    to: str,
    column: str | None = None,
    *,
    out_of: float | None = None,
    roster: Path | None = None,
) -> Export:
    """`out_of` is the LMS column's maximum. `roster` is a fresh export from the LMS; it is used but not stored."""
    if to not in FORMATS:
        raise InputError(f'there is no format "{to}". {suggest(to, FORMATS)}')
    if out_of is not None and not (out_of > 0 and math.isfinite(out_of)):
        raise InputError("--out-of must be a number above zero")
    if to in ("json", "csv"):
        unused = (column, out_of, roster) != (None, None, None)
        return replace(_record(course, assignment, to), notices=(_AS_THEY_ARE,) if unused else ())
    book, lms = gradebook(course, assignment), to.removesuffix("-json")
    fresh = read_roster(roster) if roster else None
    notices, advice = list[str](), list[str]()
    results = _graded(book, lms, notices, advice)
    if fresh:
        results = _as_listed(course, fresh, results, notices)
    if lms == "ags":
        done = score_bodies(assignment, results, _subs(course, results))
    else:
        own_export = fresh if fresh and fresh.lms == lms else None
        chosen = choose_column(lms, _headers(course, lms, own_export), book.assignment, column, notices)
        if roster and own_export and lms == "canvas":
            chosen = replace(chosen, maximum=canvas_maximum(roster, chosen))
        done = _WRITERS[to](_scaled(book, results, lms, chosen, out_of, notices))
    return replace(done, notices=(*notices, *done.notices), advice=(*advice, *done.advice))


def _record(course: Course, assignment: str, to: str) -> Export:
    """For the instructor's own use, with everyone in it."""
    if to == "csv":
        return Export(_table(gradebook(course, assignment)), f"{assignment}-grades.csv", CSV)
    document = results_document(reviewed_gradebook(course, assignment))
    return Export(json_bytes(document), f"{assignment}-results.json", JSON)


def _table(book: Gradebook) -> bytes:
    rows = [["id", "name", "email", "score", "max_score", *book.assignment.parts, "status"]]
    for each in book.students:
        who = map(as_text, (each.student.id, each.student.name, each.student.email))
        scores = (each.score, *(part.score for part in each.parts.values()))
        total, *parts = ("" if score is None or each.score is None else points(score) for score in scores)
        status = "excused" if each.holder.excused else "nothing handed in" if each.score is None else "graded"
        rows.append([*who, total, points(each.max_score), *parts, status])
    # Without the byte order mark, Excel garbles every accent.
    return csv_bytes(rows, bom=True)


def _graded(book: Gradebook, lms: str, notices: list[str], advice: list[str]) -> list[StudentResult]:
    """Those who get a row: a blank cell would erase a grade that is in the LMS. Only Canvas can be told to excuse."""
    results = [each for each in book.students if each.score is not None or (each.holder.excused and lms == "canvas")]
    if not results:
        notices.append(f"nobody has a score yet; first run: turbograder grade {book.assignment.id} ANSWER-FILE")
    elif absent := [each.student.id for each in book.students if each.score is None and not each.holder.excused]:
        advice.append(f"Left out, having handed in nothing: {some(absent)}. What the LMS holds for them stays.")
    if lms != "canvas" and (excused := [each.student.id for each in book.students if each.holder.excused]):
        notices.append(f"this file cannot excuse a student; do that in the LMS for {some(excused)}")
    if book.unmatched:
        notices.append(
            f"some answers fit no student and are in nobody's score: turbograder report {book.assignment.id}"
        )
    return results


def _as_listed(course: Course, fresh: Roster, results: list[StudentResult], notices: list[str]) -> list[StudentResult]:
    with course.store.reading() as db:
        listed = {student.id: student for student in reconciled(db, fresh)}
    if missing := [each.student.id for each in results if each.student.id not in listed]:
        notices.append(f"left out, since the file given with --roster does not have them: {some(missing)}")
    return [
        replace(each, holder=replace(each.holder, student=listed[each.student.id]))
        for each in results
        if each.student.id in listed
    ]


def _subs(course: Course, results: list[StudentResult]) -> dict[str, str]:
    """The LMS's id of each student, from their launch or else from an LTI membership list."""
    with course.store.reading() as db:
        launched = lti.subs(db)
    return {each.student.id: launched.get(each.student.id) or lms_number(each.student, "lti") for each in results}


def _headers(course: Course, lms: str, own_export: Roster | None) -> Sequence[str]:
    if own_export:
        return own_export.headers
    with course.store.reading() as db:
        return export_headers(db, lms)


def _scaled(
    book: Gradebook, results: list[StudentResult], lms: str, column: Column, out_of: float | None, notices: list[str]
) -> ColumnScores:
    own = book.students[0].max_score if book.students else 0.0
    maximum = out_of or column.maximum or (min(own, _MOODLE_NEW_ITEM) if lms == "moodle" and column.new else own)
    factor = maximum / own if own else 1.0
    if own and points(maximum) != points(own):
        notices.append(
            f'"{column.title}" is out of {points(maximum)} and the assignment out of {points(own)}, so the scores '
            f"are scaled to {points(maximum)}. To keep them as they are: --out-of {points(own)}"
        )
    scores = [(each.student, None if each.score is None else each.score * factor) for each in results]
    return ColumnScores(book.assignment.id, lms, column, maximum, scores)
