"""The command line: a thin shell over the course operations. Commands import what they need when they run."""

import io
import os
import sys

import typer

from grader.cli import assignments, decisions, exports, problems, report, starting, web
from grader.errors import InputError

app = typer.Typer(
    help="Personal turbomachinery problem sheets, marked like a fair teaching assistant. Start with: turbograder demo",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for commands in (
    starting.commands,
    problems.commands,
    assignments.commands,
    report.commands,
    decisions.commands,
    web.commands,
    exports.commands,
):
    app.add_typer(commands)


def _course_last(arguments: list[str]) -> list[str]:
    """--course belongs to each command, but is as welcome before the command's name."""
    if not arguments or not arguments[0].startswith("--course"):
        return arguments
    length = 1 if "=" in arguments[0] else 2
    return arguments[length:] + arguments[:length]


def main(arguments: list[str] | None = None) -> None:
    # Threads for linear algebra only slow numpy's start; nothing here multiplies matrices.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        app(_course_last(sys.argv[1:] if arguments is None else arguments), prog_name="turbograder")
    except InputError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        where = f"{error.filename2 or error.filename}: " if error.filename else ""
        sys.exit(f"error: {where}{error.strerror or error}. Put that right and run the command again.")
