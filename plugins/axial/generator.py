"""Believable axial pumps."""

from math import hypot, pi, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import RHO, G, circle_area, log_uniform, motor_speed, pick, velocity_head
from .solver.blading import blade, element, impeller, rotor, stage
from .solver.whole_pump import sizing, station, thrust

if TYPE_CHECKING:
    from numpy.random import Generator


def _rotor(rng: "Generator", hub_whirl: float, phi: float) -> dict[str, float]:
    """The hub is the most heavily loaded section, so its whirl, as a share of its speed, sets the head.

    `phi` is the axial velocity as a share of the tip speed.
    """
    N, hub_ratio = motor_speed(rng, 365, 1180), rng.uniform(0.44, 0.6)
    u_tip = rng.uniform(max(15, 0.3 * pi * N), 28)
    r_tip = u_tip / (2 * pi * N)
    Q = phi * u_tip * pi * r_tip**2 * (1 - hub_ratio**2)
    H = hub_whirl * (hub_ratio * u_tip) ** 2 / G
    return {"N": N, "r_tip": r_tip, "r_hub": hub_ratio * r_tip, "Q": Q, "H_euler": H}


@rotor.condition
def axial_duty(omega: float, Q: float, g: float, H_euler: float, Va: float) -> bool:
    """The specific speed and the axial velocity are those of an axial pump."""
    return bool(2.5 <= omega * sqrt(Q) / (g * H_euler) ** 0.75 <= 6 and 3 <= Va <= 8 and 1.5 <= H_euler <= 12)


@impeller.generator
def draw_impeller(rng: "Generator") -> dict[str, float]:
    values = _rotor(rng, rng.uniform(0.25, 0.37), rng.uniform(0.155, 0.27))
    return values | {"r": values["r_hub"] + rng.uniform(0.1, 0.45) * (values["r_tip"] - values["r_hub"])}


@impeller.condition
def hub_unstalled(omega: float, r_hub: float, Va: float, g: float, H_euler: float) -> bool:
    """At the hub the relative flow keeps at least 0.7 of its speed."""
    u = omega * r_hub
    return hypot(Va, u - g * H_euler / u) >= 0.7 * hypot(Va, u)


@stage.generator
def draw_stage(rng: "Generator") -> dict[str, float]:
    values = _rotor(rng, rng.uniform(0.3, 0.37), rng.uniform(0.21, 0.29))
    return values | {"r": (values["r_hub"] + values["r_tip"]) / 2, "Q_off": rng.uniform(0.68, 0.82) * values["Q"]}


@blade.generator
def draw_blade(rng: "Generator") -> dict[str, float]:
    """A first design, whose hub is as likely to be overloaded as not."""
    whirl = pick(rng, rng.uniform(0.26, 0.31), rng.uniform(0.41, 0.48))
    return _rotor(rng, whirl, rng.uniform(0.21, 0.29)) | {"W_limit": pick(rng, 0.70, 0.72)}


@blade.condition
def clear_of_limit(W_ratio: float, W_limit: float) -> bool:
    """The hub passes or fails by a clear margin."""
    return abs(W_ratio - W_limit) >= 0.03


@element.generator
def draw_element(rng: "Generator") -> dict[str, float]:
    N, u, Z = motor_speed(rng, 365, 1180), rng.uniform(14, 22), pick(rng, 3, 4, 5)
    r, CL = u / (2 * pi * N), rng.uniform(0.4, 0.65)
    c = rng.uniform(0.3, 0.45) * 2 * pi * r / Z
    Va, CD = rng.uniform(0.24, 0.34) * u, CL * rng.uniform(0.03, 0.05)
    return {"N": N, "r": r, "Va": Va, "Z": Z, "c": c, "CL": CL, "CD": CD}


@element.condition
def lightly_loaded(g: float, H: float, eta: float, u: float) -> bool:
    """The whirl is small enough beside the blade speed to be neglected, and the head is still worth having."""
    return g * H / eta <= 0.14 * u**2 and H >= 1.5


@station.generator
def draw_station(rng: "Generator") -> dict[str, float]:
    D, V = log_uniform(rng, 0.7, 3), rng.uniform(2.8, 4.4)
    z, K, eta = rng.uniform(1.8, 5), rng.uniform(1.3, 2.2), rng.uniform(0.75, 0.87)
    Q = V * circle_area(D)
    return {"D": D, "z": z, "K": K, "eta": eta, "Q": Q, "P_shaft": RHO * G * Q * (z + K * velocity_head(V, G)) / eta}


@thrust.generator
def draw_thrust(rng: "Generator") -> dict[str, float]:
    D = log_uniform(rng, 0.5, 1.6)
    Q, H, p1 = rng.uniform(3, 4.5) * circle_area(D), rng.uniform(4, 9), rng.uniform(12e3, 35e3)
    return {"D": D, "D2": rng.uniform(0.78, 0.88) * D, "Q": Q, "H": H, "p1": p1}


@thrust.condition
def pushes_downstream(F: float, F_disc: float) -> bool:
    """The taper takes back only part of the propeller's thrust."""
    return 0.3 * F_disc <= F


@sizing.generator
def draw_sizing(rng: "Generator") -> dict[str, float]:
    N, u_tip = motor_speed(rng, 440, 1180), rng.uniform(17, 26)
    hub_ratio, phi, psi = rng.uniform(0.48, 0.6), rng.uniform(0.21, 0.29), rng.uniform(0.075, 0.1)
    Q = phi * u_tip * circle_area(u_tip / (pi * N)) * (1 - hub_ratio**2)
    H = (pick(rng, 2, 2, 3, 3, 4) - rng.uniform(0.2, 0.7)) * psi * u_tip**2 / G
    return {"N": N, "Q": Q, "H": H, "hub_ratio": hub_ratio, "phi": phi, "psi": psi, "eta": rng.uniform(0.75, 0.86)}
