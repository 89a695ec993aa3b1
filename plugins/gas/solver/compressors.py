"""Compressors. Station 1 is the inlet and 2 the outlet."""

from math import log, pi

from grader import Model, Quantity

from .air import CELSIUS, atmosphere, perfect_gas

pressure_ratio = Model(
    "pressure-ratio",
    "The ratio of the higher stagnation pressure to the lower",
    [Quantity("PR", "r_p", "pressure ratio", "ratio", 1, 100, step=(0.1, 0.1))],
)

intake = Model(
    "intake",
    "Gas drawn into a compressor",
    [Quantity("T01", "T_{01}", "inlet stagnation temperature", "temperature", 100, 1000, units=CELSIUS, step=(1, 1))],
    extends=[perfect_gas, pressure_ratio],
)

compression = Model(
    "compression",
    "Adiabatic compression",
    [
        Quantity("TR", "r_T", "temperature ratio of an isentropic compression", "ratio", 1, 10),
        Quantity("T02s", "T_{02s}", "outlet temperature after isentropic compression", "temperature", 100, 2500),
        Quantity("T02", "T_{02}", "outlet stagnation temperature", "temperature", 100, 2500),
        Quantity("eta_c", r"\eta_c", "isentropic efficiency of the compressor", "fraction", 0.05, 1, step=(1, 1)),
        Quantity("w_c", "w_c", "compressor work per unit mass", "specific work", 0, 1e7),
    ],
    extends=[intake],
)


@compression.relation("TR")
def isentropic_ratio(PR: float, k: float) -> float:
    """An ideal adiabatic compressor would reach the same pressure at constant entropy.

    Valid: a perfect gas. Source: the Gibbs equation with the gas law.
    """
    return float(PR ** ((k - 1) / k))


@compression.relation("T02s")
def isentropic_compression(T01: float, TR: float) -> float:
    """That ratio is one of absolute temperatures.

    Valid: always. Source: definition.
    """
    return T01 * TR


@compression.relation("eta_c")
def compressor_efficiency(T01: float, T02s: float, T02: float) -> float:
    """A compressor's isentropic efficiency is the ideal work over the actual, and so a ratio of temperature rises.

    Valid: adiabatic, total to total, with a constant specific heat. Source: definition.
    """
    return (T02s - T01) / (T02 - T01)


@compression.relation("w_c")
def compressor_work(cp: float, T01: float, T02: float) -> float:
    """With no heat lost, all of the work goes to raise the stagnation enthalpy.

    Valid: adiabatic, with a constant specific heat. Source: steady-flow energy balance.
    """
    return cp * (T02 - T01)


delivery = Model(
    "delivery",
    "A compressor that draws still air and delivers it at low speed",
    [
        Quantity("p2", "p_2", "delivery pressure (gauge)", "gauge pressure", 0, 1e7),
        Quantity("P", "P", "shaft power", "power", 0, 1e9),
    ],
    extends=[intake, atmosphere],
)


@delivery.relation("PR")
def delivery_ratio(p2: float, p_atm: float) -> float:
    """A pressure ratio needs absolute pressures, so the atmosphere is added to the gauge reading.

    Valid: negligible kinetic energy at the gauge, and no intake loss. Source: definition.
    """
    return (p2 + p_atm) / p_atm


adiabatic = Model("gas.compressor", "Uncooled compressor", [], extends=[compression, delivery])


@adiabatic.relation("P")
def compressor_power(mdot: float, w_c: float) -> float:
    """Power is the mass flow times the work on each unit of mass.

    Valid: before bearing and gear losses. Source: definition.
    """
    return mdot * w_c


cooled = Model(
    "gas.cooled-compressor",
    "Water-jacketed compressor",
    [
        Quantity("Q1", "Q_1", "flow at the inlet state", "flow", 0, 200, units=("m^3/min", "cfm")),
        Quantity("T02", "T_{02}", "delivery temperature", "temperature", 100, 1500, units=CELSIUS, step=(1, 1)),
        Quantity("P_iso", "P_T", "isothermal power", "power", 0, 1e9),
        Quantity("eta_iso", r"\eta_T", "isothermal efficiency", "fraction", 0, 1),
        Quantity("heat", r"\dot Q_w", "heat taken by the cooling water", "power", 0, 1e9, units=("kW", "Btu/s")),
    ],
    extends=[delivery],
)


@cooled.relation("mdot")
def intake_mass_flow(p_atm: float, Q1: float, R: float, T01: float) -> float:
    """The volume is measured at the state of the room, where the gas law gives the density.

    Valid: an ideal gas. Source: continuity with the gas law.
    """
    return p_atm * Q1 / (R * T01)


@cooled.relation("P_iso")
def isothermal_power(p_atm: float, Q1: float, PR: float) -> float:
    r"""With perfect cooling $pv$ stays constant, and the flow work $\int v\,dp$ is a natural logarithm.

    Valid: reversible compression of an ideal gas at its inlet temperature. Source: steady-flow work.
    """
    return p_atm * Q1 * log(PR)


@cooled.relation("eta_iso")
def isothermal_efficiency(P_iso: float, P: float) -> float:
    """The isothermal efficiency compares that least power with what the shaft takes.

    Valid: a cooled compressor. Source: definition.
    """
    return P_iso / P


@cooled.relation("heat")
def jacket_heat(P: float, mdot: float, cp: float, T01: float, T02: float) -> float:
    """Whatever shaft power does not leave as enthalpy in the air must leave as heat.

    Valid: no heat to the room, and negligible kinetic energy. Source: steady-flow energy balance.
    """
    return P - mdot * cp * (T02 - T01)


centrifugal = Model(
    "gas.centrifugal-compressor",
    "Centrifugal compressor with radial vanes and no inlet swirl",
    [
        Quantity("sigma", r"\sigma", "slip factor, outlet swirl over tip speed", "ratio", 0.4, 1, step=(0.01, 0.01)),
        Quantity("u2", "u_2", "tip speed", "velocity", 0, 1500),
        Quantity("D2", "D_2", "impeller diameter", "size", 0.01, 5),
        Quantity("N", "N", "shaft speed", "shaft speed", 1, 6000, step=(100, 100)),
        Quantity("u_max", "u_{max}", "tip speed that the material allows", "velocity", 50, 1500, step=(10, 50)),
        Quantity("strong", r"\text{strong enough}", "verdict on the material", "choice"),
    ],
    extends=[compression],
)


@centrifugal.relation("w_c")
def euler_work(sigma: float, u2: float) -> float:
    r"""By Euler's equation the work is the tip speed times the outlet swirl, which slip reduces to $\sigma u_2$.

    Valid: radial vanes, no inlet swirl and no disc friction. Source: angular momentum balance.
    """
    return sigma * u2**2


@centrifugal.relation("u2")
def tip_speed(N: float, D2: float) -> float:
    """The tip travels one circumference in each revolution.

    Valid: always. Source: rigid rotation.
    """
    return pi * D2 * N


@centrifugal.relation("strong")
def material_verdict(u2: float, u_max: float) -> str:
    """Centrifugal stress depends on the tip speed alone, whatever the size of the impeller.

    Valid: geometrically similar impellers. Source: stress in a spinning disc scales with density times speed squared.
    """
    return "yes" if u2 < u_max else "no"
