"""Draws the questions of a bank: a pool of variants for each problem, with its answers in plain figures."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC
from decimal import ROUND_CEILING, Decimal
from itertools import islice
from pathlib import Path

from grader.bank.assignment import Assignment, AssignmentFile, assignment_from, problems_of
from grader.bank.bank import Bank
from grader.bank.policy import Policy
from grader.bank.toml_file import TomlFile
from grader.render.views import PartView, ProblemView, WorkingView, problem_view, solution_view
from grader.variants.dealer import Dealer
from grader.variants.sheet import seeds
from grader.variants.tolerance import distinct_mistakes, tolerance, tolerance_at
from grader.variants.variant import Variant
from grader.workers import Progress

# A sheet's seed has 128 bits, so with this one set no seed of a bank is ever a student's.
_NOT_ISSUED = 1 << 128
_DRAWS_PER_VARIANT = 4


@dataclass(frozen=True)
class Band:
    """The numbers within `tolerance` of `value`."""

    value: float
    tolerance: float

    @property
    def rounded(self) -> tuple[Decimal, Decimal]:
        """Both in few figures, for an LMS shows them to students. Rounding only ever widens the band."""
        value, allowed = Decimal(f"{self.value:.12g}"), Decimal(f"{self.tolerance:.12g}")
        if not allowed:
            return value, allowed
        place = Decimal(1).scaleb(max(allowed.adjusted() - 3, value.adjusted() - 12))
        short = value.quantize(place)
        return short, (allowed + abs(short - value)).quantize(place, ROUND_CEILING)

    @property
    def figures(self) -> tuple[str, str]:
        value, allowed = self.rounded
        return _plain(value), _plain(allowed)

    @property
    def bounds(self) -> tuple[str, str]:
        value, allowed = self.rounded
        return _plain(value - allowed), _plain(value + allowed)


def _plain(number: Decimal) -> str:
    return f"{number.normalize():f}" if number else "0"


@dataclass(frozen=True)
class Slip:
    """Where a named mistake leads. `hint` is prose, and `credit` a share of the part's points."""

    id: str
    band: Band
    credit: float
    hint: str


@dataclass(frozen=True)
class QuestionPart:
    """One part of a question. A number has a `band`; a choice has the right option as its `choice`."""

    letter: str
    part: PartView
    points: float
    band: Band | None
    choice: str
    slips: tuple[Slip, ...]


@dataclass(frozen=True)
class Question:
    """`id` is fit for XML and for a file's name."""

    id: str
    name: str
    variant: Variant
    problem: ProblemView
    solution: WorkingView
    answers: tuple[QuestionPart, ...]


@dataclass(frozen=True)
class Pool:
    id: str
    number: int
    name: str
    points: float
    questions: tuple[Question, ...]


def bank_id(terms: Assignment) -> str:
    """An XML name cannot start with a digit, and in QTI a full stop parts an item from its variable."""
    return f"tg-{terms.id.replace('.', '_')}"


def _answers(variant: Variant, view: ProblemView, policies: Sequence[Policy]) -> Iterator[QuestionPart]:
    for index, (part, policy) in enumerate(zip(view.parts, policies, strict=True)):
        letter, key, allowed = part.label.strip("()"), variant.key(index), tolerance(variant, index, policy)
        if isinstance(key, str):
            yield QuestionPart(letter, part, policy.points, None, key, ())
            continue
        credits = policy.mistake_credit
        slips = tuple(
            Slip(
                name,
                Band(float(value), tolerance_at(float(value), key, allowed, policy)),
                credits.get(name, credits.get("*", 0.0)),
                variant.scheme.hint(name),
            )
            for name, value in distinct_mistakes(variant, index, policy).items()
        )
        yield QuestionPart(letter, part, policy.points, Band(key, allowed), "", slips)


def _different(dealer: Dealer, terms: Assignment, row: int, draws: int) -> Iterator[Variant]:
    seen = set()
    for draw in range(draws):
        variant = dealer.deal(_NOT_ISSUED | seeds("", terms.id, str(draw), terms.problems[: row + 1])[row])
        givens = tuple(variant.values[name] for name in variant.scheme.given)
        if givens not in seen:
            seen.add(givens)
            yield variant


def draw_pools(course: Path, file: TomlFile, variants: int, progress: Progress) -> tuple[Assignment, list[Pool]]:
    """The same file gives the same variants, and asking for more keeps the first. A narrow problem may give fewer."""
    spec = file.parse(AssignmentFile)
    problems = problems_of(file, spec, Bank(course))
    terms, pools = assignment_from(file, spec, problems, UTC), []
    for row, (problem, policies) in enumerate(zip(problems, terms.policies, strict=True)):
        dealer, questions = Dealer(problem, terms.units, terms.decimal, policies), []
        # An LMS sorts by name.
        name = f"{row + 1:0{len(str(len(problems)))}}. {dealer.scheme.title}"
        pool = f"{bank_id(terms)}-{row + 1}"
        drawn = islice(_different(dealer, terms, row, _DRAWS_PER_VARIANT * variants), variants)
        for number, variant in enumerate(drawn, 1):
            view, title = problem_view(variant, policies), f"{name}, variant {number:0{len(str(variants))}}"
            answers = tuple(_answers(variant, view, policies))
            questions.append(Question(f"{pool}-{number}", title, variant, view, solution_view(variant), answers))
            progress(row * variants + number, len(problems) * variants)
        total = round(math.fsum(policy.points for policy in policies), 6)
        pools.append(Pool(pool, row + 1, name, total, tuple(questions)))
    return terms, pools
