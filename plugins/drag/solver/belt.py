"""One belt moving over a fixed wall, with laminar flow in the gap. Δp and τ are positive in pump and turbine alike."""

from grader import Model, Quantity

from ...hydraulics.basics import liquid

VISCOSITY = Quantity("mu", r"\mu", "dynamic viscosity", "viscosity", 1e-5, 1e5)
FLOW = Quantity("Q", "Q", "flow", "flow", 0, 10, units=("L/min", "gpm"))
POWER = Quantity("P", "P", "power at the belt", "power", 0, 1e8, units=("W", "ft*lbf/s"))
EFFICIENCY = Quantity("eta", r"\eta", "efficiency", "fraction", 0, 1)


def flow(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "flow", FLOW.low, FLOW.high, units=FLOW.units)


gap = Model(
    "gap",
    "Laminar flow in the gap under a belt",
    [
        VISCOSITY,
        Quantity("L", "L", "length of the gap", "length", 0.001, 200, units=("m", "in")),
        Quantity("b", "b", "width of the gap", "size", 0.0005, 10),
        Quantity("h", "h", "depth of the gap", "size", 1e-6, 0.2),
        Quantity("U", "U", "belt speed", "velocity", 0.001, 100),
        Quantity("nu", r"\nu", "kinematic viscosity", "kinematic viscosity", 0, 1000, units=("cSt", "cSt")),
        Quantity("Re", r"\mathrm{Re}", "Reynolds number of the gap", "ratio", 0, 1500),
    ],
    extends=[liquid],
)


@gap.relation("nu")
def kinematic_viscosity(mu: float, rho: float) -> float:
    """The kinematic viscosity is the viscosity per unit of density.

    Valid: always. Source: definition.
    """
    return mu / rho


@gap.relation("Re")
def gap_reynolds_number(U: float, h: float, nu: float) -> float:
    """The Reynolds number is formed on the belt's speed and the gap's depth.

    Valid: always; the flow is safely laminar below about 500. Source: definition.
    """
    return U * h / nu


passage = Model(
    "passage",
    "A flow through the gap, and the pressure difference between its ends",
    [
        FLOW,
        Quantity("dp", r"\Delta p", "pressure difference between the ends", "pressure difference", 0, 1e9),
        Quantity("H", "H", "head", "head", 0, 1e5),
    ],
    extends=[gap],
)


@passage.relation("H")
def pressure_head(dp: float, rho: float, g: float) -> float:
    """The two ends have the same level and the same speed, so the head is all pressure.

    Valid: a level gap of constant section. Source: definition of head.
    """
    return dp / (rho * g)


single = Model(
    "single",
    "One belt over a fixed wall",
    [flow("Q_drag", "Q_d", "drag flow, with no pressure difference")],
    extends=[passage],
)


@single.relation("Q_drag")
def drag_flow(b: float, h: float, U: float) -> float:
    """Drag alone gives a straight velocity profile, whose mean is half the speed of the moving surface.

    Valid: a gap much wider and longer than it is deep. Source: plane Couette flow.
    """
    return b * h * U / 2


def pressure_for_flow(mu: float, L: float, b: float, h: float, Q: float) -> float:
    """Plane Poiseuille flow: the pressure difference that drives Q between walls at rest."""
    return 12 * mu * L * Q / (b * h**3)


loaded = Model(
    "loaded",
    "The load on a single belt",
    [
        Quantity("tau", r"\tau", "shear stress at the belt", "pressure difference", 0, 1e8, units=("Pa", "lbf/ft^2")),
        POWER,
        EFFICIENCY,
    ],
    extends=[single],
)


@loaded.relation("P")
def belt_power(tau: float, b: float, L: float, U: float) -> float:
    """The belt's power is the shear force on its wetted face times its speed.

    Valid: no losses in seals or bearings. Source: definition of power.
    """
    return tau * b * L * U


pump = Model("drag.laminar-pump", "Belt pump with laminar flow", [], extends=[loaded])


@pump.relation("dp")
def pressure_rise(mu: float, L: float, b: float, h: float, Q_drag: float, Q: float) -> float:
    """The pressure rise drives liquid back along the gap, and that backflow is what the delivery lacks of the drag
    flow.

    Valid: fully developed laminar flow of a Newtonian liquid. Source: Couette and Poiseuille flows added together.
    """
    return pressure_for_flow(mu, L, b, h, Q_drag - Q)


@pump.relation("tau")
def pump_shear(mu: float, U: float, h: float, dp: float, L: float) -> float:
    """The belt shears the liquid, and also carries half of the pressure force on it.

    Valid: fully developed laminar flow. Source: the slope of the velocity profile at the belt.
    """
    return mu * U / h + dp * h / (2 * L)


@pump.relation("eta")
def pump_efficiency(Q: float, dp: float, P: float) -> float:
    """The useful power is the flow times the pressure rise.

    Valid: an incompressible liquid. Source: definition.
    """
    return Q * dp / P


best_pump = Model("drag.best-pump", "Belt pump sized for its best efficiency", [], extends=[pump])


@best_pump.relation("Q")
def best_flow(Q_drag: float) -> float:
    r"""With $q = Q/(bhU)$ the efficiency is $3q(1 - 2q)/(2 - 3q)$. It is greatest at $q = 1/3$, where the pump
    delivers two thirds of its drag flow.

    Valid: one belt, laminar flow. Source: the derivative of the efficiency set to zero.
    """
    return 2 * Q_drag / 3


turbine = Model("drag.laminar-turbine", "Belt turbine with laminar flow", [], extends=[loaded])


@turbine.relation("Q")
def turbine_flow(Q_drag: float, b: float, h: float, dp: float, mu: float, L: float) -> float:
    """The pressure falls along the gap, so the flow that it drives adds to the drag flow.

    Valid: fully developed laminar flow of a Newtonian liquid. Source: Couette and Poiseuille flows added together.
    """
    return Q_drag + b * h**3 * dp / (12 * mu * L)


@turbine.relation("tau")
def turbine_shear(dp: float, h: float, L: float, mu: float, U: float) -> float:
    """Half of the pressure force on the liquid pulls the belt along, while the belt's own motion is resisted.

    Valid: fully developed laminar flow. Source: the slope of the velocity profile at the belt.
    """
    return dp * h / (2 * L) - mu * U / h


@turbine.relation("eta")
def turbine_efficiency(P: float, Q: float, dp: float) -> float:
    """The liquid gives up a power of its flow times its pressure drop.

    Valid: an incompressible liquid. Source: definition.
    """
    return P / (Q * dp)
