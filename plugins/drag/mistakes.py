"""Classic slips with drag machines."""

from grader import in_unit, with_unit

from .solver import belt, periphery, screw, two_belts


@belt.single.mistake(of=belt.drag_flow)
def all_at_belt_speed(b: float, h: float, U: float) -> float:
    """Only the liquid that touches the moving surface has its full speed. At the fixed wall it is at rest."""
    return b * h * U


@belt.passage.mistake(of=belt.pressure_head)
def density_for_specific_weight(dp: float, rho: float) -> float:
    """A head is a pressure divided by the weight of unit volume, so $g$ belongs beside the density."""
    return with_unit(in_unit(dp / rho, "J/kg"), "m")


@belt.passage.mistake(of=belt.pressure_head)
def slugs_for_pounds(dp: float, rho: float) -> float:
    """A density in slugs is not a weight in pounds. To turn a pressure into a head, divide by $g$ as well."""
    return with_unit(in_unit(dp / rho, "ft^2/s^2"), "ft")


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


@belt.best_pump.mistake(of=belt.best_flow)
def greatest_output_for_best_efficiency(Q_drag: float) -> float:
    """That point gives the greatest useful power. The belt's power varies too, so the best efficiency is elsewhere."""
    return Q_drag / 2


@belt.turbine.mistake(of=belt.turbine_flow)
def drag_flow_dropped(b: float, h: float, dp: float, mu: float, L: float) -> float:
    """That is the flow between walls at rest. The moving belt carries liquid along as well."""
    return b * h**3 * dp / (12 * mu * L)


@belt.turbine.mistake(of=belt.turbine_shear)
def pump_sign_in_shear(dp: float, h: float, L: float, mu: float, U: float) -> float:
    """In a turbine the two parts of the shear are opposed: the pressure drives the belt, and its own motion resists."""
    return belt.pump_shear(mu, U, h, dp, L)


@belt.turbine.mistake(of=belt.turbine_shear)
def belt_motion_ignored(dp: float, h: float, L: float) -> float:
    """That is the shear on a belt held still. A moving belt feels less."""
    return dp * h / (2 * L)


@two_belts.two_belts.mistake(of=two_belts.swept_flow)
def one_belt_drag_flow(b: float, h: float, U: float) -> float:
    """Half the belt's speed is the mean over a fixed wall. Here the lower surface moves too."""
    return belt.drag_flow(b, h, U)


@two_belts.two_belts.mistake(of=two_belts.geared_power)
def one_belt_counted(dp: float, b: float, h: float, U: float) -> float:
    """That is the power of one belt. When they are geared, both carry a load."""
    return dp * b * h * U / 2


@two_belts.pump.mistake(of=two_belts.free_pressure_rise)
def free_belt_keeps_up(mu: float, L: float, b: float, h: float, Q_drag: float, Q: float) -> float:
    """A free belt does not keep up with the driven one. Its speed is whatever leaves no shear on it."""
    return two_belts.geared_pressure_rise(mu, L, b, h, Q_drag, Q)


@two_belts.pump.mistake(of=two_belts.lagging_belt_speed)
def free_belt_leads(U: float, h: float, dp_free: float, mu: float, L: float) -> float:
    """Check the sign: in a pump the pressure rises along the gap, and holds the free belt back."""
    return two_belts.leading_belt_speed(U, h, dp_free, mu, L)


@two_belts.turbine.mistake(of=two_belts.leading_belt_speed)
def free_belt_lags(U: float, h: float, dp: float, mu: float, L: float) -> float:
    """Check the sign: in a turbine the pressure falls along the gap, and pushes the free belt on."""
    return two_belts.lagging_belt_speed(U, h, dp, mu, L)


@two_belts.coupling.mistake(of=two_belts.output_speed)
def slip_for_output_speed(F: float, h: float, mu: float, b: float, L: float) -> float:
    """The shear depends on the difference between the belts' speeds. That is the difference, not the output speed."""
    return F * h / (mu * b * L)


@two_belts.coupling.mistake(of=two_belts.slip_heat)
def input_power_for_heat(F: float, U: float) -> float:
    """That is the whole input. Most of it reaches the load."""
    return F * U


@two_belts.coupling.mistake(of=two_belts.sealed_efficiency)
def sealed_forces_taken_equal(U_back: float, U: float) -> float:
    """With sealed ends the pressure loads the input belt, so the two belts no longer carry equal forces."""
    return U_back / U


@screw.pump.mistake(of=screw.channel_speed)
def helix_angle_ignored(omega: float, D: float) -> float:
    """That is the whole speed of the rim. Only its component along the channel does the pumping."""
    return omega * D / 2


@screw.pump.mistake(of=screw.channel_length)
def screw_length_for_channel(L_screw: float) -> float:
    """The channel winds round the screw, so it is much longer than the screw itself."""
    return L_screw


@screw.pump.mistake(of=screw.delivery)
def backflow_ignored(Q_drag: float) -> float:
    """This is not a displacement pump. The pipe's back pressure sends some of the drag flow back down the channel."""
    return Q_drag


@screw.scaled.mistake(of=screw.similar_head)
def rotodynamic_head_law(H_test: float, N: float, N_test: float, D: float, D_test: float) -> float:
    """That law belongs to pumps that work by inertia. This one works by viscous shear."""
    return H_test * (N / N_test) ** 2 * (D / D_test) ** 2


@screw.scaled.mistake(of=screw.similar_head)
def density_left_out_of_head(H_test: float, mu: float, mu_test: float, N: float, N_test: float) -> float:
    """It is the pressure that follows the shear stress. The same pressure is a smaller head of a denser liquid."""
    return H_test * (mu / mu_test) * (N / N_test)


@screw.scaled.mistake(of=screw.similar_power)
def rotodynamic_power_law(
    P_test: float, rho: float, rho_test: float, N: float, N_test: float, D: float, D_test: float
) -> float:
    """That law belongs to pumps that work by inertia. Here the power follows the viscosity, not the density."""
    return P_test * (rho / rho_test) * (N / N_test) ** 3 * (D / D_test) ** 5


@periphery.channel.mistake(of=periphery.rotor_speed)
def diameter_for_radius(omega: float, D: float) -> float:
    """The rotor's speed is the angular speed times the radius, not the diameter."""
    return omega * D


@periphery.channel.mistake(of=periphery.rotor_power)
def power_on_liquid_speed(F_rotor: float, V: float) -> float:
    """The rotor's power is the force on it times the rotor's speed, not the liquid's."""
    return F_rotor * V


@periphery.pump.mistake(of=periphery.pump_head)
def casing_drag_dropped(F_rotor: float, rho: float, g: float, A: float) -> float:
    """The casing drags on the liquid too, and takes away from the head."""
    return F_rotor / (rho * g * A)


@periphery.pump.mistake(of=periphery.pump_head)
def casing_drag_added(F_rotor: float, F_casing: float, rho: float, g: float, A: float) -> float:
    """In a pump the two drags are opposed: the rotor pulls the liquid on, and the casing holds it back."""
    return periphery.turbine_head(F_rotor, F_casing, rho, g, A)


@periphery.pump.mistake(of=periphery.rotor_lead)
def liquid_taken_at_rest(U: float) -> float:
    """The rotor's drag depends on its speed relative to the liquid, which is already moving along the channel."""
    return U


@periphery.pump.mistake(of=periphery.zero_head_flow)
def zero_head_at_rotor_speed(U: float, A: float) -> float:
    """The liquid never reaches the rotor's speed: even at zero head, the rotor must overcome the casing's drag."""
    return U * A


@periphery.turbine.mistake(of=periphery.turbine_head)
def casing_drag_left_out(F_rotor: float, rho: float, g: float, A: float) -> float:
    """The head must also push the liquid past the casing."""
    return F_rotor / (rho * g * A)


@periphery.turbine.mistake(of=periphery.turbine_head)
def casing_drag_subtracted(F_rotor: float, F_casing: float, rho: float, g: float, A: float) -> float:
    """That is the balance for a pump. In a turbine both the rotor and the casing hold the liquid back."""
    return periphery.pump_head(F_rotor, F_casing, rho, g, A)


@periphery.turbine.mistake(of=periphery.liquid_lead)
def rotor_taken_at_rest(V: float) -> float:
    """The drag on the rotor depends on the liquid's speed relative to it, and the rotor is moving."""
    return V


@periphery.throttled.mistake(of=periphery.overall_efficiency)
def valve_loss_not_charged(P: float, rho: float, g: float, Q: float, H: float) -> float:
    """That is the efficiency of the turbine alone. The head lost in the valve counts against the whole machine."""
    return periphery.turbine_efficiency(P, rho, g, Q, H)
