"""What all commands share: their options, and how they talk."""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from grader.workers import Progress, no_progress

CourseFolder = Annotated[Path, typer.Option("--course", metavar="DIR", help="The course folder.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document and nothing else.")]
AssignmentId = Annotated[str, typer.Argument(metavar="ID", help="The assignment's id.", show_default=False)]
Output = Annotated[Path | None, typer.Option("-o", "--output", metavar="FILE", help="Write to this file.")]
HERE = Path()

# A name in a roster must not be able to move the cursor or recolour the terminal.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def in_course(path: Path, course: Path) -> Path:
    """A relative path is from here, or failing that from the course's folder."""
    return course / path if not path.exists() and (course / path).exists() else path


def say(*lines: str, aside: bool = False) -> None:
    """An `aside` goes to standard error, out of the way of a document on standard output."""
    for line in lines:
        print(_CONTROL.sub("\ufffd", line), file=sys.stderr if aside else sys.stdout)


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        say(f"warning: {message}", aside=True)


def print_json(document: Any) -> None:
    """A dictionary or a pydantic model. The output is ASCII, so that no console or code page can spoil it."""
    if isinstance(document, dict):
        print(json.dumps(document, indent=2))
    else:
        print(document.model_dump_json(indent=2, ensure_ascii=True))


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    say(*("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows))


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


@contextmanager
def progress_bar(description: str) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
