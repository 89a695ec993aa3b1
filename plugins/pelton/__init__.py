"""Pelton wheels and other impulse turbines."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver.supply import multi_jet, needle, pipeline
from .solver.wheel import speed_range, stage, wheel

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [wheel, speed_range, stage, needle, pipeline, multi_jet]
