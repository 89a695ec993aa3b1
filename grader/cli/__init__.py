"""The command line: a thin shell over the course operations. Commands import what they need when they run."""

import io
import os
import sys
from contextlib import suppress
from typing import Any

import typer
from typer.core import TyperGroup

from grader.cli import assignments, decisions, exports, lti, problems, report, starting, storage, web
from grader.errors import InputError
from grader.workers import collect_seldom


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            result = super().invoke(ctx)
        except KeyboardInterrupt as error:
            print(_with_notes("Stopped.", error), file=sys.stderr)
            raise
        # Now, while Typer still handles a closed pipe and `main` a full disk.
        print(end="", flush=True)
        return result


app = typer.Typer(
    cls=_Commands,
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
    storage.commands,
    exports.commands,
    lti.commands,
):
    app.add_typer(commands)


def _course_last(arguments: list[str]) -> list[str]:
    """--course belongs to each command, but is as welcome before the command's name."""
    if not arguments or not arguments[0].startswith("--course"):
        return arguments
    length = 1 if "=" in arguments[0] else 2
    return arguments[length:] + arguments[:length]


def _restart_in_utf8() -> None:
    """Under LANG=C Python can be held to ASCII, and would then garble names in arguments and paths."""
    if sys.getfilesystemencoding() == "ascii" and "utf8" not in sys._xoptions:
        with suppress(OSError):
            os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])


def _repeat_lost_ctrl_c(lost: Any) -> None:
    """Ctrl+C during garbage collection lands in a finaliser, where Python would print it and carry on."""
    if isinstance(lost.exc_value, KeyboardInterrupt):
        from _thread import interrupt_main
        from threading import Timer

        again = Timer(0.02, interrupt_main)
        again.daemon = True
        again.start()
    else:
        sys.__unraisablehook__(lost)


def _drop_unwritable_output() -> None:
    """Or Python would try again as it exits, and complain in its own words."""
    try:
        print(end="", flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _with_notes(message: str, error: BaseException) -> str:
    return "\n".join((message, *getattr(error, "__notes__", ())))


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        _restart_in_utf8()
        sys.unraisablehook = _repeat_lost_ctrl_c
    # Threads for linear algebra only slow numpy's start; nothing here multiplies matrices.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Workers already share the cores, and each of Typst's own threads would keep its own heap.
    os.environ.setdefault("RAYON_NUM_THREADS", "1")
    collect_seldom()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    try:
        app(_course_last(sys.argv[1:] if arguments is None else arguments), prog_name="turbograder")
    except InputError as error:
        sys.exit(_with_notes(f"error: {error}", error))
    except OSError as error:
        _drop_unwritable_output()
        where = f"{error.filename2 or error.filename}: " if error.filename else ""
        sys.exit(
            _with_notes(f"error: {where}{error.strerror or error}. Put that right and run the command again.", error)
        )
