"""The worked solution: each step in words, in symbols, with the numbers put in, and its result.

Lines hold slots in place of numbers, so that all variants of a problem share them and they are typeset once.
Numbers are put in in coherent units (m, kg, s or ft, slug, s), so that they multiply out as shown.
"""

import ast
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache, partial

from grader.models.chain import Chain, Step, leading_to, uses
from grader.models.formula import Value, Values, mentions, outcomes, parse
from grader.models.latex import Writer, settled, unit_latex
from grader.units.conversion import from_base, scale
from grader.units.kinds import KINDS
from grader.units.printing import amount, number
from grader.variants.variant import Scheme, Variant

GIVEN_FIGURES = 7
WORKING_FIGURES = 4

# A slot's quantity, and what turns its value into the slot's text.
_Writer = tuple[str, Callable[[Value], str]]


@dataclass(frozen=True, eq=False)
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
        self._values, self._writers = values, _writers(scheme, decimal)

    def __missing__(self, slot: str) -> str:
        name, write = self._writers(slot)
        self[slot] = text = write(self._values[name])
        return text


@lru_cache(maxsize=512)
def _writers(scheme: Scheme, decimal: str) -> Callable[[str], _Writer]:
    return cache(partial(_writer, scheme, decimal))


def _writer(scheme: Scheme, decimal: str, slot: str) -> _Writer:
    name, bar, unit = slot.partition("|")
    bare, given = bool(unit), name in scheme.given
    unit = unit or (working_unit(scheme, name) if bar else scheme.quantities[name].unit)
    zero, size = -from_base(0.0, unit), scale(unit)
    after = amount(1, unit)[1:] if not bare or unit == "deg" else ""

    def write(value: Value) -> str:
        if isinstance(value, str):
            return value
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
    layout = _layout(scheme, chain, decimal)
    lines = [each if isinstance(each, Line) else _branch_line(scheme, each, values, decimal) for each in layout]
    return Working(tuple(lines), Slots(scheme, values, decimal))


def _trial(scheme: Scheme, step: Step) -> list[str]:
    return [each.formula for each in step.search.trial] if step.search and step.gives not in scheme.read else []


def _branches(scheme: Scheme, step: Step) -> bool:
    return step.gives not in scheme.read and " if " in " ".join([step.formula, *_trial(scheme, step)])


def _branch_line(scheme: Scheme, step: Step, values: Values, decimal: str) -> Line:
    """The line of a step that has conditions, which shows the branch that these values take."""
    branch, tests = settled(parse(step.formula), values)
    reasons = tuple(f"0 if {ast.unparse(test)} else 0" for test in tests)
    trial = tuple(ast.unparse(settled(parse(formula), values)[0]) for formula in _trial(scheme, step))
    return _line(scheme, step, ast.unparse(branch), reasons, trial, decimal)


@lru_cache(maxsize=1024)
def _layout(scheme: Scheme, chain: Chain, decimal: str) -> tuple[Line | Step, ...]:
    """The line that converts the givens, then each step's line, or the step itself if its line depends on the values.

    What a chart stands for is not worked.
    """
    results = [step.gives for step in chain]
    ends = [name for name in results if name in scheme.asked or name not in uses(chain)]
    worked = leading_to(chain, ends, held=scheme.read)
    visible = {*ends, *uses(worked), *(step.gives for step in worked)}
    shown = tuple(
        step if _branches(scheme, step) else _line(scheme, step, step.formula, (), tuple(_trial(scheme, step)), decimal)
        for step in chain
        if step.gives in visible
    )
    used = uses(worked)
    conversions = tuple(
        (f"{scheme.quantities[name].symbol} = ⟦{name}⟧", f"= ⟦{name}|⟧")
        for name in scheme.given
        if name in used and scheme.quantities[name].unit != working_unit(scheme, name)
    )
    units = "SI units" if scheme.units == "SI" else "feet, slugs and seconds"
    return (Line(f"Put the data in {units}.", conversions), *shown) if conversions else shown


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
