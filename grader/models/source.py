"""Reads the formula out of a plugin's function, so that the code and the printed working cannot drift apart."""

import ast
import builtins
import inspect
import linecache
import math
from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any

from grader.errors import InputError
from grader.models.formula import parse, rewrite
from grader.models.functions import FUNCTIONS

_NAMES = {function: name for name, function in FUNCTIONS.items()}


@cache
def formula_of(function: Callable[..., Any]) -> str:
    """The function's result in terms of its parameters, with local names and calls to plain functions written out."""
    code = function.__code__
    try:
        parameters = code.co_varnames[: code.co_argcount]
        formula = ast.unparse(_body(function, {name: ast.Name(name) for name in parameters}))
        parse(formula)
    except InputError as error:
        raise InputError(f"{function.__name__}: {error.cause}", code.co_filename, code.co_firstlineno) from None
    return formula


def summary(function: Callable[..., Any]) -> str:
    """The first paragraph of the docstring, on one line."""
    return " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())


@cache
def _definitions(source: str) -> dict[int, ast.FunctionDef]:
    """A file's functions by their first line, which is that of the first decorator."""
    found = {}
    nodes: list[ast.AST] = [ast.parse(source)]
    while nodes:
        node = nodes.pop()
        if isinstance(node, ast.FunctionDef):
            found[min([node.lineno, *(item.lineno for item in node.decorator_list)])] = node
        nodes += [child for child in ast.iter_child_nodes(node) if isinstance(child, ast.stmt)]
    return found


def _body(function: Callable[..., Any], bound: dict[str, ast.expr]) -> ast.expr:
    code = function.__code__
    source = "".join(linecache.getlines(code.co_filename, function.__globals__))
    definition = _definitions(source).get(code.co_firstlineno)
    if definition is None:
        raise InputError("write it with def, in a .py file")
    return _statements(definition.body, bound, {**vars(builtins), **function.__globals__})


def _statements(statements: list[ast.stmt], bound: dict[str, ast.expr], scope: dict[str, Any]) -> ast.expr:
    for position, statement in enumerate(statements):
        match statement:
            case ast.Expr(value=ast.Constant()):
                pass
            case ast.Assign(targets=[ast.Name(id=name)]):
                bound = {**bound, name: _expression(statement.value, bound, scope)}
            case ast.Return(value=ast.expr() as value):
                return _expression(value, bound, scope)
            case ast.If():
                rest = statements[position + 1 :]
                return ast.IfExp(
                    _expression(statement.test, bound, scope),
                    _statements(statement.body + rest, bound, scope),
                    _statements(statement.orelse + rest, bound, scope),
                )
            case _:
                break
    raise InputError("a relation holds only assignments, if and return; one that needs iterating names its own result")


def _expression(tree: ast.expr, bound: dict[str, ast.expr], scope: dict[str, Any]) -> ast.expr:
    def look_up(node: ast.expr) -> Any:
        match node:
            case ast.Name(id=name):
                return scope.get(name)
            case ast.Attribute():
                return getattr(look_up(node.value), node.attr, None)
        return None

    def resolve(node: ast.expr) -> ast.expr | None:
        match node:
            case ast.Name(id=name) if name in bound:
                return bound[name]
            case ast.Name() | ast.Attribute():
                value = look_up(node)
                if not isinstance(value, int | float | str):
                    raise InputError(f'"{ast.unparse(node)}" is neither a parameter nor a constant')
                return ast.Name("pi") if value == math.pi else ast.parse(repr(value), mode="eval").body
            case ast.Call():
                called = look_up(node.func)
                arguments = [rewrite(argument, resolve) for argument in node.args]
                if called is float and len(arguments) == 1:
                    # Type checkers want float() round a fractional power; it is no part of the formula.
                    return arguments[0]
                if called in _NAMES:
                    return ast.Call(ast.Name(_NAMES[called]), arguments, node.keywords)
                if not isinstance(called, FunctionType):
                    raise InputError(f"{ast.unparse(node.func)} cannot be used; there are {', '.join(FUNCTIONS)}")
                named = {str(keyword.arg): rewrite(keyword.value, resolve) for keyword in node.keywords}
                return _body(called, dict(inspect.signature(called).bind(*arguments, **named).arguments))
        return None

    return rewrite(tree, resolve)
