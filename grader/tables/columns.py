"""Which column of a header row holds what."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from grader.errors import InputError, suggest
from grader.tables.cells import plain, trimmed
from grader.tables.headers import fold, is_lms_number, meaning
from grader.tables.table import HEADER_SEARCH_ROWS, Row, Table, cell_at

_MOODLE_ONLY = re.compile("lastdownloaded|zuletztausdiesemkurs|derniertelechargement|ultimadescarga")
_MOODLE_EMAIL = {"emailaddress", "emailadresse", "adressedecourriel", "direcciondecorreo"}
_MOODLE_OTHERS = {"groups", "gruppen", "groupes", "grupos", "institution", "institucion"}


@dataclass(frozen=True)
class Header:
    """A row read as a header: the columns of each field (the likeliest first), and the rows below it."""

    table: Table
    position: int
    titles: list[str]
    fields: Mapping[str, list[int]]
    lms: str

    @property
    def line(self) -> int:
        return self.table.rows[self.position][0]

    @property
    def is_long(self) -> bool:
        """Whether it heads a row for each answer."""
        return "part" in self.fields and "answer" in self.fields

    def column(self, field: str) -> int | None:
        return self.fields[field][0] if field in self.fields else None

    def body(self) -> Iterator[Row]:
        """The rows below, without the repeats of the header that joining two files leaves."""
        for line, cells in self.table.rows[self.position + 1 :]:
            if trimmed(cells[0]) != self.titles[0] or list(map(trimmed, cells)) != self.titles:
                yield line, cells

    def value(self, cells: list[str], column: int | None) -> str:
        """An identifier or a name, without what a spreadsheet or the LMS wrapped it in."""
        text = " ".join(plain(cell_at(cells, column)).split())
        return text.removeprefix("#") if self.lms == "brightspace" else text

    def name(self, cells: list[str]) -> str:
        if "last" in self.fields and ("first" in self.fields or "name" not in self.fields):
            return " ".join(self.value(cells, self.column(field)) for field in ("first", "last")).strip()
        columns = self.fields.get("name") or self.fields.get("first", [])
        return next(filter(None, (self.value(cells, column) for column in columns)), "")


def candidate_headers(table: Table, columns: Mapping[str, str]) -> Iterator[Header]:
    """Each of the first rows that has all the headers the user named; title rows may come before the real one."""
    for position, (_, cells) in enumerate(table.rows[:HEADER_SEARCH_ROWS]):
        titles = list(map(trimmed, cells))
        chosen = {field: _position(title, titles) for field, title in columns.items() if title}
        named = {field: [column] for field, column in chosen.items() if column is not None}
        if len(named) == len(chosen):
            lms = _lms(titles)
            fields = _fields(titles, lms, chosen.values())
            yield Header(table, position, titles, {f: c for f, c in fields.items() if f not in columns} | named, lms)


def check_fields(columns: Mapping[str, str], valid: Collection[str]) -> None:
    for field in columns:
        if field not in valid:
            raise InputError(f"--column {field}=... names nothing that is read. {suggest(field, valid)}")


def no_header(table: Table, columns: Mapping[str, str], wanted: str, example: str) -> InputError:
    """The refusal for a table in which no row will do as the header."""
    line, cells = max(
        table.rows[:HEADER_SEARCH_ROWS],
        key=lambda row: (sum(bool(meaning(cell)[0]) for cell in row[1]) > 1, len(row[1]) > 1 and bool(row[1][1])),
    )
    titles = [title[:60] for title in map(trimmed, cells) if title]
    for field, title in columns.items():
        if title and _position(title, cells) is None:
            return InputError(f'--column {field}: there is no "{title}". {suggest(title, titles)}', table.file, line)
    found = ", ".join(f'"{title}"' for title in titles[:30])
    return InputError(
        f"No column for {wanted} was found. The headers are: {found}. "
        f"Add or rename a header, or name the column, as in --column {example}.",
        table.file,
        line,
    )


def _position(title: str, titles: list[str]) -> int | None:
    if title in titles:
        return titles.index(title)
    return next((column for column, each in enumerate(titles) if fold(each) == fold(title) != ""), None)


def _lms(titles: list[str]) -> str:
    found = set(map(fold, titles))
    if "id" in found and (
        found & {"sisloginid", "sisuserid"} or list(map(fold, titles[:3])) == ["student", "id", "section"]
    ):
        return "canvas"
    if found & {"orgdefinedid", "endoflineindicator"}:
        return "brightspace"
    if "username" in found and (found & {"lastaccess", "availability"} or any("[Total Pts:" in t for t in titles)):
        return "blackboard"
    if {"userid", "roles"} <= found:
        return "lti"
    if any(map(_MOODLE_ONLY.match, found)) or (found & _MOODLE_EMAIL and found & _MOODLE_OTHERS):
        return "moodle"
    return ""


def _fields(titles: list[str], lms: str, taken: Collection[int | None]) -> dict[str, list[int]]:
    fields: dict[str, list[int]] = {}
    for column in sorted(range(len(titles)), key=lambda column: meaning(titles[column])[1]):
        field = "lms number" if is_lms_number(titles[column], lms) else meaning(titles[column])[0]
        if field and column not in taken:
            fields.setdefault(field, []).append(column)
    if "started" in fields and fold(titles[0]) == "id" and 0 in fields.get("id", ()):
        # Microsoft Forms numbers the responses in its first column: response 7 is not student 007.
        fields["id"].remove(0)
    if lms == "canvas" and "student" in fields:
        fields["name"] = fields.pop("student")
    # Beside a first name, "Name" or "Nom" is the last name; beside a last name, "Nombre" is the first.
    for present, absent in (("first", "last"), ("last", "first")):
        half = [column for column in fields.get("name", ()) if fold(titles[column]) in ("name", "nom", "nombre")]
        if half and present in fields and absent not in fields:
            fields[absent] = half
    return {field: found for field, found in fields.items() if found}
