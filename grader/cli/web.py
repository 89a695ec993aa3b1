"""The web app's commands: serve and links."""

import sys
from contextlib import suppress
from typing import Annotated

import typer

from grader.cli.terminal import HERE, AsJson, AssignmentId, CourseFolder, Output, count, print_json, print_table, say

commands = typer.Typer()
BaseUrl = Annotated[
    str | None, typer.Option(metavar="URL", help="Where students reach the server. It is remembered for the course.")
]


@commands.command()
def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other computers in.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Processes that serve side by side.")] = 1,
    base_url: BaseUrl = None,
    course: CourseFolder = HERE,
) -> None:
    """Start the web app, and print the instructor's sign-in link."""
    from grader.course import links
    from grader.course.access import sign_in_token
    from grader.course.course import Course
    from grader.web.server import listen, run

    with listen(host, port) as listener:
        with Course(course, create=True) as opened, opened.store.writing() as db:
            if base_url is not None:
                links.set_base_url(db, base_url)
            token, base = sign_in_token(db), links.base_url(db)
        name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        local = f"http://{f'[{name}]' if ':' in name else name}:{listener.getsockname()[1]}"
        say(
            f"Serving {course.resolve()} at {local}. Stop with Ctrl+C.",
            "Sign in as the instructor (keep this private):",
        )
        say(*(f"  {address}/sign-in/{token}" for address in dict.fromkeys((local, base or local))))
        sys.stdout.flush()
        with suppress(KeyboardInterrupt):
            run(course, listener, workers)


@commands.command()
def links(
    assignment: AssignmentId,
    base_url: BaseUrl = None,
    renew: Annotated[
        list[str] | None, typer.Option(metavar="STUDENT", help="Replace this student's link; the old one stops.")
    ] = None,
    output: Output = None,
    as_json: AsJson = False,
    course: CourseFolder = HERE,
) -> None:
    """Print each student's personal link to the web app.

    With -o FILE.csv they go into a table for a mail merge.
    """
    from grader.course.course import Course
    from grader.course.links import LOCAL_URL, mail_merge
    from grader.course.links import links as run
    from grader.course.output import check_output, write_file

    check_output(output)
    with Course(course) as opened:
        found = run(opened, assignment, base_url, renew or ())
    if output:
        write_file(output, mail_merge(found))
        say(f"Wrote {count(len(found), 'link')} to {output}. Send each student their own alone.", aside=as_json)
    if as_json:
        print_json({"students": [{"id": e.student.id, "name": e.student.name, "url": e.url} for e in found]})
    elif not output:
        print_table([(each.student.id, each.student.name, each.url) for each in found])
    if renew:
        say("The old link no longer works, nor does the QR code on a sheet that was printed with it.", aside=True)
    if base_url is None and found and found[0].url.startswith(LOCAL_URL):
        say("These work on this computer alone. Give the server's address with --base-url URL.", aside=True)
