"""JSON in its natural shapes, flattened to a table."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from grader.errors import InputError
from grader.tables import limits
from grader.tables.cells import Number
from grader.tables.headers import fold, meaning, part_label
from grader.tables.table import Table

_STRING_OR_BRACE = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[{}\n]')
_SPACE = re.compile(r"\s*")
_LISTS = {"students", "members", "roster", "users", "submissions", "responses", "answers", "rows", "records", "data"}
_ANSWERS = {"answers", "parts", "responses"}
_PEOPLE = {"student", "id", "login", "email"}


@dataclass(frozen=True)
class _Object:
    """Pairs, not a dict: a key that stands twice must not hide its first value."""

    line: int
    pairs: list[tuple[str, object]]


def read_json(text: str, file: str) -> Table:
    """A row for each record, under a header of all their keys. A row's line is where its object opens."""
    try:
        document = _parse(text, file)
        if isinstance(document, list) and all(isinstance(item, list) for item in document):
            return Table(file, [(n, list(map(_text, row))) for n, row in enumerate(document, 1) if row])
        records = [(record.line, list(_cells(record))) for record in _records(document)]
    except json.JSONDecodeError as error:
        raise InputError(f"This is not valid JSON: {error.msg} at column {error.colno}.", file, error.lineno) from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply to be a table.", file) from None
    return _table(records, file)


def _table(records: list[tuple[int, list[tuple[str, str]]]], file: str) -> Table:
    headers = list(dict.fromkeys(key for _, pairs in records for key, _ in pairs))
    limits.check_extent(len(records), len(headers), file)
    rows = [(1, headers)] if headers else []
    for line, pairs in records:
        cells: dict[str, str] = {}
        for key, cell in pairs:
            if cells.setdefault(key, cell) != cell:
                raise InputError(f'"{key}" is given twice, as "{cells[key]}" and "{cell}". Keep one.', file, line)
        if any(cells.values()):
            rows.append((line, [cells.get(header, "") for header in headers]))
    return Table(file, rows)


def _parse(text: str, file: str) -> object:
    """One document, or a list of them for JSON Lines."""
    limits.check_extent(text.count("{"), 1, file)
    limits.check_cells(text.count(","), file)
    lines = _opening_lines(text)
    decoder = json.JSONDecoder(
        object_pairs_hook=lambda pairs: _Object(next(lines), pairs),
        parse_float=Number,
        parse_int=Number,
        parse_constant=lambda name: "" if name == "NaN" else name,
        strict=False,
    )
    documents, end = [], 0
    while (space := _SPACE.match(text, end)) and space.end() < len(text):
        document, end = decoder.raw_decode(text, space.end())
        documents.append(document)
    return documents[0] if len(documents) == 1 else documents


def _opening_lines(text: str) -> Iterator[int]:
    """The line on which each object opens, in the order in which they close."""
    line, opened = 1, []
    for token in _STRING_OR_BRACE.finditer(text):
        if token[0] == "\n":
            line += 1
        elif token[0] == "{":
            opened.append(line)
        elif token[0] == "}":
            yield opened.pop()


def _records(document: object) -> Iterator[_Object]:
    if isinstance(document, list):
        for item in document:
            yield from _records(item)
    if not isinstance(document, _Object):
        return
    nested = [(key, value) for key, value in document.pairs if isinstance(value, list | _Object)]
    for key, inner in nested:
        if fold(key) in _LISTS and not _is_one_students_answers(inner):
            yield from _records(inner)
            return
    keys = [key for key, _ in document.pairs]
    if any(meaning(key)[0] in _PEOPLE or fold(key) in _ANSWERS for key in keys) or _is_one_students_answers(document):
        yield document
    elif len(nested) == 1 and isinstance(nested[0][1], list) and not _is_one_students_answers(nested[0][1]):
        yield from _records(nested[0][1])
    else:
        for key, value in document.pairs:
            if isinstance(value, _Object):
                yield _Object(value.line, [("student", key), *value.pairs])
            else:
                yield _Object(
                    document.line, [("student", key), ("parts" if isinstance(value, list) else "name", value)]
                )


def _is_one_students_answers(value: object) -> bool:
    if isinstance(value, list):
        return bool(value) and all(_part_and_answer(item) for item in value)
    return isinstance(value, _Object) and any(
        part_label(key) and (not isinstance(item, _Object) or _answer(item) is not None) for key, item in value.pairs
    )


def _answer(record: _Object) -> str | None:
    """The answer in {"answer": ...} or {"value": ..., "unit": ...}."""
    found = sorted((meaning(key), _text(value)) for key, value in record.pairs)
    answer = next((text for (field, _), text in found if field == "answer"), None)
    unit = next((text for (field, _), text in found if field == "unit"), "")
    return type(answer)(f"{answer} {unit}") if answer and unit else answer


def _part_and_answer(item: object) -> tuple[str, str] | None:
    if not isinstance(item, _Object):
        return None
    naming = [(key, _text(value)) for key, value in item.pairs if meaning(key)[0] in {"part", *_PEOPLE}]
    if len(naming) != 1 or not part_label(naming[0][1]) or (answer := _answer(item)) is None:
        return None
    return naming[0][1], answer


def _cells(record: _Object) -> Iterator[tuple[str, str]]:
    for key, value in record.pairs:
        if isinstance(value, _Object):
            if part_label(key):
                yield key, _answer(value) or ", ".join(_text(item) for _, item in value.pairs)
            else:
                # A course's "id" or "name" is not the student's.
                own = fold(key) in _ANSWERS or meaning(key)[0] in {*_PEOPLE, "name", "answer"}
                yield from ((inner if own else f"{key}.{inner}", cell) for inner, cell in _cells(value))
        elif isinstance(value, list) and _is_one_students_answers(value):
            yield from filter(None, map(_part_and_answer, value))
        else:
            yield key, _text(value)


def _text(value: object) -> str:
    if isinstance(value, str):
        # A lone surrogate escape is valid JSON, but can be neither stored nor printed.
        return value if value.isascii() else value.encode("utf-8", "replace").decode("utf-8")
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return str(value).lower() if isinstance(value, bool) else ""
