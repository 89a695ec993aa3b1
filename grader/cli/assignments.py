"""The main job's commands: issue, key, grade and regrade."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from grader.cli.terminal import (
    HERE,
    AsJson,
    AssignmentId,
    CourseFolder,
    count,
    in_course,
    print_json,
    print_table,
    progress_bar,
    say,
    warn,
)
from grader.errors import InputError
from grader.workers import workers

if TYPE_CHECKING:
    from grader.course.grade import Graded

commands = typer.Typer()
Columns = Annotated[
    list[str] | None,
    typer.Option("--column", metavar="FIELD=HEADER", help="Names a column that is not recognised: id=Matrikel."),
]
_SHOWN = 10
_TO_DRAW, _TO_PRINT = "grader.course.jobs:prepare_to_draw", "grader.course.jobs:prepare_to_print"
# The answers of about a hundred students.
_LARGE_FILE = 20_000


def _columns(pairs: list[str] | None) -> dict[str, str]:
    if any("=" not in pair for pair in pairs or ()):
        raise typer.BadParameter("write it as FIELD=HEADER, such as id=Matrikel", param_hint="--column")
    return {field.strip(): header for field, _, header in (pair.partition("=") for pair in pairs or ())}


@commands.command()
def issue(
    file: Annotated[Path, typer.Argument(metavar="FILE.toml", help="The assignment.")],
    roster: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The class list. Default: the course's students.")
    ] = None,
    only: Annotated[
        Literal["html", "pdf"] | None, typer.Option("--format", case_sensitive=False, help="Default: both.")
    ] = None,
    solution_pdfs: Annotated[bool, typer.Option("--solution-pdfs", help="Solutions as PDF too; slower.")] = False,
    column: Columns = None,
    as_json: AsJson = False,
    course: CourseFolder = HERE,
) -> None:
    """Make a personal sheet for each student.

    Run again, it adds only new students: a sheet that is out never changes.
    """
    from grader.tables.roster import read_roster

    students = read_roster(in_course(roster, course), _columns(column)) if roster else None
    # Workers start first, so that they import while this process does.
    with workers(not students or len(students.students) >= (100 if only == "html" else 30), _TO_DRAW) as pool:
        from grader.bank.toml_file import TomlFile
        from grader.course.course import Course
        from grader.course.issue import issue as run
        from grader.course.printing import FORMATS
        from grader.store import lti, roll

        assignment = TomlFile.read(in_course(file, course))
        with Course(course, create=True) as opened, progress_bar("Issuing") as progress:
            with opened.store.reading() as db:
                if not students and not roll.all_students(db) and not lti.platforms(db):
                    raise InputError(
                        "the course has no students yet; name the class list with --roster FILE, "
                        "or let them come from an LMS: turbograder lti register"
                    )
            formats = [each for each in FORMATS if only in (None, each)]
            done = run(opened, assignment, students, formats, progress, solution_pdfs, pool)
    warn(done.notices)
    name = done.assignment.id
    if as_json:
        print_json({"assignment": name, "new": done.new, "students": done.total, "folder": str(done.folder)})
        return
    if not done.total:
        say(f"Issued {name}. Add it to your course in the LMS; each student gets a sheet on opening it there.")
        return
    kept = f", beside {done.total - done.new} already out" if done.total > done.new else ""
    copier = [] if only == "html" else [("  For the copier", str(done.folder / "all-sheets.pdf"))]
    say(f"Issued {name}: {count(done.new, 'new sheet')}{kept}.")
    print_table(
        [
            ("  To hand out", str(done.folder / "sheets")),
            *copier,
            ("  For you alone", f"{done.folder / ('key.' + (only or 'html'))} and {done.folder / 'solutions'}"),
        ]
    )
    say(f"Next: collect the answers in {done.table}.xlsx, then run: turbograder grade {name} {done.table}.xlsx")


@commands.command()
def key(assignment: AssignmentId, as_json: AsJson = False, course: CourseFolder = HERE) -> None:
    """Print the right answers."""
    from grader.course.course import Course
    from grader.course.documents import key_document
    from grader.units.printing import amount, number

    with Course(course) as opened:
        document = key_document(opened, assignment)
    if as_json:
        print_json(document)
        return
    for student in document.students:
        say(f"{student.id}  {student.name}")
        print_table(
            [
                (f"  {part.id}", part.quantity, part.value, "")
                if isinstance(part.value, str)
                else (f"  {part.id}", part.quantity, amount(part.value, part.unit), f"± {number(part.tolerance, 2)}")
                for part in student.parts
            ]
        )
    say(f"Next: turbograder grade {assignment} ANSWER-FILE")


def _warn_of_loose_ends(done: "Graded") -> None:
    # A row with more to say has a notice of its own.
    strangers = (row for row in done.unmatched if not row.why)
    unmatched = [f'{row.file}, line {row.line}: "{row.student}" holds no sheet; not graded' for row in strangers]
    for messages in (unmatched, [item.detail for item in done.book.review]):
        warn(messages[:_SHOWN])
        if len(messages) > _SHOWN:
            warn([f"and {len(messages) - _SHOWN} more, listed in the report"])


@commands.command()
def grade(
    assignment: AssignmentId,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Answer tables, or a folder of files.")],
    column: Columns = None,
    again: Annotated[bool, typer.Option("--again", help="Make a file that was read before count again.")] = False,
    as_json: AsJson = False,
    course: CourseFolder = HERE,
) -> None:
    """Mark answer files and write each student's feedback.

    The same file twice changes nothing; a corrected one replaces the answers that it changes.
    """
    files = [in_course(file, course) for file in files]
    large = any(file.is_dir() or (file.exists() and file.stat().st_size > _LARGE_FILE) for file in files)
    with workers(large, _TO_PRINT) as pool:
        from grader.course.course import Course
        from grader.course.grade import grade as run

        with Course(course) as opened, progress_bar("Grading") as progress:
            done = run(opened, assignment, files, _columns(column), progress, pool, again)
    book = done.book
    warn(done.notices)
    _warn_of_loose_ends(done)
    if as_json:
        from grader.course.documents import results_document

        print_json(results_document(book))
        return
    scores = [each.score for each in book.students if each.score is not None]
    unreadable = sum(part.mark.verdict == "unreadable" for each in book.students for part in each.parts.values())
    say(f"Read answers from {count(done.students, 'student')}; {count(done.answers, 'answer')} new.")
    if scores:
        mean = f"{sum(scores) / len(scores):.1f} of {book.students[0].max_score:g}"
        say(f"{len(scores)} of {len(book.students)} students have a score; the mean is {mean}.")
        if unreadable:
            say(f"{count(unreadable, 'answer')} could not be read; the report lists them.")
        say(f"Feedback pages, with solutions, are in {opened.out(assignment) / 'feedback'}")
    say(f"Next: turbograder report {assignment}, or turbograder export {assignment} --to csv")


@commands.command()
def regrade(
    assignment: AssignmentId,
    apply: Annotated[bool, typer.Option("--apply", help="Store the new scores.")] = False,
    file: Annotated[Path | None, typer.Option(metavar="FILE.toml", help="If the assignment has moved.")] = None,
    as_json: AsJson = False,
    course: CourseFolder = HERE,
) -> None:
    """Show which scores an edited assignment or a mended solver would move."""
    from dataclasses import asdict

    from grader.bank.toml_file import TomlFile
    from grader.course.course import Course
    from grader.course.regrade import regrade as run

    with Course(course) as opened, progress_bar("Regrading") as progress, workers(apply, _TO_PRINT) as pool:
        done = run(opened, assignment, apply, TomlFile.read(in_course(file, course)) if file else None, progress, pool)
    warn(done.notices)
    if as_json:
        moves = [asdict(move) for move in done.moves]
        print_json(
            {"assignment": assignment, "applied": apply, "settings": done.terms, "keys": done.keys, "moves": moves}
        )
        return
    print_table(
        [
            (m.student, m.name, m.part, f"{m.before:g} → {m.after:g}", f"{m.verdict_before} → {m.verdict_after}")
            for m in done.moves
        ]
    )
    if done.terms:
        say(f"Changed settings: {', '.join(done.terms)}.")
    if done.keys:
        say(f"The solver now gives {count(done.keys, 'key')} another value.")
    moved = f"{count(len(done.moves), 'mark')} of {count(len({move.student for move in done.moves}), 'student')}"
    if apply:
        say(f"Moved {moved}. Next: turbograder export {assignment} --to csv")
    elif done.moves or done.terms or done.keys:
        say(f"This would move {moved}. To do it: turbograder regrade {assignment} --apply")
    else:
        say(f"Nothing would change. Edit the assignment's file first, then run: turbograder regrade {assignment}")
