from math import pi, sin

from fluids import Nicklin_Wilkes_Davidson
from pytest import approx
from scipy.integrate import quad

from tests.plugins.models import machines, solved


def test_air_lift_holds_the_share_of_air_that_fluids_predicts():
    for m in machines("gravity/air-lift"):
        air, water = 1.2 * m["Q_air"], m["rho"] * m["Q"]
        density = 1.2 * (1 + m["rho"] * m["g"] * m["S"] / (2 * m["p_atm"]))
        void = Nicklin_Wilkes_Davidson(air / (air + water), m["rho"], density, air + water, m["D"], m["g"])
        assert m["void"] == approx(void)


def test_air_lift_columns_balance():
    for m in machines("gravity/air-lift"):
        inside = m["rho"] * m["g"] * ((1 - m["void"]) * (m["S"] + m["H"]) + m["h_loss"])
        assert m["p_atm"] + inside == approx(m["p_foot"])


def test_ram():
    # 0.6 × 100 L/min × 2 m / 10 m is 12 L/min. It rises 8 m while 88 L/min falls 2 m.
    values = solved("gravity.ram", Q="100 L/min", H=2, h=10, eta="60%")
    assert (values["q"], values["eta_supply"]) == approx((12 / 60_000, 96 / 176))


def test_both_efficiencies_of_a_ram_count_the_same_loss():
    for m in machines("gravity/hydraulic-ram"):
        assert (1 - m["eta"]) * m["Q"] == approx((1 - m["eta_supply"]) * m["Q_waste"])


def test_one_ram_is_enough_about_half_the_time():
    verdicts = [m["enough"] for m in machines("gravity/hydraulic-ram", 40)]
    assert 10 <= verdicts.count("yes") <= 30


def test_ideal_ram_loses_no_energy():
    for m in machines("gravity/ram-cycle"):
        area = pi * m["D"] ** 2 / 4
        assert m["volume"] * m["g"] * (m["h"] - m["H"]) == approx(area * m["L"] * m["V"] ** 2 / 2)
        assert m["q"] * m["h"] == approx(area * m["V"] / 2 * m["H"])


def test_overshot_torque_is_the_moment_of_the_water_in_the_buckets():
    for m in machines("gravity/overshot-wheel"):
        radius = m["D"] / 2
        weight_per_radian = m["rho"] * m["g"] * m["fill"] * m["a"] * m["b"] * radius
        assert m["T"] == approx(weight_per_radian * radius * quad(sin, m["theta1"], m["theta2"])[0])


def test_undershot_wheel_accounts_for_the_energy_of_the_stream():
    for m in machines("gravity/undershot-wheel"):
        impact, leaving, arriving = (m["rho"] * m["Q"] * speed**2 / 2 for speed in (m["V"] - m["u"], m["u"], m["V"]))
        assert m["P"] + impact + leaving == approx(arriving)


def test_undershot_wheel_peaks_at_one_half():
    def efficiency(u):
        return solved("gravity.undershot-wheel", H=0.8, g=10, Cv=1, Q=1, u=u)["eta"]

    assert efficiency(2) == approx(0.5)
    assert efficiency(1.5) == approx(efficiency(2.5)) == approx(15 / 32)
