"""How water reaches a Pelton wheel: the needle valve, the penstock, and the choice of jets for a site."""

from math import ceil, radians, sqrt, tan

from grader import Model, Quantity

from ...hydraulics.basics import circle_area
from ...hydraulics.turbines import output, penstock
from .wheel import jet, rim, wheel

needle = Model(
    "pelton.needle",
    "Pelton wheel with a needle valve",
    [
        Quantity("d_nozzle", "d_0", "diameter of the nozzle's orifice", "size", 0.002, 1),
        Quantity("Cc", "C_c", "ratio of the jet's area to the opening's", "ratio", 0.4, 1, step=(0.01, 0.01)),
        Quantity("gamma", r"\gamma", "half-angle of the needle", "angle", radians(5), radians(60), step=(1, 1)),
        Quantity("d_needle", "d_n", "diameter of the needle in the plane of the orifice", "size", 0, 1),
        Quantity("s", "s", "travel of the needle from closed", "size", 0, 2),
    ],
    extends=[wheel],
)


@needle.relation("d_needle")
def opening_for_jet(d_nozzle: float, d_jet: float, Cc: float) -> float:
    """The ring between the orifice and the needle has the jet's area divided by the contraction coefficient.

    Valid: while the needle's tip is beyond the orifice. Source: definition of the contraction coefficient.
    """
    return sqrt(d_nozzle**2 - d_jet**2 / Cc)


@needle.relation("s")
def needle_travel(d_nozzle: float, d_needle: float, gamma: float) -> float:
    r"""Closed, the needle fills the orifice. Drawing it back by $s$ takes $s \tan\gamma$ from its radius there.

    Valid: a straight cone. Source: geometry.
    """
    return (d_nozzle - d_needle) / (2 * tan(gamma))


pipeline = Model(
    "pelton.penstock",
    "Nozzle at the end of a penstock",
    [
        Quantity("P_jet", "P_j", "power of the jet", "power", 0, 1e9),
        Quantity("d_best", r"d_\mathrm{best}", "diameter of the most powerful jet", "size", 0.002, 5),
        Quantity("V_best", r"V_\mathrm{best}", "speed of the most powerful jet", "velocity", 0, 250),
        Quantity("Q_best", r"Q_\mathrm{best}", "flow of the most powerful jet", "flow", 0, 1000),
        Quantity("P_best", r"P_\mathrm{max}", "greatest power of the jet", "power", 0, 1e10),
    ],
    extends=[penstock, jet],
)


@pipeline.relation("V1")
def jet_from_reservoir(g: float, H_gross: float, Cv: float, f: float, L: float, D_pipe: float, d_jet: float) -> float:
    """The gross head is shared between the nozzle and friction. The speed in the penstock is $(d/D_p)^2$ times the
    jet's, so both shares are multiples of the jet's velocity head.

    Valid: a constant friction factor. Source: energy balance from the reservoir to the jet, with continuity.
    """
    return sqrt(2 * g * H_gross / (1 / Cv**2 + f * L / D_pipe * (d_jet / D_pipe) ** 4))


@pipeline.relation("P_jet")
def jet_power(rho: float, Q: float, V1: float) -> float:
    """The jet's power is the kinetic energy that it carries each second.

    Valid: a jet of uniform speed. Source: definition.
    """
    return rho * Q * V1**2 / 2


@pipeline.relation("d_best")
def best_jet(D_pipe: float, f: float, L: float, Cv: float) -> float:
    """The jet's power goes as $Q (H_g - h_f)$ and $h_f$ as $Q^2$, so it peaks when friction takes a third of the gross
    head: half as much as the nozzle gets.

    Valid: constant friction factor and velocity coefficient. Source: the maximum of the jet's power.
    """
    return float((D_pipe**5 / (2 * f * L * Cv**2)) ** 0.25)


@pipeline.relation("V_best")
def best_jet_speed(Cv: float, g: float, H_gross: float) -> float:
    """The nozzle then has two thirds of the gross head.

    Valid: at the greatest jet power. Source: Bernoulli's equation with a velocity coefficient.
    """
    return Cv * sqrt(4 * g * H_gross / 3)


@pipeline.relation("Q_best")
def best_jet_flow(d_best: float, V_best: float) -> float:
    """That jet's flow is its area times its speed.

    Valid: a jet of uniform speed. Source: continuity.
    """
    return circle_area(d_best) * V_best


@pipeline.relation("P_best")
def best_jet_power(rho: float, Q_best: float, V_best: float) -> float:
    """Its power is its mass flow times half the square of its speed.

    Valid: a jet of uniform speed. Source: the definition of kinetic energy.
    """
    return rho * Q_best * V_best**2 / 2


multi_jet = Model(
    "pelton.design",
    "Pelton wheel and jets sized for a site",
    [
        Quantity("Q", "Q", "flow", "flow", 0, 300),
        Quantity("speed_ratio", r"\varphi", "ratio of bucket speed to jet speed", "ratio", 0.1, 1, step=(0.01, 0.01)),
        Quantity("least_ratio", "m", "least ratio of wheel to jet diameter", "ratio", 3, 100, step=(1, 1)),
        Quantity("Q_jet", "Q_j", "flow of the largest jet allowed", "flow", 0, 300),
        Quantity("Z", "Z", "number of jets", "count", 1, 12),
    ],
    extends=[output, jet, rim],
)


@multi_jet.relation("u")
def chosen_bucket_speed(speed_ratio: float, V1: float) -> float:
    """The buckets are to move at the chosen share of the jet's speed.

    Valid: any impulse wheel. Source: definition of the speed ratio.
    """
    return speed_ratio * V1


@multi_jet.relation("Q_jet")
def largest_jet_flow(V1: float, D: float, least_ratio: float) -> float:
    """The largest jet that this wheel can take has the diameter $D/m$.

    Valid: a round jet of uniform speed. Source: continuity.
    """
    return V1 * circle_area(D / least_ratio)


@multi_jet.relation("Z")
def jet_count(Q: float, Q_jet: float) -> float:
    """Enough jets are needed to pass the whole flow, so round up.

    Valid: equal jets on one wheel. Source: continuity.
    """
    return ceil(Q / Q_jet)


@multi_jet.relation("Q")
def jet_flow(Z: float, V1: float, d_jet: float) -> float:
    """The jets share the flow equally.

    Valid: round jets of uniform speed. Source: continuity.
    """
    return Z * V1 * circle_area(d_jet)
