"""One student's file without a header: lines such as "1a: 12.5 m", or two columns."""

import re

from grader.tables.cells import plain, trimmed
from grader.tables.entry import IDENTIFIERS, Entry, Who, answer_at
from grader.tables.header_units import HeaderUnits
from grader.tables.headers import meaning
from grader.tables.part_names import PartNames, after_part, unknown_part
from grader.tables.stray_commas import first_split
from grader.tables.table import Table

_LABELLED = re.compile(r"\s*([^:=,;\t]{1,40})[:=,;\t](.*)", re.S)
_AFTER_LABEL = re.compile(r"\s*(?:\[[^\]]*\]|\([^\d)]*\)(?=\s*[:=]))?\s*(?:[:=)]|\.(?!\d)|[-–](?=\s))?")


def listed_entries(table: Table, names: PartNames, units: HeaderUnits, notices: list[str]) -> list[Entry]:
    who, entries, skipped, names_a_part = stated_student(table), [], [], False
    for line, cells in table.rows:
        label = trimmed(cells[0])
        if (part := names.find(label)) and not label.isdigit():
            names_a_part = True
            title, answer = _title_and_answer(label, cells, table.separator)
            if answer:
                entries.append(Entry(table.file, line, who, {part: units.applied(table.file, title, part, answer)}))
        elif any(map(str.isdigit, "".join(cells))) and not _student_line(table, cells):
            skipped.append(unknown_part(table.file, line, table.separator.join(cells)[:60]))
    if names_a_part:
        notices.extend(skipped)
    return entries


def stated_student(table: Table) -> Who:
    """Whom the first lines name, as in "Student: 007"."""
    stated = dict(filter(None, (_student_line(table, cells) for _, cells in table.rows[:10])))
    return Who(tuple(stated[field] for field in IDENTIFIERS if stated.get(field)), stated.get("name", ""))


def _title_and_answer(label: str, cells: list[str], separator: str) -> tuple[str, str]:
    """The line was cut into cells as if it were a table's, so an answer may begin in the first and go on after it."""
    start = _AFTER_LABEL.sub("", after_part(label), count=1).strip()
    title = label.removesuffix(start)
    if separator and start:
        return title, trimmed(separator.join([start, *cells[1:]]).rstrip(separator))
    if separator == "," and first_split(cells) == 1:
        return title, trimmed(f"{cells[1]},{' '.join(cells[2:])}")
    return title, answer_at(cells, 1, 2)


def _student_line(table: Table, cells: list[str]) -> tuple[str, str] | None:
    """The field and the value of a line that names the student."""
    found = _LABELLED.match((table.separator or "\t").join(cells))
    if found and (field := meaning(found[1])[0]) in (*IDENTIFIERS, "name"):
        return field, plain(found[2].strip(" ,;\t"))
    return None
