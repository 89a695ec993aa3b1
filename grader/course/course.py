"""A course: its folder, its settings and its store."""

import getpass
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, tzinfo
from functools import cached_property
from pathlib import Path
from types import TracebackType
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError, available_timezones

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.bank.bank import Bank
from grader.bank.toml_file import TomlFile, TomlTable
from grader.errors import InputError, suggest
from grader.store import issued
from grader.store.database import Database, StoreError

STORE = "course.db"
SETTINGS = "course.toml"
URL_VARIABLE = "TURBOGRADER_DATABASE_URL"
# What a command that is cut short says of its work, by whether it had changed the store.
_STORED = {
    False: "Nothing was stored.",
    True: "The change is stored, but not all files are written; running the command again finishes them.",
    None: "The change is stored whole or not at all; running the command again is safe.",
}


class CourseFile(TomlTable):
    title: str = ""
    timezone: str | None = None


def machine_zone() -> str:
    from tzlocal import get_localzone_name

    with suppress(LookupError, ValueError, OSError):
        return str(ZoneInfo(get_localzone_name() or "UTC"))
    return "UTC"


def _login() -> str:
    with suppress(KeyError, OSError, ImportError):
        return getpass.getuser()
    return "instructor"


class Course:
    """The store is opened when first needed, and made only if `create` is set. `actor` signs the audit trail."""

    def __init__(self, folder: Path, create: bool = False, actor: str | None = None) -> None:
        if not folder.is_dir():
            raise InputError("there is no such course folder; start one with: turbograder init DIR", folder)
        self.folder = folder
        self.actor = actor or _login()
        self._create = create
        self._zone: tzinfo | None = None
        self.title = ""
        if (folder / SETTINGS).exists():
            file = TomlFile.read(folder / SETTINGS)
            settings = file.parse(CourseFile)
            self.title = settings.title
            try:
                self._zone = ZoneInfo(settings.timezone) if settings.timezone else None
            except (ZoneInfoNotFoundError, ValueError, OSError):
                advice = suggest(str(settings.timezone), available_timezones())
                raise file.error(["timezone"], f'there is no time zone "{settings.timezone}". {advice}') from None

    def __enter__(self) -> "Course":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        opened = "store" in vars(self)
        if isinstance(error, OSError | StoreError | KeyboardInterrupt):
            error.add_note(_STORED[opened and self.store.changed])
        if opened:
            self.store.close()

    @cached_property
    def store(self) -> Database:
        if url := os.environ.get(URL_VARIABLE):
            return Database(url)
        if not self._create and not (self.folder / STORE).exists():
            cause = "nothing has been issued here; go to the course's folder, or name it with --course DIR"
            raise InputError(cause, self.folder.resolve())
        return Database(self.folder / STORE)

    @cached_property
    def zone(self) -> tzinfo:
        """The zone of times that name none, and of times shown."""
        if self._zone:
            return self._zone
        name = machine_zone()
        return UTC if name == "UTC" else ZoneInfo(name)

    def bank(self) -> Bank:
        """Read afresh, since problem files can change while a server runs."""
        return Bank(self.folder)

    def assignment(self, db: Connection, assignment: str) -> Assignment:
        return self.localised(issued.get_assignment(db, assignment))

    def localised(self, terms: Assignment) -> Assignment:
        """With its times in the course's zone, if the course names one."""
        if self._zone is None or not (terms.opens or terms.due):
            return terms
        opens, due = (at and at.astimezone(self._zone) for at in (terms.opens, terms.due))
        return replace(terms, opens=opens, due=due)

    def name_of(self, path: Path) -> str:
        """A path from the course's folder if it is inside it, so that the folder can move."""
        path, folder = path.resolve(), self.folder.resolve()
        return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else str(path)

    def out(self, assignment: str) -> Path:
        return self.folder / "out" / assignment

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Long commands take turns, because they write the same files. The lock goes with a killed process."""
        from filelock import FileLock

        # First, so that a folder with no store, or with one that is refused, is left as it is.
        _ = self.store
        with FileLock(self.folder / ".lock"):
            yield
