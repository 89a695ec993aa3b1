"""The velocity triangles of a radial impeller, and the work that follows from them."""

from math import atan2, pi, sin, sqrt

from grader import Model, Quantity, cot

from ...hydraulics.basics import liquid, shaft
from .quantities import FLOW, VANES, angle, head, power, size, speed

rim = Model(
    "rim",
    "The rim of an impeller",
    [
        size("D2", "D_2", "outlet diameter", (10, 0.25)),
        size("r2", "r_2", "outlet radius"),
        speed("u2", "u_2", "tip speed"),
    ],
    extends=[liquid, shaft],
)


@rim.relation("r2")
def outlet_radius(D2: float) -> float:
    """The radius is half the diameter.

    Valid: always. Source: geometry.
    """
    return D2 / 2


@rim.relation("u2")
def tip_speed(omega: float, r2: float) -> float:
    """At the outlet the vanes move at the angular speed times the radius.

    Valid: always. Source: rigid rotation.
    """
    return omega * r2


outlet = Model(
    "outlet",
    "The outlet triangle of a flow that follows the vanes",
    [
        FLOW,
        size("b2", "b_2", "outlet width", (1, 0.05)),
        angle("beta2", r"\beta_2", "outlet vane angle"),
        speed("Vm2", "V_{m2}", "radial velocity at the outlet"),
        speed("Vt2", "V_{t2}", "whirl velocity at the outlet", -1000),
        speed("V2", "V_2", "absolute velocity at the outlet"),
        angle("alpha2", r"\alpha_2", "absolute flow angle at the outlet"),
    ],
    extends=[rim],
)


@outlet.relation("Vm2")
def outlet_radial_velocity(Q: float, r2: float, b2: float) -> float:
    """All of the flow crosses the cylindrical band at the rim.

    Valid: thin vanes, no leakage, and a flow that is uniform over the band. Source: continuity.
    """
    return Q / (2 * pi * r2 * b2)


@outlet.relation("Vt2")
def outlet_whirl(u2: float, Vm2: float, beta2: float) -> float:
    """If the relative flow leaves along the vanes, the whirl is the tip speed less its backward component.

    Valid: no slip, as with very many vanes. Source: the outlet velocity triangle.
    """
    return u2 - Vm2 * cot(beta2)


@outlet.relation("V2")
def outlet_velocity(Vm2: float, Vt2: float) -> float:
    """The radial and whirl components are at right angles.

    Valid: no axial velocity. Source: the outlet velocity triangle.
    """
    return sqrt(Vm2**2 + Vt2**2)


@outlet.relation("alpha2")
def outlet_flow_angle(Vm2: float, Vt2: float) -> float:
    """The same two components give the direction of the absolute flow, measured from the tangent.

    Valid: no axial velocity. Source: the outlet velocity triangle.
    """
    return atan2(Vm2, Vt2)


eye = Model(
    "eye",
    "The inlet edges of the vanes",
    [
        FLOW,
        size("D1", "D_1", "inlet diameter", (5, 0.25)),
        size("r1", "r_1", "inlet radius"),
        size("b1", "b_1", "inlet width", (1, 0.05)),
        angle("beta1", r"\beta_1", "inlet vane angle"),
        speed("u1", "u_1", "vane speed at the inlet"),
        speed("Vm1", "V_{m1}", "radial velocity at the inlet"),
    ],
    extends=[shaft],
)


@eye.relation("r1")
def inlet_radius(D1: float) -> float:
    """The inlet radius is half the inlet diameter.

    Valid: always. Source: geometry.
    """
    return D1 / 2


@eye.relation("u1")
def inlet_vane_speed(omega: float, r1: float) -> float:
    """The inlet edges move at the angular speed times their radius.

    Valid: inlet edges parallel to the shaft. Source: rigid rotation.
    """
    return omega * r1


@eye.relation("Vm1")
def inlet_radial_velocity(Q: float, r1: float, b1: float) -> float:
    """The flow enters the vanes through the cylindrical band at the inlet radius.

    Valid: thin vanes, no leakage, and a flow that is uniform over the band. Source: continuity.
    """
    return Q / (2 * pi * r1 * b1)


@eye.relation("beta1")
def shock_free_angle(Vm1: float, u1: float) -> float:
    """The liquid arrives without whirl. It enters without shock when the vane lies along the relative velocity.

    Valid: radial entry at zero incidence. Source: the inlet velocity triangle.
    """
    return atan2(Vm1, u1)


euler = Model(
    "euler",
    "The work of an ideal impeller",
    [
        head("H_euler", "H_E", "Euler head"),
        power("P_euler", "P_E", "power given to the liquid by the ideal impeller"),
        Quantity("T", "T", "torque on the ideal impeller", "torque", 0, 1e9),
    ],
    extends=[outlet],
)


@euler.relation("H_euler")
def euler_head(u2: float, Vt2: float, g: float) -> float:
    """By Euler's equation, with no whirl at the inlet, the work per unit weight comes from the outlet alone.

    Valid: radial entry. Source: angular momentum balance.
    """
    return u2 * Vt2 / g


@euler.relation("P_euler")
def euler_power(rho: float, g: float, Q: float, H_euler: float) -> float:
    """The power is the weight of liquid passing each second times the Euler head.

    Valid: no disc friction, leakage or bearing loss. Source: energy balance.
    """
    return rho * g * Q * H_euler


@euler.relation("T")
def euler_torque(rho: float, Q: float, r2: float, Vt2: float) -> float:
    """The torque equals the angular momentum that the liquid carries away each second, since it brings none in.

    Valid: radial entry, no disc friction. Source: angular momentum balance.
    """
    return rho * Q * r2 * Vt2


stodola = Model(
    "stodola",
    "Slip by Stodola's rule",
    [
        VANES,
        Quantity("sigma_stodola", r"\sigma_S", "Stodola's slip factor", "ratio", 0, 1),
        speed("Vt2_stodola", "V_{tS}", "whirl velocity with Stodola's slip", -1000),
        head("H_stodola", "H_S", "head with Stodola's slip"),
    ],
    extends=[outlet],
)


def slipped_whirl(sigma: float, u2: float, Vm2: float, beta2: float) -> float:
    return sigma * u2 - Vm2 * cot(beta2)


@stodola.relation("sigma_stodola")
def stodola_factor(beta2: float, Z: float) -> float:
    r"""An eddy between each pair of vanes turns against the impeller. Stodola takes its rim speed,
    $\pi u_2 \sin\beta_2 / Z$, as the whirl that is lost. The slip factor is $1 - \Delta V_t/u_2$.

    Valid: more than four vanes, with β2 below about 40°. Source: Stodola's relative eddy, which fills the passage.
    """
    return 1 - pi * sin(beta2) / Z


@stodola.relation("Vt2_stodola")
def stodola_whirl(sigma_stodola: float, u2: float, Vm2: float, beta2: float) -> float:
    """Slip takes the same share of the tip speed from the whirl at any flow, so the factor multiplies only $u_2$.

    Valid: the slip factor defined as 1 − ΔVt/u2. Source: the outlet velocity triangle.
    """
    return slipped_whirl(sigma_stodola, u2, Vm2, beta2)


@stodola.relation("H_stodola")
def stodola_head(u2: float, Vt2_stodola: float, g: float) -> float:
    """Euler's equation holds with the whirl that the liquid really has.

    Valid: radial entry, before hydraulic losses. Source: angular momentum balance.
    """
    return u2 * Vt2_stodola / g


impeller = Model("centrifugal.impeller", "Centrifugal impeller with radial entry", [], extends=[euler, eye, stodola])
