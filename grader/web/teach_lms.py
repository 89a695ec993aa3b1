"""The instructor's page for LMSs: registration, linked courses, and the scores sent."""

from starlette.responses import Response

from grader.lti import outbox, registration
from grader.lti.status import status
from grader.web.routing import InstructorPages
from grader.web.visit import InstructorVisit

pages = InstructorPages()
_LMS = "/teach/lms"


def _back(visit: InstructorVisit, *notices: str) -> Response:
    visit.site.refresh()
    return visit.done(_LMS, *notices)


@pages.get(_LMS)
def lms(visit: InstructorVisit) -> Response:
    with visit.site.store.reading() as db:
        now = status(db)
    urls, failures = registration.tool_urls(visit.base), visit.paged(now.failures)
    return visit.page("lti/teach", status=now, failures=failures, urls=urls, base=visit.site.base or "")


@pages.post(_LMS, again=lms)
def register(visit: InstructorVisit) -> Response:
    warnings = registration.register(
        visit.course,
        visit.value("issuer"),
        visit.value("client_id"),
        visit.value("deployments").replace(",", " ").split(),
        [visit.value(name) for name in ("auth_url", "token_url", "keys_url")],
        visit.value("audience"),
        visit.value("site"),
    )
    return _back(visit, "Registered. Now add an activity in your LMS course, and choose its assignment.", *warnings)


@pages.post(_LMS + "/remove", again=lms)
def remove(visit: InstructorVisit) -> Response:
    gone = registration.remove(visit.course, visit.value("platform"))
    return _back(visit, f"{gone.issuer} is removed. Students and their work are kept.")


@pages.post(_LMS + "/link", again=lms)
def link(visit: InstructorVisit) -> Response:
    undo = bool(visit.value("undo"))
    context = registration.link(visit.course, visit.value("context"), undo)
    return _back(visit, f"{context.title} is {'no longer linked' if undo else 'linked'}.")


@pages.post(_LMS + "/retry")
def retry(visit: InstructorVisit) -> Response:
    return _back(visit, f"Scores being sent again: {outbox.retry(visit.site.store)}. Reload in a few seconds.")


@pages.post(_LMS + "/leave-out", again=lms)
def leave_out(visit: InstructorVisit) -> Response:
    registration.leave_out(visit.course, visit.value("context"), visit.value("student"))
    return _back(visit, "None of that student's scores will be sent, unless they open an activity there again.")
