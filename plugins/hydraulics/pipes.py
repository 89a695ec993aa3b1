"""Full round pipes, as plain functions that relations may call. Friction factors are Darcy's."""

from math import log10, sqrt

from .basics import circle_area, velocity_head


def pipe_speed(Q: float, D: float) -> float:
    """The mean speed."""
    return Q / circle_area(D)


def darcy_loss(f: float, L: float, D: float, V: float, g: float) -> float:
    """The head lost to wall friction."""
    return f * L / D * velocity_head(V, g)


def pipe_loss(f: float, L: float, D: float, K: float, V: float, g: float) -> float:
    """The head lost to wall friction and to fittings whose loss coefficients sum to K."""
    return (f * L / D + K) * velocity_head(V, g)


def resistance(f: float, L: float, D: float, K: float, g: float) -> float:
    """The same loss, divided by the square of the flow."""
    return (f * L / D + K) / (2 * g * circle_area(D) ** 2)


def reynolds_number(V: float, D: float, nu: float) -> float:
    return V * D / nu


def colebrook(f: float, Re: float, roughness: float, D: float) -> float:
    """Colebrook's equation for turbulent flow: it returns f when f is right. An implicit relation returns this."""
    return 1 / (2 * log10(roughness / (3.7 * D) + 2.51 / (Re * sqrt(f)))) ** 2


def friction_factor(Re: float, roughness: float, D: float) -> float:
    """The root of Colebrook's equation, for generators and figures. Above Re = 4000 each pass gains most of a digit."""
    f = 0.02
    for _ in range(12):
        f = colebrook(f, Re, roughness, D)
    return f
