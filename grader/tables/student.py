"""A student on a roster, and finding one from whatever a file calls them."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from grader.tables.cells import plain
from grader.tables.headers import fold, is_lms_number, meaning

_WHOLE_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[,.' \u00a0\u202f]\d{3})+)(?:[.,]0{1,2})?")


@dataclass(frozen=True)
class Student:
    """`id` is the institutional id, else the login, else the email; `aliases` are the row's other identifiers.

    `cells` are the identity cells of the instructor's own export (header to exact text, in order), which a gradebook
    upload must reproduce. `lms` is "canvas", "moodle", "blackboard", "brightspace", "lti" or "".
    """

    id: str
    name: str
    email: str = ""
    aliases: tuple[str, ...] = ()
    lms: str = ""
    cells: Mapping[str, str] = field(default_factory=dict, hash=False)


class StudentIndex:
    """Finds students in constant time. It never picks one of several that fit."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._by_id = {student.id: student for student in students}
        self._by_key: dict[tuple[str, str], list[Student]] = {}
        for student in self._by_id.values():
            keys = {("alias", text.casefold()) for text in (student.id, student.email, *student.aliases)}
            keys |= {("number", _number(student.id)), ("name", _name_key(student.name)), *_identities(student)}
            for key in keys:
                if key[1]:
                    self._by_key.setdefault(key, []).append(student)

    def find(self, text: str) -> tuple[Student | None, str]:
        """The student that a cell means, and a notice if the match was loose or several students fit."""
        if text not in self._by_id:
            text = plain(text)
        if student := self._by_id.get(text):
            return student, ""
        by_alias = self._fitting("alias", text.casefold())
        # One student's Canvas number can be another's id without its zeros, so both are asked together.
        by_number = [student for student in self._fitting("number", _number(text)) if student not in by_alias]
        fitting = by_alias + by_number or self._fitting("name", _name_key(text))
        if len(fitting) > 1:
            ids = ", ".join(student.id for student in fitting[:5])
            return None, f'"{text}" fits more than one student ({ids}); write the id as it is on the roster.'
        if not fitting:
            return None, ""
        if by_alias:
            return fitting[0], ""
        why = "a spreadsheet seems to have changed the id" if by_number else "the only one of that name"
        return fitting[0], f'"{text}" was taken as student {fitting[0].id} ({why}).'

    def same_person(self, student: Student) -> Student | None:
        """The student in this index who is the same person as one from a later roster, perhaps another export."""
        for key in _identities(student):
            fitting = self._fitting(*key)
            if len(fitting) == 1 and not _told_apart(student, fitting[0]):
                return fitting[0]
        # Weaker signs count only together with the name: an id that lost its zeros, a login that starts an email.
        signs = _weak_signs(student)
        fitting = [other for other in self._fitting("name", _name_key(student.name)) if signs & _weak_signs(other)]
        return fitting[0] if len(fitting) == 1 else None

    def _fitting(self, kind: str, key: str) -> list[Student]:
        return self._by_key.get((kind, key), [])


def _number(text: str) -> str:
    found = _WHOLE_NUMBER.fullmatch(text)
    return (re.sub(r"\D", "", found[1]).lstrip("0") or "0") if found else ""


def _name_words(name: str) -> list[str]:
    return [word for word in map(fold, re.split(r"[\s,_-]+", unicodedata.normalize("NFC", name))) if word]


def _name_key(name: str) -> str:
    return " ".join(sorted(_name_words(name)))


def _identities(student: Student) -> list[tuple[str, str]]:
    """A student's identifiers, each with its namespace, the strongest first."""
    numbers = [plain(text) for header, text in student.cells.items() if is_lms_number(header, student.lms)]
    # Without the export's headers, a numeric alias could be from any namespace.
    aliases = [alias for alias in student.aliases if student.cells or not alias.isdigit()]
    shared = [text for text in (student.id, *aliases, student.email) if text and text not in numbers]
    return [
        *([("id", student.id)] if student.id not in numbers else []),
        *((f"{student.lms} number", number) for number in numbers if number),
        *(("person", text.casefold()) for text in shared),
    ]


def _weak_signs(student: Student) -> set[str]:
    return {_number(text) or text.partition("@")[0] for kind, text in _identities(student) if kind == "person"}


def _told_apart(one: Student, other: Student) -> bool:
    """Two people can share a stand-in email; then their own ids differ, and so do their names."""

    def has_own_id(student: Student) -> bool:
        return not student.cells or any(
            meaning(header)[0] == "id" and plain(text).lstrip("#") == student.id
            for header, text in student.cells.items()
        )

    return (
        one.id != other.id
        and has_own_id(one)
        and has_own_id(other)
        and not set(_name_words(one.name)) & set(_name_words(other.name))
    )
