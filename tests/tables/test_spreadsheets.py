import zipfile
from datetime import date

import openpyxl
import pytest
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from grader import read_answer
from grader.errors import InputError
from grader.tables import limits
from grader.tables.answer_table import answer_csv, answer_xlsx
from grader.tables.answers import read_answers
from grader.tables.cells import as_text
from grader.tables.roster import read_roster
from grader.tables.student import Student

HEADER = ["student", "1a", "1b", "2a"]


def edit(path, change):
    workbook = openpyxl.load_workbook(path)
    change(workbook)
    workbook.save(path)
    return path


def save_ods(path, *rows, repeat_last=1):
    document, table = OpenDocumentSpreadsheet(), Table(name="Answers")
    for cells in rows:
        row = TableRow(numberrowsrepeated=repeat_last if cells is rows[-1] else 1)
        for cell in cells:
            element = TableCell(valuetype="string") if isinstance(cell, str) else TableCell(**cell)
            if isinstance(cell, str):
                element.addElement(P(text=cell))
            row.addElement(element)
        table.addElement(row)
    document.spreadsheet.addElement(table)
    document.save(path)
    return path


@pytest.mark.parametrize(("decimal", "text"), [(".", "1.234"), (",", "1,234")])
def test_a_number_cell_is_written_with_the_mark_it_will_be_read_with(read, decimal, text):
    (submission,) = read([HEADER, ["007", 1.234, 1500]], decimal=decimal).submissions
    assert (submission.decimal, submission.answers) == (decimal, {"1a": text, "1b": "1500"})


def test_formats_that_change_the_meaning_are_kept(save, read, typed):
    def change(workbook):
        workbook.active["A2"].number_format, workbook.active["B2"].number_format = "0000", "0.0%"

    file = read(edit(save([HEADER, [429, 0.853]], "a.xlsx"), change))
    assert (typed(file), file.notices) == ({"0429": {"1a": "85.3%"}}, ())


def test_dates_errors_and_unsaved_formulas_are_doubtful(read):
    (submission,) = read([HEADER, ["007", date(2025, 3, 4), "#DIV/0!", "=B2*2"]]).submissions
    assert submission.answers == {"1a": "2025-03-04", "1b": "#DIV/0!", "2a": "=B2*2"}
    assert set(submission.doubtful) == {"1a", "1b", "2a"}


def test_every_worksheet_with_answers_is_read(save, read, typed):
    def change(workbook):
        workbook.create_sheet("Notes", 0).append(["Marked in spring"])
        second = workbook.create_sheet("Lab B")
        second.append(HEADER)
        second.append(["A12", 2])

    assert typed(read(edit(save([HEADER, ["007", 1]], "a.xlsx"), change))) == {"007": {"1a": "1"}, "A12": {"1a": "2"}}


def test_ods(read, tmp_path):
    row = [
        "007",
        {"valuetype": "float", "value": 1.234},
        {"valuetype": "percentage", "value": 0.5},
        {"formula": "of:=1+1"},
    ]
    padding = [{"numbercolumnsrepeated": 16000}]
    (submission,) = read(save_ods(tmp_path / "a.ods", HEADER, row, padding, repeat_last=1_048_000)).submissions
    assert submission.answers == {"1a": "1.234", "1b": "50%", "2a": "=1+1"}
    assert list(submission.doubtful) == ["2a"]


def test_a_far_cell_is_refused(save, read):
    path = edit(save([HEADER], "a.xlsx"), lambda workbook: workbook.active.cell(1_048_576, 16_384, 1))
    with pytest.raises(InputError, match="stray cell"):
        read(path)


def test_repeated_ods_cells_are_refused(read, tmp_path):
    row = [{"valuetype": "float", "value": 1, "numbercolumnsrepeated": 1000}]
    with pytest.raises(InputError, match="limit"):
        read(save_ods(tmp_path / "a.ods", HEADER, row, repeat_last=900_000))


def test_a_zip_bomb_is_refused(save, read):
    path = save([HEADER], "a.xlsx")
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(40_000_000))
    with pytest.raises(InputError, match="unpacks to 40 MB"):
        read(path)


def test_too_many_rows_are_refused(save):
    with pytest.raises(InputError, match="limit"):
        read_roster(save("id\n" + "1\n" * limits.ROWS))


def test_the_xlsx_table_stays_text_and_reads_back(tmp_path, typed):
    students, path = [Student("007", "=cmd()"), Student("=1", "Bo")], tmp_path / "a.xlsx"
    path.write_bytes(answer_xlsx(students, {"1a": "m/s", "1b": ""}))
    workbook = openpyxl.load_workbook(path)
    sheet = workbook.active
    assert [(cell.value, cell.data_type) for cell in sheet[2][:2]] == [("007", "s"), ("=cmd()", "s")]
    assert (sheet.column_dimensions["C"].number_format, sheet.freeze_panes) == ("@", "C2")
    assert "m/s" in sheet["C1"].comment.text
    assert read_answers(path, students, ["1a", "1b"]).submissions == ()
    sheet["D3"] = "3/4"
    workbook.save(path)
    assert typed(read_answers(path, students, ["1a", "1b"])) == {"=1": {"1b": "3/4"}}


def test_the_csv_table_holds_no_formula_and_reads_back(tmp_path, typed):
    students, path = [Student("=1", "@Bo")], tmp_path / "a.csv"
    path.write_bytes(answer_csv(students, {"1a": "m"}))
    assert path.read_bytes() == b"\xef\xbb\xbfstudent,name,1a\r\n'=1,'@Bo,\r\n"
    path.write_bytes(path.read_bytes().rstrip() + b"5")
    assert typed(read_answers(path, students, ["1a"])) == {"=1": {"1a": "5"}}
    assert as_text("O'Neil") == "O'Neil"


@pytest.mark.parametrize(("decimal", "other"), [(".", "2,5"), (",", "2.5")])
def test_a_number_cell_has_one_reading_where_the_file_overrides_the_decimal_mark(read, decimal, other):
    (submission,) = read([HEADER, ["007", 1.234, other]], decimal=decimal).submissions
    assert submission.decimal != decimal
    assert {read_answer(submission.answers["1a"], "m", mark) for mark in ".,"} == {1.234}


def test_the_point_in_a_number_cells_unit_stays(read, typed):
    rows = [["student", "part", "answer", "unit"], ["007", "1a", 50, "N.m"], ["007", "1b", 2.5, "N.m"]]
    assert typed(read(rows, decimal=",")) == {"007": {"1a": "50 N.m", "1b": "2,5 N.m"}}


def test_a_workbook_that_its_second_worksheet_spoils_does_not_stop_the_folder(save, read, typed, tmp_path):
    def change(workbook):
        second = workbook.create_sheet("Trials")
        for row in (["1a", "1b"], [1, 2], [3, 4]):
            second.append(row)

    edit(save([HEADER, ["007", 1]], "in/007.xlsx"), change)
    save("1a: 5\n", "in/A12.txt")
    file = read(tmp_path / "in")
    assert (typed(file), [each.student for each in file.unmatched]) == ({"A12": {"1a": "5"}}, ["007"])
