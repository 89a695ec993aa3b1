"""Two pumps on one pipeline. The pipes that join them are short, and lose no head."""

from math import sqrt

from grader import Model, Quantity

from .line import coefficient, duty, flow, head, lifting, power

pair = Model(
    "pipeline.pair",
    "Two like pumps, in parallel or in series; Q and H are for one pump alone",
    [
        flow("Q_parallel", "Q_p", "total flow with the pumps in parallel"),
        head("H_parallel", "H_p", "head with the pumps in parallel"),
        power("P_parallel", "P_p", "water power of each pump in parallel"),
        Quantity("gain", "G", "flow in parallel over the flow of one pump alone", "ratio", 0, 10),
        flow("Q_series", r"Q_\mathrm{ser}", "flow with the pumps in series"),
        head("H_series", r"H_\mathrm{ser}", "total head with the pumps in series"),
        power("P_series", r"P_\mathrm{ser}", "water power of each pump in series"),
        Quantity("better", r"\text{better}", "arrangement that gives more flow", "choice"),
    ],
    extends=[duty],
)


@pair.relation("Q_parallel")
def parallel_flow(H0: float, H_static: float, a: float, R: float) -> float:
    """In parallel each pump passes half the flow at the full head: $H_0 - a(Q_p/2)^2 = H_s + RQ_p^2$.

    Valid: like pumps. Source: continuity, and the energy balance through either pump.
    """
    return sqrt((H0 - H_static) / (a / 4 + R))


@pair.relation("H_parallel")
def parallel_head(H_static: float, R: float, Q_parallel: float) -> float:
    """The pipeline carries the flow of both pumps.

    Valid: steady flow between open reservoirs. Source: energy balance.
    """
    return H_static + R * Q_parallel**2


@pair.relation("P_parallel")
def parallel_power(rho: float, g: float, Q_parallel: float, H_parallel: float) -> float:
    """Each pump raises half of the flow through the whole head.

    Valid: like pumps. Source: definition of head.
    """
    return rho * g * Q_parallel / 2 * H_parallel


@pair.relation("gain")
def parallel_gain(Q_parallel: float, Q: float) -> float:
    """Compare that with the flow of one pump alone.

    Valid: always. Source: definition.
    """
    return Q_parallel / Q


@pair.relation("Q_series")
def series_flow(H0: float, H_static: float, a: float, R: float) -> float:
    """In series both pumps pass the whole flow, and their heads add: $2(H_0 - aQ^2) = H_s + RQ^2$.

    Valid: like pumps. Source: energy balance through both pumps.
    """
    return sqrt((2 * H0 - H_static) / (2 * a + R))


@pair.relation("H_series")
def series_head(H_static: float, R: float, Q_series: float) -> float:
    """Together the pumps give the head that the pipeline needs at that flow.

    Valid: steady flow between open reservoirs. Source: energy balance.
    """
    return H_static + R * Q_series**2


@pair.relation("P_series")
def series_power(rho: float, g: float, Q_series: float, H_series: float) -> float:
    """Each pump raises the whole flow through half of the head.

    Valid: like pumps. Source: definition of head.
    """
    return rho * g * Q_series * H_series / 2


@pair.relation("better")
def better_arrangement(Q_parallel: float, Q_series: float) -> str:
    """Compare the two flows.

    Valid: always. Source: definition.
    """
    return "parallel" if Q_parallel > Q_series else "series"


unlike = Model(
    "unlike",
    "Two unlike pumps",
    [
        head("H0_A", "H_{0A}", "shut-off head of pump A"),
        head("H0_B", "H_{0B}", "shut-off head of pump B"),
        coefficient("a_A", "a_A", "coefficient of pump A's curve"),
        coefficient("a_B", "a_B", "coefficient of pump B's curve"),
        flow("Q_alone", "Q_1", "flow of pump A alone"),
        head("H", "H", "head of the two pumps together"),
    ],
    extends=[lifting],
)


@unlike.relation("Q_alone")
def lone_flow(H0_A: float, H_static: float, a_A: float, R: float) -> float:
    """Alone, pump A works where its curve crosses the system curve: $H_{0A} - a_A Q^2 = H_s + RQ^2$.

    Valid: a shut-off head above the static lift. Source: energy balance.
    """
    return sqrt((H0_A - H_static) / (a_A + R))


unlike_parallel = Model(
    "pipeline.unlike-parallel",
    "Two unlike pumps in parallel",
    [flow("Q_A", "Q_A", "flow through pump A"), flow("Q_B", "Q_B", "flow through pump B")],
    extends=[unlike],
)


@unlike_parallel.relation("Q_A")
def share_of_A(H0_A: float, H: float, a_A: float) -> float:
    """Pump A passes the flow that its curve gives at the common head.

    Valid: a common head below its shut-off head. Source: the pump's curve.
    """
    return sqrt((H0_A - H) / a_A)


@unlike_parallel.relation("Q_B")
def share_of_B(H0_B: float, H: float, a_B: float) -> float:
    """Pump B passes the flow that its curve gives at the common head.

    Valid: a common head below its shut-off head. Source: the pump's curve.
    """
    return sqrt((H0_B - H) / a_B)


@unlike_parallel.relation("Q")
def joined_flow(Q_A: float, Q_B: float) -> float:
    """The pipeline carries the flow of both pumps.

    Valid: always. Source: continuity.
    """
    return Q_A + Q_B


unlike_series = Model(
    "pipeline.unlike-series",
    "Two unlike pumps in series",
    [
        head("H_A", "H_A", "head across pump A", -5000),
        head("H_B", "H_B", "head across pump B", -5000),
        Quantity("helps", r"\text{helps}", "whether pump B raises the flow", "choice"),
    ],
    extends=[unlike],
)


@unlike_series.relation("Q")
def boosted_flow(H0_A: float, H0_B: float, H_static: float, a_A: float, a_B: float, R: float) -> float:
    """The same flow passes through both pumps, and their heads add up to what the pipeline needs.

    Valid: curves that hold past zero head. Source: energy balance through both pumps.
    """
    return sqrt((H0_A + H0_B - H_static) / (a_A + a_B + R))


@unlike_series.relation("H_A")
def head_of_A(H0_A: float, a_A: float, Q: float) -> float:
    """Put that flow into the curve of pump A.

    Valid: over the range of the fit. Source: the pump's curve.
    """
    return H0_A - a_A * Q**2


@unlike_series.relation("H_B")
def head_of_B(H0_B: float, a_B: float, Q: float) -> float:
    """Put that flow into the curve of pump B.

    Valid: over the range of the fit. Source: the pump's curve.
    """
    return H0_B - a_B * Q**2


@unlike_series.relation("helps")
def booster_helps(H_B: float) -> str:
    """Pump B raises the flow only if it adds head. Forced past its zero-head flow, it is an obstruction.

    Valid: always. Source: energy balance.
    """
    return "yes" if H_B > 0 else "no"
