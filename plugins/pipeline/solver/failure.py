"""A pump that has lost its power, on a pipeline with no check valve."""

from math import sqrt

from grader import Model, Quantity

from ...hydraulics.basics import shaft
from .line import SPEED, coefficient, flow, head, lifting, power, pumping

runaway = Model(
    "pipeline.runaway",
    "Steady reverse flow through a free pump; Q, H and N are its rated duty",
    [
        SPEED,
        Quantity("q_free", "q", "reverse flow at rated head and no torque, over rated flow", "fraction", 0.05, 3),
        Quantity("n_free", "n", "reverse speed at rated head and no torque, over rated speed", "fraction", 0.05, 3),
        coefficient("R_pump", "R_p", "resistance of the free pump"),
        flow("Q_reverse", "Q_r", "reverse flow"),
        head("H_reverse", "H_r", "head across the free pump"),
        Quantity("N_runaway", "N_r", "runaway speed", "shaft speed", 0, 3000),
        Quantity("N_limit", r"N_\mathrm{max}", "greatest safe reverse speed", "shaft speed", 0, 3000, step=(50, 50)),
        Quantity("safe", r"\text{safe}", "whether the runaway speed is safe", "choice"),
    ],
    extends=[lifting],
)


@runaway.relation("R_pump")
def free_resistance(H: float, q_free: float, Q: float) -> float:
    """All states of zero torque are similar, so the head across the free pump goes with the square of its flow,
    as in a fixed resistance.

    Valid: no cavitation or bearing friction. Source: similarity.
    """
    return H / (q_free * Q) ** 2


@runaway.relation("Q_reverse")
def reverse_flow(H_static: float, R: float, R_pump: float) -> float:
    """The static lift now drives the flow, through the pipeline and the pump in turn: $H_s = (R + R_p)Q_r^2$.

    Valid: after the surges have died, with the same resistance either way. Source: energy balance.
    """
    return sqrt(H_static / (R + R_pump))


@runaway.relation("H_reverse")
def reverse_head(R_pump: float, Q_reverse: float) -> float:
    """The pump takes its share of the static lift; the pipeline loses the rest.

    Valid: zero torque. Source: similarity.
    """
    return R_pump * Q_reverse**2


@runaway.relation("N_runaway")
def runaway_speed(n_free: float, N: float, H_reverse: float, H: float) -> float:
    """Between similar states, speed goes with the square root of head.

    Valid: zero torque. Source: similarity.
    """
    return n_free * N * sqrt(H_reverse / H)


@runaway.relation("safe")
def runaway_safe(N_runaway: float, N_limit: float) -> str:
    """Compare that with the speed that the motor can stand.

    Valid: steady runaway; a surge can briefly give more. Source: definition.
    """
    return "yes" if N_runaway <= N_limit else "no"


zone = Model(
    "pipeline.zone",
    "Operating zone of a pump; flow, head, speed and torque are positive as in normal pumping",
    [
        Quantity("Q", "Q", "flow", "flow", -500, 500),
        head("H", "H", "total head at the outlet less that at the inlet", -5000),
        Quantity("N", "N", "shaft speed", "shaft speed", -1000, 1000, step=(10, 10)),
        Quantity("omega", r"\omega", "angular speed", "angular speed", -6300, 6300),
        Quantity("T", "T", "torque of the shaft on the impeller", "torque", -1e8, 1e8),
        power("P_water", "P_w", "power given to the water", -1e10),
        power("P_shaft", "P_s", "power given to the impeller by the shaft", -1e10),
        power("P_lost", "P_L", "power turned into heat"),
        Quantity("acts_as", r"\text{zone}", "zone of operation", "choice"),
    ],
    extends=[pumping, shaft],
)


@zone.relation("P_shaft")
def signed_power(T: float, omega: float) -> float:
    """The shaft gives power when its torque and its rotation have the same sense, and takes it when they do not.

    Valid: always. Source: definition of power.
    """
    return T * omega


@zone.relation("P_lost")
def dissipation(P_shaft: float, P_water: float) -> float:
    """Whatever the shaft gives and the water does not keep is turned into heat.

    Valid: slow changes, so that the water in the casing stores no energy. Source: energy balance.
    """
    return P_shaft - P_water


@zone.relation("acts_as")
def operating_zone(P_water: float, P_shaft: float) -> str:
    """A pump gives power to the water, and a turbine gives power to the shaft. A brake takes it from both.

    Valid: losses that are not negative. Source: definition.
    """
    if P_water > 0:
        return "pump"
    return "turbine" if P_shaft < 0 else "brake"
