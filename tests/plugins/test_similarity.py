"""The similarity models against worked examples and the dimensionless groups."""

from math import pi, sqrt

import pytest
from pytest import approx

from tests.plugins.models import machines, solved


def test_similar_point_for_a_lower_flow():
    found = solved("similarity.speed", N1=1800, Q1=0.610792, H1=67.2994, P1=403249, Q2=0.5)
    assert [found["N2"], found["H2"], found["P2"]] == approx([1473.50, 45.0989, 221210], rel=1e-5)


def test_speed_for_a_head():
    assert solved("similarity.speed", N1=3560, H1="390 ft", H2="300 ft")["N2"] == approx(3122.33, rel=1e-5)


def test_specific_speeds_on_flow_and_on_power():
    found = solved("similarity.specific-speed", Q=2.5, H=20, omega=300, eta=0.8, rho=9790 / 9.81)
    assert [found["Ns_flow"], found["P"], found["Ns_power"]] == approx([50.1555, 611875, 175.455], rel=1e-5)
    assert found["Omega"] == approx(9.05, rel=1e-3)
    assert found["machine"] == "axial"


def test_conventions_differ_by_constant_factors():
    pump = solved("similarity.specific-speed", Q=0.1, H=30, N=1450, g=9.80665)
    assert [pump["Ns_us"] / pump["Omega"], pump["Ns_us"] / pump["Ns_metric"]] == approx([2733.0, 51.645], rel=2e-5)
    turbine = solved("similarity.turbine-type", P=20e6, H=100, N=300)
    assert turbine["Ns_metric"] / turbine["Ns_us"] == approx(3.813, rel=2e-4)


def test_similar_pump_for_half_the_flow():
    found = solved("similarity.pump", D1=0.36, N1=300 * 30 / pi, Q1=2.5, H1=20, Q2=1.25, H2=20)
    assert [found["N2"] * pi / 30, found["D2"]] == approx([424.264, 0.254558], rel=1e-5)


def test_step_up_halves_the_losses_at_a_scale_of_32():
    assert solved("similarity.turbine", D_m=0.25, D=8, eta_m=0.88)["eta"] == approx(0.94)


def groups(N, D, Q, H, P):
    return [Q / (N * D**3), H / (N * D) ** 2, P / (N**3 * D**5)]


@pytest.mark.parametrize("problem", ["scaled-pump", "similar-pump"])
def test_similar_pumps_share_their_coefficients(problem):
    for m in machines(f"similarity/{problem}"):
        first = groups(m["N1"], m["D1"], m["Q1"], m["H1"], m["P1"])
        assert groups(m["N2"], m["D2"], m["Q2"], m["H2"], m["P2"] / m["SG"]) == approx(first)
        assert m["SG"] * m["rho"] * m["g"] * m["Q2"] * m["H2"] / m["P2"] == approx(m["eta"])


@pytest.mark.parametrize("problem", ["speed-change", "speed-for-head"])
def test_a_change_of_speed_keeps_the_coefficients(problem):
    for m in machines(f"similarity/{problem}"):
        assert groups(m["N2"], 1, m["Q2"], m["H2"], m["P2"]) == approx(groups(m["N1"], 1, m["Q1"], m["H1"], m["P1"]))


def test_a_trim_keeps_the_efficiency():
    for m in machines("similarity/trim"):
        assert m["Q2"] * m["H2"] / m["P2"] == approx(m["Q1"] * m["H1"] / m["P1"])
        assert m["Q2"] / m["D2"] == approx(m["Q1"] / m["D1"])


def test_the_trimmed_curve_passes_through_the_duty():
    for m in machines("similarity/trim-for-duty", 8):
        assert m["H0"] * (m["D2"] / m["D1"]) ** 2 - m["a"] * m["Q2"] ** 2 == approx(m["H2"])


def test_one_stage_fewer_would_break_the_limit():
    for m in machines("similarity/number-of-stages"):
        fewer, chosen = (
            2 * pi * m["N"] * sqrt(m["Q"]) / (m["g"] * m["H"] / stages) ** 0.75
            for stages in (m["stages"] - 1, m["stages"])
        )
        assert fewer < m["Omega_min"] <= chosen
        assert m["Omega_stage"] == approx(chosen)


@pytest.mark.parametrize(("problem", "gains"), [("model-to-prototype", True), ("pelton-model-test", False)])
def test_a_turbine_and_its_model_share_their_coefficients(problem, gains):
    for m in machines(f"similarity/{problem}"):
        model = groups(m["N_m"], m["D_m"], m["Q_m"], m["H_m"], m["P_m"] / m["eta_m"])
        assert groups(m["N"], m["D"], m["Q"], m["H"], m["P"] / m["eta"]) == approx(model)
        assert (m["eta_m"] < m["eta"] < 1) == gains


def test_turbine_types_follow_the_head():
    heads = {"Pelton": (300, 1500), "Francis": (30, 300), "Kaplan": (5, 30)}
    sites = machines("similarity/turbine-choice")
    assert {m["machine"] for m in sites} == set(heads)
    for m in sites:
        low, high = heads[m["machine"]]
        assert low < m["H"] < high
