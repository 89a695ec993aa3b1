"""Commands for the instructor's own decisions, and their audit trail."""

from typing import Annotated, Literal

import typer

from grader.cli.terminal import HERE, AsJson, AssignmentId, CourseFolder, print_json, print_table, say, warn
from grader.errors import InputError

commands = typer.Typer()
StudentId = Annotated[str, typer.Argument(metavar="STUDENT", help="Their id or email.")]
PartId = Annotated[str, typer.Argument(metavar="PART", help="For example 2b.")]
Reason = Annotated[str, typer.Option(help="Why. It goes into the audit trail.", show_default=False)]
Undo = Annotated[bool, typer.Option("--undo", help="Take the decision back.")]


def _done(what: str, assignment: str) -> None:
    say(f"{what} Export the grades again when you are done: turbograder export {assignment} --to csv")


@commands.command()
def override(
    assignment: AssignmentId,
    student: StudentId,
    part: PartId,
    score: Annotated[float | None, typer.Argument(metavar="SCORE", help="Points for the part.")] = None,
    reason: Reason = "",
    undo: Undo = False,
    course: CourseFolder = HERE,
) -> None:
    """Set one student's score for a part, with a reason."""
    from grader.course import adjust
    from grader.course.course import Course

    if (score is None) != undo:
        raise typer.BadParameter("give either a score or --undo")
    with Course(course) as opened:
        result = adjust.override(opened, assignment, student, part, score, reason)
    total = "no score" if result.score is None else f"{result.score:g} of {result.max_score:g}"
    _done(f"{result.student.name} now has {total}.", assignment)


@commands.command()
def void(
    assignment: AssignmentId, part: PartId, reason: Reason = "", undo: Undo = False, course: CourseFolder = HERE
) -> None:
    """Take a part out of everyone's score and of the maximum."""
    from grader.course import adjust
    from grader.course.course import Course

    with Course(course) as opened:
        adjust.void(opened, assignment, part, reason, undo)
    _done(f"Part {part} {'counts again' if undo else 'no longer counts'}.", assignment)


@commands.command()
def extend(
    assignment: AssignmentId,
    student: StudentId,
    until: Annotated[str | None, typer.Argument(metavar="UNTIL", help="2027-02-08, or 2027-02-08T17:00.")] = None,
    reason: Reason = "",
    undo: Undo = False,
    course: CourseFolder = HERE,
) -> None:
    """Give one student a later deadline."""
    from grader.bank.assignment import moment
    from grader.course import adjust
    from grader.course.course import Course

    if (until is None) != undo:
        raise typer.BadParameter("give either a time or --undo")
    try:
        deadline = None if until is None else moment(until)
    except ValueError as error:
        raise InputError(str(error)) from None
    with Course(course) as opened:
        result = adjust.extend(opened, assignment, student, deadline, reason)
    given = result.holder.extension
    if given and (seen := result.holder.saw_solutions):
        warn(
            [
                f"{result.student.name} saw the solutions at {seen.astimezone(opened.zone):%Y-%m-%d %H:%M}, and so "
                "cannot answer on the web until you allow it on their sheet's page in: turbograder serve"
            ]
        )
    _done(f"{result.student.name} has {f'until {given:%Y-%m-%d %H:%M %Z}' if given else 'no extension'}.", assignment)


@commands.command()
def excuse(
    assignment: AssignmentId, student: StudentId, reason: Reason = "", undo: Undo = False, course: CourseFolder = HERE
) -> None:
    """Excuse one student from an assignment."""
    from grader.course import adjust
    from grader.course.course import Course

    with Course(course) as opened:
        result = adjust.excuse(opened, assignment, student, reason, undo)
    _done(f"{result.student.name} is {'no longer ' if undo else ''}excused.", assignment)


@commands.command()
def solutions(
    assignment: AssignmentId,
    when: Annotated[Literal["open", "closed", "after-due"], typer.Argument()],
    course: CourseFolder = HERE,
) -> None:
    """Say when the web app shows solutions."""
    from grader.course import adjust
    from grader.course.course import Course

    with Course(course) as opened:
        adjust.set_solutions(opened, assignment, when)
    state = "open once every deadline has passed" if when == "after-due" else f"are {when}"
    say(f"The solutions of {assignment} {state}. Students see them through: turbograder serve")


@commands.command()
def withdraw(assignment: AssignmentId, course: CourseFolder = HERE) -> None:
    """Take back an assignment that nobody has answered."""
    from grader.course import adjust
    from grader.course.course import Course

    with Course(course) as opened:
        adjust.withdraw(opened, assignment)
    say(f"Withdrew {assignment}. Edit its file, then issue it again.")


@commands.command()
def audit(
    assignment: Annotated[str | None, typer.Argument(metavar="[ID]", help="Default: the whole course.")] = None,
    as_json: AsJson = False,
    course: CourseFolder = HERE,
) -> None:
    """Print who changed what, when and why."""
    from grader.course.course import Course
    from grader.store import issued, roll

    with Course(course) as opened, opened.store.reading() as db:
        events = roll.events(db, assignment)
        if assignment and not events:
            issued.get_assignment(db, assignment)
    if as_json:
        print_json({"events": [vars(event) | {"at": event.at.isoformat()} for event in events]})
        return
    print_table(
        [
            (f"{e.at.astimezone(opened.zone):%Y-%m-%d %H:%M}", e.actor, e.assignment, e.action, e.student, e.detail)
            for e in events
        ]
    )
