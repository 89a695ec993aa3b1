"""Gas turbines. Stations 3 and 4 are the turbine's inlet and outlet, as in the whole engine."""

from grader import Model, Quantity

from .air import CELSIUS, HEAT_UNITS, perfect_gas
from .compressors import compression, pressure_ratio

expansion = Model(
    "expansion",
    "Adiabatic expansion",
    [
        Quantity("T03", "T_{03}", "turbine inlet temperature", "temperature", 200, 2500, units=CELSIUS, step=(10, 10)),
        Quantity("T04s", "T_{04s}", "outlet temperature after isentropic expansion", "temperature", 50, 2500),
        Quantity("T04", "T_{04}", "turbine outlet stagnation temperature", "temperature", 50, 2500),
        Quantity("eta_t", r"\eta_t", "isentropic efficiency of the turbine", "fraction", 0.05, 1, step=(1, 1)),
        Quantity("w_t", "w_t", "turbine work per unit mass", "specific work", 0, 1e7),
        Quantity("P", "P", "power output", "power", 0, 2e9),
    ],
    extends=[perfect_gas, pressure_ratio],
)


@expansion.relation("T04s")
def isentropic_expansion(T03: float, PR: float, k: float) -> float:
    """An ideal turbine would expand the gas to the same pressure at constant entropy. Use absolute temperatures.

    Valid: a perfect gas. Source: the Gibbs equation with the gas law.
    """
    return float(T03 / PR ** ((k - 1) / k))


@expansion.relation("T04")
def turbine_outlet(T03: float, T04s: float, eta_t: float) -> float:
    r"""The real turbine achieves only the share $\eta_t$ of the ideal drop in temperature.

    Valid: adiabatic, total to total, with a constant specific heat. Source: definition of isentropic efficiency.
    """
    return T03 - eta_t * (T03 - T04s)


@expansion.relation("w_t")
def turbine_work(cp: float, T03: float, T04: float) -> float:
    """With no heat lost, the turbine's work is the drop in stagnation enthalpy.

    Valid: adiabatic, with a constant specific heat. Source: steady-flow energy balance.
    """
    return cp * (T03 - T04)


turbine = Model(
    "gas.turbine",
    "Turbine driven by combustion gas",
    [
        Quantity("cp", "c_p", "specific heat", "specific heat", 100, 15000, units=HEAT_UNITS, default=(1148, 0.274)),
        Quantity("k", "k", "ratio of specific heats", "ratio", 1.01, 1.7, default=(1.33, 1.33)),
        Quantity("p03", "p_{03}", "inlet stagnation pressure", "absolute pressure", 1e3, 3e7),
        Quantity("p04", "p_{04}", "outlet stagnation pressure", "absolute pressure", 1e3, 3e7),
    ],
    extends=[expansion],
)


@turbine.relation("PR")
def expansion_ratio(p03: float, p04: float) -> float:
    """The turbine's pressure ratio is taken as inlet over outlet.

    Valid: absolute stagnation pressures. Source: definition.
    """
    return p03 / p04


@turbine.relation("P")
def turbine_power(mdot: float, w_t: float) -> float:
    """Power is the mass flow times the work of each unit of mass.

    Valid: before bearing and gear losses. Source: definition.
    """
    return mdot * w_t


cycle = Model(
    "gas.cycle",
    "Simple gas-turbine engine, with air throughout",
    [
        Quantity("w_net", "w", "net work per unit mass", "specific work", 0, 1e7),
        Quantity("back_work", "r_b", "share of the turbine's work that the compressor takes", "fraction", 0, 2),
        Quantity("q", "q", "heat added per unit mass", "specific work", 0, 1e7),
        Quantity("eta", r"\eta", "thermal efficiency", "fraction", 0, 1),
    ],
    extends=[compression, expansion],
)


@cycle.relation("w_net")
def net_work(w_t: float, w_c: float) -> float:
    """The turbine must drive the compressor; only the rest reaches the load.

    Valid: equal mass flows, and no mechanical loss. Source: energy balance on the shaft.
    """
    return w_t - w_c


@cycle.relation("back_work")
def back_work_ratio(w_c: float, w_t: float) -> float:
    """The same air passes through both machines, so their powers are in the ratio of their works.

    Valid: equal mass flows. Source: definition.
    """
    return w_c / w_t


@cycle.relation("q")
def heat_added(cp: float, T02: float, T03: float) -> float:
    """The combustor heats the air from the compressor's outlet temperature to the turbine's inlet temperature.

    Valid: the mass of the fuel neglected. Source: steady-flow energy balance.
    """
    return cp * (T03 - T02)


@cycle.relation("eta")
def thermal_efficiency(w_net: float, q: float) -> float:
    """The thermal efficiency is the net work over the heat that is paid for.

    Valid: always. Source: definition.
    """
    return w_net / q


@cycle.relation("P")
def engine_power(mdot: float, w_net: float) -> float:
    """The output is the mass flow times the net work of each unit of mass.

    Valid: before gear and generator losses. Source: definition.
    """
    return mdot * w_net
