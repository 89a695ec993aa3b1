"""A bank as a JSON document. Fields may be added within a version, but none is changed or removed."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from grader.bank.assignment import Assignment
from grader.course.documents import Document, Given, tidy
from grader.export.file import JSON, Export, json_bytes
from grader.export.pages import QuestionPages
from grader.export.pools import Pool, Question, QuestionPart
from grader.render.views import ProblemView, WorkingView
from grader.typeset.maths import math_html
from grader.typeset.prose import to_html, to_text


class BankFigure(Document):
    svg: str
    alt: str


class BankMistake(Document):
    id: str
    value: float
    tolerance: float
    credit: float = Field(description="The share of the part's points that this answer earns.")
    feedback: str
    feedback_html: str


class BankPart(Document):
    id: str
    quantity: str
    text_html: str
    symbol_html: str
    value: float | str = Field(description="The key, in `unit`; one of `options` for a choice.")
    unit: str
    unit_text: str = Field(description="The unit as it is printed beside the answer box.")
    tolerance: float = Field(description="Absolute, in `unit`. The edge counts as right.")
    points: float
    options: list[str]
    mistakes: list[BankMistake]


class BankVariant(Document):
    id: str
    statement_html: str
    figure: BankFigure | None
    givens: dict[str, Given]
    parts: list[BankPart]
    solution_html: str
    solution_figure: BankFigure | None = Field(description="The figure with the answers on it.")


class BankProblem(Document):
    id: str
    title: str
    points: float
    variants: list[BankVariant]


class QuestionBank(Document):
    """Variants of an assignment's problems, with their keys. Math in the HTML is MathML."""

    version: Literal["turbograder.bank/1"] = Field(default="turbograder.bank/1", alias="schema")
    assignment: str
    title: str
    units: Literal["SI", "US"]
    problems: list[BankProblem]


def _figure(view: ProblemView | WorkingView) -> BankFigure | None:
    return BankFigure(svg=view.figure, alt=view.alt) if view.figure else None


def _part(pool: Pool, question: Question, index: int, answer: QuestionPart) -> BankPart:
    scheme, band = question.variant.scheme, answer.band
    mistakes = [
        BankMistake(
            id=slip.id,
            value=float(tidy(slip.band.value)),
            tolerance=float(tidy(slip.band.tolerance)),
            credit=slip.credit,
            feedback=to_text(slip.hint),
            feedback_html=str(to_html(slip.hint)),
        )
        for slip in answer.slips
    ]
    return BankPart(
        id=f"{pool.number}{answer.letter}",
        quantity=scheme.asked[index],
        text_html=str(to_html(answer.part.text, question.problem.slots)),
        symbol_html=str(math_html(answer.part.symbol)),
        value=tidy(band.value) if band else answer.choice,
        unit=scheme.wanted(index).unit,
        unit_text=answer.part.unit,
        tolerance=float(tidy(band.tolerance)) if band else 0.0,
        points=answer.points,
        options=list(answer.part.options),
        mistakes=mistakes,
    )


def _variant(pages: QuestionPages, pool: Pool, question: Question) -> BankVariant:
    scheme, values = question.variant.scheme, question.variant.values
    stated = {name: scheme.quantities[name] for name in scheme.given}
    return BankVariant(
        id=question.id,
        statement_html=str(to_html(scheme.statement, question.problem.slots)),
        figure=_figure(question.problem),
        givens={name: Given(value=tidy(each.shown(values[name])), unit=each.unit) for name, each in stated.items()},
        parts=[_part(pool, question, index, answer) for index, answer in enumerate(question.answers)],
        solution_html=pages.html("solution", solution=question.solution, figure=None),
        solution_figure=_figure(question.solution),
    )


def json_bank(pages: QuestionPages, terms: Assignment, pools: Sequence[Pool]) -> Export:
    problems = [
        BankProblem(
            id=problem,
            title=pool.questions[0].problem.title,
            points=pool.points,
            variants=[_variant(pages, pool, question) for question in pool.questions],
        )
        for problem, pool in zip(terms.problems, pools, strict=True)
    ]
    document = QuestionBank(assignment=terms.id, title=terms.title, units=terms.units, problems=problems)
    advice = ("This file holds the keys: keep it from students. Its fields are in: turbograder schema bank",)
    return Export(json_bytes(document), f"{terms.id}-bank.json", JSON, advice=advice)
