"""Liquid jet pumps, alone and paired with a centrifugal pump."""

from grader import Model, hookimpl

from . import figures, generator, mistakes
from .solver import characteristic, sets, sizing, streams

__all__ = ["figures", "generator", "mistakes"]


@hookimpl
def models() -> list[Model]:
    return [
        characteristic.pump,
        characteristic.best_flow,
        streams.mixing,
        streams.side_nozzles,
        streams.cavitation,
        sizing.installed,
        sizing.design,
        sizing.scaled,
        sets.close_coupled,
        sets.deep_well,
    ]
