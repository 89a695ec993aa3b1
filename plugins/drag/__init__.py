"""Drag pumps, turbines and couplings, laminar and turbulent."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import belt

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [belt.pump]
