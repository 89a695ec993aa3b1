"""The centrifugal models against worked examples and independent balances."""

from dataclasses import replace
from math import atan2, cos, hypot, log, pi, radians, sin, tan

import pytest
from pytest import approx
from scipy.integrate import quad

from grader.variants.dealer import Dealer
from tests.plugins.models import bank, machines, solved

FOOT = 0.3048
REFERENCE = {"r2": 0.15, "b2": 0.02, "beta2": 25, "N": 1450, "Q": 0.05}


def assert_gives(found, rel=1e-5, **expected):
    assert {name: found[name] for name in expected} == approx(expected, rel=rel)


def test_reference_impeller():
    found = solved("centrifugal.impeller", **REFERENCE, r1=0.06, b1=0.035, Z=7)
    assert_gives(found, u2=22.77655, Vm2=2.652582, Vt2=17.08807, beta1=22.58402)
    assert_gives(found, H_euler=39.67453, P_euler=19460.36, T=128.1605, H_stodola=29.64439)


@pytest.mark.parametrize("result", [{"H_euler": 39.67453}, {"P_euler": 19460.36}, {"T": 128.1605}])
@pytest.mark.parametrize("unknown", ["beta2", "b2", "N", "r2"])
def test_impeller_runs_backwards_without_its_inlet_or_vane_count(unknown, result):
    givens = {name: value for name, value in REFERENCE.items() if name != unknown}
    assert solved("centrifugal.impeller", **givens, **result)[unknown] == approx(REFERENCE[unknown], rel=1e-4)


@pytest.mark.parametrize(
    ("mistake", "quantity", "expected"),
    [
        ("opposite-angle-datum", "H_euler", 66.09),
        ("tan-for-cot", "H_euler", 50.01),
        ("diameter-for-radius", "H_euler", 198.3),
        ("disc-area", "H_euler", 49.36),
        ("two-g-in-euler-head", "H_euler", 19.84),
        ("slip-on-whole-whirl", "H_stodola", 32.15),
    ],
)
def test_mistakes_on_the_reference_impeller(mistake, quantity, expected):
    dealer = Dealer(bank().problem("centrifugal/stodola-slip"), "SI")
    issued = dealer.choose(0)[0]
    givens = {"D2": 0.3, "b2": 0.02, "beta2": radians(25), "N": 1450 / 60, "Q": 0.05, "Z": 7}
    variant = dealer.rework(replace(issued, values={**issued.values, **givens}))
    assert variant.mistakes[dealer.scheme.asked.index(quantity)][mistake] == approx(expected, rel=3e-4)


def test_diameter_for_radius_doubles_the_tip_speed():
    variant = Dealer(bank().problem("centrifugal/ideal-impeller"), "US").choose(3)[0]
    assert variant.mistakes[0]["diameter-for-radius"] == approx(2 * variant.key(0))


def test_textbook_impeller_far_from_any_real_one():
    outlet = {"r2": 0.18, "b2": 0.01, "beta2": 75, "N": 1800, "Q": 0.5}
    found = solved("centrifugal.impeller", **outlet, r1=0.025, b1=0.01)
    assert_gives(found, u1=4.71239, u2=33.9292, Vm1=318.310, Vm2=44.2097, beta1=89.1518, Vt2=22.0833)
    assert_gives(found, T=1987.49, P_euler=374633, H_euler=76.3779)
    assert_gives(solved("centrifugal.head-curve", **outlet), H0=117.349, A=81.9417, Q_max=1.43210, H_euler=76.3779)


def test_textbook_pump_from_impeller_to_motor():
    # The example's 118° and 140° are measured from the direction of motion.
    geometry = {"r1": 0.12, "r2": 0.4, "b1": 0.1, "b2": 0.1, "beta2": 40, "N": 550, "Q": 0.98}
    found = solved("centrifugal.pump", **geometry, H=25, P_electric="500 kW")
    assert_gives(found, V2=18.8002, alpha2=11.9705, P_water=240345, eta_overall=0.48069)
    # The example keeps the trace of inlet whirl that its rounded vane angle leaves.
    assert_gives(found, rel=1e-4, beta1=62, P_euler=415229, eta_man=0.57883)
    swirling = solved("centrifugal.inlet-swirl", **geometry, beta1=62)
    assert swirling["P_euler"] == approx(415229, rel=1e-5)
    chain = solved("centrifugal.drive", Q=0.98, H=25, P_shaft=415229, P_electric=500e3)
    assert_gives(chain, eta=0.57883, eta_overall=0.48069)


@pytest.mark.parametrize(
    ("Q", "H_stodola", "h_mix", "H", "tongue"),
    [
        (0, 52.8397, 22.8907, 29.9491, 0),
        (0.2, 47.0230, 11.6947, 35.3283, -17.6671),
        (0.4, 41.2062, 4.48458, 36.7216, -20.3303),
        (0.6, 35.3895, 1.26029, 34.1292, -7.98944),
        (0.8, 29.5727, 2.02183, 27.5509, 19.3554),
    ],
)
def test_volute_test_pump(Q, H_stodola, h_mix, H, tongue):
    g = 32.174 * FOOT
    areas = {"A_tongue": "0.00244 ft^2", "A_throat": f"{0.00244 + 2 * pi * 0.00346} ft^2"}
    found = solved(
        "centrifugal.volute", r2="0.423 ft", b2="0.043 ft", beta2=22.5, Z=9, N=1000, Q=Q * FOOT**3, g=g, **areas
    )
    assert_gives(found, u2=44.2965 * FOOT, sigma_stodola=0.866418, H_shutoff=29.9491 * FOOT)
    assert_gives(found, H_stodola=H_stodola * FOOT, h_mix=h_mix * FOOT, H=H * FOOT, dp_tongue=tongue * FOOT * 1000 * g)


def test_euler_shut_off_of_the_volute_test_pump():
    found = solved("centrifugal.head-curve", r2="0.423 ft", N=1000, g=32.174 * FOOT)
    assert found["H0"] == approx(60.9864 * FOOT, rel=1e-5)


def test_wiesner_factor():
    # 1 − √0.5 / 8^0.7 = 1 − 0.707107 / 4.287094
    assert solved("centrifugal.slip", beta2=30, Z=8)["sigma_wiesner"] == approx(0.835061, rel=1e-5)


def test_viscous_correction():
    # B = 16.5 × 10.954 × 1.3119 / (5.8280 × 7.3698); log B = 0.74202 and B^0.69 = 3.2508.
    found = solved("centrifugal.viscous", Q="110 m^3/h", H=77, N=2950, nu="120 cSt", eta=0.68, rho=900)
    assert_gives(found, rel=1e-3, B=5.521, C_Q=0.9376, C_eta=0.7380, H_oil=72.19, P_oil=36390)


@pytest.mark.parametrize("problem", ["triangles-and-torque", "inlet-swirl", "shock-free-flow"])
def test_work_equals_the_three_changes_of_kinetic_energy(problem):
    for m in machines(f"centrifugal/{problem}"):
        V1 = hypot(m["Vm1"], m.get("Vt1", 0))
        W1, W2 = m["Vm1"] / sin(m["beta1"]), m["Vm2"] / sin(m["beta2"])
        work = (m["V2"] ** 2 - V1**2 + m["u2"] ** 2 - m["u1"] ** 2 + W1**2 - W2**2) / 2
        assert m["g"] * m["H_euler"] == approx(work)
        assert m["T"] * 2 * pi * m["N"] == approx(m["P_euler"])


def test_pressure_rise_obeys_bernoulli_in_the_rotating_frame():
    for m in machines("centrifugal/static-pressure-rise"):
        W1, W2 = hypot(m["u1"], m["Vm1"]), m["Vm2"] / sin(m["beta2"])
        assert m["dp_impeller"] == approx(m["rho"] * (m["u2"] ** 2 - m["u1"] ** 2 + W1**2 - W2**2) / 2)
        assert 0.5 < m["reaction"] < 1


def test_slip_and_losses_each_lower_the_head():
    for m in machines("centrifugal/wiesner-slip"):
        assert m["H"] < m["H_wiesner"] < m["H_euler"]
        assert m["H_stodola"] == approx(m["H_wiesner"], rel=0.2)


def test_designed_impellers_meet_their_duty():
    for m in machines("centrifugal/vane-angle", 8):
        u2 = pi * m["D2"] * m["N"]
        whirl = u2 - m["Q"] / (pi * m["D2"] * m["b2"] * tan(m["beta2"]))
        assert m["eta_man"] * u2 * whirl / m["g"] == approx(m["H"])
    for m in machines("centrifugal/outlet-width", 8):
        givens = {name: m[name] for name in ("D2", "b2", "Q", "Z", "eta_h")}
        assert solved("centrifugal.slip", **givens, N=60 * m["N"], beta2=m["beta2"] * 180 / pi)["H"] == approx(m["H"])


def test_losses_add_up_to_the_shaft_power():
    for m in machines("centrifugal/loss-audit"):
        vanes = m["rho"] * m["g"] * (m["Q"] + m["Q_leak"]) * m["H"] / m["eta_h"]
        assert vanes + m["P_friction"] == approx(2 * pi * m["N"] * m["T"])


def test_vortex_at_the_least_speed_holds_the_lift():
    for m in machines("centrifugal/starting-speed"):
        head = quad(lambda r, m=m: (2 * pi * m["N_min"]) ** 2 * r / m["g"], m["D1"] / 2, m["D2"] / 2)[0]
        assert head == approx(m["H_static"])
        assert (m["delivers"] == "yes") == (m["N"] > m["N_min"])


def test_mixed_flow_coefficients_give_the_specific_speed():
    for m in machines("centrifugal/mixed-flow"):
        Omega = 2 * pi * m["N"] * m["Q"] ** 0.5 / (m["g"] * m["H"]) ** 0.75
        average = (m["D_hub"] + m["D_shroud"]) / 2
        assert Omega == approx(2 * (pi * m["b2"] * average) ** 0.5 / m["D2"] * m["omega_s"])
        assert 1.5 < Omega < 3.5


def pressure_by_quadrature(m, theta):
    """Integrates A dp = ρ [Vt dQ − d(Q V)] from the throat back to θ."""
    flow, growth = m["Q"] / (2 * pi), (m["A_throat"] - m["A_tongue"]) / (2 * pi)

    def gradient(angle):
        A = m["A_tongue"] + growth * angle
        momentum = 2 * flow**2 * angle / A - (flow * angle / A) ** 2 * growth
        return m["rho"] * (m["Vt2_stodola"] * flow - momentum) / A

    return quad(gradient, 2 * pi, theta)[0]


def test_volute_pressure_obeys_the_momentum_balance():
    for m in machines("centrifugal/volute-pressure", 8):
        assert m["dp"] == approx(pressure_by_quadrature(m, m["theta"]))
        assert m["dp_tongue"] == approx(pressure_by_quadrature(m, 0))


def test_mixing_loss_closes_the_energy_balance():
    for m in machines("centrifugal/volute-mixing-loss", 8):
        mean_pressure = quad(lambda theta, m=m: pressure_by_quadrature(m, theta), 0, 2 * pi)[0] / (2 * pi)
        entering = mean_pressure / m["rho"] + (m["Vt2_stodola"] ** 2 + m["Vm2"] ** 2) / 2
        assert m["g"] * m["h_mix"] == approx(entering - (m["Q"] / m["A_throat"]) ** 2 / 2)


def test_thrust_is_the_pressure_summed_round_the_rim():
    for m in machines("centrifugal/volute-thrust", 8):
        size = m["rho"] * m["V_volute"] * (m["Vt2_stodola"] - m["V_volute"]) * m["r2"] * m["B"]
        x, y = (-size * quad(lambda t, f=f: log(t / (2 * pi)) * f(t), 0, 2 * pi)[0] for f in (cos, sin))
        assert m["F"] == approx(hypot(x, y), rel=3e-4)
        assert (atan2(y, x) > 0) == (m["trend"] == "rises") == (m["Q"] < m["Q_matched"])


def test_thrust_vanishes_at_the_matched_flow():
    pump = {name: value for name, value in REFERENCE.items() if name != "Q"} | {"Z": 7, "A_throat": 0.004, "B": 0.03}
    matched = solved("centrifugal.ideal-volute", **pump, Q=0.03)["Q_matched"]
    assert solved("centrifugal.ideal-volute", **pump, Q=matched)["F"] == approx(0, abs=1e-6)


def test_volute_tends_to_the_ideal_one_as_its_clearance_closes():
    pump = REFERENCE | {"Z": 7, "A_throat": 0.006}
    closed = solved("centrifugal.volute", **pump, A_tongue=2e-8)
    assert closed["H"] == approx(solved("centrifugal.ideal-volute", **pump)["H"], rel=1e-4)
