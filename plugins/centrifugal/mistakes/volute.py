"""Slips with volutes."""

from math import log10, pi

from ..solver import volute as right
from ..solver.volute import COSINE_INTEGRAL, SINE_INTEGRAL, casing, clearance_terms, ideal_volute, volute


@casing.mistake(of=right.net_head)
def loss_added(H_stodola: float, h_mix: float) -> float:
    """The mixing loss comes out of the impeller's head. It does not add to it."""
    return H_stodola + h_mix


@casing.mistake(of=right.net_shut_off_head)
def no_loss_at_shut_off(sigma_stodola: float, u2: float, g: float) -> float:
    """That is the impeller's head. Near shut-off its fast discharge meets liquid at rest, and the loss is large."""
    return sigma_stodola * u2**2 / g


@ideal_volute.mistake(of=right.velocity_ratio)
def ratio_on_tip_speed(V_volute: float, u2: float) -> float:
    """The velocity in the volute is compared with the whirl of the liquid, not with the tip speed."""
    return V_volute / u2


@ideal_volute.mistake(of=right.radial_thrust)
def components_added(rho: float, V_volute: float, Vt2_stodola: float, r2: float, B: float) -> float:
    """The two components of the thrust are at right angles, so they do not simply add."""
    return rho * V_volute * abs(Vt2_stodola - V_volute) * r2 * B * (COSINE_INTEGRAL + SINE_INTEGRAL)


@ideal_volute.mistake(of=right.radial_thrust)
def passage_width(rho: float, V_volute: float, Vt2_stodola: float, r2: float, b2: float) -> float:
    """The pressure acts on the rims of the shrouds too: use the impeller's whole width."""
    return right.radial_thrust(rho, V_volute, Vt2_stodola, r2, b2)


@ideal_volute.mistake(of=right.matched_flow)
def whirl_held_fixed(Vt2_stodola: float, A_throat: float) -> float:
    """The whirl changes with the flow, so it cannot be carried over from the first duty."""
    return Vt2_stodola * A_throat


@volute.mistake(of=right.collecting_velocity)
def throat_velocity(Q: float, A_throat: float) -> float:
    """That is the velocity at the throat. $V_v$ is based on the area gained between tongue and throat."""
    return Q / A_throat


@volute.mistake(of=right.section_area)
def clearance_dropped(A_throat: float, theta: float) -> float:
    """The area starts from the clearance at the tongue, not from zero."""
    return A_throat * theta / (2 * pi)


@volute.mistake(of=right.section_velocity)
def whole_flow_in_section(Q: float, A: float) -> float:
    """Only the throat carries the whole flow. An earlier section has collected just part of it."""
    return Q / A


@volute.mistake(of=right.section_pressure)
def pressure_sign(A: float, A_tongue: float, A_throat: float, V_volute: float, Vt2_stodola: float, rho: float) -> float:
    """Check the sign: the pressure at the throat is to be taken from that at the section."""
    return -right.pressure_at(A, A_tongue, A_throat, V_volute, Vt2_stodola, rho)


@volute.mistake(of=right.mean_mixing_loss)
def common_logarithm(
    Vt2_stodola: float, V_volute: float, Vm2: float, A_tongue: float, A_throat: float, g: float
) -> float:
    """The logarithm comes from an integral, so it is the natural one."""
    clearance = clearance_terms(V_volute, Vt2_stodola, A_tongue, A_throat, log10(A_throat / A_tongue))
    return ((Vt2_stodola - V_volute) ** 2 + Vm2**2 + clearance) / (2 * g)
