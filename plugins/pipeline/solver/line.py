"""One pump on one pipeline between two open reservoirs, and the pieces that the other models share."""

from math import sqrt

from grader import Model, Quantity

from ...hydraulics.basics import liquid, velocity_head
from ...hydraulics.pipes import pipe_speed, resistance


def flow(name: str, symbol: str, meaning: str, units: tuple[str, str] | None = None) -> Quantity:
    return Quantity(name, symbol, meaning, "flow", 0, 500, units=units)


def head(name: str, symbol: str, meaning: str, low: float = 0) -> Quantity:
    return Quantity(name, symbol, meaning, "head", low, 5000)


def power(name: str, symbol: str, meaning: str, low: float = 0) -> Quantity:
    return Quantity(name, symbol, meaning, "power", low, 1e10)


def coefficient(name: str, symbol: str, meaning: str) -> Quantity:
    """A head divided by the square of a flow."""
    return Quantity(name, symbol, meaning, "head per flow squared", 0, 1e13)


def bore(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "size", 0.002, 12, step=(5, 1))


def loss_coefficient(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "ratio", 0, 1e5, step=(0.1, 0.1))


SMALL_FLOW = ("L/s", "gpm")
FLOW = flow("Q", "Q", "flow")
HEAD = head("H", "H", "head of the pump")
SHUT_OFF = head("H0", "H_0", "shut-off head")
LIFT = head("H_static", "H_s", "static lift", -2000)
FRICTION = Quantity("f", "f", "Darcy friction factor", "ratio", 0, 1, step=(0.001, 0.001))
FITTINGS = loss_coefficient("K", r"\Sigma K", "sum of the minor-loss coefficients")
RESISTANCE = coefficient("R", "R", "resistance of the pipeline")
EFFICIENCY = Quantity("eta", r"\eta", "efficiency of the pump", "fraction", 0, 1, step=(1, 1))
SHAFT_POWER = power("P_shaft", "P_s", "shaft power")
SPEED = Quantity("N", "N", "speed of the pump", "shaft speed", 0.01, 1000, step=(1, 1))
SPEED_NEW = Quantity("N_new", "N'", "new speed of the pump", "shaft speed", 0.01, 1000, step=(10, 10))

pipe = Model(
    "pipe",
    "A full round pipe",
    [
        FLOW,
        Quantity("L", "L", "length of the pipe", "length", 0, 2e6),
        bore("D", "D", "bore of the pipe"),
        Quantity("V", "V", "mean speed in the pipe", "velocity", 0, 100),
    ],
    extends=[liquid],
)


@pipe.relation("V")
def mean_speed(Q: float, D: float) -> float:
    """The mean speed is the flow over the area of the bore.

    Valid: a full round pipe. Source: continuity.
    """
    return pipe_speed(Q, D)


pumping = Model(
    "pumping", "A pump at work", [FLOW, HEAD, power("P_water", "P_w", "power given to the water")], extends=[liquid]
)


@pumping.relation("P_water")
def water_power(rho: float, g: float, Q: float, H: float) -> float:
    """The water gains power at the rate of its weight flow times the pump's head.

    Valid: an incompressible liquid. Source: definition of head.
    """
    return rho * g * Q * H


driven = Model("driven", "A pump with losses", [EFFICIENCY, SHAFT_POWER], extends=[pumping])


@driven.relation("P_shaft")
def shaft_power(P_water: float, eta: float) -> float:
    """The shaft supplies the water's power and the pump's losses too.

    Valid: overall efficiency of the pump, without its motor. Source: definition.
    """
    return P_water / eta


parabola = Model(
    "parabola",
    "A pump whose head falls with the square of its flow",
    [FLOW, HEAD, SHUT_OFF, coefficient("a", "a", "coefficient of the pump curve")],
)


@parabola.relation("H")
def pump_head(H0: float, a: float, Q: float) -> float:
    """The pump works at a point on its curve.

    Valid: one speed, over the range of the fit. Source: a parabola fitted to the pump's curve.
    """
    return H0 - a * Q**2


system = Model("system", "A pipeline of constant friction factor", [LIFT, FRICTION, FITTINGS, RESISTANCE], [pipe])


@system.relation("R")
def line_resistance(f: float, L: float, D: float, K: float, g: float) -> float:
    r"""Friction and fittings cost $fL/D + \Sigma K$ velocity heads. With $V = Q/A$ that is a loss of $RQ^2$.

    Valid: one bore, and a friction factor that does not change with flow. Source: the Darcy-Weisbach equation.
    """
    return resistance(f, L, D, K, g)


lifting = Model("lifting", "A pump that feeds such a pipeline", [], extends=[system, pumping])


@lifting.relation("H")
def system_head(H_static: float, R: float, Q: float) -> float:
    """The pipeline needs the static lift plus its losses.

    Valid: steady flow between open reservoirs. Source: energy balance from surface to surface.
    """
    return H_static + R * Q**2


duty = Model("pipeline.duty", "Duty point of a pump on a pipeline", [], extends=[parabola, lifting])


@duty.relation("Q")
def duty_flow(H0: float, H_static: float, a: float, R: float) -> float:
    """The flow settles where the pump gives just the head that the pipeline needs: $H_0 - aQ^2 = H_s + RQ^2$.

    Valid: a shut-off head above the static lift. Source: energy balance from surface to surface.
    """
    return sqrt((H0 - H_static) / (a + R))


sizing = Model("pipeline.sizing", "Bore of a pipeline for a pump and a flow", [], extends=[duty])

charted = Model(
    "pipeline.charted",
    "Duty point of a pump with an efficiency curve",
    [
        flow("Q_best", r"Q_\mathrm{bep}", "flow at best efficiency"),
        Quantity("eta_best", r"\eta_\mathrm{max}", "best efficiency", "fraction", 0, 1),
    ],
    extends=[duty, driven],
)


@charted.relation("eta")
def efficiency_curve(eta_best: float, Q: float, Q_best: float) -> float:
    """The efficiency rises from zero at shut-off to its peak, and falls again.

    Valid: an illustrative curve, up to about 1.4 times the best flow. Source: a parabola through those two points.
    """
    return eta_best * Q / Q_best * (2 - Q / Q_best)


grade_line = Model(
    "pipeline.grade-line",
    "Pressures along a pumped pipeline; heights are above the lower surface",
    [
        loss_coefficient("K_in", r"K_\mathrm{in}", "loss coefficient of the entrance"),
        loss_coefficient("K_out", r"K_\mathrm{out}", "loss coefficient of the outlet"),
        Quantity("depth", "d", "depth of the pump below the lower surface", "length", -10, 200),
        Quantity("L1", "L_1", "length of pipe before the pump", "length", 0, 1e5),
        Quantity("L_crest", "L_C", "length of pipe from the entrance to the crest", "length", 0, 2e6),
        Quantity("z_crest", "z_C", "height of the crest", "length", -2000, 5000),
        Quantity("p1", "p_1", "gauge pressure at the pump's inlet", "gauge pressure", -1.1e5, 1e8),
        Quantity("p2", "p_2", "gauge pressure at the pump's outlet", "gauge pressure", -1.1e5, 1e8),
        head("h_crest", "h_C", "height of the hydraulic grade line at the crest", -2000),
        Quantity("vacuum", r"\text{vacuum}", "whether the crest is below atmospheric pressure", "choice"),
    ],
    extends=[duty],
)


@grade_line.relation("K")
def end_losses(K_in: float, K_out: float) -> float:
    """The minor losses are those at the two ends.

    Valid: no other fittings. Source: losses in series add.
    """
    return K_in + K_out


@grade_line.relation("p1")
def inlet_gauge(rho: float, g: float, depth: float, K_in: float, f: float, L1: float, D: float, V: float) -> float:
    """On its way to the pump the water gains the depth, and gives up its velocity head and the losses so far.

    Valid: an open reservoir. Source: energy balance from the surface to the inlet.
    """
    return rho * g * (depth - (1 + K_in + f * L1 / D) * velocity_head(V, g))


@grade_line.relation("p2")
def outlet_gauge(p1: float, rho: float, g: float, H: float) -> float:
    """The pump's inlet and outlet have the same bore and level, so all of its head appears as pressure.

    Valid: equal bores at one level. Source: energy balance across the pump.
    """
    return p1 + rho * g * H


@grade_line.relation("h_crest")
def crest_grade(H: float, K_in: float, f: float, L_crest: float, D: float, V: float, g: float) -> float:
    """The energy line has risen by the pump's head and fallen by the losses so far. The hydraulic grade line lies one
    velocity head below it.

    Valid: a crest beyond the pump. Source: energy balance from the surface to the crest.
    """
    return H - (1 + K_in + f * L_crest / D) * velocity_head(V, g)


@grade_line.relation("vacuum")
def crest_vacuum(h_crest: float, z_crest: float) -> str:
    """The pressure is below atmospheric wherever the pipe rises above its hydraulic grade line.

    Valid: a pipe that runs full. Source: definition of the grade line.
    """
    return "yes" if h_crest < z_crest else "no"
