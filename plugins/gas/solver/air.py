"""The gas and the atmosphere. A sheet states only two of cp, k and R, so its properties cannot disagree."""

from grader import Model, Quantity

CELSIUS = ("degC", "degF")
HEAT_UNITS = ("J/(kg*K)", "Btu/(lbm*degR)")
GAS_CONSTANT_UNITS = ("J/(kg*K)", "ft*lbf/(lbm*degR)")
DENSITY_UNITS = ("kg/m^3", "lbm/ft^3")

perfect_gas = Model(
    "perfect-gas",
    "A perfect gas: air, unless a model states another",
    [
        Quantity("cp", "c_p", "specific heat", "specific heat", 100, 15000, units=HEAT_UNITS, default=(1005, 0.24)),
        Quantity("k", "k", "ratio of specific heats", "ratio", 1.01, 1.7, default=(1.4, 1.4)),
        Quantity("R", "R", "gas constant", "specific heat", 10, 4500, units=GAS_CONSTANT_UNITS),
        Quantity("mdot", r"\dot m", "mass flow", "mass flow", 0, 2000),
    ],
)

atmosphere = Model(
    "atmosphere",
    "The atmosphere",
    [Quantity("p_atm", "p_a", "atmospheric pressure", "absolute pressure", 1e3, 2e5, step=(0.5, 0.1))],
)


@perfect_gas.relation("R")
def gas_constant(cp: float, k: float) -> float:
    """The gas constant is the difference between the two specific heats, and $c_v = c_p/k$.

    Valid: an ideal gas. Source: the definition of enthalpy with the gas law.
    """
    return cp * (k - 1) / k
