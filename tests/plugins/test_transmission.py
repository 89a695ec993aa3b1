"""Couplings and converters, against worked figures and their balances."""

from math import pi

import pytest
from pytest import approx

from tests.plugins.models import machines, solved
from tests.plugins.slips import mistaken

RATED = {"T1": 500, "N1": 1450 / 60, "slip": 0.03, "N_new": 1160 / 60}


def test_rated_coupling():
    values = solved("transmission.sizing", T1=500, N1=1450, slip=0.03, N_new=1160)
    assert (values["P2"], values["T2"], values["T_new"]) == approx((73640, 500, 320), rel=1e-4)


@pytest.mark.parametrize(
    ("mistake", "name", "value"),
    [
        ("input-speed-for-output", "P2", 75920),
        ("slip-applied-to-torque", "P2", 71440),
        ("power-conserved", "T2", 515.5),
        ("torque-in-proportion-to-speed", "T_new", 400),
        ("torque-scaled-as-power", "T_new", 256),
    ],
)
def test_mistakes_with_a_coupling(mistake, name, value):
    assert mistaken("transmission.sizing", mistake, **RATED)[name] == approx(value, rel=1e-4)


def test_coupling_loses_its_slip():
    for m in machines("transmission/fluid-coupling"):
        assert m["eta"] == approx(m["N2"] / m["N1"])
        assert m["P_heat"] == approx(m["slip"] * 2 * pi * m["N1"] * m["T1"])


def test_sized_coupling_keeps_its_power_coefficient_at_both_speeds():
    for m in machines("transmission/coupling-size"):
        for power, speed in (("P1", "N1"), ("P_new", "N_new")):
            assert m[power] / (m["rho"] * (2 * pi * m[speed]) ** 3 * m["D"] ** 5) == approx(m["C"])


@pytest.mark.parametrize("problem", ["torque-converter", "converter-curve"])
def test_converter_multiplies_torque_but_not_power(problem):
    for m in machines(f"transmission/{problem}"):
        assert m["T_stator"] == approx((m["torque_ratio"] - 1) * m["T1"])
        assert m["eta"] == approx(m["torque_ratio"] * m["speed_ratio"])
        assert m["speed_ratio"] < m["eta"] < 0.9


@pytest.mark.parametrize(("N2", "T2", "eta"), [(0, 720, 0), (800, 510, 0.68), (1600, 300, 0.8), (1900, 300, 0.95)])
def test_converter_from_stall_to_beyond_the_coupling_point(N2, T2, eta):
    values = solved("transmission.characteristic", N1=2000, N2=N2, T1=300, stall_ratio=2.4, coupling_point=0.8)
    assert (values["T2"], values["eta"]) == approx((T2, eta))
