"""Believable drag machines."""

from math import pi, radians, sin, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import RHO, G, log_uniform, motor_speed, pick, rpm
from .solver import belt, periphery, screw, two_belts

if TYPE_CHECKING:
    from numpy.random import Generator


def _gap(rng: "Generator") -> dict[str, float]:
    return {
        "mu": log_uniform(rng, 0.2, 3),
        "rho": rng.uniform(860, 930),
        "L": rng.uniform(0.3, 0.9),
        "b": rng.uniform(0.08, 0.3),
        "h": rng.uniform(0.0012, 0.004),
        "U": rng.uniform(0.5, 2.5),
    }


def _swept(gap: dict[str, float]) -> float:
    return gap["b"] * gap["h"] * gap["U"]


@belt.gap.condition
def thin_laminar_gap(Re: float, b: float, L: float, h: float) -> bool:
    """The flow is laminar, in a gap so thin that its sides and ends do not matter."""
    return Re < 500 and b >= 10 * h and 50 * h <= L


@belt.passage.condition
def moderate_pressure(dp: float) -> bool:
    """The seals can hold the pressure, and it is worth having."""
    return 2e4 < dp < 3e6


@belt.pump.generator
def draw_pump(rng: "Generator") -> dict[str, float]:
    gap = _gap(rng)
    return {**gap, "Q": rng.uniform(0.1, 0.31) * _swept(gap)}


@belt.best_pump.generator
def draw_best_pump(rng: "Generator") -> dict[str, float]:
    return _gap(rng)


def _pressure(gap: dict[str, float], share: float) -> float:
    """The pressure difference that drives that share of the swept flow between walls at rest."""
    return belt.pressure_for_flow(gap["mu"], gap["L"], gap["b"], gap["h"], share * _swept(gap))


@belt.turbine.generator
def draw_turbine(rng: "Generator") -> dict[str, float]:
    gap = _gap(rng)
    return {**gap, "dp": _pressure(gap, rng.uniform(0.35, 1.3))}


@two_belts.pump.generator
def draw_two_belt_pump(rng: "Generator") -> dict[str, float]:
    gap = _gap(rng)
    return {**gap, "Q": rng.uniform(0.55, 0.76) * _swept(gap)}


@two_belts.turbine.generator
def draw_two_belt_turbine(rng: "Generator") -> dict[str, float]:
    gap = _gap(rng)
    return {**gap, "dp": _pressure(gap, rng.uniform(0.12, 0.48))}


@two_belts.coupling.generator
def draw_coupling(rng: "Generator") -> dict[str, float]:
    gap = _gap(rng)
    return {**gap, "F": rng.uniform(0.15, 0.42) * gap["mu"] * gap["b"] * gap["L"] * gap["U"] / gap["h"]}


@screw.pump.generator
def draw_screw(rng: "Generator") -> dict[str, float]:
    D, phi, L_pipe = rng.uniform(0.05, 0.12), radians(rng.uniform(18, 28)), rng.uniform(2, 9)
    b, h, L_screw = 0.88 * pi * D * sin(phi), D / rng.uniform(25, 42), D * rng.uniform(3, 6)
    # The bore that makes the pipe resist between half as much as the channel and twice as much.
    channel = belt.pressure_for_flow(1, screw.channel_length(L_screw, phi), b, h, 1) * log_uniform(rng, 0.5, 2)
    d_pipe = (screw.pipe_drop_at_drag_flow(1, L_pipe, 1, 1) / channel) ** 0.25
    shape = {"D": D, "phi": phi, "b": b, "h": h, "L_screw": L_screw, "d_pipe": d_pipe, "L_pipe": L_pipe}
    return {**shape, "N": rpm(10 * int(rng.uniform(15, 50))), "mu": log_uniform(rng, 0.1, 1), "rho": 880}


@screw.scaled.generator
def draw_scaled(rng: "Generator") -> dict[str, float]:
    D, N, mu, rho = rng.uniform(0.06, 0.1), rpm(rng.uniform(90, 150)), rng.uniform(0.08, 0.16), rng.uniform(865, 895)
    b, h, L, U = D, D / rng.uniform(28, 40), D * rng.uniform(12, 18), screw.channel_speed(2 * pi * N, D, radians(20))
    Q = rng.uniform(0.5, 0.7) * belt.drag_flow(b, h, U)
    dp = belt.pressure_rise(mu, L, b, h, belt.drag_flow(b, h, U), Q)
    # Flow across the channel and shear over the thread's tip keep a screw well below a belt's one third.
    P = Q * dp / rng.uniform(0.16, 0.24)
    test = {
        "D_test": D,
        "N_test": N,
        "mu_test": mu,
        "rho_test": rho,
        "Q_test": Q,
        "H_test": dp / (rho * G),
        "P_test": P,
    }
    return {
        **test,
        "D": D * rng.uniform(1.4, 2.2),
        "N": N * rng.uniform(1.4, 2.6),
        "mu": log_uniform(rng, 0.4, 1.4),
        "rho": rng.uniform(1230, 1260),
    }


def _channel(rng: "Generator", N: float, U: float) -> dict[str, float]:
    D = U / (pi * N)
    A = D**2 * rng.uniform(0.012, 0.03)
    drag_rotor = A * rng.uniform(12, 26)
    return {"N": N, "D": D, "A": A, "drag_rotor": drag_rotor, "drag_casing": drag_rotor * rng.uniform(0.07, 0.19)}


@periphery.pump.generator
def draw_periphery_pump(rng: "Generator") -> dict[str, float]:
    U = rng.uniform(7, 14)
    channel = _channel(rng, motor_speed(rng, 1100, 1800), U)
    B = periphery.drag_ratio(channel["drag_casing"], channel["drag_rotor"])
    return {**channel, "Q": rng.uniform(0.52, 0.74) * periphery.zero_head_flow(U, channel["A"], B)}


@periphery.channel.condition
def turbulent_channel(V: float, A: float) -> bool:
    """Water flows fast enough along the channel to be turbulent."""
    return V * sqrt(A) / 1e-6 > 1e4


@periphery.turbine.generator
def draw_periphery_turbine(rng: "Generator") -> dict[str, float]:
    U = rng.uniform(6, 11)
    return {**_channel(rng, rpm(pick(rng, 1000, 1200, 1500, 1800)), U), "V": U * rng.uniform(1.45, 2)}


@periphery.throttled.generator
def draw_throttled(rng: "Generator") -> dict[str, float]:
    drawn = draw_periphery_turbine(rng)
    V, W = drawn["V"], drawn["V"] - pi * drawn["N"] * drawn["D"]
    drags = periphery.rotor_drag(drawn["drag_rotor"], RHO, W), periphery.casing_drag(drawn["drag_casing"], RHO, V)
    return {**drawn, "H_supply": rng.uniform(1.6, 2.4) * periphery.turbine_head(*drags, RHO, G, drawn["A"])}


@periphery.throttled.condition
def supply_within_reason(H_supply: float) -> bool:
    """An ordinary pressure main could supply the head."""
    return H_supply < 220
