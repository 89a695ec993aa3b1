from math import cos, pi, sin

import pytest
from numpy.polynomial import Polynomial
from pytest import approx
from scipy.optimize import minimize_scalar

from grader.errors import InputError
from grader_plugins.drag import mistakes
from tests.plugins.models import machines, solved

GAP = {"mu": 0.5, "L": 0.5, "b": 0.05, "h": 0.002, "U": 1, "rho": 880}
SWEPT = 1e-4
REFERENCE = GAP | {"Q": 3e-5}

FT, GPM, HP = 0.3048, 6.30902e-5, 745.7
TEST_PUMP = {
    "A": 0.0084 * FT**2,
    "drag_rotor": 0.206 * FT**2,
    "drag_casing": 0.0062 * FT**2,
    "U": 24.3 * FT,
    "N": 900,
    "g": 32.174 * FT,
    "rho": 62.3 * 16.018463,
}
TEST_SWEPT = TEST_PUMP["U"] * TEST_PUMP["A"]


class Film:
    """The gap solved afresh from μu″ = dp/dx, for a pressure rise and the speed of the lower surface."""

    def __init__(self, p, rise, lower=0):
        h, face = p["h"], p["mu"] * p["b"] * p["L"]
        u = Polynomial([rise / (p["L"] * p["mu"])]).integ(2)
        u += Polynomial([lower, (p["U"] - lower - u(h)) / h])
        self.flow = p["b"] * u.integ()(h)
        self.upper_pull, self.lower_pull = face * u.deriv()(h), -face * u.deriv()(0)
        self.heat = face * (u.deriv() ** 2).integ()(h)


def best(function, low, high):
    found = minimize_scalar(lambda x: -function(x), bounds=(low, high), method="bounded", options={"xatol": 1e-6})
    return found.x, -found.fun


def test_reference_belt_pump():
    pump = solved("drag.laminar-pump", **REFERENCE)
    assert (pump["H"], pump["P"], pump["eta"]) == approx((17.37559, 13.75, 0.3272727), rel=1e-6)


@pytest.mark.parametrize(
    ("dropped", "result"),
    [(name, {"H": 17.37559}) for name in ("mu", "L", "b", "U", "Q")]
    + [(n, {"P": 13.75}) for n in ("mu", "L", "b", "U", "Q")],
)
def test_belt_pump_runs_backwards(dropped, result):
    givens = {name: value for name, value in REFERENCE.items() if name != dropped}
    assert solved("drag.laminar-pump", **givens, **result)[dropped] == approx(REFERENCE[dropped], rel=1e-5)


def test_two_gaps_give_one_head():
    with pytest.raises(InputError, match=r"more than one solution for h.* 2.mm"):
        solved("drag.laminar-pump", **{name: value for name, value in REFERENCE.items() if name != "h"}, H=17.37559)


def test_wrong_values_of_the_reference_belt_pump():
    whole = mistakes.all_at_belt_speed(0.05, 0.002, 1)
    assert solved("drag.laminar-pump", mu=0.5, L=0.5, b=0.05, h=0.002, rho=880, Q=3e-5, Q_drag=whole)["H"] == approx(
        60.82, abs=0.01
    )
    assert mistakes.density_for_specific_weight(150e3, 880) == approx(170.5, abs=0.05)
    assert mistakes.plain_couette_shear(0.5, 1, 0.002) * 0.05 * 0.5 == approx(6.25)
    assert mistakes.useful_power_for_input(3e-5, 150e3) == approx(4.5)


def test_one_belt_is_at_best_one_third_efficient():
    assert best(lambda q: solved("drag.laminar-pump", **GAP, Q=q * SWEPT)["eta"], 0.05, 0.45) == approx(
        (1 / 3, 1 / 3), rel=1e-4
    )
    assert best(lambda q: solved("drag.laminar-turbine", **GAP, Q=q * SWEPT)["eta"], 0.7, 2) == approx(
        (1, 1 / 3), rel=1e-4
    )
    assert [p["eta"] for p in machines("drag/best-gap")] == approx([1 / 3] * 25)


@pytest.mark.parametrize(("problem", "sign"), [("laminar-pump", 1), ("best-gap", 1), ("laminar-turbine", -1)])
def test_one_belt_matches_its_velocity_profile(problem, sign):
    for p in machines(f"drag/{problem}"):
        film = Film(p, sign * p["dp"])
        assert p["Q"] == approx(film.flow)
        assert sign * p["P"] == approx(film.upper_pull * p["U"])
        assert sign * (p["P"] - p["Q"] * p["dp"]) == approx(film.heat)


@pytest.mark.parametrize("q", [0.2, 0.6, 0.9])
def test_two_belt_pump_in_closed_form(q):
    pump, unit = solved("drag.two-belt-pump", **GAP, Q=q * SWEPT), 0.5 * 0.5 * 1 / 0.002**2
    assert (pump["dp_free"], pump["dp"]) == approx((3 * unit * (1 - q), 12 * unit * (1 - q)))
    assert (pump["P"], pump["eta"], pump["U_free"]) == approx((pump["dp"] * SWEPT, q, (3 * q - 1) / 2))


@pytest.mark.parametrize("q", [1.1, 2, 3])
def test_two_belt_turbine_in_closed_form(q):
    unit = 0.5 * 0.5 * 1 / 0.002**2
    geared = solved("drag.two-belt-turbine", **GAP, dp=12 * unit * (q - 1))
    free = solved("drag.two-belt-turbine", **GAP, dp=3 * unit * (q - 1))
    assert (geared["Q"], geared["eta"], geared["P"]) == approx((q * SWEPT, 1 / q, geared["dp"] * SWEPT))
    assert (free["Q_free"], free["eta_free"], free["U_free"]) == approx((q * SWEPT, 1 / q, (3 * q - 1) / 2))


def test_two_belts_match_their_velocity_profiles():
    for p in machines("drag/two-belt-pump"):
        geared, free = Film(p, p["dp"], p["U"]), Film(p, p["dp_free"], p["U_free"])
        assert (geared.flow, free.flow, free.lower_pull) == approx((p["Q"], p["Q"], 0), abs=1e-9)
        assert p["P"] == approx(p["Q"] * p["dp"] + geared.heat)
    for p in machines("drag/two-belt-turbine"):
        geared, free = Film(p, -p["dp"], p["U"]), Film(p, -p["dp"], p["U_free"])
        assert (geared.flow, free.flow, free.lower_pull) == approx((p["Q"], p["Q_free"], 0), abs=1e-9)
        assert (1 - p["eta"]) * p["Q"] * p["dp"] == approx(geared.heat)
        assert (1 - p["eta_free"]) * p["Q_free"] * p["dp"] == approx(free.heat)


def test_coupling_matches_its_velocity_profiles():
    for p in machines("drag/coupling"):
        opened = Film(p, 0, p["U_out"])
        assert (opened.upper_pull, -opened.lower_pull, opened.heat) == approx((p["F"], p["F"], p["heat"]))
        assert p["eta"] == approx(1 - opened.heat / (p["F"] * p["U"]))
        level, unit = Film(p, 0, -p["U_back"]).flow, Film(p, 1e5, -p["U_back"]).flow
        sealed = Film(p, 1e5 * level / (level - unit), -p["U_back"])
        assert (sealed.lower_pull, sealed.upper_pull) == approx((p["F"], p["F_sealed"]))
        assert p["eta_sealed"] == approx(1 - sealed.heat / (p["F_sealed"] * p["U"]))


def test_best_efficiency_of_a_sealed_coupling():
    assert best(lambda F: solved("drag.coupling", **GAP, F=F)["eta_sealed"], 1, 6.2)[1] == approx(0.0718, abs=5e-5)


def test_screw_pump_oil():
    oil = solved("drag.screw-pump", mu="2.12e-3 lbf*s/ft^2", rho=880)
    assert (oil["mu"], oil["nu"]) == approx((0.101506, 115.35e-6), rel=5e-5)


def test_screw_pump_satisfies_both_its_channel_and_its_pipe():
    for p in machines("drag/screw-pump"):
        channel = p | {"U": pi * p["D"] * p["N"] * cos(p["phi"]), "L": p["L_screw"] / sin(p["phi"])}
        assert Film(channel, p["dp"]).flow == approx(p["Q"])
        speed = p["Q"] / (pi * p["d_pipe"] ** 2 / 4)
        Re = speed * p["d_pipe"] / p["nu"]
        assert Re < 2000
        assert p["dp"] == approx(64 / Re * p["L_pipe"] / p["d_pipe"] * p["rho"] * speed**2 / 2)


def test_laminar_model_laws_agree_with_the_belt_pump():
    size, speed = 2, 1.5
    similar = {name: size * GAP[name] for name in ("L", "b", "h")} | {"U": size * speed, "mu": 1.2, "rho": 1250}
    large = solved("drag.laminar-pump", **similar, Q=0.3 * SWEPT * size**3 * speed)
    test = {"mu_test": 0.5, "rho_test": 880, "Q_test": 3e-5, "H_test": 17.37559, "P_test": 13.75}
    scaled = solved("drag.screw-scaled", **test, D_test=0.1, N_test=100, D=0.2, N=150, mu=1.2, rho=1250)
    assert [scaled[name] for name in ("Q", "H", "P", "eta")] == approx([large[name] for name in ("Q", "H", "P", "eta")])


def test_drag_test_pump():
    pump = solved("drag.periphery-pump", **TEST_PUMP, Q=0.68124 * TEST_SWEPT)
    assert (pump["B"], pump["D"] / 0.0254) == approx((0.0300971, 6.19), rel=5e-4)
    assert (pump["H_shut"] / FT, pump["P_shut"] / HP, pump["Q_max"] / GPM) == approx(
        (225.043, 5.2033, 78.071), rel=2e-5
    )
    assert (pump["Q"] / GPM, pump["H"] / FT) == approx((62.412, 19.72), rel=3e-4)
    found = best(lambda q: solved("drag.periphery-pump", **TEST_PUMP, Q=q * TEST_SWEPT)["eta"], 0.3, 0.8)
    assert found == approx((0.68124, 0.58759), rel=2e-5)


def test_drag_test_pump_as_a_turbine():
    found = best(lambda q: solved("drag.periphery-turbine", **TEST_PUMP, Q=q * TEST_SWEPT)["eta"], 1.1, 2.5)
    assert found == approx((1.46258, 0.52559), rel=2e-5)


def test_turbulent_reference_and_its_wrong_values():
    pump = solved("drag.periphery-pump", A=1e-3, drag_rotor=0.02, B=0.03, U=10, V=6)
    forces = (pump["F_rotor"], pump["F_casing"], 1000, 9.81, 1e-3)
    heads = pump["H"], mistakes.casing_drag_dropped(forces[0], *forces[2:]), mistakes.casing_drag_added(*forces)
    assert [head / pump["H_shut"] for head in heads] == approx([0.1492, 0.16, 0.1708])


def test_turbine_efficiency_at_a_given_power():
    turbine = solved("drag.periphery-turbine", A=1e-3, drag_rotor=0.02, B=0.03, U=10, P=0.25 * 0.02 * 1000 * 10**3 / 2)
    assert turbine["eta"] == approx(0.5249, abs=5e-5)


@pytest.mark.parametrize(
    ("model", "q"), [("pump", 0), ("pump", 0.5), ("pump", 0.85), ("turbine", 1.05), ("turbine", 2.5)]
)
def test_periphery_flow_follows_from_the_head(model, q):
    H = solved(f"drag.periphery-{model}", **TEST_PUMP, Q=q * TEST_SWEPT)["H"]
    assert solved(f"drag.periphery-{model}", **TEST_PUMP, H=H)["Q"] == approx(q * TEST_SWEPT, abs=1e-12)


@pytest.mark.parametrize(
    "problem", ["periphery-pump", "periphery-speed", "periphery-curve", "periphery-turbine", "throttle-control"]
)
def test_periphery_machines_lose_only_the_work_of_their_two_drags(problem):
    for p in machines(f"drag/{problem}"):
        V, U = p["Q"] / p["A"], pi * p["D"] * p["N"]
        heat = p["rho"] / 2 * (p["drag_rotor"] * abs(U - V) ** 3 + p["drag_casing"] * V**3)
        assert (1 if U > V else -1) * (p["P"] - p["rho"] * p["g"] * p["Q"] * p["H"]) == approx(heat)
        assert 0 < p.get("eta_overall", p["eta"]) <= p["eta"] < min(U / V, V / U)


def test_turbulent_model_laws_agree_with_the_larger_pump():
    for p in machines("drag/periphery-test", 5):
        areas = {name: p[name] * p["size"] ** 2 for name in ("A", "drag_rotor")}
        large = solved("drag.periphery-pump", **areas, D=p["D"] * p["size"], N=60 * p["N"])
        assert (p["H_large"], p["P_large"]) == approx((large["H_shut"], large["P_shut"]))


def test_motor_trips_about_half_the_time():
    assert 15 <= sum(p["trips"] == "yes" for p in machines("drag/periphery-curve", 60)) <= 45
