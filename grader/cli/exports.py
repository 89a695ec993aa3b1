"""The commands that write for an LMS: export, bank and schema."""

import io
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from grader.cli.terminal import HERE, AssignmentId, CourseFolder, Output, in_course, print_json, progress_bar, say, warn

if TYPE_CHECKING:
    from grader.export.file import Export

commands = typer.Typer()
GradeFormat = Literal["json", "csv", "canvas", "moodle", "blackboard", "brightspace", "canvas-json", "ags-json"]
BankFormat = Literal["json", "moodle-xml", "canvas-qti", "qti21"]
JsonShortcut = Annotated[bool, typer.Option("--json", help="The same as --to json.")]


def _format(to: str | None, as_json: bool, names: tuple[str, ...]) -> str:
    if to is None and not as_json:
        raise typer.BadParameter(f"choose from {', '.join(names)}", param_hint="--to")
    if as_json and to and not to.endswith("json"):
        raise typer.BadParameter(f"{to} is not JSON; leave out --json", param_hint="--to")
    return to or "json"


def _deliver(done: "Export", output: Path | None, as_json: bool, source: Path | None) -> None:
    """To the file named, or else to standard output, which then holds nothing else. A zip is always a file."""
    from grader.course.output import check_output, write_file
    from grader.export.file import ZIP

    if output is None and done.media_type == ZIP:
        output = HERE
    if output is not None:
        output = output / done.file_name if output.is_dir() else output
        check_output(output, source)
        write_file(output, done.content)
    if output is None or as_json:
        if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
            # As bytes, or Windows would double the line ends.
            sys.stdout.buffer.write(done.content)
            sys.stdout.flush()
        else:
            say(done.content.decode("utf-8-sig").replace("\r\n", "\n").removesuffix("\n"))
    warn(done.notices)
    if output is not None:
        say(f"Wrote {output}", aside=as_json)
    say(*done.advice, aside=output is None or as_json)


@commands.command()
def export(
    assignment: AssignmentId,
    to: Annotated[GradeFormat | None, typer.Option(case_sensitive=False, help="The kind of file.")] = None,
    output: Output = None,
    column: Annotated[
        str | None, typer.Option(metavar="NAME", help="The gradebook column to fill. Default: the assignment's title.")
    ] = None,
    out_of: Annotated[
        float | None, typer.Option(metavar="POINTS", help="Scale the scores to the LMS column's maximum.")
    ] = None,
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A fresh export from the LMS, for its students and columns.")
    ] = None,
    as_json: JsonShortcut = False,
    course: CourseFolder = HERE,
) -> None:
    """Write the grades as a file for your LMS."""
    from grader.course.course import Course
    from grader.export.grades import FORMATS, export_grades

    chosen = _format(to, as_json, tuple(FORMATS))
    with Course(course) as opened:
        fresh = in_course(roster, course) if roster else None
        done = export_grades(opened, assignment, chosen, column, out_of=out_of, roster=fresh)
    _deliver(done, output, as_json, fresh)


@commands.command()
def bank(
    file: Annotated[Path, typer.Argument(metavar="FILE.toml", help="The assignment.")],
    to: Annotated[BankFormat | None, typer.Option(case_sensitive=False, help="The kind of file.")] = None,
    variants: Annotated[int, typer.Option(metavar="N", min=1, help="Variants of each problem.")] = 20,
    output: Output = None,
    as_json: JsonShortcut = False,
    course: CourseFolder = HERE,
) -> None:
    """Write a question bank, for a quiz inside your LMS."""
    from grader.bank.toml_file import TomlFile
    from grader.export.questions import FORMATS, export_bank

    chosen = _format(to, as_json, tuple(FORMATS))
    source = in_course(file, course)
    with progress_bar("Drawing variants") as progress:
        done = export_bank(course, TomlFile.read(source), chosen, variants, progress)
    _deliver(done, output, as_json, source)


@commands.command()
def schema(
    name: Annotated[str, typer.Argument(metavar="NAME", help="key, results, bank, canvas-json or ags-json.")],
    as_json: Annotated[bool, typer.Option("--json", hidden=True)] = False,
    course: Annotated[Path, typer.Option("--course", hidden=True)] = HERE,
) -> None:
    """Print the JSON Schema of a document."""
    from grader.export.schemas import json_schema

    print_json(json_schema(name))
