"""Centrifugal pumps: the impeller, the volute and the pump as a whole."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import impeller

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [impeller.impeller]
