"""Tries a problem on many variants and reports what would make it unfit to issue."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from grader.bank.policy import Policy
from grader.bank.problem import Problem
from grader.errors import InputError
from grader.models.dimensions import dimension_faults
from grader.models.formula import Value, Values
from grader.models.solving import contradictions
from grader.typeset.prose import faults, to_text
from grader.units.kinds import System
from grader.units.printing import amount
from grader.variants.dealer import Dealer
from grader.variants.tolerance import close, tolerance
from grader.variants.variant import Variant
from grader.variants.working import solution, statement_slots

# Two students may share a variant this often; a sheet of several problems is then as good as unique.
MAX_REPEAT_CHANCE = 1 / 200
MIN_ACCEPTANCE = 0.02
# A fault that only the odd variant has is let pass below this share.
RARE = 0.02


@dataclass(frozen=True)
class Finding:
    """A finding that `fails` makes the problem unfit; any other is a warning."""

    problem: str
    units: str
    fails: bool
    message: str


def check_problem(problem: Problem, units: System, seeds: int) -> list[Finding]:
    try:
        found = list(_Trial(Dealer(problem, units), seeds).findings())
    except InputError as error:
        found = [(True, str(error))]
    return [Finding(problem.id, units, fails, message) for fails, message in dict.fromkeys(found)]


class _Trial:
    def __init__(self, dealer: Dealer, seeds: int) -> None:
        self._dealer, self._scheme, self._seeds = dealer, dealer.scheme, seeds
        self._givens: Counter[tuple[Value, ...]] = Counter()
        self._keys: list[Counter[str]] = [Counter() for _ in dealer.policies]
        # Each fault is counted under its kind, with the first seed and words that showed it.
        self._counts: Counter[tuple[str, str]] = Counter()
        self._first: dict[tuple[str, str], str] = {}
        self._prose: set[str] = set()

    def findings(self) -> Iterator[tuple[bool, str]]:
        dealer, seeds = self._dealer, self._seeds
        yield from ((True, fault) for fault in dimension_faults(dealer.problem.physics, dealer.machines.sample()))
        for seed in range(seeds):
            variant, values = dealer.choose(seed)
            self._givens[tuple(values[name] for name in self._scheme.given)] += 1
            for part, keys in enumerate(self._keys):
                key = variant.key(part)
                keys[key if isinstance(key, str) else amount(key, self._scheme.wanted(part).unit, 3)] += 1
            seen = {(kind, about): words for kind, about, words in self._faults(variant, values)}
            self._counts.update(seen.keys())
            for key_, words in seen.items():
                self._first.setdefault(key_, f"{words} (first at seed {seed})")
        for (kind, about), count in self._counts.items():
            if count > {"always": 0, "answer": seeds / 2}.get(kind, min(max(1, RARE * seeds), seeds - 1)):
                yield kind != "blurred", f"in {count} of {seeds} variants, {self._first[kind, about]}"
        yield from self._variety()
        yield from ((True, f"{fault}, in: {text[:60]}") for text in sorted(self._prose) for fault in faults(text))
        rejected = dealer.rejections.total()
        if dealer.accepted < MIN_ACCEPTANCE * (dealer.accepted + rejected):
            why = dealer.rejections.most_common(1)[0][0]
            yield False, f"only 1 draw in {rejected // dealer.accepted + 1} is believable, mostly because {why}"

    def _faults(self, variant: Variant, values: Values) -> Iterator[tuple[str, str, str]]:
        dealer, scheme = self._dealer, self._scheme
        given = {name: values[name] for name in scheme.given}
        chain = (*scheme.chain, *dealer.rest)
        derived = {name: values[name] for name in (*given, *dealer.machines.constants, *(s.gives for s in chain))}
        for cause in contradictions(dealer.problem.physics, given, chain, derived):
            yield "always", cause.partition(":")[0], cause
        yield from self._tolerances(variant)
        yield from self._mistakes(variant)
        if dealer.problem.spec.figure:
            yield from self._figures(variant, values)
        for line in solution(variant).lines:
            self._prose.update([line.words, *(f"${piece}$" for equation in line.equations for piece in equation)])

    def _tolerances(self, variant: Variant) -> Iterator[tuple[str, str, str]]:
        for part, policy in enumerate(self._dealer.policies):
            key, margin, name = variant.key(part), variant.margins[part], self._scheme.asked[part]
            if isinstance(key, str) or not key:
                continue
            # One that is as wide as the default, and is widened like it, is as fair.
            stated = policy.tolerance.around(key)
            if stated < margin and (stated < Policy().tolerance.around(key) or not policy.widen):
                needs = f"a student who keeps three figures can be {margin / abs(key):.2%} off"
                yield "always", f"tolerance {name}", f"the tolerance on {name} is unfair: {needs}"

    def _mistakes(self, variant: Variant) -> Iterator[tuple[str, str, str]]:
        near = {clash[:2] for clash in self._dealer.clashes(variant) if not clash[2]}
        for mistake in {mistake for mistake, _ in near}:
            parts = [
                part
                for part, mistakes in enumerate(variant.mistakes)
                if mistake in mistakes and not isinstance(mistakes[mistake], str)
            ]
            if any((mistake, part) not in near for part in parts):
                continue
            words = f"the mistake {mistake} cannot be told from the key"
            advice = "ask for a quantity that it moves more, tighten the tolerance, or list it under skip_mistakes"
            credited = all(
                close(
                    float(variant.mistakes[part][mistake]),
                    float(variant.key(part)),
                    tolerance(variant, part, self._dealer.policies[part]),
                )
                for part in parts
            )
            if credited:
                yield "credit", mistake, f"{words} and earns full marks; {advice}"
            else:
                yield "blurred", mistake, f"{words} with certainty; {advice}"

    def _figures(self, variant: Variant, values: Values) -> Iterator[tuple[str, str, str]]:
        for solved, where in ((False, "sheet"), (True, "solution")):
            drawing = self._dealer.illustrator.drawing(values, solved)
            for fault in drawing.faults():
                yield "always", where + re.sub(r"[\d.−]+", "", fault), f"the figure on the {where} has a fault: {fault}"
            if solved:
                continue
            numbers = [float(n) for text in (*drawing.texts, drawing.alt) for n in re.findall(r"\d+\.?\d+", text)]
            stated = [self._scheme.quantities[name].shown(values[name]) for name in self._scheme.given]
            for part, name in enumerate(self._scheme.asked):
                key = variant.key(part)
                if not isinstance(key, str) and any(
                    close(n, abs(key), 0.005 * abs(key))
                    and not any(not isinstance(s, str) and close(n, abs(s), 0) for s in stated)
                    for n in numbers
                ):
                    yield "answer", name, f"the figure shows the answer for {name}"

    def _variety(self) -> Iterator[tuple[bool, str]]:
        scheme, seeds = self._scheme, self._seeds
        variant = self._dealer.choose(0)[0]
        prose = [scheme.statement, *(part.text for part in scheme.parts)]
        self._prose.update([*prose, scheme.remark, *(scheme.hint(m) for ms in variant.mistakes for m in ms)])
        pairs = sum(count * (count - 1) for count in self._givens.values())
        if pairs > 4 and pairs > MAX_REPEAT_CHANCE * seeds * (seeds - 1):
            yield True, f"too few distinct variants: {len(self._givens)} in {seeds} draws; widen the ranges"
        if seeds < 20:
            return
        text = re.sub(r"\s+", " ", to_text(" ".join(prose), statement_slots(variant)))
        for part, keys in enumerate(self._keys):
            (answer, count), name = keys.most_common(1)[0], scheme.asked[part]
            if count <= 0.9 * seeds:
                continue
            printed = re.search(rf"(?<![\d.]){re.escape(' '.join(answer.split()))}(?![\d.]?\d)", text)
            if printed and not scheme.wanted(part).options and variant.key(part):
                yield True, f"the statement shows an answer: {name} is {answer}"
            elif variant.key(part):
                yield False, f"{name} is {answer} in {count} of {seeds} variants, so it can be passed around"
