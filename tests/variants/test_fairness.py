from math import radians

from grader.models.chain import run
from grader.variants.dealer import Dealer
from grader.variants.fairness import Fairness
from tests.plugins.models import bank


def test_the_margin_allows_for_a_cotangent_that_is_written_down():
    scheme = Dealer(bank().problem("francis/guide-vanes"), "SI").scheme
    runner = {"r1": 0.56, "r2": 0.375, "b1": 0.159, "b2": 0.25, "beta2": radians(24), "N": 10}
    values = run(scheme.chain, runner | {"Q": 4.1, "H": 113, "eta_h": 0.915, "g": 9.81, "rho": 1000})
    # u = 62.8 × 0.375 = 23.5, rounded down; Vm = 6.96; cot 24° = 2.25; Vt = 23.5 − 15.7. Unrounded, it is 7.9287.
    assert 7.9287 - 7.8 < Fairness(scheme).margins(values, {})["Vt2"] < 0.02 * 7.9287
