"""How an LMS knows a student."""

import re

from grader.tables.cells import as_text, plain
from grader.tables.headers import is_lms_number, meaning
from grader.tables.student import Student

_NAMES = ("student", "name", "first", "last")
_INERT = re.compile(r"[+@-]?[\w.@-]*")


def lms_number(student: Student, lms: str) -> str:
    """Canvas's user number or an LTI launch's `sub`, if the roster came from there."""
    cells = student.cells.items() if student.lms == lms else ()
    return next((plain(text) for header, text in cells if is_lms_number(header, lms)), "")


def identifier(student: Student, field: str) -> str:
    """The roster's "id", "login", "first" or "last" for a student; empty if it had none."""
    headers = [header for header in student.cells if not is_lms_number(header, student.lms)]
    if fitting := [header for header in headers if meaning(header)[0] == field]:
        text = plain(student.cells[min(fitting, key=lambda header: meaning(header)[1])])
        return text.removeprefix("#") if student.lms == "brightspace" else text
    # The id came from a column with some other header, unless it is only a stand-in.
    stand_ins = (student.email, lms_number(student, student.lms))
    if field == "id" and student.id not in stand_ins and student.id != identifier(student, "login"):
        return student.id
    return ""


def identity_cell(student: Student, header: str, lms: str) -> str:
    """The cell as the LMS exported it, or made from another roster. No spreadsheet will run it as a formula."""
    field = meaning(header)[0]
    text = student.cells[header] if student.lms == lms and header in student.cells else _made(student, header, lms)
    if as_text(text) == text:
        return text
    # A login such as -kim must stay as it is to be matched, and can call nothing.
    return plain(text) if field and field not in _NAMES and _INERT.fullmatch(plain(text)) else as_text(plain(text))


def _made(student: Student, header: str, lms: str) -> str:
    if is_lms_number(header, lms):
        # Any other number here could be another student's.
        return lms_number(student, lms)
    match field := meaning(header)[0]:
        case "student" | "name":
            return student.name
        case "email":
            return student.email
        case "last":
            return identifier(student, field) or student.name
        case "login" if lms == "canvas":
            return identifier(student, field) or student.email or student.id
        case "login" if lms == "blackboard":
            return identifier(student, field) or student.id
    return identifier(student, field) if field else ""
