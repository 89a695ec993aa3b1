import re
from io import BytesIO

import pytest
from pypdf import PdfReader

from grader.render.press import Press
from grader.render.views import PartView, ProblemView
from grader.tables.student import Student

PRESS = Press(None)


def problem(number, paragraphs, parts):
    views = tuple(PartView(f"part{number}x{index}", "Find it.", "1 point", "Q", "m³/s", ()) for index in range(parts))
    return ProblemView(str(number), f"Title{number}", "", "\n\n".join(["Data."] * paragraphs), views, {}, "", "")


def pages(*problems):
    values = dict.fromkeys(("title", "course", "assignment", "points", "due", "instructions", "link", "qr_code"), "")
    values |= {"student": Student("1", "Oona"), "paper": "Letter", "ids": ["1a"], "require_units": False}
    pdf = PRESS.pdf("sheet", values | {"decimal": ".", "problems": problems})
    return [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]


@pytest.mark.parametrize("before", [24, 29, 32])
def test_a_problem_that_fits_a_page_is_on_one(before):
    [page] = [text for text in pages(problem(1, before, 2), problem(2, 6, 5)) if "Title2" in text]
    assert page.count("part2") == 5


@pytest.mark.parametrize("parts", range(36, 40))
def test_a_problem_longer_than_a_page_loses_no_part_and_strands_none(parts):
    printed = pages(problem(1, 1, 1), problem(2, 8, parts))
    counts = [len(re.findall("part2", text)) for text in printed]
    assert sum(counts) == parts
    assert "Title2" in printed[1]
    assert min(counts[1:]) >= 2


def test_the_heading_does_not_get_a_page_to_itself():
    assert "part1x0" in pages(problem(1, 10, 40))[0]
