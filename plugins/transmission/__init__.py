"""Fluid couplings and torque converters."""

from grader import Model, hookimpl

from . import figures, generator, mistakes, solver

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [solver.coupling, solver.sizing, solver.converter, solver.characteristic]
