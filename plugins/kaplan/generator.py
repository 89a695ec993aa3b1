"""Believable Kaplan turbines."""

from dataclasses import dataclass
from math import atan2, pi, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import RHO, G, circle_area, log_uniform, pick, synchronous_speed
from .solver import design, part_load, runner

if TYPE_CHECKING:
    from numpy.random import Generator


@dataclass(frozen=True)
class _Turbine:
    H: float
    N: float
    D_tip: float
    hub_ratio: float
    ku: float
    km: float

    @property
    def Va(self) -> float:
        return self.km * sqrt(2 * G * self.H)

    @property
    def Q(self) -> float:
        return self.Va * circle_area(self.D_tip) * (1 - self.hub_ratio**2)

    @property
    def size_and_speed(self) -> dict[str, float]:
        return {"D_tip": self.D_tip, "D_hub": self.hub_ratio * self.D_tip, "N": self.N}


def _turbine(rng: "Generator", largest: float = 6) -> _Turbine:
    """Runners grow faster and their hubs slimmer as the head falls: `pace` runs from 0 to 1 for the fastest."""
    pace = rng.random()
    H = 36 * 0.25**pace * rng.uniform(0.88, 1.12)
    ku, km = 1.42 + 0.5 * pace + rng.uniform(-0.05, 0.05), 0.42 + 0.16 * pace + rng.uniform(-0.03, 0.03)
    u_tip = ku * sqrt(2 * G * H)
    N = synchronous_speed(rng, u_tip / (pi * log_uniform(rng, 1.7, largest)))
    return _Turbine(H, N, u_tip / (pi * N), 0.52 - 0.12 * pace + rng.uniform(-0.02, 0.02), ku, km)


@runner.generator
def draw_runner(rng: "Generator") -> dict[str, float]:
    turbine = _turbine(rng)
    return turbine.size_and_speed | {"H": turbine.H, "Q": turbine.Q, "eta_h": rng.uniform(0.89, 0.935)}


@runner.condition
def blades_outrun_whirl(u_hub: float, Vt_hub: float, u_tip: float) -> bool:
    """The blade roots move faster than the whirl, and the tips at under 45 m/s."""
    return Vt_hub < u_hub and u_tip < 45


@part_load.generator
def draw_part_load(rng: "Generator") -> dict[str, float]:
    turbine = _turbine(rng)
    u = pi * turbine.N * turbine.D_tip * (1 + turbine.hub_ratio) / 2
    return turbine.size_and_speed | {"beta2": atan2(turbine.Va, u), "Q": rng.uniform(0.33, 0.46) * turbine.Q}


@design.generator
def draw_design(rng: "Generator") -> dict[str, float]:
    turbine, eta = _turbine(rng, largest=3.5), rng.uniform(0.88, 0.93)
    choices = {"ku": turbine.ku, "km": turbine.km, "hub_ratio": turbine.hub_ratio, "frequency": pick(rng, 50, 60)}
    # The flow is moved off the drawn machine's, whose speed is synchronous already.
    return choices | {"H": turbine.H, "eta": eta, "P": eta * RHO * G * turbine.H * turbine.Q * rng.uniform(0.85, 1.15)}


@design.condition
def pole_count_is_clear(frequency: float, N_ideal: float) -> bool:
    """The ideal speed is far from any synchronous one, so that rounding cannot change the choice."""
    return 0.3 < frequency / N_ideal % 1 < 0.7
