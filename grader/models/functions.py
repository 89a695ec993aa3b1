"""The functions that a formula may call: those of `math`, and four of our own."""

import math
from collections.abc import Callable
from typing import Any

from grader.units.conversion import from_base, to_base


def cot(angle: float) -> float:
    """The cotangent."""
    return math.cos(angle) / math.sin(angle)


def acot(ratio: float) -> float:
    """The angle between 0 and 180° that has this cotangent, as a blade angle needs."""
    return math.atan2(1, ratio)


def in_unit(value: float, unit: str) -> float:
    """The bare number of `unit`s in a value, for an empirical formula that is tied to its units."""
    return from_base(value, unit)


def with_unit(number: float, unit: str) -> float:
    """The value of a bare number of `unit`s."""
    return to_base(number, unit)


_FROM_MATH = "sqrt exp log log10 sin cos tan asin acos atan atan2 radians ceil floor"

FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(math, name) for name in _FROM_MATH.split()},
    **{function.__name__: function for function in (abs, min, max, round, cot, acot, in_unit, with_unit)},
}
