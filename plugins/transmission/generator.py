"""Believable couplings and converters."""

from math import pi
from typing import TYPE_CHECKING

from ..hydraulics.basics import log_uniform, motor_speed, pick, rpm
from .solver import characteristic, converter, coupling, sizing, torque_curve

if TYPE_CHECKING:
    from numpy.random import Generator


@coupling.generator
def draw_part_filled(rng: "Generator") -> dict[str, float]:
    """A coupling that is partly emptied to control speed, and so slips far more than at its rating."""
    N1 = motor_speed(rng, 960, 1780)
    return {"N1": N1, "N2": rng.uniform(0.55, 0.72) * N1, "T1": log_uniform(rng, 400, 4000)}


@sizing.generator
def draw_rated(rng: "Generator") -> dict[str, float]:
    N1, N_new = pick(rng, (1450, 960), (1480, 980), (1750, 1160), (1780, 1180), (1750, 1450), (1180, 880), (980, 730))
    C, rho, D = rng.uniform(0.0012, 0.0035), rng.uniform(830, 890), rng.uniform(0.3, 0.65)
    P1 = C * rho * (2 * pi * rpm(N1)) ** 3 * D**5
    return {"N1": rpm(N1), "N_new": rpm(N_new), "C": C, "rho": rho, "P1": P1, "slip": rng.uniform(0.02, 0.05)}


@sizing.condition
def industrial_motor(P1: float) -> bool:
    """The motor is of a size that drives conveyors."""
    return 15e3 <= P1 <= 800e3


def _converter(rng: "Generator") -> tuple[dict[str, float], dict[str, float]]:
    """A running point and the curve on which it lies."""
    N1, speed_ratio = rpm(50 * round(rng.uniform(32, 48))), rng.uniform(0.2, 0.48)
    point = {"N1": N1, "N2": speed_ratio * N1, "T1": log_uniform(rng, 250, 1200)}
    return point, {"stall_ratio": rng.uniform(2, 2.6), "coupling_point": rng.uniform(0.8, 0.88)}


@converter.generator
def draw_converter(rng: "Generator") -> dict[str, float]:
    point, curve = _converter(rng)
    return point | {"torque_ratio": torque_curve(speed_ratio=point["N2"] / point["N1"], **curve)}


@characteristic.generator
def draw_characteristic(rng: "Generator") -> dict[str, float]:
    point, curve = _converter(rng)
    return point | curve


@characteristic.condition
def usual_peak_efficiency(stall_ratio: float, coupling_point: float) -> bool:
    """The best efficiency before the coupling point is that of a real converter."""
    return 0.8 <= stall_ratio**2 * coupling_point / (4 * (stall_ratio - 1)) <= 0.9
