"""Axial pumps, against worked figures and against balances that the solver does not use."""

from math import cos, degrees, hypot, pi, sin, tan

import pytest
from pytest import approx

from tests.plugins.models import machines, solved
from tests.plugins.slips import mistaken

REFERENCE = {"r_hub": 0.15, "r_tip": 0.3, "r": 0.225, "N": 730, "Q": 1, "H_euler": 4.5}
RESULTS = {"Va": 4.715702, "beta1": 15.33178, "beta2": 17.86153}


def test_reference_impeller():
    values = solved("axial.impeller", **REFERENCE)
    assert {name: values[name] for name in RESULTS} == approx(RESULTS, rel=1e-6)


@pytest.mark.parametrize(
    ("dropped", "result"),
    [
        ("H_euler", "beta2"),
        ("Q", "Va"),
        ("Q", "beta1"),
        ("Q", "beta2"),
        ("N", "beta1"),
        ("N", "beta2"),
        ("r", "beta1"),
        ("r", "beta2"),
        ("r_hub", "Va"),
        ("r_tip", "beta2"),
    ],
)
def test_impeller_runs_backwards(dropped, result):
    givens = {name: value for name, value in REFERENCE.items() if name != dropped}
    values = solved("axial.impeller", **givens, **{result: RESULTS[result]})
    assert values[dropped] == approx(REFERENCE[dropped], rel=1e-4)


@pytest.mark.parametrize(
    ("mistake", "beta2"),
    [
        ("hub-area-ignored", 13.59),
        ("tip-speed-used", 12.65),
        ("outlet-angle-from-axis", 72.14),
        ("whirl-omitted", 15.33),
        ("absolute-angle-for-blade", 61.44),
    ],
)
def test_mistakes_in_the_outlet_angle(mistake, beta2):
    values = mistaken("axial.impeller", mistake, **REFERENCE | {"N": 730 / 60})
    assert degrees(values["beta2"]) == approx(beta2, abs=0.005)


def test_similar_impellers_have_the_same_angles():
    # Twice the size at three times the speed: Q goes with N D³, and H with N² D².
    values = solved("axial.impeller", r_hub=0.3, r_tip=0.6, r=0.45, N=2190, Q=24, H_euler=162)
    assert (values["beta1"], values["beta2"]) == approx((RESULTS["beta1"], RESULTS["beta2"]), rel=1e-6)


def test_head_is_the_change_of_absolute_and_relative_kinetic_energy():
    for m in machines("axial/blade-angles"):
        W1, W2, V2 = (m["Va"] / sin(m[angle]) for angle in ("beta1", "beta2", "alpha2"))
        assert (V2**2 - m["Va"] ** 2 + W1**2 - W2**2) / (2 * m["g"]) == approx(m["H_euler"])
        assert m["r_hub"] < m["r"] < m["r_tip"]
        assert m["beta1"] < m["beta2"] < pi / 2


def test_twisted_blade_leaves_a_free_vortex():
    blades = machines("axial/blade-twist", 60)
    for m in blades:
        for end in ("hub", "tip"):
            whirl = m["Va"] * (1 / tan(m[f"beta1_{end}"]) - 1 / tan(m[f"beta2_{end}"]))
            assert m[f"r_{end}"] * whirl == approx(m["g"] * m["H_euler"] / m["omega"])
        W2 = hypot(m["Va"], m["u_hub"] - m["g"] * m["H_euler"] / m["u_hub"])
        assert (m["W_limit"] * hypot(m["Va"], m["u_hub"]) < W2) == (m["acceptable"] == "yes")
    assert 15 <= sum(m["acceptable"] == "yes" for m in blades) <= 45


def test_impeller_raises_pressure_by_slowing_the_relative_flow():
    for m in machines("axial/guide-vanes"):
        assert m["dp_rotor"] == approx(m["rho"] * (m["u"] ** 2 - (m["u"] - m["Vt2"]) ** 2) / 2)
        assert m["dp_vanes"] == approx(m["rho"] * (m["Va"] / tan(m["alpha2"])) ** 2 / 2)


def test_head_line_passes_through_the_design_point():
    values = solved("axial.stage", **REFERENCE, Q_off=1)
    assert values["H_off"] == approx(4.5)
    assert values["H0"] == approx(17.2002**2 / 9.81, rel=1e-5)


def test_head_line_obeys_eulers_equation():
    for m in machines("axial/head-curve"):
        Va = m["Q_off"] / (pi * (m["r_tip"] ** 2 - m["r_hub"] ** 2))
        assert m["g"] * m["H_off"] == approx(m["u"] * (m["u"] - Va / tan(m["beta2"])))


def test_blade_element_loses_only_the_work_of_drag():
    for m in machines("axial/blade-element"):
        assert m["Ft"] * m["u"] - m["Fa"] * m["Va"] == approx(m["CD"] * m["rho"] * m["W"] ** 3 * m["c"] / 2)
        glide = m["CD"] / m["CL"]
        assert m["eta"] == approx((1 - glide * tan(m["beta1"])) / (1 + glide / tan(m["beta1"])))
        ring_power = m["rho"] * m["g"] * 2 * pi * m["r"] * m["Va"] * m["H"]
        assert ring_power == approx(m["eta"] * m["Z"] * m["Ft"] * m["u"])
        assert m["lift"] == approx(m["Fa"] * cos(m["beta1"]) + m["Ft"] * sin(m["beta1"]))


def test_flow_from_shaft_power():
    values = solved("axial.station", D=3, z=2.6, P_shaft="1500 kW", eta=0.8, K=1.5)
    assert (values["Q"], values["H"]) == approx((30.4432, 4.01811), rel=1e-5)


def test_force_of_the_pump_is_its_thrust_less_the_push_of_the_taper():
    for m in machines("axial/thrust"):
        inlet, outlet = pi * m["D"] ** 2 / 4, pi * m["D2"] ** 2 / 4
        total = m["p1"] + m["rho"] * (m["g"] * m["H"] + m["V"] ** 2 / 2)
        # Bernoulli's pressure, integrated over the area that the taper takes away.
        push = total * (inlet - outlet) - m["rho"] * m["Q"] ** 2 / 2 * (1 / outlet - 1 / inlet)
        assert m["F"] == approx(m["F_disc"] - push)


def test_sized_pump_meets_its_duty_with_the_fewest_stages():
    pumps = machines("axial/size-and-stages")
    for m in pumps:
        u = pi * m["D"] * m["N"]
        assert m["Q"] / (pi / 4 * (m["D"] ** 2 - (m["hub_ratio"] * m["D"]) ** 2)) == approx(m["phi"] * u)
        assert m["stages"] - 1 < m["g"] * m["H"] / (m["psi"] * u**2) <= m["stages"]
        assert m["eta"] * m["P_shaft"] == approx(m["rho"] * m["g"] * m["Q"] * m["H"])
    assert {m["stages"] for m in pumps} == {2, 3, 4}
