"""The air lift, the hydraulic ram, and overshot and undershot water wheels."""

from math import cos, log, pi, radians, sqrt

from grader import Model, Quantity

from ..hydraulics.basics import circle_area, gravity, liquid, shaft

_SMALL_FLOW = ("L/min", "gpm")
_AIR_FLOW = ("L/s", "cfm")

air_lift = Model(
    "gravity.air-lift",
    "Air lift in slug flow, with the air taken at one mean pressure",
    [
        Quantity("S", "S", "depth of the air inlet below the water level", "length", 0.1, 500, step=(0.5, 1)),
        Quantity("H", "H", "lift above the water level", "head", 0.01, 300, step=(0.5, 1)),
        Quantity("h_loss", "h_L", "head lost to friction and acceleration", "head", 0, 100, step=(0.1, 0.5)),
        Quantity("D", "D", "bore of the riser", "size", 0.01, 1, step=(25, 1)),
        Quantity("Q", "Q", "flow of water", "flow", 0, 2, units=("L/s", "gpm")),
        Quantity("p_atm", "p_a", "atmospheric pressure", "absolute pressure", 3e4, 2e5, default=(101.3, 14.7)),
        Quantity("void", r"\alpha", "share of the riser filled by air", "fraction", 0, 1 / 1.2),
        Quantity("A", "A", "area of the riser", "area", 0, 1),
        Quantity("j_w", "j_w", "flow of water per unit area", "velocity", 0, 20),
        Quantity("j_a", "j_a", "flow of air per unit area", "velocity", 0, 100),
        Quantity("Q_air", "Q_a", "flow of air at atmospheric pressure", "flow", 0, 50, units=_AIR_FLOW),
        Quantity("p_foot", "p_f", "pressure at the air inlet", "absolute pressure", 3e4, 6e6),
        Quantity("P_air", "P_a", "isothermal power to compress the air", "power", 0, 1e7),
        Quantity("eta", r"\eta", "efficiency, on the isothermal power", "fraction", 0, 1),
    ],
    extends=[liquid],
)


@air_lift.relation("void")
def column_balance(S: float, H: float, h_loss: float) -> float:
    r"""The water outside holds up the lighter column inside and pays for the losses: $S = (1 - \alpha)(S + H) + h_L$.

    Valid: the weight of the air neglected. Source: momentum balance on the riser.
    """
    return (H + h_loss) / (S + H)


@air_lift.relation("A")
def riser_area(D: float) -> float:
    """The riser is round.

    Valid: a constant bore, with the air pipe outside it. Source: geometry.
    """
    return circle_area(D)


@air_lift.relation("j_w")
def water_flux(Q: float, A: float) -> float:
    """Spread the flow of water over the whole bore.

    Valid: always. Source: definition of superficial velocity.
    """
    return Q / A


@air_lift.relation("j_a")
def air_flux(void: float, j_w: float, g: float, D: float) -> float:
    r"""The bubbles outrun the water: they rise at $j_a/\alpha = 1.2(j_a + j_w) + 0.35\sqrt{gD}$. Solve for $j_a$.

    Valid: vertical slug flow. Source: the correlation of Nicklin, Wilkes and Davidson, as the fluids library gives it.
    """
    return void * (1.2 * j_w + 0.35 * sqrt(g * D)) / (1 - 1.2 * void)


@air_lift.relation("p_foot")
def foot_pressure(p_atm: float, rho: float, g: float, S: float) -> float:
    """The air must enter against the atmosphere and the water that stands above the inlet.

    Valid: no loss between the well and the air inlet. Source: hydrostatics.
    """
    return p_atm + rho * g * S


@air_lift.relation("Q_air")
def free_air(j_a: float, A: float, p_foot: float, p_atm: float) -> float:
    """The air in the riser is at the mean of the pressures at its ends. Boyle's law gives its volume in the open.

    Valid: isothermal air, and one mean state for the whole riser. Source: continuity with the gas law.
    """
    return j_a * A * (p_foot + p_atm) / (2 * p_atm)


@air_lift.relation("P_air")
def compression_power(p_atm: float, Q_air: float, p_foot: float) -> float:
    """The least power that can supply this air is that of isothermal compression.

    Valid: reversible compression of an ideal gas. Source: steady-flow work.
    """
    return p_atm * Q_air * log(p_foot / p_atm)


@air_lift.relation("eta")
def lift_efficiency(rho: float, g: float, Q: float, H: float, P_air: float) -> float:
    """The useful work is that of raising the water above the level in the well.

    Valid: before the compressor's own losses. Source: definition.
    """
    return rho * g * Q * H / P_air


ram_site = Model(
    "ram-site",
    "A hydraulic ram, with both heights measured from its waste valve",
    [
        Quantity("H", "H", "height of the supply above the ram", "head", 0.1, 100, step=(0.1, 0.5)),
        Quantity("h", "h", "height of the delivery above the ram", "head", 0.2, 500),
        Quantity("q", "q", "flow delivered", "flow", 0, 1, units=_SMALL_FLOW),
    ],
)

ram = Model(
    "gravity.ram",
    "Hydraulic ram of known efficiency",
    [
        Quantity("Q", "Q", "flow in the drive pipe", "flow", 0, 5, units=_SMALL_FLOW),
        Quantity("Q_waste", "Q_w", "flow through the waste valve", "flow", 0, 5, units=_SMALL_FLOW),
        Quantity("eta", r"\eta", "efficiency, with heights from the ram", "fraction", 0.01, 1, step=(1, 1)),
        Quantity("eta_supply", r"\eta_s", "efficiency, with heights from the supply", "fraction", 0, 1),
        Quantity("demand", "q_d", "daily demand", "flow", 0, 1, units=("m^3/day", "gal/day"), figures=2),
        Quantity("enough", r"\text{enough}", "verdict on the delivery", "choice"),
    ],
    extends=[ram_site],
)


@ram.relation("q")
def delivered_flow(eta: float, Q: float, H: float, h: float) -> float:
    r"""The drive flow brings energy in proportion to $QH$, and the share $\eta$ of that leaves as $qh$.

    Valid: mean flows, with losses in the pipes counted against the ram. Source: definition of efficiency.
    """
    return eta * Q * H / h


@ram.relation("Q_waste")
def waste_flow(Q: float, q: float) -> float:
    """All that is not delivered spills from the waste valve.

    Valid: mean flows. Source: continuity.
    """
    return Q - q


@ram.relation("eta_supply")
def efficiency_from_supply(q: float, h: float, H: float, Q_waste: float) -> float:
    """Seen from the supply level, the waste water falls through $H$ and the delivered water rises through $h - H$.

    Valid: delivery above the supply. Source: definition.
    """
    return q * (h - H) / (Q_waste * H)


@ram.relation("enough")
def supply_verdict(q: float, demand: float) -> str:
    """The ram runs day and night, so compare its delivery with the demand spread over the whole day.

    Valid: a tank that holds a day's water. Source: continuity.
    """
    return "yes" if q > demand else "no"


ram_cycle = Model(
    "gravity.ram-cycle",
    "One beat of an ideal hydraulic ram",
    [
        Quantity("L", "L", "length of the drive pipe", "length", 0.5, 1000),
        Quantity("D", "D", "bore of the drive pipe", "size", 0.005, 1, step=(5, 0.5)),
        Quantity("V", "V_c", "speed at which the waste valve shuts", "velocity", 0.01, 20, step=(0.05, 0.1)),
        Quantity("t_open", "t_1", "time for which the waste valve is open", "time", 0, 100),
        Quantity("t_pump", "t_2", "time for which the ram delivers", "time", 0, 100),
        Quantity("volume", "V_b", "volume delivered in one beat", "volume", 0, 5, units=("L", "in^3")),
    ],
    extends=[ram_site, gravity],
)


@ram_cycle.relation("t_open")
def acceleration_time(L: float, V: float, g: float, H: float) -> float:
    """With the waste valve open, the supply head speeds the column up from rest at the steady rate $gH/L$.

    Valid: a rigid column, with friction and velocity head small beside H. Source: Newton's second law.
    """
    return L * V / (g * H)


@ram_cycle.relation("t_pump")
def delivery_time(L: float, V: float, g: float, h: float, H: float) -> float:
    """Once it shuts, the column runs on into the air vessel and is slowed by the difference of the two heads.

    Valid: a rigid column without friction, and a steady head in the vessel. Source: Newton's second law.
    """
    return L * V / (g * (h - H))


@ram_cycle.relation("volume")
def beat_volume(D: float, V: float, t_pump: float) -> float:
    """The speed falls steadily to zero during delivery, so its mean is half of the starting value.

    Valid: uniform deceleration. Source: continuity.
    """
    return circle_area(D) * V / 2 * t_pump


@ram_cycle.relation("q")
def mean_delivery(volume: float, t_open: float, t_pump: float) -> float:
    """That volume is delivered once in each whole beat.

    Valid: valves that act at once, with no recoil. Source: continuity.
    """
    return volume / (t_open + t_pump)


wheel = Model(
    "water-wheel",
    "Any water wheel",
    [
        Quantity("H", "H", "head", "head", 0.05, 40),
        Quantity("Q", "Q", "flow", "flow", 0, 50),
        Quantity("D", "D", "diameter of the wheel", "length", 0.2, 30, step=(0.1, 0.5)),
        Quantity("b", "b", "width", "length", 0.02, 15, step=(0.1, 0.25)),
        Quantity("N", "N", "speed of the wheel", "shaft speed", 0.002, 5, step=(0.5, 0.5)),
        Quantity("u", "u", "speed of the buckets or paddles", "velocity", 0, 30),
        Quantity("P", "P", "power given to the wheel", "power", 0, 1e7),
        Quantity("T", "T", "torque", "torque", 0, 1e8, units=("kN*m", "ft*lbf")),
        Quantity("eta", r"\eta", "efficiency, on the head", "fraction", 0, 1),
    ],
    extends=[liquid, shaft],
)


@wheel.relation("u")
def rim_speed(omega: float, D: float) -> float:
    """The wheel's speed where the water acts is its angular speed times the radius there.

    Valid: always. Source: rigid rotation.
    """
    return omega * D / 2


@wheel.relation("T")
def wheel_torque(P: float, omega: float) -> float:
    """Torque is power over angular speed.

    Valid: steady running. Source: definition of power.
    """
    return P / omega


@wheel.relation("eta")
def wheel_efficiency(P: float, rho: float, g: float, Q: float, H: float) -> float:
    """Compare the wheel's power with that of the whole flow falling through the whole head.

    Valid: before bearing losses. Source: definition.
    """
    return P / (rho * g * Q * H)


overshot = Model(
    "gravity.overshot-wheel",
    "Overshot wheel, driven by the weight of the water alone",
    [
        Quantity("theta1", r"\theta_1", "angle from the top at filling", "angle", 0, radians(90), step=(1, 1)),
        Quantity("theta2", r"\theta_2", "angle from the top at emptying", "angle", radians(90), pi, step=(1, 1)),
        Quantity("a", "a", "radial depth of the buckets", "size", 0.02, 2, step=(10, 1)),
        Quantity("fill", r"\varepsilon", "share of the buckets that is filled", "fraction", 0.02, 1, step=(1, 1)),
        Quantity("drop", r"\Delta z", "height through which the buckets carry the water", "length", 0, 30),
    ],
    extends=[wheel],
)


@overshot.relation("drop")
def loaded_drop(D: float, theta1: float, theta2: float) -> float:
    r"""A bucket at the angle $\theta$ from the top is $(D/2)\cos\theta$ above the axle.

    Valid: buckets that fill and empty at once. Source: geometry.
    """
    return D / 2 * (cos(theta1) - cos(theta2))


@overshot.relation("P")
def weight_power(rho: float, g: float, Q: float, drop: float) -> float:
    """The weight of the water works on the wheel only while the buckets hold it.

    Valid: a slow wheel, with the impulse of the entering water neglected. Source: potential energy balance.
    """
    return rho * g * Q * drop


@overshot.relation("Q")
def bucket_flow(fill: float, a: float, b: float, u: float) -> float:
    """The ring of buckets, partly filled, must carry the flow away as fast as it arrives.

    Valid: thin bucket walls, with u at the middle of their depth. Source: continuity.
    """
    return fill * a * b * u


undershot = Model(
    "gravity.undershot-wheel",
    "Undershot wheel with flat paddles, behind a sluice",
    [
        Quantity("Cv", "C_v", "velocity coefficient of the sluice", "ratio", 0.5, 1, step=(0.01, 0.01)),
        Quantity("y", "y", "depth of the stream", "size", 0.005, 3, step=(10, 0.5)),
        Quantity("V", "V", "speed of the stream", "velocity", 0, 30),
        Quantity("F", "F", "force on the paddles", "force", 0, 1e7, units=("kN", "lbf")),
    ],
    extends=[wheel],
)


@undershot.relation("V")
def stream_speed(Cv: float, g: float, H: float) -> float:
    """The sluice turns the fall of the water surface into speed, less a small loss.

    Valid: a still pond, with H down to the stream's surface. Source: Bernoulli's equation with a velocity coefficient.
    """
    return Cv * sqrt(2 * g * H)


@undershot.relation("Q")
def stream_flow(V: float, b: float, y: float) -> float:
    """The flow is the stream's speed times its area.

    Valid: a uniform stream in a rectangular race. Source: continuity.
    """
    return V * b * y


@undershot.relation("F")
def paddle_force(rho: float, Q: float, V: float, u: float) -> float:
    """The paddles between them catch the whole stream, and slow it to their own speed.

    Valid: no leakage, and no force from the change of depth. Source: momentum balance along the race.
    """
    return rho * Q * (V - u)


@undershot.relation("P")
def paddle_power(F: float, u: float) -> float:
    """Power is the force times the speed of the paddles.

    Valid: before bearing losses. Source: definition of power.
    """
    return F * u
