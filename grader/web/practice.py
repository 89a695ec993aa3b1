"""Practice: endless variants with their solutions, which count for nothing."""

import secrets
from collections.abc import Iterable, Sequence

from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, Response

from grader.bank.policy import Policy
from grader.bank.problem_file import PART_LETTERS
from grader.course.answering import MAX_TYPED
from grader.course.desk import reading_of
from grader.course.practice import offered, practice_sample
from grader.marking.mark import Attempt
from grader.marking.marker import mark_problem
from grader.marking.result import PartResult
from grader.render.views import MarkView, mark_view, problem_view, solution_view
from grader.variants.variant import Variant
from grader.web.routing import StudentPages
from grader.web.visit import StudentVisit

pages = StudentPages()


@pages.get("/p/{token}", lane="slow")
def problems(visit: StudentVisit) -> Response:
    with visit.site.store.reading() as db:
        entries = offered(visit.course, db, visit.now)
    return visit.page("practice_list", entries=entries)


def _marks(variant: Variant, policies: Sequence[Policy], typed: Iterable[str], solve: bool) -> list[MarkView | None]:
    """A blank part shows no mark until the solution is asked for."""
    attempts = {index: Attempt(index, text, decimal=variant.decimal) for index, text in enumerate(typed)}
    views = []
    for index, (mark, policy) in enumerate(zip(mark_problem(variant, attempts, policies), policies, strict=True)):
        result = PartResult(mark, mark.score(policy.points), policy.points)
        views.append(mark_view(variant, index, result, solve) if solve or mark.verdict != "blank" else None)
    return views


@pages.get("/p/{token}/{problem:path}", lane="slow")
@pages.post("/p/{token}/{problem:path}", lane="slow")
def practise(visit: StudentVisit) -> Response:
    """Fields are named a, b, c. A post marks them all; with `solve` it shows the solution too."""
    name, draw = visit.path("problem"), visit.number("draw", 0)
    if not draw:
        # The draw is in the address, so that a reload keeps the numbers.
        return visit.redirect(f"/p/{visit.token}/{name}", draw=1 + secrets.randbelow(10**9))
    sample = practice_sample(visit.course, visit.student.id, name, draw, visit.now)
    if sample is None:
        raise HTTPException(404, "That problem is not offered for practice at present.")
    variant, policies, solve = sample.variant, sample.policies, bool(visit.value("solve"))
    typed = {letter: visit.value(letter)[:MAX_TYPED] for letter in PART_LETTERS[: len(policies)]}
    if visit.wants_json:
        rows = enumerate(typed.items())
        return JSONResponse({part: vars(reading_of(variant, n, policies[n], text)) for n, (part, text) in rows})
    marks = _marks(variant, policies, typed.values(), solve)
    return visit.page(
        "practice",
        name=name,
        draw=draw,
        problem=problem_view(variant, policies),
        parts={f"({part})": (part, text, mark) for (part, text), mark in zip(typed.items(), marks, strict=True)},
        working=solution_view(variant) if solve else None,
        owner=visit.site.signature(f"practice {name} {draw} {visit.student.id}"),
    )
