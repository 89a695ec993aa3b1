"""Students' personal links to the web app."""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import urlsplit

from sqlalchemy import Connection

from grader.course.course import Course
from grader.course.enrolment import find_student
from grader.errors import InputError
from grader.store import issued, roll
from grader.tables.cells import as_text
from grader.tables.student import Student
from grader.tables.writing import csv_bytes

LOCAL_URL = "http://127.0.0.1:8000"


@dataclass(frozen=True)
class Link:
    student: Student
    url: str


def base_url(db: Connection) -> str | None:
    return roll.setting(db, "base_url") or None


def forget_base_url(db: Connection) -> None:
    roll.set_setting(db, "base_url", "")


def set_base_url(db: Connection, url: str) -> None:
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable or not url.isprintable() or any(mark in url for mark in " ?#@<>\"'\\"):
        raise InputError(f'"{url}" is not a base URL; write it like https://turbo.example.edu')
    roll.set_setting(db, "base_url", url.rstrip("/"))


def urls(db: Connection, assignment: str, students: Iterable[Student], base: str) -> dict[str, str]:
    """A student who is not enrolled yet gets the link that they will have."""
    secret, numbers = roll.secret(db), roll.link_numbers(db)
    return {s.id: f"{base}/s/{roll.link_token(secret, s.id, numbers.get(s.id, 1))}/{assignment}" for s in students}


def mail_merge(found: Iterable[Link]) -> bytes:
    rows = [(*map(as_text, (each.student.id, each.student.name, each.student.email)), each.url) for each in found]
    return csv_bytes([("id", "name", "email", "url"), *rows], bom=True)


def links(course: Course, assignment: str, base: str | None = None, renew: Iterable[str] = ()) -> list[Link]:
    """A `base` is remembered, and puts a QR code on PDFs from then on. To `renew` a link revokes the old one."""
    with course.store.writing() as db:
        issued.get_assignment(db, assignment)
        students = issued.students_of(db, assignment)
        if base is not None:
            set_base_url(db, base)
        for typed in renew:
            student = find_student(students, typed)
            roll.renew_link(db, student.id)
            roll.log(db, course.actor, "renew link", assignment, student.id)
        found = urls(db, assignment, students, base_url(db) or LOCAL_URL)
    return [Link(student, found[student.id]) for student in students]
