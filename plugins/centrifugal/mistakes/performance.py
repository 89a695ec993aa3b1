"""Slips with pressures, efficiencies, viscous corrections and coefficients."""

from math import exp, log, pi

from grader import with_unit

from ..solver import performance as right
from ..solver.performance import coefficients, drive, duty, mixed_flow, pump, radial, viscous


@duty.mistake(of=right.water_power)
def mass_for_weight(rho: float, Q: float, H: float) -> float:
    """The water power needs the weight of the flow, not its mass: $g$ is missing."""
    return rho * Q * H


@pump.mistake(of=right.impeller_pressure_rise)
def total_for_static(rho: float, g: float, H_euler: float) -> float:
    """That is the rise of total pressure. Part of it leaves the impeller as kinetic energy."""
    return rho * g * H_euler


@pump.mistake(of=right.degree_of_reaction)
def kinetic_share(dp_impeller: float, rho: float, g: float, H_euler: float) -> float:
    """That is the share of the work that becomes kinetic energy. Reaction is the share that becomes pressure."""
    return 1 - dp_impeller / (rho * g * H_euler)


@pump.mistake(of=right.manometric_efficiency)
def manometric_inverted(H: float, H_euler: float) -> float:
    """The manometric efficiency is upside down: a pump's head is less than its Euler head."""
    return H_euler / H


@drive.mistake(of=right.efficiency_chain)
def efficiencies_averaged(eta_h: float, eta_v: float, eta_m: float) -> float:
    """The losses come one after another, so the efficiencies multiply. They are not averaged."""
    return (eta_h + eta_v + eta_m) / 3


@drive.mistake(of=right.shaft_power)
def pump_efficiency_inverted(P_water: float, eta: float) -> float:
    """A pump takes more power at its shaft than it gives to the water."""
    return P_water * eta


@drive.mistake(of=right.motor_input)
def motor_efficiency_inverted(P_shaft: float, eta_motor: float) -> float:
    """A motor draws more power than it gives to its shaft."""
    return P_shaft * eta_motor


@drive.mistake(of=right.mechanical_efficiency)
def loss_for_efficiency(P_friction: float, P_shaft: float) -> float:
    """That is the share which friction takes. The efficiency is the share that it leaves."""
    return P_friction / P_shaft


@viscous.mistake(of=right.flow_factor)
def natural_logarithm(B: float) -> float:
    """The logarithm in the flow factor is to base ten."""
    return exp(-0.165 * log(B) ** 3.15)


@viscous.mistake(of=right.viscous_head)
def head_not_corrected(H: float) -> float:
    """Density leaves a pump's head alone, but viscosity lowers it."""
    return H


@viscous.mistake(of=right.viscous_efficiency)
def flow_factor_on_efficiency(C_Q: float, eta: float) -> float:
    """The efficiency has a correction factor of its own."""
    return C_Q * eta


@viscous.mistake(of=right.viscous_power)
def density_of_water(g: float, Q_oil: float, H_oil: float, eta_oil: float) -> float:
    """The power needs the density of the liquid that is pumped, not that of water."""
    return with_unit(1000, "kg/m^3") * g * Q_oil * H_oil / eta_oil


@coefficients.mistake(of=right.head_coefficient)
def coefficient_on_velocity_head(g: float, H: float, u2: float) -> float:
    """Some books base the head coefficient on $u_2^2/2g$. Here it is based on $u_2^2/g$."""
    return 2 * g * H / u2**2


@radial.mistake(of=right.net_outlet_area)
def blockage_ignored(r2: float, b2: float) -> float:
    """That is the whole band round the rim. The vanes block part of it."""
    return 2 * pi * r2 * b2


@mixed_flow.mistake(of=right.mean_diameter)
def arithmetic_mean(D_shroud: float, D_hub: float) -> float:
    """That is the plain average. The mean effective diameter is the root of the mean square."""
    return (D_shroud + D_hub) / 2


@mixed_flow.mistake(of=right.conical_outlet_area)
def flat_annulus(D_shroud: float, D_hub: float) -> float:
    """That is the ring seen along the shaft. The outlet is a band of a cone, which is larger."""
    return pi * (D_shroud**2 - D_hub**2) / 4
