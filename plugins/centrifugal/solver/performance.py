"""The pump as a whole: pressures, efficiencies, viscous liquids, and head and flow coefficients."""

from math import exp, log10, pi, sqrt

from grader import Model, Quantity, in_unit

from ...hydraulics.basics import liquid, shaft
from .impeller import euler, eye, rim
from .quantities import FLOW, FLOW_UNITS, HEAD, VANES, area, efficiency, head, power, pressure, size

duty = Model(
    "duty",
    "What a pump set delivers and what it draws",
    [
        FLOW,
        HEAD,
        power("P_water", "P_w", "water power"),
        Quantity("P_electric", "P_e", "electrical input", "power", 0, 1e10, units=("kW", "kW")),
        efficiency("eta_overall", r"\eta_o", "overall efficiency, from wire to water"),
    ],
    extends=[liquid],
)


@duty.relation("P_water")
def water_power(rho: float, g: float, Q: float, H: float) -> float:
    """The useful power is the weight of liquid delivered each second times the pump's head.

    Valid: an incompressible liquid. Source: energy balance.
    """
    return rho * g * Q * H


@duty.relation("eta_overall")
def overall_efficiency(P_water: float, P_electric: float) -> float:
    """From wire to water, compare the useful power with what the motor draws.

    Valid: always. Source: definition.
    """
    return P_water / P_electric


pump = Model(
    "centrifugal.pump",
    "Pressure rise and manometric efficiency of a pump",
    [
        pressure("dp_impeller", r"\Delta p_i", "rise of static pressure across the ideal impeller"),
        Quantity("reaction", "R", "degree of reaction", "ratio", -5, 5),
        pressure("dp", r"\Delta p", "rise of pressure between the flanges"),
        efficiency("eta_man", r"\eta_\mathrm{man}", "manometric efficiency"),
    ],
    extends=[euler, eye, duty],
)


@pump.relation("dp_impeller")
def impeller_pressure_rise(rho: float, g: float, H_euler: float, V2: float, Vm1: float) -> float:
    """The part of the impeller's work that does not go into speeding the liquid up raises its pressure.

    Valid: radial entry, no loss in the impeller, no change of level. Source: energy balance.
    """
    return rho * (g * H_euler - (V2**2 - Vm1**2) / 2)


@pump.relation("reaction")
def degree_of_reaction(dp_impeller: float, rho: float, g: float, H_euler: float) -> float:
    """The degree of reaction is the share of the work that appears as pressure within the impeller.

    Valid: no loss in the impeller. Source: definition.
    """
    return dp_impeller / (rho * g * H_euler)


@pump.relation("H")
def manometric_head(dp: float, rho: float, g: float) -> float:
    """With flanges of one bore at one level, the pump's head is all pressure head.

    Valid: equal speeds and levels at the two gauges. Source: energy balance.
    """
    return dp / (rho * g)


@pump.relation("eta_man")
def manometric_efficiency(H: float, H_euler: float) -> float:
    """The manometric efficiency is the pump's head as a share of the Euler head.

    Valid: on the Euler head without slip, so that slip counts with the losses. Source: definition.
    """
    return H / H_euler


drive = Model(
    "centrifugal.drive",
    "The chain of efficiencies from water to motor",
    [
        Quantity("Q_leak", "Q_L", "leakage back to the eye", "flow", 0, 500, units=FLOW_UNITS),
        power("P_friction", "P_f", "power lost in bearings, seals and disc friction"),
        power("P_shaft", "P_s", "shaft power"),
        Quantity("T", "T", "shaft torque", "torque", 0, 1e9),
        efficiency("eta_h", r"\eta_h", "hydraulic efficiency"),
        efficiency("eta_v", r"\eta_v", "volumetric efficiency"),
        efficiency("eta_m", r"\eta_m", "mechanical efficiency"),
        efficiency("eta", r"\eta", "efficiency of the pump"),
        efficiency("eta_motor", r"\eta_\mathrm{motor}", "efficiency of the motor"),
    ],
    extends=[duty, shaft],
)


@drive.relation("eta")
def efficiency_chain(eta_h: float, eta_v: float, eta_m: float) -> float:
    """Each loss takes its share of what the one before has left, so the three efficiencies multiply.

    Valid: disc friction counted as a mechanical loss. Source: the definitions of the three efficiencies.
    """
    return eta_h * eta_v * eta_m


@drive.relation("P_shaft")
def shaft_power(P_water: float, eta: float) -> float:
    """The pump's efficiency is the share of its shaft power that becomes water power.

    Valid: always. Source: definition.
    """
    return P_water / eta


@drive.relation("T")
def shaft_torque(P_shaft: float, omega: float) -> float:
    """Shaft power is torque times angular speed.

    Valid: steady running. Source: definition of power.
    """
    return P_shaft / omega


@drive.relation("P_electric")
def motor_input(P_shaft: float, eta_motor: float) -> float:
    """The motor draws more than it gives to the shaft.

    Valid: a direct coupling. Source: definition.
    """
    return P_shaft / eta_motor


@drive.relation("eta_v")
def volumetric_efficiency(Q: float, Q_leak: float) -> float:
    """The impeller pumps the leakage as well as the flow that is delivered.

    Valid: leakage that returns to the eye. Source: continuity.
    """
    return Q / (Q + Q_leak)


@drive.relation("eta_m")
def mechanical_efficiency(P_friction: float, P_shaft: float) -> float:
    """What friction leaves of the shaft power reaches the vanes.

    Valid: disc friction counted as a mechanical loss. Source: energy balance.
    """
    return 1 - P_friction / P_shaft


viscous = Model(
    "centrifugal.viscous",
    "Best-efficiency point of a pump on a viscous liquid",
    [
        Quantity("Q", "Q_w", "best-efficiency flow on water", "flow", 0, 500, units=("m^3/h", "gpm")),
        head("H", "H_w", "best-efficiency head on water"),
        efficiency("eta", r"\eta_w", "best efficiency on water"),
        Quantity("nu", r"\nu", "kinematic viscosity", "kinematic viscosity", 1e-7, 0.01, units=("cSt", "cSt")),
        Quantity("B", "B", "viscosity parameter", "ratio", 1, 40),
        Quantity("C_Q", "C_Q", "correction factor for flow and head", "ratio", 0, 1),
        Quantity("C_eta", r"C_\eta", "correction factor for efficiency", "ratio", 0, 1),
        Quantity("Q_oil", "Q_o", "flow on the viscous liquid", "flow", 0, 500, units=("m^3/h", "gpm")),
        head("H_oil", "H_o", "head on the viscous liquid"),
        efficiency("eta_oil", r"\eta_o", "efficiency on the viscous liquid"),
        power("P_oil", "P_o", "shaft power on the viscous liquid"),
    ],
    extends=[liquid, shaft],
)


@viscous.relation("B")
def viscosity_parameter(nu: float, H: float, Q: float, N: float) -> float:
    """The parameter acts as an inverse Reynolds number of the pump. This form takes cSt, m, m³/h and rpm.

    Valid: radial pumps on Newtonian liquids, for B from 1 to 40. Source: the Hydraulic Institute's correlation.
    """
    top = 16.5 * sqrt(in_unit(nu, "cSt")) * in_unit(H, "m") ** 0.0625
    return float(top / (in_unit(Q, "m^3/h") ** 0.375 * in_unit(N, "rpm") ** 0.25))


@viscous.relation("C_Q")
def flow_factor(B: float) -> float:
    """The correlation gives one factor for both flow and head at the best-efficiency point.

    Valid: B from 1 to 40. Source: the Hydraulic Institute's correlation.
    """
    return exp(-0.165 * log10(B) ** 3.15)


@viscous.relation("C_eta")
def efficiency_factor(B: float) -> float:
    """Efficiency suffers more, chiefly through friction on the outside of the shrouds.

    Valid: B from 1 to 40. Source: the Hydraulic Institute's correlation.
    """
    return float(B ** (-0.0547 * B**0.69))


@viscous.relation("Q_oil")
def viscous_flow(C_Q: float, Q: float) -> float:
    """The best-efficiency point moves to a lower flow.

    Valid: the same speed. Source: definition of the factor.
    """
    return C_Q * Q


@viscous.relation("H_oil")
def viscous_head(C_Q: float, H: float) -> float:
    """The head there falls in the same ratio.

    Valid: at the best-efficiency point only. Source: the Hydraulic Institute's correlation.
    """
    return C_Q * H


@viscous.relation("eta_oil")
def viscous_efficiency(C_eta: float, eta: float) -> float:
    """Apply the factor to the efficiency on water.

    Valid: the same speed. Source: definition of the factor.
    """
    return C_eta * eta


@viscous.relation("P_oil")
def viscous_power(rho: float, g: float, Q_oil: float, H_oil: float, eta_oil: float) -> float:
    """The shaft power follows from the corrected duty and efficiency, with the density of the liquid pumped.

    Valid: always. Source: definition of efficiency.
    """
    return rho * g * Q_oil * H_oil / eta_oil


coefficients = Model(
    "coefficients",
    "Head and flow coefficients on the tip speed",
    [
        FLOW,
        HEAD,
        size("b2", "b_2", "outlet width", (1, 0.05)),
        area("A2", "A_2", "outlet area"),
        Quantity("phi", r"\varphi", "flow coefficient", "ratio", 0, 5),
        Quantity("psi", r"\psi", "head coefficient", "ratio", 0, 5),
        Quantity("omega_s", r"\omega_s", "type number from the two coefficients", "ratio", 0, 100),
    ],
    extends=[rim],
)


@coefficients.relation("phi")
def flow_coefficient(Q: float, u2: float, A2: float) -> float:
    """The flow coefficient compares the velocity through the outlet with the speed of the vanes.

    Valid: always. Source: definition.
    """
    return Q / (u2 * A2)


@coefficients.relation("psi")
def head_coefficient(g: float, H: float, u2: float) -> float:
    """The head coefficient compares the head with $u_2^2/g$, the shut-off head of an ideal impeller.

    Valid: always; some books use twice this. Source: definition.
    """
    return g * H / u2**2


@coefficients.relation("omega_s")
def type_number(phi: float, psi: float) -> float:
    """This grouping of the coefficients holds neither the speed nor the size of the pump.

    Valid: at best efficiency. It is not the specific speed ω√Q/(gH)^¾. Source: dimensional analysis.
    """
    return float(sqrt(phi) / psi**0.75)


radial = Model(
    "centrifugal.coefficients",
    "Head and flow coefficients of a radial impeller",
    [VANES, size("t", "t", "thickness of a vane, along the rim", (1, 0.05))],
    extends=[coefficients],
)


@radial.relation("A2")
def net_outlet_area(r2: float, Z: float, t: float, b2: float) -> float:
    """The ends of the vanes block part of the band round the rim.

    Valid: the thickness measured along the circumference. Source: geometry.
    """
    return (2 * pi * r2 - Z * t) * b2


mixed_flow = Model(
    "centrifugal.mixed-flow",
    "Mixed-flow pump on its dimensionless curve",
    [
        size("D_shroud", "D_o", "outlet diameter at the shroud", (5, 0.25)),
        size("D_hub", "D_h", "outlet diameter at the hub", (5, 0.25)),
        size("D2", "D_m", "mean effective diameter"),
        size("r2", "r_m", "mean effective radius"),
        Quantity("psi0", r"\psi_0", "head coefficient at shut-off", "ratio", 0, 5),
        Quantity("phi0", r"\varphi_0", "flow coefficient at zero head", "ratio", 0, 5),
    ],
    extends=[coefficients],
)


@mixed_flow.relation("D2")
def mean_diameter(D_shroud: float, D_hub: float) -> float:
    """The mean effective diameter divides the outlet into two rings of equal area.

    Valid: a straight outlet edge. Source: geometry.
    """
    return sqrt((D_shroud**2 + D_hub**2) / 2)


@mixed_flow.relation("A2")
def conical_outlet_area(D_shroud: float, D_hub: float, b2: float) -> float:
    """The outlet edge sweeps out a band of a cone, whose area is its average circumference times its width.

    Valid: a straight outlet edge, and thin vanes. Source: geometry.
    """
    return pi * b2 * (D_shroud + D_hub) / 2


@mixed_flow.relation("psi")
def family_curve(psi0: float, phi: float, phi0: float) -> float:
    """One curve of head coefficient against flow coefficient serves every size and speed of the family.

    Valid: similar pumps at high Reynolds number. Source: an illustrative parabola.
    """
    return psi0 * (1 - (phi / phi0) ** 2)
