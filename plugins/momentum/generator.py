"""Believable nozzles, bends and jets."""

from math import radians, sin, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import RHO, G, circle_area, log_uniform, pick
from .solver import bend, nozzle, plate, waterjet, wedge

if TYPE_CHECKING:
    from numpy.random import Generator


@nozzle.generator
def draw_nozzle(rng: "Generator") -> dict[str, float]:
    D1 = pick(rng, 0.04, 0.05, 0.065, 0.075, 0.09, 0.1)
    D2 = rng.uniform(0.46, 0.62) * D1
    return {"D1": D1, "D2": D2, "Q": rng.uniform(18, 30) * circle_area(D2), "K": rng.uniform(0.05, 0.12)}


@bend.generator
def draw_bend(rng: "Generator") -> dict[str, float]:
    """A low-pressure main, where the momentum flux is not lost beside the pressure force."""
    D1, D2 = pick(rng, (0.2, 0.15), (0.25, 0.15), (0.3, 0.2), (0.35, 0.25), (0.4, 0.25), (0.4, 0.3), (0.45, 0.3))
    Q, p1 = rng.uniform(2.6, 3.5) * circle_area(D1), rng.uniform(50e3, 130e3)
    theta = radians(pick(rng, 60, 75, 105, 120, 135))
    return {"D1": D1, "D2": D2, "Q": Q, "p1": p1, "K": rng.uniform(0.2, 0.45), "theta": theta}


@bend.condition
def outlet_under_pressure(p1: float, p2: float) -> bool:
    """The outlet keeps a good part of the inlet pressure."""
    return p2 >= 0.4 * p1


@wedge.generator
def draw_wedge(rng: "Generator") -> dict[str, float]:
    d, V, share = rng.uniform(0.025, 0.06), rng.uniform(10, 22), pick(rng, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7)
    theta = radians(pick(rng, 50, 55, 60, 65, 70))
    lift = share * RHO * circle_area(d) * V**2 * sin(theta)
    return {"d": d, "V": V, "share": share, "theta": theta, "W": rng.uniform(0.1, 0.3) * lift}


@wedge.condition
def small_wedge(W: float) -> bool:
    """The wedge is a piece of bench apparatus."""
    return 4 <= W <= 80


@plate.generator
def draw_plate(rng: "Generator") -> dict[str, float]:
    d, h, slowing = rng.uniform(0.02, 0.05), rng.uniform(1, 3.5), rng.uniform(0.45, 0.68)
    V = sqrt(2 * G * h / (1 - slowing**2))
    return {"d": d, "V": V, "W": RHO * circle_area(d) * slowing * V**2}


@waterjet.generator
def draw_waterjet(rng: "Generator") -> dict[str, float]:
    d, V = log_uniform(rng, 0.07, 0.22), rng.uniform(16, 28)
    return {"d": d, "F": RHO * circle_area(d) * V**2, "eta": rng.uniform(0.62, 0.8)}
