"""An assignment's printed matter."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

from grader.bank.assignment import Assignment
from grader.bank.policy import Policy
from grader.marking.mark import BLANK
from grader.marking.result import PartResult
from grader.render.press import Press
from grader.render.reuse import Own, Values
from grader.render.views import (
    MarkView,
    WorkingView,
    key_view,
    mark_view,
    points_text,
    problem_view,
    score_text,
    solution_view,
    time_text,
)
from grader.variants.sheet import Sheet
from grader.variants.variant import Variant


def _qr_code(link: str) -> str:
    import segno

    # Any mask is valid, and choosing the best takes longer than all the rest of a page.
    code = segno.make_qr(link, error="m", mask=2)
    svg: str = code.svg_inline(border=0, omitsize=True, svgclass=None, lineclass=None)
    return svg.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" shape-rendering="crispEdges" ', 1)


def _workings(sheet: Sheet, own: Own) -> list[WorkingView]:
    return [own.view(solution_view(variant, position)) for position, variant in enumerate(sheet.variants, 1)]


class Printer:
    """`folder` is the course's. A printer is cheap to make and grows faster with use; keep one for each thread."""

    def __init__(self, assignment: Assignment, course_title: str, folder: Path | None = None) -> None:
        self._assignment, self._course_title = assignment, course_title
        self._press = Press(folder)

    def sheet_html(self, sheet: Sheet, link: str | None = None) -> str:
        return self._press.personal_html("sheet", partial(self._sheet, sheet, link))

    def sheet_pdf(self, sheet: Sheet, link: str | None = None) -> bytes:
        return self._press.pdf("sheet", self._sheet(sheet, link, Own()))

    def sheet_pdfs(self, sheets: Iterable[Sheet], links: Mapping[str, str] | None = None) -> Iterator[bytes]:
        """A PDF for each sheet, much faster than one by one. `links` is keyed by student id."""
        links = links or {}
        return self._press.pdfs("sheet", (self._sheet(sheet, links.get(sheet.student.id), Own()) for sheet in sheets))

    def solution_html(self, sheet: Sheet) -> str:
        return self._press.personal_html("solution", partial(self._solution, sheet))

    def solution_pdfs(self, sheets: Iterable[Sheet]) -> Iterator[bytes]:
        return self._press.pdfs("solution", (self._solution(sheet, Own()) for sheet in sheets))

    def key_html(self, sheets: Iterable[Sheet]) -> str:
        return self._press.html("key", self._key(sheets))

    def key_pdf(self, sheets: Iterable[Sheet]) -> bytes:
        """Of a few dozen students; `write_key` joins a class's."""
        return self._press.pdf("key", self._key(sheets), tagged=False)

    def feedback_html(
        self,
        sheet: Sheet,
        results: Mapping[str, PartResult],
        score: float | None,
        max_score: float,
        note: str = "",
        reveal: bool = True,
    ) -> str:
        """`results` is keyed by part id. Without `reveal` the page holds no right answer and no working."""
        marks: list[list[MarkView]] = [[] for _ in sheet.variants]
        for part, (row, column) in self._assignment.parts.items():
            result = results.get(part) or PartResult(BLANK, 0.0, self._assignment.policies[row][column].points)
            marks[row].append(mark_view(sheet.variants[row], column, result, reveal))
        printed = self._press.printed_marks(marks)
        total = "Nothing handed in" if score is None else score_text(score, max_score, self._assignment.decimal)

        def values(own: Own) -> Values:
            return self._page(sheet, own, "feedback for ") | {
                "workings": _workings(sheet, own) if reveal else (),
                "marks": marks,
                "printed_marks": [[own.html(mark) for mark in row] for row in printed],
                "score": own.text(total),
                "note": own.text(note),
            }

        return self._press.personal_html("feedback", values)

    @cached_property
    def _terms(self) -> Values:
        assignment = self._assignment
        policies = [policy for row in assignment.policies for policy in row]
        return {
            "course": self._course_title,
            "assignment": assignment.title,
            "paper": assignment.paper,
            "points": points_text(sum(policy.points for policy in policies), assignment.decimal),
            "due": time_text(assignment.due) if assignment.due else "",
            "instructions": assignment.instructions,
            "ids": list(assignment.parts)[:2],
            "require_units": any(policy.require_units for policy in policies),
            "decimal": assignment.decimal,
        }

    def _problems(self, sheet: Sheet) -> list[tuple[Variant, Sequence[Policy], int]]:
        """Each with its policies and its position, from 1."""
        pairs = zip(sheet.variants, self._assignment.policies, strict=True)
        return [(variant, policies, position) for position, (variant, policies) in enumerate(pairs, 1)]

    def _page(self, sheet: Sheet, own: Own, before_name: str = "") -> Values:
        student = sheet.student
        return self._terms | {
            "title": own.text(f"{self._assignment.title}: {before_name}{student.name}"),
            "student": replace(student, id=own.text(student.id), name=own.text(student.name)),
            "problems": [own.view(problem_view(*problem)) for problem in self._problems(sheet)],
        }

    def _sheet(self, sheet: Sheet, link: str | None, own: Own) -> Values:
        qr_code = _qr_code(link) if link else ""
        return self._page(sheet, own) | {"link": own.text(link or ""), "qr_code": own.html(qr_code)}

    def _solution(self, sheet: Sheet, own: Own) -> Values:
        return self._page(sheet, own, "worked solutions for ") | {"workings": _workings(sheet, own)}

    def _key(self, sheets: Iterable[Sheet]) -> Values:
        return self._terms | {
            "title": f"{self._assignment.title}: key",
            "columns": max(map(len, self._assignment.asked)),
            "keys": ((sheet.student, [key_view(*problem) for problem in self._problems(sheet)]) for sheet in sheets),
        }
