"""Marks one set of answers to one problem."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from grader.bank.policy import Policy
from grader.bank.problem_file import PART_LETTERS
from grader.marking.mark import BLANK, Attempt, Mark, Verdict
from grader.marking.routes import mistaken_routes, routes, sources
from grader.models.chain import Chain, Unsolvable, run
from grader.models.formula import Value
from grader.reading.answer import UnreadableAnswer, is_blank, read, read_choice
from grader.units.conversion import to_base
from grader.units.kinds import ONE
from grader.variants.tolerance import APART, blurred, close, tolerance, tolerance_at
from grader.variants.variant import Variant

# A wrong value is carried on if it is physical and within this factor of the key, or is a known mistake's.
PLAUSIBLE_FACTOR = 5.0
# Up to this share of the key, an answer may just be roughly rounded.
_ROUGH = 0.01
_UNIT_FACTORS = (10, 100, 1e3, 1e6, 1e9, 60, 3600, 12, 144, 550, 448.83, 2 * math.pi / 60, 180 / math.pi)


# A way of reading a typed answer, with its note. Of several, the first is the plain one.
Interpretation = tuple[Value, str]


def read_attempt(variant: Variant, attempt: Attempt, policy: Policy) -> Sequence[Interpretation]:
    """Raises UnreadableAnswer. It does not look at the key, so it is safe to show as a student types."""
    quantity, values = variant.scheme.wanted(attempt.part), variant.values
    if attempt.doubt:
        raise UnreadableAnswer(attempt.doubt)
    if quantity.options:
        option = read_choice(attempt.typed, quantity.options)
        return ((option, f"Read as {option}."),)
    stated = {name: values[name] for name in ("p_atm", "rho", "g") if name in variant.scheme.given}
    # A problem that never needs a density or g is about water on earth.
    water = "rho" not in variant.scheme.quantities or "rho" in stated
    weight = stated.get("rho", 1000.0) * stated.get("g", 9.81) if water else None
    typed, unit, kind, atmosphere = attempt.typed, quantity.unit, quantity.kind, stated.get("p_atm")
    reading = read(typed, unit, kind=kind, decimal=attempt.decimal, atmosphere=atmosphere, weight=weight)
    if policy.require_units and not reading.has_unit and quantity.unit not in (ONE, "%"):
        raise UnreadableAnswer("This answer needs its unit after the number.")
    readings = ((reading.value, reading.note), *reading.alternatives)
    if attempt.decimal != variant.decimal:
        # How the rest of a file is written must not cost a student who followed the sheet.
        with suppress(UnreadableAnswer):
            other = read(typed, unit, kind=kind, decimal=variant.decimal, atmosphere=atmosphere, weight=weight)
            readings += ((other.value, other.note),)
    return readings


def mark_problem(
    variant: Variant,
    attempts: Mapping[int, Attempt],
    policies: Sequence[Policy],
    known: dict[tuple[int, ...], Mark] | None = None,
) -> list[Mark]:
    """A mark for each part. `attempts` holds at most one for each, by the part's index.

    A mark depends on the attempts up to its own in the chain. `known` keeps marks by the identities of those,
    from call to call.
    """
    marks, known = [BLANK] * len(policies), {} if known is None else known
    so_far: tuple[int, ...] = ()
    for part in sorted(attempts, key=variant.scheme.ranks.__getitem__):
        so_far += (id(attempts[part]),)
        marks[part] = known[so_far] = known.get(so_far) or _mark_part(variant, attempts[part], policies[part], marks)
    return marks


def _mark_part(variant: Variant, attempt: Attempt, policy: Policy, marks: Sequence[Mark]) -> Mark:
    if is_blank(attempt.typed):
        return marks[attempt.part]
    try:
        readings = read_attempt(variant, attempt, policy)
    except UnreadableAnswer as error:
        return Mark("unreadable", attempt.typed, note=str(error))
    return _PartMarker(variant, attempt.part, policy, attempt.typed, readings, marks).mark()


def _letters(parts: Sequence[int]) -> str:
    *rest, last = [f"({PART_LETTERS[part]})" for part in parts]
    return f"{', '.join(rest)} and {last}" if rest else last


class _PartMarker:
    """`marks` holds the marks of the parts that come earlier in the chain."""

    def __init__(
        self,
        variant: Variant,
        part: int,
        policy: Policy,
        typed: str,
        readings: Sequence[Interpretation],
        marks: Sequence[Mark],
    ) -> None:
        self._variant, self._scheme, self._part, self._policy = variant, variant.scheme, part, policy
        self._typed, self._readings, self._marks = typed, readings, marks
        self._key = variant.key(part)
        self._allowed = tolerance(variant, part, policy)

    def mark(self) -> Mark:
        return self._correct() or self._followed() or self._diagnosed() or self._wrong()

    def _matching(self, target: Value) -> Interpretation | None:
        for reading in self._readings:
            value = reading[0]
            if isinstance(value, str) or isinstance(target, str) or isinstance(self._key, str):
                if value == target:
                    return reading
            elif close(value, target, tolerance_at(target, self._key, self._allowed, self._policy)):
                return reading
        return None

    def _judged(
        self, reading: Interpretation, verdict: Verdict, feedback: str, credit: float = 0.0, **more: Any
    ) -> Mark:
        return Mark(verdict, self._typed, reading[0], credit, note=reading[1], feedback=feedback, **more)

    def _correct(self) -> Mark | None:
        if (reading := self._matching(self._key)) is None:
            return None
        feedback, typed = "Correct.", reading[0]
        numeric = not isinstance(typed, str) and not isinstance(self._key, str)
        # Beyond what rounding explains, and right on a mistake that the tolerance happens to cover.
        if numeric and (off := abs(float(typed) - float(self._key))) > self._variant.margins[self._part]:
            for name, value in self._variant.mistakes[self._part].items():
                if close(float(typed), float(value), off / APART):
                    feedback = f"Within the tolerance, but look again. {self._scheme.hint(name)}"
        return self._judged(reading, "correct", feedback, 1.0)

    @cached_property
    def _carried(self) -> dict[str, Value]:
        """The student's other answers that differ from the key and are fit to work on from."""
        carried: dict[str, Value] = {}
        for part in sources(self._scheme, self._part):
            mark, key, quantity = self._marks[part], self._variant.key(part), self._scheme.wanted(part)
            if mark.value is None or isinstance(mark.value, str) or isinstance(key, str):
                continue
            name, value = self._scheme.asked[part], to_base(mark.value, quantity.unit)
            true = self._variant.values[name]
            if mark.verdict == "correct":
                # Beyond three-figure rounding, so that it can push a later part outside its tolerance.
                fit = not math.isclose(value, true, rel_tol=0.002, abs_tol=1e-12)
            else:
                near = abs(true) / PLAUSIBLE_FACTOR <= abs(value) <= abs(true) * PLAUSIBLE_FACTOR
                physical = quantity.low <= value <= quantity.high
                known = mark.verdict == "follow_through" or mark.mistake is not None or self._is_mistake(part)
                fit = value != 0 and (known or (near and physical))
            if fit:
                carried[name] = value
        return carried

    def _beyond_rounding(self, part: int) -> bool:
        value, key = float(self._marks[part].value or 0), float(self._variant.key(part))
        return abs(value - key) > max(self._variant.margins[part], _ROUGH * abs(key))

    def _is_mistake(self, part: int) -> bool:
        value = self._marks[part].value
        return any(
            isinstance(value, float) and isinstance(wrong, float) and close(value, wrong, 0.01 * abs(wrong))
            for wrong in self._variant.mistakes[part].values()
        )

    def _result(self, route: Chain, held: Mapping[str, Value]) -> Value | None:
        try:
            value = run(route, {**self._variant.values, **held})[self._scheme.asked[self._part]]
        except Unsolvable:
            return None
        return self._scheme.wanted(self._part).shown(value) if isinstance(value, str) or abs(value) < 1e99 else None

    def _followed(self) -> Mark | None:
        faulty = [name for name, mark in zip(self._scheme.asked, self._marks, strict=True) if mark.verdict != "correct"]
        slipped = [name for name in self._carried if self._beyond_rounding(self._scheme.asked.index(name))]
        for held, route in routes(self._scheme, self._part, self._carried, faulty, slipped):
            if (result := self._result(route, held)) is None or (reading := self._matching(result)) is None:
                continue
            parts = sorted(self._scheme.asked.index(name) for name in held)
            if all(self._marks[part].verdict == "correct" for part in parts):
                return self._judged(reading, "correct", f"Correct, from your {_letters(parts)}.", 1.0)
            wrong = [part for part in parts if self._marks[part].verdict != "correct"]
            feedback = f"Right method: this follows from your answer to {_letters(wrong)}."
            credit = self._policy.follow_through
            return self._judged(reading, "follow_through", feedback, credit, carried=held, route=route)
        return None

    def _candidates(self) -> Iterator[tuple[str, Value | None]]:
        yield from self._variant.mistakes[self._part].items()
        if carried := self._carried:
            for name, route in mistaken_routes(self._scheme, self._part, tuple(carried)):
                yield name, self._result(route, carried)

    def _diagnosed(self) -> Mark | None:
        if isinstance(self._key, str):
            return None
        found: dict[str, Interpretation] = {}
        for name, value in self._candidates():
            if value is not None and name not in found and (reading := self._matching(value)):
                found[name] = reading
        if not found:
            return None
        (name, reading), *others = found.items()
        if others or name in blurred(self._variant, self._part, self._policy):
            hints = " ".join(dict.fromkeys(map(self._scheme.hint, list(found)[:3])))
            return self._judged(
                reading, "incorrect", f"Not right, and the cause is not certain. Worth checking: {hints}"
            )
        credits = self._policy.mistake_credit
        credit = credits.get(name, credits.get("*", 0.0))
        return self._judged(reading, "incorrect", f"Not right. {self._scheme.hint(name)}", credit, mistake=name)

    def _wrong(self) -> Mark:
        value, key, feedback = self._readings[0][0], self._key, "Not right."
        if not isinstance(value, str) and not isinstance(key, str) and key:
            share = min(self._allowed / abs(key), 0.03)
            if close(-value, key, self._allowed):
                feedback = "The size is right but the sign is not. Check which direction counts as positive."
            elif any(
                close(abs(value / key) ** power, f, f * share) for f in _UNIT_FACTORS for power in (1, -1) if value
            ):
                feedback = "The digits fit, but not in this unit. Check your units and prefixes."
        return self._judged(self._readings[0], "incorrect", feedback)
