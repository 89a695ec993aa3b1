"""Simulated students, for the demonstration."""

from random import Random

from grader.bank.assignment import Assignment
from grader.models.chain import Step
from grader.models.planning import with_mistake
from grader.units.printing import amount, number
from grader.variants.sheet import Sheet
from grader.variants.variant import Variant


def simulated_answers(terms: Assignment, sheet: Sheet, rng: Random, skill: float) -> dict[str, str]:
    """What a student types who gets each problem right with the chance `skill`."""
    rows = [_problem(variant, rng, skill) for variant in sheet.variants]
    return {part: rows[problem][index] for part, (problem, index) in terms.parts.items()}


def _problem(variant: Variant, rng: Random, skill: float) -> list[str]:
    """Otherwise they make a known mistake or slip on the calculator, and work rightly on from there."""
    scheme, values = variant.scheme, dict(variant.values)
    chain: tuple[Step, ...] = scheme.chain
    slipped = None
    if rng.random() > skill:
        likely = [each for each in scheme.mistakes if any(each.id in mistakes for mistakes in variant.mistakes)]
        if likely and rng.random() < 0.7:
            # Some mistakes are commoner than others, as in a real class.
            mistake = rng.choices(likely, [1 / rank for rank in range(len(likely), 0, -1)])[0]
            chain = with_mistake(chain, mistake, scheme.relations, scheme.given, scheme.quantities) or chain
        else:
            slipped = rng.choice(chain)
    worked = set()
    for step in chain:
        try:
            value = step.evaluate(values)
        except (ArithmeticError, ValueError):
            break
        values[step.gives] = value * rng.uniform(1.08, 1.4) if step is slipped and not isinstance(value, str) else value
        worked.add(step.gives)
    return [
        _typed(variant, part, values[name], rng) if name in worked else "" for part, name in enumerate(scheme.asked)
    ]


def _typed(variant: Variant, part: int, value: float | str, rng: Random) -> str:
    quantity, luck = variant.scheme.wanted(part), rng.random()
    shown = quantity.shown(value)
    if luck < 0.02:
        return "" if luck < 0.015 else "see my working"
    if isinstance(shown, str):
        return shown
    return amount(shown, quantity.unit, 3, variant.decimal) if luck < 0.7 else number(shown, 3, variant.decimal)
