"""The pipeline models against worked examples, and their variants against balances that the solver does not use."""

from math import pi, sqrt

import fluids
import numpy as np
import pytest
from iapws import IAPWS97

from grader_plugins.pipeline import mistakes
from tests.plugins.models import machines, solved

FOOT = 0.3048
DUTY = {"H0": 100, "a": 8000, "H_static": 50, "L": 100, "D": 0.15, "f": 0.02, "K": 2}
SUCTION = {"p_atm": 101300, "p_vapour": 4250, "z": 5, "Q": 0.610792, "L": 8, "D": 0.5, "f": 0.03, "K": 5}
STRAIGHT = {"H0": 117.349, "b": 81.9417, "H_static": 60, "L": 80, "D": 0.5, "f": 0.03, "K": 10, "N": 1800}
PAIR = {"H0": 65, "a": 400, "H_static": 30, "R": 126.9}
US_MAIN = {"H_static": "120 ft", "L": "12800 ft", "D": "2 ft", "C": 100, "k": 4.73, "Q_unit": FOOT**3, "L_unit": FOOT}


def holds(values, rel=2e-5, **expected):
    for name, value in expected.items():
        assert values[name] == (value if isinstance(value, str) else pytest.approx(value, rel=rel)), name


def near(value):
    return pytest.approx(value, rel=1e-6)


def table(flows, heads):
    """A pump's table, from ft³/s and ft."""
    values = {"H0": 300 * FOOT}
    for row, (flow, head) in enumerate(zip(flows, heads, strict=True), 1):
        values |= {f"Q{row}": flow * FOOT**3, f"H{row}": head * FOOT}
    return values


def needed(m, Q):
    """The head that a variant's pipeline needs, with its losses from `fluids`."""
    K = fluids.K_from_f(m["f"], m["L"], m["D"]) + m["K"]
    return m["H_static"] + fluids.head_from_K(K, 4 * Q / (pi * m["D"] ** 2), g=m["g"])


def test_duty_point():
    holds(solved("pipeline.duty", **DUTY), R=2502.61, Q=0.06899799, H=61.91422, P_water=41907.9)
    holds(solved("pipeline.duty", **DUTY, rho=998, g=9790 / 998), rel=1e-4, P_water=41822.5)


@pytest.mark.parametrize("dropped", DUTY)
@pytest.mark.parametrize("result", [{"Q": 0.06899799}, {"H": 61.91422}])
def test_duty_runs_backwards(dropped, result):
    givens = {name: value for name, value in DUTY.items() if name != dropped}
    holds(solved("pipeline.duty", **givens, **result), rel=1e-4, **{dropped: DUTY[dropped]})


def test_suction_side():
    holds(solved("pipeline.suction", **SUCTION), h_loss=2.70276, p_inlet=20897.6, NPSH_available=2.19021)


@pytest.mark.parametrize("dropped", SUCTION)
def test_suction_runs_backwards(dropped):
    givens = {name: value for name, value in SUCTION.items() if name != dropped}
    holds(solved("pipeline.suction", **givens, NPSH_available=2.19021), rel=1e-4, **{dropped: SUCTION[dropped]})


def test_cavitation_in_us_units():
    g = 32.2 * FOOT
    rho = 62.22 * 4.4482216 / FOOT**3 / g
    pipe = {"Q": "0.5 ft^3/s", "D": "4 in", "L": 0, "f": 0.02, "K": 20, "z": "10 ft"}
    values = solved(
        "pipeline.suction", **pipe, p_atm="14.7 psi", p_vapour="0.5069 psi", g=g, rho=rho, NPSH_required="15 ft"
    )
    holds(values, NPSH_available=12.6530 * FOOT, cavitates="yes")


def test_straight_curve_and_its_new_speed():
    values = solved("pipeline.straight-curve", **STRAIGHT, Q_new=0.5)
    holds(values, R=19.5660, Q=0.610792, H=67.2994, P_water=403249, N_new=1689.14, H_new=64.8915, P_new=318293)


def test_scaling_the_duty_point_falls_short_against_a_lift():
    holds(solved("pipeline.straight-curve", **STRAIGHT, N_new=1473.50), rel=1e-4, Q_new=0.258381)


def test_gauge_heads_at_the_pump():
    givens = {name: value for name, value in DUTY.items() if name != "K"}
    values = solved("pipeline.grade-line", **givens, K_in=0.5, K_out=1.5, depth=4, L1=25)
    holds(values, p1=0.244431 * 9810, p2=62.1587 * 9810)


def test_like_pumps():
    values = solved("pipeline.pair", **PAIR)
    holds(values, Q_parallel=0.392751, H_parallel=49.5747, Q_series=0.328461, H_series=43.6908, better="parallel")


def test_unlike_models_agree_when_the_pumps_are_alike():
    givens = {"H0_A": 65, "a_A": 400, "H0_B": 65, "a_B": 400, "H_static": 30, "R": 126.9}
    holds(solved("pipeline.unlike-parallel", **givens), Q=0.392751, H=49.5747)
    holds(solved("pipeline.unlike-series", **givens), Q=0.328461, H=43.6908)


def test_one_pump_at_nine_tenths_of_its_speed():
    holds(solved("pipeline.regulation", **PAIR, N=1000, N_new=900), rel=3e-4, Q_new=0.2073)


def test_mistakes_give_the_known_wrong_flows():
    alone = solved("pipeline.pair", **PAIR)["Q"]
    assert mistakes.flow_doubled(alone) == pytest.approx(0.5155, abs=5e-5)
    assert mistakes.coefficient_halved(**PAIR) == pytest.approx(0.3272, abs=5e-5)
    assert mistakes.static_lift_dropped(65, 400 / 4, 126.9) == pytest.approx(0.5352, abs=5e-5)
    assert mistakes.duty_point_scaled(0.2320, alone) == pytest.approx(0.9, abs=2e-4)


@pytest.mark.parametrize(
    ("Q", "f", "loss", "chart_f", "chart_loss"),
    [
        (0.05, 0.016337, 10.5460, 0.0165, 10.6511),
        (0.06, 0.016039, 14.9087, 0.016, 14.8728),
        (0.07, 0.015812, 20.0053, 0.016, 20.2436),
        (0.08, 0.015633, 25.8337, 0.0155, 25.6143),
    ],
)
def test_steel_main(Q, f, loss, chart_f, chart_loss):
    main = {"Q": Q, "L": 1000, "D": 0.2, "K": 0, "H_static": 20}
    holds(solved("pipeline.colebrook", **main, roughness=4.5e-5, nu=1e-6), rel=5e-5, f=f, h_loss=loss, H=20 + loss)
    holds(solved("pipeline.duty", **main, f=chart_f), H=20 + chart_loss)


def test_three_offered_pumps():
    A, B = {"Q_A": 0.07, "H_A": 40.3, "P_A": "71 hp"}, {"Q_B": 0.068, "H_B": 39, "P_B": "61 hp"}
    values = solved("pipeline.selection", **A, **B, Q_C=0.073, H_C=42, P_C="70 hp", Q_demand=0.034, price=10)
    holds(values, rel=2e-4, eta_A=0.5227, eta_B=0.5719, eta_C=0.5762, cheapest="pump B")
    # Pump B runs for half of the year's 8760 hours.
    holds(values, cost=61 * 0.7457 * 4380 * 0.10)


def test_tabulated_pump_and_its_speed_change():
    pump = table((15, 20, 25, 30), (259.5, 225.5, 187.5, 138))
    values = solved("pipeline.hazen-williams", **US_MAIN, **pump)
    holds(values, rel=1e-4, r=0.4131 * FOOT, Q=20.004 * FOOT**3, H=225.47 * FOOT, V=6.367 * FOOT)
    values = solved("pipeline.speed-change", **US_MAIN, **pump, N=2000, N_new=2200)
    holds(values, rel=2e-4, Q=23.41 * FOOT**3, H=261.07 * FOOT)


def test_a_close_table_follows_its_parabola():
    flows = (20, 20.3, 21.3, 21.6)
    pump = table(flows, [300 - 0.18 * flow**2 for flow in flows])
    holds(solved("pipeline.hazen-williams", **US_MAIN, **pump), rel=1e-4, Q=20.151 * FOOT**3)
    values = solved("pipeline.speed-change", **US_MAIN, **pump, N=2000, N_new=2200)
    holds(values, rel=3e-4, Q=23.58 * FOOT**3, H=262.94 * FOOT)


def test_setting_by_thoma_number():
    main = solved("pipeline.hazen-williams", Q=0.06, L=300, D=0.15, C=120, H_static=25)
    holds(main, h_loss=25.8247)
    H = main["H"] + 1.3 + main["V"] ** 2 / (2 * 9.81)
    values = solved(
        "pipeline.thoma", H=H, sigma=0.12, h_loss=1.3, margin=0, p_atm=101400, p_vapour=2335, rho=9790 / 9.81
    )
    holds(values, H=52.7123, z_max=2.49353)


@pytest.mark.parametrize("problem", ["duty-point", "pipe-size", "duty-chart", "grade-line"])
def test_the_pump_gives_what_the_pipeline_needs(problem):
    for m in machines(f"pipeline/{problem}", 10):
        assert m["H"] == near(needed(m, m["Q"]))


def test_colebrook_duty():
    for m in machines("pipeline/colebrook-duty", 5):
        Re = 4 * m["Q"] / (pi * m["D"] * m["nu"])
        assert m["f"] == near(fluids.friction_factor(Re, m["roughness"] / m["D"]))
        assert m["H0"] - m["a"] * m["Q"] ** 2 == near(needed(m, m["Q"]))


def test_the_grade_line_reaches_the_upper_surface():
    for m in machines("pipeline/grade-line"):
        beyond = fluids.K_from_f(m["f"], m["L"] - m["L_crest"], m["D"]) + m["K_out"] - 1
        assert m["h_crest"] == near(m["H_static"] + fluids.head_from_K(beyond, m["V"], g=m["g"]))
        assert m["h_crest"] - m["z_crest"] > -7


def test_a_faster_pump_runs_on_its_scaled_table():
    for m in machines("pipeline/faster-pump", 10):
        s = m["N_new"] / m["N"]
        flows, heads = [0, *(s * m[f"Q{row}"] for row in "1234")], [s * s * m[f"H{row}"] for row in "01234"]
        assert m["Q"] < flows[-1]
        assert m["H"] == near(np.interp(m["Q"], flows, heads))


def test_the_new_duty_is_similar_to_a_point_of_the_old_curve():
    for m in machines("pipeline/speed-for-flow"):
        s = m["N_new"] / m["N"]
        assert m["H_new"] / s**2 == near(m["H0"] - m["a"] * (m["Q_new"] / s) ** 2)
        assert m["Q_new"] / m["Q"] < s < 1
        assert s**2 * m["H0"] >= 1.15 * m["H_static"]


def test_the_valve_brings_the_duty_to_the_wanted_flow():
    for m in machines("pipeline/throttle-for-flow"):
        valve = 8 * m["K_valve"] / (m["g"] * pi**2 * m["D"] ** 4)
        assert m["Q_new"] == near(sqrt((m["H0"] - m["H_static"]) / (m["a"] + m["R"] + valve)))


def test_a_booster_helps_just_when_the_flow_rises():
    for m in machines("pipeline/unlike-series"):
        assert (m["helps"] == "yes") == (m["Q"] > m["Q_alone"])
        assert m["H_A"] + m["H_B"] == near(m["H_static"] + m["R"] * m["Q"] ** 2)


def test_npsh_is_the_total_head_at_the_inlet_above_that_of_real_water_vapour():
    for m in machines("pipeline/npsh", 10):
        total = m["p_inlet"] + m["rho"] * m["V"] ** 2 / 2
        assert m["NPSH_available"] == near((total - m["p_vapour"]) / (m["rho"] * m["g"]))
        assert m["p_vapour"] == pytest.approx(IAPWS97(T=m["T"], x=0).P * 1e6, rel=6e-3)


def test_the_highest_setting_leaves_just_the_margin():
    for m in machines("pipeline/highest-setting", 5):
        givens = {name: m[name] for name in SUCTION if name != "z"}
        values = solved("pipeline.suction", **givens, rho=m["rho"], z=m["z_max"])
        holds(values, NPSH_available=m["NPSH_required"] + m["margin"])


def test_gauges_obey_the_energy_equation():
    for m in machines("pipeline/gauge-test"):
        kinetic = 8 * m["rho"] * m["Q"] ** 2 / pi**2 * (m["D2"] ** -4 - m["D1"] ** -4)
        gained = m["Q"] * (m["p2"] - m["p1"] + kinetic + m["rho"] * m["g"] * m["dz"])
        assert m["eta"] == near(gained / (2 * pi * m["N"] * m["T"]))
        assert 0.6 < m["eta"] < 0.9


def test_the_loop_divides_its_flow_so_as_to_dissipate_least():
    for m in machines("pipeline/looped-main", 10):
        flows = np.array([m["Q_AB"], m["Q_AB"] - m["Q_B"], m["Q_B"] + m["Q_C"] - m["Q_AB"]])
        resistances, round_the_loop = np.array([m["R_AB"], m["R_BC"], m["R_AC"]]), np.array([1, 1, -1])
        less, here, more = (resistances @ abs(flows + step * round_the_loop) ** 3 for step in (-1e-5, 0, 1e-5))
        assert here < min(less, more)


def test_runaway_spends_the_lift_and_keeps_its_flow_coefficient():
    for m in machines("pipeline/runaway"):
        loss = (m["H"] - m["H_static"]) * (m["Q_reverse"] / m["Q"]) ** 2
        assert m["H_reverse"] + loss == near(m["H_static"])
        assert m["Q_reverse"] / m["N_runaway"] == near(m["q_free"] * m["Q"] / (m["n_free"] * m["N"]))


def test_zones_follow_the_signs_and_never_make_energy():
    zones = {(True, True): "pump", (False, True): "brake", (False, False): "turbine"}
    for m in machines("pipeline/operating-zone"):
        assert m["acts_as"] == zones[m["Q"] > 0, m["N"] > 0]
        assert m["P_lost"] > 0
