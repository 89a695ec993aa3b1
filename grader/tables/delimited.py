"""Comma, semicolon, tab and bar separated text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from grader.errors import InputError
from grader.tables import limits
from grader.tables.headers import meaning, part_label
from grader.tables.table import HEADER_SEARCH_ROWS, Row, Table

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.I)


def read_delimited(text: str, file: str) -> Table:
    """Split text into rows at the separator that its `sep=` line states, or else that fits it best."""
    limits.check_extent(max(text.count("\n"), text.count("\r")), 1, file)
    if (stated := _SEPARATOR_LINE.match(text)) and stated[1] not in '"\r':
        separator, text = stated[1], text[stated.end() :]
    else:
        sample = text.lstrip()[:50_000]
        separator = max("\t;,|", key=lambda candidate: _fit(sample, candidate))
    limits.check_cells(text.count(separator), file)
    rows = list(_rows(text, separator, file))
    limits.check_extent(1, max((len(cells) for _, cells in rows), default=0), file)
    return Table(file, rows, separator)


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """The most known headers that a separator yields in one row, then the most rows of one width."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    rows = [cells for cells in islice(filter(any, reader), HEADER_SEARCH_ROWS) if len(cells) > 1]
    known = (sum(bool(meaning(cell)[0] or part_label(cell)) for cell in cells[:50]) for cells in rows)
    return max(known, default=0), max(Counter(map(len, rows)).values(), default=0)


def _rows(text: str, separator: str, file: str) -> Iterator[Row]:
    lines = io.StringIO(text, newline="").readlines()
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    while reader.line_num < len(lines):
        line = reader.line_num + 1
        try:
            cells = next(reader)
        except csv.Error as error:
            if reader.line_num > line or lines[line - 1].count('"') % 2:
                raise InputError('A quotation mark (") opens a cell and is never closed.', file, line) from error
            if len(lines[line - 1]) > csv.field_size_limit():
                raise InputError(f"A cell is longer than {csv.field_size_limit():,} characters.", file, line) from error
            # Text after a closing quotation mark, usually a space, harms no other row.
            cells = next(csv.reader([lines[line - 1]], delimiter=separator, skipinitialspace=True))
        if "".join(cells).strip():
            yield line, cells
