"""The suction side of a pump. NPSH is total head above vapour pressure; z is positive above the supply's surface."""

from grader import Model, Quantity

from ...hydraulics.basics import liquid
from ...hydraulics.pipes import pipe_loss
from .line import FITTINGS, FRICTION, HEAD, SMALL_FLOW, coefficient, flow, head, pipe

supply = Model(
    "supply",
    "A pump above its supply",
    [
        Quantity("T", "T", "temperature of the water", "temperature", 200, 650, units=("degC", "degF"), step=(1, 1)),
        Quantity(
            "p_atm", r"p_\mathrm{atm}", "absolute pressure on the surface", "absolute pressure", 0, 3e7, figures=3
        ),
        Quantity("p_vapour", "p_v", "vapour pressure", "absolute pressure", 0, 3e7, figures=3),
        Quantity("z", "z", "height of the pump above the surface", "length", -500, 500, step=(0.1, 0.5)),
        head("h_surface", "h_0", "head at the surface above vapour pressure"),
        head("h_loss", "h_L", "head lost in the suction pipe"),
        head("NPSH_available", r"\mathrm{NPSH}_a", "available NPSH", -500),
        head("NPSH_required", r"\mathrm{NPSH}_r", "required NPSH"),
        Quantity("cavitates", r"\text{cavitates}", "whether the pump cavitates", "choice"),
    ],
    extends=[liquid],
)


@supply.relation("h_surface")
def surface_head(p_atm: float, p_vapour: float, rho: float, g: float) -> float:
    """All that keeps the water from boiling is the excess of the pressure on its surface over its vapour pressure.

    Valid: absolute pressures. Source: definition of pressure head.
    """
    return (p_atm - p_vapour) / (rho * g)


@supply.relation("NPSH_available")
def available_npsh(h_surface: float, z: float, h_loss: float) -> float:
    """The lift and the losses use up part of that head. The velocity head stays in, as NPSH is a total head.

    Valid: a still surface. Source: energy balance from the surface to the pump's inlet.
    """
    return h_surface - z - h_loss


@supply.relation("cavitates")
def cavitation(NPSH_available: float, NPSH_required: float) -> str:
    """The pump cavitates if it has less NPSH than it requires.

    Valid: with no margin of safety. Source: definition of required NPSH.
    """
    return "yes" if NPSH_available < NPSH_required else "no"


suction = Model(
    "pipeline.suction",
    "NPSH at the end of a suction pipe",
    [
        flow("Q", "Q", "flow", SMALL_FLOW),
        FRICTION,
        FITTINGS,
        Quantity("p_inlet", "p_1", "absolute pressure at the pump's inlet", "absolute pressure", 0, 4e7),
    ],
    extends=[pipe, supply],
)


@suction.relation("h_loss")
def suction_loss(f: float, L: float, D: float, K: float, V: float, g: float) -> float:
    """Friction and fittings each cost a number of velocity heads.

    Valid: one bore throughout. Source: the Darcy-Weisbach equation.
    """
    return pipe_loss(f, L, D, K, V, g)


@suction.relation("p_inlet")
def inlet_pressure(p_atm: float, rho: float, g: float, z: float, h_loss: float, V: float) -> float:
    """The pressure falls from that on the surface, to lift the water, to meet the losses and to set it moving.

    Valid: a still surface. Source: energy balance from the surface to the pump's inlet.
    """
    return p_atm - rho * g * (z + h_loss) - rho * V**2 / 2


limit = Model(
    "limit",
    "The highest setting of a pump",
    [
        Quantity("margin", "m", "margin of safety on NPSH", "head", 0, 50, step=(0.1, 0.5)),
        Quantity("z_max", r"z_\mathrm{max}", "greatest height of the pump above the surface", "length", -500, 500),
    ],
    extends=[supply],
)


@limit.relation("z_max")
def highest_setting(h_surface: float, h_loss: float, NPSH_required: float, margin: float) -> float:
    """The pump may be raised until the available NPSH has fallen to the required NPSH plus the margin.

    Valid: losses that do not change with the height. Source: energy balance from the surface to the pump's inlet.
    """
    return h_surface - h_loss - NPSH_required - margin


setting = Model(
    "pipeline.setting",
    "Highest setting of a pump from its NPSH curve",
    [
        head("NPSH0", r"\mathrm{NPSH}_0", "required NPSH at low flow"),
        coefficient("c", "c", "coefficient of the NPSH curve"),
    ],
    extends=[suction, limit],
)


@setting.relation("NPSH_required")
def npsh_curve(NPSH0: float, c: float, Q: float) -> float:
    """The pump requires more NPSH as the flow into its eye grows.

    Valid: an illustrative curve, clear of low-flow recirculation. Source: a depression in proportion to velocity head.
    """
    return NPSH0 + c * Q**2


thoma = Model(
    "pipeline.thoma",
    "Highest setting of a pump from its Thoma number",
    [HEAD, Quantity("sigma", r"\sigma_c", "critical Thoma number", "ratio", 0, 5, figures=2)],
    extends=[limit],
)


@thoma.relation("NPSH_required")
def thoma_npsh(sigma: float, H: float) -> float:
    """Thoma's number is the NPSH as a share of the pump's head.

    Valid: at the duty for which the number was found. Source: definition.
    """
    return sigma * H
