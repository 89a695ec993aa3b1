"""Compressors, gas turbines and fans."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import compressors, ducts, turbines

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [
        ducts.stream,
        ducts.fan,
        compressors.adiabatic,
        compressors.cooled,
        compressors.centrifugal,
        turbines.turbine,
        turbines.cycle,
    ]
