"""Keeps uploaded files in the course folder."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path

from grader.course.course import Course
from grader.course.enrolment import enrol, reconciled
from grader.course.output import write_file
from grader.store import roll
from grader.tables.roster import read_roster

_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


def safe_name(name: str) -> str:
    """A name that every file system takes, and that stays in its folder."""
    plain = unicodedata.normalize("NFKD", re.split(r"[/\\]", name)[-1]).encode("ascii", "ignore").decode()
    stem, suffix = found.groups() if (found := re.fullmatch(r"(.*)(\.[A-Za-z0-9]{1,5})", plain)) else (plain, "")
    stem = re.sub(r"[^A-Za-z0-9_]+", "-", stem)[:80].strip("-_")
    return (f"upload-{stem}".rstrip("-") if not stem or _RESERVED.fullmatch(stem) else stem) + suffix.lower()


def keep(course: Course, folder: str, name: str, content: bytes, beside: Sequence[Path] = ()) -> Path:
    """An earlier file of the same name is set aside, never lost. `beside` are the files that came with this one."""
    path = course.folder / "uploads" / folder / safe_name(name)
    while str(path).lower() in (str(other).lower() for other in beside):
        path = path.with_stem(f"{path.stem}-{len(beside) + 1}")
    if path.exists() and path.read_bytes() != content:
        path.rename(path.with_stem(f"{path.stem} replaced {datetime.now():%Y-%m-%d %H.%M.%S.%f}"))
    write_file(path, content)
    return path


def enrol_from(course: Course, path: Path, columns: Mapping[str, str]) -> tuple[int, int, Sequence[str]]:
    """How many students the roster lists, how many of them are new, and its notices. Nobody is removed."""
    roster = read_roster(path, columns)
    with course.turn(), course.store.writing() as db:
        known, students = roll.link_numbers(db), reconciled(db, roster)
        enrol(db, roster, students)
        new = sum(student.id not in known for student in students)
        roll.log(db, course.actor, "roster", detail=f"{len(students)} students, {new} new, in {course.name_of(path)}")
    return len(students), new, roster.notices
