"""Specific speed in its several conventions, and the type of machine that it points to."""

from math import ceil, sqrt

from grader import Model, Quantity, in_unit

from ...hydraulics.basics import liquid, shaft
from .pumps import FLOW_UNITS

# Rough limits between the types, in dimensionless specific speed. Real ranges overlap.
RADIAL_LIMIT, MIXED_LIMIT = 1.5, 3.3
PELTON_LIMIT, FRANCIS_LIMIT = 0.25, 2.2


def _number(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "ratio", 0, 1e7)


duty = Model(
    "duty",
    "The duty of a pump",
    [
        Quantity("Q", "Q", "flow", "flow", 0, 2000, units=FLOW_UNITS),
        Quantity("H", "H", "head", "head", 0, 1e4),
        _number("Omega", r"\Omega", "dimensionless specific speed"),
    ],
    extends=[liquid, shaft],
)


@duty.relation("Omega")
def specific_speed(omega: float, Q: float, g: float, H: float) -> float:
    """With the angular speed and consistent units, the specific speed is a pure number.

    Valid: at best efficiency, for one stage with one eye. Source: dimensional analysis.
    """
    return float(omega * sqrt(Q) / (g * H) ** 0.75)


pump_type = Model(
    "similarity.specific-speed",
    "Specific speed and type of a pump",
    [
        Quantity("eta", r"\eta", "efficiency", "fraction", 0, 1, step=(1, 1)),
        Quantity("P", "P", "shaft power", "power", 0, 1e10),
        _number("Ns_metric", "n_q", "specific speed in rpm, m³/s and m"),
        _number("Ns_us", "N_s", "specific speed in rpm, US gpm and ft"),
        _number("Ns_flow", "N_Q", "specific speed in rad/s, m³/s and m"),
        _number("Ns_power", "N_P", "specific speed in rad/s, kW and m"),
        Quantity("machine", r"\text{type}", "type of pump", "choice"),
    ],
    extends=[duty],
)


@pump_type.relation("Ns_metric")
def metric_specific_speed(N: float, Q: float, H: float) -> float:
    """The metric form leaves out $g$, and takes rpm, m³/s and m.

    Valid: at best efficiency, in these units only. Source: convention.
    """
    return float(in_unit(N, "rpm") * sqrt(in_unit(Q, "m^3/s")) / in_unit(H, "m") ** 0.75)


@pump_type.relation("Ns_us")
def us_specific_speed(N: float, Q: float, H: float) -> float:
    """The US form takes rpm, US gallons per minute and feet.

    Valid: at best efficiency, in these units only. Source: convention.
    """
    return float(in_unit(N, "rpm") * sqrt(in_unit(Q, "gpm")) / in_unit(H, "ft") ** 0.75)


@pump_type.relation("Ns_flow")
def radian_specific_speed(omega: float, Q: float, H: float) -> float:
    """This form takes rad/s, m³/s and m, but leaves out $g$.

    Valid: at best efficiency, in these units only. Source: convention.
    """
    return float(in_unit(omega, "rad/s") * sqrt(in_unit(Q, "m^3/s")) / in_unit(H, "m") ** 0.75)


@pump_type.relation("P")
def pump_power(rho: float, g: float, Q: float, H: float, eta: float) -> float:
    """The shaft must supply the water power and the losses.

    Valid: always. Source: definition of efficiency.
    """
    return rho * g * Q * H / eta


@pump_type.relation("Ns_power")
def radian_power_specific_speed(omega: float, P: float, H: float) -> float:
    """This form is based on the shaft power, and takes rad/s, kW and m.

    Valid: water, at best efficiency, in these units only. Source: convention.
    """
    return float(in_unit(omega, "rad/s") * sqrt(in_unit(P, "kW")) / in_unit(H, "m") ** 1.25)


@pump_type.relation("machine")
def pump_choice(Omega: float) -> str:
    """A low specific speed calls for a narrow radial impeller, and a high one for a propeller.

    Valid: a first choice; the ranges overlap. Source: common practice.
    """
    return "radial" if Omega < RADIAL_LIMIT else "mixed-flow" if Omega < MIXED_LIMIT else "axial"


multistage = Model(
    "similarity.stages",
    "Number of stages of a pump",
    [
        Quantity("Omega_min", r"\Omega_\mathrm{min}", "least specific speed of a stage", "ratio", 0.01, 10),
        Quantity("H_max", r"H_\mathrm{max}", "greatest head of a stage", "head", 0, 1e4),
        Quantity("stages", "n", "number of stages", "count", 1, 1000),
        _number("Omega_stage", r"\Omega_\mathrm{stage}", "specific speed of a stage"),
    ],
    extends=[duty],
)


@multistage.relation("H_max")
def greatest_stage_head(omega: float, Q: float, Omega_min: float, g: float) -> float:
    """Every stage passes the whole flow, so the limit on specific speed is a limit on the head of a stage.

    Valid: stages in series on one shaft. Source: the definition of specific speed.
    """
    return float((omega * sqrt(Q) / Omega_min) ** (4 / 3) / g)


@multistage.relation("stages")
def stage_count(H: float, H_max: float) -> float:
    """The heads of the stages add. Round up, so that none has to give more than the limit.

    Valid: equal stages. Source: energy balance.
    """
    return ceil(H / H_max)


@multistage.relation("Omega_stage")
def stage_specific_speed(Omega: float, stages: float) -> float:
    """Sharing the head among the stages raises the specific speed of each.

    Valid: equal stages. Source: the definition of specific speed.
    """
    return float(Omega * stages**0.75)


turbine_type = Model(
    "similarity.turbine-type",
    "Specific speed and type of a turbine",
    [
        Quantity("Q", "Q", "flow", "flow", 0, 2000),
        Quantity("H", "H", "net head", "head", 0, 1e4),
        Quantity("eta", r"\eta", "efficiency, on the net head", "fraction", 0, 1, step=(1, 1)),
        Quantity("P", "P", "shaft power", "power", 0, 1e10, units=("MW", "hp")),
        _number("Omega_P", r"\Omega_P", "dimensionless power specific speed"),
        _number("Ns_metric", "n_s", "specific speed in rpm, kW and m"),
        _number("Ns_us", "N_s", "specific speed in rpm, hp and ft"),
        Quantity("machine", r"\text{type}", "type of turbine", "choice"),
    ],
    extends=[liquid, shaft],
)


@turbine_type.relation("P")
def turbine_power(eta: float, rho: float, g: float, Q: float, H: float) -> float:
    """The shaft receives the power of the water, less the losses.

    Valid: efficiency on the net head. Source: definition of efficiency.
    """
    return eta * rho * g * Q * H


@turbine_type.relation("Omega_P")
def power_specific_speed(omega: float, P: float, rho: float, g: float, H: float) -> float:
    """A turbine's specific speed is based on its power. In consistent units it is a pure number.

    Valid: at best efficiency, for one runner. Source: dimensional analysis.
    """
    return float(omega * sqrt(P / rho) / (g * H) ** 1.25)


@turbine_type.relation("Ns_metric")
def metric_turbine_speed(N: float, P: float, H: float) -> float:
    """The metric form leaves out density and gravity, and takes rpm, kW and m.

    Valid: water, in these units only. Source: convention.
    """
    return float(in_unit(N, "rpm") * sqrt(in_unit(P, "kW")) / in_unit(H, "m") ** 1.25)


@turbine_type.relation("Ns_us")
def us_turbine_speed(N: float, P: float, H: float) -> float:
    """The US form takes rpm, horsepower and feet.

    Valid: water, in these units only. Source: convention.
    """
    return float(in_unit(N, "rpm") * sqrt(in_unit(P, "hp")) / in_unit(H, "ft") ** 1.25)


@turbine_type.relation("machine")
def turbine_choice(Omega_P: float) -> str:
    """A low specific speed calls for an impulse wheel, and a high one for a propeller.

    Valid: a first choice; the ranges overlap. Source: common practice.
    """
    return "Pelton" if Omega_P < PELTON_LIMIT else "Francis" if Omega_P < FRANCIS_LIMIT else "Kaplan"
