"""The largest files that are read. A class of 10,000 with 60 parts fits in either layout."""

from grader.errors import InputError

FILE_BYTES = 100_000_000
UNPACKED_BYTES = 500_000_000
ROWS = 1_000_000
COLUMNS = 2_000
CELLS = 10_000_000
CHARACTERS = 200_000_000
STUDENTS = 100_000
FOLDER_FILES = 100_000


def check_extent(rows: int, columns: int, file: str) -> None:
    """Refuse a table whose last filled row and column span too much."""
    if rows > ROWS or columns > COLUMNS or rows * columns > CELLS:
        raise InputError(
            f"The table reaches row {rows:,} and column {columns:,}; the limit is {ROWS:,} rows, {COLUMNS:,} columns "
            f"and {CELLS:,} cells. Delete any stray cell far from the table, or split the file.",
            file,
        )


def check_cells(cells: int, file: str) -> None:
    if cells > CELLS:
        raise InputError(f"The file has more than {CELLS:,} cells. Split it.", file)
