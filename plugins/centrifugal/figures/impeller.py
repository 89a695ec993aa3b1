"""Impellers, their velocity triangles and their ideal head."""

from grader import Chart, Drawing, Scene

from ...hydraulics.figures import TrianglePart, pipe, pump, tank, velocity_triangle
from ...hydraulics.impellers import EYE
from ..solver.impeller import euler, outlet, stodola
from ..solver.refinements import head_curve, slip, starting
from .parts import face, outlet_triangle, section, wheel


def _two_views(scene: Scene, more: str) -> Drawing:
    drawing = Drawing(440, 156, f"An impeller with backward-leaning vanes, in section and from the front, and {more}.")
    section(drawing, scene, (50, 76))
    face(drawing, scene, (148, 76))
    return drawing


@outlet.figure
def impeller_outlet(scene: Scene) -> Drawing:
    drawing = _two_views(scene, "its outlet velocity triangle")
    outlet_triangle(drawing, scene, (222, 4), (440, 146))
    return drawing


@euler.figure
def both_triangles(scene: Scene) -> Drawing:
    drawing = Drawing(470, 156, "An impeller in section, and the velocity triangles at its inlet and outlet.")
    section(drawing, scene, (50, 76), inlet=True)
    labels: dict[TrianglePart, str] = {"u": scene.label("u1"), "W": "$W_1$", "beta": scene.label("beta1")}
    if "Vt1" in scene:
        labels |= {"V": "$V_1$", "Vm": scene.symbol("Vm1"), "Vt": scene.label("Vt1"), "alpha": scene.symbol("alpha1")}
    else:
        labels["V"] = scene.label("Vm1")
    swirl = 0.2 if "Vt1" in scene else 0
    velocity_triangle(drawing, (88, 4), (258, 130), 1, 0.3, swirl, labels, "Inlet triangle (not to scale)")
    outlet_triangle(drawing, scene, (258, 4), (470, 146))
    return drawing


def _slipped(scene: Scene, whirl: str) -> Drawing:
    drawing = _two_views(scene, "its outlet triangle with and without slip")
    tail, tip, ideal, real = (232, 56), (428, 56), (378, 134), (336, 134)
    drawing.line(tail, ideal, tip, style="dashed")
    drawing.arrow(tail, tip, style="thick")
    drawing.arrow(tail, real, style="thick", label="$V_2$", side="left")
    drawing.arrow(tip, real, style="thick")
    drawing.line((336, 56), real, style="thin")
    drawing.label(scene.label("Vm2").replace(" = ", " =\n"), (336, 76), "left")
    drawing.label(scene.label("u2"), (385, 56), "below")
    drawing.dimension(real, ideal, r"Slip, $\Delta V_t$", offset=7, side="above")
    drawing.label(f"No slip,\nat {scene.symbol('beta2')}", (398, 112), "right")
    drawing.dimension(tail, (336, 56), scene.label(whirl), offset=12, side="below")
    drawing.label("Outlet triangle (not to scale)", (331, 11), "centre")
    return drawing


@stodola.figure
def stodola_slip(scene: Scene) -> Drawing:
    return _slipped(scene, "Vt2_stodola")


@slip.figure
def wiesner_slip(scene: Scene) -> Drawing:
    return _slipped(scene, "Vt2_wiesner")


@head_curve.figure
def ideal_line(scene: Scene) -> Drawing:
    alt = "The ideal head falls in a straight line from shut-off to run-out."
    chart = Chart(scene, "Q", "H_euler", x_max=1.4, y_max=1.2, alt=alt, grid=False, width=340)
    chart.plot([(0, 1), (1, 0)])
    chart.point(0, 1, f"Shut-off, {scene.label('H0')}", side="above right", drop=False)
    chart.point(1, 0, f"Run-out,\n{scene.label('Q_max')}", side="above right", drop=False)
    chart.point(0.32, 0.68, f"{scene.label('Q')}\n{scene.label('H_euler')}", side="above right")
    return chart


@starting.figure
def lift(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "A pump between a low tank and a high one, and its impeller with two diameters marked.")
    tank(drawing, (10, 8), (70, 52), 42)
    tank(drawing, (160, 104), (220, 144), 134)
    pipe(drawing, (69, 20), (135, 20), (135, 114), (161, 114))
    pump(drawing, (102, 20))
    drawing.polygon((129, 58), (141, 58), (135, 70), fill="white")
    drawing.line((129, 70), (141, 70), style="thick")
    drawing.label("Check valve", (142, 64), "right")
    drawing.line((20, 134), (157, 134), style="thin")
    drawing.dimension((28, 42), (28, 134), scene.label("H_static"), side="right")
    x, y, radius = 325, 84, 44
    wheel(drawing, scene, (x, y), radius)
    drawing.rotation((x, y), radius + 7, 2.0, 1.1, scene.label("N"))
    drawing.dimension((x - radius, y), (x + radius, y), scene.label("D2"), offset=radius + 12, side="below")
    drawing.dimension(
        (x, y - EYE * radius), (x, y + EYE * radius), scene.symbol("D1"), offset=radius + 12, side="right"
    )
    return drawing
