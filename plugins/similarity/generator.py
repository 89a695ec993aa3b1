"""Believable pairs of similar machines, and duties that suit each type of machine."""

from math import pi, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import RHO, G, log_uniform, motor_speed, pick, synchronous_speed
from .solver.pumps import family, speed, trim
from .solver.selection import greatest_stage_head, multistage, pump_type, turbine_type
from .solver.turbines import impulse_model, reaction_model, scaled

if TYPE_CHECKING:
    from numpy.random import Generator

Draw = dict[str, float]


def _flow(Omega: float, H: float, N: float) -> float:
    """The flow that gives this specific speed."""
    return float((Omega * (G * H) ** 0.75 / (2 * pi * N)) ** 2)


def _radial_pump(rng: "Generator") -> tuple[float, float, Draw]:
    """A speed, a diameter, and the best-efficiency point that they give."""
    N = motor_speed(rng, 1100, 3000)
    D = rng.uniform(max(19, 0.17 * pi * N), min(36, 0.5 * pi * N)) / (pi * N)
    H = rng.uniform(0.43, 0.52) * (pi * N * D) ** 2 / G
    Q = _flow(rng.uniform(0.4, 0.9), H, N)
    return N, D, {"Q1": Q, "H1": H, "P1": RHO * G * Q * H / rng.uniform(0.72, 0.85)}


@speed.generator
def draw_speed_change(rng: "Generator") -> Draw:
    N1, _, point = _radial_pump(rng)
    s = pick(rng, rng.uniform(0.68, 0.9), rng.uniform(1.1, 1.22))
    margin = pick(rng, rng.uniform(0.82, 0.92), rng.uniform(1.08, 1.25))
    return point | {"N1": N1, "N2": s * N1, "P_limit": point["P1"] * max(1.1, margin * s**3)}


@speed.condition
def clear_of_the_limit(P2: float, P_limit: float) -> bool:
    """The power is at least 5% above or below the drive's limit."""
    return abs(P2 / P_limit - 1) >= 0.05


@trim.generator
def draw_trim(rng: "Generator") -> Draw:
    _, D1, point = _radial_pump(rng)
    H0 = rng.uniform(1.18, 1.35) * point["H1"]
    return point | {"D1": D1, "D2": rng.uniform(0.8, 0.9) * D1, "H0": H0, "a": (H0 - point["H1"]) / point["Q1"] ** 2}


@trim.condition
def modest_trim(s: float) -> bool:
    """The trim takes 8% to 20% from the diameter."""
    return 0.8 <= s <= 0.92


@family.generator
def draw_family(rng: "Generator") -> Draw:
    N1, D1, point = _radial_pump(rng)
    N2 = motor_speed(rng, 0.45 * 60 * N1, 0.85 * 60 * N1)
    second = {"N2": N2, "size": N1 / N2 * rng.uniform(1.05, 1.3), "SG": rng.uniform(1.1, 1.25)}
    return point | second | {"N1": N1, "D1": D1}


@family.condition
def modest_scale(size: float, P2: float) -> bool:
    """The second pump is at most two and a half times the size of the first, and takes at most 800 kW."""
    return size <= 2.5 and P2 <= 800e3


@pump_type.generator
def draw_pump_duty(rng: "Generator") -> Draw:
    Omegas, heads, speeds = pick(
        rng,
        ((0.4, 1.2), (22, 80), (1450, 3000)),
        ((1.8, 2.8), (9, 20), (730, 1480)),
        ((3.9, 5.4), (3, 7), (490, 980)),
    )
    H, N = rng.uniform(*heads), motor_speed(rng, *speeds)
    return {"H": H, "N": N, "Q": _flow(rng.uniform(*Omegas), H, N), "eta": rng.uniform(0.78, 0.87)}


@multistage.generator
def draw_high_head(rng: "Generator") -> Draw:
    N, Q, Omega_min = motor_speed(rng, 2900, 3600), log_uniform(rng, 0.012, 0.06), pick(rng, 0.4, 0.45, 0.5, 0.55)
    stages = pick(rng, 3, 4, 5, 6, 7, 8) - rng.uniform(0.5, 0.8)
    return {"N": N, "Q": Q, "Omega_min": Omega_min, "H": stages * greatest_stage_head(2 * pi * N, Q, Omega_min, G)}


@turbine_type.generator
def draw_site(rng: "Generator") -> Draw:
    Omegas, heads, powers = pick(
        rng,
        ((0.07, 0.17), (350, 1000), (5e6, 40e6)),
        ((0.6, 1.5), (60, 160), (5e6, 60e6)),
        ((2.8, 4.2), (10, 26), (4e6, 35e6)),
    )
    H, P, eta = rng.uniform(*heads), log_uniform(rng, *powers), rng.uniform(0.88, 0.93)
    N = synchronous_speed(rng, rng.uniform(*Omegas) * (G * H) ** 1.25 / sqrt(P / RHO) / (2 * pi))
    return {"H": H, "Q": P / (eta * RHO * G * H), "eta": eta, "N": N}


@turbine_type.condition
def clearly_one_type(Omega_P: float, N: float) -> bool:
    """The specific speed is well inside the range of one type, and the generator turns at 1200 rpm or less."""
    return (Omega_P < 0.2 or 0.4 < Omega_P < 1.8 or Omega_P > 2.6) and N <= 20


@reaction_model.generator
def draw_francis_model(rng: "Generator") -> Draw:
    H, D = log_uniform(rng, 50, 180), rng.uniform(2, 4)
    spouting = sqrt(2 * G * H)
    # A lower head calls for a faster runner that swallows more.
    N = synchronous_speed(rng, 0.8 * (50 / H) ** 0.13 * spouting / (pi * D))
    Q = rng.uniform(0.19, 0.23) * (50 / H) ** 0.6 * spouting * D**2
    model = {"D_m": rng.uniform(0.25, 0.42), "H_m": rng.uniform(8, 25), "eta_m": rng.uniform(0.86, 0.9)}
    return {"H": H, "D": D, "N": N, "Q": Q} | model


@impulse_model.generator
def draw_pelton_model(rng: "Generator") -> Draw:
    H = log_uniform(rng, 300, 900)
    jet = 0.98 * sqrt(2 * G * H)
    N = synchronous_speed(rng, 0.46 * jet / (pi * rng.uniform(1.5, 3)))
    D = 0.46 * jet / (pi * N)
    Q = jet * pi / 4 * (D / rng.uniform(10, 15)) ** 2
    model = {"D_m": rng.uniform(0.3, 0.45), "H_m": rng.uniform(40, 90), "eta_m": rng.uniform(0.87, 0.91)}
    return {"H": H, "D": D, "N": N, "Q": Q} | model


@scaled.condition
def usual_efficiency(eta_m: float, P: float) -> bool:
    """The model is 85% to 92% efficient, and the prototype gives at most 70 MW."""
    return 0.85 <= eta_m <= 0.92 and P <= 70e6
