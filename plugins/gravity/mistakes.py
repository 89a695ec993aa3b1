"""Classic slips with air lifts, rams and water wheels."""

from math import cos, sqrt

from ..hydraulics.basics import circle_area
from . import solver
from .solver import air_lift, overshot, ram, ram_cycle, undershot, wheel


@air_lift.mistake(of=solver.column_balance)
def losses_dropped(S: float, H: float) -> float:
    """That mixture would only just stand at the outlet. To flow, it must also overcome the losses."""
    return H / (S + H)


@air_lift.mistake(of=solver.column_balance)
def water_share_for_air_share(S: float, H: float, h_loss: float) -> float:
    """That is the share of the riser filled by water, not by air."""
    return (S - h_loss) / (S + H)


@air_lift.mistake(of=solver.air_flux)
def no_slip(void: float, j_w: float) -> float:
    """The air does not move with the water: the bubbles rise through it, so more air is needed."""
    return void * j_w / (1 - void)


@air_lift.mistake(of=solver.free_air)
def air_not_expanded(j_a: float, A: float) -> float:
    """That is the air's volume at the pressure in the riser. It takes up more room at atmospheric pressure."""
    return j_a * A


@air_lift.mistake(of=solver.lift_efficiency)
def lifted_from_the_foot(rho: float, g: float, Q: float, H: float, S: float, P_air: float) -> float:
    """The water rises to the level in the well by itself. Only the lift above that level is useful work."""
    return rho * g * Q * (H + S) / P_air


@ram.mistake(of=solver.delivered_flow)
def ram_without_loss(Q: float, H: float, h: float) -> float:
    """That is the delivery of a ram without losses. Allow for its efficiency."""
    return Q * H / h


@ram.mistake(of=solver.delivered_flow)
def delivery_height_from_supply(eta: float, Q: float, H: float, h: float) -> float:
    """In this efficiency the delivery height is measured from the ram, not from the supply level."""
    return eta * Q * H / (h - H)


@ram.mistake(of=solver.efficiency_from_supply)
def all_the_drive_flow_falls(q: float, h: float, H: float, Q: float) -> float:
    """Only the waste water ends up at the level of the ram. Leave the delivered water out of what falls."""
    return q * (h - H) / (Q * H)


@ram_cycle.mistake(of=solver.delivery_time)
def supply_head_forgotten(L: float, V: float, g: float, h: float) -> float:
    """The supply still pushes on the column while it delivers. Only the difference of the heads slows it."""
    return L * V / (g * h)


@ram_cycle.mistake(of=solver.beat_volume)
def full_speed_throughout(D: float, V: float, t_pump: float) -> float:
    """The column slows to rest while it delivers, so use its mean speed."""
    return circle_area(D) * V * t_pump


@ram_cycle.mistake(of=solver.mean_delivery)
def averaged_over_delivery_only(volume: float, t_pump: float) -> float:
    """That is the mean flow during delivery alone. A beat also includes the time for which the waste valve is open."""
    return volume / t_pump


@wheel.mistake(of=solver.rim_speed)
def diameter_for_radius(omega: float, D: float) -> float:
    """Speed is the angular speed times the radius, not the diameter."""
    return omega * D


@overshot.mistake(of=solver.loaded_drop)
def lower_half_subtracted(D: float, theta1: float, theta2: float) -> float:
    """The buckets empty below the axle, so the heights above and below it add. Check the sign of the cosine."""
    return D / 2 * (cos(theta1) + cos(theta2))


@overshot.mistake(of=solver.loaded_drop)
def carried_top_to_bottom(D: float) -> float:
    """The buckets fill after the top and spill before the bottom, so the water works through less than a diameter."""
    return D


@overshot.mistake(of=solver.bucket_flow)
def buckets_brim_full(a: float, b: float, u: float) -> float:
    """The buckets are only partly filled, so that they do not spill early."""
    return a * b * u


@undershot.mistake(of=solver.stream_speed)
def sluice_loss_dropped(g: float, H: float) -> float:
    """That is the speed of an ideal stream. This sluice has a velocity coefficient."""
    return sqrt(2 * g * H)


@undershot.mistake(of=solver.paddle_force)
def single_paddle_flow(rho: float, Q: float, V: float, u: float) -> float:
    """That is the force on one plate running away from the stream. A wheel of many paddles catches all the flow."""
    return rho * Q * (V - u) ** 2 / V


@undershot.mistake(of=solver.paddle_force)
def paddles_at_rest(rho: float, Q: float, V: float) -> float:
    """The water is not brought to rest: it leaves with the speed of the paddles."""
    return rho * Q * V


@undershot.mistake(of=solver.paddle_force)
def water_turned_back(rho: float, Q: float, V: float, u: float) -> float:
    """A flat paddle does not turn the water back as a Pelton bucket does, so the force is not doubled."""
    return 2 * rho * Q * (V - u)
