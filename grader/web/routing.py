"""Routes by role. A page's function is reached only through its role's checks, and runs in a thread."""

import hmac
import logging
from collections.abc import Callable
from typing import ClassVar, Generic, TypeVar
from urllib.parse import parse_qsl, urlsplit

from starlette.datastructures import ImmutableMultiDict
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from grader.course.access import session_with
from grader.course.desk import NoSheet, NotOpen
from grader.errors import InputError
from grader.store import roll
from grader.store.database import StoreError
from grader.store.sessions import Session
from grader.web.limits import limited
from grader.web.site import Lane
from grader.web.visit import Form, InstructorVisit, StudentVisit, Upload, Visit

V = TypeVar("V", bound=Visit)
Page = Callable[[V], Response]
MAX_FORM, MAX_UPLOAD = 256_000, 20_000_000
_MAX_FIELDS = 3000
_log = logging.getLogger("uvicorn.error")


async def _form(request: Request, most: int) -> Form:
    if request.method != "POST":
        return Form()
    request = limited(request, most)
    if request.headers.get("content-type", "").startswith("multipart/form-data"):
        async with request.form(max_fields=_MAX_FIELDS) as form:
            items = form.multi_items()
            uploads = [Upload(v.filename, await v.read()) for _, v in items if not isinstance(v, str) and v.filename]
        return Form(ImmutableMultiDict([(name, v) for name, v in items if isinstance(v, str)]), tuple(uploads))
    try:
        pairs = parse_qsl((await request.body()).decode(errors="replace"), True, max_num_fields=_MAX_FIELDS)
    except ValueError:
        raise HTTPException(400, "That form has too many fields.") from None
    return Form(ImmutableMultiDict(pairs))


def _refuse_other_sites(visit: Visit) -> None:
    """Browsers say where a post comes from. Under no-referrer an old one says "null", and the token must do."""
    headers = visit.request.headers
    if visit.request.method != "POST":
        return
    if "sec-fetch-site" in headers:
        own = headers["sec-fetch-site"] in ("same-origin", "none")
    else:
        hosts = ("null", headers.get("host"), urlsplit(visit.site.base or "").netloc or None)
        own = headers.get("origin", "null").rpartition("://")[2] in hosts
    if not own:
        raise HTTPException(403, "This form was sent from another site, so nothing was changed.")


def wrong_token(visit: Visit, why: str) -> HTTPException:
    """Only failures count against an address, and a good token always passes: a hall shares one address."""
    visit.site.guesses.spend(visit.request.client.host if visit.request.client else "")
    return HTTPException(404, why)


class Pages(Generic[V]):
    role: ClassVar[str]
    lane: ClassVar[Lane] = "read"

    def __init__(self) -> None:
        self.routes: list[Route] = []

    def get(self, path: str, lane: Lane | None = None) -> Callable[[Page[V]], Page[V]]:
        return self._route("GET", path, lane, None)

    def post(self, path: str, lane: Lane | None = None, again: Page[V] | None = None) -> Callable[[Page[V]], Page[V]]:
        """When input is refused, the page `again` is shown with the cause and what was typed."""
        return self._route("POST", path, lane, again)

    def _route(self, method: str, path: str, lane: Lane | None, again: Page[V] | None) -> Callable[[Page[V]], Page[V]]:
        def add(page: Page[V]) -> Page[V]:
            def attempt(visit: V) -> Response:
                try:
                    return page(visit)
                except InputError as error:
                    if again is None:
                        raise
                    visit.error = str(error)
                    return again(visit)

            async def endpoint(request: Request) -> Response:
                try:
                    return await self._serve(request, attempt, lane or self.lane)
                except ClientDisconnect:
                    return Response(status_code=400)

            self.routes.append(Route(path, endpoint, methods=[method], name=f"{self.role}:{page.__name__}"))
            return page

        return add

    async def _serve(self, request: Request, page: Page[V], lane: Lane) -> Response:
        raise NotImplementedError


class PublicPages(Pages[Visit]):
    """Open to all, and to posts from other sites: such a page checks for itself whatever it is sent."""

    role = "public"

    async def _serve(self, request: Request, page: Page[Visit], lane: Lane) -> Response:
        visit = Visit(request, await _form(request, MAX_FORM))
        return await visit.site.in_lane(lane, page, visit)


class StudentPages(Pages[StudentVisit]):
    """The `token` in the path is all that a student shows. There is no cookie, so there is none to ride on."""

    role = "student"

    async def _serve(self, request: Request, page: Page[StudentVisit], lane: Lane) -> Response:
        visit = Visit(request, await _form(request, MAX_FORM))
        _refuse_other_sites(visit)
        return await visit.site.in_lane(lane, self._run, visit, page, lane)

    def _run(self, visit: Visit, page: Page[StudentVisit], lane: Lane) -> Response:
        try:
            with visit.site.store.reading() as db:
                student = roll.student_with_token(db, visit.path("token"))
            if student is None:
                why = "This link is incomplete or has been replaced. Copy all of it, or ask your instructor for yours."
                raise wrong_token(visit, why)
            visit = known = StudentVisit(visit, student)
            visit.site.requests[lane].spend(student.id)
            return page(known)
        except NotOpen as error:
            if visit.wants_json:
                return visit.refusal(HTTPException(403, "This assignment has not opened yet."))
            return visit.page("not_open", 403, terms=error.terms)
        except NoSheet:
            return visit.refusal(HTTPException(404, "You have no sheet of that name."))
        except HTTPException as error:
            return visit.refusal(error, resend=error.status_code == 429)
        except Exception:
            # The cause can name files and other students, so it goes to the log alone.
            _log.exception("A student's request failed")
            why = "The server could not do that just now. Try again, and tell your instructor if it goes on."
            return visit.refusal(HTTPException(503, why), resend=True)


class InstructorPages(Pages[InstructorVisit]):
    """Needs a session, and for a post the session's `csrf` field too."""

    role = "instructor"
    lane = "instructor"

    async def _serve(self, request: Request, page: Page[InstructorVisit], lane: Lane) -> Response:
        stranger = Visit(request)
        _refuse_other_sites(stranger)
        # Before the body is read, so that only an instructor can send a large one.
        session = await stranger.site.in_lane("read", self._session, stranger)
        visit = InstructorVisit(request, await _form(request, MAX_UPLOAD), session)
        sent = visit.form.fields.get("csrf", "").encode(errors="replace")
        if request.method == "POST" and not hmac.compare_digest(sent, visit.csrf.encode()):
            raise HTTPException(403, "This form is out of date, so nothing was changed. Go back and reload the page.")
        return await visit.site.in_lane(lane, self._run, visit, page)

    def _session(self, visit: Visit) -> Session:
        with visit.site.store.reading() as db:
            session = session_with(db, visit.request.cookies.get(visit.site.cookie, ""))
        if session is None:
            raise HTTPException(403, "This page is for instructors. Open the sign-in link that the server printed.")
        visit.site.requests["instructor"].spend(session.key)
        return session

    def _run(self, visit: InstructorVisit, page: Page[InstructorVisit]) -> Response:
        try:
            return page(visit)
        except HTTPException as error:
            return visit.refusal(error)
        except InputError as error:
            return visit.refusal(
                HTTPException(503 if isinstance(error, StoreError) else 422, visit.in_short(str(error)))
            )
        except OSError as error:
            return visit.refusal(HTTPException(503, f"{error.filename or 'The course folder'}: {error.strerror}."))
