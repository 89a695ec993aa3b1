"""A viscous screw pump: its channel unrolled into a belt pump, and its model laws."""

from math import cos, pi, radians, sin

from grader import Model, Quantity

from ...hydraulics.basics import liquid, shaft
from .belt import FLOW, POWER, VISCOSITY, flow, pressure_for_flow, single

_DIAMETER = Quantity("D", "D", "screw diameter", "size", 0.002, 2)

pump = Model(
    "drag.screw-pump",
    "Screw pump feeding a pipe",
    [
        _DIAMETER,
        Quantity(
            "phi", r"\varphi", "helix angle, from the circumference", "angle", radians(1), radians(80), step=(1, 1)
        ),
        Quantity("L_screw", "L_s", "axial length of the screw", "size", 0.005, 20),
        Quantity("U", "U", "speed of the barrel along the channel", "velocity", 0.001, 100),
        Quantity("d_pipe", "d", "bore of the pipe", "size", 0.0002, 1, figures=3),
        Quantity("L_pipe", "L_p", "length of the pipe", "length", 0.001, 5000),
        Quantity("dp_max", r"\Delta p_0", "pressure rise at shut-off", "pressure difference", 0, 1e9),
        Quantity(
            "dp_pipe", r"\Delta p_d", "pressure drop of the pipe at the drag flow", "pressure difference", 0, 1e11
        ),
    ],
    extends=[single, shaft],
)


@pump.relation("U")
def channel_speed(omega: float, D: float, phi: float) -> float:
    """Seen from the screw, the barrel slides round it. Only the part of that motion along the channel pumps.

    Valid: a channel much shallower than the radius. Source: geometry.
    """
    return omega * D / 2 * cos(phi)


@pump.relation("L")
def channel_length(L_screw: float, phi: float) -> float:
    """Unrolled, the channel is the hypotenuse of a triangle whose height is the screw's length.

    Valid: a constant helix angle. Source: geometry.
    """
    return L_screw / sin(phi)


@pump.relation("dp_max")
def shut_off_pressure(mu: float, L: float, b: float, h: float, Q_drag: float) -> float:
    """At shut-off the pressure drives the whole drag flow back down the channel.

    Valid: one thread, no leakage over it, no side-wall effect. Source: plane Poiseuille flow.
    """
    return pressure_for_flow(mu, L, b, h, Q_drag)


@pump.relation("dp_pipe")
def pipe_drop_at_drag_flow(mu: float, L_pipe: float, Q_drag: float, d_pipe: float) -> float:
    """The pipe's pressure drop is proportional to its flow. To fix that line, work it out at the drag flow.

    Valid: laminar flow, no lift and no minor losses. Source: the Hagen-Poiseuille law.
    """
    return 128 * mu * L_pipe * Q_drag / (pi * d_pipe**4)


@pump.relation("Q")
def delivery(Q_drag: float, dp_max: float, dp_pipe: float) -> float:
    r"""The pump gives $\Delta p_0 (1 - Q/Q_d)$ and the pipe needs $\Delta p_d Q/Q_d$. Set the two equal.

    Valid: one viscosity in pump and pipe. Source: equal pressures.
    """
    return Q_drag * dp_max / (dp_max + dp_pipe)


@pump.relation("dp")
def delivery_pressure(dp_pipe: float, Q: float, Q_drag: float) -> float:
    """The pressure rise is what the pipe needs at the flow delivered.

    Valid: laminar flow in the pipe. Source: the Hagen-Poiseuille law.
    """
    return dp_pipe * Q / Q_drag


scaled = Model(
    "drag.screw-scaled",
    "Model laws of a laminar drag pump",
    [
        Quantity("D_test", "D_m", "screw diameter in the test", "size", 0.002, 2),
        Quantity("N_test", "N_m", "shaft speed in the test", "shaft speed", 0.01, 3000, step=(10, 10)),
        Quantity("mu_test", r"\mu_m", "viscosity in the test", "viscosity", VISCOSITY.low, VISCOSITY.high),
        Quantity("rho_test", r"\rho_m", "density in the test", "density", 400, 14000, figures=3),
        flow("Q_test", "Q_m", "flow in the test"),
        Quantity("H_test", "H_m", "head in the test", "head", 0, 1e5),
        Quantity("P_test", "P_m", "shaft power in the test", "power", 0, 1e8, units=POWER.units),
        _DIAMETER,
        Quantity("N", "N", "shaft speed", "shaft speed", 0.01, 3000, step=(10, 10)),
        VISCOSITY,
        FLOW,
        Quantity("H", "H", "head", "head", 0, 1e5),
        Quantity("P", "P", "shaft power", "power", 0, 1e8, units=POWER.units),
        Quantity("eta", r"\eta", "efficiency of both pumps", "fraction", 0, 1),
    ],
    extends=[liquid],
)


@scaled.relation("eta")
def tested_efficiency(rho_test: float, g: float, Q_test: float, H_test: float, P_test: float) -> float:
    """The efficiency is the power gained by the liquid over the shaft power. It is the same at corresponding points.

    Valid: laminar flow. Source: definition.
    """
    return rho_test * g * Q_test * H_test / P_test


@scaled.relation("Q")
def similar_flow(Q_test: float, N: float, N_test: float, D: float, D_test: float) -> float:
    """A flow is a speed, which goes as $ND$, times an area, which goes as $D^2$.

    Valid: similar pumps at corresponding points. Source: similarity.
    """
    return Q_test * (N / N_test) * (D / D_test) ** 3


@scaled.relation("H")
def similar_head(
    H_test: float, mu: float, mu_test: float, N: float, N_test: float, rho: float, rho_test: float
) -> float:
    r"""Pressure goes as the shear stress, $\mu U/h$. Size cancels from $U/h$, which leaves $\mu N$; for a head, divide
    by the density.

    Valid: laminar flow without inertia. Source: similarity.
    """
    return H_test * (mu / mu_test) * (N / N_test) * (rho_test / rho)


@scaled.relation("P")
def similar_power(P_test: float, mu: float, mu_test: float, N: float, N_test: float, D: float, D_test: float) -> float:
    r"""A power is a stress, $\mu N$, times an area, $D^2$, times a speed, $ND$.

    Valid: laminar flow without inertia. Source: similarity.
    """
    return P_test * (mu / mu_test) * (N / N_test) ** 2 * (D / D_test) ** 3
