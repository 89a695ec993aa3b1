"""Classic slips with Francis turbines."""

from math import pi, tan

from grader import acot, cot

from ..hydraulics.basics import velocity_head
from ..hydraulics.turbines import net_head
from .solver.plant import (
    barometric_head,
    draft_tube,
    entry_pressure,
    highest_setting,
    power_gained,
    regained_head,
    setting,
    station,
)
from .solver.runner import (
    blades,
    design,
    efficiency_from_losses,
    euler_head,
    inlet,
    inlet_blade_angle,
    inlet_diameter,
    inlet_radial_velocity,
    inlet_whirl,
    outlet_whirl,
    part_load,
    swirl_loss,
    whirl_for_head,
    whirl_free_blade_angle,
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


@part_load.mistake(of=swirl_loss)
def whole_exit_speed_lost(Vt2: float, Vm2: float, g: float) -> float:
    """That is the velocity head of the whole exit velocity. Only the whirl's share is wanted."""
    return (Vt2**2 + Vm2**2) / (2 * g)


@part_load.mistake(of=efficiency_from_losses)
def other_losses_dropped(h_swirl: float, H: float) -> float:
    """Exit whirl is not the only loss. Count the others too."""
    return 1 - h_swirl / H


@design.mistake(of=inlet_diameter)
def radius_given_as_diameter(r1: float) -> float:
    """That is the radius. The diameter is wanted."""
    return r1


@design.mistake(of=whirl_for_head)
def whirl_equal_to_blade_speed(u1: float) -> float:
    """The whirl equals the blade speed only for radial blades. Find it from Euler's equation."""
    return u1


@design.mistake(of=whirl_free_blade_angle)
def rim_speed_at_outlet(u1: float, Vm1: float) -> float:
    """The outlet is at a smaller radius, so its blade speed is less than the rim's."""
    return acot(u1 / Vm1)


@draft_tube.mistake(of=regained_head)
def tube_friction_dropped(V_in: float, V_out: float, g: float) -> float:
    """That is what an ideal diffuser would regain. Allow for the draft tube's efficiency."""
    return (V_in**2 - V_out**2) / (2 * g)


@draft_tube.mistake(of=regained_head)
def speed_difference_squared(eta_d: float, V_in: float, V_out: float, g: float) -> float:
    """Take the difference of the squares of the speeds, not the square of their difference."""
    return eta_d * velocity_head(V_in - V_out, g)


@draft_tube.mistake(of=entry_pressure)
def regain_raises_inlet_pressure(rho: float, g: float, z: float, h_regained: float) -> float:
    """The pressure rises along a diffuser. Its outlet pressure is fixed, so regaining head lowers the inlet's."""
    return rho * g * (h_regained - z)


@draft_tube.mistake(of=entry_pressure)
def height_dropped(rho: float, g: float, h_regained: float) -> float:
    """The column of water that hangs below the runner lowers the pressure too."""
    return -rho * g * h_regained


@draft_tube.mistake(of=power_gained)
def drop_to_tailwater_forgotten(rho: float, g: float, Q: float, h_regained: float) -> float:
    """The tube also lets the turbine use the drop from the runner to the tailwater."""
    return rho * g * Q * h_regained


@setting.mistake(of=barometric_head)
def vapour_pressure_added(p_atm: float, p_vapour: float, rho: float, g: float) -> float:
    """Check the sign of the vapour pressure: water that boils more readily allows less suction, not more."""
    return (p_atm + p_vapour) / (rho * g)


@setting.mistake(of=highest_setting)
def reserve_for_setting(sigma_c: float, H: float) -> float:
    """That is the head that must stay in reserve at the runner. The setting is what is left of the atmosphere's."""
    return sigma_c * H


@station.mistake(of=net_head)
def gross_head_for_net(H_gross: float) -> float:
    """The turbine does not get the whole gross head. Take off the loss in the penstock."""
    return H_gross
