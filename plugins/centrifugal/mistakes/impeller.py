"""Slips with velocity triangles, Euler's equation and slip."""

from math import atan2, cos, pi, tan

from grader import cot

from ..solver import impeller as right
from ..solver.impeller import euler, eye, outlet, rim, stodola


@rim.mistake(of=right.outlet_radius)
def diameter_for_radius(D2: float) -> float:
    """The impeller's diameter seems to have been used as its radius."""
    return D2


@outlet.mistake(of=right.outlet_radial_velocity)
def disc_area(Q: float, r2: float) -> float:
    """The liquid leaves through the cylindrical band round the rim, not through a disc of the impeller's diameter."""
    return Q / (pi * r2**2)


@outlet.mistake(of=right.outlet_whirl)
def opposite_angle_datum(u2: float, Vm2: float, beta2: float) -> float:
    """Check the datum of the vane angle. A vane that leans backward leaves the whirl below the tip speed."""
    return u2 + Vm2 * cot(beta2)


@outlet.mistake(of=right.outlet_whirl)
def tan_for_cot(u2: float, Vm2: float, beta2: float) -> float:
    """The vane angle is measured from the tangent, not from the radius. Check tan against cot in the triangle."""
    return u2 - Vm2 * tan(beta2)


@outlet.mistake(of=right.outlet_flow_angle)
def flow_angle_from_radius(Vm2: float, Vt2: float) -> float:
    """That is the flow's angle to the radius. It is wanted from the tangent."""
    return atan2(Vt2, Vm2)


@eye.mistake(of=right.inlet_radius)
def inlet_diameter_for_radius(D1: float) -> float:
    """The inlet diameter seems to have been used as a radius."""
    return D1


@eye.mistake(of=right.shock_free_angle)
def inlet_angle_from_radius(Vm1: float, u1: float) -> float:
    """The inlet vane angle is measured from the tangent, not from the radius."""
    return atan2(u1, Vm1)


@euler.mistake(of=right.euler_head)
def two_g_in_euler_head(u2: float, Vt2: float, g: float) -> float:
    """Euler's head is work per unit weight, not a velocity head: it has $g$ below the line, not $2g$."""
    return u2 * Vt2 / (2 * g)


@euler.mistake(of=right.euler_power)
def gravity_dropped(rho: float, Q: float, H_euler: float) -> float:
    """Head is energy per unit weight, so the power needs the weight of the flow, not its mass."""
    return rho * Q * H_euler


@euler.mistake(of=right.euler_torque)
def tip_speed_for_whirl(rho: float, Q: float, r2: float, u2: float) -> float:
    """The liquid's angular momentum comes from its own whirl, which is less than the speed of the vanes."""
    return rho * Q * r2 * u2


@stodola.mistake(of=right.stodola_factor)
def cosine_in_slip(beta2: float, Z: float) -> float:
    """With the vane angle measured from the tangent, the width of the passage goes with its sine, not its cosine."""
    return 1 - pi * cos(beta2) / Z


@stodola.mistake(of=right.stodola_whirl)
def slip_on_whole_whirl(sigma_stodola: float, u2: float, Vm2: float, beta2: float) -> float:
    """As defined here, the slip is a share of the tip speed. The factor does not multiply the whole whirl or head."""
    return sigma_stodola * (u2 - Vm2 * cot(beta2))


@stodola.mistake(of=right.stodola_whirl)
def slip_ignored(u2: float, Vm2: float, beta2: float) -> float:
    """That is for a flow that follows the vanes exactly. With few vanes it slips, and has less whirl."""
    return u2 - Vm2 * cot(beta2)
