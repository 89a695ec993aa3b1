"""Pumps in pipelines: duty points, friction, regulation, cavitation and power failure."""

from grader import Model, hookimpl

from . import generator, mistakes
from .figures import charts, schemes
from .solver import combined, failure, friction, line, regulation, station, suction

__all__ = ["charts", "generator", "mistakes", "schemes"]


@hookimpl
def models() -> list[Model]:
    return [
        line.duty,
        line.sizing,
        line.charted,
        line.grade_line,
        friction.rough_pipe,
        friction.tabulated,
        friction.respeeded,
        combined.pair,
        combined.unlike_parallel,
        combined.unlike_series,
        regulation.regulated,
        regulation.straight,
        suction.suction,
        suction.setting,
        suction.thoma,
        station.gauges,
        station.tender,
        station.loop,
        failure.runaway,
        failure.zone,
    ]
