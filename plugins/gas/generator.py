"""Believable compressors, gas turbines and fans."""

from math import log, pi
from typing import TYPE_CHECKING

from ..hydraulics.basics import circle_area, log_uniform
from .solver.compressors import adiabatic, centrifugal, cooled
from .solver.ducts import fan, stream
from .solver.turbines import cycle, turbine

if TYPE_CHECKING:
    from numpy.random import Generator


def _room(rng: "Generator") -> dict[str, float]:
    return {"p_atm": rng.uniform(92e3, 102.5e3), "T01": rng.uniform(283, 308)}


@stream.generator
def draw_stream(rng: "Generator") -> dict[str, float]:
    p, T = rng.uniform(65e3, 95e3), rng.uniform(276, 305)
    return {"p": p, "T": T, "V": rng.uniform(145, 215), "D": rng.uniform(0.25, 0.9)}


@stream.condition
def subsonic_intake(M: float) -> bool:
    """The Mach number is that of a compressor's intake, and high enough to matter."""
    return 0.4 <= M <= 0.65


@fan.generator
def draw_fan(rng: "Generator") -> dict[str, float]:
    D, V, T = rng.uniform(0.3, 0.9), rng.uniform(11, 19), rng.uniform(345, 420)
    L, f, K = rng.uniform(30, 120), rng.uniform(0.015, 0.021), rng.uniform(2.5, 7)
    share = rng.uniform(0.52, 0.7)
    return {
        "p_atm": rng.uniform(88e3, 102e3),
        "T": T,
        "D": D,
        "L": L,
        "f": f,
        "K": K,
        "Q_max": V * circle_area(D) / share,
        "dp_test": (f * L / D + K) * 1.2 * V**2 / 2 / (1 - share**2),
        "eta": rng.uniform(0.66, 0.8),
    }


@fan.condition
def nearly_incompressible(dp: float, p_atm: float) -> bool:
    """The pressure rise is under 2% of atmospheric, so one density serves."""
    return dp < 0.02 * p_atm


@adiabatic.generator
def draw_adiabatic(rng: "Generator") -> dict[str, float]:
    return _room(rng) | {"PR": rng.uniform(2.6, 5), "eta_c": rng.uniform(0.75, 0.86), "mdot": log_uniform(rng, 1, 12)}


@cooled.generator
def draw_cooled(rng: "Generator") -> dict[str, float]:
    room, PR, Q1 = _room(rng), rng.uniform(4, 7), log_uniform(rng, 0.08, 0.7)
    index = rng.uniform(1.2, 1.28)
    return room | {
        "PR": PR,
        "Q1": Q1,
        "T02": room["T01"] * PR ** (1 - 1 / index),
        "P": room["p_atm"] * Q1 * log(PR) / rng.uniform(0.6, 0.7),
    }


@cooled.condition
def jacket_matters(heat: float, P: float) -> bool:
    """The jacket takes a fair share of the shaft power."""
    return 0.35 <= heat / P <= 0.65


@centrifugal.generator
def draw_centrifugal(rng: "Generator") -> dict[str, float]:
    u2, D2 = rng.uniform(385, 535), rng.uniform(0.2, 0.6)
    return {
        "T01": rng.uniform(283, 308),
        "eta_c": rng.uniform(0.77, 0.85),
        "sigma": rng.uniform(0.86, 0.92),
        "u2": u2,
        "N": u2 / (pi * D2),
        "u_max": rng.uniform(430, 490),
    }


@centrifugal.condition
def single_stage(PR: float, u2: float) -> bool:
    """One impeller can make the pressure ratio."""
    return 2 <= PR <= 5.5 and u2 < 550


@centrifugal.condition
def clear_verdict(u2: float, u_max: float) -> bool:
    """The tip speed is well to one side of the limit."""
    return abs(u2 / u_max - 1) > 0.04


@turbine.generator
def draw_turbine(rng: "Generator") -> dict[str, float]:
    return {
        "T03": rng.uniform(1050, 1450),
        "PR": rng.uniform(5, 14),
        "p04": rng.uniform(103e3, 112e3),
        "eta_t": rng.uniform(0.82, 0.91),
        "mdot": log_uniform(rng, 5, 45),
    }


@cycle.generator
def draw_cycle(rng: "Generator") -> dict[str, float]:
    return {
        "T01": rng.uniform(280, 303),
        "PR": rng.uniform(5, 8),
        "eta_c": rng.uniform(0.8, 0.88),
        "T03": rng.uniform(1120, 1350),
        "eta_t": rng.uniform(0.84, 0.91),
        "mdot": log_uniform(rng, 4, 20),
    }


@cycle.condition
def usual_engine(back_work: float, eta: float) -> bool:
    """The back-work ratio and the efficiency are those of a real engine."""
    return 0.35 <= back_work <= 0.7 and 0.2 <= eta <= 0.45
