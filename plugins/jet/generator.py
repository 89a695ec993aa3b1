"""Believable jet pumps."""

from typing import TYPE_CHECKING

from .solver.characteristic import flow_ratio_on_characteristic, pump

if TYPE_CHECKING:
    from numpy.random import Generator


def _losses(rng: "Generator") -> dict[str, float]:
    return {
        "Kj": rng.uniform(0.03, 0.1),
        "Ks": rng.uniform(0.03, 0.15),
        "Kt": rng.uniform(0.11, 0.2),
        "Kd": rng.uniform(0.1, 0.19),
    }


@pump.generator
def draw_pump(rng: "Generator") -> dict[str, float]:
    shape = {"R": rng.uniform(0.15, 0.45), **_losses(rng)}
    return {**shape, "M": rng.uniform(0.35, 0.65) * flow_ratio_on_characteristic(0, **shape)}


@pump.condition
def usual_efficiency(eta: float) -> bool:
    """The efficiency is that of a real jet pump."""
    return 0.15 <= eta <= 0.42
