"""Classic slips with gases."""

from math import log10, pi, sqrt

from grader import with_unit

from ..hydraulics.basics import circle_area
from .solver import compressors, ducts, turbines
from .solver.compressors import centrifugal, compression, cooled, delivery
from .solver.ducts import fan, stream
from .solver.turbines import cycle, expansion


@stream.mistake(of=ducts.sound_speed)
def k_left_out_of_sound_speed(R: float, T: float) -> float:
    """A sound wave is isentropic, not isothermal: its speed holds the ratio of specific heats."""
    return sqrt(R * T)


@stream.mistake(of=ducts.sound_speed)
def cp_for_gas_constant(k: float, cp: float, T: float) -> float:
    """The speed of sound holds the gas constant, not the specific heat."""
    return sqrt(k * cp * T)


@stream.mistake(of=ducts.stagnation_temperature)
def half_dropped_from_kinetic_energy(T: float, V: float, cp: float) -> float:
    """The kinetic energy of a unit of mass is half the square of its speed."""
    return T + V**2 / cp


@stream.mistake(of=ducts.stagnation_pressure)
def exponent_upside_down(p: float, M: float, k: float) -> float:
    """The isentropic exponent seems to be upside down: pressure rises faster than temperature."""
    return float(p * (1 + (k - 1) / 2 * M**2) ** ((k - 1) / k))


@stream.mistake(of=ducts.static_density)
def stagnation_density(p0: float, R: float, T0: float) -> float:
    """That uses the density of the air at rest. The moving air has its static pressure and temperature."""
    return p0 / (R * T0)


@stream.mistake(of=ducts.duct_mass_flow)
def bore_for_radius(rho: float, V: float, D: float) -> float:
    """The duct's bore seems to have been used as its radius."""
    return rho * V * circle_area(2 * D)


@fan.mistake(of=ducts.shut_off_pressure)
def curve_not_corrected(dp_test: float) -> float:
    """The fan's curve was taken with denser air. Scale its pressures before matching it to the duct."""
    return dp_test


@fan.mistake(of=ducts.duct_loss_coefficient)
def minor_losses_dropped(f: float, L: float, D: float) -> float:
    """The fittings and the exit cost pressure too."""
    return f * L / D


@fan.mistake(of=ducts.duct_loss_coefficient)
def fanning_for_darcy(f: float, L: float, D: float, K: float) -> float:
    """The friction factor given is Darcy's, which is not multiplied by four."""
    return 4 * f * L / D + K


@fan.mistake(of=ducts.fan_power)
def air_power_times_efficiency(dp: float, Q: float, eta: float) -> float:
    """A fan takes more power than it gives to the air: divide by the efficiency."""
    return dp * Q * eta


@compression.mistake(of=compressors.isentropic_compression)
def celsius_in_compression(T01: float, TR: float) -> float:
    """The inlet temperature seems to have gone into the ratio in degrees Celsius. It must be absolute."""
    zero = with_unit(273.15, "K")
    return zero + (T01 - zero) * TR


@compression.mistake(of=compressors.isentropic_compression)
def fahrenheit_in_compression(T01: float, TR: float) -> float:
    """The inlet temperature seems to have gone into the ratio in degrees Fahrenheit. It must be absolute."""
    zero = with_unit(459.67, "degR")
    return zero + (T01 - zero) * TR


@compression.mistake(of=compressors.isentropic_ratio)
def volume_exponent(PR: float, k: float) -> float:
    """Check the exponent: that one gives the ratio of densities, not of temperatures."""
    return float(PR ** (1 / k))


@compression.mistake(of=compressors.compressor_efficiency)
def turbine_efficiency_for_compressor(T01: float, T02s: float, T02: float) -> float:
    """The efficiency is the wrong way up. A real compressor heats the gas more than an ideal one."""
    return (T02 - T01) / (T02s - T01)


@compression.mistake(of=compressors.compressor_efficiency)
def efficiency_on_temperatures(T02s: float, T02: float) -> float:
    """The efficiency compares rises in temperature, not the outlet temperatures themselves."""
    return T02s / T02


@compression.mistake(of=compressors.compressor_work)
def cv_in_compressor_work(cp: float, k: float, T01: float, T02: float) -> float:
    """In steady flow the work changes the enthalpy, so use the specific heat at constant pressure."""
    return cp / k * (T02 - T01)


@delivery.mistake(of=compressors.delivery_ratio)
def gauge_in_ratio(p2: float, p_atm: float) -> float:
    """The delivery pressure is a gauge reading. Make it absolute before forming a ratio."""
    return p2 / p_atm


@cooled.mistake(of=compressors.isothermal_power)
def common_logarithm(p_atm: float, Q1: float, PR: float) -> float:
    """Isothermal work holds the natural logarithm, not the one to base ten."""
    return p_atm * Q1 * log10(PR)


@cooled.mistake(of=compressors.isothermal_power)
def isentropic_for_isothermal(p_atm: float, Q1: float, PR: float, k: float) -> float:
    """That is the isentropic power. The ideal for a cooled machine keeps the air at its inlet temperature."""
    return float(p_atm * Q1 * k / (k - 1) * (PR ** ((k - 1) / k) - 1))


@cooled.mistake(of=compressors.jacket_heat)
def enthalpy_rise_dropped(P: float) -> float:
    """The air leaves hotter than it came, and so carries off part of the shaft power itself."""
    return P


@centrifugal.mistake(of=compressors.euler_work)
def slip_dropped(u2: float) -> float:
    """The air leaves with less swirl than the tip speed: allow for slip."""
    return u2**2


@centrifugal.mistake(of=compressors.euler_work)
def half_in_euler_work(sigma: float, u2: float) -> float:
    """Euler's work is blade speed times swirl. It is not a kinetic energy, and has no factor of a half."""
    return sigma * u2**2 / 2


@centrifugal.mistake(of=compressors.tip_speed)
def radius_for_diameter(N: float, D2: float) -> float:
    """The impeller's radius and diameter seem to have been confused."""
    return 2 * pi * D2 * N


@expansion.mistake(of=turbines.isentropic_expansion)
def celsius_in_expansion(T03: float, PR: float, k: float) -> float:
    """The turbine's inlet temperature seems to have gone into the ratio in degrees Celsius. It must be absolute."""
    zero = with_unit(273.15, "K")
    return float(zero + (T03 - zero) / PR ** ((k - 1) / k))


@expansion.mistake(of=turbines.isentropic_expansion)
def fahrenheit_in_expansion(T03: float, PR: float, k: float) -> float:
    """The turbine's inlet temperature seems to have gone into the ratio in degrees Fahrenheit. It must be absolute."""
    zero = with_unit(459.67, "degR")
    return float(zero + (T03 - zero) / PR ** ((k - 1) / k))


@expansion.mistake(of=turbines.turbine_outlet)
def compressor_efficiency_for_turbine(T03: float, T04s: float, eta_t: float) -> float:
    """The efficiency is the wrong way up. A real turbine cools the gas less than an ideal one."""
    return T03 - (T03 - T04s) / eta_t


@expansion.mistake(of=turbines.turbine_work)
def cv_in_turbine_work(cp: float, k: float, T03: float, T04: float) -> float:
    """A turbine's work comes from the enthalpy, so use the specific heat at constant pressure."""
    return cp / k * (T03 - T04)


@cycle.mistake(of=turbines.net_work)
def back_work_dropped(w_t: float) -> float:
    """Not all of the turbine's work reaches the load: it also drives the compressor."""
    return w_t


@cycle.mistake(of=turbines.heat_added)
def heated_from_ambient(cp: float, T01: float, T03: float) -> float:
    """The air is already hot when it reaches the combustor. Start from the compressor's outlet."""
    return cp * (T03 - T01)


@cycle.mistake(of=turbines.thermal_efficiency)
def ideal_cycle_efficiency(PR: float, k: float) -> float:
    """That formula holds only with an ideal compressor and turbine. Compare the net work with the heat added."""
    return float(1 - 1 / PR ** ((k - 1) / k))
