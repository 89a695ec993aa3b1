from math import hypot, pi, radians, sqrt, tan

import pytest
from pytest import approx

from tests.plugins.models import machines, solved
from tests.plugins.slips import mistaken

RUNNER = {"r1": 1, "r2": 0.7, "b1": 0.3, "b2": 0.45, "alpha1": 20, "beta2": 20, "N": 300, "Q": 15}
OUTLET = {"r2": 0.7, "b2": 0.45, "beta2": 20, "N": 300}
HP, FOOT = 745.7, 0.3048


def test_runner():
    values = solved("francis.runner", **RUNNER)
    expected = {"Vt1": 21.86373, "Vt2": 1.168548, "beta1": 39.79702, "H_euler": 67.39772, "P_euler": 9917575}
    assert {name: values[name] for name in expected} == approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("unknown", "result"),
    [
        *((name, "H_euler") for name in ("alpha1", "beta2", "b1", "b2", "r2", "Q")),
        ("Q", "P_euler"),
        ("N", "beta1"),
        ("r1", "Vt1"),
    ],
)
def test_runner_runs_backwards(unknown, result):
    givens = {name: value for name, value in RUNNER.items() if name != unknown}
    givens[result] = solved("francis.runner", **RUNNER)[result]
    assert solved("francis.runner", **givens)[unknown] == approx(RUNNER[unknown])


@pytest.mark.parametrize(
    ("mistake", "head"), [("opposite-angle-datum", -25.96), ("exit-whirl-dropped", 70.02), ("tan-for-cot", 6.656)]
)
def test_reference_mistakes(mistake, head):
    givens = RUNNER | {"alpha1": radians(20), "beta2": radians(20), "N": 5}
    assert mistaken("francis.runner", mistake, **givens)["H_euler"] == approx(head, rel=2e-4)


def test_radial_inlet_blades_and_no_exit_whirl():
    assert solved("francis.runner", r1=1, r2=0.7, N=300, Vt1=10 * pi, Vt2=0)["H_euler"] == approx(100.6, rel=1e-4)


def test_reference_output():
    givens = {"H": 73, "Q": 15, "eta": 0.9}
    assert solved("francis.station", **givens)["P"] == approx(9668e3, rel=1e-4)
    assert mistaken("francis.station", "efficiency-upside-down", **givens)["P"] == approx(11936e3, rel=1e-4)


@pytest.mark.parametrize("problem", ["francis/runner", "francis/guide-vanes"])
def test_head_from_geometry_and_from_kinetic_energies(problem):
    for m in machines(problem):
        omega, g = 2 * pi * m["N"], m["g"]
        angles = 1 / (m["b1"] * tan(m["alpha1"])) + 1 / (m["b2"] * tan(m["beta2"]))
        assert m["H_euler"] == approx(omega * m["Q"] * angles / (2 * pi * g) - (omega * m["r2"]) ** 2 / g)
        V1, V2 = hypot(m["Vm1"], m["Vt1"]), hypot(m["Vm2"], m["Vt2"])
        W1, W2 = hypot(m["Vm1"], m["u1"] - m["Vt1"]), hypot(m["Vm2"], m["u2"] - m["Vt2"])
        assert 2 * g * m["H_euler"] == approx(V1**2 - V2**2 + m["u1"] ** 2 - m["u2"] ** 2 + W2**2 - W1**2)
        assert m["T"] == approx(m["rho"] * m["Q"] * (m["r1"] * m["Vt1"] - m["r2"] * m["Vt2"]))


def test_drawn_runners_have_the_specific_speed_of_a_francis():
    for m in machines("francis/runner"):
        assert 0.3 < m["omega"] * sqrt(m["Q"]) / (m["g"] * m["H_euler"] / 0.92) ** 0.75 < 2


def test_similar_runners():
    one = solved("francis.runner", **RUNNER)
    half = {name: RUNNER[name] / 2 for name in ("r1", "r2", "b1", "b2")}
    other = solved("francis.runner", **RUNNER | half | {"N": 900, "Q": 15 * 3 / 8})
    assert (other["beta1"], other["H_euler"]) == approx((one["beta1"], one["H_euler"] * 9 / 4))


def test_efficiency_with_exit_whirl_as_the_only_loss():
    values = solved("francis.part-load", **OUTLET, Q=9, H=73, h_other=0)
    u2 = 10 * pi * 0.7
    bracket = 1 - 9 / (2 * pi * 0.7 * 0.45 * u2 * tan(radians(20)))
    assert values["eta_h"] == approx(1 - bracket**2 / (2 * 9.81 * 73 / u2**2))
    assert solved("francis.part-load", **OUTLET, Q=values["Q_best"], H=73, h_other=0)["eta_h"] == approx(1)


def test_without_whirl_the_relative_speed_is_near_the_blade_speed():
    values = solved("francis.part-load", **OUTLET | {"beta2": 15}, Vt2=0)
    ratio = values["Vm2"] / values["u2"]
    assert (hypot(1, ratio), ratio) == approx((1.035, 0.268), abs=5e-4)


def test_designed_runner_takes_its_head_without_exit_whirl():
    design = solved("francis.design", H=88, Q=14.7, N=360, eta_h=0.92, ku=0.73, km=0.22, ratio=0.7)
    built = {name: design[name] for name in ("r1", "b1", "alpha1", "beta2", "N", "Q")}
    values = solved("francis.runner", **built, r2=0.7 * design["D1"] / 2, b2=design["b1"] / 0.7)
    assert values["Vt2"] == approx(0, abs=1e-6)
    assert (values["H_euler"], values["beta1"]) == approx((0.92 * 88, design["beta1"]))


def test_draft_tube_energy_balance():
    for m in machines("francis/draft-tube"):
        weight, entering, leaving = m["rho"] * m["g"], m["V_in"] ** 2 / (2 * m["g"]), m["V_out"] ** 2 / (2 * m["g"])
        head_above_tailwater = m["p_in"] / weight + m["z"] + entering
        assert head_above_tailwater == approx((1 - m["eta_d"]) * (entering - leaving) + leaving)
        assert m["P_gain"] == approx(-m["p_in"] * m["Q"])


@pytest.mark.parametrize(
    ("specific_speed", "divisor"),
    [(300 * sqrt(9668e3 / HP) / (73 / FOOT) ** 1.25, 100), (300 * sqrt(9668) / 73**1.25, 381.3)],
)
def test_critical_thoma_number_in_customary_units(specific_speed, divisor):
    sigma_c = solved("francis.setting", P=9668e3, H=73, N=300)["sigma_c"]
    assert sigma_c == approx(0.625 * (specific_speed / divisor) ** 2, rel=3e-3)


def test_runner_cavitates_when_the_plant_number_is_below_critical():
    drawn = machines("francis/setting")
    for m in drawn:
        sigma = ((m["p_atm"] - m["p_vapour"]) / (m["rho"] * m["g"]) - m["z"]) / m["H"]
        assert (m["cavitates"] == "yes") == (sigma < m["sigma_c"])
    assert {m["cavitates"] for m in drawn} == {"yes", "no"}


def test_station_gets_the_gross_head_less_friction():
    for m in machines("francis/penstock"):
        loss = 8 * m["f"] * m["L"] * m["Q"] ** 2 / (pi**2 * m["g"] * m["D_pipe"] ** 5)
        assert m["P"] == approx(m["eta"] * m["rho"] * m["g"] * m["Q"] * (m["H_gross"] - loss))
        assert 0.75 < m["eta"] < m["eta_best"] < 1
