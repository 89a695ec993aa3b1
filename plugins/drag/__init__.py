"""Drag pumps, turbines and couplings, laminar and turbulent."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import belt, periphery, screw, two_belts

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [
        belt.pump,
        belt.best_pump,
        belt.turbine,
        two_belts.pump,
        two_belts.turbine,
        two_belts.coupling,
        screw.pump,
        screw.scaled,
        periphery.pump,
        periphery.turbine,
        periphery.throttled,
    ]
