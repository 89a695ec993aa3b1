"""Simulated classes of invented students, honest or not, marked by the real marker."""

from dataclasses import dataclass
from pathlib import Path

from grader.bank.bank import Bank
from grader.marking.mark import Attempt
from grader.marking.marker import mark_problem
from grader.marking.sharing import find_sharing
from grader.models.planning import with_mistake
from grader.tables.student import Student
from grader.variants.dealer import Dealer
from grader.variants.sheet import Sheet

HABITS = ("careful", "slip", "mistake", "misread", "guess")
SLOPPY = (4, 2, 2, 2, 1)


def dealt(problem, count, seed=0):
    """Variants of a problem, and its policies."""
    dealer = Dealer(Bank(Path("no-course")).problem(problem), "SI")
    return [dealer.choose(seed * 1_000_000 + n)[0] for n in range(count)], dealer.policies


def written(value, figures=3):
    return value if isinstance(value, str) else f"{value:.{figures}g}"


def key_answers(variant, figures=3):
    return [written(variant.key(part), figures) for part in range(len(variant.scheme.parts))]


def worked(variant, habit, rng, neighbour, figures=3):
    """What an honest student types. A misread given takes the value on a `neighbour`'s sheet: the hardest case."""
    scheme, values = variant.scheme, dict(variant.values)
    chain, slipped = scheme.chain, None
    if habit == "guess":
        return _guessed(variant, rng)
    if habit == "mistake" and (known := [m for m in scheme.mistakes if any(m.id in own for own in variant.mistakes)]):
        chain = with_mistake(chain, rng.choice(known), scheme.relations, scheme.given, scheme.quantities) or chain
    elif habit == "misread":
        for name in rng.sample(scheme.given, min(len(scheme.given), rng.choice((1, 1, 2)))):
            values[name] = neighbour.values[name]
    elif habit == "slip":
        slipped = rng.choice(chain)
    rounds, done = rng.random() < 0.5, set()
    for step in chain:
        try:
            value = step.evaluate(values)
        except (ArithmeticError, ValueError, KeyError):
            break
        if not isinstance(value, str):
            value *= rng.choice((rng.uniform(0.6, 1.5), rng.uniform(0.9, 1.1), 2, 0.5)) if step is slipped else 1
            value = float(written(value, figures)) if rounds else value
        values[step.gives] = value
        done.add(step.gives)
    return [
        written(scheme.wanted(part).shown(values[name]), figures) if name in done else ""
        for part, name in enumerate(scheme.asked)
    ]


def _guessed(variant, rng):
    keys, style = [variant.key(part) for part in range(len(variant.scheme.parts))], rng.randrange(4)
    if style == 0:
        return [rng.choice(("0", "1", "100", "123"))] * len(keys)
    if style == 1:
        return [rng.choice(("1", "2", "5", "10", "20", "50", "100", "0.5")) for _ in keys]
    return [
        key if isinstance(key, str) else written(key * rng.lognormvariate(0, 0.5), 3 if style == 2 else 1)
        for key in keys
    ]


@dataclass
class SimulatedClass:
    """`variants`, `typed` and `marks` are by student, then by problem."""

    variants: list
    policies: list
    typed: list
    marks: list

    @classmethod
    def honest(cls, decks, size, rng):
        """`decks` has what `dealt` gave for each problem."""
        variants = list(zip(*(rng.sample(deck, size) for deck, _ in decks), strict=True))
        group = cls(variants, [policies for _, policies in decks], [None] * size, [None] * size)
        for student, own in enumerate(variants):
            figures, neighbour = rng.choice((2, 3, 3, 3, 3, 4)), rng.choice(variants)
            rows = [
                worked(variant, rng.choices(HABITS, SLOPPY)[0], rng, other, figures)
                for variant, other in zip(own, neighbour, strict=True)
            ]
            group.hand_in(student, [["" if rng.random() < 0.04 else text for text in row] for row in rows])
        return group

    def hand_in(self, student, rows):
        self.typed[student] = rows
        self.marks[student] = [
            mark
            for variant, row, policies in zip(self.variants[student], rows, self.policies, strict=True)
            for mark in mark_problem(variant, {n: Attempt(n, text) for n, text in enumerate(row)}, policies)
        ]

    def copy(self, student, source, rng, share=1.0, source_is="right"):
        """The student takes a share of the answers, problem by problem, from a source: right, mistaken or absent."""
        own = self.variants[source]
        rows = [key_answers(variant) for variant in own]
        if source_is == "mistaken":
            rows = [worked(variant, rng.choice(("slip", "mistake")), rng, None) for variant in own]
        self.hand_in(source, [[] for _ in own] if source_is == "absent" else rows)
        mine = [key_answers(variant) for variant in self.variants[student]]
        places = [(n, part) for n in rng.sample(range(len(own)), len(own)) for part in range(len(rows[n]))]
        for problem, part in places[: round(share * len(places))]:
            mine[problem][part] = rows[problem][part]
        self.hand_in(student, mine)

    def findings(self):
        parts = {
            f"{problem + 1}{chr(ord('a') + part)}": (problem, part)
            for problem, policies in enumerate(self.policies)
            for part in range(len(policies))
        }
        sheets = (Sheet(Student(str(n), f"Student {n}"), own) for n, own in enumerate(self.variants))
        return find_sharing(parts, zip(sheets, self.marks, strict=True))

    def flagged(self):
        return {(int(each.student), int(each.source)) for each in self.findings()}
