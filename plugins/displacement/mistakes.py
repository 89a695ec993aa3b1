"""Classic slips with positive-displacement machines."""

from math import pi, sin, tan

from ..hydraulics.basics import circle_area
from . import solver
from .solver import cylinders, gear_pump, machine, piston_motor, pump


@machine.mistake(of=solver.swept_flow)
def displacement_per_radian(V_d: float, N: float) -> float:
    """The displacement is per revolution, so it goes with revolutions per unit time and not with radians."""
    return V_d * 2 * pi * N


@pump.mistake(of=solver.delivered_flow)
def leakage_added_to_delivery(eta_v: float, Q_swept: float) -> float:
    """The volumetric efficiency is the wrong way up: a pump delivers less than it sweeps."""
    return Q_swept / eta_v


@pump.mistake(of=solver.driving_torque)
def friction_helps_the_pump(dp: float, V_d: float, eta_m: float) -> float:
    """Friction adds to the torque and power that a pump needs: divide by the mechanical efficiency."""
    return eta_m * dp * V_d / (2 * pi)


@pump.mistake(of=solver.driving_torque)
def leakage_not_pumped(dp: float, V_d: float, eta_m: float, eta_v: float) -> float:
    """The shaft raises all of the swept liquid to full pressure, including the part that then leaks back."""
    return eta_v * dp * V_d / (2 * pi * eta_m)


@cylinders.mistake(of=solver.piston_displacement)
def one_cylinder_only(d: float, s: float) -> float:
    """The displacement is that of all the pistons together, not of one."""
    return circle_area(d) * s


@cylinders.mistake(of=solver.piston_displacement)
def double_acting(z: float, d: float, s: float) -> float:
    """That is out by a factor of two in volume. Each piston sweeps its stroke just once in a revolution."""
    return 2 * z * circle_area(d) * s


@cylinders.mistake(of=solver.piston_displacement)
def bore_for_radius(z: float, d: float, s: float) -> float:
    """The piston's diameter and radius seem to have been confused."""
    return z * pi * d**2 * s


@gear_pump.mistake(of=solver.gear_displacement)
def two_full_rings(D_tip: float, D_mesh: float, b: float) -> float:
    """There are two gears, but half of each ring is taken up by its teeth."""
    return pi / 2 * (D_tip**2 - D_mesh**2) * b


@gear_pump.mistake(of=solver.gear_displacement)
def one_gear_only(D_tip: float, D_mesh: float, b: float) -> float:
    """Both gears carry oil round the casing, not just the driven one."""
    return pi / 8 * (D_tip**2 - D_mesh**2) * b


@piston_motor.mistake(of=solver.swash_stroke)
def stroke_from_radius(D_pitch: float, gamma: float) -> float:
    """A piston crosses the whole circle between the ends of its stroke: use the diameter, not the radius."""
    return D_pitch / 2 * tan(gamma)


@piston_motor.mistake(of=solver.swash_stroke)
def sine_for_tangent(D_pitch: float, gamma: float) -> float:
    """The circle of pistons is measured square to the shaft, not along the tilted plate. Check the triangle."""
    return D_pitch * sin(gamma)


@piston_motor.mistake(of=solver.supplied_flow)
def leakage_helps_the_motor(Q_swept: float, eta_v: float) -> float:
    """The volumetric efficiency is the wrong way up: a motor must be supplied with more than it sweeps."""
    return eta_v * Q_swept


@piston_motor.mistake(of=solver.output_torque)
def friction_helps_the_motor(eta_m: float, dp: float, V_d: float) -> float:
    """The mechanical efficiency is the wrong way up: a motor gives less torque than an ideal one."""
    return dp * V_d / (2 * pi * eta_m)
