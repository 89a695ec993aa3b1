"""Rows of a text file that have more cells than the header, usually because 12,5 stands outside quotation marks."""

import re
from collections.abc import Iterator

from grader.tables.columns import Header
from grader.tables.headers import part_label
from grader.tables.table import cell_at

SHIFT_DOUBT = "the row has more cells than the header, probably from a comma outside quotation marks"

_SPLIT_NUMBER = re.compile(r"[^,]*\d,\d[^,]*")
_COMPLETE = re.compile(r":|\.(?!\d{3}(?!\d))")


def mended_rows(header: Header, notices: list[str]) -> Iterator[tuple[int, list[str], int | None]]:
    """Each row's line, its cells (mended where that is safe), and the first column that may have shifted."""
    width, separator, padded = len(header.titles), header.table.separator, _padded_widths(header)
    for line, cells in header.body():
        if len(cells) <= width or not separator:
            yield line, cells, None
            continue
        split = first_split(cells) if separator == "," else None
        if _splits_name(header, cells):
            yield line, cells, header.column("name")
        elif not "".join(cells[width:]).strip() and (split is None or len(cells) in padded):
            yield line, cells, None
        elif header.is_long and split == header.column("answer") == width - 1 and len(cells) == width + 1:
            joined = ",".join(cells[-2:])
            notices.append(f'{header.table.file}, line {line}: the last two cells were read as "{joined}".')
            yield line, [*cells[:-2], joined], None
        else:
            yield line, cells, split or 0


def first_split(cells: list[str]) -> int | None:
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


def _padded_widths(header: Header) -> set[int]:
    """The widths of rows that only end in spare separators: rows that cannot have shifted show which they are."""
    width = len(header.titles)
    return {
        len(cells)
        for _, cells in header.table.rows[header.position + 1 :]
        if len(cells) > width and not "".join(cells[width:]).strip() and first_split(cells) is None
    }
