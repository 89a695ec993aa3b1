"""Liquid water from 0 to 100 °C, so that a generator's properties agree with its temperature.

Temperatures are in kelvin. The polynomials are least-squares fits to the IAPWS formulations, at atmospheric pressure
for density and viscosity.
"""

from math import exp

FREEZING = 273.15


def _fit(T: float, *coefficients: float) -> float:
    x = (T - FREEZING) / 100
    if not 0 <= x <= 1:
        raise ValueError(f"water is not liquid at {T:g} K")
    return sum(coefficient * x**power for power, coefficient in enumerate(coefficients))


def density(T: float) -> float:
    return _fit(T, 999.9, 4.84054, -74.18, 40.3535, -12.5983)


def viscosity(T: float) -> float:
    return exp(_fit(T, -6.32742, -3.38878, 2.83308, -1.88193, 0.591698))


def kinematic_viscosity(T: float) -> float:
    return viscosity(T) / density(T)


def vapour_pressure(T: float) -> float:
    return exp(_fit(T, 6.41571, 7.25877, -2.93447, 0.974544, -0.187774))
