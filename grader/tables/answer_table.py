"""The empty answer table that an instructor or a class fills in."""

import csv
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import BinaryIO, TextIO

from grader.tables.cells import as_text
from grader.tables.student import Student


def write_answer_csv(target: Path | TextIO, students: Iterable[Student], parts: Iterable[str]) -> None:
    """Write `student,name,1a,1b...`. A file gets a byte-order mark, without which Excel garbles names."""
    if isinstance(target, Path):
        with target.open("w", encoding="utf-8-sig", newline="") as stream:
            write_answer_csv(stream, students, parts)
        return
    ids = list(parts)
    writer = csv.writer(target)
    writer.writerow(["student", "name", *ids])
    writer.writerows([as_text(student.id), as_text(student.name), *[""] * len(ids)] for student in students)


def write_answer_xlsx(target: Path | BinaryIO, students: Iterable[Student], parts: Mapping[str, str]) -> None:
    """Write the same table with every cell formatted as text, so that 007 and 3/4 stay as typed.

    `parts` maps each part to the unit that the sheet asks for, which is shown as a note on its header.
    """
    import xlsxwriter

    if isinstance(target, Path):
        with target.open("wb") as stream:
            write_answer_xlsx(stream, students, parts)
        return
    with xlsxwriter.Workbook(target, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Answers")
        text = workbook.add_format({"num_format": "@"})
        heading = workbook.add_format({"num_format": "@", "bold": True, "bottom": 1})
        sheet.set_column(0, 0, 16, text)
        sheet.set_column(1, 1, 28, text)
        sheet.set_column(2, len(parts) + 1, 13, text)
        sheet.freeze_panes(1, 2)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        for column, title in enumerate(["student", "name", *parts]):
            sheet.write_string(0, column, title, heading)
            if unit := parts.get(title):
                sheet.write_comment(0, column, f"A number without a unit is read in {unit}.")
        for row, student in enumerate(students, 1):
            sheet.write_string(row, 0, student.id, text)
            sheet.write_string(row, 1, student.name, text)
