"""A bank as Moodle XML: one cloze question for each variant, and a category for each problem."""

import html
import math
import re
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.bank.assignment import Assignment
from grader.export.file import XML, Export, points, some
from grader.export.pages import QuestionPages, image, styled
from grader.export.pools import Band, Pool, Question, QuestionPart
from grader.render.views import ProblemView, WorkingView
from grader.typeset.prose import to_text

# Stands for an answer box until the text around it has been made safe.
_BOX = "\U000f0000"
_SYNTAX = re.compile(r"[{}~#\\]")
# Braces open a field, and Moodle's emoticon filter turns (h) into a heart.
_ACTIVE = re.compile(r"[{}]|\((?=[hny]\))")
_LONGEST_NAME = 250


@dataclass(frozen=True)
class HtmlText:
    """HTML, and its figure in base 64."""

    html: str
    figure: str


def _entity(character: re.Match[str]) -> str:
    return f"&#{ord(character[0])};"


def _in_field(text: str) -> str:
    """Moodle decodes a field's entities once, and then shows what is left as HTML."""
    return _SYNTAX.sub(_entity, html.escape(html.escape(" ".join(text.split()), quote=False), quote=False))


def _weights(answers: Sequence[QuestionPart]) -> list[int]:
    """Whole numbers in the proportion of the points. With any other weight, Moodle shows the answer as text."""
    shares = [Fraction(answer.points).limit_denominator(1000) for answer in answers]
    scale = math.lcm(*(share.denominator for share in shares))
    weights = [int(share * scale) for share in shares]
    if not any(weights):
        return [1] * len(weights)
    divisor = 1 if scale == 1 else math.gcd(*weights)
    if sum(weights) > 1000 * divisor:
        return [math.ceil(100 * weight / sum(weights)) for weight in weights]
    return [weight // divisor for weight in weights]


def _band(band: Band) -> str:
    return ":".join(band.figures)


def _field(answer: QuestionPart, weight: int) -> str:
    if answer.band is None:
        options = (f"{'=' if each == answer.choice else '%0%'}{_in_field(each)}" for each in answer.part.options)
        return f"{{{weight}:MULTICHOICE:{'~'.join(options)}}}"
    # Hints are plain text: Moodle shows them in a pop-up that strips MathML.
    slips = (f"~%{points(100 * s.credit)}%{_band(s.band)}#{_in_field(to_text(s.hint))}" for s in answer.slips)
    return f"{{{weight}:NUMERICAL:={_band(answer.band)}{''.join(slips)}}}"


def _text(pages: QuestionPages, template: str, question: Question, view: ProblemView | WorkingView) -> HtmlText:
    figure = image("@@PLUGINFILE@@/figure.svg", view) if view.figure else None
    page = pages.html(template, question=question, solution=question.solution, figure=figure, box=_BOX)
    return HtmlText(_ACTIVE.sub(_entity, styled(page)), b64encode(view.figure.encode()).decode())


def _cloze(pages: QuestionPages, question: Question) -> tuple[str, HtmlText, HtmlText]:
    text = _text(pages, "cloze", question, question.problem)
    fields = map(_field, question.answers, _weights(question.answers))
    filled = re.sub(_BOX, lambda _: next(fields), text.html)
    solution = _text(pages, "solution", question, question.solution)
    return question.name[-_LONGEST_NAME:], HtmlText(filled, text.figure), solution


def _category(*names: str) -> str:
    """A slash nests categories, unless it is doubled."""
    return "/".join(["$course$/top", *(name[:_LONGEST_NAME].strip("/ ").replace("/", "//") for name in names)])


def moodle_bank(pages: QuestionPages, terms: Assignment, pools: Sequence[Pool]) -> Export:
    title = terms.title.strip("/ ") or terms.id
    categories = [(_category(title, pool.name), [_cloze(pages, each) for each in pool.questions]) for pool in pools]
    marks = some([points(pool.points) for pool in pools])
    advice = (
        'In Moodle: Question bank > Import > "Moodle XML format". Then add to a quiz one random question from each '
        f'category under "{title}", and set their marks to {marks}.',
        "Moodle cannot read units (157 km/h passes for 157 m/s), so each box shows its unit. It gives no "
        "follow-through credit, and takes a decimal comma only from students whose Moodle language uses one.",
    )
    return Export(pages.xml("moodle", categories=categories), f"{terms.id}-moodle.xml", XML, advice=advice)
