"""Classic slips with Pelton wheels."""

from math import cos, pi, sqrt, tan

from grader import acot

from .solver.supply import (
    best_jet,
    jet_from_reservoir,
    jet_power,
    multi_jet,
    needle,
    needle_travel,
    opening_for_jet,
    pipeline,
)
from .solver.supply import jet_flow as shared_flow
from .solver.wheel import (
    best_power,
    best_speed,
    bucket_force,
    bucket_speed,
    entry_angle,
    hydraulic_efficiency,
    impulse,
    jet,
    jet_flow,
    jet_speed,
    leaving_whirl,
    relative_speed,
    rim,
    speed_range,
    stage,
    stall_force,
    stall_torque,
    wheel,
)


@jet.mistake(of=jet_speed)
def nozzle_loss_dropped(g: float, H: float) -> float:
    """That is the speed of an ideal jet. This nozzle has a velocity coefficient."""
    return sqrt(2 * g * H)


@jet.mistake(of=jet_flow)
def jet_diameter_for_radius(V1: float, d_jet: float) -> float:
    """The jet's diameter seems to have been used as its radius."""
    return V1 * pi * d_jet**2


@rim.mistake(of=bucket_speed)
def diameter_for_radius(omega: float, D: float) -> float:
    """The bucket speed is the angular speed times the radius, not the diameter."""
    return omega * D


@wheel.mistake(of=bucket_force)
def cosine_sign(rho: float, Q: float, V1: float, u: float, k: float, theta: float) -> float:
    """Check the sign of the cosine term: water that is turned back adds to the force."""
    return rho * Q * (V1 - u) * (1 + k * cos(theta))


@wheel.mistake(of=bucket_force)
def single_bucket_flow(rho: float, Q: float, V1: float, u: float, k: float, theta: float) -> float:
    """That is the force on one bucket running away from the jet. A wheel of many buckets catches all the flow."""
    return rho * Q * (V1 - u) ** 2 / V1 * (1 - k * cos(theta))


@wheel.mistake(of=bucket_force)
def jet_speed_for_relative(rho: float, Q: float, V1: float, k: float, theta: float) -> float:
    """The buckets are moving: the water meets them at the relative speed, not the jet speed."""
    return rho * Q * V1 * (1 - k * cos(theta))


@impulse.mistake(of=hydraulic_efficiency)
def efficiency_on_jet_energy(P: float, rho: float, Q: float, V1: float) -> float:
    """That is the efficiency on the jet's kinetic energy. Here it is wanted on the net head."""
    return P / (rho * Q * V1**2 / 2)


@speed_range.mistake(of=stall_force)
def rebound_dropped(rho: float, Q: float, V1: float) -> float:
    """That is the force that just stops the jet. A bucket also throws the water back."""
    return rho * Q * V1


@speed_range.mistake(of=stall_torque)
def diameter_for_lever_arm(F_stall: float, D: float) -> float:
    """The lever arm is the pitch radius, not the diameter."""
    return F_stall * D


@speed_range.mistake(of=best_speed)
def single_bucket_optimum(V1: float, D: float) -> float:
    """That is the best speed for one bucket running away from the jet. A wheel catches all the flow at any speed."""
    return V1 / (3 * pi * D)


@speed_range.mistake(of=best_power)
def stall_force_at_speed(F_stall: float, V1: float) -> float:
    """The force at rest does not last: it falls as the buckets gather speed."""
    return F_stall * V1 / 2


@stage.mistake(of=relative_speed)
def speeds_subtracted_as_numbers(V1: float, u: float) -> float:
    """The jet is at an angle to the blades' motion, so the velocities must be subtracted as vectors."""
    return V1 - u


@stage.mistake(of=entry_angle)
def angle_from_other_direction(u: float, Vt1: float, Vm1: float) -> float:
    """That is the supplement. Blade angles here are measured from the direction opposite to the blades' motion."""
    return acot((Vt1 - u) / Vm1)


@stage.mistake(of=leaving_whirl)
def water_leaves_forwards(u: float, k: float, W1: float, beta2: float) -> float:
    """The blades turn the water back, so its relative velocity at the outlet opposes their motion."""
    return u + k * W1 * cos(beta2)


@stage.mistake(of=leaving_whirl)
def blade_friction_dropped(u: float, W1: float, beta2: float) -> float:
    """Friction slows the water on its way over the blades."""
    return u - W1 * cos(beta2)


@needle.mistake(of=opening_for_jet)
def contraction_dropped(d_nozzle: float, d_jet: float) -> float:
    """The jet contracts after it leaves the nozzle, so the opening must be larger than the jet."""
    return sqrt(d_nozzle**2 - d_jet**2)


@needle.mistake(of=needle_travel)
def diameters_for_radii(d_nozzle: float, d_needle: float, gamma: float) -> float:
    """The cone's half-angle ties the travel to the change in its radius, not its diameter."""
    return (d_nozzle - d_needle) / tan(gamma)


@pipeline.mistake(of=jet_from_reservoir)
def penstock_friction_dropped(Cv: float, g: float, H_gross: float) -> float:
    """The nozzle does not get the gross head. Friction in the penstock takes some, and depends on the jet's speed."""
    return Cv * sqrt(2 * g * H_gross)


@pipeline.mistake(of=jet_from_reservoir)
def area_ratio_not_squared(
    g: float, H_gross: float, Cv: float, f: float, L: float, D_pipe: float, d_jet: float
) -> float:
    """Speeds go as the square of the diameter ratio, so velocity heads go as its fourth power."""
    return sqrt(2 * g * H_gross / (1 / Cv**2 + f * L / D_pipe * (d_jet / D_pipe) ** 2))


@pipeline.mistake(of=jet_power)
def half_dropped(rho: float, Q: float, V1: float) -> float:
    """Kinetic energy is half the mass times the square of the speed."""
    return rho * Q * V1**2


@pipeline.mistake(of=best_jet)
def half_the_head_lost(D_pipe: float, f: float, L: float, Cv: float) -> float:
    """That jet loses half of the head to friction. The loss goes as the flow squared, so the best jet is smaller."""
    return float((D_pipe**5 / (f * L * Cv**2)) ** 0.25)


@multi_jet.mistake(of=shared_flow)
def one_jet_takes_all(V1: float, d_jet: float) -> float:
    """The flow is shared among all the jets."""
    return V1 * pi * d_jet**2 / 4
