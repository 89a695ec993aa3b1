"""Centrifugal pumps: the impeller, the volute and the pump as a whole."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import impeller, performance, refinements, volute

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [
        impeller.impeller,
        refinements.head_curve,
        refinements.inlet_swirl,
        refinements.slip,
        refinements.starting,
        performance.pump,
        performance.drive,
        performance.viscous,
        performance.radial,
        performance.mixed_flow,
        volute.ideal_volute,
        volute.volute,
    ]
