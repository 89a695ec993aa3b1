"""The instructor's pages for one assignment: gradebook, decisions, handouts and answer files."""

from mimetypes import guess_type
from pathlib import Path
from typing import get_args

from starlette.exceptions import HTTPException
from starlette.responses import Response

from grader.bank.assignment import Assignment, Solutions
from grader.course import adjust, composing, uploads
from grader.course.grade import grade
from grader.course.gradebook import gradebook
from grader.course.handouts import Handout, handout
from grader.course.links import Link, mail_merge, urls
from grader.course.timetable import has_opened, solutions_open, solutions_time
from grader.store import issued, marked, roll
from grader.web.routing import InstructorPages
from grader.web.visit import InstructorVisit

pages = InstructorPages()
ASSIGNMENT = "/teach/assignments/{assignment}"


def assignment_path(assignment: str, page: str = "") -> str:
    return ASSIGNMENT.format(assignment=assignment) + page


def terms_of(visit: InstructorVisit) -> Assignment:
    with visit.site.store.reading() as db:
        terms = issued.find_assignment(db, visit.path("assignment"))
    if terms is None:
        raise HTTPException(404, "No assignment of that name has been issued.")
    return visit.course.localised(terms)


def assignment_page(visit: InstructorVisit, template: str, **values: object) -> Response:
    terms = terms_of(visit)
    with visit.site.store.reading() as db:
        values |= {"solved": solutions_open(db, terms, visit.now), "solutions_at": solutions_time(db, terms)}
        voided = marked.voided_parts(db, terms.id)
    at, opened = assignment_path(terms.id), has_opened(terms, visit.now)
    return visit.page(f"teach/{template}", terms=terms, at=at, opened=opened, voided=voided, **values)


def _back(visit: InstructorVisit, page: str, *notices: str) -> Response:
    return visit.done(assignment_path(visit.path("assignment"), page), *notices)


@pages.get(ASSIGNMENT)
def scores(visit: InstructorVisit) -> Response:
    book = gradebook(visit.course, terms_of(visit).id)
    with visit.site.store.reading() as db:
        missing = len(roll.link_numbers(db)) - len(book.students)
    totals = [each.score for each in book.students if each.score is not None]
    return assignment_page(
        visit,
        "gradebook",
        book=book,
        found=visit.searched(book.students, lambda each: each.student),
        scored=len(totals),
        mean=sum(totals) / len(totals) if totals else None,
        missing=missing,
    )


@pages.post(ASSIGNMENT + "/sheets", again=scores)
def add_sheets(visit: InstructorVisit) -> Response:
    done = composing.add_sheets(visit.course, terms_of(visit).id)
    return _back(visit, "/handouts", f"New sheets: {done.new}. Send those students their links.", *done.notices)


@pages.post(ASSIGNMENT + "/solutions", again=scores)
def set_solutions(visit: InstructorVisit) -> Response:
    when = next((each for each in get_args(Solutions) if each == visit.value("when")), None)
    if when is None:
        raise HTTPException(400, "Choose when the solutions open.")
    adjust.set_solutions(visit.course, terms_of(visit).id, when)
    return _back(visit, "/decisions", "The choice is saved.")


@pages.get(ASSIGNMENT + "/decisions")
def decisions(visit: InstructorVisit) -> Response:
    return assignment_page(visit, "decisions", parts={part: part for part in terms_of(visit).parts})


@pages.post(ASSIGNMENT + "/void", again=decisions)
def void(visit: InstructorVisit) -> Response:
    part, undo = visit.value("part"), bool(visit.value("undo"))
    adjust.void(visit.course, terms_of(visit).id, part, visit.value("reason"), undo)
    return _back(visit, "/decisions", f"Part {part} counts again." if undo else f"Part {part} no longer counts.")


@pages.post(ASSIGNMENT + "/withdraw", again=decisions)
def withdraw(visit: InstructorVisit) -> Response:
    adjust.withdraw(visit.course, terms_of(visit).id)
    return visit.done("/teach", "The assignment is withdrawn. Its file is kept, to be edited and issued again.")


def _links(visit: InstructorVisit) -> list[Link]:
    assignment = terms_of(visit).id
    with visit.site.store.reading() as db:
        students = issued.students_of(db, assignment)
        found = urls(db, assignment, students, visit.base)
    return [Link(student, found[student.id]) for student in students]


@pages.get(ASSIGNMENT + "/handouts")
def handouts(visit: InstructorVisit) -> Response:
    found = visit.searched(_links(visit), lambda link: link.student)
    return assignment_page(visit, "handouts", found=found, base=visit.site.base)


@pages.get(ASSIGNMENT + "/links.csv")
def links_file(visit: InstructorVisit) -> Response:
    return visit.download(mail_merge(_links(visit)), f"{visit.path('assignment')}-links.csv", "text/csv")


@pages.get(ASSIGNMENT + "/handouts/{kind}")
def download(visit: InstructorVisit) -> Response:
    """With `student`, for that one alone."""
    assignment, student = terms_of(visit).id, visit.value("student") or None
    kind = next((each for each in get_args(Handout) if each == visit.path("kind")), None)
    with visit.site.store.reading() as db:
        if kind is None or not issued.holders(db, assignment, student):
            raise HTTPException(404, "There is no such download.")
    name = "-".join(filter(None, (assignment, student, kind)))
    content = handout(visit.course, assignment, kind, student)
    return visit.download(content, name, guess_type(kind)[0] or "application/octet-stream")


@pages.get(ASSIGNMENT + "/answers")
def answers(visit: InstructorVisit) -> Response:
    return assignment_page(visit, "answers")


@pages.post(ASSIGNMENT + "/answers", again=answers)
def upload_answers(visit: InstructorVisit) -> Response:
    assignment, columns = terms_of(visit).id, visit.columns()
    paths: list[Path] = []
    for upload in visit.uploads():
        paths.append(uploads.keep(visit.course, assignment, upload.name, upload.content, beside=paths))
    done = grade(visit.course, assignment, paths, columns, again=bool(visit.value("again")))
    return _back(visit, "", f"Students in the upload: {done.students}. New answers: {done.answers}.", *done.notices)
