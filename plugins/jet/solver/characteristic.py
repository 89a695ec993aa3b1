"""The dimensionless characteristic of a jet pump with a cylindrical throat and one liquid in both streams."""

from math import sqrt

from grader import Model, Quantity

FLOW_RATIO = Quantity("M", "M", "flow ratio", "ratio", 0, 50, step=(0.01, 0.01))
SUCTION_LOSS = Quantity("Ks", "K_s", "suction inlet loss coefficient", "ratio", 0, 3, step=(0.01, 0.01))
THROAT_LOSS = Quantity("Kt", "K_t", "throat friction coefficient", "ratio", 0, 3, step=(0.01, 0.01))

ratios = Model(
    "ratios",
    "The ratios that fix a jet pump's operating point",
    [
        FLOW_RATIO,
        Quantity("head_ratio", "N", "head ratio", "ratio", 0, 30, figures=3),
        Quantity("eta", r"\eta", "efficiency of the jet pump", "fraction", 0, 1),
    ],
)


@ratios.relation("eta")
def efficiency(M: float, head_ratio: float) -> float:
    """Each stream's power is its flow times its change of head, so the efficiency is the product of the two ratios.

    Valid: one density, and only the suction flow counted as useful. Source: definition.
    """
    return M * head_ratio


pump = Model(
    "jet.pump",
    "Jet pump: head ratio and efficiency",
    [
        Quantity("R", "R", "area ratio, nozzle to throat", "ratio", 0.005, 0.95, step=(0.01, 0.01)),
        Quantity("Kj", "K_j", "nozzle loss coefficient", "ratio", 0, 3, step=(0.01, 0.01)),
        SUCTION_LOSS,
        THROAT_LOSS,
        Quantity("Kd", "K_d", "diffuser loss coefficient", "ratio", 0, 3, step=(0.01, 0.01)),
        Quantity("S", "S", "speed ratio, suction stream to jet", "ratio", 0, 2),
        Quantity("C1", "C_1", "drive head above suction, in velocity heads of the jet", "ratio", 0, 4),
        Quantity("C3", "C_3", "discharge head above suction, in velocity heads of the jet", "ratio", 0, 1),
    ],
    extends=[ratios],
)


@pump.relation("S")
def speed_ratio(M: float, R: float) -> float:
    """The suction flow enters through the ring round the nozzle, which is the share $1 - R$ of the throat's area.

    Valid: a thin-lipped nozzle whose tip is at the throat's entry. Source: continuity.
    """
    return M * R / (1 - R)


@pump.relation("C1")
def drive_coefficient(Kj: float, Ks: float, S: float) -> float:
    """The two streams meet at one pressure, so their total heads differ only by velocity heads and inlet losses.

    Valid: parallel streams, no cavitation. Source: the energy equation along each stream.
    """
    return 1 + Kj - (1 + Ks) * S**2


@pump.relation("C3")
def discharge_coefficient(R: float, S: float, M: float, Ks: float, Kt: float, Kd: float) -> float:
    """The momentum of the jet and of the suction stream raises the pressure along the throat. Against that stand
    the mixed flow's momentum, the throat and diffuser losses, and the drop into the throat.

    Valid: mixing complete within a cylindrical throat. Source: momentum balance on the throat, energy either side.
    """
    return 2 * R + (1 - 2 * R - Ks) * S**2 - (1 + Kt + Kd) * R**2 * (1 + M) ** 2


@pump.relation("head_ratio")
def gain_over_loss(C1: float, C3: float) -> float:
    """The head ratio sets what the suction flow gains, $h_3 - h_2$, against what the drive flow loses, $h_1 - h_3$.

    Valid: h1 above h3. Source: definition.
    """
    return C3 / (C1 - C3)


@pump.relation("M")
def flow_ratio_on_characteristic(head_ratio: float, R: float, Kj: float, Ks: float, Kt: float, Kd: float) -> float:
    """At a known head ratio the pump's characteristic is a quadratic in the flow ratio. Its smaller positive root
    is the one at which the jet does the pumping.

    Valid: head ratios up to that at shut-off. Source: the throat's momentum balance, solved for M.
    """
    mixed = (1 + Kt + Kd) * R**2
    spare = 2 * R - mixed - (1 + Kj) * head_ratio / (1 + head_ratio)
    curvature = mixed + ((1 + Ks) / (1 + head_ratio) - 2 * (1 - R)) * (R / (1 - R)) ** 2
    return spare / (mixed + sqrt(mixed**2 + curvature * spare))


best_flow = Model(
    "jet.best-flow",
    "Jet pump at the flow ratio of best efficiency",
    [
        Quantity("C3_shut", "c", "discharge head coefficient at shut-off", "ratio", 0, 1),
        Quantity("slope", "b", "coefficient of the flow ratio", "ratio", 0, 20),
        Quantity("curvature", "a", "coefficient of the flow ratio squared", "ratio", 0, 2000),
        Quantity("head_ratio_shut", "N_0", "head ratio at shut-off", "ratio", 0, 30),
        Quantity("M_max", "M_0", "flow ratio at zero head", "ratio", 0, 100),
    ],
    extends=[pump],
)


@best_flow.relation("C3_shut")
def shut_off_coefficient(R: float, Kt: float, Kd: float) -> float:
    """With the suction shut, $M$ and $S$ are zero. Call what is left of $C_3$ by the name $c$.

    Valid: no cavitation. Source: the throat's momentum balance at M = 0.
    """
    return 2 * R - (1 + Kt + Kd) * R**2


@best_flow.relation("head_ratio_shut")
def shut_off_head_ratio(C3_shut: float, Kj: float) -> float:
    """At shut-off $C_1$ is just $1 + K_j$.

    Valid: no cavitation. Source: definition of the head ratio.
    """
    return gain_over_loss(1 + Kj, C3_shut)


@best_flow.relation("slope")
def linear_term(R: float, Kt: float, Kd: float) -> float:
    """Multiplied out, $C_3 = c - bM - aM^2$. The term in $M$ comes from the mixed flow alone.

    Valid: as for C3. Source: the throat's momentum balance, expanded.
    """
    return 2 * (1 + Kt + Kd) * R**2


@best_flow.relation("curvature")
def square_term(R: float, Ks: float, Kt: float, Kd: float) -> float:
    """In $C_3 = c - bM - aM^2$, the term in $M^2$ comes from both the mixed flow and the suction stream.

    Valid: as for C3. Source: the throat's momentum balance, expanded.
    """
    return (1 + Kt + Kd) * R**2 - (1 - 2 * R - Ks) * (R / (1 - R)) ** 2


@best_flow.relation("M_max")
def zero_head_flow_ratio(curvature: float, slope: float, C3_shut: float) -> float:
    """The pump gives no head where $C_3 = 0$. Take the positive root.

    Valid: no cavitation. Source: the quadratic formula.
    """
    return (sqrt(slope**2 + 4 * curvature * C3_shut) - slope) / (2 * curvature)


@best_flow.relation("M")
def best_flow_ratio(M_max: float) -> float:
    """On a straight characteristic the efficiency is $M N_0 (1 - M/M_0)$, a parabola whose top is halfway along.

    Valid: an estimate; for R from 0.1 to 0.5 and usual losses it gives up under 2% of the best efficiency.
    Source: the derivative of the efficiency set to zero.
    """
    return M_max / 2
