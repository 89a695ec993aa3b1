"""Pipelines whose loss does not go with the square of the flow: Colebrook's equation, and Hazen and Williams's."""

from grader import Model, Quantity

from ...hydraulics.pipes import colebrook, pipe_loss, reynolds_number
from .line import FITTINGS, LIFT, SHUT_OFF, SPEED, SPEED_NEW, driven, flow, head, parabola, pipe, pumping

lossy = Model("lossy", "A pump on a pipeline", [LIFT, head("h_loss", "h_L", "head lost in the pipe")], [pipe, pumping])


@lossy.relation("H")
def lift_and_loss(H_static: float, h_loss: float) -> float:
    """The pump must supply the static lift and the loss.

    Valid: steady flow between open reservoirs. Source: energy balance from surface to surface.
    """
    return H_static + h_loss


rough_pipe = Model(
    "pipeline.colebrook",
    "Pump on a pipeline of known roughness",
    [
        FITTINGS,
        Quantity("roughness", r"\varepsilon", "roughness of the wall", "size", 0, 0.05, figures=2),
        Quantity("nu", r"\nu", "kinematic viscosity", "kinematic viscosity", 1e-8, 1e-2, figures=3),
        Quantity("Re", r"\mathrm{Re}", "Reynolds number", "ratio", 2000, 1e10),
        Quantity("f", "f", "Darcy friction factor", "ratio", 0.001, 0.5),
    ],
    extends=[parabola, lossy, driven],
)


@rough_pipe.relation("Re")
def reynolds(V: float, D: float, nu: float) -> float:
    """The Reynolds number is formed on the bore and the mean speed.

    Valid: a full round pipe. Source: definition.
    """
    return reynolds_number(V, D, nu)


@rough_pipe.relation("f")
def colebrook_factor(f: float, Re: float, roughness: float, D: float) -> float:
    """Colebrook's equation ties the friction factor to the Reynolds number and the relative roughness.

    Valid: turbulent flow, Re above about 4000. Source: Colebrook's correlation.
    """
    return colebrook(f, Re, roughness, D)


@rough_pipe.relation("h_loss")
def darcy_weisbach(f: float, L: float, D: float, K: float, V: float, g: float) -> float:
    """Friction and fittings each cost a number of velocity heads.

    Valid: one bore throughout. Source: the Darcy-Weisbach equation.
    """
    return pipe_loss(f, L, D, K, V, g)


# The formula is tied to its units. Carrying them as constants lets each sheet be worked in its own.
hazen_williams = Model(
    "hazen-williams",
    "A Hazen-Williams pipeline, and a table of a pump's head",
    [
        Quantity("C", "C", "Hazen-Williams coefficient", "ratio", 30, 170, step=(5, 5)),
        Quantity("k", "k", "constant of the Hazen-Williams formula", "ratio", 1, 20, default=(10.7, 4.73)),
        Quantity("Q_unit", "Q_u", "unit of flow in that formula", "flow", 1e-6, 10, default=(1, 1)),
        Quantity("L_unit", "L_u", "unit of length in that formula", "length", 1e-3, 10, default=(1, 1)),
        Quantity("r", "r", "friction loss at unit flow", "head", 0, 1e12),
        SHUT_OFF,
        *(flow(f"Q{row}", f"Q_{row}", f"flow at point {row} of the table") for row in range(1, 5)),
        *(Quantity(f"H{row}", f"H_{row}", f"head at point {row}", "head", 0, 5000, figures=3) for row in range(1, 5)),
    ],
    extends=[lossy],
)


@hazen_williams.relation("r")
def unit_loss(k: float, L: float, C: float, D: float, L_unit: float) -> float:
    """Gather all of the Hazen-Williams formula but the flow into one coefficient. $L_u$ is the unit of length.

    Valid: cold water in turbulent flow. Source: Hazen and Williams's correlation.
    """
    return float(k * L / (C**1.85 * (D / L_unit) ** 4.87))


@hazen_williams.relation("h_loss")
def power_law_loss(r: float, Q: float, Q_unit: float) -> float:
    """The friction loss goes with the flow to the power 1.85.

    Valid: minor losses neglected. Source: Hazen and Williams's correlation.
    """
    return float(r * (Q / Q_unit) ** 1.85)


def interpolated(
    Q: float, H0: float, Q1: float, H1: float, Q2: float, H2: float, Q3: float, H3: float, Q4: float, H4: float
) -> float:
    if Q < Q1:
        return H0 - (H0 - H1) * Q / Q1
    if Q < Q2:
        return H1 - (H1 - H2) * (Q - Q1) / (Q2 - Q1)
    if Q < Q3:
        return H2 - (H2 - H3) * (Q - Q2) / (Q3 - Q2)
    return H3 - (H3 - H4) * (Q - Q3) / (Q4 - Q3)


tabulated = Model(
    "pipeline.hazen-williams",
    "Tabulated pump on a Hazen-Williams pipeline",
    [head("H_needed", "H_{n2}", "head that the pipeline needs at point 2 of the table")],
    extends=[hazen_williams],
)


@tabulated.relation("H_needed")
def trial_head(H_static: float, r: float, Q2: float, Q_unit: float) -> float:
    """At that flow the pipeline needs the static lift plus the friction loss. $Q_u$ is the unit of flow.

    Valid: minor losses neglected. Source: energy balance from surface to surface.
    """
    return H_static + power_law_loss(r, Q2, Q_unit)


@tabulated.relation("H")
def table_head(
    Q: float, H0: float, Q1: float, H1: float, Q2: float, H2: float, Q3: float, H3: float, Q4: float, H4: float
) -> float:
    """The pump's head lies on the straight line between the two nearest points of its table, and must equal the head
    that the pipeline needs.

    Valid: flows in rising order, and Q within the table. Source: linear interpolation.
    """
    return interpolated(Q, H0, Q1, H1, Q2, H2, Q3, H3, Q4, H4)


respeeded = Model(
    "pipeline.speed-change",
    "Tabulated pump at a new speed on a Hazen-Williams pipeline",
    [
        SPEED,
        SPEED_NEW,
        Quantity("s", "s", "ratio of the new speed to the old", "ratio", 0.05, 5),
        flow("Q2_new", "Q'_2", "flow of point 2 at the new speed"),
        head("H2_new", "H'_2", "head of point 2 at the new speed"),
        flow("Q_old", "Q_t", "flow of the similar point in the table"),
        head("H_old", "H_t", "head of the similar point in the table"),
    ],
    extends=[hazen_williams],
)


@respeeded.relation("s")
def speed_ratio(N_new: float, N: float) -> float:
    """The affinity laws work with the ratio of the speeds.

    Valid: always. Source: definition.
    """
    return N_new / N


@respeeded.relation("Q2_new")
def moved_flow(s: float, Q2: float) -> float:
    """Between similar points, flow goes with speed.

    Valid: one impeller, with viscous effects unchanged. Source: similarity.
    """
    return s * Q2


@respeeded.relation("H2_new")
def moved_head(s: float, H2: float) -> float:
    """Between similar points, head goes with the square of speed.

    Valid: one impeller, with viscous effects unchanged. Source: similarity.
    """
    return s**2 * H2


@respeeded.relation("Q_old")
def similar_flow(Q: float, s: float) -> float:
    """Each point of the new curve comes from a similar point of the table.

    Valid: one impeller, with viscous effects unchanged. Source: similarity.
    """
    return Q / s


@respeeded.relation("H_old")
def similar_head(
    Q_old: float, H0: float, Q1: float, H1: float, Q2: float, H2: float, Q3: float, H3: float, Q4: float, H4: float
) -> float:
    """Interpolate in the table for the head of that point.

    Valid: flows in rising order, and the point within the table. Source: linear interpolation.
    """
    return interpolated(Q_old, H0, Q1, H1, Q2, H2, Q3, H3, Q4, H4)


@respeeded.relation("H")
def respeeded_head(s: float, H_old: float) -> float:
    """The pump's head is that of the similar point in its table, times the square of the speed ratio. It must equal
    the head that the pipeline needs.

    Valid: one impeller, with viscous effects unchanged. Source: similarity.
    """
    return s**2 * H_old
