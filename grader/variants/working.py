"""The worked solution: each step in words, in symbols, with the numbers put in, and its result.

Lines hold slots in place of numbers, so that all variants of a problem share them and they are typeset once.
Numbers are put in in coherent units (m, kg, s or ft, slug, s), so that they multiply out as shown.
"""

import ast
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from grader.models.chain import Chain, Step, leading_to, uses
from grader.models.formula import Values, mentions, outcomes, parse
from grader.models.latex import Writer, settled, unit_latex
from grader.units.conversion import from_base, scale
from grader.units.kinds import KINDS
from grader.units.printing import amount, number
from grader.variants.variant import Scheme, Variant

GIVEN_FIGURES = 7
WORKING_FIGURES = 4


@dataclass(frozen=True)
class Line:
    """`words` is prose. Each of `equations` is LaTeX in pieces; a row may break before any piece.

    `part` is the index of the part that the line answers; the last piece is then the answer.
    """

    words: str
    equations: tuple[tuple[str, ...], ...]
    part: int | None = None


class Slots(dict[str, str]):
    """The text of each slot, made when first asked for.

    ⟦Q⟧ is the amount in the sheet's unit, ⟦Q|⟧ the amount in the coherent unit, and ⟦Q|gpm⟧ the bare number of a
    unit, bracketed if a formula needs that.
    """

    def __init__(self, scheme: Scheme, values: Values, decimal: str) -> None:
        super().__init__()
        self._scheme, self._values, self._decimal = scheme, values, decimal
        self._writers = _writers(scheme, decimal)

    def __missing__(self, slot: str) -> str:
        if slot not in self._writers:
            self._writers[slot] = _writer(self._scheme, slot, self._decimal)
        name, write = self._writers[slot]
        value = self._values[name]
        self[slot] = text = value if isinstance(value, str) else write(value)
        return text


@lru_cache(maxsize=512)
def _writers(scheme: Scheme, decimal: str) -> dict[str, tuple[str, Callable[[float], str]]]:
    """Filled as slots are asked for, and shared by the scheme's variants."""
    return {}


def _writer(scheme: Scheme, slot: str, decimal: str) -> tuple[str, Callable[[float], str]]:
    """A slot's quantity, and what turns its value into the slot's text."""
    name, bar, unit = slot.partition("|")
    bare, given = bool(unit), name in scheme.given
    unit = unit or (working_unit(scheme, name) if bar else scheme.quantities[name].unit)
    zero, size = -from_base(0.0, unit), scale(unit)
    after = amount(1, unit)[1:] if not bare or unit == "deg" else ""

    def write(value: float) -> str:
        shown = value / size - zero
        exact = given and (not bar or float(f"{shown:.6g}") == float(f"{shown:.10g}"))
        text = number(shown, GIVEN_FIGURES if exact else WORKING_FIGURES, decimal) + after
        return f"({text})" if bare and (shown < 0 or "×" in text) else text

    # Givens are round, so a class has few different ones.
    return name, lru_cache(maxsize=256)(write) if given else write


@dataclass(frozen=True)
class Working:
    lines: tuple[Line, ...]
    slots: Slots


def working_unit(scheme: Scheme, name: str) -> str:
    kind = scheme.quantities[name].kind
    return "deg" if kind == "angle" else KINDS[kind].coherent(scheme.units)


def statement_slots(variant: Variant) -> Slots:
    """Slots for the statement and the parts. They hold the givens alone, so no template can print an answer."""
    scheme = variant.scheme
    return Slots(scheme, {name: variant.values[name] for name in scheme.given}, variant.decimal)


def solution(variant: Variant) -> Working:
    return working(variant.scheme, variant.scheme.chain, variant.values, variant.decimal)


def working(scheme: Scheme, chain: Chain, values: Values, decimal: str) -> Working:
    """The working of any chain, such as one that starts from a student's own earlier answer."""
    shown, opening = _layout(scheme, chain)
    lines = list(opening)
    for step in shown:
        formula = step.formula
        reasons: tuple[str, ...] = ()
        if " if " in formula and step.gives not in scheme.read:
            branch, tests = settled(parse(formula), values)
            formula, reasons = ast.unparse(branch), tuple(f"0 if {ast.unparse(test)} else 0" for test in tests)
        trial = tuple(
            ast.unparse(settled(parse(each.formula), values)[0]) if " if " in each.formula else each.formula
            for each in (step.search.trial if step.search and step.gives not in scheme.read else ())
        )
        lines.append(_line(scheme, step, formula, reasons, trial, decimal))
    return Working(tuple(lines), Slots(scheme, values, decimal))


@lru_cache(maxsize=1024)
def _layout(scheme: Scheme, chain: Chain) -> tuple[Chain, tuple[Line, ...]]:
    """The steps to show, and the line that converts their givens. What a chart stands for is not worked."""
    results = [step.gives for step in chain]
    ends = [name for name in results if name in scheme.asked or name not in uses(chain)]
    worked = leading_to(chain, ends, held=scheme.read)
    visible = {*ends, *uses(worked), *(step.gives for step in worked)}
    shown = tuple(step for step in chain if step.gives in visible)
    used = uses(worked)
    conversions = tuple(
        (f"{scheme.quantities[name].symbol} = ⟦{name}⟧", f"= ⟦{name}|⟧")
        for name in scheme.given
        if name in used and scheme.quantities[name].unit != working_unit(scheme, name)
    )
    units = "SI units" if scheme.units == "SI" else "feet, slugs and seconds"
    return shown, (Line(f"Put the data in {units}.", conversions),) if conversions else ()


@lru_cache(maxsize=4096)
def _line(
    scheme: Scheme, step: Step, formula: str, reasons: tuple[str, ...], trial: tuple[str, ...], decimal: str
) -> Line:
    def symbol(name: str, unit: str | None = None) -> str:
        latex = scheme.quantities[name].symbol
        return latex if unit is None else rf"{latex}\,[{unit_latex(unit)}]"

    def slot(name: str, unit: str | None = None) -> str:
        return symbol(name, unit) if name == step.gives else f"⟦{name}|{unit or working_unit(scheme, name)}⟧"

    symbols, numbers = Writer(symbol, False, decimal), Writer(slot, True, decimal)
    name, tree = step.gives, parse(formula)
    quantity = scheme.quantities[name]
    part = scheme.asked.index(name) if name in scheme.asked else None
    result = [f"= ⟦{name}|⟧"]
    if quantity.unit != working_unit(scheme, name) and (part is not None or name in scheme.read):
        result.append(f"= ⟦{name}⟧")
    if name in scheme.read:
        order = result[::-1] if part is None else result[-1:]
        return Line(f"Read the {quantity.meaning} from the chart.", ((symbol(name), *order),), part)

    def tests() -> Iterator[tuple[str, ...]]:
        for reason in reasons:
            test = parse(reason)
            assert isinstance(test, ast.IfExp)
            yield (symbols.latex(test.test), rf"\text{{since}}\;\; {numbers.latex(test.test)}")

    relation = next(each for each in scheme.relations if each.name == step.relation)
    words = relation.explanation
    if outcomes(tree):
        return Line(words, (*tests(), (rf"\text{{Answer:}}\; ⟦{name}⟧",)), part)
    if step.search is not None:
        steps = [
            (f"{symbol(each.search.balance if each.search else each.gives)} = {symbols.latex(parse(text))}",)
            for each, text in zip(step.search.trial, trial, strict=True)
        ]
        balance = [(f"{symbol(step.search.balance)} = {symbols.latex(tree)}",)]
        if not steps:
            balance.append((f"{slot(step.search.balance)} = {numbers.latex(tree)}",))
        words += f" Solve {'these together ' if steps else ''}for ${symbol(name)}$ by trial or with a solver."
        return Line(words, (*tests(), *steps, *balance, (symbol(name), *result)), part)
    if relation.gives != name:
        words += f" Rearrange for ${symbol(name)}$."
    pieces = [f"{symbol(name)} = {symbols.latex(tree)}"]
    if mentions(tree) and not isinstance(tree, ast.Name):
        pieces.append(f"= {numbers.latex(tree)}")
    return Line(words, (*tests(), (*pieces, *result)), part)
