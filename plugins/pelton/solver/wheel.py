"""Impulse wheels. The deflection θ is the angle through which a bucket turns the relative flow."""

from math import cos, pi, radians, sin, sqrt

from grader import Model, Quantity, acot

from ...hydraulics.basics import circle_area, liquid, shaft

jet = Model(
    "pelton.jet",
    "A nozzle and its jet",
    [
        Quantity("H", "H", "net head", "head", 1, 2500),
        Quantity("Cv", "C_v", "nozzle velocity coefficient", "ratio", 0.5, 1, step=(0.005, 0.005)),
        Quantity("d_jet", "d", "jet diameter", "size", 0.002, 0.6),
        Quantity("V1", "V_1", "jet speed", "velocity", 1, 250),
        Quantity("Q", "Q", "flow", "flow", 0, 60),
    ],
    extends=[liquid],
)


@jet.relation("V1")
def jet_speed(Cv: float, g: float, H: float) -> float:
    """The nozzle turns the net head into speed, less a small loss.

    Valid: a free jet at atmospheric pressure. Source: Bernoulli's equation with a velocity coefficient.
    """
    return Cv * sqrt(2 * g * H)


@jet.relation("Q")
def jet_flow(V1: float, d_jet: float) -> float:
    """The flow is the jet's speed times its area.

    Valid: a round jet of uniform speed, measured where it is narrowest. Source: continuity.
    """
    return V1 * circle_area(d_jet)


rim = Model(
    "pelton.rim",
    "The pitch circle of a wheel",
    [
        Quantity("D", "D", "pitch diameter of the wheel", "length", 0.05, 8),
        Quantity("u", "u", "bucket speed", "velocity", 0, 250),
    ],
    extends=[shaft],
)


@rim.relation("u")
def bucket_speed(omega: float, D: float) -> float:
    """The buckets move with the pitch circle.

    Valid: a jet tangent to the pitch circle. Source: rigid rotation.
    """
    return omega * D / 2


impulse = Model(
    "pelton.impulse",
    "A jet driving a wheel",
    [
        Quantity("k", "k", "ratio of relative speeds, leaving to entering", "ratio", 0.3, 1, step=(0.01, 0.01)),
        Quantity("F", "F", "force on the buckets", "force", 0, 1e7, units=("kN", "lbf")),
        Quantity("P", "P", "power given to the wheel", "power", 0, 1e9),
        Quantity("eta", r"\eta", "hydraulic efficiency, on the net head", "fraction", 0, 1),
    ],
    extends=[jet, rim],
)


@impulse.relation("P")
def wheel_power(F: float, u: float) -> float:
    """Power is the force times the speed of the buckets.

    Valid: before windage and bearing losses. Source: definition of power.
    """
    return F * u


@impulse.relation("eta")
def hydraulic_efficiency(P: float, rho: float, g: float, Q: float, H: float) -> float:
    """Compare that with the power of the water at the nozzle inlet.

    Valid: on net head, so the nozzle's loss counts against the turbine. Source: definition.
    """
    return P / (rho * g * Q * H)


wheel = Model(
    "pelton.wheel",
    "Pelton wheel with one jet",
    [Quantity("theta", r"\theta", "deflection angle", "angle", radians(90), pi, step=(1, 1))],
    extends=[impulse],
)


@wheel.relation("F")
def bucket_force(rho: float, Q: float, V1: float, u: float, k: float, theta: float) -> float:
    r"""Water meets a bucket at the relative speed $V_1 - u$ and leaves at $k$ times that, turned through $\theta$.
    The wheel as a whole catches all of the flow.

    Valid: u below V1, and no water missing the buckets. Source: momentum balance along the jet.
    """
    return rho * Q * (V1 - u) * (1 - k * cos(theta))


speed_range = Model(
    "pelton.speed-range",
    "Pelton wheel from standstill to runaway",
    [
        Quantity("F_stall", "F_0", "force on the buckets at rest", "force", 0, 1e7, units=("kN", "lbf")),
        Quantity("T_stall", "T_0", "torque at standstill", "torque", 0, 1e8, units=("kN*m", "kip*ft")),
        Quantity("N_best", r"N_\mathrm{best}", "speed for the most power", "shaft speed", 0, 3000),
        Quantity("P_best", r"P_\mathrm{max}", "greatest power", "power", 0, 1e9),
        Quantity("N_runaway", "N_r", "runaway speed", "shaft speed", 0, 3000),
        Quantity("N_limit", r"N_\mathrm{lim}", "greatest safe speed", "shaft speed", 0, 3000, step=(10, 10)),
        Quantity("safe", r"\text{safe}", "whether the rotor is safe at runaway", "choice"),
    ],
    extends=[wheel],
)


@speed_range.relation("F_stall")
def stall_force(rho: float, Q: float, V1: float, k: float, theta: float) -> float:
    """Buckets at rest meet the water at the full speed of the jet.

    Valid: the same deflection and friction as when running. Source: momentum balance along the jet.
    """
    return rho * Q * V1 * (1 - k * cos(theta))


@speed_range.relation("T_stall")
def stall_torque(F_stall: float, D: float) -> float:
    """The force acts at the pitch radius.

    Valid: a jet tangent to the pitch circle. Source: definition of torque.
    """
    return F_stall * D / 2


@speed_range.relation("N_best")
def best_speed(V1: float, D: float) -> float:
    """The power is in proportion to $u (V_1 - u)$, which is greatest when the buckets move at half the jet's speed.

    Valid: no windage or bearing loss. Source: the maximum of force times speed.
    """
    return V1 / (2 * pi * D)


@speed_range.relation("P_best")
def best_power(F_stall: float, V1: float) -> float:
    """At half the jet's speed the force is half of its value at rest.

    Valid: no windage or bearing loss. Source: momentum balance along the jet.
    """
    return F_stall * V1 / 4


@speed_range.relation("N_runaway")
def runaway_speed(V1: float, D: float) -> float:
    """With no load the wheel speeds up until the buckets keep pace with the jet and the force vanishes.

    Valid: an upper bound, with no windage and no water missing the buckets. Source: momentum balance.
    """
    return V1 / (pi * D)


@speed_range.relation("safe")
def survives_runaway(N_runaway: float, N_limit: float) -> str:
    """The rotor is safe if the wheel cannot drive it past its limit.

    Valid: no margin beyond the one in the limit. Source: definition.
    """
    return "yes" if N_runaway < N_limit else "no"


stage = Model(
    "pelton.stage",
    "Impulse stage with an angled jet",
    [
        Quantity("alpha1", r"\alpha_1", "jet angle, from the blades' motion", "angle", radians(1), pi / 2, step=(1, 1)),
        Quantity("beta1", r"\beta_1", "inlet blade angle for shock-free entry", "angle", 0, pi),
        Quantity("beta2", r"\beta_2", "outlet blade angle", "angle", 0, pi, step=(1, 1)),
        Quantity("Vt1", "V_{t1}", "whirl at the inlet", "velocity", 0, 250),
        Quantity("Vm1", "V_{m1}", "axial velocity at the inlet", "velocity", 0, 250),
        Quantity("W1", "W_1", "relative speed at the inlet", "velocity", 0, 250),
        Quantity("Vt2", "V_{t2}", "whirl at the outlet", "velocity", -250, 250),
    ],
    extends=[impulse],
)


@stage.relation("Vt1")
def jet_whirl(V1: float, alpha1: float) -> float:
    """The whirl is the part of the jet's velocity that lies along the blades' motion.

    Valid: α measured from that motion. Source: the inlet velocity triangle.
    """
    return V1 * cos(alpha1)


@stage.relation("Vm1")
def jet_axial_velocity(V1: float, alpha1: float) -> float:
    """The rest carries the water through the wheel.

    Valid: α measured from the blades' motion. Source: the inlet velocity triangle.
    """
    return V1 * sin(alpha1)


@stage.relation("W1")
def relative_speed(Vt1: float, u: float, Vm1: float) -> float:
    """Seen from a blade, the whirl is less by the blade's speed and the axial velocity is the same.

    Valid: always. Source: the inlet velocity triangle.
    """
    return sqrt((Vt1 - u) ** 2 + Vm1**2)


@stage.relation("beta1")
def entry_angle(u: float, Vt1: float, Vm1: float) -> float:
    """The blade must lie along the relative velocity. The angle is obtuse when the water overtakes the blade.

    Valid: β measured from the direction opposite to the blades' motion. Source: the inlet velocity triangle.
    """
    return acot((u - Vt1) / Vm1)


@stage.relation("Vt2")
def leaving_whirl(u: float, k: float, W1: float, beta2: float) -> float:
    """The pressure does not change, so only friction alters the relative speed. The water leaves backwards along the
    blade at $k W_1$.

    Valid: inlet and outlet at the same radius. Source: the outlet velocity triangle.
    """
    return u - k * W1 * cos(beta2)


@stage.relation("F")
def blade_force(rho: float, Q: float, Vt1: float, Vt2: float) -> float:
    """The force along the blades' motion is the mass flow times the whirl that the water loses.

    Valid: the blades catch all of the jet. Source: momentum balance.
    """
    return rho * Q * (Vt1 - Vt2)
