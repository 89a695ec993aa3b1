"""Rows of cells, whatever kind of file they came from."""

from dataclasses import dataclass

Row = tuple[int, list[str]]
"""A line number and that line's cells."""

HEADER_SEARCH_ROWS = 40


@dataclass(frozen=True)
class Table:
    """Empty rows are left out. `separator` is set for text files, `worksheet` for spreadsheets."""

    file: str
    rows: list[Row]
    separator: str = ""
    worksheet: str = ""


def cell_at(cells: list[str], column: int | None) -> str:
    """A row's cell, or "" where the row is short or the table has no such column."""
    return cells[column] if column is not None and column < len(cells) else ""
