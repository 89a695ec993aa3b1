"""Pelton wheels and other impulse turbines."""

from grader import Model, hookimpl

from . import figures, generator, mistakes, solver

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [solver.wheel]
