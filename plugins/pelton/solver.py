"""A Pelton wheel with one jet. The deflection θ is the angle through which a bucket turns the relative flow."""

from math import cos, pi, radians, sqrt

from grader import Model, Quantity

from ..hydraulics.basics import circle_area, liquid, shaft

wheel = Model(
    "pelton.wheel",
    "Pelton wheel with one jet",
    [
        Quantity("H", "H", "net head", "head", 1, 2500),
        Quantity("Cv", "C_v", "nozzle velocity coefficient", "ratio", 0.5, 1, step=(0.005, 0.005)),
        Quantity("d_jet", "d", "jet diameter", "size", 0.002, 0.6),
        Quantity("D", "D", "pitch diameter of the wheel", "length", 0.05, 8),
        Quantity("k", "k", "ratio of relative speeds, leaving to entering", "ratio", 0.3, 1, step=(0.01, 0.01)),
        Quantity("theta", r"\theta", "deflection angle", "angle", radians(90), pi, step=(1, 1)),
        Quantity("V1", "V_1", "jet speed", "velocity", 1, 250),
        Quantity("Q", "Q", "flow", "flow", 0, 60),
        Quantity("u", "u", "bucket speed", "velocity", 0, 250),
        Quantity("F", "F", "force on the buckets", "force", 0, 1e7, units=("kN", "lbf")),
        Quantity("P", "P", "power given to the wheel", "power", 0, 1e9),
        Quantity("eta", r"\eta", "hydraulic efficiency, on the net head", "fraction", 0, 1),
    ],
    extends=[liquid, shaft],
)


@wheel.relation("V1")
def jet_speed(Cv: float, g: float, H: float) -> float:
    """The nozzle turns the net head into speed, less a small loss.

    Valid: a free jet at atmospheric pressure. Source: Bernoulli's equation with a velocity coefficient.
    """
    return Cv * sqrt(2 * g * H)


@wheel.relation("Q")
def jet_flow(V1: float, d_jet: float) -> float:
    """The flow is the jet's speed times its area.

    Valid: a round jet of uniform speed, measured where it is narrowest. Source: continuity.
    """
    return V1 * circle_area(d_jet)


@wheel.relation("u")
def bucket_speed(omega: float, D: float) -> float:
    """The buckets move with the pitch circle.

    Valid: a jet tangent to the pitch circle. Source: rigid rotation.
    """
    return omega * D / 2


@wheel.relation("F")
def bucket_force(rho: float, Q: float, V1: float, u: float, k: float, theta: float) -> float:
    r"""Water meets a bucket at the relative speed $V_1 - u$ and leaves at $k$ times that, turned through $\theta$.
    The wheel as a whole catches all of the flow.

    Valid: u below V1, and no water missing the buckets. Source: momentum balance along the jet.
    """
    return rho * Q * (V1 - u) * (1 - k * cos(theta))


@wheel.relation("P")
def wheel_power(F: float, u: float) -> float:
    """Power is the force times the speed of the buckets.

    Valid: before windage and bearing losses. Source: definition of power.
    """
    return F * u


@wheel.relation("eta")
def hydraulic_efficiency(P: float, rho: float, g: float, Q: float, H: float) -> float:
    """Compare that with the power of the water at the nozzle inlet.

    Valid: on net head, so the nozzle's loss counts against the turbine. Source: definition.
    """
    return P / (rho * g * Q * H)
