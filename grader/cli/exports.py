"""The commands that write for an LMS."""

from typing import Annotated

import typer

from grader.cli.terminal import HERE, AssignmentId, CourseFolder, Output

commands = typer.Typer()


@commands.command()
def export(
    assignment: AssignmentId, to: Annotated[str, typer.Option()], output: Output = None, course: CourseFolder = HERE
) -> None:
    """Write the grades as a file for your LMS."""
    from grader.course.course import Course
    from grader.course.output import write_file
    from grader.export.grades import export_grades

    with Course(course) as opened:
        done = export_grades(opened, assignment, to)
    if output:
        write_file(output, done.content)
    else:
        print(done.content.decode("utf-8-sig"), end="")
