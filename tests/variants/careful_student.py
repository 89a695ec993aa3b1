"""A student who works a chain rightly with a pocket calculator, sharing no code with the fairness estimate."""

import ast
import math

from grader.models.chain import leading_to
from grader.models.formula import parse
from grader.models.functions import FUNCTIONS
from grader.units.conversion import from_base, to_base
from grader.variants.working import working_unit


def three(value):
    return float(f"{value:.3g}")


def _evaluate(node, values, pi):
    """Python's own arithmetic on a formula that the engine has already admitted."""
    return eval(compile(ast.Expression(node), "<student>", "eval"), {**FUNCTIONS, "pi": pi}, dict(values))


def answers(variant, rng):
    """Each result is written down to three figures and used from there. Some take g as 9.8 and π as 3.14."""
    scheme, values = variant.scheme, dict(variant.values)

    def written(name, value, unit=None):
        if isinstance(value, str) or scheme.quantities[name].kind == "count":
            return value
        unit = unit or working_unit(scheme, name)
        return to_base(three(from_base(value, unit)), unit)

    for name in scheme.given:
        converted = scheme.units == "US" or scheme.quantities[name].kind == "shaft speed"
        if converted and scheme.quantities[name].unit != working_unit(scheme, name) and rng.random() < 0.7:
            values[name] = written(name, values[name])
    if "g" in values and rng.random() < 0.5:
        values["g"] = 9.8 if scheme.units == "SI" else 32.174 * 0.3048
    pi = rng.choice([math.pi, 3.14])
    for step in leading_to(scheme.chain, scheme.asked, held=scheme.read):
        plain = step.search is None and "pi -" not in step.formula and "- pi" not in step.formula
        value = _evaluate(parse(step.formula), values, pi) if plain else step.evaluate(values)
        values[step.gives] = written(step.gives, value) if rng.random() < 0.85 else value
    shown = (scheme.wanted(part).shown(values[name]) for part, name in enumerate(scheme.asked))
    return [value if isinstance(value, str) else f"{three(value):.15g}" for value in shown]
