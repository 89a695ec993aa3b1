"""Similarity: the affinity laws, specific speed, and models of pumps and turbines."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import pumps, selection, turbines

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [
        pumps.speed,
        pumps.trim,
        pumps.family,
        selection.pump_type,
        selection.multistage,
        selection.turbine_type,
        turbines.reaction_model,
        turbines.impulse_model,
    ]
