"""What water turbines of every type share: net head, output, design ratios, specific speed and the penstock."""

from math import sqrt

from grader import Model, Quantity

from .basics import liquid, shaft
from .pipes import darcy_loss, pipe_speed

site = Model(
    "site",
    "The head and flow of a turbine",
    [Quantity("H", "H", "net head", "head", 0.1, 2500), Quantity("Q", "Q", "flow", "flow", 0, 2000)],
    extends=[liquid],
)

output = Model(
    "output",
    "A turbine's output",
    [
        Quantity("eta", r"\eta", "overall efficiency", "fraction", 0, 1, step=(0.5, 0.5)),
        Quantity("P", "P", "shaft power", "power", 0, 2e9, units=("MW", "hp")),
    ],
    extends=[site],
)


@output.relation("P")
def shaft_power(eta: float, rho: float, g: float, Q: float, H: float) -> float:
    """The shaft delivers the power of the water under the net head, times the overall efficiency.

    Valid: efficiency based on the net head. Source: definition.
    """
    return eta * rho * g * Q * H


@output.mistake(of=shaft_power)
def efficiency_upside_down(eta: float, rho: float, g: float, Q: float, H: float) -> float:
    """The efficiency is on the wrong side, as for a pump. A turbine's shaft gets less power than the water gives up."""
    return rho * g * Q * H / eta


@output.mistake(of=shaft_power)
def efficiency_left_out(rho: float, g: float, Q: float, H: float) -> float:
    """The shaft power is not the whole power of the water. Allow for the efficiency."""
    return rho * g * Q * H


hydraulic = Model(
    "hydraulic",
    "The share of the net head that a runner takes",
    [
        Quantity("eta_h", r"\eta_h", "hydraulic efficiency", "fraction", 0, 1, step=(0.5, 0.5)),
        Quantity("H_euler", "H_E", "Euler head", "head", 0, 5000),
    ],
    extends=[site],
)


@hydraulic.relation("H_euler")
def head_to_runner(eta_h: float, H: float) -> float:
    """The hydraulic efficiency is the share of the net head that the runner turns into work.

    Valid: any turbine. Source: definition.
    """
    return eta_h * H


@hydraulic.mistake(of=head_to_runner)
def net_head_for_euler_head(H: float) -> float:
    """The runner does not get the whole net head. Allow for the hydraulic efficiency."""
    return H


ratios = Model(
    "ratios",
    "The velocity ratios from which a runner is sized",
    [
        Quantity("V0", "V_0", "spouting velocity", "velocity", 0, 250),
        Quantity("ku", "K_u", "speed ratio", "ratio", 0.1, 4, step=(0.01, 0.01)),
        Quantity("km", "K_m", "flow ratio", "ratio", 0.02, 1.5, step=(0.01, 0.01)),
    ],
    extends=[site],
)


@ratios.relation("V0")
def spouting_velocity(g: float, H: float) -> float:
    """The design ratios refer to the speed of an ideal jet under the net head.

    Valid: any turbine. Source: Torricelli's law.
    """
    return sqrt(2 * g * H)


@ratios.mistake(of=spouting_velocity)
def two_dropped_from_root(g: float, H: float) -> float:
    r"""The speed and flow ratios are based on $\sqrt{2gH}$. The 2 seems to be missing."""
    return sqrt(g * H)


rating = Model(
    "rating",
    "A turbine's specific speed",
    [Quantity("Omega_P", r"\Omega_P", "power specific speed", "ratio", 0, 20)],
    extends=[output, shaft],
)


@rating.relation("Omega_P")
def power_specific_speed(omega: float, P: float, rho: float, g: float, H: float) -> float:
    """The power specific speed is a pure number, with the speed in radians per second and coherent units.

    Valid: at the best point. Source: dimensional analysis.
    """
    return float(omega * sqrt(P / rho) / (g * H) ** 1.25)


@rating.mistake(of=power_specific_speed)
def flow_exponent_on_head(omega: float, P: float, rho: float, g: float, H: float) -> float:
    """A specific speed based on power has the exponent 5/4. The exponent 3/4 belongs to the one based on flow."""
    return float(omega * sqrt(P / rho) / (g * H) ** 0.75)


penstock = Model(
    "penstock",
    "The pipe from a reservoir to a turbine",
    [
        Quantity("H_gross", "H_g", "gross head", "head", 0.1, 2500),
        Quantity("L", "L", "length of the penstock", "length", 0.1, 50000),
        Quantity("D_pipe", "D_p", "bore of the penstock", "size", 0.01, 15, step=(50, 2)),
        Quantity("f", "f", "Darcy friction factor", "ratio", 0.001, 0.2, step=(0.001, 0.001)),
        Quantity("V_pipe", "V_p", "speed in the penstock", "velocity", 0, 100),
        Quantity("h_loss", "h_f", "head lost in the penstock", "head", 0, 2500),
    ],
    extends=[site],
)


@penstock.relation("V_pipe")
def penstock_speed(Q: float, D_pipe: float) -> float:
    """The mean speed in the penstock is the flow divided by its area.

    Valid: a full round pipe. Source: continuity.
    """
    return pipe_speed(Q, D_pipe)


@penstock.relation("h_loss")
def penstock_loss(f: float, L: float, D_pipe: float, V_pipe: float, g: float) -> float:
    """Wall friction takes head in proportion to the length and the velocity head.

    Valid: steady flow, with fittings counted in the length. Source: the Darcy-Weisbach equation.
    """
    return darcy_loss(f, L, D_pipe, V_pipe, g)


@penstock.relation("H")
def net_head(H_gross: float, h_loss: float) -> float:
    """The turbine works under what friction leaves of the gross head.

    Valid: no loss in the tailrace. Source: energy balance from the reservoir to the turbine.
    """
    return H_gross - h_loss


@penstock.mistake(of=penstock_loss)
def fanning_for_darcy(f: float, L: float, D_pipe: float, V_pipe: float, g: float) -> float:
    """The friction factor here is Darcy's, so the loss formula has no factor 4."""
    return 4 * darcy_loss(f, L, D_pipe, V_pipe, g)


@penstock.mistake(of=net_head)
def loss_added_to_head(H_gross: float, h_loss: float) -> float:
    """Friction adds to the head that a pump must give, but takes from the head that a turbine gets."""
    return H_gross + h_loss
