"""The streams in a jet pump's throat: their speeds, the pressure that mixing builds, and cavitation."""

from math import cos, pi, sqrt

from grader import Model, Quantity

from ...hydraulics.basics import circle_area, liquid, velocity_head
from .characteristic import FLOW_RATIO, SUCTION_LOSS, THROAT_LOSS


def flow(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "flow", 0, 50, units=("L/s", "gpm"))


NOZZLE = Quantity("d_j", "d_j", "nozzle diameter", "size", 0.0005, 2)
_PRESSURE_RISE = Quantity("dp", r"\Delta p", "pressure rise along the throat", "pressure difference", 0, 1e8)

flows = Model(
    "flows",
    "The three flows of a jet pump",
    [
        flow("Q1", "Q_1", "drive flow"),
        flow("Q2", "Q_2", "suction flow"),
        flow("Q3", "Q_3", "mixed flow"),
        FLOW_RATIO,
    ],
    extends=[liquid],
)


@flows.relation("Q2")
def suction_flow(M: float, Q1: float) -> float:
    """The flow ratio is the suction flow over the drive flow.

    Valid: always. Source: definition.
    """
    return M * Q1


@flows.relation("Q3")
def mixed_flow(Q1: float, Q2: float) -> float:
    """Both streams leave by the discharge.

    Valid: incompressible liquids. Source: continuity.
    """
    return Q1 + Q2


throat = Model(
    "throat",
    "A nozzle and a cylindrical throat",
    [
        NOZZLE,
        Quantity("d_t", "d_t", "throat diameter", "size", 0.001, 4),
        Quantity("Vj", "V_j", "jet speed", "velocity", 0.1, 400),
        Quantity("Vs", "V_s", "speed of the suction stream entering the throat", "velocity", 0, 200),
        Quantity("Vt", "V_t", "speed of the mixed flow leaving the throat", "velocity", 0, 400),
    ],
    extends=[flows],
)


@throat.relation("Vt")
def mixed_speed(Q3: float, d_t: float) -> float:
    """Once mixed, the two flows fill the throat at one speed.

    Valid: mixing complete within the throat. Source: continuity.
    """
    return Q3 / circle_area(d_t)


axial = Model("axial", "One nozzle on the axis of the throat", [], extends=[throat])


@axial.relation("Q1")
def drive_flow(Vj: float, d_j: float) -> float:
    """The drive flow is the jet's speed times the nozzle's area.

    Valid: a jet that fills the nozzle's outlet. Source: continuity.
    """
    return Vj * circle_area(d_j)


@axial.relation("Vs")
def suction_speed(Q2: float, d_t: float, d_j: float) -> float:
    """The suction flow enters through the ring between the nozzle and the throat's wall.

    Valid: a thin-lipped nozzle whose tip is at the throat's entry. Source: continuity.
    """
    return 4 * Q2 / (pi * (d_t**2 - d_j**2))


mixing = Model(
    "jet.mixing",
    "Mixing in a frictionless throat",
    [_PRESSURE_RISE, Quantity("P_loss", "P_L", "power lost in mixing", "power", 0, 1e9)],
    extends=[axial],
)


@mixing.relation("dp")
def mixing_pressure_rise(
    rho: float, Q1: float, Vj: float, Q2: float, Vs: float, Q3: float, Vt: float, d_t: float
) -> float:
    """More momentum enters the throat than leaves it. Only a rise in pressure can make up the difference.

    Valid: one pressure across the entry, no wall friction. Source: momentum balance on the throat.
    """
    return rho * (Q1 * Vj + Q2 * Vs - Q3 * Vt) / circle_area(d_t)


@mixing.relation("P_loss")
def mixing_loss(rho: float, Q1: float, Vj: float, Q2: float, Vs: float, Q3: float, Vt: float, dp: float) -> float:
    """Of the kinetic energy that the streams give up, only part comes back as pressure. Eddies take the rest.

    Valid: a level throat. Source: energy balance on the throat.
    """
    return rho * (Q1 * Vj**2 + Q2 * Vs**2 - Q3 * Vt**2) / 2 - Q3 * dp


side_nozzles = Model(
    "jet.side-nozzles",
    "Jet pump with angled nozzles in its wall",
    [
        Quantity("n", "n", "number of nozzles", "count", 1, 60),
        Quantity("theta", r"\theta", "angle between each jet and the axis", "angle", 0, pi / 2, step=(1, 1)),
        Quantity("rho_s", r"\rho_s", "density of the suction stream", "density", 400, 4000, figures=3),
        Quantity("m3", r"\dot m_3", "mass flow of the mixture", "mass flow", 0, 1e5, units=("kg/s", "slug/s")),
        THROAT_LOSS,
        _PRESSURE_RISE,
    ],
    extends=[throat],
)


@side_nozzles.relation("Q1")
def shared_drive_flow(n: float, Vj: float, d_j: float) -> float:
    """The nozzles share the drive flow equally.

    Valid: like nozzles on one supply. Source: continuity.
    """
    return n * Vj * circle_area(d_j)


@side_nozzles.relation("Vs")
def open_bore_speed(Q2: float, d_t: float) -> float:
    """Nothing stands in the bore, so the suction stream arrives over the whole of it.

    Valid: nozzles flush with the wall. Source: continuity.
    """
    return Q2 / circle_area(d_t)


@side_nozzles.relation("m3")
def mixture_mass_flow(rho: float, Q1: float, rho_s: float, Q2: float) -> float:
    """The mixture carries the mass of both streams.

    Valid: steady flow. Source: mass balance.
    """
    return rho * Q1 + rho_s * Q2


@side_nozzles.relation("dp")
def angled_pressure_rise(
    rho: float,
    Q1: float,
    Vj: float,
    theta: float,
    rho_s: float,
    Q2: float,
    Vs: float,
    m3: float,
    Vt: float,
    Kt: float,
    d_t: float,
) -> float:
    """Only the axial part of the jets' momentum counts; their cross components cancel. Wall friction acts like a
    further $K_t/2$ of the momentum that leaves.

    Valid: nozzles set evenly round a cylindrical bore, solids moving with the liquid. Source: momentum balance.
    """
    return (rho * Q1 * Vj * cos(theta) + rho_s * Q2 * Vs - (1 + Kt / 2) * m3 * Vt) / circle_area(d_t)


cavitation = Model(
    "jet.cavitation",
    "Cavitation limit of a jet pump",
    [
        SUCTION_LOSS,
        Quantity("p_atm", "p_a", "atmospheric pressure", "absolute pressure", 1e4, 1e7, figures=3),
        Quantity("p_vapour", "p_v", "vapour pressure", "absolute pressure", 0, 1e7, figures=3),
        Quantity("z", "z", "height of the pump above the surface", "length", -1000, 50, step=(0.1, 0.5)),
        Quantity("NPSH_available", r"\mathrm{NPSH}_a", "NPSH available", "head", 0, 2000),
        Quantity("NPSH_required", r"\mathrm{NPSH}_r", "NPSH required", "head", 0, 2000),
        Quantity("cavitates", r"\text{cavitates}", "whether the pump cavitates", "choice"),
        flow("Q2_max", r"Q_{2,\mathrm{max}}", "suction flow at which cavitation begins"),
    ],
    extends=[axial],
)


@cavitation.relation("NPSH_required")
def npsh_required(Ks: float, Vs: float, g: float) -> float:
    """The pressure is lowest at the throat's entry. To get there the suction stream spends its velocity head and
    the inlet loss.

    Valid: onset when the mean pressure is the vapour pressure; eddies at the jet's edge cavitate somewhat sooner.
    Source: the energy equation from the suction flange.
    """
    return (1 + Ks) * velocity_head(Vs, g)


@cavitation.relation("NPSH_available")
def npsh_available(p_atm: float, p_vapour: float, rho: float, g: float, z: float) -> float:
    """The atmosphere supplies the head above vapour pressure, and the lift uses some of it.

    Valid: an open sump and no loss in the suction pipe. Source: the energy equation from the surface.
    """
    return (p_atm - p_vapour) / (rho * g) - z


@cavitation.relation("cavitates")
def whether_it_cavitates(NPSH_available: float, NPSH_required: float) -> str:
    """The pump cavitates if it needs more NPSH than it has.

    Valid: with no safety margin. Source: definition.
    """
    return "yes" if NPSH_available < NPSH_required else "no"


@cavitation.relation("Q2_max")
def limiting_flow(Q2: float, NPSH_available: float, NPSH_required: float) -> float:
    """The NPSH required grows as the square of the suction flow. At the limit it equals what is available.

    Valid: a constant inlet loss coefficient. Source: the energy equation from the suction flange.
    """
    return Q2 * sqrt(NPSH_available / NPSH_required)
