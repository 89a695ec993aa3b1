"""Classic slips with the momentum balance."""

from math import cos, pi, sin, sqrt

from grader import with_unit

from ..hydraulics.basics import circle_area, velocity_head
from . import solver
from .solver import bend, end_force, fitting, jet, nozzle, plate, waterjet, wedge


@fitting.mistake(of=solver.outlet_speed)
def outlet_diameter_for_radius(Q: float, D2: float) -> float:
    """The outlet's diameter seems to have been used as its radius."""
    return Q / (pi * D2**2)


@nozzle.mistake(of=solver.nozzle_pressure)
def approach_speed_dropped(rho: float, V2: float, g: float, h_loss: float) -> float:
    """The water is already moving when it enters the nozzle. Keep its kinetic energy in the energy equation."""
    return rho * V2**2 / 2 + rho * g * h_loss


@nozzle.mistake(of=solver.nozzle_force)
def pressure_force_only(p1: float, D1: float) -> float:
    """That is the pressure force at the inlet. Some of it goes into speeding the water up."""
    return p1 * circle_area(D1)


@nozzle.mistake(of=solver.nozzle_force)
def momentum_change_only(rho: float, Q: float, V2: float, V1: float) -> float:
    """That is the gain in momentum flux. The pressure at the inlet also acts on the control volume."""
    return rho * Q * (V2 - V1)


@nozzle.mistake(of=solver.nozzle_force)
def momentum_sign(p1: float, D1: float, rho: float, Q: float, V2: float, V1: float) -> float:
    """Check the sign of the momentum term: the net force on the water equals momentum out less momentum in."""
    return p1 * circle_area(D1) + rho * Q * (V2 - V1)


@nozzle.mistake(of=solver.nozzle_force)
def absolute_pressure_used(p1: float, D1: float, rho: float, Q: float, V2: float, V1: float) -> float:
    """The atmosphere presses on the outside of the nozzle and on the jet too, so use the gauge pressure."""
    return (p1 + with_unit(101.3, "kPa")) * circle_area(D1) - rho * Q * (V2 - V1)


@bend.mistake(of=solver.bend_pressure)
def speed_change_ignored(p1: float, rho: float, g: float, h_loss: float) -> float:
    """The loss is not the only fall in pressure: the water also speeds up in the narrowing bend."""
    return p1 - rho * g * h_loss


@bend.mistake(of=solver.bend_force_along)
def outlet_sign(
    p1: float, D1: float, V1: float, p2: float, D2: float, V2: float, rho: float, Q: float, theta: float
) -> float:
    """Check the direction of the outlet's terms. Pressure and momentum flux there both push back into the bend."""
    return end_force(p1, D1, rho, Q, V1) + end_force(p2, D2, rho, Q, V2) * cos(theta)


@bend.mistake(of=solver.bend_force_across)
def momentum_flux_dropped(p2: float, D2: float, theta: float) -> float:
    """That is the pressure force alone. The water leaving the bend carries momentum as well."""
    return p2 * circle_area(D2) * sin(theta)


@bend.mistake(of=solver.bend_force_across)
def pressure_force_dropped(rho: float, Q: float, V2: float, theta: float) -> float:
    """That is the momentum flux alone. The outlet is not a free jet: its pressure pushes on the bend too."""
    return rho * Q * V2 * sin(theta)


@bend.mistake(of=solver.resultant)
def components_added(Fx: float, Fy: float) -> float:
    """The components are at right angles, so they do not simply add."""
    return Fx + Fy


@jet.mistake(of=solver.jet_flow)
def jet_diameter_for_radius(V: float, d: float) -> float:
    """The jet's diameter seems to have been used as its radius."""
    return V * pi * d**2


@wedge.mistake(of=solver.wedge_drag)
def whole_jet_turned(J: float, theta: float) -> float:
    """Only part of the jet is turned. The rest keeps its momentum."""
    return J * (1 - cos(theta))


@wedge.mistake(of=solver.wedge_drag)
def straight_stream_forgotten(J: float, share: float, theta: float) -> float:
    """The stream that goes straight on also carries momentum out of the control volume."""
    return J - share * J * cos(theta)


@wedge.mistake(of=solver.wedge_lift)
def cosine_for_sine(J: float, share: float, theta: float) -> float:
    """The angle is measured from the horizontal. Check sine and cosine in the vertical component."""
    return share * J * cos(theta)


@wedge.mistake(of=solver.wedge_support)
def weight_added(Fy: float, W: float) -> float:
    """The water pushes the wedge up and its weight pulls it down, so the weight relieves the support."""
    return Fy + W


@plate.mistake(of=solver.speed_to_carry)
def nozzle_area_at_plate(W: float, rho: float, d: float) -> float:
    """The jet widens as it slows. It is the flow, not the area, that is the same at the nozzle and the plate."""
    return sqrt(W / (rho * circle_area(d)))


@plate.mistake(of=solver.plate_height)
def height_of_free_jet(V: float, g: float) -> float:
    """That is how high the jet would rise alone. It must still be moving when it meets the plate."""
    return velocity_head(V, g)


@plate.mistake(of=solver.plate_height)
def difference_squared(V: float, V_plate: float, g: float) -> float:
    """Bernoulli's equation has the difference of the squares of the speeds, not the square of their difference."""
    return velocity_head(V - V_plate, g)


@waterjet.mistake(of=solver.speed_for_thrust)
def thrust_from_dynamic_pressure(F: float, rho: float, d: float) -> float:
    """Thrust is mass flow times speed. It has no factor of one half, as dynamic pressure has."""
    return sqrt(2 * F / (rho * circle_area(d)))


@waterjet.mistake(of=solver.jet_power)
def power_as_thrust_times_speed(F: float, V: float) -> float:
    """Thrust times jet speed is not the jet's power. Work from the kinetic energy of the water."""
    return F * V


@waterjet.mistake(of=solver.shaft_power)
def efficiency_inverted(P_jet: float, eta: float) -> float:
    """The efficiency is on the wrong side: the shaft supplies more power than the jet carries."""
    return P_jet * eta
