"""Classic slips with Kaplan turbines."""

from math import floor, pi, tan

from grader import acot

from ..hydraulics.basics import circle_area
from .solver import (
    annulus,
    annulus_flow,
    axial_velocity,
    design,
    fewest_pole_pairs,
    hub_whirl,
    ideal_speed,
    mean_blade_speed,
    outlet_whirl,
    part_load,
    runner,
    swirl_power,
    tip_inlet_angle,
    tip_outlet_angle,
    tip_speed,
)


@annulus.mistake(of=axial_velocity)
def hub_area_ignored(Q: float, D_tip: float) -> float:
    """No water passes through the hub. Take its area from the disc's."""
    return Q / circle_area(D_tip)


@runner.mistake(of=tip_speed)
def mean_radius_for_tip(omega: float, D_tip: float, D_hub: float) -> float:
    """That is for the mean radius. Here the tip is wanted."""
    return omega * (D_tip + D_hub) / 4


@runner.mistake(of=tip_inlet_angle)
def whirl_omitted(u_tip: float, Va: float) -> float:
    """The water arrives with whirl from the guide vanes, so the inlet triangle is not right-angled."""
    return acot(u_tip / Va)


@runner.mistake(of=tip_outlet_angle)
def angle_from_axis(u_tip: float, Va: float) -> float:
    """That angle is measured from the axis. Blade angles here are measured from the tangent."""
    return acot(Va / u_tip)


@runner.mistake(of=hub_whirl)
def same_whirl_at_hub(Vt_tip: float) -> float:
    """The whirl is not the same at every radius. A slower blade needs more of it to take the same work."""
    return Vt_tip


@part_load.mistake(of=mean_blade_speed)
def tip_for_mean_radius(omega: float, D_tip: float) -> float:
    """That uses the speed of the tips. Work at the mean radius."""
    return omega * D_tip / 2


@part_load.mistake(of=outlet_whirl)
def tan_for_cot(u: float, Va: float, beta2: float) -> float:
    """The blade angle is measured from the tangent, not from the axis. Check which side of the triangle is which."""
    return u - Va * tan(beta2)


@part_load.mistake(of=swirl_power)
def half_dropped(rho: float, Q: float, Vt2: float) -> float:
    """Kinetic energy is half the mass times the square of the speed."""
    return rho * Q * Vt2**2


@design.mistake(of=annulus_flow)
def whole_disc_used(Va: float, D_tip: float) -> float:
    """No water passes through the hub, so the runner must be larger than that."""
    return Va * circle_area(D_tip)


@design.mistake(of=ideal_speed)
def radius_for_diameter(ku: float, V0: float, D_tip: float) -> float:
    r"""In one revolution a tip travels $\pi$ times the diameter. Check for a radius used in its place."""
    return 2 * ku * V0 / (pi * D_tip)


@design.mistake(of=fewest_pole_pairs)
def poles_rounded_down(frequency: float, N_ideal: float) -> float:
    """That synchronous speed is above the limit. More poles make a slower generator."""
    return floor(frequency / N_ideal)
