import math
from math import pi, sqrt

import pytest

from grader import Model, Quantity, cot
from grader.errors import InputError
from grader.models.algebra import isolate
from grader.models.dimensions import dimension_faults
from grader.models.formula import compiled, parse
from grader.models.latex import Writer, settled
from grader.models.model import physics_of
from grader.models.source import formula_of


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').getcwd()",
        "open('course.db')",
        "x.__class__",
        "x[0]",
        "[x for x in y]",
        "lambda: 1",
        "(y := 1)",
        "'a' * 1000",
        "f'{x}'",
        "sqrt(x=1)",
        "sqrt(*x)",
        "sqrt(1, 2)",
        "1 if x else 2",
        "in_unit(x, 'no such unit')",
        "-" * 200 + "1",
        "1 + " * 2000 + "1",
        "1e999",
        "",
    ],
)
def test_only_arithmetic_is_admitted(text):
    with pytest.raises(InputError):
        parse(text)


@pytest.mark.parametrize("text", ["9**9**9**9", "(-8)**0.5", "1/0", "sqrt(-1)"])
def test_leaving_the_domain_raises_at_once(text):
    with pytest.raises((ArithmeticError, ValueError)):
        compiled(text)({})


def _disc(D):
    return pi * D**2 / 4


def test_a_functions_locals_and_calls_are_written_out():
    def flow(D, V, beta):
        """Words."""
        area = _disc(D)
        if V < 0:
            return 0
        return area * V * math.sqrt(cot(beta))

    assert formula_of(flow) == "0 if V < 0 else pi * D ** 2 / 4 * V * sqrt(cot(beta))"


def test_a_loop_is_refused_with_its_place():
    def looping(x):
        for _ in range(3):
            x = sqrt(x)
        return x

    with pytest.raises(InputError, match=r"test_formula.py, line \d+: looping"):
        formula_of(looping)


POSITIVE = {name: Quantity(name, name, name, "ratio", 0, 1.5) for name in "xyab"}


@pytest.mark.parametrize(
    "formula",
    [
        "a - x * b",
        "a / (b + x)",
        "a * sqrt(2 * x)",
        "x**3 / a",
        "a - b * cot(x)",
        "atan2(a, x)",
        "atan2(x, b)",
        "exp(-x) * a",
        "log10(x / a)",
        "cos(x) + sin(a)",
        "with_unit(in_unit(x, 'ft')**1.85, 'psi')",
    ],
)
def test_a_relation_turned_round_undoes_it(formula):
    values = {"x": 0.7, "a": 1.3, "b": 0.4}
    values["y"] = compiled(formula)(values)
    assert compiled(isolate("y", formula, "x", POSITIVE))(values) == pytest.approx(0.7)


@pytest.mark.parametrize("formula", ["x * (1 - x)", "(1 - x)**2", "sin(2 * x)", "abs(x)"])
def test_a_relation_with_two_inverses_is_left_to_the_search(formula):
    assert isolate("y", formula, "x", POSITIVE) is None


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("(a * b)**2", r"\left(a\,b\right)^{2}"),
        ("-a**2", r"-a^{2}"),
        ("a * 2", r"a \times 2"),
        ("a / (b * c)", r"\frac{a}{b\,c}"),
        ("cos(a)**2", r"\cos^{2} a"),
        ("cos(a) * b", r"b\,\cos a"),
        ("2 * (a / 3)", r"2 \times \frac{a}{3}"),
    ],
)
def test_latex_keeps_the_order_of_operations(formula, latex):
    assert Writer(lambda name, unit: name, False, ".").latex(parse(formula)) == latex


def test_a_decision_is_shown_with_the_comparison_that_holds():
    branch, reasons = settled(parse("'yes' if a < b else 'no'"), {"a": 2, "b": 1})
    assert branch.value == "no"
    assert [Writer(lambda name, unit: name, False, ".").latex(each) for each in reasons] == [r"a \ge b"]


def test_the_dimension_check_finds_a_lost_g():
    kinds = {"V": "velocity", "g": "acceleration", "H": "head", "h": "head"}
    model = Model("m", "M", [Quantity(name, name, name, kind) for name, kind in kinds.items()])
    model.generator(dict)

    @model.relation("H")
    def sound(V, g):
        return V**2 / (2 * g)

    @model.relation("h")
    def unsound(V):
        return V**2 / 2

    (fault,) = dimension_faults(physics_of(model), {})
    assert "unsound" in fault
