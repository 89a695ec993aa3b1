"""From a known point of a pump (1) to the similar point (2) at another speed, diameter or size."""

from math import sqrt

from grader import Model, Quantity

from ...hydraulics.basics import liquid

FLOW_UNITS = ("L/s", "gpm")
SPEEDS = [
    Quantity("N1", "N_1", "first speed", "shaft speed", 0.01, 3000, step=(10, 10)),
    Quantity("N2", "N_2", "second speed", "shaft speed", 0.01, 3000, step=(10, 10)),
]
DIAMETERS = [
    Quantity("D1", "D_1", "first impeller diameter", "size", 0.005, 20, step=(5, 0.25)),
    Quantity("D2", "D_2", "second impeller diameter", "size", 0.005, 20, step=(5, 0.25)),
]

two_points = Model(
    "two-points",
    "Two similar points",
    [
        Quantity("Q1", "Q_1", "flow at the reference point", "flow", 0, 500, units=FLOW_UNITS),
        Quantity("H1", "H_1", "head at the reference point", "head", 0, 1e4),
        Quantity("P1", "P_1", "shaft power at the reference point", "power", 0, 1e10),
        Quantity("Q2", "Q_2", "flow at the similar point", "flow", 0, 500, units=FLOW_UNITS),
        Quantity("H2", "H_2", "head at the similar point", "head", 0, 1e4),
        Quantity("P2", "P_2", "shaft power at the similar point", "power", 0, 1e10),
    ],
)

affinity = Model(
    "affinity",
    "The affinity laws of one pump",
    [Quantity("s", "s", "ratio of tip speeds", "ratio", 0.01, 100)],
    extends=[two_points],
)


@affinity.relation("Q2")
def affinity_flow(Q1: float, s: float) -> float:
    """At similar points the velocity triangles keep their shape, so the flow goes with the tip speed.

    Valid: an unchanged outlet area; for a trim, an approximation up to about 20%. Source: continuity.
    """
    return Q1 * s


@affinity.relation("H2")
def affinity_head(H1: float, s: float) -> float:
    """Head is a product of two velocities, so it goes with the square of the tip speed.

    Valid: similar points with equal efficiency. Source: Euler's equation.
    """
    return H1 * s**2


@affinity.relation("P2")
def affinity_power(P1: float, s: float) -> float:
    """Power is in proportion to flow times head, so it goes with the cube.

    Valid: the same liquid and efficiency. Source: energy balance.
    """
    return P1 * s**3


speed = Model(
    "similarity.speed",
    "One pump at two speeds",
    [
        *SPEEDS,
        Quantity("P_limit", r"P_\mathrm{max}", "most power that the drive can give", "power", 0, 1e10),
        Quantity("overloaded", r"\text{overloaded}", "whether the drive is overloaded", "choice"),
    ],
    extends=[affinity],
)


@speed.relation("s")
def speed_ratio(N2: float, N1: float) -> float:
    """With the same impeller, the tip speed is in proportion to the shaft speed.

    Valid: always. Source: rigid rotation.
    """
    return N2 / N1


@speed.relation("overloaded")
def overload(P2: float, P_limit: float) -> str:
    """Compare the power needed with what the drive can give.

    Valid: steady running. Source: definition.
    """
    return "yes" if P_limit < P2 else "no"


trim = Model(
    "similarity.trim",
    "An impeller trimmed in the same casing",
    [
        *DIAMETERS,
        Quantity("H0", "H_0", "shut-off head of the full impeller", "head", 0, 1e4),
        Quantity("a", "a", "fall of the full impeller's head with flow squared", "head per flow squared", 0, 1e12),
    ],
    extends=[affinity],
)


@trim.relation("s")
def diameter_ratio(D2: float, D1: float) -> float:
    """At the same shaft speed, the tip speed is in proportion to the diameter.

    Valid: always. Source: rigid rotation.
    """
    return D2 / D1


@trim.relation("Q1")
def corresponding_flow(H0: float, a: float, H2: float, Q2: float) -> float:
    """Trimming moves a point along a parabola through the origin, $H = H_2 (Q/Q_2)^2$. Follow the one through the duty
    up to the curve of the full impeller.

    Valid: a full-size curve H0 − aQ². Source: the affinity laws with the diameter eliminated.
    """
    return sqrt(H0 / (a + H2 / Q2**2))


@trim.relation("H1")
def full_size_head(H0: float, a: float, Q1: float) -> float:
    """The point lies on the curve of the full impeller.

    Valid: between shut-off and run-out. Source: an illustrative parabola.
    """
    return H0 - a * Q1**2


family = Model(
    "similarity.pump",
    "Two geometrically similar pumps",
    [
        *SPEEDS,
        *DIAMETERS,
        Quantity("size", r"\lambda", "ratio of sizes, second pump to first", "ratio", 0.001, 1000, step=(0.05, 0.05)),
        Quantity("eta", r"\eta", "efficiency of both pumps", "fraction", 0, 1, step=(1, 1)),
        Quantity("SG", r"\mathrm{SG}", "density of the second liquid over the first", "ratio", 0.05, 20),
    ],
    extends=[two_points, liquid],
)


@family.relation("D2")
def similar_diameter(size: float, D1: float) -> float:
    """Every length is scaled by the same ratio.

    Valid: geometric similarity. Source: definition.
    """
    return size * D1


@family.relation("Q2")
def similar_flow(Q1: float, N2: float, N1: float, size: float) -> float:
    """Similar pumps at similar points have the same flow coefficient, $Q/ND^3$.

    Valid: geometric similarity, at high Reynolds number. Source: dimensional analysis.
    """
    return Q1 * (N2 / N1) * size**3


@family.relation("H2")
def similar_head(H1: float, N2: float, N1: float, size: float) -> float:
    """They have the same head coefficient, $gH/N^2D^2$, whatever the density of the liquid.

    Valid: geometric similarity, at high Reynolds number. Source: dimensional analysis.
    """
    return H1 * (N2 / N1) ** 2 * size**2


@family.relation("N2")
def same_specific_speed(N1: float, Q1: float, Q2: float, H2: float, H1: float) -> float:
    r"""Similar pumps at similar points have the same specific speed, $N\sqrt{Q}/H^{3/4}$, in which size plays no part.

    Valid: geometric similarity. Source: the flow and head coefficients with the diameter eliminated.
    """
    return float(N1 * sqrt(Q1 / Q2) * (H2 / H1) ** 0.75)


@family.relation("P1")
def first_power(rho: float, g: float, Q1: float, H1: float, eta: float) -> float:
    """The efficiency is the share of the shaft power that reaches the liquid.

    Valid: always. Source: definition.
    """
    return rho * g * Q1 * H1 / eta


@family.relation("P2")
def similar_power(SG: float, rho: float, g: float, Q2: float, H2: float, eta: float) -> float:
    r"""The second pump has the same efficiency, and so the same power coefficient, $P/\rho N^3 D^5$.

    Valid: geometric similarity, with no effect of size on efficiency. Source: the definition of efficiency.
    """
    return SG * rho * g * Q2 * H2 / eta
