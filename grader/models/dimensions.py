"""Runs each relation on Pint quantities, to show that both its sides have the same dimension."""

import ast
from collections.abc import Iterator
from functools import cache
from typing import Any

from grader.models.formula import Values, compiled, mentions, outcomes, parse
from grader.models.model import Physics
from grader.units.conversion import fits
from grader.units.kinds import KINDS


@cache
def _one(unit: str) -> Any:
    """One `unit`. Revolutions, like radians, have no dimension."""
    return _registry().Quantity(1.0, unit.replace("rev", "turn") or "dimensionless")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _same(*quantities: Any) -> Any:
    """A bare zero has no dimension of its own, and comes here as None."""
    first, *rest = [quantity for quantity in quantities if quantity is not None] or [None]
    for other in rest:
        if any(abs(power) > 1e-6 for power in (first / other).dimensionality.values()):
            raise ValueError(f"it sets {first.dimensionality} against {other.dimensionality}")
    return first


def _dimension(node: ast.expr, physics: Physics, sample: Values) -> Any:
    def of(item: ast.expr) -> Any:
        return _dimension(item, physics, sample)

    pure = _one("dimensionless")
    match node:
        case ast.Name(id=name) if name != "pi":
            return _one(KINDS[physics.quantities[name].kind].base)
        case ast.Constant(value=0 | str()):
            return None
        case ast.UnaryOp():
            return of(node.operand)
        case ast.BinOp(op=ast.Add() | ast.Sub()):
            return _same(of(node.left), of(node.right))
        case ast.BinOp():
            left, right = of(node.left), of(node.right)
            if left is None or right is None:
                return None
            if isinstance(node.op, ast.Pow):
                _same(right, pure)
                known = all(name in sample for name in mentions(node.right))
                return left ** compiled(ast.unparse(node.right))(sample) if known else _same(left, pure)
            return left * right if isinstance(node.op, ast.Mult) else left / right
        case ast.IfExp():
            of(node.test)
            return _same(of(node.body), of(node.orelse))
        case ast.BoolOp():
            for value in node.values:
                of(value)
        case ast.Compare():
            _same(of(node.left), *map(of, node.comparators))
        case ast.Call(func=ast.Name(id="sqrt")):
            return of(node.args[0]) ** 0.5
        case ast.Call(func=ast.Name(id="abs" | "min" | "max")):
            return _same(*map(of, node.args))
        case ast.Call(func=ast.Name(id="atan2")):
            _same(*map(of, node.args))
        case ast.Call(func=ast.Name(id=name), args=[value, ast.Constant(value=str(unit))]):
            size = _one(next(kind.base for kind in KINDS.values() if kind.base and fits(unit, kind)))
            _same(of(value), size if name == "in_unit" else pure)
            return pure if name == "in_unit" else size
        case ast.Call():
            _same(of(node.args[0]), pure)
    return pure


def dimension_faults(physics: Physics, sample: Values) -> Iterator[str]:
    """`sample` holds one machine's values, for exponents that are quantities."""
    for relation in physics.relations:
        tree = parse(relation.formula)
        try:
            found = _dimension(tree, physics, sample)
            if not outcomes(tree):
                _same(found, _dimension(ast.Name(relation.gives), physics, sample))
        except ValueError as error:
            yield f"the relation {relation.name} is not dimensionally sound: {error}"
