"""Believable Francis turbines."""

from dataclasses import dataclass
from math import atan2, pi, radians, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import RHO, G, circle_area, log_uniform, pick, synchronous_speed, velocity_head
from ..hydraulics.turbines import power_specific_speed
from ..hydraulics.water import FREEZING, vapour_pressure
from .solver.plant import critical_thoma_number, draft_tube, setting, station
from .solver.runner import design, inlet, part_load, runner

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
    b1 = 2 * r1 * (0.09 + 0.075 * pace) * rng.uniform(0.92, 1.08)
    b2 = b1 * r1 / r2 * rng.uniform(1.0, 1.2)
    return _Turbine(H, 2 * pi * r1 * b1 * Vm1, N, rng.uniform(0.91, 0.95), r1, r2, b1, b2, u1, Vm1)


def _geometry(turbine: _Turbine, whirl_share: float = 0.0) -> dict[str, float]:
    """With outlet blades that leave `whirl_share` times their own speed as whirl."""
    Vm2 = turbine.Q / (2 * pi * turbine.r2 * turbine.b2)
    beta2 = atan2(Vm2, (1 - whirl_share) * 2 * pi * turbine.N * turbine.r2)
    return {"r1": turbine.r1, "r2": turbine.r2, "b1": turbine.b1, "b2": turbine.b2, "beta2": beta2, "N": turbine.N}


@runner.generator
def draw_runner(rng: "Generator") -> dict[str, float]:
    turbine = _turbine(rng, slowest=0.4)
    # Enough whirl is left at the outlet for a student who drops it to be noticed.
    whirl_share = pick(rng, 1, 1, -1) * rng.uniform(0.12, 0.138)
    u2 = 2 * pi * turbine.N * turbine.r2
    Vt1 = (G * turbine.eta_h * turbine.H + whirl_share * u2**2) / turbine.u1
    return _geometry(turbine, whirl_share) | {"alpha1": atan2(turbine.Vm1, Vt1), "Q": turbine.Q}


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


@part_load.generator
def draw_part_load(rng: "Generator") -> dict[str, float]:
    turbine = _turbine(rng)
    h_other = rng.uniform(0.05, 0.08) * turbine.H
    return _geometry(turbine) | {"H": turbine.H, "Q": rng.uniform(0.45, 0.68) * turbine.Q, "h_other": h_other}


@part_load.condition
def gates_not_shut(alpha1: float) -> bool:
    """The guide vanes are well open."""
    return alpha1 >= radians(7)


@design.generator
def draw_design(rng: "Generator") -> dict[str, float]:
    turbine = _turbine(rng)
    spouting = sqrt(2 * G * turbine.H)
    choices = {"ku": turbine.u1 / spouting, "km": turbine.Vm1 / spouting, "ratio": turbine.r2 / turbine.r1}
    return choices | {"H": turbine.H, "Q": turbine.Q, "N": turbine.N, "eta_h": turbine.eta_h}


@draft_tube.generator
def draw_draft_tube(rng: "Generator") -> dict[str, float]:
    D_in = rng.uniform(0.6, 1.5)
    return {
        "Q": rng.uniform(5.5, 8.5) * circle_area(D_in),
        "D_in": D_in,
        "D_out": D_in * rng.uniform(1.45, 1.8),
        "z": rng.uniform(1.5, 4),
        "eta_d": rng.uniform(0.75, 0.9),
    }


@draft_tube.condition
def well_above_boiling(p_in: float) -> bool:
    """The pressure under the runner stays far above the vapour pressure."""
    return p_in > -65e3


@setting.generator
def draw_setting(rng: "Generator") -> dict[str, float]:
    H, Omega_P = log_uniform(rng, 35, 130), rng.uniform(0.45, 1.3)
    P = log_uniform(rng, 2e6, 40e6)
    N = synchronous_speed(rng, Omega_P / power_specific_speed(2 * pi, P, RHO, G, H))
    p_atm, p_vapour = rng.uniform(82e3, 101e3), vapour_pressure(FREEZING + rng.uniform(18, 30))
    sigma_c = critical_thoma_number(power_specific_speed(2 * pi * N, P, RHO, G, H))
    z = (p_atm - p_vapour) / (RHO * G) - sigma_c * H + pick(rng, -1, 1) * rng.uniform(0.7, 1.5)
    return {"H": H, "P": P, "N": N, "p_atm": p_atm, "p_vapour": p_vapour, "z": z}


@setting.condition
def usual_setting(z: float, z_max: float, N: float) -> bool:
    """The runner stands a few metres above the tailwater, clear of the limit, and turns at 1000 rpm or less."""
    return 0.5 <= z < 6 and 1 <= z_max <= 5.2 and abs(z - z_max) > 0.5 and N <= 1000 / 60


@station.generator
def draw_station(rng: "Generator") -> dict[str, float]:
    H_gross, D_pipe, f = log_uniform(rng, 60, 250), rng.uniform(1.0, 2.6), rng.uniform(0.011, 0.016)
    V = rng.uniform(2.6, 3.6)
    Q = V * circle_area(D_pipe)
    return {
        "H_gross": H_gross,
        "L": rng.uniform(0.035, 0.055) * H_gross * D_pipe / (f * velocity_head(V, G)),
        "D_pipe": D_pipe,
        "f": f,
        "Q": Q,
        "Q_best": Q / rng.uniform(0.58, 0.78),
        "eta_best": rng.uniform(0.9, 0.94),
    }


@station.condition
def penstock_suits_best_flow(h_loss: float, H_gross: float, Q: float, Q_best: float, L: float) -> bool:
    """The penstock is under 3 km long, and loses under an eighth of the head at the turbine's best flow."""
    return L < 3000 and h_loss * (Q_best / Q) ** 2 < H_gross / 8
