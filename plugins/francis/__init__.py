"""Francis turbines, with their draft tubes and penstocks."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver.plant import draft_tube, setting, station
from .solver.runner import design, part_load, runner

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [runner, part_load, design, draft_tube, setting, station]
