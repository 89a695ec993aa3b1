"""Ways into a model for the plugins' tests."""

from functools import cache

from grader.bank.bank import Bank
from grader.variants.calculator import calculate
from grader.variants.dealer import Dealer


@cache
def bank():
    return Bank()


def solved(model, **givens):
    """What `solve` gives: coherent SI, angles in degrees, shaft speeds in rpm. A given may be text with a unit."""
    result = calculate(bank().plugins.physics(model), [f"{name}={value}" for name, value in givens.items()])
    return {name: entry["value"] for name, entry in result.values.items()}


@cache
def machines(problem, count=25):
    """All the values of some seeded variants, in the solver's units: radians and revolutions per second."""
    dealer = Dealer(bank().problem(problem), "SI")
    return [dealer.choose(seed)[1] for seed in range(count)]
