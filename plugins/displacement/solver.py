"""Machines that carry a fixed volume round in each revolution. Leakage costs flow, and friction costs torque."""

from math import pi, radians, tan

from grader import Model, Quantity

from ..hydraulics.basics import circle_area, shaft

_FLOW = ("L/min", "gpm")

machine = Model(
    "positive-displacement",
    "Any positive-displacement machine",
    [
        Quantity("V_d", "V_d", "displacement per revolution", "volume", 1e-9, 2, units=("cm^3", "in^3")),
        Quantity("dp", r"\Delta p", "pressure difference", "pressure difference", 0, 5e8, units=("MPa", "psi")),
        Quantity("Q_swept", "Q_s", "swept flow", "flow", 0, 5, units=_FLOW),
        Quantity("Q", "Q", "flow", "flow", 0, 5, units=_FLOW),
        Quantity("T", "T", "shaft torque", "torque", 0, 1e7),
        Quantity("P", "P", "shaft power", "power", 0, 1e8),
        Quantity("P_fluid", "P_f", "fluid power", "power", 0, 1e8),
        Quantity("eta_v", r"\eta_v", "volumetric efficiency", "fraction", 0.05, 1, step=(1, 1)),
        Quantity("eta_m", r"\eta_m", "mechanical efficiency", "fraction", 0.05, 1, step=(1, 1)),
        Quantity("eta", r"\eta", "overall efficiency", "fraction", 0, 1),
    ],
    extends=[shaft],
)


@machine.relation("Q_swept")
def swept_flow(V_d: float, N: float) -> float:
    """Without leakage, one displacement would pass in each revolution.

    Valid: an incompressible liquid that fills every chamber. Source: continuity.
    """
    return V_d * N


@machine.relation("P")
def shaft_power(T: float, omega: float) -> float:
    """Shaft power is torque times angular speed.

    Valid: the mean over a revolution. Source: definition.
    """
    return T * omega


@machine.relation("P_fluid")
def fluid_power(dp: float, Q: float) -> float:
    """The power carried by the liquid is its flow times the pressure difference.

    Valid: negligible changes of speed and height. Source: steady-flow energy balance.
    """
    return dp * Q


pump = Model("displacement-pump", "Any positive-displacement pump", [], extends=[machine])


@pump.relation("Q")
def delivered_flow(eta_v: float, Q_swept: float) -> float:
    r"""Some liquid slips back to the suction side, so a pump delivers only the share $\eta_v$ of what it sweeps.

    Valid: a pump. Source: definition of volumetric efficiency.
    """
    return eta_v * Q_swept


@pump.relation("T")
def driving_torque(dp: float, V_d: float, eta_m: float) -> float:
    r"""In one revolution the shaft does the work $2\pi T$. The share $\eta_m$ of it pushes one displacement against the
    pressure, whether or not some of that liquid then leaks back.

    Valid: the mean over a revolution. Source: work balance, with the definition of mechanical efficiency.
    """
    return dp * V_d / (2 * pi * eta_m)


@pump.relation("eta")
def pump_efficiency(P_fluid: float, P: float) -> float:
    """A pump's overall efficiency is the fluid power over the shaft power.

    Valid: a pump. Source: definition.
    """
    return P_fluid / P


cylinders = Model(
    "cylinders",
    "A set of single-acting pistons",
    [
        Quantity("z", "z", "number of pistons", "count", 1, 30),
        Quantity("d", "d", "piston diameter", "size", 0.001, 1.5, step=(1, 0.05)),
        Quantity("s", "s", "stroke", "size", 0.001, 3, step=(5, 0.25)),
    ],
    extends=[machine],
)


@cylinders.relation("V_d")
def piston_displacement(z: float, d: float, s: float) -> float:
    """Each piston sweeps its area times its stroke, once in a revolution.

    Valid: single-acting pistons. Source: geometry.
    """
    return z * circle_area(d) * s


piston_pump = Model(
    "displacement.piston-pump",
    "Single-acting piston pump",
    [Quantity("d", "d", "piston diameter", "size", 0.001, 1.5, step=(5, 0.25))],
    extends=[pump, cylinders],
)

gear_pump = Model(
    "displacement.gear-pump",
    "External gear pump with two equal gears",
    [
        Quantity("D_tip", "D_o", "diameter over the tips of the teeth", "size", 0.003, 1, step=(1, 0.05)),
        Quantity("D_mesh", "D_i", "diameter to which the mating teeth reach", "size", 0.002, 1, step=(1, 0.05)),
        Quantity("b", "b", "width of the gears", "size", 0.001, 1, step=(1, 0.05)),
        Quantity("P_drive", "P_a", "power that the drive can spare", "power", 0, 1e8, figures=2),
        Quantity("enough", r"\text{enough}", "verdict on the drive", "choice"),
    ],
    extends=[pump],
)


@gear_pump.relation("V_d")
def gear_displacement(D_tip: float, D_mesh: float, b: float) -> float:
    """The gaps make up half of each gear's ring of teeth, so the two gears together carry one whole ring of liquid.

    Valid: teeth and gaps of equal volume. Source: geometry.
    """
    return pi / 4 * (D_tip**2 - D_mesh**2) * b


@gear_pump.relation("enough")
def drive_verdict(P: float, P_drive: float) -> str:
    """The drive must supply the shaft power, losses included.

    Valid: steady running. Source: comparison.
    """
    return "yes" if P_drive > P else "no"


piston_motor = Model(
    "displacement.piston-motor",
    "Axial-piston motor with a swash plate",
    [
        Quantity("D_pitch", "D", "diameter of the circle of pistons", "size", 0.005, 2, step=(2, 0.1)),
        Quantity("gamma", r"\gamma", "tilt of the swash plate", "angle", radians(0.5), radians(45), step=(1, 1)),
    ],
    extends=[cylinders],
)


@piston_motor.relation("s")
def swash_stroke(D_pitch: float, gamma: float) -> float:
    """In half a revolution a piston crosses the tilted plate from its nearest point to its farthest.

    Valid: pistons parallel to the shaft; the tilt is from the plane normal to it. Source: geometry.
    """
    return D_pitch * tan(gamma)


@piston_motor.relation("Q")
def supplied_flow(Q_swept: float, eta_v: float) -> float:
    r"""Some oil leaks past the pistons, so only the share $\eta_v$ of a motor's supply is swept by them.

    Valid: a motor. Source: definition of volumetric efficiency.
    """
    return Q_swept / eta_v


@piston_motor.relation("T")
def output_torque(eta_m: float, dp: float, V_d: float) -> float:
    r"""In one revolution the oil does the work $\Delta p\,V_d$, and the share $\eta_m$ of it leaves as $2\pi T$.

    Valid: the mean over a revolution. Source: work balance, with the definition of mechanical efficiency.
    """
    return eta_m * dp * V_d / (2 * pi)


@piston_motor.relation("eta")
def motor_efficiency(P: float, P_fluid: float) -> float:
    """A motor's overall efficiency is the shaft power over the fluid power.

    Valid: a motor. Source: definition.
    """
    return P / P_fluid
