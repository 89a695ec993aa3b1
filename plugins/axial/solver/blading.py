"""The blades of an axial pump that has no inlet swirl.

A blade angle β is measured from the tangent opposite to the blade's motion, a flow angle α from the tangent along it.
"""

from math import atan2, cos, pi, sin, sqrt

from grader import Model, Quantity, cot

from ...hydraulics.basics import liquid, shaft


def _angle(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "angle", 0, pi, step=(0.5, 0.5))


_AXIAL_SPEED = Quantity("Va", "V_a", "axial velocity", "velocity", 0, 200)

rotor = Model(
    "axial.rotor",
    "A ring of blades that gives the same head at every radius",
    [
        Quantity("r_hub", "r_h", "hub radius", "size", 0, 5),
        Quantity("r_tip", "r_t", "tip radius", "size", 0.005, 8),
        Quantity("Q", "Q", "flow", "flow", 0, 1000),
        _AXIAL_SPEED,
        Quantity("H_euler", "H_E", "Euler head", "head", 0, 2000),
    ],
    extends=[liquid, shaft],
)


@rotor.relation("Va")
def axial_speed(Q: float, r_tip: float, r_hub: float) -> float:
    """The flow passes through the annulus between the hub and the tips.

    Valid: uniform axial velocity, and thin blades. Source: continuity.
    """
    return Q / (pi * (r_tip**2 - r_hub**2))


section = Model(
    "axial.section",
    "The blades at one radius, and the water that meets them",
    [
        Quantity("r", "r", "radius of the blade section", "size", 0.002, 8),
        _AXIAL_SPEED,
        Quantity("u", "u", "blade speed", "velocity", 0, 600),
        _angle("beta1", r"\beta_1", "inlet angle of the relative flow"),
    ],
    extends=[liquid, shaft],
)


@section.relation("u")
def blade_speed(omega: float, r: float) -> float:
    """The section moves on a circle of radius $r$.

    Valid: always. Source: rigid rotation.
    """
    return omega * r


@section.relation("beta1")
def inlet_angle(Va: float, u: float) -> float:
    """The water arrives without swirl, so relative to the blade it has $V_a$ along the axis and $u$ across it.

    Valid: no inlet swirl; it is the blade's own angle when entry is shock-free. Source: the inlet velocity triangle.
    """
    return atan2(Va, u)


impeller = Model(
    "axial.impeller",
    "Ideal axial impeller, with the angles at one radius",
    [
        Quantity("Vt2", "V_{t2}", "whirl velocity at outlet", "velocity", 0, 600),
        _angle("beta2", r"\beta_2", "outlet blade angle"),
        _angle("alpha2", r"\alpha_2", "angle of the absolute flow at outlet"),
        Quantity("P_euler", "P_E", "power given to the liquid", "power", 0, 1e9),
    ],
    extends=[rotor, section],
)


@impeller.relation("Vt2")
def outlet_whirl(g: float, H_euler: float, u: float) -> float:
    """With no swirl at inlet, Euler's equation is $g H_E = u V_{t2}$.

    Valid: water that stays at one radius. Source: balance of angular momentum.
    """
    return g * H_euler / u


@impeller.relation("beta2")
def outlet_angle(Va: float, u: float, Vt2: float) -> float:
    """The relative flow leaves along the blade, with $V_a$ along the axis and $u - V_{t2}$ across it.

    Valid: perfect guidance, with no deviation. Source: the outlet velocity triangle.
    """
    return atan2(Va, u - Vt2)


@impeller.relation("alpha2")
def swirl_angle(Va: float, Vt2: float) -> float:
    """A fixed guide vane meets the absolute flow, which has $V_a$ along the axis and $V_{t2}$ across it.

    Valid: no change of annulus between the blades and the vanes. Source: the outlet velocity triangle.
    """
    return atan2(Va, Vt2)


@impeller.relation("P_euler")
def euler_power(rho: float, g: float, Q: float, H_euler: float) -> float:
    """All of the flow receives the Euler head.

    Valid: the same head at every radius. Source: energy balance.
    """
    return rho * g * Q * H_euler


stage = Model(
    "axial.stage",
    "Ideal axial impeller with guide vanes, and its head curve, taken at the mean radius",
    [
        Quantity("dp_vanes", r"\Delta p_v", "static pressure rise in the guide vanes", "pressure difference", 0, 1e7),
        Quantity("dp_rotor", r"\Delta p_i", "static pressure rise in the impeller", "pressure difference", 0, 1e7),
        Quantity("H0", "H_0", "ideal shut-off head", "head", 0, 40000),
        Quantity("Q_max", r"Q_{\mathrm{max}}", "flow at which the ideal head is zero", "flow", 0, 5000),
        Quantity("Q_off", "Q_b", "off-design flow", "flow", 0, 1000),
        Quantity("H_off", "H_b", "ideal head at the off-design flow", "head", 0, 40000),
    ],
    extends=[impeller],
)


@stage.relation("dp_vanes")
def vane_recovery(rho: float, Vt2: float) -> float:
    """The vanes remove the whirl and leave the axial velocity alone, so the whirl's kinetic energy becomes pressure.

    Valid: no loss, and axial flow after the vanes. Source: Bernoulli's equation.
    """
    return rho * Vt2**2 / 2


@stage.relation("dp_rotor")
def impeller_rise(rho: float, g: float, H_euler: float, dp_vanes: float) -> float:
    """The whole stage raises the pressure by the Euler head. What the vanes do not supply, the impeller does.

    Valid: no loss, and the same axial velocity throughout. Source: energy balance.
    """
    return rho * g * H_euler - dp_vanes


@stage.relation("H0")
def shut_off_head(u: float, g: float) -> float:
    """With no flow, the whirl of an ideal impeller equals its blade speed.

    Valid: as the end of the ideal line only; real blades stall first. Source: Euler's equation.
    """
    return u**2 / g


@stage.relation("Q_max")
def run_out_flow(r_tip: float, r_hub: float, u: float, beta2: float) -> float:
    r"""The head vanishes with the whirl, which is when $V_a \cot\beta_2 = u$.

    Valid: β2 below 90°. Source: the outlet velocity triangle, and continuity.
    """
    return pi * (r_tip**2 - r_hub**2) * u / cot(beta2)


@stage.relation("H_off")
def off_design_head(H0: float, Q_off: float, Q_max: float) -> float:
    """The blade angle is fixed, so the ideal head falls along a straight line from shut-off to zero.

    Valid: constant speed, with one radius standing for the blade. Source: Euler's equation.
    """
    return H0 * (1 - Q_off / Q_max)


blade = Model(
    "axial.blade",
    "Free-vortex blade, at its hub and its tip",
    [
        Quantity("u_hub", "u_h", "blade speed at the hub", "velocity", 0, 600),
        Quantity("u_tip", "u_t", "blade speed at the tip", "velocity", 0, 600),
        _angle("beta1_hub", r"\beta_{1h}", "inlet blade angle at the hub"),
        _angle("beta2_hub", r"\beta_{2h}", "outlet blade angle at the hub"),
        _angle("beta1_tip", r"\beta_{1t}", "inlet blade angle at the tip"),
        _angle("beta2_tip", r"\beta_{2t}", "outlet blade angle at the tip"),
        Quantity("W_ratio", "W_2/W_1", "ratio of relative speeds at the hub, outlet to inlet", "ratio", 0, 5),
        Quantity("W_limit", r"(W_2/W_1)_{\mathrm{min}}", "least ratio allowed", "ratio", 0, 1, step=(0.01, 0.01)),
        Quantity("acceptable", r"\text{acceptable}", "whether the hub section meets the limit", "choice"),
    ],
    extends=[rotor],
)


@blade.relation("u_hub")
def hub_speed(omega: float, r_hub: float) -> float:
    """The root is the slowest part of the blade.

    Valid: always. Source: rigid rotation.
    """
    return omega * r_hub


@blade.relation("u_tip")
def tip_speed(omega: float, r_tip: float) -> float:
    """The tip is the fastest part of the blade.

    Valid: always. Source: rigid rotation.
    """
    return omega * r_tip


@blade.relation("beta1_hub")
def hub_inlet_angle(Va: float, u_hub: float) -> float:
    """The leading edge lies along the relative flow, which has $V_a$ along the axis and the blade speed across it.

    Valid: shock-free entry without swirl. Source: the inlet velocity triangle.
    """
    return inlet_angle(Va, u_hub)


@blade.relation("beta2_hub")
def hub_outlet_angle(Va: float, u_hub: float, g: float, H_euler: float) -> float:
    """By Euler's equation the whirl is $g H_E / u$. The relative flow has the blade speed less that across the axis.

    Valid: perfect guidance, and no inlet swirl. Source: the outlet velocity triangle.
    """
    return outlet_angle(Va, u_hub, outlet_whirl(g, H_euler, u_hub))


@blade.relation("beta1_tip")
def tip_inlet_angle(Va: float, u_tip: float) -> float:
    """The tip meets the same axial velocity at a higher blade speed, so it lies flatter.

    Valid: shock-free entry without swirl. Source: the inlet velocity triangle.
    """
    return inlet_angle(Va, u_tip)


@blade.relation("beta2_tip")
def tip_outlet_angle(Va: float, u_tip: float, g: float, H_euler: float) -> float:
    """The tip gives the same head with less whirl, $g H_E / u_t$, so it turns the water very little.

    Valid: perfect guidance, and no inlet swirl. Source: the outlet velocity triangle.
    """
    return outlet_angle(Va, u_tip, outlet_whirl(g, H_euler, u_tip))


@blade.relation("W_ratio")
def hub_diffusion(beta1_hub: float, beta2_hub: float) -> float:
    r"""Each relative speed is $V_a / \sin\beta$, and $V_a$ is the same on both sides.

    Valid: constant axial velocity. Source: the velocity triangles.
    """
    return sin(beta1_hub) / sin(beta2_hub)


@blade.relation("acceptable")
def hub_acceptable(W_ratio: float, W_limit: float) -> str:
    """A passage that slows the relative flow too much will stall, so the ratio must not be below the limit.

    Valid: as a first check on blade loading. Source: the limit that the problem states.
    """
    return "yes" if W_ratio >= W_limit else "no"


def _load(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(
        name, symbol, f"{meaning} on one blade, per unit span", "force per length", 0, 1e7, units=("kN/m", "lbf/ft")
    )


element = Model(
    "axial.element",
    "Blade element as an aerofoil, with the swirl that it induces neglected",
    [
        Quantity("Z", "Z", "number of blades", "count", 1, 60),
        Quantity("c", "c", "chord", "size", 0.002, 5),
        Quantity("CL", "C_L", "lift coefficient", "ratio", 0, 3, step=(0.01, 0.01)),
        Quantity("CD", "C_D", "drag coefficient", "ratio", 0, 1, step=(0.001, 0.001)),
        Quantity("W", "W", "relative speed", "velocity", 0, 700),
        _load("lift", "L", "lift"),
        _load("drag", "D", "drag"),
        _load("Fa", "F_a", "axial force"),
        _load("Ft", "F_t", "tangential force"),
        Quantity("H", "H", "head given by the element", "head", 0, 2000),
        Quantity("eta", r"\eta", "efficiency of the element", "fraction", 0, 1),
    ],
    extends=[section],
)


@element.relation("W")
def relative_speed(u: float, Va: float) -> float:
    """The blade feels its own speed and the axial velocity, at right angles.

    Valid: whirl small beside the blade speed. Source: the velocity triangle.
    """
    return sqrt(u**2 + Va**2)


@element.relation("lift")
def element_lift(CL: float, rho: float, W: float, c: float) -> float:
    """Lift acts at right angles to the relative flow, and goes with its dynamic pressure.

    Valid: unstalled blades, far enough apart to act alone. Source: definition of the lift coefficient.
    """
    return CL * rho * W**2 * c / 2


@element.relation("drag")
def element_drag(lift: float, CD: float, CL: float) -> float:
    """Drag acts along the relative flow, and is to lift as their coefficients are.

    Valid: both coefficients based on the chord. Source: definition of the drag coefficient.
    """
    return lift * CD / CL


@element.relation("Fa")
def axial_force(lift: float, drag: float, beta1: float) -> float:
    """Along the axis, lift does the pumping and drag takes a little away.

    Valid: a pump; the force on the blade is counted upstream. Source: resolution of forces.
    """
    return lift * cos(beta1) - drag * sin(beta1)


@element.relation("Ft")
def tangential_force(lift: float, drag: float, beta1: float) -> float:
    """Round the circle, lift and drag both resist the blade's motion.

    Valid: a pump; the force on the blade is counted against its motion. Source: resolution of forces.
    """
    return lift * sin(beta1) + drag * cos(beta1)


@element.relation("H")
def element_head(Z: float, Fa: float, r: float, rho: float, g: float) -> float:
    r"""The axial forces of all the blades hold up the pressure rise over a ring of circumference $2\pi r$.

    Valid: constant axial velocity, and the whirl's energy neglected. Source: axial momentum balance.
    """
    return Z * Fa / (2 * pi * r * rho * g)


@element.relation("eta")
def element_efficiency(Fa: float, Va: float, Ft: float, u: float) -> float:
    """The water gains the axial force times its axial velocity. The shaft supplies the tangential force times $u$.

    Valid: profile drag as the only loss. Source: energy balance.
    """
    return Fa * Va / (Ft * u)
