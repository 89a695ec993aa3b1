"""The command that writes the class report."""

import typer

from grader.cli.terminal import HERE, AssignmentId, CourseFolder, Output, say

commands = typer.Typer()


@commands.command()
def report(assignment: AssignmentId, output: Output = None, course: CourseFolder = HERE) -> None:
    """Write the class report: scores, hard parts, common mistakes, and what needs a look."""
    from grader.course.course import Course
    from grader.course.output import check_output
    from grader.course.report import write_report

    check_output(output)
    with Course(course) as opened:
        path = write_report(opened, assignment, output)
    say(f"Wrote {path}", "Open it in a browser. It names students, so it is for you alone.")
    say(f"Next: turbograder export {assignment} --to csv")
