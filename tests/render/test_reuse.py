"""A course with a templates folder runs the templates for every page, which is what reuse must match."""

import pytest

from grader.bank.assignment import Assignment
from grader.marking.mark import Attempt
from grader.marking.marker import mark_problem
from grader.marking.result import PartResult
from grader.render import reuse
from grader.render.printer import Printer
from grader.tables.student import Student
from grader.variants.dealer import Dealer
from grader.variants.sheet import Sheet
from tests.plugins.models import bank

NAMES = ["Oona Brill", "", "<b>\"A\" & 'B'</b>", "⟦Q⟧ \U000f0000 \\1", "Σοφία"]
LINKS = [None, "https://example.edu/s/1?a=1&b=2", "https://example.edu/s/2"]
# A chart, and conditions that change the working, are among these.
PROBLEMS = [name for index, name in enumerate(bank().paths) if index % 6 == 0]


def pages(problem, folder):
    dealer = Dealer(bank().problem(problem), "US", ",")
    asked, policies = (dealer.scheme.asked,), (dealer.policies,)
    terms = Assignment(
        "hw", "⟦x⟧ <i>", "", "US", ",", "A4", None, None, "homework", "open", (problem,), asked, policies
    )
    printer = Printer(terms, "Fluids", folder)
    for seed in range(8):
        variant = dealer.deal(seed)
        sheet = Sheet(Student(f"<{seed}>", NAMES[seed % len(NAMES)]), (variant,))
        keys = enumerate(map(variant.key, range(len(asked[0]))))
        attempts = {
            part: Attempt(part, key if isinstance(key, str) else f"{key * (1 + seed / 9)}") for part, key in keys
        }
        marks = mark_problem(variant, attempts, dealer.policies)
        results = {part: PartResult(mark, mark.credit, 1) for part, mark in zip(terms.parts, marks, strict=True)}
        yield printer.sheet_html(sheet, LINKS[seed % len(LINKS)])
        yield printer.solution_html(sheet)
        yield printer.feedback_html(sheet, results, seed or None, 9, NAMES[seed % 3], reveal=seed != 5)


@pytest.fixture
def with_templates(tmp_path):
    (tmp_path / "templates").mkdir()
    return tmp_path


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_reused_page_is_the_one_that_the_template_would_give(problem, with_templates):
    assert list(pages(problem, None)) == list(pages(problem, with_templates))


def test_pages_stay_right_when_no_more_can_be_kept(monkeypatch, with_templates):
    monkeypatch.setattr(reuse, "_MAX_CHARACTERS", 1)
    assert list(pages("pelton/power", None)) == list(pages("pelton/power", with_templates))


def test_a_courses_template_may_work_on_a_students_own_text(with_templates):
    (with_templates / "templates" / "sheets").mkdir()
    (with_templates / "templates" / "sheets" / "sheet.html").write_text("{{ student.name | upper }}", encoding="utf-8")
    assert list(pages("pelton/power", with_templates))[::12] == ["OONA BRILL", "ΣΟΦΊΑ"]
