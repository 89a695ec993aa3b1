"""One request, as a page's function sees it, and the responses that it can give."""

import os
import re
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Generic, TypeVar
from urllib.parse import quote, urlencode, urlsplit

from starlette.datastructures import ImmutableMultiDict
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, RedirectResponse, Response

from grader.course.access import SESSION_LASTS
from grader.course.course import Course
from grader.course.recording import storable
from grader.errors import InputError
from grader.render.templates import render
from grader.store import sessions
from grader.store.sessions import Session
from grader.tables.decimals import is_ambiguous
from grader.tables.student import Student
from grader.web.site import Site
from grader.web.wording import for_pages

T = TypeVar("T")
_MAX_NOTICES = 20
_ROWS_A_PAGE = 200


@dataclass(frozen=True)
class Paged(Generic[T]):
    """One page of a long list. `query` leads to the same list again."""

    rows: Sequence[T]
    page: int
    pages: int
    query: dict[str, str]


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes


@dataclass(frozen=True)
class Form:
    fields: ImmutableMultiDict[str, str] = field(default_factory=ImmutableMultiDict)
    uploads: tuple[Upload, ...] = ()


class Visit:
    """`now` is when the request had arrived in full: waiting its turn does not make an answer late."""

    def __init__(self, request: Request, form: Form | None = None) -> None:
        self.request, self.form = request, form or Form()
        self.site: Site = request.app.state.site
        self.course: Course = self.site.course
        self.now = datetime.now(UTC)
        self.error = ""

    def path(self, name: str) -> str:
        return storable(self.request.path_params[name])

    def value(self, name: str, default: str = "") -> str:
        """From the form, or else from the query."""
        return storable(self.form.fields.get(name, self.request.query_params.get(name, default)))

    def number(self, name: str, default: int) -> int:
        text = self.value(name)
        return int(text) if re.fullmatch("[0-9]{1,12}", text) else default

    @property
    def wants_json(self) -> bool:
        return self.request.headers.get("accept", "").startswith("application/json")

    @property
    def base(self) -> str:
        """The course's address for a link that is passed on: the base URL, or else the one in use."""
        return self.site.base or f"{self.request.url.scheme}://{self.request.url.netloc}"

    def url(self, path: str, **query: object) -> str:
        return self.site.prefix + quote(path) + (f"?{urlencode(query)}" if query else "")

    def redirect(self, path: str, **query: object) -> Response:
        return RedirectResponse(self.url(path, **query), 303)

    def layout(self) -> dict[str, object]:
        """What the layout needs, whatever the page."""
        return {"url": self.url, "course": self.course.title, "version": self.site.version, "error": self.error}

    def page(self, template: str, status: int = 200, /, **values: object) -> Response:
        html = render(self.site.templates, f"web/{template}.html", **self.layout() | values)
        return HTMLResponse(html, 422 if self.error else status)

    def refusal(self, error: HTTPException, resend: bool = False) -> Response:
        """With `resend`, the page holds what was typed and offers to send it again."""
        if self.wants_json:
            response: Response = JSONResponse({"error": error.detail}, error.status_code)
        else:
            fields = self.form.fields.multi_items() if resend else []
            response = self.page(
                "refusal", error.status_code, status=error.status_code, why=error.detail, fields=fields
            )
        response.headers.update(error.headers or {})
        return response

    def download(self, content: bytes, name: str, media_type: str) -> Response:
        plain = re.sub(r"[^A-Za-z0-9._-]+", "-", name)
        disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"
        return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})

    def with_session(self, response: Response, key: str | None) -> Response:
        """Sets the instructor's cookie, or with None removes it."""
        base = urlsplit(self.site.base or "")
        secure = self.request.url.scheme == "https" or (
            base.scheme == "https" and base.netloc == self.request.url.netloc
        )
        age = int(SESSION_LASTS.total_seconds()) if key else 0
        response.set_cookie(self.site.cookie, key or "", age, secure=secure, httponly=True, samesite="lax")
        return response


class StudentVisit(Visit):
    def __init__(self, visit: Visit, student: Student) -> None:
        super().__init__(visit.request, visit.form)
        self.now, self.student, self.token = visit.now, student, visit.path("token")

    def layout(self) -> dict[str, object]:
        return super().layout() | {"student": self.student, "home": f"/s/{self.token}", "practice": f"/p/{self.token}"}


class InstructorVisit(Visit):
    """Its `course` signs the audit trail with the session's actor."""

    def __init__(self, request: Request, form: Form, session: Session) -> None:
        super().__init__(request, form)
        self.session, self.csrf = session, self.site.signature(f"csrf {session.key}")
        self.course = copy(self.course)
        self.course.actor = session.actor

    def layout(self) -> dict[str, object]:
        return super().layout() | {
            "notices": self.session.notices,
            "error": self.in_short(self.error),
            "csrf": self.csrf,
            "here": self.request.scope["path"],
            "value": self.value,
            "in_short": self.in_short,
        }

    def page(self, template: str, status: int = 200, /, **values: object) -> Response:
        if self.session.notices:
            self._keep_notices(())
        return super().page(template, status, **values)

    def uploads(self) -> tuple[Upload, ...]:
        if not self.form.uploads:
            raise InputError("choose a file first")
        return self.form.uploads

    def points(self, name: str) -> float:
        text = self.value(name)
        if "," in text and is_ambiguous(text):
            raise InputError(f'"{text}" can be read in two ways; write it with no comma, like 1000 or 2.5')
        try:
            return float(text.replace(",", "."))
        except ValueError:
            raise InputError(f'"{text}" is not a number of points; write it like 2.5') from None

    def columns(self) -> dict[str, str]:
        """What `--column` is to a command."""
        pairs = [each.partition("=") for each in re.split("[;\n]", self.value("columns")) if each.strip()]
        if not all(equals for _, equals, _ in pairs):
            raise InputError("write each column as FIELD=HEADER, such as id=Matrikel, with semicolons between them")
        return {name.strip(): header.strip() for name, _, header in pairs}

    def paged(self, rows: Sequence[T]) -> Paged[T]:
        pages = max(1, -(-len(rows) // _ROWS_A_PAGE))
        page = min(max(1, self.number("page", 1)), pages)
        query = {name: self.value(name) for name in ("q", "assignment") if self.value(name)}
        return Paged(rows[(page - 1) * _ROWS_A_PAGE : page * _ROWS_A_PAGE], page, pages, query)

    def searched(self, rows: Sequence[T], whose: Callable[[T], Student]) -> Paged[T]:
        """The rows of the students that the search box asks for."""
        words = self.value("q").casefold().split()
        texts = (f"{(student := whose(row)).id} {student.name} {student.email}".casefold() for row in rows)
        return self.paged([row for row, text in zip(rows, texts, strict=True) if all(word in text for word in words)])

    def in_short(self, message: str) -> str:
        """With paths given from the course's folder, and the pages' fields in place of flags."""
        return for_pages(message.replace(f"{self.course.folder}{os.sep}", ""))

    def done(self, path: str, *notices: str, **query: object) -> Response:
        """Ends a post: sends the browser to `path`, where the notices are shown."""
        more = [f"And {len(notices) - _MAX_NOTICES} more."] if len(notices) > _MAX_NOTICES else []
        self._keep_notices([*map(self.in_short, notices[:_MAX_NOTICES]), *more])
        return self.redirect(path, **query)

    def _keep_notices(self, notices: Sequence[str]) -> None:
        with self.site.store.writing() as db:
            sessions.set_notices(db, self.session.key, notices)
