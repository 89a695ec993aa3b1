"""Francis figures."""

from functools import cache
from math import pi, radians

from grader import Chart, Drawing, Scene, cot

from ..hydraulics.figures import Point, TrianglePart, coarse_swirl, free_surface, polar, velocity_triangle, wall
from .solver.plant import draft_tube, efficiency_curve, setting, station
from .solver.runner import blades, design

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


def _triangle(drawing: Drawing, scene: Scene, end: int, left: float) -> None:
    """The inlet's triangle (1) or the outlet's (2), as at the top of the runner, with the flow going down the page."""
    labels: dict[TrianglePart, str] = {
        "u": scene.symbol(f"u{end}"),
        "V": f"$V_{end}$",
        "W": f"$W_{end}$",
        "Vm": scene.symbol(f"Vm{end}"),
        "Vt": scene.label(f"Vt{end}"),
        "beta": scene.symbol(f"beta{end}"),
    }
    if end == 1:
        labels["alpha"] = scene.symbol("alpha1")
        if scene.solved:
            found = "beta1" if scene.stated("beta1") else "alpha1"
            drawing.label(scene.label(found), (left + 26, 42), "centre")
    swirl = scene.coarse(lambda values: coarse_swirl(values[f"Vt{end}"], values[f"u{end}"]))
    title = f"{'Inlet' if end == 1 else 'Outlet'} (not to scale)"
    velocity_triangle(drawing, (left, 12), (left + 150, 162), 1, -0.3, swirl, labels, title)


@blades.figure
def runner_and_triangles(scene: Scene) -> Drawing:
    drawing = Drawing(460, 176, "A Francis runner inside its guide vanes, and its inlet and outlet velocity triangles.")
    _plan(drawing)
    _triangle(drawing, scene, 1, 155)
    _triangle(drawing, scene, 2, 310)
    return drawing


@blades.figure
def runner_and_outlet(scene: Scene) -> Drawing:
    drawing = Drawing(330, 176, "A Francis runner inside its guide vanes, and the velocity triangle at its outlet.")
    _plan(drawing)
    _triangle(drawing, scene, 2, 175)
    return drawing


def _mirrored(axis: float, *half: Point) -> list[Point]:
    """An outline from its right half, whose x is measured from the axis."""
    return [*((axis + x, y) for x, y in half), *((axis - x, y) for x, y in reversed(half))]


@design.figure
def section_and_inlet(scene: Scene) -> Drawing:
    drawing = Drawing(440, 170, "A section through a Francis runner along its shaft, and its inlet velocity triangle.")
    axis = 138
    band = ((78, 78), (50, 78), (40, 72), (36, 60), (36, 40))
    crown = ((0, 72), (6, 86), (18, 98), (36, 104), (78, 104))
    drawing.polygon(*_mirrored(axis, (78, 104), *band), style=None, fill="water")
    drawing.polygon(*_mirrored(axis, *crown[:-1], (62, 104), (62, 110), (6, 110), (6, 134)), fill="hatch")
    for side in (1, -1):
        drawing.polygon(
            *((axis + side * x, y) for x, y in ((62, 104), (62, 78), *band[1:3], (24, 100), (36, 104))), fill="dark"
        )
        drawing.line(*((axis + side * x, y) for x, y in band), style="thick")
        drawing.line((axis + side * 62, 104), (axis + side * 78, 104), style="thick")
        drawing.curve((axis + side * 28, 80), (axis + side * 19, 68), (axis + side * 17, 48), arrow=True)
    drawing.arrow((axis + 104, 91), (axis + 66, 91))
    drawing.label(scene.symbol("Q"), (axis + 96, 91))
    drawing.line((axis, 30), (axis, 70), style="centre")
    drawing.dimension((axis - 62, 110), (axis + 62, 110), scene.label("D1"), offset=36)
    drawing.dimension(
        (axis - 78, 78), (axis - 78, 104), scene.label("b1").replace(" = ", " =\n"), offset=8, side="left"
    )
    drawing.leader("Blades", (axis + 52, 86), side="below right", length=30)
    drawing.label("To the draft tube", (axis, 28), "below")
    labels: dict[TrianglePart, str] = {
        "u": scene.symbol("u1"),
        "V": "$V_1$",
        "W": "$W_1$",
        "alpha": scene.symbol("alpha1"),
        "beta": scene.symbol("beta1"),
    }
    if scene.solved:
        drawing.label(f"{scene.label('alpha1')}\n{scene.label('beta1')}", (285, 48), "centre")
    velocity_triangle(
        drawing, (255, 12), (440, 150), scene["u1"], -scene["Vm1"], scene["Vt1"], labels, "Inlet (not to scale)"
    )
    return drawing


_TUBE, _TOP, _TAILWATER, _MOUTH = 150, 122, 62, 32


def _elevation(scene: Scene, alt: str) -> Drawing:
    """A turbine on a conical draft tube whose mouth is under the tailwater."""
    drawing = Drawing(340, 176, alt)
    drawing.rect((20, 10), (320, _TAILWATER), style=None, fill="water")
    free_surface(drawing, 20, 320, _TAILWATER)
    wall(drawing, (20, 10), (320, 10))
    cone = _mirrored(_TUBE, (16, _TOP), (29, _MOUTH))
    drawing.polygon(*cone, style=None, fill="water")
    drawing.line(*cone[:2], style="thick")
    drawing.line(*cone[2:], style="thick")
    drawing.rect((_TUBE - 36, _TOP + 7), (_TUBE + 36, _TOP + 21), fill="water")
    drawing.circle((_TUBE - 46, _TOP + 14), 15, style="thick", fill="water")
    drawing.circle((_TUBE + 43, _TOP + 14), 11, style="thick", fill="water")
    drawing.polygon(
        *_mirrored(_TUBE, (16, _TOP), (23, _TOP + 8), (23, _TOP + 21), (3, _TOP + 24), (3, 170)), fill="dark"
    )
    drawing.arrow((_TUBE, 104), (_TUBE, 72))
    drawing.line((_TUBE + 19, _TOP), (230, _TOP), style="thin")
    drawing.dimension((224, _TAILWATER), (224, _TOP), scene.label("z"), side="right")
    drawing.label("Spiral case", (_TUBE - 62, _TOP + 16), "left")
    drawing.leader("Runner", (_TUBE + 14, _TOP + 20), length=22)
    drawing.label("Tailwater", (285, _TAILWATER - 8), "below")
    return drawing


@draft_tube.figure
def conical_tube(scene: Scene) -> Drawing:
    drawing = _elevation(scene, "A conical draft tube from a runner's outlet, 3, to its mouth under the tailwater, 4.")
    drawing.line((_TUBE - 29, _MOUTH), (_TUBE + 29, _MOUTH), style="dashed")
    drawing.leader(
        f"{scene.label('D_in')}\n{scene.label('p_in')}", (_TUBE - 16, _TOP - 1), side="below left", length=22
    )
    drawing.leader(scene.label("D_out"), (_TUBE - 29, _MOUTH), side="left")
    return drawing


@setting.figure
def height_above_tailwater(scene: Scene) -> Drawing:
    drawing = _elevation(
        scene, "A turbine on its draft tube, with the runner's outlet at a height above the tailwater."
    )
    drawing.label(scene.label("p_atm"), (66, _TAILWATER + 2))
    if scene.solved:
        drawing.label(scene.label("z_max"), (232, 108), "right")
    return drawing


@station.figure
def efficiency_chart(scene: Scene) -> Drawing:
    Q_best, eta_best = scene["Q_best"], scene["eta_best"]
    alt = "An illustrative curve of the turbine's overall efficiency against its flow."
    chart = Chart(scene, "Q", "eta", x_min=0.4 * Q_best, x_max=1.15 * Q_best, y_min=0.7, y_max=1, alt=alt, height=220)
    chart.plot(lambda Q: efficiency_curve(eta_best, Q, Q_best), span=(0.4 * Q_best, 1.15 * Q_best))
    chart.reads("eta", "y")
    if scene.solved:
        chart.point(scene["Q"], scene["eta"], scene.label("eta"), side="above left")
    return chart
