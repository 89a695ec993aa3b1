"""Pieces that most models extend: gravity, a liquid and a turning shaft."""

from math import pi
from typing import TYPE_CHECKING, TypeVar

from grader import Model, Quantity, in_unit, with_unit

if TYPE_CHECKING:
    from numpy.random import Generator

T = TypeVar("T")

# For generators, which work out a machine's size before the sheet's own constants are known.
G = 9.81
RHO = 1000.0

gravity = Model(
    "gravity",
    "Gravity",
    [Quantity("g", "g", "acceleration of gravity", "acceleration", 1, 30, default=(9.81, 32.2))],
)

liquid = Model(
    "liquid",
    "A liquid: water, unless the generator draws another density",
    [Quantity("rho", r"\rho", "density", "density", 400, 14000, default=(1000, 1.94), figures=3)],
    extends=[gravity],
)

shaft = Model(
    "shaft",
    "A turning shaft",
    [
        Quantity("N", "N", "shaft speed", "shaft speed", 0.01, 3000, step=(1, 1)),
        Quantity("omega", r"\omega", "angular speed", "angular speed", 0.06, 19000),
    ],
)


@shaft.relation("omega")
def angular_speed(N: float) -> float:
    r"""Each revolution is $2\pi$ radians.

    Valid: always. Source: definition.
    """
    return 2 * pi * N


@shaft.mistake(of=angular_speed)
def rpm_for_rad_per_s(N: float) -> float:
    """The shaft speed seems to have gone in as rpm. Turn it into radians per second first."""
    return with_unit(in_unit(N, "rpm"), "rad/s")


def circle_area(D: float) -> float:
    return pi * D**2 / 4


def velocity_head(V: float, g: float) -> float:
    return V**2 / (2 * g)


def rpm(speed: float) -> float:
    """A speed in rpm, in the solver's revolutions per second."""
    return speed / 60


def pick(rng: "Generator", *options: T) -> T:
    return options[int(rng.random() * len(options))]


def log_uniform(rng: "Generator", low: float, high: float) -> float:
    """A size that is as likely to be small as large."""
    return float(low * (high / low) ** rng.random())


def motor_speed(rng: "Generator", low: float = 0, high: float = 3600) -> float:
    """The loaded speed of an induction motor on 50 or 60 Hz, between two speeds in rpm."""
    speeds = (365, 440, 490, 585, 730, 880, 960, 980, 1160, 1180, 1450, 1480, 1750, 1780, 2900, 2950, 3500, 3550)
    return rpm(pick(rng, *(speed for speed in speeds if low <= speed <= high)))


def synchronous_speed(rng: "Generator", wanted: float) -> float:
    """The generator speed on a 50 or 60 Hz grid that is nearest to the wanted one."""
    frequency = pick(rng, 50, 60)
    return frequency / max(1, round(frequency / wanted))
