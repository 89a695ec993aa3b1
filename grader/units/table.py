"""The units of this trade, by canonical symbol. Pint takes most of a second to load; a test holds this table to it.

A revolution counts as one and an angle has a dimension of its own, so rev/s and rad/s cannot pass for each other.
"""

from math import pi
from typing import NamedTuple

Dimension = tuple[int, ...]
"""Exponents of length, mass, time, temperature and angle."""


class Measure(NamedTuple):
    scale: float
    dimension: Dimension

    def times(self, other: "Measure", power: int = 1) -> "Measure":
        exponents = tuple(a + b * power for a, b in zip(self.dimension, other.dimension, strict=True))
        return Measure(self.scale * other.scale**power if power > 0 else self.scale / other.scale**-power, exponents)


def _dimension(length: int = 0, mass: int = 0, time: int = 0, temperature: int = 0, angle: int = 0) -> Dimension:
    return (length, mass, time, temperature, angle)


NUMBER = _dimension()
LENGTH = _dimension(1)
PRESSURE = _dimension(-1, 1, -2)
UNITY = Measure(1.0, NUMBER)

GRAVITY = 9.80665
ATMOSPHERE = 101_325.0
WATER_WEIGHT = 1000 * GRAVITY
_MERCURY_WEIGHT = 13_595.1 * GRAVITY
_INCH, _FOOT, _MILE = 0.0254, 0.3048, 1609.344
_POUND = 0.45359237
_POUND_FORCE = _POUND * GRAVITY
_PSI = _POUND_FORCE / _INCH**2
_GALLON = 231 * _INCH**3
_HORSEPOWER = 550 * _FOOT * _POUND_FORCE
_COLUMNS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": _INCH, "ft": _FOOT}

_SCALES: dict[Dimension, dict[str, float]] = {
    NUMBER: {"dimensionless": 1, "%": 0.01, "permille": 1e-3, "ppm": 1e-6, "rev": 1},
    _dimension(angle=1): {"rad": 1, "deg": pi / 180, "arcmin": pi / 10_800, "arcsec": pi / 648_000, "gon": pi / 200},
    LENGTH: {"m": 1, "in": _INCH, "ft": _FOOT, "yd": 3 * _FOOT, "mi": _MILE, "thou": _INCH / 1000},
    _dimension(2): {"ha": 1e4},
    _dimension(3): {"L": 1e-3, "cc": 1e-6, "gal": _GALLON, "impgal": 4.54609e-3, "bbl": 42 * _GALLON},
    _dimension(time=1): {"s": 1, "min": 60, "h": 3600, "day": 86_400, "week": 604_800, "year": 365.25 * 86_400},
    _dimension(time=-1): {"Hz": 1, "rpm": 1 / 60, "rps": 1},
    _dimension(1, 0, -1): {"mph": _MILE / 3600, "knot": 1852 / 3600},
    _dimension(3, 0, -1): {"gpm": _GALLON / 60, "cfs": _FOOT**3, "cfm": _FOOT**3 / 60, "mgd": 1e6 * _GALLON / 86_400},
    _dimension(mass=1): {"g": 1e-3, "t": 1000, "lbm": _POUND, "slug": _POUND_FORCE / _FOOT, "oz": _POUND / 16},
    _dimension(1, 1, -2): {
        "N": 1,
        "lbf": _POUND_FORCE,
        "ozf": _POUND_FORCE / 16,
        "kip": 1000 * _POUND_FORCE,
        "kgf": GRAVITY,
        "tf": 1000 * GRAVITY,
        "dyn": 1e-5,
    },
    _dimension(2, 1, -2): {"J": 1, "Wh": 3600, "Btu": 1055.056, "cal": 4.184},
    _dimension(2, 1, -3): {"W": 1, "hp": _HORSEPOWER, "PS": 75 * GRAVITY},
    PRESSURE: {
        "Pa": 1,
        "bar": 1e5,
        "atm": ATMOSPHERE,
        "at": 1e4 * GRAVITY,
        "torr": ATMOSPHERE / 760,
        "psi": _PSI,
        "ksi": 1000 * _PSI,
        "psf": _POUND_FORCE / _FOOT**2,
        **{f"{name}H2O": height * WATER_WEIGHT for name, height in _COLUMNS.items()},
        **{f"{name}Hg": height * _MERCURY_WEIGHT for name, height in _COLUMNS.items()},
    },
    _dimension(-1, 1, -1): {"P": 0.1, "reyn": _PSI},
    _dimension(2, 0, -1): {"St": 1e-4},
    _dimension(temperature=1): {
        "K": 1,
        "degC": 1,
        "delta_degC": 1,
        "degR": 5 / 9,
        "degF": 5 / 9,
        "delta_degF": 5 / 9,
    },
}

PREFIXES = {
    "n": 1e-9,
    "u": 1e-6,
    "m": 1e-3,
    "c": 1e-2,
    "d": 0.1,
    "da": 10,
    "h": 100,
    "k": 1e3,
    "M": 1e6,
    "G": 1e9,
    "T": 1e12,
}

# Only the multiples in use, so that a wrong case (MM, mpa) has as few readings as possible.
MULTIPLES = {
    "m": "n u m c d k M G T",
    "L": "u m c d h k M",
    "s": "u m",
    "g": "m k M",
    "rad": "m",
    "Hz": "k M",
    "rpm": "k",
    "N": "u m c da k M G",
    "J": "m k M G T",
    "Wh": "k M G T",
    "cal": "k",
    "W": "u m k M G T",
    "Pa": "u m h k M G",
    "bar": "m k",
    "P": "c",
    "St": "c",
}

UNITS = {name: Measure(float(size), dimension) for dimension, sizes in _SCALES.items() for name, size in sizes.items()}
UNITS |= {
    prefix + name: Measure(PREFIXES[prefix] * UNITS[name].scale, UNITS[name].dimension)
    for name, prefixes in MULTIPLES.items()
    for prefix in prefixes.split()
}

ZEROS = {"degC": 273.15, "degF": 459.67}
"""How many of its own degrees a scale's zero lies above absolute zero."""
