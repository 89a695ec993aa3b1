"""From a table of answers to entries: wide (a column for each part), long (a row for each answer) or listed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.errors import InputError
from grader.tables.cells import trimmed
from grader.tables.columns import Header, candidate_headers
from grader.tables.entry import IDENTIFIERS, NOBODY, Entry, Who, answer_at
from grader.tables.grade_exports import refuse_grades
from grader.tables.header_units import HeaderUnits
from grader.tables.headers import fold, meaning, part_label
from grader.tables.listed import listed_entries, stated_student
from grader.tables.part_names import PartNames, after_part, unknown_part
from grader.tables.stray_commas import SHIFT_DOUBT, mended_rows
from grader.tables.table import Table, cell_at

_ABOUT_A_PART = re.compile(
    r"\W*(?:score|points?|feedback|comments?|working|punkt\w*|kommentar|commentaires?|comentarios?|punt\w+)\W*", re.I
)
_VALUE = re.compile(r"[:=\s]\s*[-+]?\.?\d")

_Places = Mapping[str, tuple[str, int, int | None]]
"""By part: the title that names it, the column of its answer, and that of its unit if it has one."""


class Found(NamedTuple):
    entries: list[Entry]
    has_student_column: bool


class Layouts:
    """Reads tables for one assignment's parts, adding to `notices`."""

    def __init__(
        self, parts: Sequence[str], columns: Mapping[str, str], units: HeaderUnits, notices: list[str]
    ) -> None:
        self._names, self._columns, self._units, self._notices = PartNames(parts), columns, units, notices

    def read(self, table: Table) -> Found | None:
        """None if the table is not one of answers."""
        candidates = list(candidate_headers(table, self._columns))
        headers = [each for each in candidates if each.is_long or self._is_wide(each)]
        if first := next(filter(_names_students, headers or candidates), None):
            refuse_grades(first, self._names.find)
        if header := next(filter(_names_students, headers), None):
            return Found(list(self._entries(header, NOBODY)), True)
        for header in headers:
            if header.is_long or self._heads_values(header):
                return Found(list(self._entries(header, stated_student(table))), False)
        listed = listed_entries(table, self._names, self._units, self._notices)
        return Found(listed, False) if listed else None

    def _is_wide(self, header: Header) -> bool:
        named = any(part in header.fields for part in self._names.parts)
        return named or any(self._names.find(title) for title in header.titles if not title.isdigit())

    def _heads_values(self, header: Header) -> bool:
        """Whether a row with a part in it heads the rows below, or is one line of a list such as "1a,12.5"."""
        below = [cells[0] for _, cells in header.body()]
        if not below or any(self._names.find(cell) for cell in below if part_label(cell)):
            return False
        return not any(_VALUE.search(found[1] if (found := part_label(each)) else f" {each}") for each in header.titles)

    def _entries(self, header: Header, stated: Who) -> Iterator[Entry]:
        file, time_columns, people = header.table.file, _time_columns(header), _People(header, stated)
        wide = self._wide_places(header) if self._is_wide(header) else None
        unknown: dict[str, int] = {}
        for line, cells, shift in mended_rows(header, self._notices):
            if shift is not None and any(column > shift for column in people.id_columns):
                raise InputError(f"The student cannot be told: {SHIFT_DOUBT}.", file, line)
            places = self._long_place(header, line, cells, unknown) if wide is None else wide
            answers = {
                part: self._units.applied(file, title, part, answer)
                for part, (title, column, unit_column) in places.items()
                if (answer := answer_at(cells, column, unit_column))
            }
            shifted = () if shift is None else tuple(part for part, (_, at, _) in places.items() if at >= shift)
            for part in shifted:
                # Its own cell is empty, but the answer may be in another: it must not pass for a blank.
                answers.setdefault(part, header.table.separator.join(cells[shift:]))
            if answers:
                time = trimmed(" ".join([cell_at(cells, column) for column in time_columns]))
                yield Entry(file, line, people.who(cells), answers, time, shifted)
        self._notices.extend(unknown_part(file, line, label) for label, line in unknown.items())

    def _long_place(self, header: Header, line: int, cells: list[str], unknown: dict[str, int]) -> _Places:
        """The one part that a row answers. `unknown` gathers the first line of each label that is no part."""
        part_columns, column = header.fields["part"], header.fields["answer"][0]
        label = trimmed(cell_at(cells, part_columns[0]))
        if len(part_columns) > 1 and not part_label(label):
            # The problem's number and the part's letter stand in columns of their own.
            label = "".join(trimmed(cell_at(cells, each)) for each in sorted(part_columns))
        if part := self._names.find(label):
            return {part: (label, column, header.column("unit"))}
        if cell_at(cells, column).strip():
            unknown.setdefault(label, line)
        return {}

    def _wide_places(self, header: Header) -> _Places:
        found = {part: list(header.fields[part]) for part in self._names.parts if part in header.fields}
        known, units = {column for columns in header.fields.values() for column in columns}, {}
        for column, title in enumerate(header.titles):
            if column in known or _is_about_a_part(title):
                continue
            part = self._names.find(title)
            if part and meaning(after_part(title))[0] == "unit":
                units[part] = column
            elif part and part not in self._columns:
                found.setdefault(part, []).append(column)
            elif _may_hold_answers(header, column):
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
        return {part: (header.titles[column], column, units.get(part)) for part, (column,) in found.items()}


class _People:
    """Whom the rows under a header name. In the long layout each stands on many rows, so is worked out only once."""

    def __init__(self, header: Header, stated: Who) -> None:
        self._header, fields = header, header.fields
        # A form records the account's address, and may ask for one as well.
        self.id_columns = [fields[each][0] for each in IDENTIFIERS if each in fields] + fields.get("email", [])[1:]
        self._columns = [*self.id_columns, *(at for each in ("name", "first", "last") for at in fields.get(each, ()))]
        self._known: dict[tuple[str, ...], Who] = {(): stated}

    def who(self, cells: list[str]) -> Who:
        key = tuple([cell_at(cells, column) for column in self._columns])
        if key not in self._known:
            ids = tuple(filter(None, (self._header.value(cells, column) for column in self.id_columns)))
            self._known[key] = Who(ids, self._header.name(cells))
        return self._known[key]


def _names_students(header: Header) -> bool:
    return any(each in header.fields for each in (*IDENTIFIERS, "name", "last"))


def _is_about_a_part(title: str) -> bool:
    """Forms add columns such as "1a [Score]" (Google) and "Points - 1a" (Microsoft)."""
    around = (after_part(title), title.rpartition("[")[2], title.partition(" - ")[0])
    return any(map(_ABOUT_A_PART.fullmatch, around))


def _may_hold_answers(header: Header, column: int) -> bool:
    title = header.titles[column]
    like_a_question = part_label(title) or re.match(r"\W*(?:[^\W\d]+\W*)?\d|\(?[a-z]\)|.*[?=]\s*$", title, re.I)
    return bool(like_a_question or not title) and any(cell_at(cells, column).strip() for _, cells in header.body())


def _time_columns(header: Header) -> list[int]:
    """The column of the hand-in time, or two where the date and the time of day stand apart."""
    columns = header.fields.get("time", [])
    return columns[:2] if columns and fold(header.titles[columns[0]]) in ("date", "datum", "fecha") else columns[:1]
