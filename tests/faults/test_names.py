"""Names in other scripts, or that look like code, in an awkward folder under an ASCII locale. All are invented."""

import csv
import json
import re
import unicodedata
from html import unescape

import openpyxl
import pytest
from pypdf import PdfReader

from tests.classroom import Classroom, right
from tests.faults.processes import Command

ASCII = {"LANG": "C", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
NAMES = {
    "α1": "Ζωή Παπαδάκη",
    "002": "Жанна Щукина",
    "003": "王小明",
    "004": "ليلى حداد",
    "005": "<script>alert(1)</script> & *Co* #1",
    "../6": "../../Ann\\Lee: a/b",
    "007": '=HYPERLINK("x")',
    "CON": "{{ 7 * 7 }} $x$ 100%s",
}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("names") / "Strömung 流体 100%25 ?mode=ro #2")

    def run(*arguments):
        outcome = Command(room.folder, *arguments, env=ASCII).finish()
        assert outcome.code == 0, outcome.err
        return outcome

    room.issued = run("issue", room.assignment(), "--roster", room.table("τάξη.csv", [("id", "name"), *NAMES.items()]))
    # The report names a student whose answer cannot be read.
    typed = {name: right(parts) | {"1b": "<script>alert(2)</script>"} for name, parts in room.key().items()}
    run("grade", "hw1", room.answers(typed, "ответы.csv"))
    run("override", "hw1", "α1", "1a", "0.5", "--reason", "süß")
    run("report", "hw1")
    run("export", "hw1", "--to", "csv", "-o", room.folder / "成绩.csv")
    room.exported = json.loads(run("export", "hw1", "--to", "json").out)
    return room


def _text(path):
    page = path.read_text(encoding="utf-8")
    assert "<script>alert" not in page
    return unescape(re.sub("<[^>]*>", "", page))


def test_arguments_and_messages_keep_their_letters(course):
    assert str(course.out) in course.issued.out
    details = " ".join(event["detail"] for event in course.ok("audit", "--json").json["events"])
    assert "süß" in details and "ответы.csv" in details


def test_each_student_has_files_that_windows_would_take(course):
    assert [path.name for path in course.folder.parent.iterdir()] == [course.folder.name]
    for pattern in ("sheets/*.html", "sheets/*.pdf", "solutions/*.html", "feedback/*.html"):
        stems = [path.stem for path in course.out.glob(pattern)]
        assert len(stems) == len(NAMES) and "003_王小明" in stems
        assert not [stem for stem in stems if re.search(r'[<>:"/\\|?*]|^\.|^con$', stem, re.IGNORECASE)]


@pytest.mark.parametrize("pattern", ["sheets/*.html", "solutions/*.html", "feedback/*.html", "key.html"])
def test_pages_show_each_name_as_text(course, pattern):
    text = " ".join(map(_text, course.out.glob(pattern)))
    assert [name for name in NAMES.values() if name not in text] == []


def test_the_report_names_students_as_text(course):
    text = _text(course.out / "report.html")
    assert [name for name in NAMES.values() if name not in text] == []


def test_a_pdf_shows_each_name_or_a_warning_names_the_font(course):
    text = "".join(page.extract_text() for page in PdfReader(course.out / "all-sheets.pdf").pages)
    text = unicodedata.normalize("NFKC", text)
    for name in NAMES.values():
        # Text comes out of a PDF in the order drawn, which for Arabic is not the order read.
        shown = set(name) <= set(text) if name == NAMES["004"] else name in text
        assert shown or (name in course.issued.err and "font" in course.issued.err), name


def test_spreadsheets_hold_names_and_no_formulas(course):
    cells = [row[1] for row in openpyxl.load_workbook(course.out / "answers.xlsx").active.iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in NAMES.values()]
    for path in (course.out / "answers.csv", course.folder / "成绩.csv"):
        with path.open(encoding="utf-8-sig", newline="") as file:
            names = [row["name"] for row in csv.DictReader(file)]
        assert names == [f"'{name}" if name.startswith("=") else name for name in NAMES.values()]
    assert {each["id"]: each["name"] for each in course.exported["students"]} == NAMES
