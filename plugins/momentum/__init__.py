"""Forces from the momentum balance: nozzles, bends and free jets."""

from grader import Model, hookimpl

from . import figures, generator, mistakes, solver

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [solver.nozzle, solver.bend, solver.wedge, solver.plate, solver.waterjet]
