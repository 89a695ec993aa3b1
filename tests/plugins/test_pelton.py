from math import atan2, cos, degrees, hypot, pi, radians, sin, sqrt, tan

import pytest
from pytest import approx

from tests.plugins.models import machines, solved
from tests.plugins.slips import mistaken

WHEEL = {"H": 400, "Cv": 0.98, "d_jet": 0.1, "D": 1.56, "N": 500, "k": 0.9, "theta": 165}
REFERENCE = {"H": 400, "Cv": 0.98, "d_jet": 0.1, "D": 1.56, "u": 0.47 * 86.81716, "k": 0.9, "theta": 165}


def without(givens, *names):
    return {name: value for name, value in givens.items() if name not in names}


def test_wheel():
    values = solved("pelton.wheel", **WHEEL)
    expected = {"V1": 86.81716, "Q": 0.6818604, "u": 40.8407, "P": 2393376, "eta": 0.8945126}
    assert {name: values[name] for name in expected} == approx(expected, rel=1e-6)


@pytest.mark.parametrize("unknown", ["H", "d_jet", "k", "theta"])
def test_wheel_runs_backwards_from_power(unknown):
    assert solved("pelton.wheel", **without(WHEEL, unknown), P=2393376)[unknown] == approx(WHEEL[unknown], rel=1e-4)


def test_reference_wheel():
    values = solved("pelton.wheel", **REFERENCE)
    assert (values["P"], values["eta"]) == approx((2393e3, 0.8944), rel=2e-4)
    assert solved("pelton.wheel", **REFERENCE | {"k": 1})["P"] == approx(2517e3, rel=2e-4)
    assert solved("pelton.wheel", **REFERENCE | {"Cv": 1, "u": 0.47 * 88.58894})["P"] == approx(2543e3, rel=2e-4)


@pytest.mark.parametrize(
    ("mistake", "name", "value"),
    [
        ("cosine-sign", "P", 167.3e3),
        ("single-bucket-flow", "P", 1268e3),
        ("jet-speed-for-relative", "P", 4515e3),
        ("efficiency-on-jet-energy", "eta", 0.9313),
    ],
)
def test_reference_mistakes(mistake, name, value):
    assert mistaken("pelton.wheel", mistake, **REFERENCE | {"theta": radians(165)})[name] == approx(value, rel=5e-4)


def test_best_efficiency_on_net_head_counts_the_nozzle_loss():
    givens = WHEEL | {"Cv": 0.99, "k": 0.97}
    best = solved("pelton.speed-range", **without(givens, "N"))["N_best"]
    assert solved("pelton.wheel", **givens | {"N": best})["eta"] == approx(0.9492, abs=5e-5)
    on_jet = mistaken("pelton.wheel", "efficiency-on-jet-energy", **givens | {"N": best / 60, "theta": radians(165)})
    assert on_jet["eta"] == approx(0.9685, abs=5e-5)


def test_wheel_power_is_the_kinetic_energy_given_up_less_friction():
    for m in machines("pelton/power"):
        W1 = m["V1"] - m["u"]
        W2 = m["k"] * W1
        V2 = hypot(m["u"] + W2 * cos(m["theta"]), W2 * sin(m["theta"]))
        assert m["P"] == approx(m["rho"] * m["Q"] * (m["V1"] ** 2 - V2**2 - (W1**2 - W2**2)) / 2)
        assert 0.82 <= m["eta"] < m["Cv"] ** 2


def test_similar_wheels_have_equal_efficiency():
    one = solved("pelton.wheel", **WHEEL)
    other = solved("pelton.wheel", **WHEEL | {"H": 100, "d_jet": 0.05, "D": 0.78})
    assert (other["eta"], other["Q"], other["P"]) == approx((one["eta"], one["Q"] / 8, one["P"] / 32))


def test_speed_range_agrees_with_the_wheel_at_each_speed():
    limits = solved("pelton.speed-range", **without(WHEEL, "N"))

    def at(N):
        return solved("pelton.wheel", **WHEEL | {"N": N})

    assert at(0)["F"] * WHEEL["D"] / 2 == approx(limits["T_stall"])
    assert at(limits["N_runaway"])["F"] == approx(0, abs=1e-3)
    assert at(limits["N_best"])["P"] == approx(limits["P_best"])
    assert all(at(limits["N_best"] * factor)["P"] < limits["P_best"] for factor in (0.99, 1.01))


@pytest.mark.parametrize(("limit", "safe"), [(1050, "no"), (1075, "yes")])
def test_runaway_decision(limit, safe):
    # The buckets keep pace with the jet at 86.82 / (π × 1.56) rev/s, or 1063 rpm.
    assert solved("pelton.speed-range", **WHEEL, N_limit=limit)["safe"] == safe


def stage(speed_ratio, **givens):
    nozzle = {"H": 100, "Cv": 0.98, "Q": 0.2, "alpha1": 20, "k": 0.9}
    return solved("pelton.stage", **nozzle | givens, u=speed_ratio * 0.98 * sqrt(2 * 9.81 * 100))


def test_stage_with_a_fixed_outlet_angle_is_best_above_half_the_whirl():
    efficiencies = {ratio: stage(ratio, beta2=20)["eta"] for ratio in (0.470, 0.524, 0.526, 0.528)}
    assert max(efficiencies, key=efficiencies.get) == 0.526


def test_stage_with_symmetric_blades():
    alpha = radians(20)
    values = stage(cos(alpha) / 2, beta2=degrees(atan2(sin(alpha), cos(alpha) / 2)))
    assert values["beta1"] + values["beta2"] == approx(180)
    assert values["eta"] == approx(0.98**2 * cos(alpha) ** 2 * (1 + 0.9) / 2)


def test_stage_energy_balance():
    for m in machines("pelton/angled-jet"):
        W2 = m["k"] * m["W1"]
        V2 = hypot(m["Vt2"], W2 * sin(m["beta2"]))
        assert m["P"] == approx(m["rho"] * m["Q"] * (m["V1"] ** 2 - V2**2 - (m["W1"] ** 2 - W2**2)) / 2)
        assert m["eta"] < 1


def test_needle_travel_delivers_the_power_asked_for():
    for m in machines("pelton/needle"):
        radius = m["d_nozzle"] / 2
        area = m["Cc"] * pi * (radius**2 - (radius - m["s"] * tan(m["gamma"])) ** 2)
        force = m["rho"] * area * m["V1"] * (m["V1"] - m["u"]) * (1 - m["k"] * cos(m["theta"]))
        assert force * pi * m["D"] * m["N"] == approx(m["P"])


def test_penstock_and_nozzle_share_the_gross_head():
    for m in machines("pelton/penstock"):
        assert (m["V1"] / m["Cv"]) ** 2 / (2 * m["g"]) + m["h_loss"] == approx(m["H_gross"])


def test_best_jet_is_the_most_powerful_and_loses_a_third():
    def with_jet(d_jet):
        return solved("pelton.penstock", H_gross=300, L=1200, D_pipe=0.4, f=0.016, Cv=0.98, d_jet=d_jet)

    first = with_jet(0.08)
    best = with_jet(first["d_best"])
    assert (best["h_loss"], best["P_jet"]) == approx((100, first["P_best"]))
    assert all(with_jet(first["d_best"] * factor)["P_jet"] < best["P_jet"] for factor in (0.99, 1.01))


def test_design_uses_the_fewest_jets_that_suit_the_wheel():
    for m in machines("pelton/design"):
        largest = m["D"] / m["least_ratio"]
        assert m["d_jet"] < largest < m["d_jet"] * sqrt(m["Z"] / (m["Z"] - 1))
        flow = m["Z"] * m["V1"] * pi * m["d_jet"] ** 2 / 4
        assert m["eta"] * m["rho"] * m["g"] * flow * m["H"] == approx(m["P"])
        assert pi * m["D"] * m["N"] == approx(m["speed_ratio"] * m["V1"])
