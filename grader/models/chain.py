"""A chain of steps from givens to answers, and its evaluation."""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from grader.models.formula import Values, compiled, inputs
from grader.models.roots import all_roots, nearest_root


class Unsolvable(ValueError):
    """A step has no result, or more than one."""

    def __init__(self, step: "Step", roots: Iterable[float] = ()) -> None:
        super().__init__(step.gives)
        self.step = step
        self.roots = tuple(roots)


@dataclass(frozen=True)
class Search:
    """Vary a step's quantity from `low` to `high`, working through `trial`, until its formula equals `balance`."""

    balance: str
    low: float
    high: float
    trial: tuple["Step", ...] = ()


@dataclass(frozen=True)
class Step:
    """One use of a relation: `gives` = `formula`, or the root that `search` describes."""

    gives: str
    relation: str
    formula: str
    search: Search | None = None

    def __reduce__(self) -> tuple[type["Step"], tuple[str, str, str, Search | None]]:
        """Compiled functions cannot be pickled, so a step travels without them."""
        return Step, (self.gives, self.relation, self.formula, self.search)

    @cached_property
    def needs(self) -> tuple[str, ...]:
        if self.search is None:
            return inputs(self.formula)
        trial = self.search.trial
        names = [*(name for step in trial for name in step.needs), *inputs(self.formula), self.search.balance]
        own = {self.gives, *(step.gives for step in trial)}
        return tuple(name for name in dict.fromkeys(names) if name not in own)

    @cached_property
    def evaluate(self) -> Callable[[Values], Any]:
        """The step as a function of the values. A search starts from the value that is already there, if any."""
        return compiled(self.formula) if self.search is None else self._solve

    def _solve(self, values: Values) -> float:
        search = self.search
        assert search is not None
        formula, scratch = compiled(self.formula), dict(values)

        def residual(guess: float) -> float:
            scratch[self.gives] = guess
            try:
                for step in search.trial:
                    scratch[step.gives] = step.evaluate(scratch)
                return float(formula(scratch) - scratch[search.balance])
            except (ArithmeticError, ValueError):
                return math.nan

        if self.gives in values:
            root = nearest_root(residual, search.low, search.high, values[self.gives])
            roots = [] if root is None else [root]
        else:
            roots = all_roots(residual, search.low, search.high)
        if len(roots) != 1:
            raise Unsolvable(self, roots)
        residual(roots[0])
        for step in search.trial:
            values.setdefault(step.gives, scratch[step.gives])
        return roots[0]


Chain = tuple[Step, ...]


def run(chain: Iterable[Step], start: Values) -> Values:
    """The starting values, and what the chain makes of them."""
    values = dict(start)
    for step in chain:
        try:
            values[step.gives] = step.evaluate(values)
        except Unsolvable:
            raise
        except (ArithmeticError, ValueError):
            raise Unsolvable(step) from None
    return values


def leading_to(chain: Iterable[Step], wanted: Iterable[str], held: Collection[str] = ()) -> Chain:
    """The steps that `wanted` needs, in the order that it needs them, when the `held` quantities are not worked."""
    unused = {step.gives: step for step in chain if step.gives not in held}
    kept: list[Step] = []

    def visit(name: str) -> None:
        if (step := unused.pop(name, None)) is not None:
            for need in step.needs:
                visit(need)
            kept.append(step)

    for name in wanted:
        visit(name)
    return tuple(kept)


def following(chain: Iterable[Step], changed: Iterable[str]) -> Chain:
    """The steps whose results move when the `changed` quantities do."""
    moved, kept = set(changed), []
    for step in chain:
        if moved.intersection(step.needs):
            moved.add(step.gives)
            kept.append(step)
    return tuple(kept)


def uses(chain: Iterable[Step]) -> set[str]:
    return {name for step in chain for name in step.needs}


def flattened(chain: Iterable[Step]) -> list[Step]:
    """Every step, those inside searches included."""
    return [each for step in chain for each in (*flattened(step.search.trial if step.search else ()), step)]
