"""Classic slips with the similarity laws."""

from math import sqrt

from grader import in_unit

from .solver import pumps, selection, turbines
from .solver.pumps import affinity, family, speed, trim
from .solver.selection import duty, multistage, pump_type, turbine_type
from .solver.turbines import reaction_model, scaled


@affinity.mistake(of=pumps.affinity_head)
def head_in_proportion(H1: float, s: float) -> float:
    """Head goes with the square of the tip speed, not with its first power."""
    return H1 * s


@affinity.mistake(of=pumps.affinity_power)
def power_with_square(P1: float, s: float) -> float:
    """Flow and head both change, so the power goes with the cube of the ratio."""
    return P1 * s**2


@speed.mistake(of=pumps.speed_ratio)
def speed_ratio_inverted(N1: float, N2: float) -> float:
    """The ratio of speeds is upside down. A faster pump gives more flow and more head."""
    return N1 / N2


@trim.mistake(of=pumps.diameter_ratio)
def diameter_ratio_inverted(D1: float, D2: float) -> float:
    """The ratio of diameters is upside down. A smaller impeller gives less flow and less head."""
    return D1 / D2


@trim.mistake(of=pumps.affinity_flow)
def scaled_for_trimmed(Q1: float, s: float) -> float:
    """The cube is for a pump that is scaled in every dimension. A trim leaves the casing and the width as they were."""
    return Q1 * s**3


@family.mistake(of=pumps.similar_flow)
def trimmed_for_scaled(Q1: float, N2: float, N1: float, size: float) -> float:
    """That is the rule for trimming an impeller. In a scaled pump the flow area grows as well as the tip speed."""
    return Q1 * (N2 / N1) * size


@family.mistake(of=pumps.similar_head)
def density_in_head(H1: float, SG: float, N2: float, N1: float, size: float) -> float:
    """A denser liquid raises the pressure and the power, but not the head."""
    return SG * pumps.similar_head(H1, N2, N1, size)


@family.mistake(of=pumps.similar_power)
def density_dropped(rho: float, g: float, Q2: float, H2: float, eta: float) -> float:
    """The second liquid has another density, and the power is in proportion to it."""
    return rho * g * Q2 * H2 / eta


@family.mistake(of=pumps.same_specific_speed)
def speed_from_head_alone(N1: float, H2: float, H1: float) -> float:
    """That law is for one pump at two speeds. Here the size changes too, so hold the specific speed constant."""
    return N1 * sqrt(H2 / H1)


@duty.mistake(of=selection.specific_speed)
def gravity_left_out(omega: float, Q: float, H: float) -> float:
    """The dimensionless form needs $gH$, not the head alone."""
    return float(omega * sqrt(Q) / H**0.75)


@duty.mistake(of=selection.specific_speed)
def revolutions_for_radians(N: float, Q: float, g: float, H: float) -> float:
    """The speed seems to be in revolutions per second. This form takes radians per second."""
    return float(N * sqrt(Q) / (g * H) ** 0.75)


@pump_type.mistake(of=selection.metric_specific_speed)
def litres_for_cubic_metres(N: float, Q: float, H: float) -> float:
    """The metric form takes the flow in cubic metres per second, not litres per second."""
    return float(in_unit(N, "rpm") * sqrt(in_unit(Q, "L/s")) / in_unit(H, "m") ** 0.75)


@pump_type.mistake(of=selection.us_specific_speed)
def cubic_feet_for_gallons(N: float, Q: float, H: float) -> float:
    """The US form takes the flow in gallons per minute, not cubic feet per second."""
    return float(in_unit(N, "rpm") * sqrt(in_unit(Q, "ft^3/s")) / in_unit(H, "ft") ** 0.75)


@multistage.mistake(of=selection.greatest_stage_head)
def exponent_not_inverted(omega: float, Q: float, Omega_min: float, g: float) -> float:
    """To free $gH$ from its exponent, raise both sides to the reciprocal of that exponent."""
    return float((omega * sqrt(Q) / Omega_min) ** 0.75 / g)


@multistage.mistake(of=selection.stage_specific_speed)
def flow_shared_too(Omega: float, stages: float) -> float:
    """Stages in series share the head, but each of them passes the whole flow."""
    return float(Omega * stages**0.25)


@scaled.mistake(of=selection.turbine_power)
@turbine_type.mistake(of=selection.turbine_power)
def divided_by_efficiency(eta: float, rho: float, g: float, Q: float, H: float) -> float:
    """A turbine gives less power than the water brings. Dividing by the efficiency is for pumps."""
    return rho * g * Q * H / eta


@turbine_type.mistake(of=selection.power_specific_speed)
def pump_exponent(omega: float, P: float, rho: float, g: float, H: float) -> float:
    """Check the exponent of the head. The form based on power has another than the form based on flow."""
    return float(omega * sqrt(P / rho) / (g * H) ** 0.75)


@turbine_type.mistake(of=selection.metric_turbine_speed)
def megawatts_for_kilowatts(N: float, P: float, H: float) -> float:
    """The metric form takes the power in kilowatts, not megawatts."""
    return float(in_unit(N, "rpm") * sqrt(in_unit(P, "MW")) / in_unit(H, "m") ** 1.25)


@scaled.mistake(of=turbines.similar_speed)
def speed_without_root(N_m: float, D_m: float, D: float, H: float, H_m: float) -> float:
    """Velocities go with the square root of the head."""
    return N_m * (D_m / D) * (H / H_m)


@scaled.mistake(of=turbines.similar_discharge)
def flow_from_size_alone(Q_m: float, D: float, D_m: float) -> float:
    """The cube of the size would do only if both machines turned at the same speed."""
    return Q_m * (D / D_m) ** 3


@reaction_model.mistake(of=turbines.step_up)
def step_up_dropped(eta_m: float) -> float:
    """That is for a prototype no more efficient than its model. Apply the step-up."""
    return eta_m


@reaction_model.mistake(of=turbines.step_up)
def step_up_inverted(eta_m: float, D_m: float, D: float) -> float:
    """The ratio of diameters is upside down. The larger machine is the more efficient."""
    return float(1 - (1 - eta_m) * (D / D_m) ** 0.2)
