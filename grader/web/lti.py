"""The pages that an LMS sends browsers to: login, launch and deep linking, and the tool's key set."""

import logging
from collections.abc import Callable
from functools import wraps
from urllib.parse import urlsplit

from anyio import from_thread, sleep, to_thread
from starlette.responses import JSONResponse, RedirectResponse, Response

from grader.lti import deep_link, login
from grader.lti.admission import actor_of, admit
from grader.lti.calls import origin
from grader.lti.keys import key_set, tool_key
from grader.lti.launch import Launch, Picking, checked_launch
from grader.lti.login import Login, Refused
from grader.lti.outbox import Courier, is_released
from grader.lti.registration import KEYS, LAUNCH, LOGIN
from grader.store import issued, lti, lti_scores
from grader.store.lti import Platform
from grader.web.entrance import instructor_path, student_path
from grader.web.routing import PublicPages
from grader.web.site import Site
from grader.web.visit import Visit

pages = PublicPages()
_PICK = "/lti/pick"
ROUND_SECONDS = 2.0
# No form-action: a deep link's reply goes to the LMS, and browsers would apply it to the LMS's own redirects too.
_POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; frame-ancestors "
_PROBE = "probe"
_STALE = "This launch has been used already, or has waited too long."
_log = logging.getLogger("uvicorn.error")


def _page(visit: Visit, template: str, status: int = 200, *, trusted: bool = False, **values: object) -> Response:
    """Until a launch is verified the LMS's address can be unknown, so any site may frame a page not `trusted`."""
    response = visit.page(f"lti/{template}", status, **values)
    response.headers["Content-Security-Policy"] = _POLICY + ((visit.site.framers or "'none'") if trusted else "*")
    return response


def _explaining(page: Callable[[Visit], Response]) -> Callable[[Visit], Response]:
    """The usual refusal may not be framed, and would show in the LMS as an empty box."""

    @wraps(page)
    def explained(visit: Visit) -> Response:
        try:
            return page(visit)
        except Refused as error:
            return _page(visit, "refused", 403, why=str(error))
        except Exception:
            _log.exception("A launch failed")
            return _page(visit, "refused", 503, why="The server could not do that just now.")

    return explained


def _cookies(visit: Visit, name: str) -> dict[str, str]:
    """Names with their attributes. Over plain HTTP a client may drop a secure cookie, so there is a second."""
    cross_site = "; Secure; SameSite=None; Partitioned"
    if visit.base.startswith("https:"):
        return {f"__Host-lti-{name}": cross_site}
    return {f"lti-{name}": cross_site, f"lti-plain-{name}": ""}


def _with_cookie(visit: Visit, response: Response, name: str, value: str) -> Response:
    age = int(login.LASTS.total_seconds()) if value else 0
    for cookie, attributes in _cookies(visit, name).items():
        response.headers.append("Set-Cookie", f"{cookie}={value}; Max-Age={age}; Path=/; HttpOnly{attributes}")
    return response


def _cookie(visit: Visit, name: str) -> str:
    return next(filter(None, map(visit.request.cookies.get, _cookies(visit, name))), "")


def _may_be_framed(visit: Visit) -> bool:
    headers = visit.request.headers
    if "sec-fetch-dest" in headers:
        return headers["sec-fetch-dest"] != "document"
    return headers.get("user-agent", "").startswith("Mozilla")


def _without_cookies(visit: Visit, platform: Platform, begun: Login, status: int, **task: str) -> Response:
    """Offers a new window, unless there is a `task` and the LMS's page has storage to do it with.

    The task is to keep the `proof` and go `onward`, or to fetch the proof and post it with the `id_token`.
    """
    asked = {name: text for name, text in begun.asked.items() if name != "lti_storage_target"}
    frame = begun.asked.get("lti_storage_target")
    storage = {"frame": frame, "origin": origin(platform.auth_url), "key": f"lti-{begun.state}"} if frame else None
    again = visit.url(LOGIN, **asked, window=1)
    page = _page(visit, "window", status, storage=storage if task else None, task=task, state=begun.state, again=again)
    # So that the browser names this origin when the proof is posted back.
    page.headers["Referrer-Policy"] = "same-origin"
    return page


@pages.get(KEYS)
def keys(visit: Visit) -> Response:
    return JSONResponse(key_set(tool_key(visit.site.store)))


@pages.get(LOGIN, lane="launch")
@pages.post(LOGIN, lane="launch")
@_explaining
def begin_login(visit: Visit) -> Response:
    asked = {name: visit.value(name) for name in login.PARAMETERS if visit.value(name)}
    with visit.site.store.reading() as db:
        platform = login.platform_for(db, asked)
    # An LMS honours its hints once, so whether cookies work must be known before the browser goes back to it.
    doubtful = _may_be_framed(visit) and not visit.value("window") and not _cookie(visit, _PROBE)
    if doubtful and not visit.value("probed"):
        return _with_cookie(visit, visit.redirect(LOGIN, **asked, probed=1), _PROBE, "1")
    with visit.site.store.writing() as db:
        begun = login.begin(db, platform, asked)
    onward = login.authentication_url(platform, begun, visit.base + LAUNCH)
    if doubtful:
        return _without_cookies(visit, platform, begun, 200, proof=begun.proof, onward=onward)
    return _with_cookie(visit, RedirectResponse(onward, 302), begun.state, begun.proof)


def _proof(visit: Visit, begun: Login) -> str:
    """One in the form counts only from the tool's own page: another site could post the proof of its own login."""
    headers = visit.request.headers
    if "sec-fetch-site" in headers:
        own = headers["sec-fetch-site"] == "same-origin"
    else:
        own = headers.get("origin", "").rpartition("://")[2] == urlsplit(visit.base).netloc
    return _cookie(visit, begun.state) or (visit.form.fields.get("proof", "") if own else "")


@pages.get(LAUNCH)
def launch_by_hand(visit: Visit) -> Response:
    return _page(visit, "refused", 400, why="This address is for an LMS to call, with LTI 1.3.")


@pages.post(LAUNCH, lane="launch")
@_explaining
def launch(visit: Visit) -> Response:
    token, store = visit.form.fields.get("id_token", ""), visit.site.store
    if not token:
        said = f"{visit.value('error')} {visit.value('error_description')}".strip()[:200]
        raise Refused(f"The LMS did not sign you in ({said or 'it sent no LTI 1.3 token'}).")
    with store.reading() as db:
        begun = lti.find_pending(db, Login, visit.value("state"))
        platform = lti.platforms(db).get(begun.platform) if begun else None
    if begun is None or platform is None:
        raise Refused(_STALE)
    if not begun.is_proved_by(_proof(visit, begun)):
        if "lti_storage_target" in begun.asked and "proof" not in visit.form.fields:
            return _without_cookies(visit, platform, begun, 200, id_token=token)
        return _without_cookies(visit, platform, begun, 403)
    with store.writing() as db:
        if not lti.take_pending(db, Login, begun.state):
            raise Refused(_STALE)
    response = _welcome(visit, checked_launch(token, platform, begun, visit.base, visit.now))
    return _with_cookie(visit, response, begun.state, "")


def _welcome(visit: Visit, launched: Launch) -> Response:
    student = admit(visit.course, launched)
    # The very next page is framed, so it cannot wait for the usual refresh.
    if not visit.site.framers or not launched.origins <= set(visit.site.framers.split()):
        visit.site.refresh()
    if student:
        return visit.redirect(student_path(visit, student, launched.assignment or None))
    entrance = instructor_path(visit, actor_of(launched)) if launched.role == "instructor" else ""
    if launched.picking:
        with visit.site.store.writing() as db:
            ticket = deep_link.offer(db, launched.picking)
        return _choices(visit, ticket, entrance)
    return _activity(visit, launched, entrance)


def _activity(visit: Visit, launched: Launch, entrance: str) -> Response:
    """Tells an instructor what students get from this activity, and whether their scores go to it."""
    with visit.site.store.reading() as db:
        terms = issued.find_assignment(db, launched.assignment)
        held, failed = terms and not is_released(db, terms, visit.now), len(lti_scores.failed_cells(db))
    return _page(
        visit, "instructor", trusted=True, launch=launched, terms=terms, held=held, failed=failed, entrance=entrance
    )


def _choices(visit: Visit, ticket: str, entrance: str = "") -> Response:
    with visit.site.store.reading() as db:
        choices = [(terms, deep_link.points_of(terms)) for terms in reversed(issued.all_assignments(db))]
    return _page(visit, "pick", trusted=True, choices=choices, ticket=ticket, entrance=entrance)


@pages.post(_PICK, lane="launch")
@_explaining
def pick(visit: Visit) -> Response:
    """With no assignment chosen, shows the list again."""
    ticket, key = visit.value("ticket"), tool_key(visit.site.store)
    with visit.site.store.reading() as db:
        picking = lti.find_pending(db, Picking, ticket)
        context = lti.contexts(db).get(picking.context) if picking else None
        terms, platforms = issued.find_assignment(db, visit.value("assignment")), lti.platforms(db)
    if picking is None or context is None or not context.linked:
        raise Refused(_STALE)
    if terms is None:
        return _choices(visit, ticket)
    with visit.site.store.writing() as db:
        if not lti.take_pending(db, Picking, ticket):
            raise Refused(_STALE)
    reply = deep_link.reply(key, platforms[picking.platform], picking, terms, visit.base + LAUNCH)
    return _page(visit, "picked", trusted=True, terms=terms, return_url=picking.return_url, reply=reply)


async def send_scores(site: Site) -> None:
    courier = Courier(site.store)
    while True:
        await sleep(ROUND_SECONDS)
        try:
            await to_thread.run_sync(courier.round, from_thread.check_cancelled)
        except Exception:
            _log.exception("Scores could not be sent to the LMS; this is tried again")
            await sleep(10 * ROUND_SECONDS)
