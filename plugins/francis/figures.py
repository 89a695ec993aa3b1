"""Francis figures."""

from functools import cache
from math import pi, radians

from grader import Drawing, Scene, cot

from ..hydraulics.figures import Point, polar, velocity_triangle
from .solver.runner import blades

_AXIS = (80.0, 88.0)
_RIM, _EYE = 48, 30


@cache
def _vanes(count: int, outer: float, inner: float, entry: float, exit_: float) -> list[list[Point]]:
    """A ring of vanes whose angle, in degrees from the anticlockwise tangent, changes evenly on the way in."""
    steps = 4
    radii, turns = [outer + (inner - outer) * step / steps for step in range(steps + 1)], [0.0]
    for step in range(steps):
        angle = radians(entry + (exit_ - entry) * (step + 0.5) / steps)
        turns.append(turns[-1] + cot(angle) * (outer - inner) / steps / radii[step])
    return [
        [polar(_AXIS, radius, turn + 2 * pi * vane / count) for radius, turn in zip(radii, turns, strict=True)]
        for vane in range(count)
    ]


def _plan(drawing: Drawing) -> None:
    """The runner seen along its shaft, turning clockwise inside its guide vanes."""
    drawing.circle(_AXIS, _RIM, fill="water")
    drawing.circle(_AXIS, _EYE, fill="white")
    for vane in (*_vanes(11, _RIM, _EYE, 70, 22), *_vanes(14, 63, 52, 142, 156)):
        drawing.line(*vane, style="thick")
    drawing.arrow(_AXIS, polar(_AXIS, _RIM, 0.12), style="thin")
    drawing.arrow(_AXIS, polar(_AXIS, _EYE, -2.2), style="thin")
    drawing.label("$r_1$", polar(_AXIS, 17, 0.12), "below")
    drawing.label("$r_2$", polar(_AXIS, 14, -2.2), "above left")
    drawing.rotation(_AXIS, 21, 2.3, 0.7)
    drawing.leader("Guide vanes", polar(_AXIS, 60, 1.7), side="above", length=12)
    drawing.leader("Runner", polar(_AXIS, 42, -1.45), side="below", length=26)


def _inlet_triangle(drawing: Drawing, scene: Scene, left: float, right: float) -> None:
    velocity_triangle(
        drawing,
        (left, 12),
        (right, 162),
        scene["u1"],
        -scene["Vm1"],
        scene["Vt1"],
        {
            "u": scene.label("u1"),
            "V": "$V_1$",
            "W": "$W_1$",
            "Vm": scene.symbol("Vm1"),
            "Vt": scene.label("Vt1"),
            "alpha": scene.symbol("alpha1"),
            "beta": scene.symbol("beta1"),
        },
        "Inlet (not to scale)",
    )


def _outlet_triangle(drawing: Drawing, scene: Scene, left: float, right: float) -> None:
    velocity_triangle(
        drawing,
        (left, 12),
        (right, 162),
        scene["u2"],
        -scene["Vm2"],
        scene["Vt2"],
        {
            "u": scene.label("u2"),
            "V": "$V_2$",
            "W": "$W_2$",
            "Vm": scene.symbol("Vm2"),
            "Vt": scene.label("Vt2"),
            "beta": scene.symbol("beta2"),
        },
        "Outlet (not to scale)",
    )


@blades.figure
def runner_and_triangles(scene: Scene) -> Drawing:
    drawing = Drawing(460, 176, "A Francis runner inside its guide vanes, and its inlet and outlet velocity triangles.")
    _plan(drawing)
    _inlet_triangle(drawing, scene, 155, 305)
    _outlet_triangle(drawing, scene, 310, 460)
    return drawing
