from math import log, pi

import pytest
from fluids import compressible
from pytest import approx

from grader.models.chain import run
from grader.variants.dealer import Dealer
from grader_plugins.gas import mistakes
from grader_plugins.gas.solver import compressors
from tests.plugins.models import bank, machines, solved

ENGINE = {"PR": 8, "eta_c": 0.85, "eta_t": 0.88}


def test_reference_engine():
    values = solved("gas.cycle", T01="288.15 K", T03="1300 K", **ENGINE)
    assert (values["T02"], values["w_c"], values["eta"]) == approx((563.2, 276.5e3, 0.3222), rel=3e-4)


def test_reference_engine_in_us_units():
    values = solved("gas.cycle", T01="59 degF", T03="2340 degR", **ENGINE)
    assert values["eta"] == approx(0.3222, rel=3e-4)


@pytest.mark.parametrize(
    ("ideal_outlet", "outlet"),
    [
        (mistakes.celsius_in_compression(288.15, 8 ** (0.4 / 1.4)), 302.5),
        (288.15 * mistakes.volume_exponent(8, 1.4), 1446),
        (288.15 * compressors.isentropic_ratio(mistakes.gauge_in_ratio(7e5, 1e5), 1.4), 540.2),
    ],
)
def test_mistaken_outlet_temperatures(ideal_outlet, outlet):
    assert compressors.compressor_efficiency(288.15, ideal_outlet, outlet) == approx(0.85, rel=3e-3)


def test_other_reference_mistakes():
    ideal = 288.15 * compressors.isentropic_ratio(8, 1.4)
    assert mistakes.turbine_efficiency_for_compressor(288.15, ideal, 486.9) == approx(0.85, rel=3e-4)
    assert mistakes.cv_in_compressor_work(1005, 1.4, 288.15, 563.2) == approx(197.5e3, rel=4e-4)
    assert mistakes.ideal_cycle_efficiency(8, 1.4) == approx(0.4480, rel=2e-4)


def test_stagnation_state_agrees_with_fluids():
    for m in machines("gas/stagnation-state"):
        assert m["T0"] == approx(compressible.T_stagnation_ideal(m["T"], m["V"], m["cp"]))
        assert m["p0"] == approx(compressible.P_stagnation(m["p"], m["T"], m["T0"], m["k"]))


def test_mass_flow_agrees_with_the_flow_function():
    for m in machines("gas/stagnation-state"):
        k, M = m["k"], m["M"]
        flux = m["p0"] * M * (k / (m["R"] * m["T0"])) ** 0.5 * (1 + (k - 1) / 2 * M**2) ** ((k + 1) / (2 - 2 * k))
        assert m["mdot"] == approx(flux * pi * m["D"] ** 2 / 4)


def test_compressor_agrees_with_fluids_and_makes_entropy():
    for m in machines("gas/isentropic-efficiency"):
        outlet = compressible.isentropic_T_rise_compression(
            m["T01"], m["p_atm"], m["p_atm"] + m["p2"], m["k"], m["eta_c"]
        )
        assert m["T02"] == approx(outlet)
        assert m["cp"] * log(m["T02"] / m["T01"]) > m["R"] * log(m["PR"])


def test_isothermal_power_agrees_with_fluids():
    molar_gas_constant = 8.314462618
    for m in machines("gas/isothermal-efficiency"):
        per_mole = compressible.isothermal_work_compression(m["p_atm"], m["p_atm"] + m["p2"], m["T01"])
        assert m["P_iso"] == approx(per_mole * m["mdot"] * m["R"] / molar_gas_constant)
        assert m["P_iso"] < m["P"]
        assert 0 < m["heat"] < m["P"]


def test_ideal_expansion_keeps_entropy_and_real_expansion_makes_it():
    for m in machines("gas/turbine-expansion"):
        fall = m["R"] * log(m["p03"] / m["p04"])
        assert m["cp"] * log(m["T03"] / m["T04s"]) == approx(fall)
        assert m["cp"] * log(m["T03"] / m["T04"]) < fall


def test_engine_rejects_the_heat_that_it_does_not_turn_to_work():
    for m in machines("gas/simple-cycle"):
        assert m["q"] - m["w_net"] == approx(m["cp"] * (m["T04"] - m["T01"]))
        assert m["eta"] < 1 - m["T01"] / m["T03"]


def test_designed_impeller_makes_its_pressure_ratio():
    for m in machines("gas/tip-speed"):
        rise = m["eta_c"] * m["sigma"] * (pi * m["D2"] * m["N"]) ** 2 / (m["cp"] * m["T01"])
        assert (1 + rise) ** 3.5 == approx(m["PR"])


def test_the_alloy_will_do_about_half_the_time():
    verdicts = [m["strong"] for m in machines("gas/tip-speed", 40)]
    assert 10 <= verdicts.count("yes") <= 30


def test_duty_point_lies_on_the_fan_curve():
    for m in machines("gas/fan-on-duct"):
        assert m["dp"] / m["rho"] == approx(m["dp_test"] / m["rho_test"] * (1 - (m["Q"] / m["Q_max"]) ** 2))


def test_fan_moves_the_same_volume_hot_or_cold():
    plant = {"dp_test": "1500 Pa", "Q_max": "5 m^3/s", "L": 60, "D": "0.5 m", "f": 0.02, "K": 4, "p_atm": "100 kPa"}
    cold, hot = (solved("gas.fan", T=T, **plant) for T in ("300 K", "450 K"))
    assert hot["Q"] == approx(cold["Q"])
    assert hot["dp"] == approx(cold["dp"] / 1.5)


@pytest.mark.parametrize(("units", "error"), [("SI", 273 - 273.15), ("US", (460 - 459.67) / 1.8)])
@pytest.mark.parametrize(
    "name",
    [
        "stagnation-state",
        "isentropic-efficiency",
        "isothermal-efficiency",
        "tip-speed",
        "turbine-expansion",
        "simple-cycle",
        "fan-on-duct",
    ],
)
def test_converting_with_273_or_460_moves_no_answer_by_a_fifth_of_the_tolerance(name, units, error):
    dealer = Dealer(bank().problem(f"gas/{name}"), units)
    scheme = dealer.scheme
    for seed in range(5):
        values = dealer.choose(seed)[1]
        given = {n: values[n] + error * (scheme.quantities[n].kind == "temperature") for n in scheme.given}
        student = run(scheme.chain, given)
        numeric = [n for n in scheme.asked if scheme.quantities[n].kind != "choice"]
        assert [student[n] for n in numeric] == approx([values[n] for n in numeric], rel=0.002)
