"""Positive-displacement pumps and motors."""

from grader import Model, hookimpl

from . import figures, generator, mistakes, solver

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [solver.piston_pump, solver.gear_pump, solver.piston_motor]
