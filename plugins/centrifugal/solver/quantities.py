"""The sorts of quantity that the centrifugal models use, each with its range and rounding."""

from math import radians

from grader import Quantity

FLOW_UNITS = ("L/s", "gpm")
FLOW = Quantity("Q", "Q", "flow", "flow", 0, 500, units=FLOW_UNITS)
VANES = Quantity("Z", "Z", "number of vanes", "count", 1, 200)


def size(name: str, symbol: str, meaning: str, step: tuple[float, float] | None = None) -> Quantity:
    return Quantity(name, symbol, meaning, "size", 1e-4, 20, step=step)


def area(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "area", 1e-8, 100, units=("cm^2", "in^2"))


def speed(name: str, symbol: str, meaning: str, low: float = 0) -> Quantity:
    return Quantity(name, symbol, meaning, "velocity", low, 1000)


def angle(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "angle", radians(0.5), radians(179.5), step=(1, 1))


def head(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "head", 0, 1e5)


def pressure(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "pressure difference", -1e9, 1e9)


def power(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "power", 0, 1e10)


def efficiency(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "fraction", 0, 1, step=(1, 1))


HEAD = head("H", "H", "head of the pump")
