"""From a table of answers to entries, in the wide, the long or the one-student layout."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.errors import InputError
from grader.tables.cells import Number, plain, trimmed
from grader.tables.columns import Header, candidate_headers
from grader.tables.grade_exports import refuse_grades
from grader.tables.header_units import HeaderUnits
from grader.tables.headers import fold, meaning, part_label
from grader.tables.table import Table, cell_at

_IDENTIFIERS = ("student", "id", "login", "lms number", "email")
_ABOUT_A_PART = re.compile(
    r"\W*(?:score|points?|feedback|comments?|working|punkt\w*|kommentar|commentaires?|comentarios?|punt\w+)\W*", re.I
)
_PROBLEM_NUMBER = re.compile(
    r"(?:(?:q|question|problem|aufgabe|frage|exercice|pregunta|problema)\W*)?0*(\d{1,2})\.?", re.I
)
_SPLIT_NUMBER = re.compile(r"[^,]*\d,\d[^,]*")
_COMPLETE = re.compile(r":|\.(?!\d{3}(?!\d))")
_VALUE = re.compile(r"[:=\s]\s*[-+]?\.?\d")
_LABELLED = re.compile(r"\s*([^:=,;\t]{1,40})[:=,;\t](.*)", re.S)
_AFTER_LABEL = re.compile(r"\s*(?:\[[^\]]*\]|\([^\d)]*\)(?=\s*[:=]))?\s*(?:[:=)]|\.(?!\d)|[-–](?=\s))?")
_SHIFTED = "the row has more cells than the header, probably from a comma outside quotation marks"


class Who(NamedTuple):
    """How a row names its student; all empty when only the file's name can tell."""

    ids: tuple[str, ...] = ()
    name: str = ""


@dataclass(frozen=True, slots=True)
class AnswerRow:
    """The answers on one row. `shifted` says, by part, why a cell may not be the one that was meant."""

    file: str
    line: int
    who: Who
    answers: Mapping[str, str]
    time: str = ""
    shifted: Mapping[str, str] = field(default_factory=dict)


class Layouts:
    """Reads tables for one assignment's parts, adding to `notices`."""

    def __init__(
        self, parts: Sequence[str], columns: Mapping[str, str], units: HeaderUnits, notices: list[str]
    ) -> None:
        self._parts = {fold(part): part for part in parts}
        self._columns, self._units, self._notices = columns, units, notices
        self._labels: dict[str, str | None] = {}

    def entries(self, table: Table) -> tuple[list[AnswerRow], bool] | None:
        """A table's entries and whether it has a column for the student; None if it holds no answers."""
        candidates = list(candidate_headers(table, self._columns))
        headers = [each for each in candidates if _is_long(each) or self._is_wide(each)]
        if first := next(filter(_names_students, headers or candidates), None):
            refuse_grades(first, self._part)
        if header := next(filter(_names_students, headers), None):
            return list(self._rows(header, Who())), True
        who = _stated_student(table)
        for header in headers:
            if _is_long(header) or self._heads_values(header):
                return list(self._rows(header, who)), False
        if listed := list(self._listed(table, who)):
            return listed, False
        return None

    def _part(self, label: str) -> str | None:
        if label not in self._labels:
            part = self._parts.get(found[0]) if (found := part_label(label)) else None
            # "Q2" will do for a problem with a single part.
            if (number := _PROBLEM_NUMBER.fullmatch(label)) and f"{number[1]}b" not in self._parts:
                part = self._parts.get(f"{number[1]}a")
            self._labels[label] = part or self._parts.get(fold(label))
        return self._labels[label]

    def _is_wide(self, header: Header) -> bool:
        named = any(part in header.fields for part in self._parts.values())
        return named or any(self._part(title) for title in header.titles if not title.isdigit())

    def _heads_values(self, header: Header) -> bool:
        """Whether a row with a part in it heads the rows below, or is one line of a list such as "1a,12.5"."""
        below = [cells[0] for _, cells in header.body()]
        if not below or any(self._part(cell) for cell in below if part_label(cell)):
            return False
        return not any(_VALUE.search(found[1] if (found := part_label(each)) else f" {each}") for each in header.titles)

    def _part_columns(self, header: Header) -> dict[str, tuple[int, int | None]]:
        """Each part's column, and the column of its unit if it has one."""
        found = {part: list(header.fields[part]) for part in self._parts.values() if part in header.fields}
        known, units = {column for columns in header.fields.values() for column in columns}, {}
        for column, title in enumerate(header.titles):
            part, rest = self._part(title), (part_label(title) or ("", ""))[1]
            if column in known or _is_about_a_part(title, rest):
                continue
            if part and meaning(rest)[0] == "unit":
                units[part] = column
            elif part and part not in self._columns:
                found.setdefault(part, []).append(column)
            elif any(cell_at(cells, column).strip() for _, cells in header.body()) and _may_hold_answers(title):
                called = f'"{title[:60]}"' if title else f"number {column + 1}, without a header,"
                self._notices.append(
                    f"{header.table.file}: the column {called} is no part of this assignment and was not read. "
                    "If it holds answers, name it, as in --column 1a=HEADER."
                )
        for part, columns in found.items():
            if len(columns) > 1:
                both = " and ".join(f'{column + 1} ("{header.titles[column][:60]}")' for column in columns[:2])
                cause = f"Columns {both} both look like part {part}. Delete one, or choose with --column {part}=HEADER."
                raise InputError(cause, header.table.file, header.line)
        return {part: (columns[0], units.get(part)) for part, columns in found.items()}

    def _rows(self, header: Header, default: Who) -> Iterator[AnswerRow]:
        file, time_columns = header.table.file, _time_columns(header)
        is_long = _is_long(header) and not self._is_wide(header)
        columns = {} if is_long else self._part_columns(header)
        part_column, unit_column = header.column("part"), header.column("unit")
        naming = [column for each in _IDENTIFIERS for column in header.fields.get(each, [])[:1]]
        naming += header.fields.get("email", [])[1:]
        named_by = [*naming, *(c for each in ("name", "first", "last") for c in header.fields.get(each, ()))]
        people, unknown, padded = dict[tuple[str, ...], Who](), dict[str, int](), _padded_widths(header)
        for line, cells in header.body():
            shift = None
            if len(cells) > len(header.titles) and header.table.separator:
                cells, shift = self._overlong(header, line, cells, padded)
            if shift is not None and any(column > shift for column in naming):
                raise InputError(f"The student cannot be told: {_SHIFTED}.", file, line)
            if is_long:
                label, column = _long_label(header, cells, part_column), header.fields["answer"][0]
                if part := self._part(label):
                    columns = {part: (column, unit_column)}
                else:
                    if cell_at(cells, column).strip():
                        unknown.setdefault(label, line)
                    continue
            answers = {
                part: self._units.applied(file, label if is_long else header.titles[at], part, text)
                for part, (at, unit) in columns.items()
                if (text := _answer(cells, at, unit))
            }
            shifted = {} if shift is None else {part: _SHIFTED for part, (at, _) in columns.items() if at >= shift}
            for part in shifted:
                answers.setdefault(part, header.table.separator.join(cells[shift:]))
            if answers:
                key = tuple(cell_at(cells, column) for column in named_by)
                if key not in people:
                    ids = tuple(filter(None, (header.value(cells, column) for column in naming)))
                    people[key] = Who(ids, header.name(cells)) if key else default
                time = trimmed(" ".join([cell_at(cells, column) for column in time_columns]))
                yield AnswerRow(file, line, people[key], answers, time, shifted)
        self._notices.extend(_unknown_part(file, line, label) for label, line in unknown.items())

    def _overlong(self, header: Header, line: int, cells: list[str], padded: set[int]) -> tuple[list[str], int | None]:
        """A row with more cells than the header, mended if that is safe, and the first column that may have shifted."""
        width, split = len(header.titles), _first_split(cells) if header.table.separator == "," else None
        if _splits_name(header, cells):
            return cells, header.column("name")
        if not "".join(cells[width:]).strip() and (split is None or len(cells) in padded):
            return cells, None
        if _is_long(header) and split == header.column("answer") == width - 1 and len(cells) == width + 1:
            joined = ",".join(cells[-2:])
            self._notices.append(f'{header.table.file}, line {line}: the last two cells were read as "{joined}".')
            return [*cells[:-2], joined], None
        return cells, split or 0

    def _listed(self, table: Table, who: Who) -> Iterator[AnswerRow]:
        """Lines such as "1a: 12.5 m", or two columns without a header."""
        skipped, found = [], False
        for line, cells in table.rows:
            label = trimmed(cells[0])
            rest = (part_label(label) or ("", ""))[1]
            rest = _AFTER_LABEL.sub("", rest, count=1).strip()
            heading = label.removesuffix(rest)
            if table.separator and rest:
                text = trimmed(table.separator.join([rest, *cells[1:]]).rstrip(table.separator))
            elif table.separator == "," and _first_split(cells) == 1:
                text = trimmed(f"{cells[1]},{' '.join(cells[2:])}")
            else:
                text = _answer(cells, 1, 2)
            if (part := self._part(label)) and not label.isdigit():
                found = True
                if text:
                    yield AnswerRow(table.file, line, who, {part: self._units.applied(table.file, heading, part, text)})
            elif any(map(str.isdigit, "".join(cells))) and not _student_line(table, cells):
                skipped.append(_unknown_part(table.file, line, table.separator.join(cells)[:60]))
        if found:
            self._notices.extend(skipped)


def _is_long(header: Header) -> bool:
    return "part" in header.fields and "answer" in header.fields


def _names_students(header: Header) -> bool:
    return any(each in header.fields for each in (*_IDENTIFIERS, "name", "last"))


def _is_about_a_part(title: str, after_label: str) -> bool:
    """Forms add columns such as "1a [Score]" (Google) and "Points - 1a" (Microsoft)."""
    around = (after_label, title.rpartition("[")[2], title.partition(" - ")[0])
    return any(map(_ABOUT_A_PART.fullmatch, around))


def _may_hold_answers(title: str) -> bool:
    return not title or bool(part_label(title) or re.match(r"\W*(?:[^\W\d]+\W*)?\d|\(?[a-z]\)|.*[?=]\s*$", title, re.I))


def _unknown_part(file: str, line: int, label: str) -> str:
    return f'{file}, line {line}: "{label}" is no part of this assignment and was not read.'


def _long_label(header: Header, cells: list[str], column: int | None) -> str:
    label = trimmed(cell_at(cells, column))
    if len(header.fields["part"]) > 1 and not part_label(label):
        return "".join(trimmed(cell_at(cells, each)) for each in sorted(header.fields["part"]))
    return label


def _answer(cells: list[str], column: int, unit_column: int | None) -> str:
    """An answer with its unit, still marked as a number, a date or an error if the spreadsheet stored it as one."""
    text = cell_at(cells, column)
    if type(text) is str:
        text = plain(text)
    if text and (unit := trimmed(cell_at(cells, unit_column))):
        return type(text)(f"{text} {unit}") if isinstance(text, Number) or type(text) is str else text
    return text


def _first_split(cells: list[str]) -> int | None:
    """The first cell, after the one that opens the row, that could be a number cut at its comma."""
    for column in range(1, len(cells) - 1):
        if _SPLIT_NUMBER.fullmatch(f"{cells[column]},{cells[column + 1]}") and not _COMPLETE.search(cells[column]):
            return column
    return None


def _splits_name(header: Header, cells: list[str]) -> bool:
    """Whether words stand where the first answer should, right after the name: "Brill, Oona" unquoted."""
    column = header.column("name")
    if column is None or not part_label(cell_at(header.titles, column + 1)):
        return False
    return any(map(str.isalpha, cells[column + 1])) and not any(map(str.isdigit, cells[column + 1]))


def _time_columns(header: Header) -> list[int]:
    """The column of the hand-in time, or two where the date and the time of day stand apart."""
    columns = header.fields.get("time", [])
    return columns[:2] if columns and fold(header.titles[columns[0]]) in ("date", "datum", "fecha") else columns[:1]


def _padded_widths(header: Header) -> set[int]:
    """The widths of rows that only end in spare separators: rows that cannot have shifted show which they are."""
    width = len(header.titles)
    return {
        len(cells)
        for _, cells in header.table.rows[header.position + 1 :]
        if len(cells) > width and not "".join(cells[width:]).strip() and _first_split(cells) is None
    }


def _student_line(table: Table, cells: list[str]) -> tuple[str, str] | None:
    """The field and the value of a line such as "Student: 007"."""
    found = _LABELLED.match((table.separator or "\t").join(cells))
    if found and (kind := meaning(found[1])[0]) in (*_IDENTIFIERS, "name"):
        return kind, plain(found[2].strip(" ,;\t"))
    return None


def _stated_student(table: Table) -> Who:
    stated = dict(filter(None, (_student_line(table, cells) for _, cells in table.rows[:10])))
    return Who(tuple(stated[kind] for kind in _IDENTIFIERS if stated.get(kind)), stated.get("name", ""))
