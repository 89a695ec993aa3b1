from math import cos, pi, sqrt

import pytest
from fluids.jet_pump import liquid_jet_pump_ancillary, liquid_jet_pump_pressure_ratio
from pytest import approx
from scipy.optimize import minimize_scalar

from grader.errors import InputError
from grader_plugins.jet import mistakes
from tests.plugins.models import machines, solved

LOSSES = {"Kj": 0.05, "Ks": 0.1, "Kt": 0.15, "Kd": 0.1}
REFERENCE = {"R": 0.25, "M": 1.2, **LOSSES}


def fluids_head_ratio(pump, **changes):
    """With a vast diffuser outlet, the library's static pressures are total heads."""
    p = pump | changes
    shape = {"d_nozzle": sqrt(p["R"]), "d_mixing": 1, "d_diffuser": 1e4, "nozzle_retracted": False}
    losses = {"Km": p["Kt"], "Kd": p["Kd"], "Ks": p["Ks"], "Kp": p["Kj"]}
    P5 = liquid_jet_pump_pressure_ratio(1000, 1000, **losses, **shape, Qp=1, Qs=p["M"], P1=1, P2=0)["P5"]
    return P5 / (1 - P5)


def greatest(function, low, high):
    return -minimize_scalar(lambda x: -function(x), bounds=(low, high), method="bounded").fun


def test_reference_pump():
    pump = solved("jet.pump", **REFERENCE)
    assert (pump["head_ratio"], pump["eta"]) == approx((0.2701181, 0.3241417), rel=1e-6)


def test_head_ratio_is_not_the_misprinted_one():
    assert solved("jet.pump", R=0.25, M=1, **LOSSES | {"Kj": 0, "Ks": 0})["head_ratio"] == approx(0.3763, abs=5e-5)


@pytest.mark.parametrize("dropped", ["M", "Kj", "Ks", "Kt", "Kd"])
def test_runs_backwards(dropped):
    givens = {name: value for name, value in REFERENCE.items() if name != dropped}
    assert solved("jet.pump", **givens, head_ratio=0.2701181)[dropped] == approx(REFERENCE[dropped], rel=1e-4)


def test_two_area_ratios_give_one_head_ratio():
    with pytest.raises(InputError, match=r"more than one solution for R.*0\.25 "):
        solved("jet.pump", M=1.2, head_ratio=0.2701181, **LOSSES)


def test_two_flow_ratios_give_one_efficiency():
    with pytest.raises(InputError, match=r"more than one solution for M.* 1\.2 "):
        solved("jet.pump", R=0.25, eta=0.3241417, **LOSSES)


@pytest.mark.parametrize("R", [0.02, 0.1, 0.3, 0.5, 0.7, 0.9])
@pytest.mark.parametrize("share", [0, 0.1, 0.3, 0.6, 0.9])
@pytest.mark.parametrize("scale", [0, 1, 3])
def test_agrees_with_fluids_far_from_the_usual_pumps(R, share, scale):
    pump = {"R": R, "M": share * (1 - R) / R, **{name: scale * value for name, value in LOSSES.items()}}
    assert solved("jet.pump", **pump)["head_ratio"] == approx(fluids_head_ratio(pump), rel=1e-7)


@pytest.mark.parametrize("problem", ["head-ratio", "best-flow-ratio", "drive-flow", "characteristic", "size-for-duty"])
def test_head_ratios_agree_with_fluids(problem):
    for pump in machines(f"jet/{problem}"):
        assert pump["head_ratio"] == approx(fluids_head_ratio(pump))
        assert 0 < pump["eta"] < 1


@pytest.mark.parametrize("problem", ["drive-flow", "characteristic", "size-for-duty"])
def test_flows_and_heads_agree_with_fluids(problem):
    for p in machines(f"jet/{problem}"):
        weight = p["rho"] * p["g"]
        shape = {"d_nozzle": p["d_j"], "d_mixing": p["d_t"], "Qp": p["Q1"], "Qs": p["Q2"]}
        P1 = liquid_jet_pump_ancillary(p["rho"], p["rho"], p["Kj"], p["Ks"], **shape, P2=weight * p["h2"])
        assert P1 / weight == approx(p["h1"])
        assert (p["h3"] - p["h2"]) / (p["h1"] - p["h3"]) == approx(fluids_head_ratio(p))


def test_power_given_up_is_power_gained_plus_each_loss():
    for p in machines("jet/drive-flow"):
        Q1, Q2, Vj, Vs, Vt = (p[name] for name in ("Q1", "Q2", "Vj", "Vs", "Vt"))
        mixing = Q1 * (Vj - Vt) ** 2 + Q2 * (Vs - Vt) ** 2
        walls = p["Kj"] * Q1 * Vj**2 + p["Ks"] * Q2 * Vs**2 + (p["Kt"] + p["Kd"]) * (Q1 + Q2) * Vt**2
        assert Q1 * (p["h1"] - p["h3"]) == approx(Q2 * (p["h3"] - p["h2"]) + (mixing + walls) / (2 * p["g"]))


@pytest.mark.parametrize(("R", "M_max"), [(0.1, 4.45), (0.25, 1.91), (0.5, 0.74)])
def test_zero_head_and_the_estimate_of_the_best_flow_ratio(R, M_max):
    pump = solved("jet.best-flow", R=R, **LOSSES)
    assert pump["M_max"] == approx(M_max, abs=0.005)
    assert pump["head_ratio_shut"] == approx(fluids_head_ratio(pump, M=0))
    assert pump["eta"] > 0.98 * greatest(lambda M: M * fluids_head_ratio(pump, M=M), 0, M_max)


@pytest.mark.parametrize("M", [0.6, 1, 1.5, 2.5])
def test_estimate_of_the_best_area_ratio(M):
    pump = solved("jet.design", M=M, **LOSSES)
    assert pump["head_ratio"] > 0.98 * greatest(lambda R: fluids_head_ratio(pump, R=R), 0.01, 0.9 / (1 + M))


def test_wrong_values_of_the_reference_pump():
    pump = solved("jet.pump", **REFERENCE)
    ring, inverted = mistakes.area_ratio_on_ring(1, 2), mistakes.flow_ratio_inverted(1.2, 1)
    assert solved("jet.pump", **REFERENCE | {"R": ring})["head_ratio"] == approx(0.1363, abs=5e-5)
    assert solved("jet.pump", **REFERENCE | {"M": inverted})["head_ratio"] == approx(0.3850, abs=5e-5)
    assert mistakes.all_losses_dropped(0.25, pump["S"], 1.2) == approx(0.4933, abs=5e-5)
    assert mistakes.ratio_on_whole_drive_head(pump["C1"], pump["C3"]) == approx(0.2127, abs=5e-5)
    assert mistakes.efficiency_on_total_flow(1.2, pump["head_ratio"]) == approx(0.5943, abs=5e-5)


def test_mixing_loses_what_an_inelastic_collision_does():
    for p in machines("jet/mixing"):
        slip = p["Q1"] * (p["Vj"] - p["Vt"]) ** 2 + p["Q2"] * (p["Vs"] - p["Vt"]) ** 2
        assert p["P_loss"] == approx(p["rho"] * slip / 2)


def test_side_nozzles_balance_momentum():
    for p in machines("jet/side-nozzles"):
        area, Q1, Q2 = pi * p["d_t"] ** 2 / 4, p["Q1"], p["Q2"]
        density = (p["rho"] * Q1 + p["rho_s"] * Q2) / (Q1 + Q2)
        jets = p["rho"] * Q1**2 / (p["n"] * pi * p["d_j"] ** 2 / 4) * cos(p["theta"])
        gained = (density * (Q1 + Q2) ** 2 - p["rho_s"] * Q2**2) / area - jets
        assert -p["dp"] * area - p["Kt"] * density * p["Vt"] ** 2 / 2 * area == approx(gained)


def test_throat_is_at_vapour_pressure_at_the_limiting_flow():
    for p in machines("jet/cavitation"):
        speed = p["Q2_max"] / (pi * (p["d_t"] ** 2 - p["d_j"] ** 2) / 4)
        assert p["p_atm"] - p["rho"] * (p["g"] * p["z"] + (1 + p["Ks"]) * speed**2 / 2) == approx(p["p_vapour"])
        assert (p["cavitates"] == "yes") == (p["Q2"] > p["Q2_max"])


def test_scaling_agrees_with_the_full_model():
    small = solved("jet.installed", **REFERENCE, d_j=0.01, h1=15, h2=0)
    large = solved("jet.installed", **REFERENCE, d_j=0.04, h1=35, h2=0)
    test = {"d_test": 0.01, "Q1_test": small["Q1"], "Q2_test": small["Q2"], "H1_test": 15, "H3_test": small["h3"]}
    scaled = solved("jet.scaled", **test, Q2=large["Q2"], H3=large["h3"])
    assert (scaled["d_j"], scaled["H1"], scaled["Q1"]) == approx((0.04, 35, large["Q1"]))


@pytest.mark.parametrize("problem", ["close-coupled", "deep-well"])
def test_heads_close_round_the_loop_of_a_set(problem):
    for p in machines(f"jet/{problem}"):
        h5, h4 = p["H_set"], p["H_set"] - (p["H0"] - p["a"] * p["Q3"] ** 2)
        h1 = h5 - p.get("k_A", 0) * p["Q1"] ** 2
        h2 = -p.get("k_F", 0) * p["Q2"] ** 2
        h3 = h4 + p.get("k_B", 0) * p["Q3"] ** 2
        assert h1 - h2 == approx(p["k_j"] * p["Q1"] ** 2)
        assert (h3 - h2) / (h1 - h3) == approx(p["head_ratio"])
        assert p["Q1"] + p["Q2"] == approx(p["Q3"])
        assert 0 < p["eta_set"] < p["eta_pump"]


@pytest.mark.parametrize(("problem", "decision"), [("cavitation", "cavitates"), ("deep-well", "holds")])
def test_decisions_go_both_ways(problem, decision):
    assert 15 <= sum(p[decision] == "yes" for p in machines(f"jet/{problem}", 60)) <= 45
