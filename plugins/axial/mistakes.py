"""Classic slips with axial pumps."""

from math import atan2, cos, pi, sin, tan

from ..hydraulics.basics import circle_area, velocity_head
from .solver import blading, whole_pump
from .solver.blading import blade, element, impeller, rotor, section, stage
from .solver.whole_pump import bore, driven, sizing, station, thrust


@rotor.mistake(of=blading.axial_speed)
def hub_area_ignored(Q: float, r_tip: float) -> float:
    """No water passes through the hub. The flow area is the annulus, not the whole disc."""
    return Q / (pi * r_tip**2)


@section.mistake(of=blading.inlet_angle)
def inlet_angle_from_axis(Va: float, u: float) -> float:
    """That angle is measured from the axis. Here angles are measured from the tangent."""
    return atan2(u, Va)


@impeller.mistake(of=blading.blade_speed)
def tip_speed_used(omega: float, r_tip: float) -> float:
    """The speed of the tips seems to have been used. This section lies at a smaller radius."""
    return omega * r_tip


@impeller.mistake(of=blading.outlet_whirl)
def two_g_in_euler_head(g: float, H_euler: float, u: float) -> float:
    """Euler's head is not a velocity head: its equation has $g$, not $2g$."""
    return 2 * g * H_euler / u


@impeller.mistake(of=blading.outlet_angle)
def outlet_angle_from_axis(Va: float, u: float, Vt2: float) -> float:
    """The outlet blade angle seems to have been taken from the axis. Here it is measured from the tangent."""
    return atan2(u - Vt2, Va)


@impeller.mistake(of=blading.outlet_angle)
def whirl_omitted(Va: float, u: float) -> float:
    """That is the inlet angle again. At outlet the water has whirl, which changes the relative velocity."""
    return atan2(Va, u)


@impeller.mistake(of=blading.outlet_angle)
def absolute_angle_for_blade(Va: float, Vt2: float) -> float:
    """The blade angle seems to have been applied to the absolute velocity. A moving blade guides the relative one."""
    return atan2(Va, Vt2)


@stage.mistake(of=blading.swirl_angle)
def vane_angle_from_axis(Va: float, Vt2: float) -> float:
    """That is the vane's angle from the axis. It is wanted from the tangent."""
    return atan2(Vt2, Va)


@stage.mistake(of=blading.vane_recovery)
def axial_energy_recovered(rho: float, Va: float, Vt2: float) -> float:
    """The vanes remove only the whirl. The water still has its axial velocity when it leaves them."""
    return rho * (Va**2 + Vt2**2) / 2


@stage.mistake(of=blading.impeller_rise)
def total_rise_for_static(rho: float, g: float, H_euler: float) -> float:
    """That is the rise in total pressure. Just after the impeller, part of it is still the whirl's kinetic energy."""
    return rho * g * H_euler


@stage.mistake(of=blading.shut_off_head)
def shut_off_as_velocity_head(u: float, g: float) -> float:
    """That is the velocity head of the blade speed. Put zero flow into Euler's equation instead."""
    return velocity_head(u, g)


@stage.mistake(of=blading.run_out_flow)
def run_out_on_whole_disc(r_tip: float, u: float, beta2: float) -> float:
    """The flow area seems to include the hub. Only the annulus carries water."""
    return pi * r_tip**2 * u * tan(beta2)


@blade.mistake(of=blading.hub_inlet_angle)
def hub_angle_from_axis(Va: float, u_hub: float) -> float:
    """That angle is measured from the axis. Here angles are measured from the tangent."""
    return atan2(u_hub, Va)


@blade.mistake(of=blading.hub_outlet_angle)
def hub_whirl_added(Va: float, u_hub: float, g: float, H_euler: float) -> float:
    """The whirl is in the direction of the blade's motion, so it reduces the relative velocity across the axis."""
    return atan2(Va, u_hub + g * H_euler / u_hub)


@blade.mistake(of=blading.tip_outlet_angle)
def hub_whirl_at_tip(Va: float, u_tip: float, u_hub: float, g: float, H_euler: float) -> float:
    """The hub's whirl seems to have been used at the tip. For equal head, the whirl falls as the radius grows."""
    return atan2(Va, u_tip - g * H_euler / u_hub)


@element.mistake(of=blading.element_lift)
def half_dropped(CL: float, rho: float, W: float, c: float) -> float:
    """The lift coefficient multiplies the dynamic pressure, which has a factor of one half."""
    return CL * rho * W**2 * c


@element.mistake(of=blading.element_lift)
def lift_on_axial_speed(CL: float, rho: float, Va: float, c: float) -> float:
    """The blade is moving: its lift depends on the relative speed, not the axial velocity."""
    return CL * rho * Va**2 * c / 2


@element.mistake(of=blading.axial_force)
def sine_for_cosine(lift: float, drag: float, beta1: float) -> float:
    """Lift is at right angles to the relative flow, so it points nearly along the axis. Check sine and cosine."""
    return lift * sin(beta1) - drag * cos(beta1)


@element.mistake(of=blading.tangential_force)
def drag_dropped(lift: float, beta1: float) -> float:
    """Drag is small, but it points almost straight against the blade's motion. It belongs in the tangential force."""
    return lift * sin(beta1)


@element.mistake(of=blading.element_head)
def one_blade_only(Fa: float, r: float, rho: float, g: float) -> float:
    """That counts the force of one blade. All of the blades push on the ring of water."""
    return Fa / (2 * pi * r * rho * g)


@driven.mistake(of=whole_pump.shaft_power)
def efficiency_inverted(P_water: float, eta: float) -> float:
    """The efficiency is on the wrong side: a pump's shaft supplies more power than the water receives."""
    return P_water * eta


@bore.mistake(of=whole_pump.bore_speed)
def diameter_for_radius(Q: float, D: float) -> float:
    """The diameter of the casing seems to have been used as its radius."""
    return Q / (pi * D**2)


@station.mistake(of=whole_pump.system_head)
def losses_dropped(z: float) -> float:
    """The pump supplies more than the static lift. At so low a lift the losses are a large part of its head."""
    return z


@station.mistake(of=whole_pump.system_head)
def exit_loss_twice(z: float, K: float, V: float, g: float) -> float:
    """The velocity head at the exit seems to have been counted twice. The loss coefficient already includes it."""
    return z + (K + 1) * velocity_head(V, g)


@thrust.mistake(of=whole_pump.outlet_pressure)
def taper_ignored(p1: float, dp: float) -> float:
    """That is the pressure just behind the propeller. It falls as the water speeds up in the taper."""
    return p1 + dp


@thrust.mistake(of=whole_pump.disc_thrust)
def thrust_from_momentum_flux(rho: float, Q: float, V: float) -> float:
    """That is the momentum flux, which is the same on both sides of the propeller. The thrust comes from pressure."""
    return rho * Q * V


@thrust.mistake(of=whole_pump.pump_force)
def momentum_dropped(p2: float, D2: float, p1: float, D: float) -> float:
    """That balances the pressure forces only. The water also leaves faster than it came."""
    return p2 * circle_area(D2) - p1 * circle_area(D)


@sizing.mistake(of=whole_pump.annulus_flow)
def sized_without_hub(D: float, phi: float, omega: float) -> float:
    """The hub blocks the middle of the casing. The flow area is the annulus, not the whole disc."""
    return pi * phi * omega * D**3 / 8


@sizing.mistake(of=whole_pump.rim_speed)
def tip_speed_on_diameter(omega: float, D: float) -> float:
    """The tip speed is the angular speed times the radius, not the diameter."""
    return omega * D
