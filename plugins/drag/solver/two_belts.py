"""Laminar flow between two belts: as a pump, as a turbine and as a coupling. U is the upper belt's speed."""

from grader import Model, Quantity

from .belt import EFFICIENCY, POWER, flow, gap, passage, pressure_for_flow

two_belts = Model(
    "two-belts",
    "Two belts, geared together or with the lower one free",
    [
        flow("Q_drag", "Q_d", "flow at the speed of the belts"),
        Quantity("U_free", "U_B", "speed of the lower belt when it is free", "velocity", -100, 300),
        POWER,
        EFFICIENCY,
    ],
    extends=[passage],
)


@two_belts.relation("Q_drag")
def swept_flow(b: float, h: float, U: float) -> float:
    """With no pressure difference, the lower belt and all the liquid move at the speed of the upper belt.

    Valid: the lower belt geared or free. Source: plane Couette flow.
    """
    return b * h * U


@two_belts.relation("P")
def geared_power(dp: float, b: float, h: float, U: float) -> float:
    """Between them the belts carry the whole pressure force on the liquid, and both move at $U$.

    Valid: belts geared together; also a free lower belt, at its own Δp. Source: force balance on the gap.
    """
    return dp * b * h * U


pump = Model(
    "drag.two-belt-pump",
    "Pump with two belts",
    [Quantity("dp_free", r"\Delta p_f", "pressure rise with the lower belt free", "pressure difference", 0, 1e9)],
    extends=[two_belts],
)


@pump.relation("dp")
def geared_pressure_rise(mu: float, L: float, b: float, h: float, Q_drag: float, Q: float) -> float:
    """With the belts geared, $U_B = U$. The pressure rise drives back all that the delivery lacks of $Q_d$.

    Valid: fully developed laminar flow. Source: Couette and Poiseuille flows added together.
    """
    return pressure_for_flow(mu, L, b, h, Q_drag - Q)


@pump.relation("dp_free")
def free_pressure_rise(mu: float, L: float, b: float, h: float, Q_drag: float, Q: float) -> float:
    r"""A free belt carries no shear, so it lags by $U - U_B = h^2 \Delta p/(2\mu L)$. With that in the flow equation,
    the backflow is four times what it is between geared belts.

    Valid: a lower belt without friction. Source: the velocity profile with no slope at the lower belt.
    """
    return 3 * mu * L * (Q_drag - Q) / (b * h**3)


@pump.relation("U_free")
def lagging_belt_speed(U: float, h: float, dp_free: float, mu: float, L: float) -> float:
    """Set the shear on the lower belt to zero. The pressure rise holds it back.

    Valid: a lower belt without friction. Source: the velocity profile with no slope at the lower belt.
    """
    return U - h**2 * dp_free / (2 * mu * L)


@pump.relation("eta")
def two_belt_pump_efficiency(Q: float, dp: float, P: float) -> float:
    """The useful power is the flow times the pressure rise. The result is $Q/Q_d$, for either arrangement.

    Valid: no losses in gears, seals or bearings. Source: definition.
    """
    return Q * dp / P


turbine = Model(
    "drag.two-belt-turbine",
    "Turbine with two belts",
    [
        flow("Q_free", "Q_f", "flow with the lower belt free"),
        Quantity("eta_free", r"\eta_f", "efficiency with the lower belt free", "fraction", 0, 1),
    ],
    extends=[two_belts],
)


@turbine.relation("Q")
def geared_flow(Q_drag: float, b: float, h: float, dp: float, mu: float, L: float) -> float:
    """With the belts geared, $U_B = U$. The pressure drop drives a further flow that slips past them.

    Valid: fully developed laminar flow. Source: Couette and Poiseuille flows added together.
    """
    return Q_drag + b * h**3 * dp / (12 * mu * L)


@turbine.relation("eta")
def geared_turbine_efficiency(P: float, Q: float, dp: float) -> float:
    """The liquid gives up its flow times its pressure drop. The efficiency comes to $Q_d/Q$.

    Valid: no losses in gears, seals or bearings. Source: definition.
    """
    return P / (Q * dp)


@turbine.relation("U_free")
def leading_belt_speed(U: float, h: float, dp: float, mu: float, L: float) -> float:
    """Set the shear on the lower belt to zero. The pressure drop pushes it ahead of the loaded belt.

    Valid: a lower belt without friction. Source: the velocity profile with no slope at the lower belt.
    """
    return U + h**2 * dp / (2 * mu * L)


@turbine.relation("Q_free")
def free_flow(b: float, h: float, U: float, U_free: float, dp: float, mu: float, L: float) -> float:
    """The faster lower belt drags more liquid through, and the pressure drives as much as before.

    Valid: fully developed laminar flow. Source: Couette and Poiseuille flows added together.
    """
    return b * h * (U + U_free) / 2 + b * h**3 * dp / (12 * mu * L)


@turbine.relation("eta_free")
def free_turbine_efficiency(P: float, Q_free: float, dp: float) -> float:
    """The upper belt now carries the whole pressure force alone, so the power is unchanged. Only the flow has grown.

    Valid: the same pressure drop and speed in both arrangements. Source: force balance on the gap.
    """
    return P / (Q_free * dp)


coupling = Model(
    "drag.coupling",
    "Viscous coupling with two belts",
    [
        Quantity("F", "F", "load on the output belt", "force", 0, 1e7),
        Quantity("U_out", "U_B", "speed of the output belt, with open ends", "velocity", 0, 100),
        Quantity("heat", "P_L", "power turned into heat, with open ends", "power", 0, 1e8, units=POWER.units),
        Quantity("eta", r"\eta", "efficiency with open ends", "fraction", 0, 1),
        Quantity("U_back", "U_r", "backward speed of the output belt, with sealed ends", "velocity", 0, 100),
        Quantity("F_sealed", "F_T", "force that drives the input belt, with sealed ends", "force", 0, 1e8),
        Quantity("eta_sealed", r"\eta_s", "efficiency with sealed ends", "fraction", 0, 1),
    ],
    extends=[gap],
)


@coupling.relation("U_out")
def output_speed(U: float, F: float, h: float, mu: float, b: float, L: float) -> float:
    """With equal end pressures the profile is straight. The output belt slips until the shear carries its load.

    Valid: open ends, laminar flow. Source: plane Couette flow.
    """
    return U - F * h / (mu * b * L)


@coupling.relation("heat")
def slip_heat(F: float, U: float, U_out: float) -> float:
    """Both belts carry the same force, so the power lost is that force times the slip.

    Valid: open ends. Source: energy balance.
    """
    return F * (U - U_out)


@coupling.relation("eta")
def coupling_efficiency(U_out: float, U: float) -> float:
    """With equal forces, the ratio of the powers is the ratio of the speeds.

    Valid: open ends. Source: definition.
    """
    return U_out / U


@coupling.relation("U_back")
def reversed_speed(U: float, F: float, h: float, mu: float, b: float, L: float) -> float:
    r"""Sealed ends make $Q = 0$, so $\Delta p = 6\mu L(U - U_r)/h^2$ with $U_B = -U_r$. The returning liquid then pulls
    the lower belt backwards with a force $\mu bL(2U - 4U_r)/h$, which equals the load.

    Valid: no leakage. Source: Couette and Poiseuille flows with no net flow.
    """
    return U / 2 - F * h / (4 * mu * b * L)


@coupling.relation("F_sealed")
def sealed_drive_force(mu: float, b: float, L: float, U: float, U_back: float, h: float) -> float:
    """The input belt works against both the shear between the belts and the pressure that it builds.

    Valid: no leakage. Source: the slope of the velocity profile at the upper belt.
    """
    return mu * b * L * (4 * U - 2 * U_back) / h


@coupling.relation("eta_sealed")
def sealed_efficiency(F: float, U_back: float, F_sealed: float, U: float) -> float:
    """The forces on the two belts now differ, so compare their powers in full.

    Valid: sealed ends. Source: definition.
    """
    return F * U_back / (F_sealed * U)
