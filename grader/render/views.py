"""What templates are given. A `ProblemView` holds no answer, so no template of a sheet can print one.

Parts and stages are made once and shared among students, so they are compared by identity, which is quick.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from grader.bank.policy import Policy
from grader.bank.problem_file import PART_LETTERS
from grader.marking.mark import own_working
from grader.marking.result import PartResult
from grader.units.printing import amount, number, unit_text
from grader.variants.tolerance import tolerance
from grader.variants.variant import Scheme, SheetQuantity, Variant
from grader.variants.working import WORKING_FIGURES, Line, solution, statement_slots

_DATUMS = {"gauge pressure": " (gauge)", "absolute pressure": " (absolute)"}
_VERDICTS = {
    "correct": "Correct",
    "follow_through": "Follow-through",
    "incorrect": "Incorrect",
    "unreadable": "Could not be read",
    "blank": "Not answered",
}
# Not strftime's, which follow the machine's locale.
_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class PartView:
    """`label` is the id, such as 1a, or (a) in a lone problem. `text` is prose and `symbol` is LaTeX."""

    label: str
    text: str
    points: str
    symbol: str
    unit: str
    options: tuple[str, ...]


@dataclass(frozen=True)
class ProblemView:
    """`number` is empty for a problem that stands alone, and `figure` (SVG) for one that has none."""

    number: str
    title: str
    points: str
    statement: str
    parts: tuple[PartView, ...]
    slots: Mapping[str, str]
    figure: str
    alt: str


@dataclass(frozen=True, eq=False)
class Stage:
    """The lines that lead to one part, whose `label` and `text` it has. The last of their pieces is the answer."""

    label: str
    text: str
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class WorkingView:
    """`conversions` puts the givens in coherent units. A stage with no label answers no part. `remark` is prose."""

    stages: tuple[Stage, ...]
    slots: Mapping[str, str]
    conversions: Line | None = None
    figure: str = ""
    alt: str = ""
    remark: str = ""


class MarkView(NamedTuple):
    """`verdict` is the mark's own word and `heading` says it to a student. `feedback` is prose; the rest is text."""

    verdict: str
    heading: str
    typed: str
    note: str
    feedback: str
    score: str
    adjustment: str
    answer: str
    own_working: WorkingView | None


@lru_cache(maxsize=1024)
def points_text(points: float, decimal: str) -> str:
    text = number(round(points, 2), 8, decimal)
    return f"{text}\u00a0point{'' if text == '1' else 's'}"


@lru_cache(maxsize=1024)
def score_text(score: float, max_score: float, decimal: str) -> str:
    return f"{number(round(score, 2), 8, decimal)} of {points_text(max_score, decimal)}"


def time_text(at: datetime) -> str:
    """Such as "Monday 1 February 2027, 23:59 PST (UTC−08:00)"."""
    offset = f"{at:%z}"
    zone = "UTC" if offset == "+0000" else f"UTC{offset[:3].replace('-', '−')}:{offset[3:5]}"
    name = at.tzname() or ""
    if name.isalpha() and name != "UTC":
        zone = f"{name} ({zone})"
    return f"{_DAYS[at.weekday()]} {at.day} {_MONTHS[at.month - 1]} {at.year}, {at:%H:%M} {zone}"


def _wanted_unit(quantity: SheetQuantity) -> str:
    unit = "degrees" if quantity.unit == "deg" else unit_text(quantity.unit)
    return unit + _DATUMS.get(quantity.kind, "")


def _label(position: int | None, part: int) -> str:
    letter = PART_LETTERS[part]
    return f"{position}{letter}" if position else f"({letter})"


@lru_cache(maxsize=1024)
def _parts(scheme: Scheme, points: tuple[float, ...], position: int | None, decimal: str) -> tuple[PartView, ...]:
    return tuple(
        PartView(
            _label(position, index),
            part.text,
            points_text(points[index], decimal),
            (wanted := scheme.wanted(index)).symbol,
            _wanted_unit(wanted),
            wanted.options,
        )
        for index, part in enumerate(scheme.parts)
    )


def problem_view(variant: Variant, policies: Sequence[Policy], position: int | None = None) -> ProblemView:
    """`position` is the problem's number on its sheet, from 1."""
    scheme, picture = variant.scheme, variant.picture
    points = tuple(policy.points for policy in policies)
    return ProblemView(
        str(position or ""),
        scheme.title,
        points_text(sum(points), variant.decimal),
        scheme.statement,
        _parts(scheme, points, position, variant.decimal),
        statement_slots(variant),
        picture.sheet if picture else "",
        picture.alt if picture else "",
    )


def solution_view(variant: Variant, position: int | None = None) -> WorkingView:
    scheme, working, picture = variant.scheme, solution(variant), variant.picture
    conversions, stages = _stages(scheme, working.lines, position)
    figure, alt = (picture.solved, picture.solved_alt) if picture else ("", "")
    return WorkingView(stages, working.slots, conversions, figure, alt, scheme.remark)


@lru_cache(maxsize=1024)
def _stages(scheme: Scheme, lines: tuple[Line, ...], position: int | None) -> tuple[Line | None, tuple[Stage, ...]]:
    converts = bool(lines) and lines[0].equations[-1][-1].removeprefix("= ⟦").rstrip("|⟧") in scheme.given
    stages, start = [], int(converts)
    for stop, line in enumerate(lines, 1):
        if line.part is not None:
            stages.append(Stage(_label(position, line.part), scheme.parts[line.part].text, lines[start:stop]))
            start = stop
    if lines[start:]:
        stages.append(_unlabelled(lines[start:]))
    return lines[0] if converts else None, tuple(stages)


@lru_cache(maxsize=1024)
def _unlabelled(lines: tuple[Line, ...]) -> Stage:
    return Stage("", "", lines)


def _answer_text(variant: Variant, part: int) -> str:
    key, wanted = variant.key(part), variant.scheme.wanted(part)
    if isinstance(key, str):
        return key
    return amount(key, wanted.unit, WORKING_FIGURES, variant.decimal) + _DATUMS.get(wanted.kind, "")


def mark_view(variant: Variant, part: int, result: PartResult, reveal: bool) -> MarkView:
    """Without `reveal` it holds neither the right answer nor any working."""
    mark, decimal = result.mark, variant.decimal
    own = own_working(variant, mark) if reveal else None
    late = f"Handed in late: {amount(100 * mark.late, '%', 3, decimal)} off." if mark.late and mark.credit else ""
    return MarkView(
        mark.verdict,
        _VERDICTS[mark.verdict],
        mark.typed,
        mark.note,
        # The heading says this much already.
        mark.feedback.removeprefix("Correct.").removeprefix("Not right.").strip(),
        score_text(result.score, result.max_score, decimal),
        result.adjustment or late,
        _answer_text(variant, part) if reveal else "",
        WorkingView((_unlabelled(own.lines),), own.slots) if own else None,
    )


def key_view(variant: Variant, policies: Sequence[Policy], position: int) -> list[tuple[str, str, str]]:
    """Each part's id, its answer, and its tolerance in the same unit."""
    cells = []
    for part, policy in enumerate(policies):
        allowed = tolerance(variant, part, policy)
        spread = f"±{number(allowed, 2, variant.decimal)}" if allowed else ""
        cells.append((_label(position, part), _answer_text(variant, part), spread))
    return cells
