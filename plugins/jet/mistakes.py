"""Classic slips with jet pumps."""

from ..hydraulics.basics import circle_area, velocity_head
from .solver import characteristic, sets, sizing, streams
from .solver.characteristic import pump


@pump.mistake(of=characteristic.speed_ratio)
def suction_over_whole_throat(M: float, R: float) -> float:
    """The suction stream does not have the whole throat to itself: the jet takes up part of the area."""
    return M * R


@pump.mistake(of=characteristic.drive_coefficient)
def suction_speed_ignored(Kj: float) -> float:
    """The jet does not discharge at the suction head. The suction stream speeds up, which lowers the pressure there."""
    return 1 + Kj


@pump.mistake(of=characteristic.discharge_coefficient)
def throat_and_diffuser_losses_dropped(R: float, S: float, M: float, Ks: float) -> float:
    """The losses in the throat and the diffuser seem to have been left out."""
    return characteristic.discharge_coefficient(R, S, M, Ks, 0, 0)


@pump.mistake(of=characteristic.gain_over_loss)
def ratio_on_whole_drive_head(C1: float, C3: float) -> float:
    """The drive flow leaves at the discharge head, so the head that it gives up is $h_1 - h_3$, not $h_1 - h_2$."""
    return C3 / C1


@pump.mistake(of=characteristic.gain_over_loss)
def all_losses_dropped(R: float, S: float, M: float) -> float:
    """That is the head ratio of a pump with no losses but that of mixing. This one has four loss coefficients."""
    C3 = characteristic.discharge_coefficient(R, S, M, 0, 0, 0)
    return characteristic.gain_over_loss(1 - S**2, C3)


@characteristic.ratios.mistake(of=characteristic.efficiency)
def efficiency_on_total_flow(M: float, head_ratio: float) -> float:
    """Only the suction flow is raised in head. The drive flow does not count as useful output."""
    return (1 + M) * head_ratio


@characteristic.best_flow.mistake(of=characteristic.shut_off_head_ratio)
def shut_off_ratio_on_whole_drive_head(C3_shut: float, Kj: float) -> float:
    """At shut-off too the drive flow leaves at the discharge head, so it gives up $h_1 - h_3$, not $h_1 - h_2$."""
    return C3_shut / (1 + Kj)


@characteristic.best_flow.mistake(of=characteristic.zero_head_flow_ratio)
def zero_head_without_losses(R: float) -> float:
    """That is where the two streams have the same speed. With losses, the head runs out well before that."""
    return (1 - R) / R


@streams.flows.mistake(of=streams.suction_flow)
def flow_ratio_inverted(M: float, Q1: float) -> float:
    """The flow ratio seems to be upside down: it is the suction flow over the drive flow."""
    return Q1 / M


@streams.throat.mistake(of=streams.mixed_flow)
def suction_flow_left_out(Q1: float) -> float:
    """The far end of the throat carries both flows, not the drive flow alone."""
    return Q1


@streams.axial.mistake(of=streams.suction_speed)
def nozzle_area_not_deducted(Q2: float, d_t: float) -> float:
    """The suction stream has only the ring round the nozzle, not the throat's whole bore."""
    return Q2 / circle_area(d_t)


@streams.mixing.mistake(of=streams.mixing_pressure_rise)
def bernoulli_through_mixing(rho: float, Vj: float, Vt: float) -> float:
    """Mixing wastes energy, so Bernoulli's equation does not hold along the throat. Use momentum."""
    return rho * (Vj**2 - Vt**2) / 2


@streams.mixing.mistake(of=streams.mixing_pressure_rise)
def suction_momentum_dropped(rho: float, Q1: float, Vj: float, Q3: float, Vt: float, d_t: float) -> float:
    """The suction stream also brings momentum into the throat."""
    return rho * (Q1 * Vj - Q3 * Vt) / circle_area(d_t)


@streams.mixing.mistake(of=streams.mixing_loss)
def pressure_rise_counted_as_lost(
    rho: float, Q1: float, Vj: float, Q2: float, Vs: float, Q3: float, Vt: float
) -> float:
    """That is the whole fall in kinetic energy. Part of it is not lost: it raises the pressure."""
    return rho * (Q1 * Vj**2 + Q2 * Vs**2 - Q3 * Vt**2) / 2


@streams.side_nozzles.mistake(of=streams.shared_drive_flow)
def one_nozzle_takes_all(Vj: float, d_j: float) -> float:
    """The drive flow is shared among all the nozzles."""
    return streams.drive_flow(Vj, d_j)


@streams.side_nozzles.mistake(of=streams.mixture_mass_flow)
def mixture_taken_as_water(rho: float, Q3: float) -> float:
    """The suction stream is denser than the drive water, so the mixture is too."""
    return rho * Q3


@streams.side_nozzles.mistake(of=streams.angled_pressure_rise)
def jet_angle_ignored(
    rho: float, Q1: float, Vj: float, rho_s: float, Q2: float, Vs: float, m3: float, Vt: float, Kt: float, d_t: float
) -> float:
    """The jets are at an angle. Only the part of their momentum along the axis raises the pressure."""
    return streams.angled_pressure_rise(rho, Q1, Vj, 0, rho_s, Q2, Vs, m3, Vt, Kt, d_t)


@streams.cavitation.mistake(of=streams.npsh_required)
def inlet_loss_dropped(Vs: float, g: float) -> float:
    """The loss in the suction inlet also lowers the pressure at the throat."""
    return velocity_head(Vs, g)


@streams.cavitation.mistake(of=streams.npsh_available)
def vapour_pressure_dropped(p_atm: float, rho: float, g: float, z: float) -> float:
    """NPSH is measured above the vapour pressure, which matters in warm water."""
    return p_atm / (rho * g) - z


@streams.cavitation.mistake(of=streams.npsh_available)
def lift_added(p_atm: float, p_vapour: float, rho: float, g: float, z: float) -> float:
    """The pump is above the surface, so its height takes away from the NPSH."""
    return (p_atm - p_vapour) / (rho * g) + z


@streams.cavitation.mistake(of=streams.limiting_flow)
def npsh_proportional_to_flow(Q2: float, NPSH_available: float, NPSH_required: float) -> float:
    """The NPSH required goes as the square of the flow, not as the flow itself."""
    return Q2 * NPSH_available / NPSH_required


@sizing.installed.mistake(of=sizing.area_ratio)
def area_ratio_on_ring(d_j: float, d_t: float) -> float:
    """The area ratio is taken on the throat's whole bore, not on the ring round the nozzle."""
    return 1 / ((d_t / d_j) ** 2 - 1)


@sizing.installed.mistake(of=sizing.area_ratio)
def diameter_ratio_for_area_ratio(d_j: float, d_t: float) -> float:
    """$R$ is a ratio of areas, so it is the square of the ratio of the diameters."""
    return d_j / d_t


@sizing.installed.mistake(of=sizing.drive_head)
def suction_head_dropped(C1: float, Vj: float, g: float) -> float:
    """What drives the jet is the difference $h_1 - h_2$, and the suction head is not zero."""
    return C1 * velocity_head(Vj, g)


@sizing.installed.mistake(of=sizing.discharge_head)
def lift_taken_from_pump(C3: float, Vj: float, g: float) -> float:
    """$C_3$ measures the discharge head from the suction head, and the suction head is not zero."""
    return C3 * velocity_head(Vj, g)


@sizing.installed.mistake(of=sizing.ratio_of_heads)
def heads_on_whole_drive_head(h1: float, h2: float, h3: float) -> float:
    """The drive flow leaves at the discharge head, so the head that it gives up is $h_1 - h_3$, not $h_1 - h_2$."""
    return (h3 - h2) / (h1 - h2)


@sizing.installed.mistake(of=sizing.ratio_of_heads)
def suction_head_sign(h1: float, h2: float, h3: float) -> float:
    """Mind the sign of $h_2$: a suction head below the datum adds to the lift."""
    return (h3 + h2) / (h1 - h3)


@sizing.scaled.mistake(of=sizing.tested_head_ratio)
def test_ratio_on_whole_drive_head(H1_test: float, H3_test: float) -> float:
    """The drive flow leaves at the discharge head, so it gives up less than the whole of $h_1 - h_2$."""
    return H3_test / H1_test


@sizing.scaled.mistake(of=sizing.similar_flow)
def flow_as_size_cubed(Q2_test: float, d_j: float, d_test: float) -> float:
    """That is the law for a rotating pump at a fixed speed. Here a flow is an area times a speed set by the head."""
    return Q2_test * (d_j / d_test) ** 3


@sizing.scaled.mistake(of=sizing.similar_flow)
def change_of_head_ignored(Q2_test: float, d_j: float, d_test: float) -> float:
    """The two pumps work at different heads, so their speeds differ as well as their areas."""
    return Q2_test * (d_j / d_test) ** 2


@sets.loop.mistake(of=sets.returned_flow)
def nothing_shared(Q3: float) -> float:
    """The flow ratio is based on the drive flow, which is only part of what the centrifugal pump passes."""
    return Q3


@sets.loop.mistake(of=sets.set_efficiency)
def circulation_counted_as_useful(eta_pump: float, H_set: float, H_pump: float) -> float:
    """The drive flow only goes round the loop. The useful power is that of the water delivered."""
    return eta_pump * H_set / H_pump


@sets.loop.mistake(of=sets.set_head)
def jet_boost_dropped(H_pump: float) -> float:
    """That is the centrifugal pump's head alone. The jet pump has already raised the water that reaches it."""
    return H_pump


@sets.close_coupled.mistake(of=sets.loop_coefficient)
def pump_supplies_whole_drive_head(k_j: float, M: float) -> float:
    """The centrifugal pump draws from the jet pump's discharge, so it supplies $h_1 - h_3$, not $h_1 - h_2$."""
    return k_j / (1 + M) ** 2


@sets.deep_well.mistake(of=sets.piped_loop_coefficient)
def pipe_losses_dropped(k_j: float, head_ratio: float, M: float) -> float:
    """The centrifugal pump must also overcome friction in the drive pipe and the riser."""
    return sets.loop_coefficient(k_j, head_ratio, M)


@sets.deep_well.mistake(of=sets.piped_loop_coefficient)
def mixed_flow_through_nozzle(k_j: float, head_ratio: float, k_A: float, k_B: float) -> float:
    """The drive pipe and the nozzle carry only the drive flow, not all that the centrifugal pump passes."""
    return k_A + k_j / (1 + head_ratio) + k_B


@sets.deep_well.mistake(of=sets.piped_boost)
def riser_and_foot_valve_dropped(head_ratio: float, k_j: float, Q1: float) -> float:
    """That is the jet pump's own gain. Some is lost in the foot valve and on the way up the riser."""
    return head_ratio / (1 + head_ratio) * k_j * Q1**2
