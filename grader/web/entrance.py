"""The pages that need no role, and the ways in."""

from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse, Response

from grader.course import access
from grader.store import roll
from grader.web.routing import PublicPages, wrong_token
from grader.web.visit import Visit

pages = PublicPages()


def student_path(visit: Visit, student: str, assignment: str | None = None) -> str:
    """Where to send an enrolled student whose identity is proven. It needs no cookie, so it works in a frame."""
    with visit.site.store.reading() as db:
        token = roll.link_token(roll.secret(db), student, roll.link_numbers(db)[student])
    return f"/s/{token}/{assignment}" if assignment else f"/s/{token}"


def instructor_path(visit: Visit, actor: str) -> str:
    """Where to send an instructor whose identity is proven. It works once, and in a window of its own."""
    with visit.site.store.writing() as db:
        return f"/sign-in/{access.ticket(db, actor)}"


@pages.get("/")
def front(visit: Visit) -> Response:
    with visit.site.store.reading() as db:
        session = access.session_with(db, visit.request.cookies.get(visit.site.cookie, ""))
    return visit.redirect("/teach") if session else visit.page("front")


@pages.get("/healthz")
def health(visit: Visit) -> Response:
    with visit.site.store.reading() as db:
        roll.secret(db)
    return PlainTextResponse("ok")


@pages.get("/static/{name}")
def asset(visit: Visit) -> Response:
    if visit.path("name") not in visit.site.assets:
        raise HTTPException(404)
    content, media_type = visit.site.assets[visit.path("name")]
    return Response(content, media_type=media_type, headers={"Cache-Control": "public, max-age=86400"})


@pages.get("/sign-in/{token}", lane="slow")
def sign_in(visit: Visit) -> Response:
    key = access.sign_in(visit.course, visit.path("token"))
    if key is None:
        raise wrong_token(visit, "This sign-in link is incomplete or has been replaced. The server prints the new one.")
    return visit.with_session(visit.redirect("/teach"), key)
