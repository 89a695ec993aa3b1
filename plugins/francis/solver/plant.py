"""What lies round a Francis turbine: its draft tube, its height above the tailwater and its penstock."""

from grader import Model, Quantity

from ...hydraulics.basics import liquid
from ...hydraulics.pipes import pipe_speed
from ...hydraulics.turbines import output, penstock, rating

_HEIGHT = Quantity("z", "z", "height of the runner outlet above the tailwater", "length", -100, 15, step=(0.1, 0.5))

draft_tube = Model(
    "francis.draft-tube",
    "Draft tube",
    [
        Quantity("Q", "Q", "flow", "flow", 0, 2000),
        Quantity("D_in", "D_3", "inlet diameter of the draft tube", "length", 0.02, 15),
        Quantity("D_out", "D_4", "outlet diameter of the draft tube", "length", 0.02, 30),
        _HEIGHT,
        Quantity("eta_d", r"\eta_d", "efficiency, on the fall in velocity head", "fraction", 0, 1, step=(1, 1)),
        Quantity("V_in", "V_3", "speed entering the draft tube", "velocity", 0, 100),
        Quantity("V_out", "V_4", "speed leaving the draft tube", "velocity", 0, 100),
        Quantity("h_regained", "h_r", "velocity head regained as pressure", "head", 0, 100),
        Quantity("p_in", "p_3", "gauge pressure at the draft tube's inlet", "gauge pressure", -1.1e5, 1e6),
        Quantity("P_gain", r"\Delta P", "water power that the draft tube adds", "power", -1e9, 1e9),
    ],
    extends=[liquid],
)


@draft_tube.relation("V_in")
def entry_speed(Q: float, D_in: float) -> float:
    """The water leaves the runner and fills the top of the tube.

    Valid: uniform flow without whirl. Source: continuity.
    """
    return pipe_speed(Q, D_in)


@draft_tube.relation("V_out")
def exit_speed(Q: float, D_out: float) -> float:
    """The same flow leaves through the wider end.

    Valid: no separation from the wall. Source: continuity.
    """
    return pipe_speed(Q, D_out)


@draft_tube.relation("h_regained")
def regained_head(eta_d: float, V_in: float, V_out: float, g: float) -> float:
    """The tube turns part of the fall in velocity head into pressure head. Friction takes the rest.

    Valid: efficiency based on the fall in velocity head, not on the inlet's. Source: definition.
    """
    return eta_d * (V_in**2 - V_out**2) / (2 * g)


@draft_tube.relation("p_in")
def entry_pressure(rho: float, g: float, z: float, h_regained: float) -> float:
    """The pressure is atmospheric at the level of the tailwater. Above it, the height and the regained head each
    lower the pressure.

    Valid: a submerged exit whose velocity head is lost. Source: energy balance along the tube.
    """
    return -rho * g * (z + h_regained)


@draft_tube.relation("P_gain")
def power_gained(rho: float, g: float, Q: float, z: float, h_regained: float) -> float:
    """A runner that discharged into the air would lose both the drop to the tailwater and the regained head.

    Valid: the same flow with the tube and without. Source: energy balance.
    """
    return rho * g * Q * (z + h_regained)


setting = Model(
    "francis.setting",
    "Setting of a Francis turbine against cavitation",
    [
        Quantity("p_atm", r"p_\mathrm{atm}", "atmospheric pressure", "absolute pressure", 4e4, 1.2e5, step=(0.5, 0.1)),
        Quantity("p_vapour", "p_v", "vapour pressure", "absolute pressure", 0, 1.2e5, step=(0.1, 0.01)),
        _HEIGHT,
        Quantity("sigma_c", r"\sigma_c", "critical Thoma number", "ratio", 0, 5),
        Quantity("H_barometric", "H_b", "atmospheric head above the vapour pressure", "head", 0, 30),
        Quantity("z_max", r"z_\mathrm{max}", "highest setting free of cavitation", "length", -100, 15),
        Quantity("cavitates", r"\text{cavitates}", "whether the runner cavitates", "choice"),
    ],
    extends=[rating],
)


@setting.relation("sigma_c")
def critical_thoma_number(Omega_P: float) -> float:
    """A faster type of runner has higher speeds at its outlet, and needs more of its head in reserve there.

    Valid: well-designed Francis runners at their best point, as a first estimate. Source: the empirical rule
    0.625 (Ns/100)², with Ns in rpm, hp and ft, made dimensionless by Ns = 43.5 Ω.
    """
    return 0.118 * Omega_P**2


@setting.relation("H_barometric")
def barometric_head(p_atm: float, p_vapour: float, rho: float, g: float) -> float:
    """This is the column of water that the atmosphere can hold up before its top boils.

    Valid: absolute pressures. Source: hydrostatics.
    """
    return (p_atm - p_vapour) / (rho * g)


@setting.relation("z_max")
def highest_setting(H_barometric: float, sigma_c: float, H: float) -> float:
    """At the highest setting the plant's Thoma number has fallen to the critical one.

    Valid: draft-tube losses counted in the critical number. Source: definition of Thoma's number.
    """
    return H_barometric - sigma_c * H


@setting.relation("cavitates")
def cavitation(z: float, z_max: float) -> str:
    """The runner cavitates if it stands above the highest setting.

    Valid: no margin of safety. Source: definition of the critical Thoma number.
    """
    return "yes" if z > z_max else "no"


station = Model(
    "francis.station",
    "Francis turbine on a penstock",
    [
        Quantity("Q_best", "Q_0", "flow at the best efficiency", "flow", 0, 2000),
        Quantity("eta_best", r"\eta_0", "best efficiency", "fraction", 0, 1, step=(0.5, 0.5)),
    ],
    extends=[output, penstock],
)


@station.relation("eta")
def efficiency_curve(eta_best: float, Q: float, Q_best: float) -> float:
    """The efficiency falls away on both sides of the best flow.

    Valid: an illustrative curve, from 40% to 120% of the best flow. Source: exit whirl grows in proportion to the
    departure from that flow, and its loss as the square; the coefficient is a typical one, not a measurement.
    """
    return eta_best - 0.6 * (1 - Q / Q_best) ** 2
