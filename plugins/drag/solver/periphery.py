"""Periphery machines with turbulent flow, in which the rotor and the casing each drag on the liquid in a channel.

A drag area is a surface's shear coefficient times its area. The coefficients come from tests.
"""

from math import sqrt

from grader import Model, Quantity

from ...hydraulics.basics import liquid, shaft


def _area(name: str, symbol: str, meaning: str, low: float) -> Quantity:
    return Quantity(name, symbol, meaning, "area", low, 10, units=("cm^2", "in^2"))


def _flow(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "flow", 0, 10, units=("L/s", "gpm"))


channel = Model(
    "channel",
    "The channel round a toothed rotor",
    [
        Quantity("D", "D", "mean diameter of the channel", "size", 0.005, 3),
        _area("A", "A", "flow area of the channel", 1e-7),
        _area("drag_rotor", "c_i a_i", "drag area of the rotor", 1e-7),
        _area("drag_casing", "c_c a_c", "drag area of the casing", 0),
        Quantity("B", "B", "ratio of drag areas, casing to rotor", "ratio", 0, 5),
        Quantity("U", "U", "speed of the rotor at the channel", "velocity", 0.05, 300),
        Quantity("V", "V", "mean speed of the liquid", "velocity", 0, 600),
        Quantity("W", "W", "relative speed of rotor and liquid", "velocity", 0, 600),
        _flow("Q", "Q", "flow"),
        Quantity("F_rotor", "F_i", "drag between rotor and liquid", "force", 0, 1e7),
        Quantity("F_casing", "F_c", "drag of the casing", "force", 0, 1e7),
        Quantity("H", "H", "head", "head", 0, 1e5),
        Quantity("P", "P", "power at the rotor", "power", 0, 1e8),
        Quantity("eta", r"\eta", "efficiency", "fraction", 0, 1),
    ],
    extends=[liquid, shaft],
)


@channel.relation("U")
def rotor_speed(omega: float, D: float) -> float:
    """The rotor's speed is taken at the channel's mean diameter.

    Valid: a channel that is small beside the radius. Source: rigid rotation.
    """
    return omega * D / 2


@channel.relation("V")
def channel_speed(Q: float, A: float) -> float:
    """The whole flow passes along the channel.

    Valid: no leakage past the stripper or the rotor's sides. Source: continuity.
    """
    return Q / A


@channel.relation("B")
def drag_ratio(drag_casing: float, drag_rotor: float) -> float:
    """Call the ratio of the two drag areas $B$.

    Valid: always. Source: definition.
    """
    return drag_casing / drag_rotor


@channel.relation("F_rotor")
def rotor_drag(drag_rotor: float, rho: float, W: float) -> float:
    """The drag between rotor and liquid goes as the square of their relative speed.

    Valid: turbulent flow, with a constant coefficient. Source: definition of the shear coefficient.
    """
    return drag_rotor * rho * W**2 / 2


@channel.relation("F_casing")
def casing_drag(drag_casing: float, rho: float, V: float) -> float:
    """The casing is at rest, so its drag goes as the square of the liquid's own speed.

    Valid: turbulent flow, with a constant coefficient. Source: definition of the shear coefficient.
    """
    return drag_casing * rho * V**2 / 2


@channel.relation("P")
def rotor_power(F_rotor: float, U: float) -> float:
    """The rotor's power is its drag force times its own speed.

    Valid: no disc friction or bearing losses. Source: definition of power.
    """
    return F_rotor * U


pump = Model(
    "drag.periphery-pump",
    "Periphery pump with turbulent flow",
    [
        Quantity("H_shut", "H_0", "head at shut-off", "head", 0, 1e5),
        Quantity("P_shut", "P_0", "power at shut-off", "power", 0, 1e9),
        _flow("Q_max", "Q_0", "flow at zero head"),
    ],
    extends=[channel],
)


@pump.relation("W")
def rotor_lead(U: float, V: float) -> float:
    """In a pump the rotor outruns the liquid.

    Valid: V below U. Source: definition.
    """
    return U - V


@pump.relation("H")
def pump_head(F_rotor: float, F_casing: float, rho: float, g: float, A: float) -> float:
    """The rotor pulls the liquid forward, while the casing and the pressure rise hold it back.

    Valid: equal speeds and levels at inlet and outlet. Source: force balance on the liquid in the channel.
    """
    return (F_rotor - F_casing) / (rho * g * A)


@pump.relation("eta")
def pump_efficiency(rho: float, g: float, Q: float, H: float, P: float) -> float:
    """Compare the power gained by the liquid with the rotor's.

    Valid: no leakage, so an upper bound. Source: definition.
    """
    return rho * g * Q * H / P


@pump.relation("H_shut")
def shut_off_head(drag_rotor: float, U: float, g: float, A: float) -> float:
    """At shut-off the liquid is at rest. The casing has no drag, and the pressure balances the rotor's drag alone.

    Valid: no leakage. Source: force balance at V = 0.
    """
    return drag_rotor * U**2 / (2 * g * A)


@pump.relation("P_shut")
def shut_off_power(drag_rotor: float, rho: float, U: float) -> float:
    """At shut-off the relative speed is the rotor's whole speed, so drag and power are at their greatest.

    Valid: no leakage. Source: the rotor's drag at V = 0.
    """
    return drag_rotor * rho * U**3 / 2


@pump.relation("Q_max")
def zero_head_flow(U: float, A: float, B: float) -> float:
    r"""The head is zero when the two drags are equal, that is, when $U - V = V\sqrt{B}$.

    Valid: no cavitation. Source: force balance at H = 0.
    """
    return U * A / (1 + sqrt(B))


@pump.relation("Q")
def flow_against_head(U: float, A: float, B: float, H: float, H_shut: float) -> float:
    """At a known head the force balance is a quadratic in the flow. Take the root at which the rotor outruns the
    liquid.

    Valid: heads up to that at shut-off. Source: the force balance, solved for Q.
    """
    return U * A * (1 - H / H_shut) / (1 + sqrt(B + (1 - B) * H / H_shut))


turbine = Model("drag.periphery-turbine", "Periphery turbine with turbulent flow", [], extends=[channel])


@turbine.relation("W")
def liquid_lead(V: float, U: float) -> float:
    """In a turbine the liquid outruns the rotor.

    Valid: V above U. Source: definition.
    """
    return V - U


@turbine.relation("H")
def turbine_head(F_rotor: float, F_casing: float, rho: float, g: float, A: float) -> float:
    """The pressure drop pushes the liquid forward against both the rotor and the casing.

    Valid: equal speeds and levels at inlet and outlet. Source: force balance on the liquid in the channel.
    """
    return (F_rotor + F_casing) / (rho * g * A)


@turbine.relation("eta")
def turbine_efficiency(P: float, rho: float, g: float, Q: float, H: float) -> float:
    """Compare the rotor's power with what the liquid gives up in the channel.

    Valid: no leakage, so an upper bound. Source: definition.
    """
    return P / (rho * g * Q * H)


@turbine.relation("V")
def speed_under_head(U: float, B: float, g: float, A: float, H: float, drag_rotor: float) -> float:
    """At a known head the force balance is a quadratic in the liquid's speed. Take the root that exceeds $U$.

    Valid: a head that can drive the liquid faster than the rotor. Source: the force balance, solved for V.
    """
    return (U + sqrt((1 + B) * 2 * g * A * H / drag_rotor - B * U**2)) / (1 + B)


throttled = Model(
    "drag.throttled-turbine",
    "Periphery turbine held at speed by a throttle valve",
    [
        Quantity("H_supply", "H_s", "head of the supply", "head", 0, 1e5),
        Quantity("H_valve", "H_v", "head lost in the valve", "head", 0, 1e5),
        Quantity("eta_overall", r"\eta_o", "efficiency of turbine and valve together", "fraction", 0, 1),
    ],
    extends=[turbine],
)


@throttled.relation("H_valve")
def valve_loss(H_supply: float, H: float) -> float:
    """The valve must destroy whatever head the turbine does not need.

    Valid: a supply at constant head, no other losses. Source: energy balance.
    """
    return H_supply - H


@throttled.relation("eta_overall")
def overall_efficiency(P: float, rho: float, g: float, Q: float, H_supply: float) -> float:
    """The valve is part of the machine, so the whole supply head is charged to it.

    Valid: a supply at constant head. Source: definition.
    """
    return P / (rho * g * Q * H_supply)
