"""Liquid jet pumps, alone and paired with a centrifugal pump."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import characteristic

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [characteristic.pump]
