"""The review list's shared answers, which take every sheet of the class to work out."""

from dataclasses import replace

from grader.course.course import Course
from grader.course.gradebook import Gradebook, gradebook
from grader.marking.sharing import Sharing, find_sharing
from grader.render.report_evidence import sharing_text
from grader.store import issued
from grader.tables.submission import Review


def shared_answers(course: Course, book: Gradebook) -> list[Sharing]:
    marks = [[part.mark for part in each.parts.values()] for each in book.students]
    if not any(mark.value is not None and mark.verdict != "correct" for own in marks for mark in own):
        return []
    with course.store.reading() as db:
        packed = issued.packed_sheets(db, book.assignment.id, (each.student for each in book.students))
        return find_sharing(book.assignment.parts, zip((each.unpack() for each in packed), marks, strict=True))


def reviewed_gradebook(course: Course, assignment: str) -> Gradebook:
    """The gradebook with shared answers at the head of its review list. The scores are the same."""
    book = gradebook(course, assignment)
    shared = (
        Review("shared-answers", (each.student, each.source), sharing_text(each, book.assignment.decimal))
        for each in shared_answers(course, book)
    )
    return replace(book, review=(*shared, *book.review))
