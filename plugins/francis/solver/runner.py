"""An inward-flow runner: 1 is its outer rim, where the water enters, and 2 its inner rim.

A flow angle α is measured from the tangent along the blade's motion and a blade angle β from the opposite one, so
Vt = Vm cot α = u − Vm cot β.
"""

from math import pi, radians, tan

from grader import Model, Quantity, acot, cot

from ...hydraulics.basics import liquid, shaft, velocity_head
from ...hydraulics.turbines import hydraulic, ratios

_FLATTEST, _STEEPEST = radians(1), radians(179)

inlet = Model(
    "francis.inlet",
    "The inlet of a runner",
    [
        Quantity("Q", "Q", "flow", "flow", 0, 2000),
        Quantity("r1", "r_1", "inlet radius", "length", 0.01, 10),
        Quantity("b1", "b_1", "inlet width", "size", 0.001, 6),
        Quantity("alpha1", r"\alpha_1", "flow angle from the guide vanes", "angle", _FLATTEST, pi / 2, step=(0.5, 0.5)),
        Quantity("u1", "u_1", "blade speed at the inlet", "velocity", 0, 400),
        Quantity("Vm1", "V_{m1}", "radial velocity at the inlet", "velocity", 0, 200),
        Quantity("Vt1", "V_{t1}", "whirl at the inlet", "velocity", 0, 500),
        Quantity("beta1", r"\beta_1", "inlet blade angle for shock-free entry", "angle", _FLATTEST, _STEEPEST),
    ],
    extends=[liquid, shaft],
)


@inlet.relation("u1")
def inlet_blade_speed(omega: float, r1: float) -> float:
    """The blades' outer edges move with the rim.

    Valid: always. Source: rigid rotation.
    """
    return omega * r1


@inlet.relation("Vm1")
def inlet_radial_velocity(Q: float, r1: float, b1: float) -> float:
    """All the flow enters through the cylindrical surface at the rim.

    Valid: uniform flow, thin blades and no leakage. Source: continuity.
    """
    return Q / (2 * pi * r1 * b1)


@inlet.relation("Vt1")
def inlet_whirl(Vm1: float, alpha1: float) -> float:
    """The guide vanes set the direction of the absolute velocity, which ties the whirl to the radial velocity.

    Valid: α measured from the tangent along the blade's motion. Source: the inlet velocity triangle.
    """
    return Vm1 * cot(alpha1)


@inlet.relation("beta1")
def inlet_blade_angle(u1: float, Vt1: float, Vm1: float) -> float:
    """The water enters without shock when the blade lies along the relative velocity.

    Valid: β measured from the tangent opposite to the blade's motion. Source: the inlet velocity triangle.
    """
    return acot((u1 - Vt1) / Vm1)


blades = Model(
    "francis.blades",
    "A runner from inlet to outlet",
    [
        Quantity("r2", "r_2", "outlet radius", "length", 0.005, 10),
        Quantity("b2", "b_2", "outlet width", "size", 0.001, 8),
        Quantity("beta2", r"\beta_2", "outlet blade angle", "angle", _FLATTEST, _STEEPEST, step=(0.5, 0.5)),
        Quantity("u2", "u_2", "blade speed at the outlet", "velocity", 0, 400),
        Quantity("Vm2", "V_{m2}", "radial velocity at the outlet", "velocity", 0, 200),
        Quantity("Vt2", "V_{t2}", "whirl at the outlet", "velocity", -400, 400),
        Quantity("H_euler", "H_E", "Euler head", "head", 0, 5000),
        Quantity("P_euler", "P_E", "power given to the runner", "power", 0, 2e9, units=("MW", "hp")),
        Quantity("T", "T", "torque on the runner", "torque", 0, 1e9, units=("kN*m", "ft*lbf")),
    ],
    extends=[inlet],
)


@blades.relation("u2")
def outlet_blade_speed(omega: float, r2: float) -> float:
    """The blades' inner edges turn at the same angular speed, on a smaller radius.

    Valid: always. Source: rigid rotation.
    """
    return omega * r2


@blades.relation("Vm2")
def outlet_radial_velocity(Q: float, r2: float, b2: float) -> float:
    """All the flow leaves through the cylindrical surface at the outlet radius.

    Valid: uniform flow, thin blades and no leakage. Source: continuity.
    """
    return Q / (2 * pi * r2 * b2)


@blades.relation("Vt2")
def outlet_whirl(u2: float, Vm2: float, beta2: float) -> float:
    """The water leaves along the blades, which point backwards. Whirl is positive in the direction of rotation.

    Valid: no deviation from the blade angle. Source: the outlet velocity triangle.
    """
    return u2 - Vm2 * cot(beta2)


@blades.relation("H_euler")
def euler_head(u1: float, Vt1: float, u2: float, Vt2: float, g: float) -> float:
    """Euler's equation gives the work that the runner takes from each unit weight of water.

    Valid: steady flow, uniform round each rim. Source: balance of angular momentum.
    """
    return (u1 * Vt1 - u2 * Vt2) / g


@blades.relation("P_euler")
def euler_power(rho: float, g: float, Q: float, H_euler: float) -> float:
    """The runner's power is the weight of water passing each second times the Euler head.

    Valid: before leakage, disc friction and bearing losses. Source: energy balance.
    """
    return rho * g * Q * H_euler


@blades.relation("T")
def runner_torque(P_euler: float, omega: float) -> float:
    """Torque is power divided by angular speed.

    Valid: always. Source: definition of power.
    """
    return P_euler / omega


runner = Model("francis.runner", "Francis runner", [], extends=[blades])

part_load = Model(
    "francis.part-load",
    "Francis turbine away from its best flow",
    [
        Quantity("h_swirl", "h_s", "head lost as exit whirl", "head", 0, 2500),
        Quantity("h_other", "h_o", "other hydraulic losses", "head", 0, 2500),
        Quantity("Q_best", "Q_0", "flow that leaves no exit whirl", "flow", 0, 2000),
    ],
    extends=[blades, hydraulic],
)


@part_load.relation("h_swirl")
def swirl_loss(Vt2: float, g: float) -> float:
    """A draft tube slows the through-flow but cannot recover whirl, so the whirl's velocity head is lost.

    Valid: no recovery of whirl. Source: energy balance from the runner to the tailwater.
    """
    return velocity_head(Vt2, g)


@part_load.relation("eta_h")
def efficiency_from_losses(h_swirl: float, h_other: float, H: float) -> float:
    """The runner gets all of the net head that is not lost.

    Valid: net head measured down to the tailwater. Source: energy balance.
    """
    return 1 - (h_swirl + h_other) / H


@part_load.relation("Q_best")
def whirl_free_flow(r2: float, b2: float, u2: float, beta2: float) -> float:
    r"""No whirl is left when the radial velocity at the outlet is $u_2 \tan\beta_2$.

    Valid: blades that point backwards, at a fixed speed. Source: the outlet velocity triangle and continuity.
    """
    return 2 * pi * r2 * b2 * u2 * tan(beta2)


design = Model(
    "francis.design",
    "Francis runner sized for a site, with no exit whirl",
    [
        Quantity("D1", "D_1", "inlet diameter", "length", 0.02, 20),
        Quantity("ratio", "m", "ratio of outlet to inlet diameter", "ratio", 0.1, 1.5, step=(0.01, 0.01)),
        Quantity("beta2", r"\beta_2", "outlet blade angle", "angle", _FLATTEST, _STEEPEST),
    ],
    extends=[inlet, hydraulic, ratios],
)


@design.relation("u1")
def chosen_blade_speed(ku: float, V0: float) -> float:
    """The speed ratio fixes the speed of the rim.

    Valid: any runner. Source: definition of the speed ratio.
    """
    return ku * V0


@design.relation("Vm1")
def chosen_radial_velocity(km: float, V0: float) -> float:
    """The flow ratio fixes the radial velocity.

    Valid: any runner. Source: definition of the flow ratio.
    """
    return km * V0


@design.relation("D1")
def inlet_diameter(r1: float) -> float:
    """The diameter is twice the radius.

    Valid: always. Source: geometry.
    """
    return 2 * r1


@design.relation("Vt1")
def whirl_for_head(g: float, H_euler: float, u1: float) -> float:
    """With no whirl at the outlet, Euler's equation leaves all the work to the inlet whirl.

    Valid: no exit whirl. Source: balance of angular momentum.
    """
    return g * H_euler / u1


@design.relation("beta2")
def whirl_free_blade_angle(ratio: float, u1: float, Vm1: float) -> float:
    """The outlet triangle is right-angled. Its blade speed is $m u_1$, and the radial velocity has not changed.

    Valid: no exit whirl, and equal flow areas at inlet and outlet. Source: the outlet velocity triangle.
    """
    return acot(ratio * u1 / Vm1)
