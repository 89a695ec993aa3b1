"""Commands for the store as a whole: backup and move."""

import os
from contextlib import closing, suppress
from pathlib import Path
from typing import Annotated

import typer

from grader.cli.terminal import HERE, CourseFolder, count, say
from grader.errors import InputError

commands = typer.Typer()


def _place(name: str, course: Path) -> Path | str:
    from grader.course.course import STORE, URL_VARIABLE

    if name.lower() == "sqlite":
        return course / STORE
    if name.lower() in ("postgres", "postgresql"):
        if not (url := os.environ.get(URL_VARIABLE)):
            raise InputError(f"set {URL_VARIABLE} to postgresql://USER:PASSWORD@HOST/DATABASE first")
        return url
    # A mistyped URL must not become a file's name, password and all.
    is_url = "://" in name or name.lower().startswith(("postgres:", "postgresql:")) or "password=" in name
    return name if is_url else Path(name)


def _copy(source: Path | str, target: Path | str) -> str:
    """Returns what was copied, in words."""
    from grader.store.database import Database
    from grader.store.moving import copy_course, is_empty

    if isinstance(source, Path) and not (source.is_file() and source.stat().st_size):
        raise InputError("there is no store here; name the course with --course DIR", source)
    new_file = isinstance(target, Path) and not target.exists()
    with closing(Database(source)) as old:
        if is_empty(old):
            raise InputError("this store holds no course yet, so there is nothing to copy", old.name)
        if isinstance(target, Path):
            target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with closing(Database(target)) as new:
                rows = copy_course(old, new)
        except BaseException as error:
            # An empty store would pass for a backup.
            for suffix in ("", "-wal", "-shm") if new_file and not _is_refusal(error) else ():
                with suppress(OSError):
                    Path(f"{target}{suffix}").unlink()
            error.add_note(f"{old.name} is as it was.")
            raise
    held = (count(rows[f"{noun}s"], noun) for noun in ("student", "assignment", "attempt"))
    return f"{', '.join(held)} from {old.name} to {new.name}"


def _is_refusal(error: BaseException) -> bool:
    """A new file is refused only if another command has filled it meanwhile."""
    return type(error) is InputError


@commands.command()
def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE.db", help="A new file.")], course: CourseFolder = HERE
) -> None:
    """Copy the store to one SQLite file, also while it is in use."""
    from grader.course.course import STORE, URL_VARIABLE

    say(f"Copied {_copy(os.environ.get(URL_VARIABLE) or course / STORE, file)}.")
    say("It holds grades and the key to every link, so keep it private.")
    say(f"To restore it: turbograder move sqlite --from {file}")


@commands.command()
def move(
    to: Annotated[str, typer.Argument(metavar="TO", help="postgresql, sqlite, a database URL or a SQLite file.")],
    origin: Annotated[
        str | None, typer.Option("--from", metavar="STORE", help="Likewise. Default: the course's other store.")
    ] = None,
    course: CourseFolder = HERE,
) -> None:
    """Move the course between SQLite and PostgreSQL, or restore a backup.

    "postgresql" is the database that TURBOGRADER_DATABASE_URL names, and "sqlite" is the course's course.db.
    The new store must be empty; the old one is kept. Stop the servers first.
    """
    from grader.course.course import STORE, URL_VARIABLE

    target, url = _place(to, course), os.environ.get(URL_VARIABLE)
    is_file = isinstance(target, Path)
    source = _place(origin, course) if origin else url if url and is_file else course / STORE
    if isinstance(source, Path) and isinstance(target, Path) and source.resolve() == target.resolve():
        raise InputError(f"this is the store in use; name the other with --from, or set {URL_VARIABLE}", source)
    say(f"Copied {_copy(source, target)}. The old store is kept, but gets nothing new.")
    if not is_file and target != url:
        say(f"Next: set {URL_VARIABLE} to the new database for every server and command.")
    elif is_file and url:
        say(f"Next: unset {URL_VARIABLE}, so that the course uses its {STORE}.")
    else:
        say("Next: turbograder serve")
