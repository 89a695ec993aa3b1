"""Impellers and their velocity triangles."""

from grader import Drawing, Scene

from ..solver.impeller import outlet
from .parts import face, outlet_triangle, section


@outlet.figure
def impeller_outlet(scene: Scene) -> Drawing:
    alt = "An impeller with backward-leaning vanes, in section and from the front, and its outlet velocity triangle."
    drawing = Drawing(440, 156, alt)
    section(drawing, scene, (50, 76))
    face(drawing, scene, (148, 76))
    outlet_triangle(drawing, scene, (222, 4), (440, 146))
    return drawing
