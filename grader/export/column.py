"""Finds the gradebook column to fill among the headers of an LMS's export."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from grader.bank.assignment import Assignment
from grader.errors import InputError, suggest
from grader.export.file import some
from grader.tables.source import read_source

_MAXIMUM = r"(?P<maximum>\d+(?:[.,]\d+)*)"
_GRADE_HEADERS = {
    "canvas": re.compile(r"(?P<title>.+) \((?P<number>\d+)\)"),
    "moodle": re.compile(r"(?P<title>.+) \((?!Percentage|Letter|Feedback|Prozent|Pourcent|Porcent)[^\d()]+\)"),
    "blackboard": re.compile(rf"(?P<title>.+?)(?: \[[^\[\]\d]*{_MAXIMUM}?[^\[\]]*\])? ?\|(?P<number>\d+)"),
    "brightspace": re.compile(rf"(?P<title>.+) Points Grade(?: <(?:Numeric MaxPoints:{_MAXIMUM})?.*>)?"),
}
_CANVAS_TOTALS = re.compile("(?:Current|Final) (?:Score|Points|Grade)|Override (?:Score|Grade)")
_CANVAS_IDENTITY = ("Student", "LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Section")
_NOT_POINTS = re.compile(r" (Percentage|Letter)\] ?\|\d+$")
_CALCULATED = {
    "moodle": re.compile(r"(?:Course|Category) total(?: \(.*\))?", re.I),
    "blackboard": re.compile(r"(?:Weighted )?Total|Overall Grade|.*\[Total Pts: up to .*", re.I),
    "brightspace": re.compile(r"(?:Final (?:Calculated|Adjusted)|(?:Calculated|Adjusted) Final) Grade", re.I),
}


@dataclass(frozen=True)
class Column:
    """`number` is the LMS's own. A `new` column is one that the LMS is not known to have."""

    header: str
    title: str
    number: str = ""
    maximum: float | None = None
    new: bool = False


def _amount(text: str) -> float | None:
    """A number from an export in any locale. Three digits after the only comma are taken for a group."""
    if not re.fullmatch(_MAXIMUM, text := re.sub(r"\s", "", text)):
        return None
    *whole, last = re.split("[.,]", text)
    grouped = not whole or re.fullmatch(r"\d+,\d{3}", text)
    return float("".join(whole) + ("" if grouped else ".") + last) or None


def _parsed(lms: str, header: str) -> Column | None:
    if not (found := _GRADE_HEADERS[lms].fullmatch(header)):
        return None
    fields = found.groupdict("")
    return Column(header, fields["title"], fields.get("number", ""), _amount(fields.get("maximum", "")))


def _words(text: str) -> list[str]:
    """Numbers stay apart, so that Lab 1.1 is not Lab 11."""
    return re.findall(r"[^\W\d_]+|\d+", unicodedata.normalize("NFKC", text).casefold()) or [text]


def _fitting(lms: str, columns: Sequence[Column], name: str) -> list[Column]:
    # Moodle puts the kind of activity first: "Assignment: Homework 1".
    return (
        [each for each in columns if name in (each.header, each.title)]
        or [each for each in columns if _words(name) in (_words(each.header), _words(each.title))]
        or [each for each in columns if lms == "moodle" and _words(name) == _words(each.title.partition(": ")[2])]
    )


def choose_column(lms: str, headers: Sequence[str], terms: Assignment, name: str | None, notices: list[str]) -> Column:
    """The column of this name, or else the one with the assignment's title or id, or else a new one."""
    columns = [column for header in headers if (column := _parsed(lms, header))]
    given = " ".join((name or "").split())
    wanted = given or " ".join(terms.title.split()) or terms.id
    fitting = _fitting(lms, columns, wanted) or ([] if given else _fitting(lms, columns, terms.id))
    if len({each.header for each in fitting}) > 1:
        choices = some([f'"{each.header}"' for each in fitting])
        raise InputError(f'several columns fit "{wanted}": {choices}. Give the whole header with --column')
    column = fitting[0] if fitting else _parsed(lms, given) or Column(wanted, wanted, new=True)
    if columns and not fitting:
        notices.append(
            f'your {lms.title()} export has no column "{wanted}". {suggest(wanted, (each.title for each in columns))} '
            "To fill one that is there, name it with --column; for one made since, add --roster with a fresh export"
        )
    if lms == "canvas":
        return _readable_by_canvas(column, notices)
    if _CALCULATED[lms].fullmatch(column.header) or _CALCULATED[lms].fullmatch(column.title):
        notices.append(f'"{column.title}" is reserved for a total that {lms.title()} works out; use --column NAME')
    if lms == "blackboard" and (shown := _NOT_POINTS.search(column.header)):
        notices.append(
            f'"{column.title}" is displayed as a {shown[1].lower()}, so Blackboard may not read this file\'s scores as '
            "points; set the column's primary display to Score before you upload"
        )
    return column


def _readable_by_canvas(column: Column, notices: list[str]) -> Column:
    """Canvas skips a header with a total's name in that very case, and takes a number in brackets for an id."""
    header = _CANVAS_TOTALS.sub(lambda found: found[0].capitalize(), column.header)
    if column.new:
        header = f"{header} points" if header in _CANVAS_IDENTITY else re.sub(r" \((\d+)\)$", r" \1", header)
    if header != column.header:
        notices.append(f'"{column.header}" is a title that Canvas has reserved, so the column is headed "{header}"')
    return replace(column, header=header)


def canvas_maximum(export: Path, column: Column) -> float | None:
    """The column's Points Possible, which Canvas alone keeps in a row of its own."""
    (_, headers), *rows = read_source(export).tables[0].rows
    row = next((cells for _, cells in rows[:2] if cells[0].strip() == "Points Possible"), [])
    cells = (cell for header, cell in zip(headers, row, strict=False) if header.strip().endswith(f"({column.number})"))
    return _amount(next(cells, ""))
