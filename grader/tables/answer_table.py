"""The empty answer table that an instructor or a class fills in."""

from collections.abc import Collection, Iterable, Mapping
from io import BytesIO

from grader.tables.cells import as_text
from grader.tables.student import Student
from grader.tables.writing import csv_bytes


def answer_csv(students: Iterable[Student], parts: Collection[str]) -> bytes:
    """The table `student,name,1a,1b...`."""
    rows = ([as_text(student.id), as_text(student.name), *[""] * len(parts)] for student in students)
    return csv_bytes([["student", "name", *parts], *rows], bom=True)


def answer_xlsx(students: Iterable[Student], parts: Mapping[str, str]) -> bytes:
    """The same table with every cell formatted as text, so that 007 and 3/4 stay as typed.

    `parts` maps each part to the unit that the sheet asks for, which is shown as a note on its header.
    """
    import xlsxwriter

    # In memory: XlsxWriter meets a full disk with an error of its own.
    with xlsxwriter.Workbook(file := BytesIO(), {"in_memory": True}) as workbook:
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
    return file.getvalue()
