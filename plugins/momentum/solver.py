"""Steady momentum balances. Pressures are gauge, x lies along the inflow, and θ is the angle turned through."""

from math import cos, pi, sin, sqrt

from grader import Model, Quantity

from ..hydraulics.basics import circle_area, liquid, velocity_head

_FLOW = Quantity("Q", "Q", "flow", "flow", 0, 1000, units=("L/s", "ft^3/s"))
_TURN = Quantity("theta", r"\theta", "angle through which the flow turns", "angle", 0, pi, step=(1, 1))


def _force(name: str, symbol: str, meaning: str, low: float = 0) -> Quantity:
    return Quantity(name, symbol, meaning, "force", low, 1e9)


fitting = Model(
    "momentum.fitting",
    "A level fitting that changes the bore",
    [
        _FLOW,
        Quantity("D1", "D_1", "inlet diameter", "size", 0.001, 10, step=(5, 0.5)),
        Quantity("D2", "D_2", "outlet diameter", "size", 0.001, 10, step=(1, 0.125)),
        Quantity("V1", "V_1", "inlet velocity", "velocity", 0, 500),
        Quantity("V2", "V_2", "outlet velocity", "velocity", 0, 500),
        Quantity("p1", "p_1", "gauge pressure at the inlet", "gauge pressure", -1e5, 1e8),
        Quantity("K", "K", "loss coefficient, on the outlet velocity", "ratio", 0, 100, step=(0.01, 0.01)),
        Quantity("h_loss", "h_L", "head loss", "head", 0, 5000),
    ],
    extends=[liquid],
)


@fitting.relation("V1")
def inlet_speed(Q: float, D1: float) -> float:
    """The flow fills the inlet.

    Valid: uniform velocity. Source: continuity.
    """
    return Q / circle_area(D1)


@fitting.relation("V2")
def outlet_speed(Q: float, D2: float) -> float:
    """The same flow passes through the outlet.

    Valid: uniform velocity, and no contraction beyond the outlet. Source: continuity.
    """
    return Q / circle_area(D2)


@fitting.relation("h_loss")
def fitting_loss(K: float, V2: float, g: float) -> float:
    """The loss is a multiple of the velocity head at the outlet.

    Valid: turbulent flow. Source: definition of the loss coefficient.
    """
    return K * velocity_head(V2, g)


nozzle = Model(
    "momentum.nozzle",
    "Level nozzle with a free jet",
    [_force("F", "F", "tension in the joint that holds the nozzle", -1e9)],
    extends=[fitting],
)


@nozzle.relation("p1")
def nozzle_pressure(rho: float, V2: float, V1: float, g: float, h_loss: float) -> float:
    """The jet is at atmospheric pressure, so the gauge pressure at the inlet pays for the gain in speed and the loss.

    Valid: a level nozzle. Source: energy balance.
    """
    return rho * (V2**2 - V1**2) / 2 + rho * g * h_loss


@nozzle.relation("F")
def nozzle_force(p1: float, D1: float, rho: float, Q: float, V2: float, V1: float) -> float:
    """Part of the pressure force at the inlet speeds the water up. The joint holds back the rest.

    Valid: steady flow, with the atmosphere all round the nozzle. Source: momentum balance along the axis.
    """
    return p1 * circle_area(D1) - rho * Q * (V2 - V1)


bend = Model(
    "momentum.bend",
    "Reducing bend in a horizontal plane",
    [
        _TURN,
        Quantity("D1", "D_1", "inlet diameter", "size", 0.001, 10, step=(5, 1)),
        Quantity("D2", "D_2", "outlet diameter", "size", 0.001, 10, step=(5, 1)),
        Quantity("p2", "p_2", "gauge pressure at the outlet", "gauge pressure", -1e5, 1e8),
        _force("Fx", "F_x", "force of the water on the bend, along the inflow", -1e9),
        _force("Fy", "F_y", "force of the water on the bend, across the inflow and away from the turn", -1e9),
        _force("F", "F", "resultant force on the bend"),
    ],
    extends=[fitting],
)


@bend.relation("p2")
def bend_pressure(p1: float, rho: float, V2: float, V1: float, g: float, h_loss: float) -> float:
    """The pressure falls by the gain in kinetic energy and by the loss.

    Valid: both ends at one level. Source: energy balance.
    """
    return p1 - rho * (V2**2 - V1**2) / 2 - rho * g * h_loss


def end_force(p: float, D: float, rho: float, Q: float, V: float) -> float:
    """Pressure force and momentum flux at one end. Both push into the fitting, whichever way the water flows."""
    return p * circle_area(D) + rho * Q * V


@bend.relation("Fx")
def bend_force_along(
    p1: float, D1: float, V1: float, p2: float, D2: float, V2: float, rho: float, Q: float, theta: float
) -> float:
    """At each end, the pressure force and the momentum flux both push into the bend. Resolve them along the inflow.

    Valid: steady flow, with the atmosphere all round the bend. Source: momentum balance.
    """
    return end_force(p1, D1, rho, Q, V1) - end_force(p2, D2, rho, Q, V2) * cos(theta)


@bend.relation("Fy")
def bend_force_across(p2: float, D2: float, V2: float, rho: float, Q: float, theta: float) -> float:
    """Only the outlet has a component across the inflow. It pushes the bend away from the side to which it turns.

    Valid: steady flow, with the atmosphere all round the bend. Source: momentum balance.
    """
    return end_force(p2, D2, rho, Q, V2) * sin(theta)


@bend.relation("F")
def resultant(Fx: float, Fy: float) -> float:
    """The two components are at right angles.

    Valid: horizontal forces only. Source: Pythagoras' theorem.
    """
    return sqrt(Fx**2 + Fy**2)


jet = Model(
    "momentum.jet",
    "A round free jet",
    [
        _FLOW,
        Quantity("d", "d", "jet diameter", "size", 0.0005, 5),
        Quantity("V", "V", "jet speed", "velocity", 0, 500),
    ],
    extends=[liquid],
)


@jet.relation("Q")
def jet_flow(V: float, d: float) -> float:
    """The flow is the jet's speed times its area.

    Valid: a round jet of uniform speed. Source: continuity.
    """
    return V * circle_area(d)


wedge = Model(
    "momentum.wedge",
    "Level jet split by a wedge: part goes straight on, and part is turned downwards",
    [
        _TURN,
        Quantity("share", "s", "share of the flow that is turned", "fraction", 0, 1, step=(5, 5)),
        _force("W", "W", "weight of the wedge"),
        _force("J", "J", "momentum flux of the jet"),
        _force("Fx", "F_x", "force of the water on the wedge, along the jet"),
        _force("Fy", "F_y", "upward force of the water on the wedge"),
        _force("F_hold", "R", "vertical force of the support on the wedge, positive downwards", -1e9),
    ],
    extends=[jet],
)


@wedge.relation("J")
def momentum_flux(rho: float, Q: float, V: float) -> float:
    """The jet brings momentum at its mass flow times its speed.

    Valid: uniform speed. Source: definition.
    """
    return rho * Q * V


@wedge.relation("Fx")
def wedge_drag(J: float, share: float, theta: float) -> float:
    """Both streams keep the jet's speed. The force is the momentum that comes in less what the two carry onwards.

    Valid: no friction, and gravity neglected in the streams. Source: momentum balance along the jet.
    """
    # Written stream by stream, as students work it, so that the tolerance allows for rounding each term.
    return J - (1 - share) * J - share * J * cos(theta)


@wedge.relation("Fy")
def wedge_lift(J: float, share: float, theta: float) -> float:
    """The wedge pushes one stream down, so that stream pushes the wedge up.

    Valid: no friction, and gravity neglected in the streams. Source: vertical momentum balance.
    """
    return share * J * sin(theta)


@wedge.relation("F_hold")
def wedge_support(Fy: float, W: float) -> float:
    """The weight cancels some of the upward force, and the support holds down the rest.

    Valid: the weight of the water on the wedge neglected. Source: equilibrium of the wedge.
    """
    return Fy - W


plate = Model(
    "momentum.plate",
    "Flat plate that floats on a vertical jet",
    [
        _force("W", "W", "weight of the plate"),
        Quantity("V_plate", "V_p", "speed of the jet where it meets the plate", "velocity", 0, 500),
        Quantity("h", "h", "height of the plate above the nozzle", "length", 0, 1000),
        Quantity("d_plate", "d_p", "diameter of the jet where it meets the plate", "size", 0.0005, 10),
    ],
    extends=[jet],
)


@plate.relation("V_plate")
def speed_to_carry(W: float, rho: float, Q: float) -> float:
    """The plate takes all the upward momentum that reaches it, and that must equal its weight.

    Valid: water that leaves horizontally, its weight at the plate neglected. Source: vertical momentum balance.
    """
    return W / (rho * Q)


@plate.relation("h")
def plate_height(V: float, V_plate: float, g: float) -> float:
    """The jet stays at atmospheric pressure, so it trades speed for height as it rises.

    Valid: a coherent jet without air drag. Source: Bernoulli's equation.
    """
    return (V**2 - V_plate**2) / (2 * g)


@plate.relation("d_plate")
def spread_diameter(Q: float, V_plate: float) -> float:
    """The slower jet carries the same flow, so it is wider.

    Valid: a coherent jet. Source: continuity.
    """
    return sqrt(4 * Q / (pi * V_plate))


waterjet = Model(
    "momentum.waterjet",
    "Thrust of a water jet on a boat at rest",
    [
        _force("F", "F", "thrust"),
        Quantity("eta", r"\eta", "efficiency from shaft to jet", "fraction", 0.05, 1, step=(1, 1)),
        Quantity("P_jet", "P_j", "kinetic energy flux of the jet", "power", 0, 1e9),
        Quantity("P_shaft", "P_s", "shaft power", "power", 0, 1e9),
    ],
    extends=[jet],
)


@waterjet.relation("V")
def speed_for_thrust(F: float, rho: float, d: float) -> float:
    r"""The water starts from rest, so the thrust is the jet's whole momentum flux, $\rho Q V = \rho A V^2$.

    Valid: a boat at rest in still water, and a level jet in air. Source: momentum balance.
    """
    return sqrt(F / (rho * circle_area(d)))


@waterjet.relation("P_jet")
def jet_power(rho: float, Q: float, V: float) -> float:
    """The useful output of the pump is the kinetic energy that the jet carries away.

    Valid: a nozzle at the level of the water surface. Source: energy balance.
    """
    return rho * Q * V**2 / 2


@waterjet.relation("P_shaft")
def shaft_power(P_jet: float, eta: float) -> float:
    """The shaft also supplies the losses in the intake, the pump and the nozzle.

    Valid: always. Source: definition of efficiency.
    """
    return P_jet / eta
