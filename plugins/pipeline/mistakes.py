"""Classic slips with pumps in pipelines."""

from math import log, pi, sqrt

from ..hydraulics.basics import velocity_head
from ..hydraulics.pipes import colebrook, resistance
from .solver import combined, failure, friction, line, regulation, station, suction


@line.pipe.mistake(of=line.mean_speed)
def diameter_for_radius(Q: float, D: float) -> float:
    """The pipe's diameter seems to have been used as its radius."""
    return Q / (pi * D**2)


@line.system.mistake(of=line.line_resistance)
def minor_losses_dropped(f: float, L: float, D: float, g: float) -> float:
    """That counts only the friction of the wall. The fittings lose head too."""
    return resistance(f, L, D, 0, g)


@line.system.mistake(of=line.line_resistance)
def friction_factor_as_fanning(f: float, L: float, D: float, K: float, g: float) -> float:
    """The friction factor here is Darcy's, so the loss has no factor of four."""
    return resistance(4 * f, L, D, K, g)


@line.duty.mistake(of=line.duty_flow)
def static_lift_dropped(H0: float, a: float, R: float) -> float:
    """The system curve does not start from zero: the pump must lift the water as well as overcome the losses."""
    return sqrt(H0 / (a + R))


@line.lifting.mistake(of=line.system_head)
def all_head_to_losses(R: float, Q: float) -> float:
    """Only part of the pump's head goes on losses. The rest lifts the water."""
    return R * Q**2


@line.duty.mistake(of=line.water_power)
def power_on_static_lift(rho: float, g: float, Q: float, H_static: float) -> float:
    """The pump works against its whole head, losses included, and not just the static lift."""
    return rho * g * Q * H_static


@line.driven.mistake(of=line.shaft_power)
def multiplied_by_efficiency(P_water: float, eta: float) -> float:
    """A pump takes more power from its shaft than it gives to the water."""
    return P_water * eta


@line.grade_line.mistake(of=line.inlet_gauge)
def static_pressure_at_inlet(rho: float, g: float, depth: float) -> float:
    """That is the pressure with the pump stopped. Flowing water has given up its velocity head and some losses."""
    return rho * g * depth


@line.grade_line.mistake(of=line.inlet_gauge)
def velocity_head_kept(
    rho: float, g: float, depth: float, K_in: float, f: float, L1: float, D: float, V: float
) -> float:
    """That is the total pressure. Part of it is the velocity head, which a gauge does not show."""
    return rho * g * (depth - (K_in + f * L1 / D) * velocity_head(V, g))


@line.grade_line.mistake(of=line.crest_grade)
def grade_line_level(H: float) -> float:
    """The grade line does not stay level beyond the pump. Friction lowers it all along the pipe."""
    return H


@friction.lossy.mistake(of=friction.lift_and_loss)
def lift_left_out(h_loss: float) -> float:
    """The pump must lift the water as well as overcome the loss."""
    return h_loss


@friction.rough_pipe.mistake(of=friction.reynolds)
def reynolds_on_radius(V: float, D: float, nu: float) -> float:
    """A pipe's Reynolds number is formed on its diameter, not its radius."""
    return V * D / (2 * nu)


@friction.rough_pipe.mistake(of=friction.colebrook_factor)
def natural_logarithm(f: float, Re: float, roughness: float, D: float) -> float:
    """The logarithm in Colebrook's equation is to base ten."""
    return 1 / (2 * log(roughness / (3.7 * D) + 2.51 / (Re * sqrt(f)))) ** 2


@friction.rough_pipe.mistake(of=friction.colebrook_factor)
def smooth_pipe(f: float, Re: float, D: float) -> float:
    """That fits a smooth pipe. Put the roughness in, in the same unit as the bore."""
    return colebrook(f, Re, 0, D)


@friction.hazen_williams.mistake(of=friction.unit_loss)
def radius_for_diameter(k: float, L: float, C: float, D: float, L_unit: float) -> float:
    """This form of the Hazen-Williams formula takes the diameter of the pipe, not its radius."""
    return friction.unit_loss(k, L, C, D / 2, L_unit)


@friction.tabulated.mistake(of=friction.trial_head)
def friction_alone(r: float, Q2: float, Q_unit: float) -> float:
    """That is the friction loss. The pipeline needs the static lift as well."""
    return friction.power_law_loss(r, Q2, Q_unit)


@friction.respeeded.mistake(of=friction.moved_head)
def head_in_step_with_speed(s: float, H2: float) -> float:
    """Flow goes with speed, but head goes with its square."""
    return s * H2


@friction.respeeded.mistake(of=friction.moved_flow)
def flow_with_speed_squared(s: float, Q2: float) -> float:
    """It is head that goes with the square of speed. Flow is in simple proportion to it."""
    return s**2 * Q2


@combined.pair.mistake(of=combined.parallel_flow)
def flow_doubled(Q: float) -> float:
    """Two pumps do not double the flow. The losses grow, so each moves back along its curve."""
    return 2 * Q


@combined.pair.mistake(of=combined.parallel_flow)
def coefficient_halved(H0: float, H_static: float, a: float, R: float) -> float:
    """Each pump passes half the flow, and that half is squared in its curve."""
    return sqrt((H0 - H_static) / (a / 2 + R))


@combined.pair.mistake(of=combined.parallel_power)
def power_of_both_in_parallel(rho: float, g: float, Q_parallel: float, H_parallel: float) -> float:
    """That is the power of both pumps. Each passes only its share of the flow."""
    return rho * g * Q_parallel * H_parallel


@combined.pair.mistake(of=combined.series_flow)
def only_shut_off_doubled(H0: float, H_static: float, a: float, R: float) -> float:
    """In series the whole head of a pump is doubled: its falling term as well as its shut-off head."""
    return sqrt((2 * H0 - H_static) / (a + R))


@combined.pair.mistake(of=combined.series_power)
def power_of_both_in_series(rho: float, g: float, Q_series: float, H_series: float) -> float:
    """That is the power of both pumps. Each gives only its share of the head."""
    return rho * g * Q_series * H_series


@combined.unlike.mistake(of=combined.lone_flow)
def lone_lift_dropped(H0_A: float, a_A: float, R: float) -> float:
    """The pump must lift the water as well as overcome the losses."""
    return sqrt(H0_A / (a_A + R))


@combined.unlike_parallel.mistake(of=combined.share_of_A)
def flow_as_if_alone(Q_alone: float) -> float:
    """Pump A does not keep the flow that it had alone. The second pump raises the head that both work against."""
    return Q_alone


@combined.unlike_series.mistake(of=combined.boosted_flow)
def booster_head_constant(H0_A: float, H0_B: float, H_static: float, a_A: float, R: float) -> float:
    """Pump B gives its shut-off head only at zero flow. Its head falls with flow, as pump A's does."""
    return sqrt((H0_A + H0_B - H_static) / (a_A + R))


@regulation.target.mistake(of=regulation.wanted_head)
def head_scaled_with_flow(H: float, Q_new: float, Q: float) -> float:
    """Only the losses fall with the square of the flow. The static lift stays as it is."""
    return H * (Q_new / Q) ** 2


@regulation.straight.mistake(of=regulation.straight_ratio)
@regulation.regulated.mistake(of=regulation.tip_speed_ratio)
def duty_point_scaled(Q_new: float, Q: float) -> float:
    """With a static lift the old and new duty points are not similar. Scale the pump's curve, not its duty point."""
    return Q_new / Q


@regulation.regulated.mistake(of=regulation.tip_speed_ratio)
def root_not_taken(H_new: float, a: float, Q_new: float, H0: float) -> float:
    """The shut-off head goes with the square of the tip speed, so a square root is needed."""
    return (H_new + a * Q_new**2) / H0


@regulation.regulated.mistake(of=regulation.valve_loss)
def valve_loss_from_old_duty(H_throttled: float, H: float) -> float:
    """At the lower flow the pipeline needs less head than it did, so the valve has more to use up."""
    return H_throttled - H


@regulation.regulated.mistake(of=regulation.valve_coefficient)
def coefficient_on_old_speed(h_valve: float, V: float, g: float) -> float:
    """Base the coefficient on the speed in the pipe after throttling, not before."""
    return h_valve / velocity_head(V, g)


@suction.supply.mistake(of=suction.surface_head)
def vapour_pressure_dropped(p_atm: float, rho: float, g: float) -> float:
    """NPSH is measured from the vapour pressure, not from a perfect vacuum."""
    return p_atm / (rho * g)


@suction.supply.mistake(of=suction.available_npsh)
def lift_sign(h_surface: float, z: float, h_loss: float) -> float:
    """The pump is above the water, so its height takes away from the NPSH."""
    return h_surface + z - h_loss


@suction.suction.mistake(of=suction.suction_loss)
def fittings_dropped(f: float, L: float, D: float, V: float, g: float) -> float:
    """That counts only the friction of the wall. In a short suction pipe the fittings matter at least as much."""
    return f * L / D * velocity_head(V, g)


@suction.limit.mistake(of=suction.highest_setting)
def margin_sign(h_surface: float, h_loss: float, NPSH_required: float, margin: float) -> float:
    """A margin of safety brings the pump lower, not higher."""
    return h_surface - h_loss - NPSH_required + margin


@suction.limit.mistake(of=suction.highest_setting)
def required_npsh_dropped(h_surface: float, h_loss: float, margin: float) -> float:
    """The pressure falls further inside the pump. Leave it the NPSH that it requires."""
    return h_surface - h_loss - margin


@station.gauges.mistake(of=station.pressure_rise)
def vacuum_sign(p2: float, p1: float, rho: float, g: float) -> float:
    """The inlet is below atmospheric pressure, which makes the rise across the pump greater, not less."""
    return (p2 - abs(p1)) / (rho * g)


@station.gauges.mistake(of=station.velocity_rise)
def difference_squared(V2: float, V1: float, g: float) -> float:
    """Take the difference of the squares of the speeds, not the square of their difference."""
    return (V2 - V1) ** 2 / (2 * g)


@station.gauges.mistake(of=station.total_head)
def pressure_head_alone(h_pressure: float) -> float:
    """The pump's head includes the gains in velocity head and in height, as well as in pressure."""
    return h_pressure


@station.tender.mistake(of=station.efficiency_of_A)
def efficiency_inverted(rho: float, g: float, Q_A: float, H_A: float, P_A: float) -> float:
    """Efficiency is the water power over the input, so it is less than one."""
    return P_A / (rho * g * Q_A * H_A)


@station.tender.mistake(of=station.yearly_energy)
def never_switched_off(year: float, P_A: float, Q_A: float, P_B: float, Q_B: float, P_C: float, Q_C: float) -> float:
    """The pump does not run all year. It stops once the demand is met."""
    least = min(P_A / Q_A, P_B / Q_B, P_C / Q_C)
    running = Q_A if least >= P_A / Q_A else Q_B if least >= P_B / Q_B else Q_C
    return station.yearly_energy(running, year, P_A, Q_A, P_B, Q_B, P_C, Q_C)


@station.loop.mistake(of=station.junction_B)
def draw_off_forgotten(Q_AB: float) -> float:
    """Pipe BC carries less than pipe AB, because water is drawn off at B."""
    return Q_AB


@station.loop.mistake(of=station.delivery_pressure)
def both_paths_added(rho: float, g: float, H: float, h_AC: float, z_C: float) -> float:
    """Water reaches C by one way or the other. Losses in parallel paths are equal, and do not add."""
    return rho * g * (H - 2 * h_AC - z_C)


@station.loop.mistake(of=station.delivery_pressure)
def height_dropped(rho: float, g: float, H: float, h_AC: float) -> float:
    """Part of the head at C is its height, and only the rest is pressure."""
    return rho * g * (H - h_AC)


@failure.runaway.mistake(of=failure.reverse_flow)
def reverse_losses_dropped(H_static: float, R_pump: float) -> float:
    """The pump does not get the whole static lift. The returning water loses head in the pipeline."""
    return sqrt(H_static / R_pump)


@failure.runaway.mistake(of=failure.runaway_speed)
def speed_in_step_with_head(n_free: float, N: float, H_reverse: float, H: float) -> float:
    """Head goes with the square of speed, so speed goes with the square root of head."""
    return n_free * N * H_reverse / H


@failure.zone.mistake(of=failure.dissipation)
def heat_sign(P_shaft: float, P_water: float) -> float:
    """Mind the signs: the heat is what the shaft gives, less what the water gains."""
    return P_shaft + P_water
