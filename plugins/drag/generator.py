"""Believable drag machines."""

from typing import TYPE_CHECKING

from ..hydraulics.basics import log_uniform
from .solver import belt

if TYPE_CHECKING:
    from numpy.random import Generator


def _gap(rng: "Generator") -> dict[str, float]:
    return {
        "mu": log_uniform(rng, 0.2, 3),
        "rho": rng.uniform(860, 930),
        "L": rng.uniform(0.3, 0.9),
        "b": rng.uniform(0.08, 0.3),
        "h": rng.uniform(0.0012, 0.004),
        "U": rng.uniform(0.5, 2.5),
    }


def _swept(gap: dict[str, float]) -> float:
    return gap["b"] * gap["h"] * gap["U"]


@belt.gap.condition
def thin_laminar_gap(Re: float, b: float, L: float, h: float) -> bool:
    """The flow is laminar, in a gap so thin that its sides and ends do not matter."""
    return Re < 500 and b >= 10 * h and L >= 50 * h


@belt.passage.condition
def moderate_pressure(dp: float) -> bool:
    """The seals can hold the pressure, and it is worth having."""
    return 2e4 < dp < 3e6


@belt.pump.generator
def draw_pump(rng: "Generator") -> dict[str, float]:
    gap = _gap(rng)
    return {**gap, "Q": rng.uniform(0.1, 0.34) * _swept(gap)}
