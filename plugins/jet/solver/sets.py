"""A centrifugal pump that drives a jet pump and draws on its discharge.

Station 0 is the surface of the well, 4 the centrifugal pump's suction and 5 its discharge.
"""

from math import sqrt

from grader import Model, Quantity

from .characteristic import ratios
from .streams import flows


def _coefficient(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "head per flow squared", 0, 1e12, units=("m*s^2/L^2", "ft/gpm^2"))


loop = Model(
    "loop",
    "A centrifugal pump and a jet pump in a loop",
    [
        Quantity("H0", "H_0", "shut-off head of the centrifugal pump", "head", 0, 5000),
        _coefficient("a", "a", "coefficient of the centrifugal pump's curve"),
        _coefficient("k_j", "k_j", "drive head above suction, per drive flow squared"),
        _coefficient("k", "k", "head that the loop needs, per mixed flow squared"),
        Quantity("H_pump", "H_p", "head of the centrifugal pump", "head", 0, 5000),
        Quantity("boost", "H_b", "total head at the pump's suction, above the well's surface", "head", -50, 5000),
        Quantity("H_set", "H", "head of the set", "head", 0, 1e4),
        Quantity("eta_pump", r"\eta_p", "efficiency of the centrifugal pump", "fraction", 0, 1, step=(1, 1)),
        Quantity("eta_set", r"\eta_o", "overall efficiency of the set", "fraction", 0, 1),
    ],
    extends=[ratios, flows],
)


@loop.relation("Q3")
def circulating_flow(H0: float, a: float, k: float) -> float:
    """The centrifugal pump runs where its curve, $H_0 - aQ_3^2$, meets that of the loop, $kQ_3^2$.

    Valid: a fixed flow ratio and pump speed. Source: equal heads.
    """
    return sqrt(H0 / (a + k))


@loop.relation("H_pump")
def centrifugal_head(H0: float, a: float, Q3: float) -> float:
    """The whole mixed flow passes through the centrifugal pump.

    Valid: the range over which a parabola fits. Source: the pump's curve.
    """
    return H0 - a * Q3**2


@loop.relation("Q1")
def returned_flow(Q3: float, M: float) -> float:
    """The mixed flow is $1 + M$ times the part that is sent back to the nozzle.

    Valid: steady flow. Source: continuity.
    """
    return Q3 / (1 + M)


@loop.relation("H_set")
def set_head(boost: float, H_pump: float) -> float:
    """The delivered water is raised first by the jet pump and then by the centrifugal pump.

    Valid: heads measured from the well's surface. Source: energy balance.
    """
    return boost + H_pump


@loop.relation("eta_set")
def set_efficiency(eta_pump: float, Q2: float, H_set: float, Q3: float, H_pump: float) -> float:
    """Only the delivered flow is useful, but the shaft pays for all that goes through the centrifugal pump.

    Valid: on shaft power. Source: definition.
    """
    return eta_pump * Q2 * H_set / (Q3 * H_pump)


close_coupled = Model("jet.close-coupled", "Centrifugal pump with a jet pump at its suction", [], extends=[loop])


@close_coupled.relation("k")
def loop_coefficient(k_j: float, head_ratio: float, M: float) -> float:
    """The centrifugal pump makes good what the drive flow loses, $h_1 - h_3 = (h_1 - h_2)/(1 + N)$. The drive flow is
    $Q_3/(1 + M)$.

    Valid: no pipes between the two pumps. Source: energy balance round the loop.
    """
    return k_j / ((1 + head_ratio) * (1 + M) ** 2)


@close_coupled.relation("boost")
def jet_boost(head_ratio: float, H_pump: float) -> float:
    """Here $h_1 - h_3$ is the centrifugal pump's head, and the jet pump gives the suction flow $N$ times that.

    Valid: no pipe or foot-valve losses. Source: definition of the head ratio.
    """
    return head_ratio * H_pump


deep_well = Model(
    "jet.deep-well",
    "Centrifugal pump with a jet pump down a well",
    [
        _coefficient("k_A", "k_A", "loss in the drive pipe, per flow squared"),
        _coefficient("k_B", "k_B", "loss in the riser, per flow squared"),
        _coefficient("k_F", "k_F", "loss in the foot valve, per flow squared"),
        Quantity("z", "z", "height of the centrifugal pump above the water", "length", -100, 1000, step=(0.5, 1)),
        Quantity("lift_max", "z_s", "suction lift that the centrifugal pump can hold", "head", 0, 10.5, step=(0.5, 1)),
        Quantity("holds", r"\text{holds}", "whether the centrifugal pump keeps its suction", "choice"),
    ],
    extends=[loop],
)


@deep_well.relation("k")
def piped_loop_coefficient(k_j: float, head_ratio: float, M: float, k_A: float, k_B: float) -> float:
    """Round the loop, the centrifugal pump makes good the loss in the drive pipe, the jet pump's
    $h_1 - h_3 = (h_1 - h_2)/(1 + N)$, and the loss in the riser. The first two carry only $Q_1 = Q_3/(1 + M)$.

    Valid: constant friction factors. Source: energy balance round the loop.
    """
    return (k_A + k_j / (1 + head_ratio)) / (1 + M) ** 2 + k_B


@deep_well.relation("boost")
def piped_boost(head_ratio: float, k_j: float, Q1: float, k_B: float, Q3: float, k_F: float, Q2: float) -> float:
    """The jet pump adds $h_3 - h_2$, which is $N/(1 + N)$ of $h_1 - h_2$. The riser and the foot valve take some back.

    Valid: constant friction factors. Source: energy balance from the well's surface to the centrifugal pump.
    """
    return head_ratio / (1 + head_ratio) * k_j * Q1**2 - k_B * Q3**2 - k_F * Q2**2


@deep_well.relation("holds")
def keeps_suction(z: float, boost: float, lift_max: float) -> str:
    """Whatever part of the height the jet pump does not supply, the centrifugal pump must lift by suction.

    Valid: a limit on total head, which stands for the pump's NPSH. Source: energy balance.
    """
    return "yes" if z - boost < lift_max else "no"
