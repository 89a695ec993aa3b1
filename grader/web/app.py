"""Puts the web app together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from anyio import create_task_group
from fastapi import FastAPI
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute

from grader.errors import InputError
from grader.web import (
    entrance,
    lti,
    practice,
    student,
    teach_assignment,
    teach_composing,
    teach_course,
    teach_lms,
    teach_results,
    teach_sheet,
)
from grader.web.envelope import Envelope
from grader.web.site import Site
from grader.web.visit import Visit

ROUTES: list[BaseRoute] = [
    route
    for module in (
        student,
        entrance,
        practice,
        teach_course,
        teach_composing,
        teach_assignment,
        teach_sheet,
        teach_results,
        teach_lms,
        lti,
    )
    for route in module.pages.routes
]
_PLAIN_WORDS = {"Not Found": "There is no page at this address.", "Method Not Allowed": "That cannot be done here."}


async def _refuse(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        error.detail = _PLAIN_WORDS.get(error.detail, error.detail)
        return Visit(request).refusal(error)
    status = 503 if isinstance(error, InputError) else 500
    return Visit(request).refusal(HTTPException(status, "The server could not do that just now."))


def create_app(folder: Path) -> Envelope:
    """The ASGI app for a course folder. It makes the store if there is none."""
    site = Site(folder)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        async with create_task_group() as tasks:
            tasks.start_soon(lti.send_scores, site)
            yield
            tasks.cancel_scope.cancel()
        site.store.close()

    app = FastAPI(routes=list(ROUTES), lifespan=lifespan, openapi_url=None, redirect_slashes=False)
    app.state.site = site
    for kind in (HTTPException, InputError, Exception):
        app.add_exception_handler(kind, _refuse)
    return Envelope(app, site)
