"""The commands that connect a course to an LMS with LTI 1.3."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.terminal import HERE, AsJson, CourseFolder, count, print_json, print_table, say, warn
from grader.cli.web import BaseUrl

if TYPE_CHECKING:
    from grader.lti.status import Status

commands = typer.Typer(name="lti", help="Open assignments inside an LMS, and send it the scores.", no_args_is_help=True)
_SHOWN = 10


def _url(words: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(metavar="URL", help=words, show_default=False)
    return option


@commands.command()
def register(
    issuer: Annotated[str, typer.Argument(metavar="ISSUER", help="Moodle calls it the platform ID.")],
    client_id: Annotated[str, typer.Option(metavar="ID")],
    deployment: Annotated[list[str], typer.Option(metavar="ID", help="The deployment id. It can be repeated.")],
    auth_url: Annotated[str, _url("For authentication. Not needed for Moodle or hosted Canvas.")] = "",
    token_url: Annotated[str, _url("For access tokens. Likewise.")] = "",
    keys_url: Annotated[str, _url("The LMS's public key set. Likewise.")] = "",
    audience: Annotated[str, _url("Of token requests, if it is not the token URL.")] = "",
    site: Annotated[str, _url("The LMS's own address, if its frame stays empty.")] = "",
    base_url: BaseUrl = None,
    course: CourseFolder = HERE,
) -> None:
    """Register an LMS, or change its registration."""
    from grader.course import links
    from grader.course.course import Course
    from grader.lti import registration

    with Course(course, create=True) as opened:
        if base_url is not None:
            with opened.store.writing() as db:
                links.set_base_url(db, base_url)
        urls = (auth_url, token_url, keys_url)
        warn(registration.register(opened, issuer, client_id, deployment, urls, audience, site))
    status(course=course)
    say("The first LMS course to open the tool within an hour is linked; any other waits for: turbograder lti link")


def _section(heading: str, rows: Sequence[tuple[str, ...]]) -> None:
    if rows:
        say(heading)
        print_table([("", *row) for row in rows])


def _print_status(now: "Status") -> None:
    platforms = [(p.id, p.issuer, f"client {p.client_id}", ", ".join(p.deployments)) for p in now.platforms]
    contexts = [
        (c.id, c.title, count(now.members[c.id], "student") if c.linked else f"not linked; opened by {c.opened_by}")
        for c in now.contexts
    ]
    columns = [
        (c.assignment, c.lms_course, f"{c.sent} sent, {c.waiting} {'held' if c.held else 'waiting'}, {c.failed} failed")
        for c in now.columns
    ]
    _section("Registered:", platforms)
    _section("LMS courses:", contexts)
    _section("Scores:", columns)
    _section(f"Failed ({len(now.failures)}):", [(f.assignment, f.student, f.cause) for f in now.failures[:_SHOWN]])


@commands.command()
def status(as_json: AsJson = False, course: CourseFolder = HERE) -> None:
    """Show the tool's URLs, the LMSs, their courses and the scores sent."""
    from pydantic_core import to_jsonable_python

    from grader.course.course import Course
    from grader.course.links import LOCAL_URL, base_url
    from grader.lti.registration import tool_urls
    from grader.lti.status import status as read

    with Course(course, create=True) as opened, opened.store.reading() as db:
        base, now = base_url(db), read(db)
    if not base:
        warn(["the course has no base URL yet; give the server's address with: turbograder serve --base-url URL"])
    if as_json:
        document = to_jsonable_python(now)
        document["platforms"] = [{"id": each.id} | to_jsonable_python(each) for each in now.platforms]
        print_json(document)
        return
    _section("For the LMS:", list(tool_urls(base or LOCAL_URL).items()))
    _print_status(now)


@commands.command()
def link(
    lms_course: Annotated[str, typer.Argument(metavar="LMS_COURSE", help="Its id in: turbograder lti status")],
    undo: Annotated[bool, typer.Option("--undo", help="Shut it out again.")] = False,
    course: CourseFolder = HERE,
) -> None:
    """Let in a course of the LMS. Its teachers become instructors here."""
    from grader.course.course import Course
    from grader.lti import registration

    with Course(course) as opened:
        say(f"{registration.link(opened, lms_course, undo).title} is {'no longer linked' if undo else 'linked'}.")


@commands.command()
def send(course: CourseFolder = HERE) -> None:
    """Send the scores that wait or have failed. A running server does this by itself."""
    from grader.course.course import Course
    from grader.errors import InputError
    from grader.lti.outbox import Courier, retry
    from grader.lti.status import status as read

    with Course(course) as opened:
        retry(opened.store)
        say(f"Sent {count(Courier(opened.store).round(), 'score')}.")
        with opened.store.reading() as db:
            now = read(db)
    held = (each for each in now.columns if each.held and each.waiting)
    warn(f"{each.assignment}: {count(each.waiting, 'score')} held until verdicts are shown" for each in held)
    warn(f"{each.assignment}, student {each.student}: {each.cause}" for each in now.failures[:_SHOWN])
    if now.failures:
        raise InputError(f"{count(len(now.failures), 'score')} could not be sent, and will be tried again")


@commands.command()
def remove(
    lms: Annotated[str, typer.Argument(metavar="LMS", help="Its issuer, or its id in: turbograder lti status")],
    course: CourseFolder = HERE,
) -> None:
    """Forget an LMS. Students and their work are kept."""
    from grader.course.course import Course
    from grader.lti import registration

    with Course(course) as opened:
        say(f"{registration.remove(opened, lms).issuer} is removed. Students and their work are kept.")
