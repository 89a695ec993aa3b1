"""Nozzles, bends and jets, against worked figures and against balances in another form."""

from cmath import rect
from math import pi

from pytest import approx

from tests.plugins.models import machines, solved

FOOT, POUND = 0.3048, 4.4482216152605
US_WATER = {"rho": "1.94 slug/ft^3", "g": "32.2 ft/s^2"}


def test_nozzle_from_its_measured_pressure():
    givens = {"D1": "3 in", "V1": "25 ft/s", "V2": "100 ft/s", "p1": "75 psi"}
    values = solved("momentum.nozzle", **givens, **US_WATER)
    assert values["Q"] / FOOT**3 == approx(1.22719, rel=1e-5)
    assert values["F"] / POUND == approx(351.588, rel=1e-5)
    # The worked loss takes the specific weight as 62.4 lbf/ft³, which is not quite 1.94 times 32.2.
    values = solved("momentum.nozzle", **givens, rho=f"{62.4 / 32.2} slug/ft^3", g=US_WATER["g"])
    assert values["h_loss"] / FOOT == approx(27.5024, rel=1e-5)


def test_return_bend_with_a_free_outlet():
    values = solved("momentum.bend", D1=0.3, D2=0.16, V1=2, p1=100e3, p2=0, theta=180, rho=998)
    assert (values["V2"], values["Fx"]) == approx((7.03125, 8342.79), rel=1e-5)
    assert values["Fy"] == approx(0, abs=1e-6)
    assert values["h_loss"] == approx(7.89858, rel=1e-4)


def test_wedge_that_turns_half_a_jet():
    values = solved("momentum.wedge", Q=0.01, V=10, share=0.5, theta=30, W=5, rho=998)
    assert (values["Fx"], values["F_hold"]) == approx((6.68533, 19.95), rel=1e-5)


def test_plate_on_a_jet():
    values = solved("momentum.plate", W=1.5 * 9.81, Q=0.00314, V=10, rho=998)
    assert (values["V_plate"], values["h"]) == approx((4.69570, 3.97301), rel=1e-5)


def test_jet_for_a_thrust():
    values = solved("momentum.waterjet", F="300 lbf", d="2.75 in", **US_WATER)
    assert (values["V"] / FOOT, values["Q"] / FOOT**3) == approx((61.2299, 2.52555), rel=1e-5)


def test_thrust_from_flow_and_speed():
    assert solved("momentum.waterjet", Q=0.2, V=20)["F"] == approx(4000)


def test_nozzle_force_in_terms_of_the_area_ratio():
    for m in machines("momentum/nozzle"):
        ratio, area = (m["D2"] / m["D1"]) ** 2, pi * m["D1"] ** 2 / 4
        assert m["F"] == approx(m["rho"] * m["V2"] ** 2 / 2 * area * ((1 - ratio) ** 2 + m["K"]))


def test_water_in_a_bend_obeys_newtons_law_and_loses_energy():
    for m in machines("momentum/bend"):
        # Vectors as complex numbers. The pipe turns away from y.
        out = rect(1, -m["theta"])
        pressure = pi / 4 * (m["p1"] * m["D1"] ** 2 - m["p2"] * m["D2"] ** 2 * out)
        assert pressure - complex(m["Fx"], m["Fy"]) == approx(m["rho"] * m["Q"] * (m["V2"] * out - m["V1"]))
        assert min(m["Fx"], m["Fy"]) > 0
        before, after = (m[f"p{end}"] + m["rho"] * m[f"V{end}"] ** 2 / 2 for end in "12")
        assert before - after == approx(m["K"] * m["rho"] * m["V2"] ** 2 / 2)


def test_wedge_takes_the_momentum_that_the_turned_stream_loses():
    for m in machines("momentum/wedge"):
        turned = m["share"] * m["rho"] * pi * m["d"] ** 2 / 4 * m["V"]
        assert complex(m["Fx"], m["Fy"]) == approx(turned * (m["V"] - rect(m["V"], -m["theta"])))
        assert m["F_hold"] + m["W"] == approx(m["Fy"])
        assert m["F_hold"] > 0


def test_nozzle_carries_the_plate_and_the_water_in_the_air():
    for m in machines("momentum/floating-plate"):
        flight = 2 * m["h"] / (m["V"] + m["V_plate"])
        assert m["rho"] * m["Q"] * m["V"] == approx(m["W"] + m["rho"] * m["g"] * m["Q"] * flight)
        assert m["d_plate"] ** 2 * m["V_plate"] == approx(m["d"] ** 2 * m["V"])


def test_jet_power_is_half_the_thrust_times_the_speed():
    for m in machines("momentum/jet-thrust"):
        assert m["eta"] * m["P_shaft"] == approx(m["F"] * m["V"] / 2)
