"""A calculator for any problem on a model: all that follows from some givens."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from grader.errors import InputError
from grader.models.chain import Chain, Step, Unsolvable, flattened, leading_to, run, uses
from grader.models.formula import Values, compiled, inputs, parse, summands
from grader.models.machines import Machines
from grader.models.model import Physics
from grader.models.planning import plan
from grader.models.quantity import Quantity
from grader.units.conversion import from_base
from grader.units.printing import amount

# Textbook data has three figures, so givens that agree can still differ by this much.
AGREEMENT = 0.01


@dataclass(frozen=True)
class Solved:
    given: tuple[str, ...]
    chain: Chain
    values: Values
    warnings: tuple[str, ...]


def _amount(quantity: Quantity, value: float) -> str:
    unit = quantity.unit("SI")
    return amount(from_base(value, unit), unit) if math.isfinite(value) else "any size"


def _range(quantity: Quantity) -> str:
    return f"{_amount(quantity, quantity.low)} to {_amount(quantity, quantity.high)}"


def within(quantity: Quantity, value: float | str) -> bool:
    if isinstance(value, str):
        return True
    slack = 1e-9 * max(abs(value), 1e-3)
    return math.isfinite(value) and quantity.low - slack <= value <= quantity.high + slack


def describe(error: Unsolvable, physics: Physics) -> str:
    quantity = physics.quantities[error.step.gives]
    name = f"{quantity.name} ({quantity.meaning})"
    if error.roots:
        roots = " and ".join(_amount(quantity, root) for root in error.roots[:3])
        return f"there is more than one solution for {name}: {roots} fit these givens; give one of them"
    return f"there is no solution for {name}: no value from {_range(quantity)} fits these givens"


def contradictions(physics: Physics, given: Values, chain: Chain, values: Values) -> Iterator[str]:
    """The relations that the chain did not need, and that the values break."""
    used = {step.relation for step in flattened(chain)}
    for relation in physics.relations:
        members = [relation.gives, *inputs(relation.formula)]
        if relation.name in used or not all(name in values for name in members):
            continue
        quantity, stated = physics.quantities[relation.gives], values[relation.gives]
        try:
            worked = compiled(relation.formula)(values)
            if isinstance(worked, str):
                continue
            sizes = [abs(stated), *(abs(compiled(term)(values)) for term in summands(parse(relation.formula)))]
        except (ArithmeticError, ValueError):
            continue
        # The floor keeps floating-point dust from contradicting an exact zero.
        if abs(worked - stated) > max(AGREEMENT * max(sizes), 1e-12):
            sources = {*members, *uses(leading_to(chain, members))}
            names = [name for name in given if name in sources and physics.quantities[name].default is None]
            yield (
                f"the givens {', '.join(names)} contradict each other: {quantity.name} is "
                f"{_amount(quantity, stated)} one way and {_amount(quantity, worked)} another; leave one out"
            )


def solve(physics: Physics, given: Values) -> Solved:
    """`given` is in the solver's units. Constants such as g take their SI defaults."""
    quantities, machines = physics.quantities, Machines(physics)
    for name, value in given.items():
        if not isinstance(value, str) and value < 0 <= quantities[name].low:
            raise InputError(f"{name} ({quantities[name].meaning}) cannot be negative")
    values = machines.constants | given
    known = tuple(values)
    forward = {(relation.name, relation.gives) for relation in physics.relations}
    warnings: list[str] = []
    chain: list[Step] = []
    for step in plan(physics.relations, known, list(quantities), quantities, cache(machines.sample)):
        if not all(name in values for name in step.needs):
            continue
        quantity, backward = quantities[step.gives], (step.relation, step.gives) not in forward
        try:
            result = run([step], values)
            if backward and not _restores(step, physics, result):
                raise Unsolvable(step)
        except Unsolvable as error:
            if backward or step.search:
                raise InputError(describe(error, physics)) from None
            warnings.append(f"{quantity.name} ({quantity.meaning}) has no value for these givens")
            continue
        if isinstance(value := result[step.gives], str) or math.isfinite(value):
            values = result | {step.gives: 0.0} if _is_dust(step, result) else result
            chain.append(step)
    if not chain and warnings:
        raise InputError(warnings[0])
    for cause in contradictions(physics, {name: values[name] for name in known}, tuple(chain), values):
        raise InputError(cause)
    warnings += [
        f"{name} = {_amount(quantities[name], value)} is outside its physical range, {_range(quantities[name])}"
        for name, value in values.items()
        if not within(quantities[name], value) and (name in given or not _along_tangent(quantities[name], value))
    ]
    return Solved(known, tuple(chain), values, tuple(warnings))


def _is_dust(step: Step, values: Values) -> bool:
    """Whether a result is what floating point leaves of zero, as when two terms cancel."""
    value = values[step.gives]
    if isinstance(value, str) or step.search:
        return False
    sizes = (abs(compiled(term)(values)) for term in summands(parse(step.formula)))
    return bool(abs(value) < 1e-14 * max(1.0, *sizes))


def _along_tangent(quantity: Quantity, value: float) -> bool:
    """With no flow, as at shut-off, a velocity triangle is flat."""
    return quantity.kind == "angle" and abs(math.sin(value)) < 1e-12


def _restores(step: Step, physics: Physics, values: Values) -> bool:
    """Whether a backward step's result is physical and satisfies its relation. Squaring can invent a root."""
    if not within(physics.quantities[step.gives], values[step.gives]):
        return False
    relation = next(each for each in physics.relations if each.name == step.relation)
    again = run([Step(relation.gives, relation.name, relation.formula)], values)[relation.gives]
    return math.isclose(again, values[relation.gives], rel_tol=1e-5, abs_tol=1e-6)
