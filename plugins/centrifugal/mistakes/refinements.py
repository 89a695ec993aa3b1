"""Slips with the head curve, inlet whirl, Wiesner's factor and starting."""

from math import atan2, cos, pi, sqrt, tan

from grader import cot

from ..solver import refinements as right
from ..solver.refinements import head_curve, inlet_swirl, slip, starting


@head_curve.mistake(of=right.shut_off_head)
def velocity_head_at_shut_off(u2: float, g: float) -> float:
    """That is the velocity head of the tip speed. The ideal impeller adds pressure as well: use Euler's equation."""
    return u2**2 / (2 * g)


@head_curve.mistake(of=right.curve_slope)
def tan_in_slope(u2: float, beta2: float, r2: float, b2: float, g: float) -> float:
    """The vane angle is measured from the tangent. Check tan against cot in the slope."""
    return u2 * tan(beta2) / (2 * pi * r2 * b2 * g)


@head_curve.mistake(of=right.head_line)
def rising_line(H0: float, A: float, Q: float) -> float:
    """With vanes that lean backward, the head falls as the flow grows."""
    return H0 + A * Q


@inlet_swirl.mistake(of=right.inlet_whirl)
def swirl_angle_from_radius(Vm1: float, alpha1: float) -> float:
    """The flow angle at the inlet is measured from the tangent, not from the radius."""
    return Vm1 * tan(alpha1)


@inlet_swirl.mistake(of=right.shock_free_angle)
def radial_entry_assumed(Vm1: float, u1: float) -> float:
    """That angle suits a flow without whirl. Whirl changes the velocity relative to the vanes."""
    return atan2(Vm1, u1)


@inlet_swirl.mistake(of=right.euler_head)
def inlet_whirl_dropped(u2: float, Vt2: float, g: float) -> float:
    """The liquid arrives with whirl, so Euler's equation needs its inlet term."""
    return u2 * Vt2 / g


@inlet_swirl.mistake(of=right.euler_head)
def inlet_whirl_added(u2: float, Vt2: float, u1: float, Vt1: float, g: float) -> float:
    """Check the sign of the inlet term. Whirl in the direction of rotation leaves the impeller less to do."""
    return (u2 * Vt2 + u1 * Vt1) / g


@slip.mistake(of=right.wiesner_factor)
def cosine_in_wiesner(beta2: float, Z: float) -> float:
    """The form with a cosine is for angles from the radius. This vane angle is measured from the tangent."""
    return float(1 - sqrt(cos(beta2)) / Z**0.7)


@slip.mistake(of=right.wiesner_whirl)
def factor_on_whole_whirl(sigma_wiesner: float, u2: float, Vm2: float, beta2: float) -> float:
    """This slip factor is defined on the tip speed. It does not multiply the whole whirl."""
    return sigma_wiesner * (u2 - Vm2 * cot(beta2))


@slip.mistake(of=right.wiesner_whirl)
def tan_with_slip(sigma_wiesner: float, u2: float, Vm2: float, beta2: float) -> float:
    """The vane angle is measured from the tangent. Check tan against cot in the outlet triangle."""
    return sigma_wiesner * u2 - Vm2 * tan(beta2)


@slip.mistake(of=right.delivered_head)
def hydraulic_efficiency_inverted(eta_h: float, H_wiesner: float) -> float:
    """A pump delivers less head than its impeller gives. Check which way the efficiency goes."""
    return H_wiesner / eta_h


@starting.mistake(of=right.centrifugal_head)
def inlet_speed_dropped(u2: float, g: float) -> float:
    """The vortex begins at the inlet of the vanes, not on the axis."""
    return u2**2 / (2 * g)


@starting.mistake(of=right.centrifugal_head)
def half_dropped(u2: float, u1: float, g: float) -> float:
    """With no flow only the pressure of the forced vortex counts, and that has $2g$ below the line."""
    return (u2**2 - u1**2) / g


@starting.mistake(of=right.least_speed)
def head_in_proportion_to_speed(N: float, H_static: float, H_vortex: float) -> float:
    """Head goes with the square of the speed."""
    return N * H_static / H_vortex
