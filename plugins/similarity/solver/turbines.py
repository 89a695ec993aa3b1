"""A turbine and its laboratory model (m), both on water."""

from math import sqrt

from grader import Model, Quantity

from ...hydraulics.basics import liquid
from .selection import turbine_power

scaled = Model(
    "scaled",
    "A turbine and its model at similar points",
    [
        Quantity("D_m", "D_m", "diameter of the model", "size", 0.01, 20, step=(10, 0.5)),
        Quantity("H_m", "H_m", "net head on the model", "head", 0, 1e4),
        Quantity("N_m", "N_m", "speed of the model", "shaft speed", 0.01, 3000, step=(10, 10)),
        Quantity("Q_m", "Q_m", "flow through the model", "flow", 0, 2000, units=("L/s", "ft^3/s"), figures=3),
        Quantity("P_m", "P_m", "shaft power of the model", "power", 0, 1e10, figures=3),
        Quantity("eta_m", r"\eta_m", "efficiency of the model", "fraction", 0, 1, step=(1, 1)),
        Quantity("D", "D", "diameter of the prototype", "length", 0.01, 20),
        Quantity("H", "H", "net head on the prototype", "head", 0, 1e4),
        Quantity("N", "N", "speed of the prototype", "shaft speed", 0.01, 3000, step=(1, 1)),
        Quantity("Q", "Q", "flow through the prototype", "flow", 0, 2000),
        Quantity("P", "P", "shaft power of the prototype", "power", 0, 1e10, units=("MW", "hp")),
        Quantity("eta", r"\eta", "efficiency of the prototype", "fraction", 0, 1, step=(1, 1)),
    ],
    extends=[liquid],
)
scaled.relation("P")(turbine_power)


@scaled.relation("N")
def similar_speed(N_m: float, D_m: float, D: float, H: float, H_m: float) -> float:
    r"""All velocities go with $\sqrt{H}$, that of the rim too, so $ND/\sqrt{H}$ is the same for both machines.

    Valid: geometric similarity, at similar points. Source: dimensional analysis.
    """
    return N_m * (D_m / D) * sqrt(H / H_m)


@scaled.relation("Q")
def similar_discharge(Q_m: float, D: float, D_m: float, H: float, H_m: float) -> float:
    r"""Flow is velocity times area, so $Q/(D^2\sqrt{H})$ is the same for both machines.

    Valid: geometric similarity, at similar points. Source: dimensional analysis.
    """
    return Q_m * (D / D_m) ** 2 * sqrt(H / H_m)


@scaled.relation("P_m")
def model_power(eta_m: float, rho: float, g: float, Q_m: float, H_m: float) -> float:
    """The model's efficiency is the share of the water's power that reaches its shaft.

    Valid: efficiency on the net head. Source: definition of efficiency.
    """
    return eta_m * rho * g * Q_m * H_m


reaction_model = Model("similarity.turbine", "Reaction turbine from its model, with step-up", [], extends=[scaled])


@reaction_model.relation("eta")
def step_up(eta_m: float, D_m: float, D: float) -> float:
    """The larger machine is relatively smoother and has a higher Reynolds number, so its share of losses is smaller.

    Valid: reaction turbines at best efficiency. Source: Moody's formula with the exponent 1/5.
    """
    return float(1 - (1 - eta_m) * (D_m / D) ** 0.2)


impulse_model = Model("similarity.impulse-turbine", "Impulse turbine and its model", [], extends=[scaled])


@impulse_model.relation("eta")
def same_efficiency(eta_m: float) -> float:
    """An impulse wheel gains little from size, so model and prototype are taken as equally efficient.

    Valid: impulse turbines at similar points. Source: dimensional analysis, without the Reynolds number.
    """
    return eta_m
