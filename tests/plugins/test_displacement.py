from math import pi, sin, tan

import pytest
from pytest import approx

from tests.plugins.models import machines, solved


def test_triplex_pump():
    # Three pistons of 78.54 cm² sweep 20 cm twice a second: 9.425 L/s, or 47.12 kW against 5 MPa.
    values = solved(
        "displacement.piston-pump", z=3, d="100 mm", s="200 mm", N="120 rpm", dp="5 MPa", eta_v="95%", eta_m="80%"
    )
    assert (values["Q"], values["P"], values["eta"]) == approx((8.954e-3, 58.90e3, 0.76), rel=2e-4)


def test_gear_displacement_agrees_with_the_module_formula():
    module, teeth, width = 0.004, 12, 0.03
    values = solved("displacement.gear-pump", D_tip="56 mm", D_mesh="40 mm", b="30 mm")
    assert values["V_d"] == approx(2 * pi * module**2 * teeth * width)


def test_pump_agrees_with_the_trade_rules_in_us_units():
    # 231 in³ make a gallon, and horsepower is gpm times psi over 1714.
    values = solved("displacement.gear-pump", V_d="2.31 in^3", N="1000 rpm", dp="1714 psi", eta_v="100%", eta_m="100%")
    assert values["P"] == approx(10 * 745.7, rel=3e-4)


@pytest.mark.parametrize("name", ["piston-pump", "gear-pump", "piston-motor", "winch-motor"])
def test_overall_efficiency_is_the_product_of_the_two(name):
    for m in machines(f"displacement/{name}"):
        assert m["eta"] == approx(m["eta_v"] * m["eta_m"])
        assert (m["P"] < m["P_fluid"]) == name.endswith("motor")


def test_motor_torque_is_the_mean_moment_of_the_piston_forces():
    for m in machines("displacement/piston-motor"):
        sideways = m["dp"] * pi * m["d"] ** 2 / 4 * tan(m["gamma"])
        arms = [max(0, sin(2 * pi * step / 720)) * m["D_pitch"] / 2 for step in range(720)]
        assert m["T"] == approx(m["eta_m"] * m["z"] * sideways * sum(arms) / 720, rel=1e-4)


def test_designed_motor_meets_its_duty():
    for m in machines("displacement/winch-motor", 5):
        motor = {"d": f"{m['d']} m", "D_pitch": f"{m['D_pitch']} m", "gamma": f"{m['gamma']} rad", "z": m["z"]}
        supply = {"Q": f"{m['Q']} m^3/s", "dp": f"{m['dp']} Pa", "eta_v": m["eta_v"], "eta_m": m["eta_m"]}
        values = solved("displacement.piston-motor", **motor, **supply)
        assert (values["T"], values["N"]) == approx((m["T"], 60 * m["N"]))


def test_the_drive_is_enough_about_half_the_time():
    verdicts = [m["enough"] for m in machines("displacement/gear-pump", 40)]
    assert 10 <= verdicts.count("yes") <= 30
