"""Puts an empty answer table in an assignment's folder."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from grader.bank.assignment import Assignment
from grader.course.output import write_file
from grader.errors import InputError
from grader.tables.answer_table import answer_csv, answer_xlsx
from grader.tables.answers import read_answers
from grader.tables.student import Student
from grader.units.printing import unit_text
from grader.variants.variant import Scheme


def wanted_units(terms: Assignment, schemes: Sequence[Scheme]) -> dict[str, str]:
    """Each part's unit, or the options of a choice."""
    wanted = {part: schemes[problem].wanted(index) for part, (problem, index) in terms.parts.items()}
    return {part: " or ".join(each.options) or unit_text(each.unit) for part, each in wanted.items()}


def _is_empty(path: Path, students: Sequence[Student], parts: Sequence[str]) -> bool:
    if not path.exists():
        return True
    try:
        found = read_answers(path, students, parts)
    except InputError:
        return False
    return not (found.submissions or found.unmatched or found.review)


def write_answer_table(out: Path, students: Sequence[Student], units: dict[str, str], notices: list[str]) -> Path:
    """A table with answers typed into it is never written over."""
    names = (out / ("answers" if number == 1 else f"answers-{number}") for number in count(1))
    table = next(
        name
        for name in names
        if all(_is_empty(name.with_suffix(suffix), students, list(units)) for suffix in (".csv", ".xlsx"))
    )
    if table.name != "answers":
        notices.append(f"the answer table in {out} has been typed in, so the empty one is {table.name}")
    write_file(table.with_suffix(".csv"), answer_csv(students, units))
    write_file(table.with_suffix(".xlsx"), answer_xlsx(students, units))
    return table
