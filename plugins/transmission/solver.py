"""Hydrodynamic drives in steady running. 1 is the input (the pump wheel), and 2 is the output (the turbine wheel)."""

from math import pi

from grader import Model, Quantity


def _speed(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "shaft speed", 0, 1000, step=(5, 5))


def _torque(name: str, symbol: str, meaning: str, low: float = 0) -> Quantity:
    return Quantity(name, symbol, meaning, "torque", low, 1e7)


drive = Model(
    "transmission.drive",
    "Two shafts joined by oil",
    [
        _speed("N1", "N_1", "input speed"),
        _speed("N2", "N_2", "output speed"),
        Quantity("omega1", r"\omega_1", "angular speed of the input", "angular speed", 0, 6300),
        Quantity("omega2", r"\omega_2", "angular speed of the output", "angular speed", 0, 6300),
        _torque("T1", "T_1", "input torque"),
        _torque("T2", "T_2", "output torque"),
        Quantity("P1", "P_1", "input power", "power", 0, 1e9),
        Quantity("P2", "P_2", "output power", "power", 0, 1e9),
        Quantity("eta", r"\eta", "efficiency", "fraction", 0, 1),
        Quantity("P_heat", "P_h", "power turned into heat", "power", 0, 1e9),
    ],
)


@drive.relation("omega1")
def input_angular_speed(N1: float) -> float:
    r"""Each revolution of the input is $2\pi$ radians.

    Valid: always. Source: definition.
    """
    return 2 * pi * N1


@drive.relation("omega2")
def output_angular_speed(N2: float) -> float:
    r"""Each revolution of the output is $2\pi$ radians.

    Valid: always. Source: definition.
    """
    return 2 * pi * N2


@drive.relation("P1")
def input_power(T1: float, omega1: float) -> float:
    """The input power is the input's torque times its angular speed.

    Valid: always. Source: definition of power.
    """
    return T1 * omega1


@drive.relation("P2")
def output_power(T2: float, omega2: float) -> float:
    """The output power is the output's torque times its own angular speed.

    Valid: always. Source: definition of power.
    """
    return T2 * omega2


@drive.relation("eta")
def efficiency(P2: float, P1: float) -> float:
    """The efficiency is the share of the input power that reaches the output.

    Valid: steady running. Source: definition.
    """
    return P2 / P1


@drive.relation("P_heat")
def heat(P1: float, P2: float) -> float:
    """What does not reach the output heats the oil.

    Valid: steady running. Source: energy balance.
    """
    return P1 - P2


coupling = Model(
    "transmission.coupling",
    "Fluid coupling",
    [Quantity("slip", "s", "slip, as a share of the input speed", "fraction", 0, 1, step=(0.1, 0.1))],
    extends=[drive],
)


@coupling.relation("slip")
def coupling_slip(N1: float, N2: float) -> float:
    """Slip is the speed that is lost, as a share of the input speed.

    Valid: always. Source: definition.
    """
    return 1 - N2 / N1


@coupling.relation("T2")
def equal_torques(T1: float) -> float:
    """A coupling has no fixed part for the oil to push against, so its two shafts carry the same torque.

    Valid: steady running, with windage and bearing friction neglected. Source: balance of angular momentum.
    """
    return T1


sizing = Model(
    "transmission.sizing",
    "Fluid coupling from a family of similar ones, at its rated slip",
    [
        Quantity("rho", r"\rho", "density of the oil", "density", 400, 2000, step=(5, 0.01)),
        Quantity("C", "C_T", "torque coefficient, with the speed in rad/s", "ratio", 1e-5, 0.1, figures=2),
        Quantity("D", "D", "outer diameter of the oil circuit", "size", 0.02, 5),
        _speed("N_new", "N_b", "second input speed"),
        _torque("T_new", "T_b", "torque at the second speed and the same slip"),
        Quantity("P_new", "P_b", "input power at the second speed and the same slip", "power", 0, 1e9),
    ],
    extends=[coupling],
)


@sizing.relation("T1")
def similar_torque(C: float, rho: float, omega1: float, D: float) -> float:
    """Similar couplings at the same slip have the same torque coefficient.

    Valid: equal fill, and a high Reynolds number. Source: dimensional analysis.
    """
    return C * rho * omega1**2 * D**5


@sizing.relation("T_new")
def torque_at_new_speed(T1: float, N_new: float, N1: float) -> float:
    """At the same slip the coefficient is unchanged, so the torque goes with the square of the speed.

    Valid: the same coupling, oil and fill. Source: dimensional analysis.
    """
    return T1 * (N_new / N1) ** 2


@sizing.relation("P_new")
def power_at_new_speed(T_new: float, N_new: float) -> float:
    """The power is that torque times the new angular speed.

    Valid: always. Source: definition of power.
    """
    return 2 * pi * N_new * T_new


converter = Model(
    "transmission.converter",
    "Torque converter with a fixed stator",
    [
        Quantity("speed_ratio", r"\nu", "speed ratio", "ratio", 0, 1),
        Quantity("torque_ratio", r"\mu", "torque ratio", "ratio", 0, 10, step=(0.01, 0.01)),
        _torque("T_stator", "T_s", "torque of the stator on the oil, in the direction of rotation", -1e7),
    ],
    extends=[drive],
)


@converter.relation("speed_ratio")
def ratio_of_speeds(N2: float, N1: float) -> float:
    """The speed ratio compares the output with the input.

    Valid: always. Source: definition.
    """
    return N2 / N1


@converter.relation("T2")
def multiplied_torque(torque_ratio: float, T1: float) -> float:
    """The converter multiplies the input torque by its torque ratio.

    Valid: at the speed ratio to which that torque ratio belongs. Source: definition.
    """
    return torque_ratio * T1


@converter.relation("T_stator")
def stator_torque(T2: float, T1: float) -> float:
    """The torques on the oil add up to zero, so the stator supplies what the output has beyond the input.

    Valid: steady running. Source: balance of angular momentum.
    """
    return T2 - T1


characteristic = Model(
    "transmission.characteristic",
    "Torque converter whose torque ratio falls in a straight line from stall to the coupling point",
    [
        Quantity("stall_ratio", r"\mu_0", "torque ratio at stall", "ratio", 1, 10, step=(0.05, 0.05)),
        Quantity("coupling_point", r"\nu_c", "speed ratio at the coupling point", "ratio", 0.3, 1, step=(0.01, 0.01)),
    ],
    extends=[converter],
)


@characteristic.relation("torque_ratio")
def torque_curve(stall_ratio: float, speed_ratio: float, coupling_point: float) -> float:
    """The torque ratio falls as the output speeds up, until the stator freewheels at the coupling point.

    Valid: as an illustration, not as test data. Source: a straight line from stall to the coupling point.
    """
    return max(1, stall_ratio - (stall_ratio - 1) * speed_ratio / coupling_point)
