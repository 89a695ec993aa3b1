"""Machines that work by the weight of water: the air lift, the hydraulic ram and water wheels."""

from grader import Model, hookimpl

from . import figures, generator, mistakes, solver

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [solver.air_lift, solver.ram, solver.ram_cycle, solver.overshot, solver.undershot]
