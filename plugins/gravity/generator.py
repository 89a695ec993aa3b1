"""Believable air lifts, rams and water wheels."""

from math import pi, radians, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import G, circle_area, log_uniform, pick
from .solver import air_flux, air_lift, delivered_flow, overshot, ram, ram_cycle, undershot

if TYPE_CHECKING:
    from numpy.random import Generator


@air_lift.generator
def draw_air_lift(rng: "Generator") -> dict[str, float]:
    D, length = pick(rng, 0.075, 0.1, 0.125, 0.15), rng.uniform(14, 32)
    void, j_w = rng.uniform(0.32, 0.47), rng.uniform(0.6, 1.1)
    j = j_w + air_flux(void, j_w, G, D)
    # Wall friction of the mixture at a Darcy factor of 0.02, and the momentum with which the water leaves.
    h_loss = 0.02 * length / D * (1 - void) * j**2 / (2 * G) + j_w**2 / ((1 - void) * G)
    H = void * length - h_loss
    return {"D": D, "S": length - H, "H": H, "h_loss": h_loss, "Q": j_w * circle_area(D)}


@air_lift.condition
def usual_air_lift(S: float, H: float, eta: float) -> bool:
    """The riser is well submerged, and the efficiency is that of a real air lift."""
    return 0.55 <= S / (S + H) <= 0.75 and 0.3 <= eta <= 0.6


@ram.generator
def draw_ram(rng: "Generator") -> dict[str, float]:
    H, Q, eta = rng.uniform(1.5, 6), log_uniform(rng, 0.0008, 0.006), rng.uniform(0.55, 0.72)
    h = H * rng.uniform(3.5, 8)
    demand = delivered_flow(eta, Q, H, h) * pick(rng, rng.uniform(0.65, 0.88), rng.uniform(1.14, 1.45))
    return {"H": H, "h": h, "Q": Q, "eta": eta, "demand": demand}


@ram.condition
def clear_verdict(q: float, demand: float) -> bool:
    """The delivery is well to one side of the demand."""
    return abs(q / demand - 1) > 0.08


@ram_cycle.generator
def draw_ram_cycle(rng: "Generator") -> dict[str, float]:
    H = rng.uniform(2, 5)
    return {
        "H": H,
        "h": H * rng.uniform(3.5, 6.5),
        "L": H * rng.uniform(4.5, 8),
        "D": pick(rng, 0.05, 0.065, 0.08, 0.1),
        "V": rng.uniform(0.8, 1.4),
    }


@ram_cycle.condition
def little_friction(L: float, D: float, V: float, g: float, H: float) -> bool:
    """Even at the closing speed, a real drive pipe would lose under a fifth of the supply head."""
    return (2 + 0.02 * L / D) * V**2 / (2 * g) < 0.2 * H


@overshot.generator
def draw_overshot(rng: "Generator") -> dict[str, float]:
    D, a = rng.uniform(3, 7), rng.uniform(0.24, 0.36)
    return {
        "D": D,
        "a": a,
        "H": D + a + rng.uniform(0.35, 0.6),
        "N": rng.uniform(1.3, 1.9) / (pi * D),
        "b": rng.uniform(0.8, 2.6),
        "fill": rng.uniform(0.3, 0.45),
        "theta1": radians(rng.uniform(12, 24)),
        "theta2": radians(rng.uniform(125, 145)),
    }


@overshot.condition
def wheel_fits_the_fall(H: float, D: float, a: float) -> bool:
    """The wheel clears both the flume and the tailwater."""
    return H - D - a >= 0.25


@undershot.generator
def draw_undershot(rng: "Generator") -> dict[str, float]:
    H, Cv, D = rng.uniform(0.7, 1.6), rng.uniform(0.9, 0.96), rng.uniform(3.5, 6)
    u = rng.uniform(0.35, 0.44) * Cv * sqrt(2 * G * H)
    return {"H": H, "Cv": Cv, "D": D, "N": u / (pi * D), "b": rng.uniform(0.9, 2.4), "y": rng.uniform(0.1, 0.2)}


@undershot.condition
def below_half_speed(u: float, V: float) -> bool:
    """The paddles move at somewhat under half the speed of the stream, as millwrights ran them."""
    return 0.33 <= u / V <= 0.45
