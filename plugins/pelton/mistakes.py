"""Classic slips with Pelton wheels."""

from math import cos, pi, sqrt

from .solver import bucket_force, bucket_speed, hydraulic_efficiency, jet_flow, jet_speed, wheel


@wheel.mistake(of=jet_speed)
def nozzle_loss_dropped(g: float, H: float) -> float:
    """That is the speed of an ideal jet. This nozzle has a velocity coefficient."""
    return sqrt(2 * g * H)


@wheel.mistake(of=jet_flow)
def jet_diameter_for_radius(V1: float, d_jet: float) -> float:
    """The jet's diameter seems to have been used as its radius."""
    return V1 * pi * d_jet**2


@wheel.mistake(of=bucket_speed)
def diameter_for_radius(omega: float, D: float) -> float:
    """The bucket speed is the angular speed times the radius, not the diameter."""
    return omega * D


@wheel.mistake(of=bucket_force)
def cosine_sign(rho: float, Q: float, V1: float, u: float, k: float, theta: float) -> float:
    """Check the sign of the cosine term: water that is turned back adds to the force."""
    return rho * Q * (V1 - u) * (1 + k * cos(theta))


@wheel.mistake(of=bucket_force)
def single_bucket_flow(rho: float, Q: float, V1: float, u: float, k: float, theta: float) -> float:
    """That is the force on one bucket running away from the jet. A wheel of many buckets catches all the flow."""
    return rho * Q * (V1 - u) ** 2 / V1 * (1 - k * cos(theta))


@wheel.mistake(of=bucket_force)
def jet_speed_for_relative(rho: float, Q: float, V1: float, k: float, theta: float) -> float:
    """The buckets are moving: the water meets them at the relative speed, not the jet speed."""
    return rho * Q * V1 * (1 - k * cos(theta))


@wheel.mistake(of=hydraulic_efficiency)
def efficiency_on_jet_energy(P: float, rho: float, Q: float, V1: float) -> float:
    """That is the efficiency on the jet's kinetic energy. Here it is wanted on the net head."""
    return P / (rho * Q * V1**2 / 2)
