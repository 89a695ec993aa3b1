"""Believable Francis turbines."""

from dataclasses import dataclass
from math import atan2, pi, radians, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import G, log_uniform, pick, synchronous_speed
from .solver.runner import inlet, runner

if TYPE_CHECKING:
    from numpy.random import Generator


@dataclass(frozen=True)
class _Turbine:
    """A machine at its best point, where no whirl is left at the outlet."""

    H: float
    Q: float
    N: float
    eta_h: float
    r1: float
    r2: float
    b1: float
    b2: float
    u1: float
    Vm1: float


def _turbine(rng: "Generator", slowest: float = 0.0) -> _Turbine:
    """Runners grow wider and faster as the head falls: `pace` runs from 0 for the slowest to 1 for the fastest."""
    pace = rng.uniform(slowest, 1)
    H = 250 * 0.2**pace * rng.uniform(0.8, 1.25)
    spouting = sqrt(2 * G * H)
    u1 = (0.65 + 0.15 * pace + rng.uniform(-0.02, 0.02)) * spouting
    Vm1 = (0.16 + 0.1 * pace) * rng.uniform(0.93, 1.07) * spouting
    N = synchronous_speed(rng, u1 / (2 * pi * log_uniform(rng, 0.5, 1.4)))
    r1 = u1 / (2 * pi * N)
    r2 = r1 * (0.57 + 0.19 * pace + rng.uniform(-0.02, 0.02))
    b1 = 2 * r1 * (0.095 + 0.17 * pace) * rng.uniform(0.92, 1.08)
    b2 = b1 * r1 / r2 * rng.uniform(1.0, 1.2)
    return _Turbine(H, 2 * pi * r1 * b1 * Vm1, N, rng.uniform(0.91, 0.95), r1, r2, b1, b2, u1, Vm1)


def _geometry(turbine: _Turbine, swirl: float = 0.0) -> dict[str, float]:
    """With outlet blades that leave `swirl` times their own speed as whirl."""
    Vm2 = turbine.Q / (2 * pi * turbine.r2 * turbine.b2)
    beta2 = atan2(Vm2, (1 - swirl) * 2 * pi * turbine.N * turbine.r2)
    return {"r1": turbine.r1, "r2": turbine.r2, "b1": turbine.b1, "b2": turbine.b2, "beta2": beta2, "N": turbine.N}


@runner.generator
def draw_runner(rng: "Generator") -> dict[str, float]:
    turbine = _turbine(rng, slowest=0.25)
    # Enough whirl is left at the outlet for a student who drops it to be noticed.
    swirl = pick(rng, 1, 1, -1) * rng.uniform(0.105, 0.13)
    u2 = 2 * pi * turbine.N * turbine.r2
    Vt1 = (G * turbine.eta_h * turbine.H + swirl * u2**2) / turbine.u1
    return _geometry(turbine, swirl) | {"alpha1": atan2(turbine.Vm1, Vt1), "Q": turbine.Q}


@inlet.condition
def usual_proportions(r1: float, b1: float) -> bool:
    """The inlet's width is 8% to 35% of its diameter."""
    return 0.08 <= b1 / (2 * r1) <= 0.35


@runner.condition
def usual_angles(alpha1: float, beta2: float) -> bool:
    """The guide vanes and the outlet blades are set as in real machines."""
    return radians(12) <= alpha1 <= radians(35) and radians(12) <= beta2 <= radians(30)


@runner.condition
def near_best_point(Vt2: float, u2: float) -> bool:
    """Little whirl is left at the outlet."""
    return abs(Vt2) < 0.15 * u2
