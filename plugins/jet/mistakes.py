"""Classic slips with jet pumps."""

from .solver import characteristic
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


@pump.mistake(of=characteristic.efficiency)
def efficiency_on_total_flow(M: float, head_ratio: float) -> float:
    """Only the suction flow is raised in head. The drive flow does not count as useful output."""
    return (1 + M) * head_ratio
