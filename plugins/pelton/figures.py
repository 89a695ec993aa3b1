"""Pelton figures."""

from grader import Drawing, Scene

from ..hydraulics.figures import nozzle
from .solver import wheel


@wheel.figure
def wheel_and_bucket(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "A jet striking a Pelton wheel.")
    drawing.circle((150, 80), 50, style="centre")
    nozzle(drawing, (20, 30), (70, 30), jet=70)
    drawing.label(scene.label("V1"), (90, 25), "below")
    drawing.dimension((100, 80), (200, 80), scene.label("D"))
    return drawing
