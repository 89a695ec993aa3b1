"""A formula as LaTeX: in symbols, or with slots where the numbers go."""

import ast
import math
from collections.abc import Callable, Mapping
from typing import Any

from grader.models.formula import compiled, factors, rewrite
from grader.units.printing import number, unit_text

_SUM, _PRODUCT, _FUNCTION, _POWER, _ATOM = range(5)
_OPERATORS = {
    "log": r"\ln",
    "log10": r"\log_{10}",
    "asin": r"\arcsin",
    "acos": r"\arccos",
    "atan": r"\arctan",
    "acot": r"\operatorname{arccot}",
    "round": r"\operatorname{round}",
}
_FENCES = {"abs": ("|", "|"), "ceil": (r"\lceil", r"\rceil"), "floor": (r"\lfloor", r"\rfloor")}
_COMPARISONS = {ast.Lt: "<", ast.LtE: r"\le", ast.Gt: ">", ast.GtE: r"\ge"}
_OPPOSITES: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
}


def _fence(latex: str) -> str:
    return rf"\left({latex}\right)"


def _runs_on(node: ast.expr) -> bool:
    """Whether the node is set as a function's name with an argument that has no closing bracket."""
    match node:
        case ast.BinOp(op=ast.Pow()):
            return _runs_on(node.left)
        case ast.Call(func=ast.Name(id=name)):
            return name in ("sin", "cos", "tan", "cot", "exp", "atan2", *_OPERATORS)
    return False


def unit_latex(unit: str) -> str:
    text = unit_text(unit).replace("%", r"\%")
    return rf"\text{{{text}}}"


class Writer:
    """`write(name, unit)` sets a quantity; `unit` is None but inside in_unit. With `numbers`, products get a ×."""

    def __init__(self, write: Callable[[str, str | None], str], numbers: bool, decimal: str) -> None:
        self._write = write
        self._numbers = numbers
        self._decimal = decimal

    def latex(self, node: ast.expr) -> str:
        return self._node(node)[0]

    def _at(self, node: ast.expr, rank: int) -> str:
        latex, own = self._node(node)
        return latex if own >= rank else _fence(latex)

    def _constant(self, value: float) -> tuple[str, int]:
        if value and not 1e-4 <= value < 1e6:
            power = math.floor(math.log10(value))
            digits = self._constant(value / 10**power)[0]
            return (f"10^{{{power}}}", _POWER) if digits == "1" else (rf"{digits} \times 10^{{{power}}}", _PRODUCT)
        return f"{value:.7g}".replace(".", "{,}" if self._decimal == "," else "."), _ATOM

    def _node(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Constant(value=int() | float() as value):
                return self._constant(value)
            case ast.Name(id="pi"):
                return r"\pi", _ATOM
            case ast.Name(id=name):
                latex = self._write(name, None)
                compound = not self._numbers and any(mark in latex for mark in ("^", "'", " ", "/"))
                return latex, _POWER if compound else _ATOM
            case ast.UnaryOp():
                return f"-{self._at(node.operand, _PRODUCT)}", _SUM
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                plus = isinstance(node.op, ast.Add)
                right = self._at(node.right, _SUM if plus else _PRODUCT)
                right = _fence(right) if right.startswith("-") else right
                return f"{self.latex(node.left)} {'+' if plus else '-'} {right}", _SUM
            case ast.BinOp(op=ast.Mult()):
                return self._product(node), _PRODUCT
            case ast.BinOp(op=ast.Div()):
                return rf"\frac{{{self.latex(node.left)}}}{{{self.latex(node.right)}}}", _FUNCTION
            case ast.BinOp():
                return self._power(node.left, node.right), _POWER
            case ast.Call(func=ast.Name(id=name)):
                return self._call(name, node.args)
            case ast.Compare():
                signs = [_COMPARISONS[type(op)] for op in node.ops]
                rest = (f" {sign} {self.latex(side)}" for sign, side in zip(signs, node.comparators, strict=True))
                return self.latex(node.left) + "".join(rest), _SUM
        raise ValueError(f"{ast.unparse(node)} has no LaTeX form; settle its conditions first")

    def _product(self, node: ast.expr) -> str:
        # cos α · V would be read as the cosine of αV, so such functions go last.
        first, *rest = sorted(factors(node), key=_runs_on)
        latex = self.latex(first) if isinstance(first, ast.UnaryOp) else self._at(first, _PRODUCT)
        for factor in rest:
            piece = self._at(factor, _PRODUCT)
            bare = piece == r"\pi" or (piece.startswith(r"\left") and not self._numbers)
            # 2 beside a fraction would be read as a mixed number.
            mixed = latex.replace(".", "").isdigit() and piece.startswith(r"\frac")
            crossed = not bare and (self._numbers or piece[0].isdigit() or mixed)
            latex += rf" \times {piece}" if crossed else rf" {piece}" if bare else rf"\,{piece}"
        return latex

    def _power(self, base: ast.expr, power: ast.expr) -> str:
        if isinstance(power, ast.BinOp) and isinstance(power.op, ast.Div):
            exponent = f"{self._at(power.left, _PRODUCT)}/{self._at(power.right, _FUNCTION)}"
        else:
            exponent = self.latex(power)
        match base:
            case ast.Call(func=ast.Name(id="sin" | "cos" | "tan" | "cot" as name), args=[angle]):
                return rf"\{name}^{{{exponent}}} {self._at(angle, _ATOM)}"
        return f"{self._at(base, _ATOM)}^{{{exponent}}}"

    def _call(self, name: str, arguments: list[ast.expr]) -> tuple[str, int]:
        first = arguments[0]
        match name, arguments:
            case "sqrt", _:
                return rf"\sqrt{{{self.latex(first)}}}", _POWER
            case "radians", [ast.Constant(value=int() | float() as degrees)]:
                return rf"\text{{{number(degrees, 7, self._decimal)}°}}", _ATOM
            case "radians", _:
                return rf"{self._at(first, _PRODUCT)} \times \text{{1°}}", _PRODUCT
            case "atan2", [rise, run]:
                return rf"\arctan \frac{{{self.latex(rise)}}}{{{self.latex(run)}}}", _FUNCTION
            case "in_unit", [ast.Name(id=quantity), ast.Constant(value=str(unit))]:
                return self._write(quantity, unit), _ATOM if self._numbers else _POWER
            case "in_unit", [_, ast.Constant(value=str(unit))]:
                return rf"\frac{{{self.latex(first)}}}{{1\,{unit_latex(unit)}}}", _FUNCTION
            case "with_unit", [_, ast.Constant(value=str(unit))]:
                return rf"{self._at(first, _PRODUCT)}\,{unit_latex(unit)}", _PRODUCT
        if name in _FENCES:
            return rf"\left{_FENCES[name][0]} {self.latex(first)} \right{_FENCES[name][1]}", _ATOM
        operator = _OPERATORS.get(name, "\\" + name)
        if len(arguments) > 1:
            return operator + _fence(r";\; ".join(map(self.latex, arguments))), _FUNCTION
        is_fraction = isinstance(first, ast.BinOp) and isinstance(first.op, ast.Div)
        return f"{operator} {self._at(first, _FUNCTION if is_fraction and name[0] == 'a' else _ATOM)}", _FUNCTION


def settled(tree: ast.expr, values: Mapping[str, Any]) -> tuple[ast.expr, list[ast.expr]]:
    """The formula with each `if` replaced by the branch that these values take, and the comparisons that say why."""
    reasons: list[ast.expr] = []

    def holds(test: ast.expr) -> bool:
        return bool(compiled(f"1 if {ast.unparse(test)} else 0")(values))

    def explain(test: ast.expr) -> None:
        if isinstance(test, ast.BoolOp):
            for each in test.values:
                if holds(each) == holds(test):
                    explain(each)
        elif isinstance(test, ast.Compare):
            if holds(test):
                reasons.append(rewrite(test, choose))
                return
            sides = [rewrite(side, choose) for side in (test.left, *test.comparators)]
            for left, op, right in zip(sides, test.ops, sides[1:], strict=False):
                if not holds(ast.Compare(left, [op], [right])):
                    reasons.append(ast.Compare(left, [_OPPOSITES[type(op)]()], [right]))

    def choose(node: ast.expr) -> ast.expr | None:
        if not isinstance(node, ast.IfExp):
            return None
        explain(node.test)
        return rewrite(node.body if holds(node.test) else node.orelse, choose)

    return rewrite(tree, choose), reasons
