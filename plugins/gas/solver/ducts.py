"""Air in ducts: a fast stream, whose density changes, and a fan's slow one, whose density does not."""

from math import sqrt

from grader import Model, Quantity

from ...hydraulics.basics import circle_area
from .air import CELSIUS, DENSITY_UNITS, GAS_CONSTANT_UNITS, atmosphere, perfect_gas

stream = Model(
    "gas.stream",
    "Static and stagnation states of a gas in a round duct",
    [
        Quantity("p", "p", "static pressure", "absolute pressure", 100, 5e7),
        Quantity("T", "T", "static temperature", "temperature", 50, 2500, units=CELSIUS, step=(1, 1)),
        Quantity("V", "V", "speed of the gas", "velocity", 0, 2000),
        Quantity("D", "D", "bore of the duct", "size", 0.005, 10, step=(10, 0.5)),
        Quantity("a", "a", "speed of sound", "velocity", 20, 2000),
        Quantity("M", "M", "Mach number", "ratio", 0, 6),
        Quantity("T0", "T_0", "stagnation temperature", "temperature", 50, 4000),
        Quantity("p0", "p_0", "stagnation pressure", "absolute pressure", 100, 1e8),
        Quantity("rho", r"\rho", "density", "density", 0.001, 500, units=DENSITY_UNITS),
    ],
    extends=[perfect_gas],
)


@stream.relation("a")
def sound_speed(k: float, R: float, T: float) -> float:
    """Sound travels at a speed set by the absolute static temperature.

    Valid: an ideal gas. Source: mass and momentum balances across a weak isentropic wave.
    """
    return sqrt(k * R * T)


@stream.relation("M")
def mach_number(V: float, a: float) -> float:
    """The Mach number compares the speed of the gas with that of sound.

    Valid: always. Source: definition.
    """
    return V / a


@stream.relation("T0")
def stagnation_temperature(T: float, V: float, cp: float) -> float:
    """When the gas is brought to rest, its kinetic energy becomes enthalpy.

    Valid: no heat or work, and a constant specific heat. Source: steady-flow energy balance.
    """
    return T + V**2 / (2 * cp)


@stream.relation("p0")
def stagnation_pressure(p: float, M: float, k: float) -> float:
    """The stagnation pressure is reached if the gas comes to rest without loss. The bracket is $T_0/T$.

    Valid: a perfect gas. Source: the energy balance with the isentropic relation between pressure and temperature.
    """
    return float(p * (1 + (k - 1) / 2 * M**2) ** (k / (k - 1)))


@stream.relation("rho")
def static_density(p: float, R: float, T: float) -> float:
    """The density of the moving gas follows from its static pressure and temperature.

    Valid: an ideal gas. Source: the gas law.
    """
    return p / (R * T)


@stream.relation("mdot")
def duct_mass_flow(rho: float, V: float, D: float) -> float:
    """The mass flow is density times speed times area.

    Valid: a uniform stream. Source: continuity.
    """
    return rho * V * circle_area(D)


_DRAUGHT = ("Pa", "inH2O")
_AIR_FLOW = ("m^3/s", "cfm")

fan = Model(
    "gas.fan",
    "Fan with a parabolic curve on a round duct",
    [
        Quantity("R", "R", "gas constant", "specific heat", 10, 4500, units=GAS_CONSTANT_UNITS, default=(287, 53.35)),
        Quantity(
            "rho_test", r"\rho_t", "density on test", "density", 0.1, 5, units=DENSITY_UNITS, default=(1.2, 0.075)
        ),
        Quantity("dp_test", r"\Delta p_t", "shut-off pressure on test", "pressure difference", 0, 3e4, units=_DRAUGHT),
        Quantity("Q_max", "Q_m", "free-delivery flow", "flow", 0, 1000, units=_AIR_FLOW),
        Quantity("T", "T", "air temperature", "temperature", 180, 900, units=CELSIUS, step=(5, 5)),
        Quantity("L", "L", "length of the duct", "length", 0, 1e4),
        Quantity("D", "D", "bore of the duct", "size", 0.02, 10, step=(50, 2)),
        Quantity("f", "f", "Darcy friction factor", "ratio", 0.005, 0.1, step=(0.001, 0.001)),
        Quantity("K", "K", "sum of the minor-loss coefficients", "ratio", 0, 1000, step=(0.1, 0.1)),
        Quantity("eta", r"\eta", "total efficiency of the fan", "fraction", 0.05, 1, step=(1, 1)),
        Quantity("rho", r"\rho", "density of the air", "density", 0.05, 20, units=DENSITY_UNITS),
        Quantity("dp0", r"\Delta p_0", "shut-off pressure in service", "pressure difference", 0, 3e4, units=_DRAUGHT),
        Quantity("A", "A", "area of the duct", "area", 0, 80),
        Quantity("K_duct", "K_d", "loss coefficient of the whole duct", "ratio", 0, 1e4),
        Quantity("Q", "Q", "flow", "flow", 0, 1000, units=_AIR_FLOW),
        Quantity("dp", r"\Delta p", "rise in total pressure", "pressure difference", 0, 3e4, units=_DRAUGHT),
        Quantity("P", "P", "shaft power", "power", 0, 1e7),
    ],
    extends=[atmosphere],
)


@fan.relation("rho")
def air_density(p_atm: float, R: float, T: float) -> float:
    """A fan changes the pressure so little that one density, from the absolute temperature, serves throughout.

    Valid: pressure rises up to a few per cent of atmospheric. Source: the gas law.
    """
    return p_atm / (R * T)


@fan.relation("dp0")
def shut_off_pressure(dp_test: float, rho: float, rho_test: float) -> float:
    """At a given speed and flow a fan makes a fixed head, so its pressure is in proportion to the density.

    Valid: the same speed as on test. Source: similarity.
    """
    return dp_test * rho / rho_test


@fan.relation("A")
def duct_area(D: float) -> float:
    """The duct is round.

    Valid: a constant bore. Source: geometry.
    """
    return circle_area(D)


@fan.relation("K_duct")
def duct_loss_coefficient(f: float, L: float, D: float, K: float) -> float:
    """Wall friction and the fittings each cost a number of dynamic pressures.

    Valid: K includes the kinetic energy lost at the exit. Source: the Darcy-Weisbach equation.
    """
    return f * L / D + K


@fan.relation("Q")
def duty_flow(dp0: float, Q_max: float, K_duct: float, rho: float, A: float) -> float:
    r"""The flow settles where the fan's rise, $\Delta p_0 (1 - Q^2/Q_m^2)$, equals the loss, $K_d \rho Q^2/(2A^2)$.

    Valid: both ends at atmospheric pressure, and no stack effect. Source: mechanical energy balance.
    """
    return sqrt(dp0 / (dp0 / Q_max**2 + K_duct * rho / (2 * A**2)))


@fan.relation("dp")
def duct_pressure_loss(K_duct: float, rho: float, Q: float, A: float) -> float:
    """At that flow the fan supplies just what the duct loses.

    Valid: steady flow at constant density. Source: mechanical energy balance.
    """
    return K_duct * rho / 2 * (Q / A) ** 2


@fan.relation("P")
def fan_power(dp: float, Q: float, eta: float) -> float:
    """The shaft supplies the air power and the fan's own losses.

    Valid: an efficiency based on total pressure. Source: definition.
    """
    return dp * Q / eta
