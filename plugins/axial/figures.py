"""Axial pump figures. Blades move to the right and the water flows up the page, as in the velocity triangles."""

from math import pi, radians, sin

from grader import Chart, Drawing, Scene

from ..hydraulics.figures import Point, free_surface, gauge, polar, velocity_triangle, wall
from .solver.blading import blade, element, impeller, stage
from .solver.whole_pump import sizing, station, thrust


def _end_view(drawing: Drawing, scene: Scene, centre: Point) -> None:
    """The impeller seen along its axis, with the radii that the problem has."""
    hub, middle, tip = 22, 32, 52
    drawing.circle(centre, tip + 2.5, style="thick")
    for axis in (0, pi / 2, pi, 3 * pi / 2):
        rim = [polar(centre, tip, axis + 0.13 * step) for step in range(-4, 5)]
        drawing.polygon(polar(centre, hub, axis - 0.45), *rim, polar(centre, hub, axis + 0.45), fill="water")
    drawing.circle(centre, hub, style="thick", fill="white")
    if "r" in scene:
        drawing.circle(centre, middle, style="dashed")
    for name, radius, angle in (("r_tip", tip + 2.5, 0.78), ("r", middle, -0.78), ("r_hub", hub, -2.36)):
        if name in scene:
            drawing.arrow(centre, polar(centre, radius, angle), style="thin")
            drawing.line(polar(centre, radius, angle), polar(centre, 80, angle), style="thin")
            drawing.label(scene.label(name), polar(centre, 80, angle), "above" if angle > 0 else "below")
    drawing.circle(centre, 1.5, fill="black")
    drawing.label("Not to scale", (centre[0], 6), "centre")
    drawing.rotation(centre, 62, 2.5, 1.7, scene.label("N"))


def _profile(drawing: Drawing, nose: Point, first: float, last: float, length: float) -> Point:
    """A cambered blade that turns from one direction to another. Returns its trailing edge."""
    steps, at = 12, nose
    one, other = [], []
    for step in range(1, steps + 1):
        way = first + (last - first) * (step - 0.5) / steps
        at = polar(at, length / steps, way)
        half = 0.042 * length * sin(pi * (step / steps) ** 0.6)
        one.append(polar(at, half, way + pi / 2))
        other.append(polar(at, half, way - pi / 2))
    drawing.polygon(nose, *one, *reversed(other), fill="dark")
    return at


def _edge_angle(drawing: Drawing, edge: Point, datum: float, way: float, label: str) -> None:
    """The angle between the tangential direction and the line of a blade at one of its edges."""
    ends = polar(edge, 36, datum), polar(edge, 36, way)
    drawing.line(ends[0], edge, ends[1], style="thin")
    drawing.arc(edge, 28, datum, way, style="thin")
    drawing.label(label, polar(edge, 36, (datum + way) / 2), "left" if datum == pi else "right")


@impeller.figure
def impeller_and_triangles(scene: Scene) -> Drawing:
    drawing = Drawing(
        465, 160, "An axial impeller seen along its axis, and the inlet and outlet velocity triangles of one section."
    )
    _end_view(drawing, scene, (92, 80))
    velocity_triangle(
        drawing,
        (158, 12),
        (322, 140),
        1,
        0.4,
        0,
        {"u": scene.label("u"), "V": scene.label("Va"), "W": "$W_1$", "beta": scene.label("beta1")},
        "Inlet (not to scale)",
    )
    velocity_triangle(
        drawing,
        (322, 12),
        (465, 140),
        1,
        0.4,
        0.1,
        {"u": "$u$", "V": "$V_2$", "W": "$W_2$", "Vt": scene.label("Vt2"), "beta": scene.label("beta2")},
        "Outlet (not to scale)",
    )
    return drawing


@blade.figure
def hub_and_tip(scene: Scene) -> Drawing:
    drawing = Drawing(465, 165, "An axial impeller seen along its axis, and sections of a blade at its hub and tip.")
    _end_view(drawing, scene, (92, 82))
    for where, x, y, first, last in (("hub", 262, 55, 35, 65), ("tip", 388, 68, 18, 30)):
        tail = _profile(drawing, (x, y), pi - radians(first), pi - radians(last), 70)
        _edge_angle(drawing, (x, y), 0, -radians(first), "")
        drawing.label(scene.label(f"beta1_{where}"), polar((x, y), 38, -radians(first)), "below")
        _edge_angle(drawing, tail, pi, pi - radians(last), "")
        drawing.label(scene.label(f"beta2_{where}"), polar(tail, 38, pi - radians(last)), "above")
        drawing.arrow((x - 12, y + 38), (x + 22, y + 38), label=scene.symbol(f"u_{where}"))
        drawing.label(f"At the {where} (not to scale)", (x - 4, 9), "centre")
    drawing.arrow((448, 60), (448, 105), style="thick", label="$V_a$", side="left")
    return drawing


@stage.figure
def blades_and_vanes(scene: Scene) -> Drawing:
    drawing = Drawing(
        465, 185, "A row of moving blades, the fixed guide vanes after it, and the velocity triangle between the two."
    )
    for x in (125, 170, 215):
        _profile(drawing, (x, 28), radians(158), radians(138), 66)
        nose = (x - 50, 108)
        _profile(drawing, nose, radians(50), radians(94), 58)
    _edge_angle(drawing, nose, 0, radians(50), scene.label("alpha2"))
    drawing.arrow((200, 56), (240, 56), style="thick", label="$u$")
    drawing.arrow((60, 4), (60, 34), style="thick", label=scene.label("Va"), side="right")
    drawing.label("Impeller blades", (185, 20), "below")
    drawing.label("Guide vanes", (135, 168), "above")
    velocity_triangle(
        drawing,
        (265, 20),
        (465, 165),
        1,
        0.4,
        0.2,
        {
            "u": scene.label("u"),
            "V": "$V_2$",
            "W": "$W_2$",
            "Vt": scene.label("Vt2"),
            "alpha": scene.symbol("alpha2"),
        },
        "Between the rows (not to scale)",
    )
    return drawing


@stage.figure
def head_line(scene: Scene) -> Drawing:
    alt = "A sketch of ideal head against flow: a straight line that falls from shut-off to zero."
    chart = Chart(scene, None, None, x_max=1.6, y_max=1.15, x_title="$Q$", y_title="$H$", grid=False, alt=alt)
    chart.plot([(0, 1), (1, 0)])
    chart.point(0, 1, scene.label("H0"), side="above right", drop=False)
    chart.point(0.6, 0.4, f"{scene.label('Q_off')}, {scene.label('H_off')}", side="above right")
    chart.point(1, 0, scene.label("Q_max"), side="above right", drop=False)
    chart.label("Not to scale", chart.at(1.35, 1.05), "centre")
    return chart


@element.figure
def lift_and_drag(scene: Scene) -> Drawing:
    drawing = Drawing(
        450, 175, "A blade section with the lift and drag on it, and the velocity triangle of the water that meets it."
    )
    way, centre = radians(155), (115, 118)
    _profile(drawing, polar(centre, -42, radians(143)), radians(150), radians(124), 100)
    drawing.arrow(polar(centre, -125, way), polar(centre, -62, way), style="thick", label="$W$", side="above")
    drawing.arrow(centre, polar(centre, 85, way + pi / 2), style="thick")
    drawing.label(scene.label("lift"), polar(centre, 85, way + pi / 2), "left")
    drawing.arrow(centre, polar(centre, 48, way), style="thick")
    drawing.label(scene.symbol("drag"), polar(centre, 48, way), "below left")
    drawing.arrow(centre, (115, 26), style="dashed")
    drawing.label(scene.label("Fa"), (115, 32), "right")
    drawing.arrow(centre, (42, 118), style="dashed")
    drawing.label(scene.label("Ft"), (42, 116), "below")
    drawing.arrow((135, 150), (180, 150), label="Blade motion")
    velocity_triangle(
        drawing,
        (255, 20),
        (450, 150),
        1,
        0.3,
        0,
        {"u": scene.label("u"), "V": scene.label("Va"), "W": scene.label("W"), "beta": scene.label("beta1")},
        "Not to scale",
    )
    return drawing


def _propeller(drawing: Drawing, centre: Point, radius: float, across: float) -> None:
    """Two blades seen edge on, reaching out in the direction `across` and its opposite."""
    for way in (across, across + pi):
        outline = ((0.05, 0), (0.6, 0.2), (0.95, 0.08), (0.95, -0.08), (0.6, -0.2))
        drawing.polygon(
            *(polar(centre, reach * radius, way + turn) for reach, turn in outline), fill="dark", smooth=True
        )
    drawing.circle(centre, 3.5, fill="white")


@thrust.figure
def tapered_casing(scene: Scene) -> Drawing:
    drawing = Drawing(440, 150, "A propeller in a level casing that tapers from section 1 to a narrower section 2.")
    top = (85, 100), (235, 100), (295, 89), (355, 89)
    bottom = [(x, 130 - y) for x, y in top]
    drawing.polygon(*top, *reversed(bottom), style=None, fill="water")
    drawing.line(*top, style="thick")
    drawing.line(*bottom, style="thick")
    _propeller(drawing, (195, 65), 35, pi / 2)
    gauge(drawing, (115, 100), scene.label("p1"))
    gauge(drawing, (325, 89), scene.label("p2"))
    for x, edge, name in ((115, 30, "1"), (325, 41, "2")):
        drawing.line((x, edge - 6), (x, 130 - edge), style="centre")
        drawing.label(name, (x, edge - 6), "below")
    drawing.dimension((85, 30), (85, 100), scene.label("D"), offset=10, side="left")
    drawing.dimension((355, 41), (355, 89), scene.label("D2"), offset=10, side="right")
    drawing.arrow((128, 65), (168, 65), style="thick", label="$Q$")
    drawing.leader(f"Propeller, {scene.label('dp')}", (195, 100), side="above", length=16)
    drawing.arrow((170, 17), (210, 17), style="thick")
    drawing.label(f"{scene.label('F')} (positive)" if not scene.solved else scene.label("F"), (212, 17), "right")
    return drawing


@station.figure
def lifting_station(scene: Scene) -> Drawing:
    drawing = Drawing(420, 180, "A vertical propeller pump lifts water from a low channel over a wall to a higher one.")
    drawing.rect((20, 12), (215, 72), style=None, fill="water")
    drawing.rect((232, 82), (400, 142), style=None, fill="water")
    free_surface(drawing, 20, 130, 72)
    drawing.line((130, 72), (215, 72))
    free_surface(drawing, 232, 400, 142)
    wall(drawing, (20, 12), (215, 12))
    drawing.polygon(
        (215, 6), (215, 152), (232, 152), (232, 82), (400, 82), (400, 76), (232, 76), (232, 6), fill="hatch"
    )
    outer = [(137, 26), (143, 32), (145, 42), *(polar((185, 90), 40, pi - step * pi / 12) for step in range(7))]
    inner = [(183, 26), (177, 32), (175, 42), *(polar((185, 90), 10, pi - step * pi / 12) for step in range(7))]
    outer, inner = [*outer, (245, 130)], [*inner, (245, 100)]
    drawing.polygon(*outer, *reversed(inner), style=None, fill="water")
    drawing.line(*outer, style="thick")
    drawing.line(*inner, style="thick")
    drawing.line((160, 52), (160, 150), style="thick")
    _propeller(drawing, (160, 52), 15, 0)
    drawing.rect((148, 150), (172, 174), fill="dark")
    drawing.label(scene.label("P_shaft"), (174, 165), "right")
    drawing.arrow((235, 115), (275, 115), style="thick")
    drawing.label(scene.label("Q"), (277, 115), "right")
    drawing.line((75, 142), (212, 142), style="dotted")
    drawing.dimension((82, 72), (82, 142), scene.label("z"), side="left")
    drawing.leader(scene.label("D"), (145, 45), side="left", length=16)
    return drawing


@sizing.figure
def one_stage(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "One stage of an axial pump in section: an impeller and guide vanes round a hub.")
    drawing.rect((105, 30), (315, 120), style=None, fill="water")
    wall(drawing, (105, 30), (315, 30), depth=4)
    wall(drawing, (315, 120), (105, 120), depth=4)
    for side in (1, -1):
        moving = ((180, 20), (187, 43), (203, 43), (210, 20))
        fixed = ((224, 20), (224, 45), (262, 45), (262, 20))
        drawing.polygon(*((x, 75 + side * y) for x, y in moving), fill="dark")
        drawing.polygon(*((x, 75 + side * y) for x, y in fixed), fill="white")
    nose = [polar((176, 75), 22, pi / 2 + step * pi / 10) for step in range(11)]
    drawing.polygon((315, 97), *nose, (315, 53), style="thick", fill="white")
    drawing.line((148, 75), (320, 75), style="centre")
    drawing.dimension((105, 30), (105, 120), scene.label("D"), offset=12, side="left")
    drawing.dimension((315, 53), (315, 97), r"$\nu D$", offset=14, side="right")
    drawing.arrow((112, 75), (144, 75), style="thick", label="$Q$")
    drawing.leader("Impeller", (193, 112), side="above left", length=24)
    drawing.leader("Guide vanes", (246, 112), side="above right", length=24)
    drawing.dimension((180, 26), (262, 26), "", offset=8, side="below")
    drawing.label(f"One stage, {scene.label('H_stage')}", (221, 14), "below")
    return drawing
