"""What is issued. A variant and its scheme hold all that printing and marking need, with no plugin at hand.

Prose is in the markup of `grader.typeset`. A slot such as ⟦r2⟧ stands for a given with its unit.
"""

from dataclasses import dataclass
from functools import cached_property

from grader.models.chain import Chain
from grader.models.formula import Value, Values, outcomes, parse
from grader.models.model import Mistake, Physics, Relation
from grader.units.conversion import from_base
from grader.units.kinds import System


@dataclass(frozen=True)
class SheetQuantity:
    """A quantity as one sheet has it. `options` are the words that a choice can come to."""

    symbol: str
    meaning: str
    kind: str
    unit: str
    low: float
    high: float
    options: tuple[str, ...] = ()

    def shown(self, value: Value) -> Value:
        return value if isinstance(value, str) else from_base(value, self.unit)


def sheet_quantities(physics: Physics, units: System) -> dict[str, SheetQuantity]:
    options: dict[str, set[str]] = {name: set() for name in physics.quantities}
    for relation in physics.relations:
        options[relation.gives].update(outcomes(parse(relation.formula)))
    # Sorted, so that the order of the options says nothing about the answer.
    return {
        name: SheetQuantity(
            each.symbol,
            each.meaning,
            each.kind,
            each.unit(units),
            max(each.low, -1e300),
            min(each.high, 1e300),
            tuple(sorted(options[name], key=lambda word: (word != "yes", word))),
        )
        for name, each in physics.quantities.items()
    }


@dataclass(frozen=True)
class Part:
    quantity: str
    text: str


@dataclass(frozen=True, eq=False)
class Scheme:
    """What all variants of a problem share: its words, its relations and the chain from `given` to the parts.

    The `read` quantities are read off a chart. The `plotted` givens appear only as its curves.
    """

    problem: str
    title: str
    units: System
    statement: str
    parts: tuple[Part, ...]
    remark: str
    quantities: dict[str, SheetQuantity]
    given: tuple[str, ...]
    read: tuple[str, ...]
    plotted: tuple[str, ...]
    relations: tuple[Relation, ...]
    mistakes: tuple[Mistake, ...]
    chain: Chain

    @cached_property
    def asked(self) -> tuple[str, ...]:
        return tuple(part.quantity for part in self.parts)

    @cached_property
    def ranks(self) -> tuple[int, ...]:
        """Each part's place in the chain: the order in which parts are worked, which need not be the sheet's."""
        steps = [step.gives for step in self.chain]
        return tuple(map(steps.index, self.asked))

    def wanted(self, part: int) -> SheetQuantity:
        return self.quantities[self.parts[part].quantity]

    def hint(self, mistake: str) -> str:
        return next(each.hint for each in self.mistakes if each.id == mistake)


@dataclass(frozen=True)
class Picture:
    """A figure as SVG with its alternative text: as the sheet has it, and with the answers on it."""

    sheet: str
    alt: str
    solved: str
    solved_alt: str


@dataclass(frozen=True)
class Variant:
    """`values` holds the givens as printed and the chain's results, in the solver's units.

    For each part, in its wanted unit, `margins` has how far honest rounding and chart reading can move the answer,
    and `mistakes` has the answer that each mistake leads to.
    """

    scheme: Scheme
    decimal: str
    values: Values
    margins: tuple[float, ...]
    mistakes: tuple[dict[str, Value], ...]
    picture: Picture | None = None

    def key(self, part: int) -> Value:
        """The right answer, in the wanted unit."""
        return self.scheme.wanted(part).shown(self.values[self.scheme.asked[part]])
