"""How far an honest student's answer can lie from the key.

A student rounds to three figures at each step, at each term, bracket, function and base of a power, and on converting
a given. Each such place is nudged by its largest rounding error to see what that does to each part. The effects add up
at worst; when there are many they are capped at twice their root sum of squares, which is 3.5 standard deviations.
Errors in g, in a fluid's density and in reading a chart add in full.
"""

import ast
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from math import floor, hypot, log10, sqrt

from grader.models.chain import Chain, Step, flattened, following, leading_to, uses
from grader.models.formula import Values, compiled, factors, inputs, mentions, outcomes, parse, rewrite
from grader.units.conversion import scale
from grader.variants.variant import Scheme
from grader.variants.working import working_unit

_NUDGE = "_nudge"
# 9.8 for 9.81 and 32.174 for 32.2; water at 998 for 1000 kg/m³, or at 62.4 lbf/ft³ for 1.94 slug/ft³.
_CONSTANTS = {"g": 0.0011, "rho": 0.002}
# π as 3.14, and the products within one step.
_SLACK = 0.001
# The usual bound on rounding a number whose digits are not known.
_POWER = 0.0025
# A decision or a count must survive this many times each error, since the errors come together.
_DECISIVE = 3
_LOOKED_UP = ("sin", "cos", "tan", "cot", "sqrt", "exp", "log", "log10")


@dataclass(frozen=True)
class _Place:
    """`steps` are those that a nudge of this place moves, with the nudge written into them.

    A place that only exact givens lead to is `certain`: everyone rounds it alike. `inner` is the further share of its
    value that rounding its factors can add.
    """

    value: Callable[[Values], float]
    units: tuple[float, ...]
    certain: bool
    steps: Chain
    name: str = ""
    inner: float = 0.0

    def error(self, values: Values) -> float:
        """The most that rounding to three figures can change it by."""
        value, error = self.value(values), 0.0
        for unit in self.units if value else ():
            shown = abs(value / unit)
            off = abs(float(f"{shown:.3g}") - shown) if self.certain else 0.5 * 10.0 ** (floor(log10(shown)) - 2)
            if off * unit > error:
                error = off * unit
        error += self.inner * abs(value)
        return error if error > 1e-12 * abs(value) else 0.0


class Fairness:
    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self._scales = {name: scale(working_unit(scheme, name)) for name in scheme.quantities}
        self._chain = leading_to(scheme.chain, scheme.asked, held=scheme.read)
        used = uses(self._chain)
        given = [name for name in scheme.given if name in used and scheme.quantities[name].kind != "choice"]
        self._converted = [name for name in given if not self._decimal(name)]
        self._exact = {n for n in scheme.given if n not in self._converted or self._kind(n) == "shaft speed"}
        self._rounded = [*(self._start(name) for name in self._converted), *self._steps()]
        self._constants = [self._start(name) for name in given if name in _CONSTANTS]
        self._read = [self._start(name) for name in scheme.read]
        self._discrete = [s.gives for s in self._chain if self._kind(s.gives) in ("choice", "count")]
        self._numeric = [name for name in scheme.asked if self._kind(name) not in ("choice", "count")]
        self.charted = {*scheme.read, *(step.gives for step in following(self._chain, scheme.read))}

    def _kind(self, name: str) -> str:
        return self._scheme.quantities[name].kind

    def _decimal(self, name: str) -> bool:
        """Whether the sheet's unit and the working unit have the same digits."""
        unit = self._scheme.quantities[name].unit
        power = log10(scale(unit) / self._scales[name])
        return abs(power - round(power)) < 1e-9 and unit not in ("degC", "degF")

    def _start(self, name: str) -> _Place:
        nudge = Step(name, "", f"{name} + {_NUDGE}")
        return _Place(compiled(name), (self._scales[name],), True, (nudge, *following(self._chain, [name])), name)

    def _steps(self) -> Iterator[_Place]:
        for step in dict.fromkeys(flattened(self._chain)):
            if self._kind(step.gives) in ("choice", "count"):
                continue
            name = step.gives
            units: tuple[float, ...] = (self._scales[name],)
            if name in self._scheme.asked and not self._decimal(name):
                units += (scale(self._scheme.quantities[name].unit),)
            certain = self._exact.issuperset(step.needs) and name not in self._scheme.asked
            if step.search is not None:
                if step in self._chain:
                    yield replace(self._start(name), units=units, certain=certain)
                elif step.search.balance == name:
                    yield _Place(compiled(name), units, False, self._nudged(step, f"({step.formula}) + {_NUDGE}"))
            else:
                yield _Place(compiled(name), units, certain, self._nudged(step, f"({step.formula}) + {_NUDGE}"))
            for term in _terms(parse(step.formula)):
                text = ast.unparse(term)
                nudged = ast.BinOp(term, ast.Add(), ast.Name(_NUDGE))
                formula = ast.unparse(rewrite(parse(step.formula), {term: nudged}.get))
                certain = self._exact.issuperset(inputs(text))
                yield _Place(
                    compiled(text), (self._unit(term),), certain, self._nudged(step, formula), inner=_inner(term)
                )

    def _nudged(self, original: Step, formula: str) -> Chain:
        def swap(step: Step) -> Step:
            if step == original:
                return replace(step, formula=formula)
            if step.search is None:
                return step
            return replace(step, search=replace(step.search, trial=tuple(map(swap, step.search.trial))))

        return following(map(swap, self._chain), [_NUDGE])

    def _unit(self, node: ast.expr) -> float:
        """The size of the working unit of a formula's result."""
        match node:
            case ast.Name(id=name):
                return self._scales.get(name, 1.0)
            case ast.BinOp(op=ast.Mult()):
                return self._unit(node.left) * self._unit(node.right)
            case ast.BinOp(op=ast.Div()):
                return self._unit(node.left) / self._unit(node.right)
            case ast.BinOp(op=ast.Pow(), right=ast.Constant(value=int() | float() as power)):
                return float(self._unit(node.left) ** power)
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return self._unit(node.left)
            case ast.UnaryOp():
                return self._unit(node.operand)
            case ast.Call(func=ast.Name(id="sqrt")):
                return sqrt(self._unit(node.args[0]))
        return 1.0

    def margins(self, values: Values, reading_errors: Mapping[str, float]) -> dict[str, float] | None:
        """Each numeric part's margin in the solver's units; None if rounding could tip a decision or break a step."""
        try:
            rounded = [self._moved(place, values, error) for place in self._rounded if (error := place.error(values))]
            steady = [self._moved(each, values, _CONSTANTS[each.name] * values[each.name]) for each in self._constants]
            steady += [self._moved(each, values, reading_errors[each.name], times=1) for each in self._read]
            student = self._three_figure_student(values)
        except (ArithmeticError, ValueError):
            return None
        margins = {}
        for name in self._numeric:
            key = values[name]
            effects = [abs(moved[name] - key) for moved in rounded]
            rounding = max(min(sum(effects), 2 * hypot(*effects)), abs(student[name] - key))
            margins[name] = rounding + _SLACK * abs(key) + sum([abs(moved[name] - key) for moved in steady])
        return margins

    def _moved(self, place: _Place, values: Values, error: float, times: float = _DECISIVE) -> Values:
        for nudge in (times * error, -times * error, error) if self._discrete else (error,):
            # Not `run`, which would copy the values a second time in the hottest loop of drawing.
            moved = values.copy()
            moved[_NUDGE] = nudge
            for step in place.steps:
                moved[step.gives] = step.evaluate(moved)
            if self._discrete:
                self._require_same_decisions(moved, values)
        return moved

    def _require_same_decisions(self, moved: Values, values: Values) -> None:
        for name in self._discrete:
            if moved[name] != values[name]:
                raise ValueError(name)

    def _three_figure_student(self, values: Values) -> Values:
        student = values.copy()
        for name in self._converted:
            student[name] = float(f"{student[name] / self._scales[name]:.3g}") * self._scales[name]
        for step in self._chain:
            value, unit = step.evaluate(student), self._scales[step.gives]
            student[step.gives] = value if step.gives in self._discrete else float(f"{value / unit:.3g}") * unit
        self._require_same_decisions(student, values)
        return student


def _inner(term: ast.expr) -> float:
    """A product of several powers is seldom keyed in at one go, and each power that is written down is rounded."""
    powers = sum(isinstance(factor, ast.BinOp) and isinstance(factor.op, ast.Pow) for factor in factors(term))
    return _POWER * powers if powers > 1 else 0.0


def _is_product(factor: ast.expr) -> bool:
    return isinstance(factor, ast.BinOp) and isinstance(factor.op, ast.Mult | ast.Div)


def _is_looked_up(factor: ast.expr) -> bool:
    return isinstance(factor, ast.Call) and ast.unparse(factor.func) in _LOOKED_UP


def _terms(tree: ast.expr) -> list[ast.expr]:
    """What a student writes down within a step: a sum's terms, a power's base, and a factor such as an area or cot β.

    Those under a condition may not exist.
    """
    if isinstance(tree, ast.IfExp) or outcomes(tree):
        return []

    def is_sum(node: ast.AST) -> bool:
        return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)

    children = [child for child in ast.iter_child_nodes(tree) if isinstance(child, ast.expr)]
    written = [child for child in children if is_sum(tree) and not is_sum(child)]
    if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Pow):
        written = [tree.left]
    elif isinstance(tree, ast.BinOp) and not is_sum(tree):
        written = [child for child in children if _is_looked_up(child) or (child is tree.right and _is_product(child))]
    own = [node for node in written if not isinstance(node, ast.Name) and mentions(node)]
    return own + [term for child in children for term in _terms(child)]
