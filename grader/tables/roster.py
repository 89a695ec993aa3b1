"""Class lists: a plain table, or the instructor's own export from an LMS."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from grader.errors import InputError
from grader.tables import limits
from grader.tables.cells import doubt
from grader.tables.columns import Header, candidate_headers, check_fields, no_header
from grader.tables.headers import fold
from grader.tables.source import read_source
from grader.tables.student import Student
from grader.tables.table import Row, Table, cell_at

_IDENTIFIERS = ("id", "login", "student", "email", "lms number")
_IDENTITY = (*_IDENTIFIERS, "name", "first", "last")
_OTHER_IDENTITY_HEADERS = {"section", "integrationid", "rootaccount"}
_STAFF = re.compile(
    r"instructor|teach|\bta\b|designer|observer|admin|mentor|developer|grader|tutor|trainer|dozent|enseignant|profes",
    re.I,
)
_LEARNER = re.compile(r"learner|studen|teilnehm|[eé]tudiant|estudiant|alumn", re.I)
_NAME_SUFFIX = re.compile(r"(?:[js]r|i{2,3}|iv|phd)\.?", re.I)
_NO_VALUE = {"", "-", "–", "—", "?", "n/a", "#n/a", "null", "none", "nan"}
_ROUNDED_ID = re.compile(r"\d[.,]\d+E\+\d+", re.I)
_FOOTER = re.compile(r"#\s|(?:total|sum|summe|gesamt|count|average|anzahl)\b|\S+ \S+ \S|.*: ", re.I)


@dataclass(frozen=True)
class Roster:
    """`headers` are all of the file's, so that an export can fill a grade column by name."""

    students: tuple[Student, ...]
    lms: str
    headers: tuple[str, ...]
    notices: tuple[str, ...]


def read_roster(path: Path, columns: Mapping[str, str] | None = None) -> Roster:
    """Read a class list. `columns` maps "id", "name" or "email" to a header that is not recognised by itself."""
    columns = {"id" if field == "student" else field: title for field, title in (columns or {}).items()}
    check_fields(columns, ("id", "name", "email", "login", "first", "last"))
    source = read_source(path)
    notices = list(source.notices)
    headers = [header for table in source.tables if (header := _header(table, columns))]
    if not headers:
        raise no_header(source.tables[0], columns, "a student id, login or email", "id=Matrikel")
    header = max(headers, key=lambda header: _identity_count(header) > 1)
    if others := [f'"{table.worksheet}"' for table in source.tables if table is not header.table]:
        notices.append(f'{path}: the worksheet "{header.table.worksheet}" was read, and not {", ".join(others)}.')
    if len(header.table.rows) > limits.STUDENTS + header.position + 1:
        raise InputError(f"The roster has more than {limits.STUDENTS:,} students. Split it.", path)
    students = _students(header, list(_student_rows(header, notices)), notices)
    if not students:
        raise InputError("The roster has a header but no students.", path, header.line)
    return Roster(tuple(students), header.lms, tuple(header.titles), tuple(notices))


def _identity_count(header: Header) -> int:
    return sum(field in header.fields for field in _IDENTITY)


def _header(table: Table, columns: Mapping[str, str]) -> Header | None:
    usable = [each for each in candidate_headers(table, columns) if any(f in each.fields for f in _IDENTIFIERS)]
    header = max(usable, key=lambda each: min(_identity_count(each), 2), default=None)
    if header is None:
        return None
    fields = dict(header.fields)
    if "student" in fields and _identity_count(header) > 1 and not fields.keys() & {"name", "last"}:
        # "Student" heads the names, unless it is the only column that could hold ids and its cells look like them.
        cells = (header.value(cells, fields["student"][0]) for _, cells in header.body())
        if "id" in fields or any(" " in cell for cell in cells):
            fields["name"] = fields.pop("student")
    return replace(header, fields=fields)


def _student_rows(header: Header, notices: list[str]) -> Iterator[Row]:
    """The rows that are students: not staff, a footer, or Canvas's extra rows."""
    file, width, rows = header.table.file, len(header.titles), list(header.body())
    for line, cells in rows:
        role = cell_at(cells, header.column("role"))
        if header.lms == "canvas" and not any(_identifiers(header, cells)):
            if header.name(cells) and line > rows[0][0] + 2:
                notices.append(f'{file}, line {line}: "{header.name(cells)}" has no id and was left out.')
        elif header.lms == "canvas" and _is_test_student(header, cells):
            notices.append(f"{file}, line {line}: Canvas's test student was left out.")
        elif _STAFF.search(role) and not _LEARNER.search(role):
            notices.append(f"{file}, line {line}: {header.name(cells)} is not a student and was left out.")
        elif _is_remark(header, cells):
            notices.append(f'{file}, line {line}: "{cells[0][:60]}" is not a student and was left out.')
        elif header.table.separator and any(cell.strip() for cell in cells[width:]):
            raise InputError(
                f"The row has {len(cells)} cells but the header has {width}. "
                f'Put quotation marks around a name that contains "{header.table.separator}".',
                file,
                line,
            )
        else:
            yield line, cells


def _is_remark(header: Header, cells: list[str]) -> bool:
    if fold(cells[0]) in ("total", "totals", "summe", "gesamt") and not any(map(str.isalpha, "".join(cells[1:]))):
        return True
    return len(header.titles) > 1 and not "".join(cells[1:]).strip() and bool(_FOOTER.match(cells[0]))


def _is_test_student(header: Header, cells: list[str]) -> bool:
    login = header.value(cells, header.column("login"))
    named = fold(header.name(cells)) in ("studenttest", "teststudent")
    return not header.value(cells, header.column("id")) and (named or bool(re.fullmatch("[0-9a-f]{40}", login)))


def _identifiers(header: Header, cells: list[str]) -> list[str]:
    """A row's identifiers, the most stable first. Of two id columns the lesser may be a row count, so it is unused."""
    found = (header.value(cells, header.column(field)) for field in _IDENTIFIERS)
    return list(dict.fromkeys(text for text in found if text.casefold() not in _NO_VALUE))


def _students(header: Header, rows: list[Row], notices: list[str]) -> list[Student]:
    file, lines, students = header.table.file, dict[str, int](), []
    identity, names = _identity_columns(header), _names(header, rows)
    for (line, cells), name in zip(rows, names, strict=True):
        identifiers = _identifiers(header, cells)
        if not identifiers:
            raise InputError(f"{name or 'This row'} has no id, login or email. Add one, or delete the row.", file, line)
        id_, *aliases = identifiers
        if _ROUNDED_ID.fullmatch(id_) or (type(raw := cell_at(cells, header.column("id"))) is not str and doubt(raw)):
            raise InputError(f'A spreadsheet has changed the id to "{id_}". Format the column as text.', file, line)
        if id_ in lines:
            raise InputError(f'The id "{id_}" is on lines {lines[id_]} and {line}. Each needs its own.', file, line)
        lines[id_] = line
        email = header.value(cells, header.column("email"))
        email = "" if email.casefold() in _NO_VALUE else email
        exact = {header.titles[column]: str(cell_at(cells, column)) for column in identity}
        students.append(Student(id_, name or id_, email, tuple(a for a in aliases if a != email), header.lms, exact))
    if nameless := names.count(""):
        notices.append(
            f"{file}: ids stand in for {nameless} missing name(s). Name the column with --column name=HEADER."
        )
    if header.lms == "moodle" and not header.fields.keys() & {"id", "login", "role"}:
        notices.append(f"{file}: Moodle's participant list does not tell teachers from students; delete their rows.")
    return students


def _identity_columns(header: Header) -> list[int]:
    """The columns that a gradebook upload must reproduce."""
    columns = {column for field in _IDENTITY for column in header.fields.get(field, ())}
    others = {column for column, title in enumerate(header.titles) if fold(title) in _OTHER_IDENTITY_HEADERS}
    return sorted(columns | others)


def _names(header: Header, rows: list[Row]) -> list[str]:
    names = [header.name(cells) for _, cells in rows]
    last_first = header.lms == "canvas" or (len(names) > 1 and all("," in name for name in names))
    return list(map(_natural_order, names)) if last_first and "last" not in header.fields else names


def _natural_order(name: str) -> str:
    """From "Valdemora, Jr., Íñigo" to "Íñigo Valdemora, Jr."."""
    pieces = [piece.strip() for piece in name.split(",")]
    given = next((n for n, piece in enumerate(pieces) if n and not _NAME_SUFFIX.fullmatch(piece)), None)
    return name if given is None else f"{pieces.pop(given)} {', '.join(pieces)}".strip()
