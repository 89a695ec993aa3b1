"""Work at a pumping station: testing a pump, choosing one, and feeding a looped main."""

from grader import Model, Quantity, in_unit

from ...hydraulics.basics import liquid, shaft
from ...hydraulics.pipes import pipe_speed
from .line import EFFICIENCY, SHAFT_POWER, SMALL_FLOW, bore, coefficient, flow, head, parabola, pumping

gauges = Model(
    "pipeline.gauges",
    "Head and efficiency of a pump from its gauges",
    [
        flow("Q", "Q", "flow", SMALL_FLOW),
        bore("D1", "D_1", "bore at the inlet gauge"),
        bore("D2", "D_2", "bore at the outlet gauge"),
        Quantity("p1", "p_1", "gauge pressure at the inlet", "gauge pressure", -1.1e5, 1e8),
        Quantity("p2", "p_2", "gauge pressure at the outlet", "gauge pressure", -1.1e5, 1e8),
        Quantity("dz", r"\Delta z", "height of the outlet gauge above the inlet gauge", "length", -100, 500),
        Quantity("T", "T", "torque on the shaft", "torque", 0, 1e8),
        Quantity("V1", "V_1", "speed at the inlet", "velocity", 0, 100),
        Quantity("V2", "V_2", "speed at the outlet", "velocity", 0, 100),
        head("h_pressure", r"\Delta h_p", "rise in pressure head", -500),
        head("h_velocity", r"\Delta h_v", "rise in velocity head", -500),
        SHAFT_POWER,
        EFFICIENCY,
    ],
    extends=[pumping, shaft],
)


@gauges.relation("V1")
def inlet_speed(Q: float, D1: float) -> float:
    """The speed at the inlet is the flow over the area there.

    Valid: a full round pipe. Source: continuity.
    """
    return pipe_speed(Q, D1)


@gauges.relation("V2")
def outlet_speed(Q: float, D2: float) -> float:
    """The same flow passes through the outlet.

    Valid: a full round pipe. Source: continuity.
    """
    return pipe_speed(Q, D2)


@gauges.relation("h_pressure")
def pressure_rise(p2: float, p1: float, rho: float, g: float) -> float:
    """Take the difference of the gauges, minding their signs, and turn it into head.

    Valid: an incompressible liquid. Source: definition of pressure head.
    """
    return (p2 - p1) / (rho * g)


@gauges.relation("h_velocity")
def velocity_rise(V2: float, V1: float, g: float) -> float:
    """The water's kinetic energy changes with the bore.

    Valid: nearly uniform speed across each pipe. Source: definition of velocity head.
    """
    return (V2**2 - V1**2) / (2 * g)


@gauges.relation("H")
def total_head(h_pressure: float, h_velocity: float, dz: float) -> float:
    """The pump's head is the rise in pressure head, velocity head and height together.

    Valid: gauges close to the pump. Source: energy balance between the gauges.
    """
    return h_pressure + h_velocity + dz


@gauges.relation("P_shaft")
def torque_power(T: float, omega: float) -> float:
    """The shaft's power is its torque times its angular speed.

    Valid: always. Source: definition of power.
    """
    return T * omega


@gauges.relation("eta")
def measured_efficiency(P_water: float, P_shaft: float) -> float:
    """The efficiency is the share of the shaft's power that reaches the water.

    Valid: the pump without its motor. Source: definition.
    """
    return P_water / P_shaft


tender = Model(
    "pipeline.selection",
    "Choice among three pumps, each at its duty point on one pipeline",
    [
        *(flow(f"Q_{pump}", f"Q_{pump}", f"flow of pump {pump}", SMALL_FLOW) for pump in "ABC"),
        *(Quantity(f"H_{pump}", f"H_{pump}", f"head of pump {pump}", "head", 0, 5000, figures=3) for pump in "ABC"),
        *(Quantity(f"P_{pump}", f"P_{pump}", f"input to pump {pump}", "power", 0, 1e9, figures=3) for pump in "ABC"),
        *(Quantity(f"eta_{pump}", rf"\eta_{pump}", f"efficiency of pump {pump}", "fraction", 0, 1) for pump in "ABC"),
        flow("Q_demand", "Q_d", "average demand", ("m^3/day", "mgd")),
        Quantity("year", "t", "length of a year", "time", 0, 1e10, units=("day", "day"), default=(365, 365)),
        Quantity("price", "c", "price of a kilowatt-hour, in cents", "ratio", 0, 1000, step=(0.5, 0.5)),
        Quantity("cheapest", r"\text{cheapest}", "pump that uses least energy", "choice"),
        Quantity("E", "E", "energy that it uses in a year", "energy", 0, 1e18, units=("MWh", "MWh")),
        Quantity("cost", r"\text{cost in dollars}", "yearly cost of that energy, in dollars", "money", 0, 1e10),
    ],
    extends=[liquid],
)


@tender.relation("eta_A")
def efficiency_of_A(rho: float, g: float, Q_A: float, H_A: float, P_A: float) -> float:
    """The efficiency is the water power over the input power.

    Valid: pump and motor together, if the input is electrical. Source: definition.
    """
    return rho * g * Q_A * H_A / P_A


@tender.relation("eta_B")
def efficiency_of_B(rho: float, g: float, Q_B: float, H_B: float, P_B: float) -> float:
    """Likewise for pump B.

    Valid: pump and motor together, if the input is electrical. Source: definition.
    """
    return rho * g * Q_B * H_B / P_B


@tender.relation("eta_C")
def efficiency_of_C(rho: float, g: float, Q_C: float, H_C: float, P_C: float) -> float:
    """Likewise for pump C.

    Valid: pump and motor together, if the input is electrical. Source: definition.
    """
    return rho * g * Q_C * H_C / P_C


@tender.relation("cheapest")
def least_energy(P_A: float, Q_A: float, P_B: float, Q_B: float, P_C: float, Q_C: float) -> str:
    """Each pump would deliver the same volume, so compare the energy that they use on a unit of it, $P/Q$.

    Valid: pumps that run only until the demand is met. Source: energy is power times time.
    """
    if min(P_B / Q_B, P_C / Q_C) > P_A / Q_A:
        return "pump A"
    return "pump B" if P_B / Q_B < P_C / Q_C else "pump C"


@tender.relation("E")
def yearly_energy(
    Q_demand: float, year: float, P_A: float, Q_A: float, P_B: float, Q_B: float, P_C: float, Q_C: float
) -> float:
    """Multiply the least energy per unit volume by the volume wanted in a year.

    Valid: a demand below the pump's flow. Source: energy is power times time.
    """
    return min(P_A / Q_A, P_B / Q_B, P_C / Q_C) * Q_demand * year


@tender.relation("cost")
def yearly_cost(E: float, price: float) -> float:
    """Each kilowatt-hour is paid for, at 100 cents to the dollar.

    Valid: a flat tariff. Source: definition.
    """
    return in_unit(E, "kWh") * price / 100


loop = Model(
    "pipeline.loop",
    "A pump at A feeding draw-offs at B and C through a loop of three pipes",
    [
        flow("Q_B", "Q_B", "draw-off at B"),
        flow("Q_C", "Q_C", "draw-off at C"),
        *(coefficient(f"R_{ends}", f"R_{{{ends}}}", f"resistance of pipe {ends}") for ends in ("AB", "BC", "AC")),
        flow("Q_AB", "Q_{AB}", "flow from A to B"),
        flow("Q_AC", "Q_{AC}", "flow from A to C"),
        Quantity("Q_BC", "Q_{BC}", "flow from B to C", "flow", -500, 500),
        head("h_AC", "h_{AC}", "head lost between A and C"),
        Quantity("z_C", "z_C", "height of C above the reservoir's surface", "length", -2000, 5000),
        Quantity("p_C", "p_C", "gauge pressure at C", "gauge pressure", -1.1e5, 1e8),
    ],
    extends=[parabola, pumping],
)


@loop.relation("Q")
def total_demand(Q_B: float, Q_C: float) -> float:
    """All that is drawn off comes through the pump.

    Valid: no leaks or storage. Source: continuity.
    """
    return Q_B + Q_C


@loop.relation("Q_AC")
def junction_A(Q: float, Q_AB: float) -> float:
    """The pump's flow divides at A.

    Valid: always. Source: continuity.
    """
    return Q - Q_AB


@loop.relation("Q_BC")
def junction_B(Q_AB: float, Q_B: float) -> float:
    """What is not drawn off at B goes on to C.

    Valid: always. Source: continuity.
    """
    return Q_AB - Q_B


@loop.relation("h_AC")
def direct_loss(R_AC: float, Q_AC: float) -> float:
    """Follow the direct pipe from A to C.

    Valid: a constant friction factor. Source: the Darcy-Weisbach equation.
    """
    return R_AC * Q_AC**2


@loop.relation("h_AC")
def roundabout_loss(R_AB: float, Q_AB: float, R_BC: float, Q_BC: float) -> float:
    """The flows must balance at each junction, and the head lost from A to C must be the same by either way.

    Valid: constant friction factors, and either direction of flow in BC. Source: energy balance round the loop.
    """
    return R_AB * Q_AB**2 + R_BC * Q_BC * abs(Q_BC)


@loop.relation("p_C")
def delivery_pressure(rho: float, g: float, H: float, h_AC: float, z_C: float) -> float:
    """What is left of the pump's head, after the loss and the climb, is pressure.

    Valid: velocity heads and the loss before A neglected. Source: energy balance from the reservoir to C.
    """
    return rho * g * (H - h_AC - z_C)
