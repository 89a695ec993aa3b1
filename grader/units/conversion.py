"""Conversion between a canonical unit, such as "m^3/s" or "J/(kg*K)", and the base unit of its kind."""

import re
from functools import cache, lru_cache
from typing import Any

from grader.errors import InputError
from grader.units.kinds import Kind
from grader.units.table import UNITS, UNITY, ZEROS, Measure

_FACTOR = r"(?:[A-Za-z%][A-Za-z0-9_]*(?:\^-?[1-9])?|1)"
_PRODUCT = rf"{_FACTOR}(?:\*{_FACTOR}){{0,5}}"
_UNIT = rf"{_PRODUCT}(?:/(?:{_FACTOR}|\({_PRODUCT}\))){{0,3}}"
_ROOTS = {"meter": "m", "gram": "g", "second": "s", "kelvin": "K"}


def to_base(value: float, unit: str) -> float:
    """Base is coherent SI, with angles in rad and shaft speed in rev/s. "degC" and "degF" alone are temperatures."""
    return (value + ZEROS[unit] if unit in ZEROS else value) * scale(unit)


def from_base(value: float, unit: str) -> float:
    return value / scale(unit) - ZEROS[unit] if unit in ZEROS else value / scale(unit)


@lru_cache(maxsize=1024)
def scale(unit: str) -> float:
    """The size of one `unit` in base units, with no offset."""
    found = measure(unit)
    if found is None:
        raise InputError(f'"{unit}" is not a known unit. Write it like "m^3/s", "kPa" or "J/(kg*K)".')
    return found.scale


def fits(unit: str, kind: Kind) -> bool:
    """Whether `to_base` gives a value in the kind's base. A rise in Celsius degrees is "delta_degC"."""
    if not kind.base or not unit:
        return unit == kind.base
    if unit in ZEROS:
        return kind.name == "temperature"
    if unit.startswith("delta_") and kind.name == "temperature":
        return False
    found, base = measure(unit), measure(kind.base)
    return found is not None and base is not None and found.dimension == base.dimension


@lru_cache(maxsize=1024)
def measure(unit: str) -> Measure | None:
    """The size and dimension of a canonical unit; None if it is unknown or ill-formed."""
    if not unit:
        return UNITY
    if not re.fullmatch(_UNIT, unit):
        return None
    total = UNITY
    for position, product in enumerate(unit.split("/")):
        for factor in product.strip("()").split("*"):
            name, _, power = factor.partition("^")
            found = UNITY if name == "1" else UNITS.get(name) or rare_unit(name)
            if found is None:
                return None
            try:
                total = total.times(found, int(power or 1) * (-1 if position else 1))
            except ArithmeticError:
                return None
    return total


@lru_cache(maxsize=1024)
def rare_unit(name: str) -> Measure | None:
    """A unit that the table lacks, from Pint, by its full name only: Pint takes the symbol Nm for a yarn count."""
    if not re.fullmatch("[a-z_]{4,30}", name):
        return None
    registry = _registry()
    if not any(prefix + unit in (name, name.removesuffix("s")) for prefix, unit, _ in registry.parse_unit_name(name)):
        return None
    try:
        one, zero = (registry.Quantity(amount, name).to_root_units() for amount in (1.0, 0.0))
    except (TypeError, AttributeError, ValueError):  # Pint's errors for names such as "millidecibel"
        return None
    roots = dict(one.unit_items())
    if zero.magnitude or not roots or any(root not in _ROOTS or power % 1 for root, power in roots.items()):
        return None
    total = Measure(float(one.magnitude), UNITY.dimension)
    for root, power in roots.items():
        total = total.times(UNITS[_ROOTS[root]], int(power))
    return total


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
