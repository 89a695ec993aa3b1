"""Classic slips with couplings and converters."""

from grader import in_unit, with_unit

from . import solver
from .solver import converter, coupling, drive, sizing


@drive.mistake(of=solver.input_angular_speed)
def input_rpm_for_rad_per_s(N1: float) -> float:
    """The input speed seems to have gone in as rpm. Turn it into radians per second first."""
    return with_unit(in_unit(N1, "rpm"), "rad/s")


@drive.mistake(of=solver.output_power)
def input_speed_for_output(T2: float, omega1: float) -> float:
    """The input speed seems to have been used for the output power. The output shaft turns more slowly."""
    return T2 * omega1


@coupling.mistake(of=solver.coupling_slip)
def slip_on_output_speed(N1: float, N2: float) -> float:
    """Slip is a share of the input speed, not of the output speed."""
    return N1 / N2 - 1


@coupling.mistake(of=solver.equal_torques)
def slip_applied_to_torque(T1: float, N1: float, N2: float) -> float:
    """Slip costs speed, not torque. Ask what else in a coupling could take up a difference of torque."""
    return T1 * N2 / N1


@coupling.mistake(of=solver.equal_torques)
def power_conserved(T1: float, N1: float, N2: float) -> float:
    """A coupling is not a gearbox: it loses power as it slips. Balance the torques on it instead."""
    return T1 * N1 / N2


@sizing.mistake(of=solver.similar_torque)
def coefficient_on_revolutions(C: float, rho: float, N1: float, D: float) -> float:
    """This torque coefficient is defined with the speed in radians per second, not revolutions per second."""
    return C * rho * N1**2 * D**5


@sizing.mistake(of=solver.torque_at_new_speed)
def torque_in_proportion_to_speed(T1: float, N_new: float, N1: float) -> float:
    """Both the flow of oil and its whirl change with speed, so the torque changes faster than the speed does."""
    return T1 * N_new / N1


@sizing.mistake(of=solver.torque_at_new_speed)
def torque_scaled_as_power(T1: float, N_new: float, N1: float) -> float:
    """It is the power that goes with the cube of the speed, not the torque."""
    return T1 * (N_new / N1) ** 3


@converter.mistake(of=solver.multiplied_torque)
def lossless_gearbox(T1: float, N1: float, N2: float) -> float:
    """That is the torque of a gearbox without loss. A converter's torque ratio is less than its ratio of speeds."""
    return T1 * N1 / N2


@converter.mistake(of=solver.stator_torque)
def torques_added(T1: float, T2: float) -> float:
    """The pump drives the oil round and the turbine holds it back, so their torques on it have opposite signs."""
    return T2 + T1


@converter.mistake(of=solver.efficiency)
def efficiency_of_a_coupling(N1: float, N2: float) -> float:
    """Efficiency equals the speed ratio only when the torques are equal. Here the stator multiplies the torque."""
    return N2 / N1
