"""A sheet for one student, on the spot: from the assignment as it was issued, and with no file printed."""

from threading import Lock

from grader.course.course import Course
from grader.course.jobs import Deck, Edition, draw_sheets
from grader.store import issued, lti, roll
from grader.store.codec import PackedSheet

# Drawing is all computation, so threads gain nothing by sharing its dealers.
_drawing = Lock()


def give_sheet(course: Course, assignment: str, student: str) -> None:
    """Does nothing if they hold one. It is the sheet that `issue` would draw, and no writer waits for the drawing."""
    while True:
        with course.store.reading() as db:
            if issued.holders(db, assignment, student):
                return
            source = issued.get_assignment(db, assignment), issued.files_of(db, assignment)
            secret, who = roll.secret(db), roll.get_student(db, student)
        deck = Deck(Edition.of(source[0], course.title, course.folder), source[1].problems, secret)
        with _drawing:
            sheet = PackedSheet.of(*draw_sheets(deck, [who]))
        with course.store.writing() as db:
            lti.take_turn(db)
            # A regrade may have changed the terms meanwhile, and then the sheet is drawn again.
            current = source == (issued.get_assignment(db, assignment), issued.files_of(db, assignment))
            if current and not issued.holders(db, assignment, student):
                issued.add_sheets(db, assignment, [sheet])
                return
