"""Draws variants of one problem: believable, round in the units shown, fair to mark and clear to diagnose."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property

from numpy.random import Generator, default_rng

from grader.bank.assignment import in_wanted_unit
from grader.bank.policy import Policy
from grader.bank.problem import Problem
from grader.errors import InputError
from grader.models.chain import Chain, Unsolvable, flattened, leading_to, run
from grader.models.formula import Value, Values
from grader.models.machines import Machines
from grader.models.planning import changes, spread, with_mistake
from grader.models.solving import describe
from grader.units.conversion import scale
from grader.units.kinds import System
from grader.variants.fairness import Fairness
from grader.variants.illustrator import Illustrator
from grader.variants.scheme import scheme_of
from grader.variants.tolerance import blurred
from grader.variants.variant import Scheme, Variant

MAX_MARGIN = 0.03
MAX_CHART_MARGIN = 0.05
MAX_DRAWS = 5000
_CANDIDATES = 8
_MAX_CANDIDATES = 40
_SURVEY = 24

# A mistake that lies too near the key ("") or another mistake, in one part.
Clash = tuple[str, int, str]


class _Rejected(Exception):
    """Says why a draw is not issued."""


class Dealer:
    """`policies` has one for each part; the problem's own are the default. `rejections` counts why draws failed.

    To `rework` variants, pass their scheme as `issued`: its words and its givens are kept.
    """

    def __init__(
        self,
        problem: Problem,
        units: System,
        decimal: str = ".",
        policies: Sequence[Policy] | None = None,
        issued: Scheme | None = None,
    ) -> None:
        self.problem, self._units, self._decimal = problem, units, decimal
        physics, spec = problem.physics, problem.spec
        own = tuple(name for name, entry in spec.quantities.items() if entry.formula is None)
        self.machines = Machines(physics, units, problem.ranges, problem.fixed, own)
        scheme = scheme_of(problem, units, cache(self.machines.sample))
        if issued is not None:
            given = tuple(dict.fromkeys((*issued.given, *scheme.given)))
            scheme = replace(
                scheme,
                title=issued.title,
                statement=issued.statement,
                parts=issued.parts,
                given=given,
                quantities=issued.quantities | scheme.quantities,
            )
        self.scheme = scheme
        try:
            self.policies = tuple(
                policies
                or (in_wanted_unit(policy, problem, name, units) for name, policy in problem.policies().items())
            )
        except InputError as error:
            raise problem.file.error(["tolerance"], error.cause) from None
        self.accepted = 0
        self.rejections: Counter[str] = Counter()
        self._fairness = Fairness(scheme)
        self._kept = tuple(dict.fromkeys((*scheme.given, *(step.gives for step in flattened(scheme.chain)))))
        self.illustrator = Illustrator(problem, scheme, self._kept, decimal)
        known = {*scheme.given, *(name for name in self.machines.constants if name not in scheme.asked)}
        self._unstated = sorted(known - {*scheme.given})
        self.rest = spread(physics.relations, known | {step.gives for step in scheme.chain}, physics.quantities)
        self._limits = {name: (each.low, each.high) for name, each in physics.quantities.items()}
        for name, (low, high) in problem.ranges.items():
            self._limits[name] = (low - 1e-9 * abs(low), high + 1e-9 * abs(high))
        self._mistakes: list[tuple[str, Chain]] = []
        for mistake in scheme.mistakes:
            if chain := with_mistake(scheme.chain, mistake, scheme.relations, known, physics.quantities):
                # A chart is read, not worked, so no mistake happens inside what it stands for.
                worked = leading_to(chain, scheme.asked, held=scheme.read)
                if steps := changes(worked, scheme.chain):
                    self._mistakes.append((mistake.id, steps))

    def deal(self, seed: int) -> Variant:
        variant, values = self.choose(seed)
        return replace(variant, picture=self.illustrator.picture(values))

    def choose(self, seed: int) -> tuple[Variant, Values]:
        """A variant without its picture, and all the values of its machine."""
        rng = default_rng(seed)
        best: tuple[tuple[int, int], Variant, Values] | None = None
        for count in range(1, _MAX_CANDIDATES + 1):
            variant, values = self._candidate(rng)
            clashes = self.clashes(variant)
            flaws = (0, 0)
            if clashes:
                stubborn, hopeless = self._survey
                flaws = (len(untold(variant, clashes) - hopeless), len(clashes - stubborn))
            if best is None or flaws < best[0]:
                best = (flaws, variant, values)
            if best[0] == (0, 0) or (best[0][0] == 0 and count >= _CANDIDATES):
                break
        assert best is not None
        return best[1:]

    def rework(self, issued: Variant) -> Variant:
        """The variant that today's solver makes of the issued givens. Its sheet stays as it was printed."""
        old, new = issued.scheme, self.scheme
        if missing := [name for name in new.given if name not in old.given and name not in self.machines.constants]:
            raise InputError(f"{new.problem} now needs {', '.join(missing)}, which the issued sheets do not give")
        given = self.machines.constants | {name: issued.values[name] for name in old.given}
        try:
            values = run(new.chain, given)
        except Unsolvable as error:
            raise InputError(f"{new.problem}: {describe(error, self.problem.physics)}") from None
        if all(same(values[name], issued.values[name]) for name in old.asked) and old.chain == new.chain:
            margins, picture = issued.margins, issued.picture
        else:
            # A chart's grid is as it was printed, so a margin never shrinks.
            found = self._fairness.margins(values, dict.fromkeys(new.read, 0.0)) or {}
            margins = tuple(map(max, self._in_wanted_units(found), issued.margins))
            picture = issued.picture and replace(
                issued.picture, solved=issued.picture.sheet, solved_alt=issued.picture.alt
            )
        kept = {name: values[name] for name in self._kept}
        kept |= {name: 0.0 for name in new.asked if issued.values[name] == 0 and same(kept[name], 0.0)}
        return Variant(new, issued.decimal, kept, margins, self._mistaken(values), picture)

    def clashes(self, variant: Variant) -> set[Clash]:
        return {
            (mistake, part, other)
            for part, policy in enumerate(self.policies)
            for mistake, other in blurred(variant, part, policy).items()
        }

    @cached_property
    def _survey(self) -> tuple[set[Clash], set[str]]:
        """The clashes that most draws have, and the mistakes that nearly none tells: redrawing will not help."""
        rng = default_rng(0)
        clashes: Counter[Clash] = Counter()
        mistakes: Counter[str] = Counter()
        for _ in range(_SURVEY):
            variant = self._candidate(rng)[0]
            clashes.update(found := self.clashes(variant))
            mistakes.update(untold(variant, found))
        # Two mistakes that clash do so both ways.
        common = {clash for clash, count in clashes.items() if count > _SURVEY / 2}
        return (
            common | {(other, part, mistake) for mistake, part, other in common},
            {mistake for mistake, count in mistakes.items() if count > _SURVEY - 2},
        )

    def _candidate(self, rng: Generator) -> tuple[Variant, Values]:
        reasons: list[str] = []
        for _ in range(MAX_DRAWS):
            try:
                drawn = self._draw(rng)
            except _Rejected as rejection:
                reasons.append(str(rejection))
                self.rejections[reasons[-1]] += 1
            else:
                self.accepted += 1
                return drawn
        common = "; ".join(f"{why} ({count / MAX_DRAWS:.0%})" for why, count in Counter(reasons).most_common(3))
        if "the condition " in common:
            common += '. To set such a machine on purpose, name the condition: skip_conditions = ["NAME"]'
        key = ["ranges"] if self.problem.ranges else []
        raise self.problem.file.error(key, f"none of {MAX_DRAWS} draws could be issued: {common}")

    def _draw(self, rng: Generator) -> tuple[Variant, Values]:
        scheme, physics = self.scheme, self.problem.physics
        try:
            machine = self.machines.draw(rng)
        except (ValueError, ArithmeticError) as error:
            raise _Rejected(f"the generator's machine cannot be solved at {error}") from None
        given = {name: machine[name] for name in self._unstated}
        for name in scheme.given:
            if name not in machine:
                raise self.problem.file.error(["given"], f"the generator of {physics.name} gives no {name}", name)
            value = machine[name]
            exact = isinstance(value, str) or value == self.machines.constants.get(name)
            given[name] = value if exact else self._rounded(name, value)
        self._require_plausible(machine | given, self.problem.ranges)
        try:
            values = machine | run(self.rest, run(scheme.chain, given))
        except Unsolvable as error:
            raise _Rejected(f"{error.step.gives} has {'several solutions' if error.roots else 'no solution'}") from None
        self._require_plausible(values, values)
        for condition in physics.conditions:
            arguments = [values[name] for name in condition.inputs if name in values]
            if len(arguments) == len(condition.inputs) and not condition.holds(*arguments):
                raise _Rejected(f'the condition {condition.id}, "{condition.description}", fails')
        return self._assess(values), values

    def _rounded(self, name: str, value: float) -> float:
        quantity = self.problem.physics.quantities[name]
        if name in self.problem.fixed:
            # A value that the author chose keeps its digits, where the sheet's unit lets it.
            exact, four = (replace(quantity, figures=figures).rounded(value, self._units) for figures in (9, 4))
            return four if exact == four else replace(quantity, figures=3).rounded(value, self._units)
        return quantity.rounded(value, self._units)

    def _require_plausible(self, values: Values, names: Mapping[str, object]) -> None:
        for name in names:
            low, high = self._limits[name]
            value = values.get(name, "")
            if not isinstance(value, str) and not (low - 1e-12 <= value <= high and math.isfinite(value)):
                raise _Rejected(f"{name} is out of range")

    def _assess(self, values: Values) -> Variant:
        scheme = self.scheme
        errors: Mapping[str, float] = {}
        if scheme.read:
            errors = self.illustrator.drawing(values, solved=False).reading_errors
            for name in set(scheme.read) - errors.keys():
                raise self.problem.file.error(["read"], f"the figure is not a chart from which {name} is read", name)
        found = self._fairness.margins(values, errors)
        if found is None:
            raise _Rejected("rounding could tip a decision or break a step")
        kept = {name: values[name] for name in self._kept}
        margins = self._in_wanted_units(found)
        for part, name in enumerate(scheme.asked):
            key = scheme.wanted(part).shown(values[name])
            if isinstance(key, str):
                continue
            if abs(key) < 1e-10 and abs(values[name]) < 1e-10:
                kept[name] = 0.0
            elif margins[part] > abs(key) * (MAX_CHART_MARGIN if name in self._fairness.charted else MAX_MARGIN):
                raise _Rejected(f"{name} would need an unfairly wide tolerance")
        return Variant(scheme, self._decimal, kept, margins, self._mistaken(values))

    def _in_wanted_units(self, margins: Mapping[str, float]) -> tuple[float, ...]:
        return tuple(margins.get(name, 0.0) / scale(self.scheme.quantities[name].unit) for name in self.scheme.asked)

    def _mistaken(self, values: Values) -> tuple[dict[str, Value], ...]:
        scheme = self.scheme
        results: dict[str, dict[str, Value]] = {name: {} for name in scheme.asked}
        for mistake, steps in self._mistakes:
            wrong = values.copy()
            for step in steps:
                name = step.gives
                try:
                    wrong[name] = value = step.evaluate(wrong)
                except (ArithmeticError, ValueError):
                    break
                if name in results and not same(value, values[name]) and (isinstance(value, str) or abs(value) < 1e99):
                    results[name].setdefault(mistake, scheme.quantities[name].shown(value))
        return tuple(results.values())


def same(one: Value, other: Value) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return one == other
    return math.isclose(one, other, rel_tol=1e-8, abs_tol=1e-12)


def untold(variant: Variant, clashes: set[Clash]) -> set[str]:
    """The mistakes that move a number and that no part identifies."""
    unclear = {clash[:2] for clash in clashes}
    told = {
        mistake
        for part, mistakes in enumerate(variant.mistakes)
        for mistake, value in mistakes.items()
        if (mistake, part) not in unclear and not isinstance(value, str)
    }
    return {mistake for mistake, _ in unclear} - told
