"""Jet pumps of a definite size: flows from heads, a pump for a duty, and a pump scaled from a test."""

from math import sqrt

from grader import Model, Quantity

from ...hydraulics.basics import velocity_head
from .characteristic import gain_over_loss, pump, ratios
from .streams import NOZZLE, axial, flow, flows

installed = Model(
    "jet.installed",
    "Jet pump between known heads",
    [
        Quantity("h1", "h_1", "total head of the drive flow", "head", -1000, 1e4),
        Quantity("h2", "h_2", "total head of the suction flow", "head", -1000, 1e4, step=(0.1, 0.5)),
        Quantity("h3", "h_3", "total head at the discharge", "head", -1000, 1e4),
    ],
    extends=[pump, axial],
)


@installed.relation("R")
def area_ratio(d_j: float, d_t: float) -> float:
    """The area ratio compares the nozzle with the whole bore of the throat.

    Valid: round sections. Source: definition.
    """
    return (d_j / d_t) ** 2


@installed.relation("h1")
def drive_head(h2: float, C1: float, Vj: float, g: float) -> float:
    """The drive head stands $C_1$ velocity heads of the jet above the suction head.

    Valid: any one datum for all heads. Source: definition of C1.
    """
    return h2 + C1 * velocity_head(Vj, g)


@installed.relation("h3")
def discharge_head(h2: float, C3: float, Vj: float, g: float) -> float:
    """The discharge head stands $C_3$ velocity heads of the jet above the suction head.

    Valid: any one datum for all heads. Source: definition of C3.
    """
    return h2 + C3 * velocity_head(Vj, g)


@installed.relation("head_ratio")
def ratio_of_heads(h1: float, h2: float, h3: float) -> float:
    """The head ratio is the head that the suction flow gains over the head that the drive flow loses.

    Valid: h1 above h3. Source: definition.
    """
    return (h3 - h2) / (h1 - h3)


design = Model("jet.design", "Jet pump sized for a duty", [], extends=[installed])


@design.relation("R")
def best_area_ratio(M: float, Ks: float, Kt: float, Kd: float) -> float:
    """The approximate $C_3$ is a parabola in $R$. Set its derivative to zero.

    Valid: an estimate; for M from 0.6 to 2.5 and usual losses it gives up under 2% of the best head ratio.
    Source: the throat's momentum balance, with (1 − 2R − Ks)/(1 − R)² taken as 1 − Ks.
    """
    return 1 / ((1 + Kt + Kd) * (1 + M) ** 2 - (1 - Ks) * M**2)


scaled = Model(
    "jet.scaled",
    "Jet pump scaled from a tested one",
    [
        Quantity("d_test", "d_{jm}", "nozzle diameter of the tested pump", "size", 0.0005, 2),
        flow("Q1_test", "Q_{1m}", "drive flow in the test"),
        flow("Q2_test", "Q_{2m}", "suction flow in the test"),
        Quantity("H1_test", "H_{1m}", "drive head above suction in the test", "head", 0, 1e4),
        Quantity("H3_test", "H_{3m}", "discharge head above suction in the test", "head", 0, 1e4),
        Quantity("H1", "H_1", "drive head above suction", "head", 0, 1e4),
        Quantity("H3", "H_3", "discharge head above suction", "head", 0, 1e4),
        NOZZLE,
    ],
    extends=[ratios, flows],
)


@scaled.relation("M")
def tested_flow_ratio(Q1_test: float, Q2_test: float) -> float:
    """Similar pumps at corresponding points have the same flow ratio.

    Valid: Reynolds numbers high enough for constant loss coefficients. Source: similarity.
    """
    return Q2_test / Q1_test


@scaled.relation("head_ratio")
def tested_head_ratio(H1_test: float, H3_test: float) -> float:
    """The head ratio is what the suction flow gains over what the drive flow loses, and is the same for both pumps.

    Valid: corresponding points, no cavitation. Source: similarity.
    """
    return gain_over_loss(H1_test, H3_test)


@scaled.relation("H1")
def similar_drive_head(H1_test: float, H3: float, H3_test: float) -> float:
    """At corresponding points every difference of head changes in the same proportion.

    Valid: corresponding points, no cavitation. Source: similarity.
    """
    return H1_test * H3 / H3_test


@scaled.relation("Q2")
def similar_flow(Q2_test: float, d_j: float, d_test: float, H3: float, H3_test: float) -> float:
    """Areas go as the square of the size, and speeds as the square root of the head.

    Valid: corresponding points, no cavitation. Source: similarity.
    """
    return Q2_test * (d_j / d_test) ** 2 * sqrt(H3 / H3_test)
