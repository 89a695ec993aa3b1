"""Classic slips with Francis turbines."""

from math import pi, tan

from grader import acot, cot

from .solver.runner import (
    blades,
    euler_head,
    inlet,
    inlet_blade_angle,
    inlet_radial_velocity,
    inlet_whirl,
    outlet_whirl,
)


@inlet.mistake(of=inlet_radial_velocity)
def radius_for_diameter(Q: float, r1: float, b1: float) -> float:
    """The inlet area is the rim's whole circumference times its width. Check for a radius used as a diameter."""
    return Q / (pi * r1 * b1)


@inlet.mistake(of=inlet_whirl)
def tan_for_cot(Vm1: float, alpha1: float) -> float:
    """The flow angle is measured from the tangent, not from the radius. Check which side of the triangle is which."""
    return Vm1 * tan(alpha1)


@inlet.mistake(of=inlet_blade_angle)
def inlet_angle_from_other_tangent(u1: float, Vt1: float, Vm1: float) -> float:
    """That is the supplement. Blade angles here are measured from the tangent opposite to the blade's motion."""
    return acot((Vt1 - u1) / Vm1)


@blades.mistake(of=outlet_whirl)
def opposite_angle_datum(u2: float, Vm2: float, beta2: float) -> float:
    """The outlet blades point backwards, so the relative velocity takes whirl away from the blade speed."""
    return u2 + Vm2 * cot(beta2)


@blades.mistake(of=euler_head)
def exit_whirl_dropped(u1: float, Vt1: float, g: float) -> float:
    """The water still has whirl when it leaves this runner. Euler's equation needs the outlet term too."""
    return u1 * Vt1 / g


@blades.mistake(of=euler_head)
def two_g_in_euler_head(u1: float, Vt1: float, u2: float, Vt2: float, g: float) -> float:
    """Euler's equation divides by $g$, not $2g$: it is work, not a velocity head."""
    return (u1 * Vt1 - u2 * Vt2) / (2 * g)
