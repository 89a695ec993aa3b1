"""Believable Pelton wheels."""

from math import pi, radians, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import G, log_uniform, synchronous_speed
from .solver import wheel

if TYPE_CHECKING:
    from numpy.random import Generator


@wheel.generator
def draw_wheel(rng: "Generator") -> dict[str, float]:
    H, Cv = log_uniform(rng, 120, 1200), rng.uniform(0.97, 0.985)
    d_jet = log_uniform(rng, 0.05, 0.22)
    u = rng.uniform(0.425, 0.47) * Cv * sqrt(2 * G * H)
    N = synchronous_speed(rng, u / (pi * d_jet * rng.uniform(10, 20)))
    k, theta = rng.uniform(0.85, 0.92), radians(rng.uniform(160, 170))
    return {"H": H, "Cv": Cv, "d_jet": d_jet, "D": u / (pi * N), "N": N, "k": k, "theta": theta}


@wheel.condition
def near_best_speed(u: float, V1: float) -> bool:
    """The buckets move at a little under half the jet speed."""
    return 0.42 <= u / V1 <= 0.48


@wheel.condition
def wheel_suits_jet(D: float, d_jet: float, N: float) -> bool:
    """The wheel is 9 to 25 jet diameters across, and turns at 1500 rpm or less."""
    return 9 <= D / d_jet <= 25 and N <= 25


@wheel.condition
def usual_efficiency(eta: float) -> bool:
    """The efficiency is that of a real wheel."""
    return 0.82 <= eta <= 0.95
