"""Axial-flow and propeller pumps."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import blading, whole_pump

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [
        blading.impeller,
        blading.blade,
        blading.stage,
        blading.element,
        whole_pump.thrust,
        whole_pump.station,
        whole_pump.sizing,
    ]
