from math import atan, degrees, pi
from types import SimpleNamespace

import pytest

from grader import hookimpl
from grader.models.plugins import load_plugins
from tests.classroom import turbograder

IMPELLER = ["solve", "centrifugal.impeller", "r2=150 mm", "b2=0.02", "N=1450", "Q=50 L/s"]
WHEEL = ["solve", "pelton.wheel", "Cv=0.98", "d_jet=0.1", "D=1.56", "k=0.9", "theta=165"]


def test_backwards_to_the_vane_angle():
    u2, Vm2 = 2 * pi * 1450 / 60 * 0.15, 0.05 / (2 * pi * 0.15 * 0.02)
    values = turbograder(*IMPELLER, "H_euler=40 m", "--json").json["values"]
    assert values["beta2"] == {"value": pytest.approx(degrees(atan(Vm2 / (u2 - 9.81 * 40 / u2)))), "unit": "deg"}
    assert values["N"] == {"value": 1450, "unit": "rpm"}


def test_equations_that_must_be_solved_together():
    # The reference wheel gives 2393.376 kW under 400 m.
    values = turbograder(*WHEEL, "N=500", "P=2393.376 kW", "--json").json["values"]
    assert values["H"]["value"] == pytest.approx(400, rel=1e-5)


def test_the_working_is_printed():
    assert "0.98 × √(2 × 9.81 × 400)" in turbograder(*WHEEL, "N=500", "H=400").out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([*WHEEL, "H=400", "P=2393 kW"], "more than one solution for N"),
        ([*WHEEL, "H=400", "P=9 MW"], "no solution for N"),
        ([*WHEEL, "N=500", "u=30"], "D, N, u contradict"),
        ([*WHEEL, "H=-4"], "cannot be negative"),
        ([*WHEEL, "H=4 kg"], "H=4 kg"),
        ([*WHEEL, "Theta=3"], 'Did you mean "theta"'),
        (["solve", "pelton.weel", "H=1"], 'Did you mean "pelton.wheel"'),
        (["solve", "pelton.wheel", "H=400"], "nothing follows"),
    ],
)
def test_refusals_say_why(arguments, words):
    outcome = turbograder(*arguments, "--json")
    assert (outcome.code, outcome.out) == (1, "")
    assert words in outcome.err


def test_a_plugin_that_fails_is_named_and_the_rest_work():
    @hookimpl
    def models():
        raise RuntimeError("no such runner")

    plugins = load_plugins({"broken": SimpleNamespace(models=models)})
    assert plugins.failures == {"broken": "the plugin broken failed to load: RuntimeError: no such runner"}
    assert "pelton.wheel" in plugins.models


def test_a_plugin_cannot_take_anothers_model():
    taken = load_plugins().models["pelton.wheel"]
    plugins = load_plugins({"squatter": SimpleNamespace(models=hookimpl(lambda: [taken]))})
    assert "already comes from the plugin pelton" in plugins.failures["squatter"]
