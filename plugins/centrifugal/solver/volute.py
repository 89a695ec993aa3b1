"""The volute as a narrow, frictionless channel that the impeller feeds evenly all round.

Its area grows linearly with the angle θ from the tongue, and no flow passes under the tongue. Pressure and velocity are
uniform over each section, and every moment arm is the impeller's radius. The whirl includes Stodola's slip.
"""

from math import log, pi, radians, sqrt

from grader import Model, Quantity, cot

from .impeller import stodola
from .quantities import FLOW_UNITS, HEAD, area, efficiency, head, pressure, size, speed

# Minus the integrals of ln(θ/2π) cos θ and ln(θ/2π) sin θ over one turn: Si(2π) and Cin(2π).
COSINE_INTEGRAL = 1.418
SINE_INTEGRAL = 2.438

casing = Model(
    "casing",
    "What all volutes share",
    [
        area("A_throat", "A_e", "area of the throat"),
        speed("V_volute", "V_v", "flow collected per unit of added area"),
        head("h_mix", "h_m", "mixing loss"),
        HEAD,
        efficiency("eta_h", r"\eta_h", "hydraulic efficiency, with mixing as the only loss"),
        head("H_shutoff", "H_0", "net head at shut-off"),
    ],
    extends=[stodola],
)


@casing.relation("H")
def net_head(H_stodola: float, h_mix: float) -> float:
    """The pump delivers the impeller's head, less what mixing destroys.

    Valid: no wall friction or leakage. Source: energy balance.
    """
    return H_stodola - h_mix


@casing.relation("eta_h")
def mixing_efficiency(H: float, H_stodola: float) -> float:
    """Slip lowers the work but wastes none, so the efficiency is based on the head with slip.

    Valid: mixing as the only loss. Source: definition.
    """
    return H / H_stodola


@casing.relation("H_shutoff")
def net_shut_off_head(sigma_stodola: float, u2: float, g: float) -> float:
    r"""As the flow goes to zero the whirl becomes $\sigma_S u_2$ and the liquid in the volute comes to rest, so the
    whole velocity head of that whirl is lost.

    Valid: no recirculation. Source: the net head in the limit of no flow.
    """
    return sigma_stodola * u2**2 / g - (sigma_stodola * u2) ** 2 / (2 * g)


ideal_volute = Model(
    "centrifugal.ideal-volute",
    "Volute with no clearance at its tongue: radial thrust and sizing",
    [
        speed("V_volute", "V_v", "velocity in the volute"),
        Quantity("speed_ratio", "k", "velocity in the volute over the whirl", "ratio", 0, 100, step=(0.01, 0.01)),
        size("B", "B", "width of the impeller over its shrouds", (1, 0.05)),
        Quantity("trend", r"\text{pressure}", "how the pressure changes from tongue to throat", "choice"),
        Quantity("F", "F", "radial thrust", "force", 0, 1e8),
        Quantity("Q_matched", "Q^*", "flow with no radial thrust", "flow", 0, 500, units=FLOW_UNITS),
    ],
    extends=[casing],
)


@ideal_volute.relation("V_volute")
def volute_velocity(Q: float, A_throat: float) -> float:
    """Flow and area both grow in proportion to the angle, so every section has the velocity of the throat.

    Valid: no clearance at the tongue. Source: continuity.
    """
    return Q / A_throat


@ideal_volute.relation("speed_ratio")
def velocity_ratio(V_volute: float, Vt2_stodola: float) -> float:
    """The velocity in the volute is a share of the whirl that feeds it.

    Valid: always. Source: definition.
    """
    return V_volute / Vt2_stodola


@ideal_volute.relation("h_mix")
def mixing_loss(Vt2_stodola: float, V_volute: float, Vm2: float, g: float) -> float:
    """As at a sudden enlargement, the head lost is that of the velocity difference between the two streams.

    Valid: no clearance at the tongue. Source: momentum and energy balances on a slice of the volute.
    """
    return ((Vt2_stodola - V_volute) ** 2 + Vm2**2) / (2 * g)


@ideal_volute.relation("trend")
def pressure_trend(Vt2_stodola: float, V_volute: float) -> str:
    """A whirl faster than the stream in the volute gives up momentum, which raises the pressure. A slower one must be
    speeded up, which lowers it.

    Valid: no clearance at the tongue. Source: momentum balance on a slice of the volute.
    """
    return "rises" if Vt2_stodola > V_volute else "falls"


@ideal_volute.relation("F")
def radial_thrust(rho: float, V_volute: float, Vt2_stodola: float, r2: float, B: float) -> float:
    r"""The pressure acts on strips of area $B r_2\,d\theta$. Sum its components along and across the line to the
    tongue, and combine them. The uniform part $p_e$ gives no force.

    Valid: no clearance at the tongue. Source: the integral of the pressure round the rim.
    """
    return rho * V_volute * abs(Vt2_stodola - V_volute) * r2 * B * sqrt(COSINE_INTEGRAL**2 + SINE_INTEGRAL**2)


@ideal_volute.relation("Q_matched")
def matched_flow(sigma_stodola: float, u2: float, A_throat: float, beta2: float, r2: float, b2: float) -> float:
    r"""The pressure is uniform when $Q/A_e$ equals the whirl, $\sigma_S u_2 - Q\cot\beta_2/(2\pi r_2 b_2)$. Both depend
    on the flow; solve for it.

    Valid: no clearance at the tongue. Source: momentum balance on a slice of the volute.
    """
    return sigma_stodola * u2 / (1 / A_throat + cot(beta2) / (2 * pi * r2 * b2))


volute = Model(
    "centrifugal.volute",
    "Volute with clearance at its tongue: pressure and mixing loss",
    [
        area("A_tongue", "A_0", "area of the clearance at the tongue"),
        Quantity("theta", r"\theta", "angle from the tongue", "angle", 0, radians(360), step=(15, 15)),
        area("A", "A", "area of the section"),
        speed("V", "V", "mean velocity in the section"),
        pressure("dp", r"\Delta p", "pressure at the section less that at the throat"),
        pressure("dp_tongue", r"\Delta p_0", "pressure at the tongue less that at the throat"),
    ],
    extends=[casing],
)


@volute.relation("V_volute")
def collecting_velocity(Q: float, A_throat: float, A_tongue: float) -> float:
    """Over one turn the volute collects the whole flow, and grows from the tongue's area to the throat's.

    Valid: an area that grows linearly. Source: definition.
    """
    return Q / (A_throat - A_tongue)


@volute.relation("A")
def section_area(A_tongue: float, A_throat: float, theta: float) -> float:
    """The area grows evenly with the angle, starting from the clearance at the tongue.

    Valid: one turn from the tongue. Source: geometry.
    """
    return A_tongue + (A_throat - A_tongue) * theta / radians(360)


@volute.relation("V")
def section_velocity(Q: float, theta: float, A: float) -> float:
    """A section carries only what the impeller has discharged between the tongue and there.

    Valid: even discharge, and no flow under the tongue. Source: continuity.
    """
    return Q / A * theta / radians(360)


def pressure_at(A: float, A0: float, Ae: float, Vv: float, Vt: float, rho: float) -> float:
    """The pressure where the area is A, less that at the throat."""
    return rho * (Vv * (Vt - Vv) * log(A / Ae) - Vv**2 / 2 * ((A0 / A) ** 2 - (A0 / Ae) ** 2))


@volute.relation("dp")
def section_pressure(
    A: float, A_tongue: float, A_throat: float, V_volute: float, Vt2_stodola: float, rho: float
) -> float:
    """The first term is the momentum that the impeller's discharge gives up as it mixes. The second comes from the
    clearance at the tongue.

    Valid: no wall friction, no flow under the tongue. Source: momentum balance, integrated from the throat.
    """
    return pressure_at(A, A_tongue, A_throat, V_volute, Vt2_stodola, rho)


@volute.relation("dp_tongue")
def tongue_pressure(A_tongue: float, A_throat: float, V_volute: float, Vt2_stodola: float, rho: float) -> float:
    """At the tongue the area is $A_0$.

    Valid: no wall friction, no flow under the tongue. Source: momentum balance, integrated from the throat.
    """
    ratio = A_tongue / A_throat
    return rho * (V_volute * (Vt2_stodola - V_volute) * log(ratio) - V_volute**2 / 2 * (1 - ratio**2))


def clearance_terms(Vv: float, Vt: float, A0: float, Ae: float, logarithm: float) -> float:
    """What the clearance adds to the mean square of the velocity difference. `logarithm` is that of Ae/A0."""
    return Vv**2 * A0 / Ae + 2 * Vv * (Vt - Vv) * A0 / (Ae - A0) * logarithm


@volute.relation("h_mix")
def mean_mixing_loss(
    Vt2_stodola: float, V_volute: float, Vm2: float, A_tongue: float, A_throat: float, g: float
) -> float:
    """Each part of the discharge loses the head of its velocity relative to the stream that it joins. This is the
    average of that loss round the volute.

    Valid: no wall friction, no flow under the tongue. Source: momentum and energy balances, integrated over one turn.
    """
    clearance = clearance_terms(V_volute, Vt2_stodola, A_tongue, A_throat, log(A_throat / A_tongue))
    return ((Vt2_stodola - V_volute) ** 2 + Vm2**2 + clearance) / (2 * g)
