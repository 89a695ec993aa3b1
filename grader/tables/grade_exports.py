"""Tells a table of scores from a table of answers, since marking the one as the other would spoil every score."""

import re
from collections.abc import Callable

from grader.errors import InputError
from grader.tables.columns import Header
from grader.tables.headers import fold
from grader.tables.table import cell_at

# How Blackboard, Brightspace and Moodle head a column of grades. Canvas has a row of points instead.
_GRADE_COLUMN = re.compile(r"\[Total Pts:|\bPoints Grade\b|\((?:Real|Letter|Punkte|Brut)\)$")


def refuse_grades(header: Header, is_part: Callable[[str], object]) -> None:
    """An LMS's class list to which columns of answers were added passes."""
    if "answer" in header.fields:
        return
    parts = [column for column, title in enumerate(header.titles) if is_part(title) or _is_named(header, column)]
    below = [cells for _, cells in header.table.rows[header.position + 1 : header.position + 4]]
    possible = next((cells for cells in below if fold(cells[0]) == "pointspossible"), [])
    graded = [
        column
        for column, title in enumerate(header.titles)
        if _GRADE_COLUMN.search(title) or (column and cell_at(possible, column).strip())
    ]
    ours = {"score", "maxscore"} <= set(map(fold, header.titles))
    if ours or (graded and set(parts) <= set(graded)):
        cause = "This is an export of grades: it holds scores, not answers. Choose the file of the students' answers."
        raise InputError(cause, header.table.file, header.line)


def _is_named(header: Header, column: int) -> bool:
    return any(field[0].isdigit() and column in columns for field, columns in header.fields.items())
