"""The instructor's page for one student's sheet, and the decisions made there."""

from starlette.exceptions import HTTPException
from starlette.responses import Response

from grader.bank.assignment import moment
from grader.course import adjust
from grader.course.answering import readmit
from grader.course.desk import Desk
from grader.course.links import links, urls
from grader.errors import InputError
from grader.store import issued
from grader.store.issued import Holder
from grader.web.routing import InstructorPages
from grader.web.student import solved_views
from grader.web.teach_assignment import ASSIGNMENT, assignment_page, assignment_path, terms_of
from grader.web.visit import InstructorVisit

pages = InstructorPages()


def _holder(visit: InstructorVisit) -> Holder:
    """The id is in the query, as an id can hold a slash or be a dot."""
    with visit.site.store.reading() as db:
        found = issued.holders(db, visit.path("assignment"), visit.value("student"))
    if not found:
        raise HTTPException(404, "That student holds no sheet of this assignment.")
    return found[visit.value("student")]


def _back(visit: InstructorVisit, *notices: str) -> Response:
    return visit.done(assignment_path(visit.path("assignment"), "/sheet"), *notices, student=visit.value("student"))


@pages.get(ASSIGNMENT + "/sheet")
def sheet(visit: InstructorVisit) -> Response:
    terms, holder = terms_of(visit), _holder(visit)
    with visit.site.store.reading() as db:
        desk = Desk(db, terms, holder, visit.now, pictures=True)
        histories = [desk.history(problem) for problem in range(len(terms.problems))]
        values = solved_views(desk) | {
            "result": desk.result,
            "drafts": desk.drafts,
            "attempts": {
                part: [(each, mark) for each, mark in histories[problem] if each.attempt.part == index]
                for part, (problem, index) in terms.parts.items()
            },
            "link": urls(db, terms.id, [holder.student], visit.base)[desk.student],
        }
    until = f"{holder.extension.astimezone(visit.course.zone):%Y-%m-%dT%H:%M}" if holder.extension else ""
    return assignment_page(visit, "sheet", holder=holder, until=until, zone=str(visit.course.zone), **values)


@pages.post(ASSIGNMENT + "/override", again=sheet)
def override(visit: InstructorVisit) -> Response:
    part, score = visit.value("part"), None if visit.value("undo") else visit.points("score")
    adjust.override(visit.course, terms_of(visit).id, _holder(visit).student.id, part, score, visit.value("reason"))
    return _back(
        visit, f"Part {part} has the marker's score again." if score is None else f"Part {part} now scores {score:g}."
    )


@pages.post(ASSIGNMENT + "/extend", again=sheet)
def extend(visit: InstructorVisit) -> Response:
    holder = _holder(visit)
    try:
        until = moment(visit.value("until")) if visit.value("until") else None
    except ValueError as error:
        raise InputError(str(error)) from None
    adjust.extend(visit.course, terms_of(visit).id, holder.student.id, until)
    return _back(visit, "The extension is set." if until else "The student has no extension.")


@pages.post(ASSIGNMENT + "/excuse", again=sheet)
def excuse(visit: InstructorVisit) -> Response:
    undo = bool(visit.value("undo"))
    adjust.excuse(visit.course, terms_of(visit).id, _holder(visit).student.id, undo=undo)
    return _back(visit, "The student's score counts again." if undo else "The student is excused.")


@pages.post(ASSIGNMENT + "/readmit")
def let_answer(visit: InstructorVisit) -> Response:
    readmit(visit.course, terms_of(visit).id, _holder(visit).student.id)
    return _back(visit, "The student can answer again, as far as their deadline allows.")


@pages.post(ASSIGNMENT + "/renew-link")
def renew_link(visit: InstructorVisit) -> Response:
    links(visit.course, terms_of(visit).id, renew=[_holder(visit).student.id])
    return _back(visit, "The old link has stopped working, for every assignment. Send the student the new one below.")
