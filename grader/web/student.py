"""A student's assignments, sheets and solutions."""

from collections.abc import Mapping
from dataclasses import dataclass

from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, Response

from grader.course.answering import Outcome, answer, see_solutions
from grader.course.desk import Box, Desk, desks_of, open_desk
from grader.course.handouts import handout
from grader.course.practice import practice_is_on
from grader.course.timetable import has_opened, solutions_time
from grader.render.templates import render
from grader.render.views import MarkView, ProblemView, mark_view, problem_view, score_text, solution_view
from grader.web.routing import StudentPages
from grader.web.visit import StudentVisit

pages = StudentPages()
_REFUSED = ("settled", "spent", "closed")


@dataclass(frozen=True)
class _Status:
    """What is shown under a part's box. `outcome` is what has just become of its text."""

    box: Box
    mark: MarkView | None
    outcome: Outcome | None
    exam: bool


def _score(desk: Desk) -> str:
    if not desk.shows_verdicts or desk.holder.excused or not has_opened(desk.terms, desk.now):
        return ""
    return score_text(desk.result.score or 0, desk.result.max_score, desk.terms.decimal)


def _summary(desk: Desk) -> dict[str, object]:
    terms, deadline = desk.terms, desk.holder.deadline(desk.terms)
    if not has_opened(terms, desk.now):
        state = "waiting"
    elif not any(map(desk.is_open, terms.parts)):
        state = "closed"
    else:
        state = "late" if deadline and desk.now > deadline else "open"
    return {
        "terms": terms,
        "holder": desk.holder,
        "deadline": deadline,
        "state": state,
        "score": _score(desk),
        "solved": desk.solutions_open,
        "answered": sum(bool(desk.at_part(part)) for part in terms.parts),
    }


def _status(desk: Desk, part: str, outcome: Outcome | None) -> _Status:
    box, (problem, index) = desk.box(part), desk.terms.parts[part]
    mark = mark_view(desk.sheet.variants[problem], index, box.result, reveal=False) if box.result else None
    return _Status(box, mark, outcome, desk.terms.mode == "exam")


def _problem_views(desk: Desk) -> list[ProblemView]:
    rows = enumerate(zip(desk.sheet.variants, desk.terms.policies, strict=True), 1)
    return [problem_view(variant, policies, position) for position, (variant, policies) in rows]


def solved_views(desk: Desk) -> dict[str, object]:
    """The marks that stand, with the key and the working."""
    variants = desk.sheet.variants
    return {
        "problems": _problem_views(desk),
        "workings": [solution_view(variant, position) for position, variant in enumerate(variants, 1)],
        "marks": {
            part: mark_view(variants[problem], index, desk.result.parts[part], reveal=True)
            for part, (problem, index) in desk.terms.parts.items()
        },
    }


def _sheet_page(visit: StudentVisit, outcomes: Mapping[str, Outcome], code: int = 200) -> Response:
    with visit.site.store.reading() as db:
        desk = open_desk(visit.course, db, visit.path("assignment"), visit.student.id, visit.now, pictures=True)
        policies = [policy for row in desk.terms.policies for policy in row]
        values = _summary(desk) | {
            "problems": _problem_views(desk),
            "parts": {part: _status(desk, part, outcomes.get(part)) for part in desk.terms.parts},
            "penalties": list(dict.fromkeys(policy.late_penalty for policy in policies if policy.late_penalty)),
            "require_units": any(policy.require_units for policy in policies),
            "follow_through": any(policy.follow_through for policy in policies),
            "solutions_at": solutions_time(db, desk.terms),
            "owner": visit.site.signature(f"drafts {desk.terms.id} {desk.student}"),
        }
    return visit.page("sheet", code, **values)


@pages.get("/s/{token}")
def home(visit: StudentVisit) -> Response:
    with visit.site.store.reading() as db:
        sheets = [_summary(desk) for desk in desks_of(visit.course, db, visit.student.id, visit.now)]
        practice = practice_is_on(db)
    return visit.page("home", sheets=sheets[::-1], can_practise=practice)


@pages.get("/s/{token}/{assignment}")
def sheet(visit: StudentVisit) -> Response:
    return _sheet_page(visit, {})


@pages.post("/s/{token}/{assignment}", lane="answer")
def check(visit: StudentVisit) -> Response:
    """Fields are named after parts. `check` names the part to hand in, or "none"; without it, all are handed in."""
    typed, assignment = visit.form.fields, visit.path("assignment")
    chosen = typed.getlist("check") if typed.get("check", "all") != "all" else list(typed)
    handing_in = chosen != ["none"]
    if handing_in:
        visit.site.checks.spend(visit.student.id)
    with visit.site.store.writing() as db:
        desk = open_desk(visit.course, db, assignment, visit.student.id, visit.now, lock=True)
        # A browser sends nothing for a choice that has not been made.
        outcomes = answer(desk, dict.fromkeys(chosen, "") | dict(typed), chosen)
        if visit.wants_json:
            parts, score = {part: _status(desk, part, outcome) for part, outcome in outcomes.items()}, _score(desk)
    # Only now is the answer on disk, and only now may it be acknowledged.
    if handing_in and not outcomes:
        raise HTTPException(400, "The form names no part of this sheet. Parts are named like 1a.")
    code = 409 if any(each in _REFUSED for each in outcomes.values()) else 200
    if visit.wants_json:
        return JSONResponse({"score": score, "parts": {p: _reply(visit, each) for p, each in parts.items()}}, code)
    if len(chosen) > 1:
        # A whole form has empty and unchanged boxes, which need no remark.
        outcomes = {part: each for part, each in outcomes.items() if each not in ("blank", "repeated")}
    if all(each in ("recorded", "draft") for each in outcomes.values()):
        return visit.redirect(f"/s/{visit.token}/{assignment}")
    return _sheet_page(visit, outcomes, code)


def _reply(visit: StudentVisit, status: _Status) -> dict[str, object]:
    return {
        "outcome": status.outcome,
        "verdict": status.mark.verdict if status.mark else None,
        "left": status.box.left,
        "open": status.box.takes_answers,
        "reading": vars(status.box.reading),
        "html": render(visit.site.templates, "web/status.html", status=status),
    }


@pages.post("/s/{token}/{assignment}/reading")
def reading(visit: StudentVisit) -> Response:
    with visit.site.store.reading() as db:
        desk = open_desk(visit.course, db, visit.path("assignment"), visit.student.id, visit.now)
        parts = [part for part in desk.terms.parts if part in visit.form.fields]
        return JSONResponse({part: vars(desk.reading(part, visit.value(part))) for part in parts})


@pages.get("/s/{token}/{assignment}/sheet.pdf", lane="slow")
def sheet_pdf(visit: StudentVisit) -> Response:
    with visit.site.store.reading() as db:
        terms = open_desk(visit.course, db, visit.path("assignment"), visit.student.id, visit.now).terms
    pdf = handout(visit.course, terms.id, "sheets.pdf", visit.student.id)
    return visit.download(pdf, f"{terms.id}.pdf", "application/pdf")


@pages.get("/s/{token}/{assignment}/solutions", lane="slow")
def solutions(visit: StudentVisit) -> Response:
    assignment = visit.path("assignment")
    if not see_solutions(visit.course, assignment, visit.student.id, visit.now):
        raise HTTPException(403, "The solutions are not open yet.")
    with visit.site.store.reading() as db:
        desk = open_desk(visit.course, db, assignment, visit.student.id, visit.now, pictures=True)
        values = _summary(desk) | solved_views(desk)
    return visit.page("solutions", **values)
