"""Believable positive-displacement machines."""

from math import radians
from typing import TYPE_CHECKING

from ..hydraulics.basics import pick, rpm
from .solver import gear_displacement, gear_pump, piston_motor, piston_pump

if TYPE_CHECKING:
    from numpy.random import Generator


@piston_pump.generator
def draw_piston_pump(rng: "Generator") -> dict[str, float]:
    d = rng.uniform(0.05, 0.11)
    return {
        "z": pick(rng, 3, 3, 5),
        "d": d,
        "s": d * rng.uniform(1.25, 1.9),
        "N": rpm(10 * round(rng.uniform(12, 32))),
        "dp": rng.uniform(3e6, 12e6),
        "eta_v": rng.uniform(0.9, 0.955),
        "eta_m": rng.uniform(0.84, 0.92),
    }


@piston_pump.condition
def cylinders_fill(s: float, N: float) -> bool:
    """The mean piston speed is low enough for the suction valves to keep up."""
    return 2 * s * N <= 1.5


@piston_pump.condition
def sound_valves(eta_v: float) -> bool:
    """The pump leaks as much as one in good order does."""
    return 0.88 <= eta_v <= 0.96


@gear_pump.generator
def draw_gear_pump(rng: "Generator") -> dict[str, float]:
    module, teeth = rng.uniform(0.0035, 0.006), pick(rng, 10, 11, 12, 13)
    D_tip, D_mesh, b = module * (teeth + 2), module * (teeth - 2), module * rng.uniform(5, 8)
    N, dp = rpm(50 * round(rng.uniform(28, 48))), rng.uniform(10e6, 20e6)
    eta_m = rng.uniform(0.84, 0.91)
    P = dp * gear_displacement(D_tip, D_mesh, b) * N / eta_m
    return {
        "D_tip": D_tip,
        "D_mesh": D_mesh,
        "b": b,
        "N": N,
        "dp": dp,
        "eta_v": rng.uniform(0.87, 0.94),
        "eta_m": eta_m,
        "P_drive": P * pick(rng, rng.uniform(0.8, 0.92), rng.uniform(1.1, 1.3)),
    }


@gear_pump.condition
def clear_verdict(P: float, P_drive: float) -> bool:
    """The power needed is well to one side of what the drive can spare."""
    return abs(P_drive / P - 1) > 0.06


@piston_motor.generator
def draw_piston_motor(rng: "Generator") -> dict[str, float]:
    z, d = pick(rng, 7, 9), rng.uniform(0.015, 0.03)
    return {
        "z": z,
        "d": d,
        "D_pitch": z * d * rng.uniform(0.41, 0.46),
        "gamma": radians(rng.uniform(15, 20)),
        "N": rpm(50 * round(rng.uniform(16, 44))),
        "dp": rng.uniform(16e6, 32e6),
        "eta_v": rng.uniform(0.91, 0.96),
        "eta_m": rng.uniform(0.87, 0.94),
    }


@piston_motor.condition
def bores_fit(z: float, d: float, D_pitch: float) -> bool:
    """The cylinders leave walls between them in the barrel."""
    return z * d < 2.6 * D_pitch
