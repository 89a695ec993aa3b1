"""Believable centrifugal pumps. Each is built round an impeller drawn from its usual proportions."""

from math import pi, radians, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import log_uniform, motor_speed, pick
from .solver.impeller import eye, impeller, outlet, stodola

if TYPE_CHECKING:
    from numpy.random import Generator


@impeller.generator
def draw_impeller(rng: "Generator") -> dict[str, float]:
    N = motor_speed(rng, 900, 3600)
    u2 = rng.uniform(max(16, 0.15 * pi * N), min(42, 0.6 * pi * N))
    D2, width = u2 / (pi * N), log_uniform(rng, 0.04, 0.1)
    Vm2 = rng.uniform(0.09, 0.15) * u2
    Q = Vm2 * pi * D2**2 * width
    # The eye is sized so that the liquid keeps about the same speed as it turns into the vanes.
    D1 = D2 * sqrt(width / rng.uniform(0.27, 0.36))
    b1 = Q / (pi * D1 * Vm2 * rng.uniform(1.05, 1.25))
    beta2, Z = radians(rng.uniform(20, 35)), pick(rng, 6, 7, 8, 9)
    return {"N": N, "D2": D2, "b2": width * D2, "beta2": beta2, "Q": Q, "D1": D1, "b1": b1, "Z": Z}


@outlet.condition
def usual_outlet(u2: float, Vm2: float, beta2: float) -> bool:
    """The vanes lean back at 15° to 38°, and the radial velocity is 6% to 22% of the tip speed."""
    return radians(15) <= beta2 <= radians(38) and 0.06 <= Vm2 / u2 <= 0.22


@eye.condition
def usual_inlet(Vm1: float) -> bool:
    """The liquid enters the vanes at 1.5 to 8 m/s."""
    return 1.5 <= Vm1 <= 8


@stodola.condition
def usual_loading(sigma_stodola: float, Vt2_stodola: float, u2: float) -> bool:
    """The slip factor is 0.7 to 0.9, and the whirl 42% to 68% of the tip speed."""
    return 0.7 <= sigma_stodola <= 0.9 and 0.42 <= Vt2_stodola / u2 <= 0.68
