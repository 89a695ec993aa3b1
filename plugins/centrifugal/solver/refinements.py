"""The ideal impeller taken further: its head curve, whirl at its inlet, Wiesner's slip, and the start of delivery."""

from math import atan2, pi, sin, sqrt

from grader import Model, Quantity, cot

from .impeller import euler, eye, impeller, outlet, rim, slipped_whirl
from .quantities import FLOW_UNITS, HEAD, angle, efficiency, head, speed

head_curve = Model(
    "centrifugal.head-curve",
    "Head curve of an ideal impeller",
    [
        head("H0", "H_0", "ideal shut-off head"),
        Quantity("A", "A", "fall of the ideal head per unit of flow", "head per flow", -1e8, 1e8),
        Quantity("Q_max", r"Q_\mathrm{max}", "run-out flow", "flow", 0, 5000, units=FLOW_UNITS),
        head("H_euler", "H_E", "Euler head"),
    ],
    extends=[outlet],
)


@head_curve.relation("H0")
def shut_off_head(u2: float, g: float) -> float:
    """With no flow the liquid at the rim moves with the vanes, so its whirl in Euler's equation is the tip speed.

    Valid: an ideal impeller; a real pump gives little over half of this. Source: angular momentum balance.
    """
    return u2**2 / g


@head_curve.relation("A")
def curve_slope(u2: float, beta2: float, r2: float, b2: float, g: float) -> float:
    r"""Put $V_{t2} = u_2 - V_{m2}\cot\beta_2$ and $V_{m2} = Q/(2\pi r_2 b_2)$ into Euler's equation, and collect the
    factor of $Q$.

    Valid: radial entry, no slip. Source: angular momentum balance with continuity.
    """
    return u2 * cot(beta2) / (2 * pi * r2 * b2 * g)


@head_curve.relation("H_euler")
def head_line(H0: float, A: float, Q: float) -> float:
    """The ideal head lies on a straight line.

    Valid: radial entry, no slip, constant speed. Source: angular momentum balance with continuity.
    """
    return H0 - A * Q


@head_curve.relation("Q_max")
def run_out_flow(H0: float, A: float) -> float:
    """At run-out the liquid leaves with no whirl, and the line reaches zero head.

    Valid: vanes that lean backward. Source: the ideal head line.
    """
    return H0 / A


inlet_swirl = Model(
    "centrifugal.inlet-swirl",
    "Ideal impeller with whirl at its inlet",
    [
        angle("alpha1", r"\alpha_1", "absolute flow angle at the inlet"),
        speed("Vt1", "V_{t1}", "whirl velocity at the inlet", -1000),
    ],
    extends=[euler, eye],
)


@inlet_swirl.relation("Vt1")
def inlet_whirl(Vm1: float, alpha1: float) -> float:
    """The direction of the arriving flow sets its whirl.

    Valid: α1 measured from the direction of the vanes' motion. Source: the inlet velocity triangle.
    """
    return Vm1 * cot(alpha1)


@inlet_swirl.relation("beta1")
def shock_free_angle(Vm1: float, u1: float, Vt1: float) -> float:
    """The vane must lie along the relative velocity, whose tangential part is the vane speed less the whirl.

    Valid: zero incidence. Source: the inlet velocity triangle.
    """
    return atan2(Vm1, u1 - Vt1)


@inlet_swirl.relation("H_euler")
def euler_head(u2: float, Vt2: float, u1: float, Vt1: float, g: float) -> float:
    """The impeller does work only for the angular momentum that it adds to what the liquid brings in.

    Valid: any inlet whirl. Source: angular momentum balance.
    """
    return (u2 * Vt2 - u1 * Vt1) / g


@inlet_swirl.relation("T")
def euler_torque(rho: float, Q: float, r2: float, Vt2: float, r1: float, Vt1: float) -> float:
    """The torque is the angular momentum that leaves each second, less that which enters.

    Valid: no disc friction. Source: angular momentum balance.
    """
    return rho * Q * (r2 * Vt2 - r1 * Vt1)


slip = Model(
    "centrifugal.slip",
    "Impeller with Wiesner's slip and hydraulic losses",
    [
        Quantity("sigma_wiesner", r"\sigma_W", "Wiesner's slip factor", "ratio", 0, 1),
        speed("Vt2_wiesner", "V_{tW}", "whirl velocity with Wiesner's slip", -1000),
        head("H_wiesner", "H_W", "head with Wiesner's slip"),
        efficiency("eta_h", r"\eta_h", "hydraulic efficiency"),
        HEAD,
    ],
    extends=[impeller],
)


@slip.relation("sigma_wiesner")
def wiesner_factor(beta2: float, Z: float) -> float:
    """Wiesner's correlation gives the slip factor from the vane angle and the number of vanes.

    Valid: r1/r2 below exp(−8.16 sin β2 / Z). Source: Wiesner's correlation.
    """
    return float(1 - sqrt(sin(beta2)) / Z**0.7)


@slip.relation("Vt2_wiesner")
def wiesner_whirl(sigma_wiesner: float, u2: float, Vm2: float, beta2: float) -> float:
    r"""In the outlet triangle, slip takes $(1 - \sigma_W) u_2$ from the whirl of a flow that follows the vanes.

    Valid: the slip factor defined as 1 − ΔVt/u2. Source: the outlet velocity triangle.
    """
    return slipped_whirl(sigma_wiesner, u2, Vm2, beta2)


@slip.relation("H_wiesner")
def wiesner_head(u2: float, Vt2_wiesner: float, g: float) -> float:
    """Euler's equation ties the work of the impeller to the whirl that is left after slip.

    Valid: radial entry, before hydraulic losses. Source: angular momentum balance.
    """
    return u2 * Vt2_wiesner / g


@slip.relation("H")
def delivered_head(eta_h: float, H_wiesner: float) -> float:
    """Friction and mixing take part of the impeller's work; the hydraulic efficiency is the share that is delivered.

    Valid: the efficiency based on the head with slip. Source: definition.
    """
    return eta_h * H_wiesner


starting = Model(
    "centrifugal.starting",
    "The least speed at which a pump delivers",
    [
        head("H_static", "H_s", "static lift"),
        head("H_vortex", "H_c", "centrifugal head with no flow"),
        Quantity("delivers", r"\text{delivers}", "whether delivery begins", "choice"),
        Quantity("N_min", r"N_\mathrm{min}", "least starting speed", "shaft speed", 0.01, 3000),
    ],
    extends=[rim, eye],
)


@starting.relation("H_vortex")
def centrifugal_head(u2: float, u1: float, g: float) -> float:
    """Until it flows, the liquid between the vanes turns as a forced vortex, whose pressure head rises outward.

    Valid: no flow, and no recovery of the velocity head at the rim. Source: radial equilibrium.
    """
    return (u2**2 - u1**2) / (2 * g)


@starting.relation("delivers")
def delivery_begins(H_vortex: float, H_static: float) -> str:
    """The check valve opens only if that head exceeds the lift.

    Valid: a primed pump and a full delivery pipe. Source: hydrostatics.
    """
    return "yes" if H_vortex > H_static else "no"


@starting.relation("N_min")
def least_speed(N: float, H_static: float, H_vortex: float) -> float:
    """The centrifugal head goes with the square of the speed. Scale the speed until that head equals the lift.

    Valid: as for the centrifugal head. Source: radial equilibrium.
    """
    return N * sqrt(H_static / H_vortex)
