"""Believable centrifugal pumps. Most are built round an impeller drawn from its usual proportions."""

from math import cos, exp, pi, radians, sin, sqrt
from typing import TYPE_CHECKING

from ..hydraulics.basics import RHO, G, log_uniform, motor_speed, pick, rpm
from .solver.impeller import euler, eye, impeller, slipped_whirl, stodola_factor
from .solver.performance import drive, mixed_flow, pump, radial, viscous
from .solver.refinements import centrifugal_head, head_curve, inlet_swirl, slip, starting
from .solver.volute import casing, ideal_volute, volute

if TYPE_CHECKING:
    from numpy.random import Generator

Draw = dict[str, float]

_USUAL = (0.09, 0.15)
# A design works back from what the vanes' lean takes from the whirl. At a low flow that is too little to mark fairly.
_HIGH = (0.14, 0.2)


def _only(drawn: Draw, names: str) -> Draw:
    return {name: drawn[name] for name in names.split()}


def _tip_speed(drawn: Draw) -> float:
    return pi * drawn["N"] * drawn["D2"]


def _whirl(drawn: Draw) -> float:
    Vm2 = drawn["Q"] / (pi * drawn["D2"] * drawn["b2"])
    return slipped_whirl(stodola_factor(drawn["beta2"], drawn["Z"]), _tip_speed(drawn), Vm2, drawn["beta2"])


def _with_head(rng: "Generator", flow_coefficients: tuple[float, float] = _USUAL) -> Draw:
    """An impeller, with the head that is left after slip and hydraulic losses."""
    drawn = draw_impeller(rng, flow_coefficients)
    return drawn | {"H": rng.uniform(0.82, 0.9) * _tip_speed(drawn) * _whirl(drawn) / G}


@impeller.generator
def draw_impeller(rng: "Generator", flow_coefficients: tuple[float, float] = _USUAL) -> Draw:
    N = motor_speed(rng, 900, 3600)
    u2 = rng.uniform(max(16, 0.15 * pi * N), min(42, 0.6 * pi * N))
    D2, width = u2 / (pi * N), log_uniform(rng, 0.04, 0.1)
    Vm2 = rng.uniform(*flow_coefficients) * u2
    Q = Vm2 * pi * D2**2 * width
    # The eye is sized so that the liquid keeps about the same speed as it turns into the vanes.
    D1 = D2 * sqrt(width / rng.uniform(0.27, 0.36))
    b1 = Q / (pi * D1 * Vm2 * rng.uniform(1.05, 1.25))
    beta2, Z = radians(rng.uniform(20, 35)), pick(rng, 6, 7, 8, 9)
    return {"N": N, "D2": D2, "b2": width * D2, "beta2": beta2, "Q": Q, "D1": D1, "b1": b1, "Z": Z}


@head_curve.condition
@euler.condition
def usual_outlet(u2: float, Vm2: float, beta2: float) -> bool:
    """The vanes lean back at 15° to 38°, and the radial velocity is 6% to 22% of the tip speed."""
    return radians(15) <= beta2 <= radians(38) and 0.06 <= Vm2 / u2 <= 0.22


@eye.condition
def usual_inlet(Vm1: float) -> bool:
    """The liquid enters the vanes at 1.5 to 8 m/s."""
    return 1.5 <= Vm1 <= 8


@impeller.condition
def usual_loading(sigma_stodola: float, Vt2_stodola: float, u2: float) -> bool:
    """The slip factor is 0.7 to 0.9, and the whirl 42% to 68% of the tip speed."""
    return 0.7 <= sigma_stodola <= 0.9 and 0.42 <= Vt2_stodola / u2 <= 0.68


@head_curve.generator
def draw_outlet(rng: "Generator") -> Draw:
    return _only(draw_impeller(rng), "N D2 b2 beta2 Q")


@inlet_swirl.generator
def draw_guided_inlet(rng: "Generator") -> Draw:
    return _only(draw_impeller(rng), "N D2 b2 beta2 Q D1 b1") | {"alpha1": radians(rng.uniform(48, 62))}


@inlet_swirl.condition
def swirl_matters(u1: float, Vt1: float, u2: float, Vt2: float) -> bool:
    """The inlet whirl takes at least 5% from the head."""
    return u1 * Vt1 >= 0.05 * u2 * Vt2


@slip.generator
def draw_slipping_impeller(rng: "Generator") -> Draw:
    return draw_impeller(rng, _HIGH) | {"eta_h": rng.uniform(0.82, 0.91)}


@slip.condition
def vanes_are_long(r1: float, r2: float, beta2: float, Z: float) -> bool:
    """The vanes are long enough for Wiesner's correlation to need no correction."""
    return r1 / r2 <= exp(-8.16 * sin(beta2) / Z)


@starting.generator
def draw_slow_start(rng: "Generator") -> Draw:
    drawn = draw_impeller(rng)
    N = rpm(10) * round(drawn["N"] * rng.uniform(0.7, 0.92) / rpm(10))
    H_vortex = centrifugal_head(pi * N * drawn["D2"], pi * N * drawn["D1"], G)
    share = pick(rng, rng.uniform(0.7, 0.88), rng.uniform(1.12, 1.3))
    return _only(drawn, "D1 D2") | {"N": N, "H_static": share * H_vortex}


@pump.generator
def draw_pump(rng: "Generator") -> Draw:
    drawn = _with_head(rng, _HIGH)
    P_electric = RHO * G * drawn["Q"] * drawn["H"] / rng.uniform(0.54, 0.66)
    return _only(drawn, "N D2 b2 beta2 Q D1 b1 H") | {"P_electric": P_electric}


@pump.condition
def usual_manometric_efficiency(eta_man: float, eta_overall: float) -> bool:
    """The head is 58% to 80% of the Euler head, and the motor draws more than even the ideal impeller would take."""
    return 0.58 <= eta_man <= 0.8 and eta_overall <= 0.95 * eta_man


@drive.generator
def draw_drive(rng: "Generator") -> Draw:
    return _only(_with_head(rng), "N Q H") | {
        "eta_h": rng.uniform(0.82, 0.91),
        "eta_v": rng.uniform(0.93, 0.98),
        "eta_m": rng.uniform(0.9, 0.96),
        "eta_motor": rng.uniform(0.89, 0.95),
    }


@drive.condition
def usual_losses(eta_h: float, P_shaft: float) -> bool:
    """The hydraulic efficiency is 80% to 93%, in a pump of at least 5 kW."""
    return 0.8 <= eta_h <= 0.93 and P_shaft >= 5000


@viscous.generator
def draw_oil_pump(rng: "Generator") -> Draw:
    liquid = {"nu": log_uniform(rng, 120e-6, 600e-6), "rho": 5 * round(rng.uniform(172, 186))}
    return _only(_with_head(rng), "N Q H") | liquid | {"eta": rng.uniform(0.7, 0.84)}


@viscous.condition
def correction_matters(B: float, N: float, Q: float, H: float) -> bool:
    """The viscosity parameter is 6 to 12, and the specific speed at most 60 in rpm, m³/s and m."""
    return 6 <= B <= 12 and bool(60 * N * sqrt(Q) / H**0.75 <= 60)


@radial.generator
def draw_thick_vanes(rng: "Generator") -> Draw:
    drawn = _only(_with_head(rng), "N D2 b2 Q H Z")
    return drawn | {"t": rng.uniform(0.06, 0.11) * pi * drawn["D2"] / drawn["Z"]}


@radial.condition
def usual_head_coefficient(psi: float) -> bool:
    """The head coefficient is 0.38 to 0.58."""
    return 0.38 <= psi <= 0.58


@mixed_flow.generator
def draw_mixed_flow(rng: "Generator") -> Draw:
    N = motor_speed(rng, 580, 1480)
    D_shroud = rng.uniform(19, 27) / (pi * N)
    D_hub = rng.uniform(0.45, 0.55) * D_shroud
    b2 = (D_shroud - D_hub) / 2 / cos(radians(rng.uniform(28, 40)))
    phi = rng.uniform(0.2, 0.27)
    curve = {"phi": phi, "psi0": rng.uniform(0.52, 0.59), "phi0": phi * rng.uniform(1.55, 1.75)}
    return {"N": N, "D_shroud": D_shroud, "D_hub": D_hub, "b2": b2} | curve


def _off_design(rng: "Generator") -> Draw:
    """A pump whose throat suits its usual flow, running well below or above that flow."""
    drawn = _only(draw_impeller(rng), "N D2 b2 beta2 Q Z")
    share = pick(rng, rng.uniform(0.5, 0.78), rng.uniform(1.25, 1.4))
    return drawn | {"A_throat": drawn["Q"] / _whirl(drawn), "Q": share * drawn["Q"]}


@casing.condition
def still_pumping(Vt2_stodola: float, u2: float, eta_h: float) -> bool:
    """The whirl is at least 35% of the tip speed, and mixing leaves most of the head."""
    return Vt2_stodola >= 0.35 * u2 and eta_h >= 0.6


@ideal_volute.generator
def draw_ideal_volute(rng: "Generator") -> Draw:
    drawn = _off_design(rng)
    return drawn | {"B": drawn["b2"] + rng.uniform(0.025, 0.04) * drawn["D2"]}


@volute.generator
def draw_volute(rng: "Generator") -> Draw:
    drawn = _off_design(rng)
    A_tongue, theta = rng.uniform(0.09, 0.16) * drawn["A_throat"], radians(rng.uniform(60, 180))
    return drawn | {"A_tongue": A_tongue, "A_throat": drawn["A_throat"] + A_tongue, "theta": theta}
