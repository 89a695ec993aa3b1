"""Bringing a pump to a new flow against a static lift: by its speed, by trimming it, or with a valve."""

from math import sqrt

from grader import Model, Quantity

from ...hydraulics.basics import velocity_head
from ...hydraulics.pipes import pipe_speed
from .line import SHUT_OFF, SPEED, SPEED_NEW, duty, flow, head, lifting, loss_coefficient, power

target = Model(
    "target",
    "A new flow in the same pipeline",
    [
        SPEED,
        SPEED_NEW,
        flow("Q_new", "Q'", "wanted flow"),
        head("H_new", "H'", "head that the pipeline needs at the wanted flow"),
        power("P_new", "P'_w", "water power at the wanted flow"),
        Quantity("s", "s", "ratio of the new tip speed to the old", "ratio", 0.05, 5),
    ],
    extends=[lifting],
)


@target.relation("H_new")
def wanted_head(H_static: float, R: float, Q_new: float) -> float:
    """The system curve gives the head at the wanted flow. The losses change with the flow, but the lift does not.

    Valid: an unchanged pipeline. Source: energy balance from surface to surface.
    """
    return H_static + R * Q_new**2


@target.relation("N_new")
def new_speed(s: float, N: float) -> float:
    """With the same impeller, the shaft speed changes in that ratio.

    Valid: an untrimmed impeller. Source: rigid rotation.
    """
    return s * N


@target.relation("P_new")
def new_power(rho: float, g: float, Q_new: float, H_new: float) -> float:
    """The water power is the weight flow times the head, both at the new duty.

    Valid: no throttling. Source: definition of head.
    """
    return rho * g * Q_new * H_new


def _diameter(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "size", 0.01, 10, step=(5, 0.25))


regulated = Model(
    "pipeline.regulation",
    "Speed, trim or throttle for a wanted flow",
    [
        _diameter("D2", "D_2", "diameter of the impeller"),
        _diameter("D2_new", "D'_2", "trimmed diameter of the impeller"),
        _diameter("D2_min", r"D_\mathrm{min}", "smallest diameter that the maker allows"),
        Quantity("allowed", r"\text{allowed}", "whether the trim is allowed", "choice"),
        head("H_throttled", "H_t", "head of the unchanged pump at the wanted flow"),
        head("h_valve", "h_v", "head lost in the valve", -5000),
        Quantity("V_new", "V'", "speed in the pipe at the wanted flow", "velocity", 0, 100),
        loss_coefficient("K_valve", "K_v", "added loss coefficient of the valve"),
        power("P_valve", "P_v", "power lost in the valve"),
    ],
    extends=[duty, target],
)


@regulated.relation("s")
def tip_speed_ratio(H_new: float, a: float, Q_new: float, H0: float) -> float:
    """Scaling flows by $s$ and heads by $s^2$ turns the pump curve into $H = s^2 H_0 - aQ^2$. It must pass through the
    wanted duty.

    Valid: any change of speed; trims of up to about a fifth. Source: the affinity laws.
    """
    return sqrt((H_new + a * Q_new**2) / H0)


@regulated.relation("D2_new")
def trimmed_diameter(s: float, D2: float) -> float:
    """At the same shaft speed, the diameter changes in that ratio.

    Valid: trims of up to about a fifth. Source: the affinity rule for trimmed impellers.
    """
    return s * D2


@regulated.relation("allowed")
def trim_allowed(D2_new: float, D2_min: float) -> str:
    """Compare that with the smallest impeller that the maker allows.

    Valid: always. Source: definition.
    """
    return "yes" if D2_new >= D2_min else "no"


@regulated.relation("H_throttled")
def throttled_head(H0: float, a: float, Q_new: float) -> float:
    """A valve does not change the pump's curve: the pump moves up it.

    Valid: constant speed. Source: the pump's curve.
    """
    return H0 - a * Q_new**2


@regulated.relation("h_valve")
def valve_loss(H_throttled: float, H_new: float) -> float:
    """The valve must use up the head that the pipeline does not need.

    Valid: a wanted flow below the open-valve flow. Source: energy balance.
    """
    return H_throttled - H_new


@regulated.relation("V_new")
def throttled_speed(Q_new: float, D: float) -> float:
    """The valve's coefficient is based on the speed in the pipe at the new flow.

    Valid: a full round pipe. Source: continuity.
    """
    return pipe_speed(Q_new, D)


@regulated.relation("K_valve")
def valve_coefficient(h_valve: float, V_new: float, g: float) -> float:
    """Count the valve's loss in velocity heads.

    Valid: turbulent flow. Source: definition of a loss coefficient.
    """
    return h_valve / velocity_head(V_new, g)


@regulated.relation("P_valve")
def valve_power(rho: float, g: float, Q_new: float, h_valve: float) -> float:
    """The head lost in the valve turns into heat.

    Valid: an incompressible liquid. Source: energy balance.
    """
    return rho * g * Q_new * h_valve


straight = Model(
    "pipeline.straight-curve",
    "Duty point and speed of a pump whose head falls in a straight line",
    [SHUT_OFF, Quantity("b", "b", "slope of the pump curve", "head per flow", 0, 1e8)],
    extends=[target],
)


@straight.relation("Q")
def straight_duty(H0: float, H_static: float, b: float, R: float) -> float:
    """The curves cross where $H_0 - bQ = H_s + RQ^2$. Take the positive root of this quadratic.

    Valid: a shut-off head above the static lift. Source: energy balance from surface to surface.
    """
    return (sqrt(b**2 + 4 * R * (H0 - H_static)) - b) / (2 * R)


@straight.relation("s")
def straight_ratio(H_new: float, b: float, Q_new: float, H0: float) -> float:
    """Scaling flows by $s$ and heads by $s^2$ turns the pump curve into $H = s^2 H_0 - sbQ$. It must pass through the
    wanted duty, which is a quadratic in $s$.

    Valid: one impeller, with viscous effects unchanged. Source: the affinity laws.
    """
    return (b * Q_new + sqrt((b * Q_new) ** 2 + 4 * H0 * H_new)) / (2 * H0)
