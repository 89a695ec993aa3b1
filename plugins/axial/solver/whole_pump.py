"""A propeller pump seen from outside: its thrust, its duty and its size."""

from math import ceil, pi

from grader import Model, Quantity

from ...hydraulics.basics import circle_area, liquid, shaft, velocity_head

pump = Model(
    "axial.pump",
    "A propeller pump's flow, head and bore",
    [
        Quantity("Q", "Q", "flow", "flow", 0, 1000),
        Quantity("H", "H", "head of the pump", "head", 0, 500),
        Quantity("D", "D", "diameter of the propeller and its casing", "size", 0.01, 15),
    ],
    extends=[liquid],
)

driven = Model(
    "axial.driven",
    "A propeller pump's power",
    [
        Quantity("eta", r"\eta", "overall efficiency of the pump", "fraction", 0.05, 1, step=(1, 1)),
        Quantity("P_water", "P_w", "power given to the water", "power", 0, 1e9),
        Quantity("P_shaft", "P_s", "shaft power", "power", 0, 1e9),
    ],
    extends=[pump],
)


@driven.relation("P_water")
def water_power(rho: float, g: float, Q: float, H: float) -> float:
    """The power that the water receives is its weight flow times the head.

    Valid: an incompressible liquid. Source: energy balance.
    """
    return rho * g * Q * H


@driven.relation("P_shaft")
def shaft_power(P_water: float, eta: float) -> float:
    """The efficiency is the share of the shaft power that reaches the water.

    Valid: always. Source: definition.
    """
    return P_water / eta


bore = Model(
    "axial.bore",
    "Flow that fills the casing",
    [Quantity("V", "V", "mean velocity in the casing", "velocity", 0, 200)],
    extends=[pump],
)


@bore.relation("V")
def bore_speed(Q: float, D: float) -> float:
    """The flow fills the bore of the casing.

    Valid: clear of the hub, or with the hub neglected. Source: continuity.
    """
    return Q / circle_area(D)


station = Model(
    "axial.station",
    "Propeller pump that lifts water between two open channels",
    [
        Quantity("z", "z", "static lift", "head", 0, 100),
        Quantity("K", "K", "sum of the loss coefficients, exit included", "ratio", 0, 100, step=(0.05, 0.05)),
    ],
    extends=[driven, bore],
)


@station.relation("H")
def system_head(z: float, K: float, V: float, g: float) -> float:
    """The pump supplies the lift and the losses between the two water surfaces.

    Valid: still, open water on both sides. Source: energy balance.
    """
    return z + K * velocity_head(V, g)


def _force(name: str, symbol: str, meaning: str, low: float) -> Quantity:
    return Quantity(name, symbol, meaning, "force", low, 1e8, units=("kN", "lbf"))


thrust = Model(
    "axial.thrust",
    "Level propeller pump whose casing tapers to the outlet",
    [
        Quantity("D2", "D_2", "outlet diameter", "size", 0.01, 15),
        Quantity("V2", "V_2", "outlet velocity", "velocity", 0, 200),
        Quantity("p1", "p_1", "gauge pressure at the inlet", "gauge pressure", -1e5, 1e7),
        Quantity("p2", "p_2", "gauge pressure at the outlet", "gauge pressure", -1e5, 1e7),
        Quantity("dp", r"\Delta p", "pressure rise across the propeller", "pressure difference", 0, 1e7),
        _force("F_disc", "F_p", "thrust of the propeller", 0),
        _force("F", "F", "force of the whole pump on the water, positive downstream", -1e8),
    ],
    extends=[bore],
)


@thrust.relation("dp")
def disc_rise(rho: float, g: float, H: float) -> float:
    """The velocity is the same on both sides of the propeller, so all of the head appears there as pressure.

    Valid: a thin disc in a uniform bore, without swirl. Source: energy balance.
    """
    return rho * g * H


@thrust.relation("F_disc")
def disc_thrust(dp: float, D: float) -> float:
    """The water gains no momentum across the propeller, so the thrust just balances the pressure rise on the disc.

    Valid: a disc that fills the bore. Source: momentum balance.
    """
    return dp * circle_area(D)


@thrust.relation("V2")
def outlet_speed(Q: float, D2: float) -> float:
    """The same flow leaves through the outlet.

    Valid: uniform velocity. Source: continuity.
    """
    return Q / circle_area(D2)


@thrust.relation("p2")
def outlet_pressure(p1: float, dp: float, rho: float, V: float, V2: float) -> float:
    """The taper turns some of the propeller's pressure rise into speed.

    Valid: a level casing without loss. Source: Bernoulli's equation on each side of the propeller.
    """
    return p1 + dp - rho * (V2**2 - V**2) / 2


@thrust.relation("F")
def pump_force(p2: float, D2: float, p1: float, D: float, rho: float, Q: float, V2: float, V: float) -> float:
    """The pump's force and the pressure forces on the two ends together supply the water's gain in momentum.

    Valid: steady flow, with gauge pressures. Source: momentum balance from inlet to outlet.
    """
    return p2 * circle_area(D2) - p1 * circle_area(D) + rho * Q * (V2 - V)


sizing = Model(
    "axial.sizing",
    "Diameter and number of stages for a duty",
    [
        Quantity("hub_ratio", r"\nu", "ratio of hub to tip diameter", "ratio", 0, 0.95, step=(0.01, 0.01)),
        Quantity("phi", r"\varphi", "flow coefficient, on the tip speed", "ratio", 0.01, 2, step=(0.01, 0.01)),
        Quantity("psi", r"\psi", "greatest head coefficient, on the tip speed", "ratio", 0.005, 1, step=(0.005, 0.005)),
        Quantity("u_tip", "u_t", "tip speed", "velocity", 0, 600),
        Quantity("H_stage", "H_1", "greatest head of one stage", "head", 0, 2000),
        Quantity("stages", "n", "number of stages", "count", 1, 1000),
    ],
    extends=[driven, shaft],
)


@sizing.relation("Q")
def annulus_flow(D: float, phi: float, omega: float, hub_ratio: float) -> float:
    r"""The flow is the axial velocity $\varphi \omega D/2$ times the annulus area $\pi D^2 (1 - \nu^2)/4$.

    Valid: uniform axial velocity. Source: continuity, and the definition of the flow coefficient.
    """
    return pi * phi * omega * D**3 * (1 - hub_ratio**2) / 8


@sizing.relation("u_tip")
def rim_speed(omega: float, D: float) -> float:
    """The tips move on a circle of radius $D/2$.

    Valid: always. Source: rigid rotation.
    """
    return omega * D / 2


@sizing.relation("H_stage")
def stage_head(psi: float, u_tip: float, g: float) -> float:
    """The head coefficient limits what one stage can give at this tip speed.

    Valid: ψ = gH/u², on the delivered head. Source: definition.
    """
    return psi * u_tip**2 / g


@sizing.relation("stages")
def stage_count(H: float, H_stage: float) -> float:
    """Stages in series add their heads. Round up, so that none is overloaded.

    Valid: like stages, each with its guide vanes. Source: energy balance.
    """
    return ceil(H / H_stage)
