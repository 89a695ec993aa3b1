"""Commands that start something: demo, init and new."""

from pathlib import Path
from typing import Annotated

import typer

from grader.cli.terminal import HERE, CourseFolder, print_table, progress_bar, say

commands = typer.Typer()
new = typer.Typer(help="Start a problem or a plugin of your own.", no_args_is_help=True, rich_markup_mode=None)


@commands.command()
def demo(folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path("turbograder-demo")) -> None:
    """Make a sample course, issue it and grade a simulated class."""
    from grader.course.course import Course
    from grader.course.demo import ASSIGNMENT, make_demo
    from grader.course.documents import results_document
    from grader.course.output import write_file

    with progress_bar("Making the demonstration") as progress:
        book = make_demo(folder, progress)
    out = Course(folder).out(ASSIGNMENT)
    write_file(out / "results.json", results_document(book).model_dump_json(indent=2))
    say(f"Issued {len(book.students)} different sheets to invented students, and graded their simulated answers.")
    print_table(
        [
            ("  A student's sheet", str(min((out / "sheets").glob("*.pdf")))),
            ("  Their feedback", str(min((out / "feedback").glob("*.html")))),
            ("  The class report", str(out / "report.html")),
            ("  The results", str(out / "results.json")),
        ]
    )
    say(f"Open those, or try the web app: turbograder serve --course {folder}")
    say("Next, start your own course: turbograder init my-course")


@commands.command()
def init(
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="Default: here.")] = None,
    ready: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Copy in a ready assignment, such as week01, or all.")
    ] = None,
    course: CourseFolder = HERE,
) -> None:
    """Start a course folder with a commented assignment."""
    from grader.course.starting import ready_assignments, start_course

    folder = folder or course
    written = start_course(folder, ready or ())
    say(*(f"Wrote {path}" for path in written) if written else ["The files are there already; nothing was changed."])
    if not ready:
        say("", "A 12-week course is ready to use. Add a week with `turbograder init --ready week01`, or --ready all:")
        print_table([(f"  {name}", spec.title) for name, spec in ready_assignments().items()])
    first = "hw1" if not ready else "week01" if "all" in ready else ready[0]
    enter = "" if folder == HERE else f"cd {folder}, "
    say("", f"Next: {enter}edit {first}.toml, then run: turbograder issue {first}.toml --roster YOUR-CLASS-LIST.csv")


@new.command()
def problem(
    name: Annotated[str, typer.Argument(metavar="[NAME]")] = "my-problem",
    like: Annotated[str | None, typer.Option("--from", metavar="PROBLEM", help="Start from a copy of this.")] = None,
    course: CourseFolder = HERE,
) -> None:
    """Write a commented problem file into the course."""
    from grader.course.starting import new_problem

    name, path = new_problem(course, name, like)
    say(f"Wrote {path}. Edit it, then run: turbograder check {name}")


@new.command()
def plugin(name: Annotated[str, typer.Argument(metavar="[NAME]")] = "windmill", course: CourseFolder = HERE) -> None:
    """Write a Python package for a new class of machine."""
    from grader.course.starting import new_plugin

    name, root = new_plugin(course, name)
    say(f"Wrote {root}. Next: pip install -e {root.resolve()}, then: turbograder check {name}")


commands.add_typer(new, name="new")
