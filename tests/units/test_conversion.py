from math import pi

import pint
import pytest

from grader.errors import InputError
from grader.units.conversion import fits, from_base, scale, to_base
from grader.units.kinds import KINDS
from grader.units.table import UNITS

PINT_NAMES = {
    "rev": "count",
    "rpm": "1/min",
    "krpm": "1000/min",
    "rps": "1/s",
    "impgal": "imperial_gallon",
    "bbl": "oil_barrel",
    "gon": "grade",
    "gpm": "gallon/min",
    "cfs": "ft^3/s",
    "cfm": "ft^3/min",
    "mgd": "1e6*gallon/day",
    "lbm": "lb",
    "PS": "metric_horsepower",
    "psf": "lbf/ft^2",
    "degC": "delta_degC",
    "degF": "delta_degF",
    "dimensionless": "count",
    "%": "percent",
    **{f"{height}H2O": f"{height}*meter_H2O/m" for height in ("mm", "cm", "m", "in", "ft")},
    **{f"{height}Hg": f"{height}*mmHg/mm" for height in ("mm", "cm", "m", "in", "ft")},
}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def test_the_table_agrees_with_pint(registry):
    for name, (size, exponents) in UNITS.items():
        theirs = registry.Quantity(PINT_NAMES.get(name, name)).to_base_units()
        powers = dict(theirs.unit_items())
        assert size == pytest.approx(theirs.magnitude, rel=1e-12, abs=0), name
        assert exponents == tuple(powers.get(base, 0) for base in ("meter", "kilogram", "second", "kelvin", "radian"))


@pytest.mark.parametrize("unit", ["degC", "degF", "degR", "ft*lbf/(slug*degR)", "1/kWh", "s^2/ft^5", "Btu/slug"])
def test_conversions_agree_with_pint(registry, unit):
    expected = registry.Quantity(37.0, unit).to_base_units().magnitude
    assert to_base(37, unit) == pytest.approx(expected)
    assert from_base(expected, unit) == pytest.approx(37)


def test_shaft_speed_is_in_revolutions_and_angles_in_radians():
    assert (to_base(60, "rpm"), to_base(180, "deg"), scale("degF")) == pytest.approx((1, pi, 5 / 9))


def test_every_kind_fits_its_own_units():
    for kind in KINDS.values():
        assert all(fits(unit, kind) for unit in (kind.base, kind.us_base, kind.si, kind.us)), kind.name


@pytest.mark.parametrize(
    ("unit", "kind", "expected"),
    [
        ("1/min", "shaft speed", True),
        ("furlong", "length", True),
        ("delta_degC", "temperature difference", True),
        ("degC", "temperature difference", False),
        ("rad/s", "shaft speed", False),
        ("rpm", "angular speed", False),
        ("deg", "ratio", False),
        ("Nm", "torque", False),
        ("decibel", "ratio", False),
        ("m//s", "velocity", False),
        ("", "length", False),
    ],
)
def test_fits(unit, kind, expected):
    assert fits(unit, KINDS[kind]) is expected


def test_an_unknown_unit_is_refused():
    with pytest.raises(InputError, match="bananas"):
        scale("bananas")
