"""Believable Pelton wheels."""

from math import cos, pi, radians, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import RHO, G, circle_area, log_uniform, pick, synchronous_speed, velocity_head
from .solver.supply import multi_jet, needle, pipeline
from .solver.wheel import jet_speed, speed_range, stage, wheel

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


@speed_range.generator
def draw_speed_range(rng: "Generator") -> dict[str, float]:
    drawn = draw_wheel(rng)
    runaway = jet_speed(drawn["Cv"], G, drawn["H"]) / (pi * drawn["D"])
    return drawn | {"N_limit": runaway * (1 + pick(rng, -1, 1) * rng.uniform(0.07, 0.15))}


@speed_range.condition
def clear_of_limit(N_runaway: float, N_limit: float) -> bool:
    """The runaway speed is at least 5% from the limit."""
    return abs(N_limit / N_runaway - 1) > 0.05


@needle.generator
def draw_needle(rng: "Generator") -> dict[str, float]:
    drawn = draw_wheel(rng)
    wide_open = drawn["d_jet"]
    return drawn | {
        "d_jet": wide_open * sqrt(rng.uniform(0.5, 0.75)),
        "d_nozzle": wide_open * rng.uniform(1.2, 1.28),
        "Cc": rng.uniform(0.76, 0.84),
        "gamma": radians(rng.uniform(22, 30)),
    }


@stage.generator
def draw_stage(rng: "Generator") -> dict[str, float]:
    H, Cv, alpha1 = log_uniform(rng, 50, 250), rng.uniform(0.955, 0.972), radians(rng.uniform(19, 25))
    d_jet = log_uniform(rng, 0.05, 0.14)
    u = rng.uniform(0.47, 0.51) * cos(alpha1) * jet_speed(Cv, G, H)
    N = synchronous_speed(rng, u / (pi * d_jet * rng.uniform(5, 8)))
    blades = {"k": rng.uniform(0.82, 0.89), "beta2": radians(rng.uniform(12, 20))}
    return blades | {"H": H, "Cv": Cv, "alpha1": alpha1, "d_jet": d_jet, "D": u / (pi * N), "N": N}


@stage.condition
def blades_suit_jet(u: float, Vt1: float, D: float, d_jet: float, N: float) -> bool:
    """The blades move at about half the jet's whirl, on a wheel over 4 jets across that turns at 1800 rpm or less."""
    return 0.45 <= u / Vt1 <= 0.53 and 4 * d_jet < D and N <= 30


@pipeline.generator
def draw_pipeline(rng: "Generator") -> dict[str, float]:
    H_gross, Cv, share_lost = log_uniform(rng, 150, 600), rng.uniform(0.97, 0.985), rng.uniform(0.07, 0.095)
    D_pipe, f, V = rng.uniform(0.25, 0.7), rng.uniform(0.013, 0.02), rng.uniform(2.8, 4.2)
    return {
        "H_gross": H_gross,
        "L": share_lost * H_gross * D_pipe / (f * velocity_head(V, G)),
        "D_pipe": D_pipe,
        "f": f,
        "Cv": Cv,
        "d_jet": D_pipe * sqrt(V / jet_speed(Cv, G, (1 - share_lost) * H_gross)),
    }


@pipeline.condition
def economic_penstock(h_loss: float, H_gross: float, L: float) -> bool:
    """The penstock runs down a hillside, is under 3 km long, and loses 6% to 10% of the gross head."""
    return 1.5 * H_gross < L < 3000 and 0.06 < h_loss / H_gross < 0.1


@multi_jet.generator
def draw_multi_jet(rng: "Generator") -> dict[str, float]:
    H, Cv, eta = log_uniform(rng, 250, 900), rng.uniform(0.97, 0.985), rng.uniform(0.87, 0.91)
    speed_ratio, least_ratio = rng.uniform(0.45, 0.48), pick(rng, 10, 11, 12, 13, 14)
    V1 = jet_speed(Cv, G, H)
    N = synchronous_speed(rng, speed_ratio * V1 / (pi * least_ratio * log_uniform(rng, 0.1, 0.2)))
    jets_needed = pick(rng, 2, 3, 4, 5, 6) - rng.uniform(0.3, 0.75)
    Q = jets_needed * V1 * circle_area(speed_ratio * V1 / (pi * N * least_ratio))
    choices = {"speed_ratio": speed_ratio, "least_ratio": least_ratio}
    return choices | {"H": H, "Cv": Cv, "eta": eta, "N": N, "P": eta * RHO * G * Q * H}


@multi_jet.condition
def count_is_clear(Q: float, Q_jet: float, N: float) -> bool:
    """The flow is far from a whole number of the largest jets, and the wheel turns at 1200 rpm or less."""
    return 0.2 < Q / Q_jet % 1 < 0.8 and N <= 20
