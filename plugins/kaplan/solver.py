"""Axial-flow turbines. A blade angle β is measured from the tangent opposite to the blade's motion."""

from math import ceil, pi, radians

from grader import Model, Quantity, acot, cot

from ..hydraulics.basics import circle_area, shaft
from ..hydraulics.turbines import hydraulic, rating, ratios, site

_TIP = Quantity("D_tip", "D_t", "tip diameter", "length", 0.05, 15)
_AXIAL = Quantity("Va", "V_a", "axial velocity", "velocity", 0, 100)


def _blade_angle(name: str, symbol: str, meaning: str) -> Quantity:
    return Quantity(name, symbol, meaning, "angle", radians(1), radians(179), step=(0.5, 0.5))


annulus = Model(
    "kaplan.annulus",
    "The passage between hub and tip",
    [_TIP, Quantity("D_hub", "D_h", "hub diameter", "length", 0, 10), _AXIAL],
    extends=[site, shaft],
)


@annulus.relation("Va")
def axial_velocity(Q: float, D_tip: float, D_hub: float) -> float:
    """The flow passes through the ring between the hub and the blade tips.

    Valid: uniform axial velocity and thin blades. Source: continuity.
    """
    return 4 * Q / (pi * (D_tip**2 - D_hub**2))


runner = Model(
    "kaplan.runner",
    "Kaplan runner with no exit whirl",
    [
        Quantity("u_tip", r"u_\mathrm{tip}", "blade speed at the tip", "velocity", 0, 200),
        Quantity("u_hub", r"u_\mathrm{hub}", "blade speed at the hub", "velocity", 0, 200),
        Quantity("Vt_tip", r"V_{t,\mathrm{tip}}", "inlet whirl at the tip", "velocity", 0, 200),
        Quantity("Vt_hub", r"V_{t,\mathrm{hub}}", "inlet whirl at the hub", "velocity", 0, 200),
        _blade_angle("beta1_tip", r"\beta_{1,\mathrm{tip}}", "inlet blade angle at the tip"),
        _blade_angle("beta2_tip", r"\beta_{2,\mathrm{tip}}", "outlet blade angle at the tip"),
        _blade_angle("beta1_hub", r"\beta_{1,\mathrm{hub}}", "inlet blade angle at the hub"),
        _blade_angle("beta2_hub", r"\beta_{2,\mathrm{hub}}", "outlet blade angle at the hub"),
    ],
    extends=[annulus, hydraulic],
)


@runner.relation("u_tip")
def tip_speed(omega: float, D_tip: float) -> float:
    """The tips move at the angular speed times their radius.

    Valid: always. Source: rigid rotation.
    """
    return omega * D_tip / 2


@runner.relation("Vt_tip")
def tip_whirl(g: float, H_euler: float, u_tip: float) -> float:
    """With no whirl at the outlet, Euler's equation leaves all the work to the inlet whirl.

    Valid: no exit whirl. Source: balance of angular momentum.
    """
    return g * H_euler / u_tip


@runner.relation("beta1_tip")
def tip_inlet_angle(u_tip: float, Vt_tip: float, Va: float) -> float:
    """The leading edge lies along the relative velocity, whose tangential part is the blade speed less the whirl.

    Valid: entry without shock. Source: the inlet velocity triangle.
    """
    return acot((u_tip - Vt_tip) / Va)


@runner.relation("beta2_tip")
def tip_outlet_angle(u_tip: float, Va: float) -> float:
    """The water leaves axially, so the outlet triangle is right-angled.

    Valid: no exit whirl and no deviation. Source: the outlet velocity triangle.
    """
    return acot(u_tip / Va)


@runner.relation("u_hub")
def hub_speed(omega: float, D_hub: float) -> float:
    """The blade roots move more slowly, on their smaller radius.

    Valid: always. Source: rigid rotation.
    """
    return omega * D_hub / 2


@runner.relation("Vt_hub")
def hub_whirl(Vt_tip: float, D_tip: float, D_hub: float) -> float:
    """For the same work at every radius, whirl times radius is constant: a free vortex.

    Valid: uniform axial velocity. Source: Euler's equation at both radii.
    """
    return Vt_tip * D_tip / D_hub


@runner.relation("beta1_hub")
def hub_inlet_angle(u_hub: float, Vt_hub: float, Va: float) -> float:
    """At the hub the blade is slower and the whirl stronger, so the leading edge is much steeper.

    Valid: entry without shock. Source: the inlet velocity triangle.
    """
    return acot((u_hub - Vt_hub) / Va)


@runner.relation("beta2_hub")
def hub_outlet_angle(u_hub: float, Va: float) -> float:
    """The water leaves the hub axially too.

    Valid: no exit whirl and no deviation. Source: the outlet velocity triangle.
    """
    return acot(u_hub / Va)


part_load = Model(
    "kaplan.part-load",
    "Propeller and Kaplan runners at part load, at the mean radius",
    [
        Quantity("r_mean", "r_m", "mean radius", "length", 0, 10),
        Quantity("u", "u", "blade speed at the mean radius", "velocity", 0, 200),
        _blade_angle("beta2", r"\beta_2", "outlet blade angle"),
        Quantity("Vt2", "V_{t2}", "whirl at the outlet", "velocity", -200, 200),
        Quantity("P_swirl", "P_s", "power lost as exit whirl", "power", 0, 1e9),
        _blade_angle("beta2_free", r"\beta_{2,0}", "outlet blade angle that leaves no whirl"),
    ],
    extends=[annulus],
)


@part_load.relation("r_mean")
def mean_radius(D_tip: float, D_hub: float) -> float:
    """The mean radius is half way from the hub to the tip.

    Valid: always. Source: definition.
    """
    return (D_tip + D_hub) / 4


@part_load.relation("u")
def mean_blade_speed(omega: float, r_mean: float) -> float:
    """The blade speed is the angular speed times the radius.

    Valid: always. Source: rigid rotation.
    """
    return omega * r_mean


@part_load.relation("Vt2")
def outlet_whirl(u: float, Va: float, beta2: float) -> float:
    """The water leaves along the blades. Whirl is positive in the direction of rotation.

    Valid: no deviation from the blade angle. Source: the outlet velocity triangle.
    """
    return u - Va * cot(beta2)


@part_load.relation("P_swirl")
def swirl_power(rho: float, Q: float, Vt2: float) -> float:
    """The kinetic energy of the whirl goes down the draft tube and is lost.

    Valid: the mean radius standing for the whole flow. Source: energy balance.
    """
    return rho * Q * Vt2**2 / 2


@part_load.relation("beta2_free")
def whirl_free_angle(u: float, Va: float) -> float:
    """For the water to leave axially, the outlet triangle must be right-angled.

    Valid: no deviation from the blade angle. Source: the outlet velocity triangle.
    """
    return acot(u / Va)


design = Model(
    "kaplan.design",
    "Kaplan turbine sized for a site",
    [
        _TIP,
        _AXIAL,
        Quantity("hub_ratio", r"\nu", "ratio of hub to tip diameter", "ratio", 0, 0.9, step=(0.01, 0.01)),
        Quantity("N_ideal", "N_0", "speed that the speed ratio calls for", "shaft speed", 0.01, 3000),
        Quantity("frequency", "f", "frequency of the grid", "frequency", 10, 400),
        Quantity("pole_pairs", "p", "number of pairs of poles", "count", 1, 200),
    ],
    extends=[rating, ratios],
)


@design.relation("Va")
def chosen_axial_velocity(km: float, V0: float) -> float:
    """The flow ratio fixes the axial velocity.

    Valid: any runner. Source: definition of the flow ratio.
    """
    return km * V0


@design.relation("Q")
def annulus_flow(Va: float, D_tip: float, hub_ratio: float) -> float:
    """The flow is the axial velocity times the area of the runner's disc, less the hub's share.

    Valid: uniform axial velocity and thin blades. Source: continuity.
    """
    return Va * circle_area(D_tip) * (1 - hub_ratio**2)


@design.relation("N_ideal")
def ideal_speed(ku: float, V0: float, D_tip: float) -> float:
    """The speed ratio fixes the speed of the tips, which go once round the circumference in each revolution.

    Valid: any runner. Source: definition of the speed ratio.
    """
    return ku * V0 / (pi * D_tip)


@design.relation("pole_pairs")
def fewest_pole_pairs(frequency: float, N_ideal: float) -> float:
    """A generator has a whole number of pairs of poles. Round up, so that it is no faster than the runner should be.

    Valid: a directly coupled synchronous generator. Source: one cycle for each pair of poles that passes.
    """
    return ceil(frequency / N_ideal)


@design.relation("N")
def generator_speed(frequency: float, pole_pairs: float) -> float:
    """The generator makes one cycle for each pair of poles in each revolution.

    Valid: a synchronous generator. Source: definition of synchronous speed.
    """
    return frequency / pole_pairs
