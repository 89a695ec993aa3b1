"""Francis turbines, with their draft tubes and penstocks."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver.runner import runner

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [runner]
