"""The instructor's pages for the course as a whole: overview, students, settings and audit trail."""

from zoneinfo import available_timezones

from starlette.responses import Response

from grader.bank.bank import READY_ASSIGNMENTS
from grader.course import access, composing, links, practice, uploads
from grader.course.timetable import has_opened, solutions_open
from grader.errors import InputError
from grader.store import issued, lti, lti_scores, roll, sessions
from grader.web.routing import InstructorPages
from grader.web.visit import InstructorVisit

pages = InstructorPages()


@pages.get("/teach")
def overview(visit: InstructorVisit) -> Response:
    with visit.site.store.reading() as db:
        students, lms, unsent = len(roll.link_numbers(db)), bool(lti.platforms(db)), len(lti_scores.failed_cells(db))
        rows = [
            (
                terms,
                len(issued.holders(db, terms.id)),
                has_opened(terms, visit.now),
                solutions_open(db, terms, visit.now),
            )
            for terms in reversed(issued.all_assignments(db))
        ]
    files = composing.unissued_files(visit.course)
    return visit.page(
        "teach/overview",
        students=students,
        lms=lms,
        unsent=unsent,
        rows=rows,
        files=files,
        ready=any(READY_ASSIGNMENTS.glob("*.toml")),
    )


@pages.get("/teach/students")
def students(visit: InstructorVisit) -> Response:
    with visit.site.store.reading() as db:
        enrolled = roll.all_students(db)
    return visit.page("teach/students", total=len(enrolled), found=visit.searched(enrolled, lambda student: student))


@pages.post("/teach/students", again=students)
def upload_roster(visit: InstructorVisit) -> Response:
    upload = visit.uploads()[0]
    path = uploads.keep(visit.course, "", upload.name, upload.content)
    listed, new, notices = uploads.enrol_from(visit.course, path, visit.columns())
    with visit.site.store.reading() as db:
        later = " Each assignment's page offers to issue their sheets." if new and issued.all_assignments(db) else ""
    said = f"Students on the list: {listed}. New to the course: {new}.{later}"
    return visit.done("/teach/students", said, *notices)


@pages.get("/teach/audit")
def audit(visit: InstructorVisit) -> Response:
    with visit.site.store.reading() as db:
        events = roll.events(db, visit.value("assignment") or None)
    return visit.page("teach/audit", found=visit.paged(events[::-1]))


@pages.get("/teach/settings")
def settings(visit: InstructorVisit) -> Response:
    with visit.site.store.reading() as db:
        now = {"base": links.base_url(db) or "", "practice": "on" if practice.practice_is_on(db) else "off"}
    now |= {"title": visit.course.title, "zone": str(visit.course.zone)}
    return visit.page("teach/settings", now=now, zones=sorted(available_timezones()))


@pages.post("/teach/settings", again=settings)
def save_settings(visit: InstructorVisit) -> Response:
    base = visit.value("base").strip()
    with visit.site.store.writing() as db:
        if base.rstrip("/") != (links.base_url(db) or ""):
            if base:
                links.set_base_url(db, base)
            else:
                links.forget_base_url(db)
            roll.log(db, visit.course.actor, "base URL", detail=base)
        practice.set_practice(db, visit.course.actor, visit.value("practice") != "off")
        composing.describe_course(visit.course, visit.value("title").strip(), visit.value("zone").strip())
    visit.site.refresh()
    return visit.done("/teach/settings", "The settings are saved.")


@pages.post("/teach/renew-sign-in")
def renew_sign_in(visit: InstructorVisit) -> Response:
    token = access.renew_sign_in(visit.course)
    key = access.sign_in(visit.course, token)
    if key is None:
        raise InputError("the link was replaced again meanwhile; restart the server to see the new one")
    with visit.site.store.writing() as db:
        if session := access.session_with(db, key):
            notice = f"Everyone else is signed out. Your new sign-in link is {visit.base}/sign-in/{token}"
            sessions.set_notices(db, session.key, [notice])
    return visit.with_session(visit.redirect("/teach/settings"), key)


@pages.post("/teach/sign-out")
def sign_out(visit: InstructorVisit) -> Response:
    with visit.site.store.writing() as db:
        sessions.end_session(db, visit.session.key)
    return visit.with_session(visit.redirect("/"), None)
