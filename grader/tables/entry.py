"""An entry: the answers on one row of a file, before it is known whose they are."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from grader.tables.cells import Date, Failed, plain, trimmed
from grader.tables.table import cell_at

IDENTIFIERS = ("student", "id", "login", "lms number", "email")
"""The fields that say whose an entry is, the most trusted first."""


class Who(NamedTuple):
    """How an entry names its student."""

    ids: tuple[str, ...] = ()
    name: str = ""


NOBODY = Who()
"""Only the file's name can tell."""


@dataclass(frozen=True, slots=True)
class Entry:
    """`shifted` holds the parts whose cell may not be the one that was meant."""

    file: str
    line: int
    who: Who
    answers: Mapping[str, str]
    time: str = ""
    shifted: tuple[str, ...] = ()


def answer_at(cells: list[str], column: int, unit_column: int | None) -> str:
    """An answer with its unit, still marked as a number, a date or an error if the spreadsheet stored it as one."""
    text = cell_at(cells, column)
    if type(text) is str:
        text = plain(text)
    unit = trimmed(cell_at(cells, unit_column)) if text and unit_column is not None else ""
    # A student may type the unit in both cells, and a cell that shows 85% brings its own.
    if not unit or text.endswith(unit) or isinstance(text, Date | Failed):
        return text
    return type(text)(f"{text} {unit}")
