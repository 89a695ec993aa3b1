from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone
from functools import cache
from io import BytesIO
from xml.etree.ElementTree import fromstring
from zoneinfo import ZoneInfo

import pytest
import typst
from pypdf import PdfReader, PdfWriter

from grader.bank.assignment import Assignment
from grader.bank.bank import Bank
from grader.errors import InputError
from grader.marking.mark import Attempt
from grader.marking.marker import mark_problem
from grader.marking.result import PartResult
from grader.render import fonts
from grader.render.pdf import ForeignPdf, write_copier
from grader.render.preview import preview_html, preview_pdf
from grader.render.printer import Printer
from grader.render.views import problem_view, time_text
from grader.tables.student import Student
from grader.units.printing import number
from grader.variants.dealer import Dealer
from grader.variants.sheet import Sheet

LINK = "https://grader.example.edu/s/(1 0 R)?a=1&b=2"
MARKUP = '<b>#panic("x") *a* $ ] \\ =1'


@cache
def dealer():
    return Dealer(Bank().problem("pelton/power"), "SI")


def printer(problems=1, folder=None, **terms):
    asked, policies = (dealer().scheme.asked,) * problems, (dealer().policies,) * problems
    ids = ("pelton/power",) * problems
    assignment = Assignment(
        "hw1", "Turbines", "", "SI", ".", "A4", None, None, "homework", "open", ids, asked, policies
    )
    return Printer(replace(assignment, **terms), "Fluids", folder)


def sheet(seed=1, name="Oona Brill", problems=1):
    return Sheet(Student(f"id{seed}", name), tuple(dealer().deal(100 * seed + row) for row in range(problems)))


def words(html):
    return " ".join("".join(fromstring(html).find("body").itertext()).split())


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf), strict=True).pages]


def answers(variant):
    return [number(variant.key(part), 4) for part in range(len(variant.scheme.parts))]


def override(course, name, text):
    path = course / "templates" / "sheets" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode("utf-8-sig") if isinstance(text, str) else text)
    return path


def test_a_sheet_has_its_terms_and_no_answer():
    due = datetime(2027, 2, 1, 23, 59, tzinfo=UTC)
    own, press = sheet(), printer(due=due, instructions="Work *alone*.")
    html, [pdf] = press.sheet_html(own, LINK), pages(press.sheet_pdf(own, LINK))
    for text in (words(html), pdf):
        for expected in ("Oona Brill", "5 points", "1e", "kW", "Work alone", "1 February 2027, 23:59 UTC", LINK):
            assert expected in text
        assert not [answer for answer in answers(own.variants[0]) if answer in text]
    assert own.variants[0].picture.sheet in html


def test_a_solution_has_every_answer():
    own = sheet()
    boxes = fromstring(printer().solution_html(own)).iterfind(".//span[@class='answer']")
    assert ["".join(box.itertext()).split("\u00a0")[0] for box in boxes] == answers(own.variants[0])
    text = " ".join(pages(next(printer().solution_pdfs([own]))))
    assert all(answer in text for answer in answers(own.variants[0]))


def test_a_part_says_which_pressure_it_wants_and_a_choice_its_options():
    variant = dealer().deal(1)
    quantities = dict(variant.scheme.quantities)
    quantities["V1"] = replace(quantities["V1"], kind="gauge pressure", unit="kPa")
    quantities["Q"] = replace(quantities["Q"], kind="choice", unit="", options=("yes", "no"))
    variant = replace(variant, scheme=replace(variant.scheme, quantities=quantities))
    policies = dealer().policies
    for text in (words(preview_html(variant, policies, False)), pages(preview_pdf(variant, policies, False))[0]):
        assert "kPa (gauge)" in text
        assert "yes no" in text


def test_the_view_of_a_problem_holds_no_answer():
    with pytest.raises(KeyError):
        problem_view(dealer().deal(1), dealer().policies).slots["P"]


@pytest.mark.parametrize(("paper", "size"), [("A4", (595, 842)), ("Letter", (612, 792))])
def test_paper(paper, size):
    box = PdfReader(BytesIO(printer(paper=paper).sheet_pdf(sheet()))).pages[0].mediabox
    assert (round(box.width), round(box.height)) == size


@pytest.mark.parametrize("name", [MARKUP, "Σοφία Иванова"])
def test_names_and_titles_stay_text(name):
    own, press = sheet(name=name), printer(title=name)
    for html in (press.sheet_html(own), press.key_html([own]), press.feedback_html(own, {}, None, 5, name)):
        assert words(html).count(name) >= 2
    for pdf in (press.sheet_pdf(own), next(press.solution_pdfs([own])), press.key_pdf([own])):
        assert pages(pdf)[0].count(name) >= 2
        assert name in PdfReader(BytesIO(pdf)).metadata.title


def test_a_batch_gives_each_student_their_own_pages_alone():
    sheets = [sheet(seed, f"Student {seed}x", problems=3) for seed in range(12)]
    press = printer(3)
    pdfs = list(press.sheet_pdfs(sheets, {"id11": LINK}))
    assert len(pdfs) == 12
    for seed in (0, 11):
        assert pages(pdfs[seed]) == pages(press.sheet_pdf(sheets[seed], LINK if seed else None))
    assert PdfReader(BytesIO(pdfs[11])).pages[0]["/Annots"][0]["/A"]["/URI"] == LINK
    assert b"example.edu" not in pdfs[10]


def test_the_copier_starts_each_student_on_a_fresh_leaf():
    short = list(printer().sheet_pdfs([sheet(1, "Ada"), sheet(2, "Ben")]))
    long = printer(3).sheet_pdf(sheet(3, "Cy", problems=3))
    write_copier([short[0], long, short[1]], file := BytesIO(), "Copier")
    feet = [page.partition("Turbines Page ") for page in pages(file.getvalue())]
    assert [(before.split()[-2:], after) for before, _, after in feet] == [
        (["Ada", "id1"], "1 of 1"),
        ([], ""),
        (["Cy", "id3"], "1 of 2"),
        (["Cy", "id3"], "2 of 2"),
        (["Ben", "id2"], "1 of 1"),
        ([], ""),
    ]


def test_the_copier_stores_shared_fonts_once():
    pdfs = list(printer().sheet_pdfs(map(sheet, range(6))))
    write_copier(pdfs, file := BytesIO(), "Copier")
    assert file.getvalue().count(b"/FontFile") == pdfs[0].count(b"/FontFile") > 0


def test_the_copier_refuses_a_pdf_that_is_not_ours():
    pdf = printer().sheet_pdf(sheet())
    PdfWriter(clone_from=BytesIO(pdf)).write(saved := BytesIO())
    for other in (b"", pdf[:5000], saved.getvalue()):
        with pytest.raises(ForeignPdf):
            write_copier([other], BytesIO(), "Copier")


def test_the_key_gives_each_answer_with_its_tolerance():
    own = sheet()
    key = own.variants[0].key(0)
    for text in (words(printer().key_html(iter([own]))), pages(printer().key_pdf(iter([own])))[0]):
        assert f"1a {key:.4g} m/s ±{key / 100:.2g}" in text
    assert len(pages(printer().key_pdf([]))) == 1


def test_feedback_shows_the_marks_and_can_withhold_the_answers():
    own = sheet()
    [variant] = own.variants
    typed = [f"{variant.key(0) * 1.2:.4g}", f"{variant.key(1) * 1.2:.4g}", "<b>?"]
    marks = mark_problem(variant, {part: Attempt(part, text) for part, text in enumerate(typed)}, dealer().policies)
    results = {f"1{letter}": PartResult(mark, mark.credit, 1) for letter, mark in zip("abcde", marks, strict=True)}
    results["1e"] = results["1e"]._replace(adjustment="Voided")
    shown = words(printer().feedback_html(own, results, 1, 5, "From the quiz"))
    hidden = words(printer().feedback_html(own, results, 1, 5, "From the quiz", reveal=False))
    for expected in ("1 of 5 points", "From the quiz", "Incorrect", "Follow-through", "<b>?", "Not answered", "Voided"):
        assert expected in shown
        assert expected in hidden
    assert f"={typed[0]}×" in shown.partition("your own earlier values")[2]
    for answer in answers(variant):
        assert f"The right answer is {answer}" in shown
        assert answer not in hidden


@pytest.mark.parametrize(
    ("zone", "text"),
    [(ZoneInfo("America/Los_Angeles"), "PST (UTC−08:00)"), (timezone(timedelta(hours=5.5)), "UTC+05:30")],
)
def test_a_time_names_its_zone(zone, text):
    assert time_text(datetime(2027, 2, 1, 9, 5, tzinfo=zone)) == f"Monday 1 February 2027, 09:05 {text}"


def test_a_course_overrides_a_template(tmp_path):
    override(tmp_path, "instructions.txt", "Pencil only, {{ student.name }}.")
    press, own = printer(folder=tmp_path), sheet(name=MARKUP)
    assert f"Pencil only, {MARKUP}." in words(press.sheet_html(own))
    assert f"Pencil only, {MARKUP}." in pages(press.sheet_pdf(own))[0]


def test_a_courses_feedback_needs_none_of_the_shipped_macros(tmp_path):
    override(tmp_path, "macros.html", "")
    override(tmp_path, "feedback.html", "{{ score }}: {{ marks[0][0].heading }}")
    assert printer(folder=tmp_path).feedback_html(sheet(), {}, None, 5) == "Nothing handed in: Not answered"


def test_once_refuses_a_view_that_holds_a_students_own_figure(tmp_path):
    override(tmp_path, "macros.html", "{% macro figure(view, slots) %}{{ view.figure | svg }}{% endmacro %}")
    override(
        tmp_path, "sheet.html", '{% from "sheets/macros.html" import figure %}{{ figure | once(problems[0], {}) }}'
    )
    with pytest.raises(InputError, match="cannot be filled"):
        printer(folder=tmp_path).sheet_html(sheet())


def test_a_course_may_have_a_typst_file_named_main(tmp_path):
    override(tmp_path, "sheet.typ", '#read("main.typ")')
    (tmp_path / "templates" / "main.typ").write_text("Our own", encoding="utf-8")
    assert pages(printer(folder=tmp_path).sheet_pdf(sheet())) == ["Our own"]


@pytest.mark.parametrize(
    ("name", "text", "line", "cause"),
    [
        ("sheet.html", "a\n{% if %}", 2, "malformed"),
        ("sheet.html", "a\nb\n{{ student.nmae }}", 3, "nmae"),
        ("sheet.html", "{{ student.__class__.__mro__ }}", 1, "unsafe"),
        ("sheet.html", '{% include "../../secret" %}', 1, "no template"),
        ("sheet.html", b"caf\xe9", None, "UTF-8"),
        ("sheet.typ", "\n{{ 1 / 0 }}", 2, "division"),
        ("sheet.typ", "#nothing", None, "nothing"),
        ("sheet.typ", '#read("../secret")', None, "cannot be typeset"),
    ],
)
def test_a_faulty_template_is_named(tmp_path, name, text, line, cause):
    path = override(tmp_path, name, text)
    (tmp_path / "secret").write_text("secret", encoding="utf-8")
    press = printer(folder=tmp_path)
    with pytest.raises(InputError, match=cause) as caught:
        (press.sheet_html if name.endswith("html") else press.sheet_pdf)(sheet())
    assert (caught.value.file, caught.value.line) == (str(path), line)


def test_a_missing_font_is_named(monkeypatch):
    monkeypatch.setattr(fonts, "fonts", lambda system: typst.Fonts(include_system_fonts=False))
    [thai, chinese] = fonts.font_warnings(["Oona", "Σοφία", "Иван", "Nguyễn", "王伟", "สมชาย"])
    assert '"王伟"' in chinese
    assert "Noto Sans CJK" in chinese
    assert "Noto Sans Thai" in thai


def test_text_that_skips_the_system_fonts_needs_none():
    own = [chr(code) for code in range(0x21, 0x2300) if not fonts.needs_system_fonts(chr(code))]
    source = " ".join(f"\\u{{{ord(character):x}}}" for character in own if character.isprintable())
    compiler = typst.Compiler(font_paths=fonts.fonts(system=False))
    assert compiler.compile(source.encode(), pdf_standards="a-2b")
