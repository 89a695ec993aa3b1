"""Classic slips with drag machines."""

from grader import in_unit, with_unit

from .solver import belt


@belt.single.mistake(of=belt.drag_flow)
def all_at_belt_speed(b: float, h: float, U: float) -> float:
    """Only the liquid that touches the moving surface has its full speed. At the fixed wall it is at rest."""
    return b * h * U


@belt.passage.mistake(of=belt.pressure_head)
def density_for_specific_weight(dp: float, rho: float) -> float:
    """A head is a pressure divided by the weight of unit volume, so $g$ belongs beside the density."""
    return with_unit(in_unit(dp / rho, "J/kg"), "m")


@belt.pump.mistake(of=belt.pressure_rise)
def delivery_for_backflow(mu: float, L: float, b: float, h: float, Q: float) -> float:
    """The pressure rise does not drive the delivery. It drives a backflow, which takes away from the drag flow."""
    return belt.pressure_for_flow(mu, L, b, h, Q)


@belt.pump.mistake(of=belt.pump_shear)
def plain_couette_shear(mu: float, U: float, h: float) -> float:
    """That is the shear of a straight velocity profile. The pressure rise steepens the profile at the belt."""
    return mu * U / h


@belt.pump.mistake(of=belt.belt_power)
def useful_power_for_input(Q: float, dp: float) -> float:
    """That is the power that the liquid gains. The belt must also supply what viscosity turns into heat."""
    return Q * dp
