"""Pelton figures."""

from functools import cache
from math import cos, pi, radians, sin

from grader import Chart, Drawing, Scene

from ..hydraulics.figures import Point, nozzle, pipe, polar, tank, velocity_triangle
from .solver.supply import multi_jet, needle, pipeline
from .solver.wheel import speed_range, stage, wheel

_BUCKETS = 16
_TURN = radians(158)


@cache
def _buckets(centre: Point, pitch: float) -> list[Point]:
    """One outline round all the buckets and their stems, open towards a jet that drives the wheel anticlockwise."""
    cup = [(1 + 0.19 * cos(step * pi / 6), 0.17 * sin(step * pi / 6)) for step in range(6)]
    outline = [(0.7, 0.0), *cup, (0.7, 0.085)]
    turns = [2 * pi * bucket / _BUCKETS for bucket in range(_BUCKETS)]
    return [polar(polar(centre, pitch * out, at), pitch * ahead, at + pi / 2) for at in turns for out, ahead in outline]


@cache
def _half_bucket(x: float, y: float, side: int) -> tuple[list[Point], list[Point], list[Point]]:
    """The wetted face, the free surface of the water on it, and the back, each from the splitter to the lip."""
    angles = [side * (_TURN * step / 10 - pi / 2) for step in range(11)]
    face, film, back = ([polar((x, y + side * 21), radius, angle) for angle in angles] for radius in (21, 17, 26))
    return face, film, back[2:]


def _wheel(drawing: Drawing, centre: Point, pitch: float, jets: int = 1) -> None:
    """A wheel seen along its shaft. The first jet strikes the bottom of it from the left."""
    for jet in range(jets):
        at = 2 * pi * jet / jets - pi / 2
        strike = polar(centre, pitch, at)
        inlet, outlet = (polar(strike, back * pitch, at - pi / 2) for back in (2.0, 1.35))
        nozzle(drawing, inlet, outlet, bore=0.42 * pitch, jet_bore=0.15 * pitch, jet=0)
        pipe(drawing, outlet, strike, bore=0.15 * pitch)
    drawing.polygon(*_buckets(centre, pitch), fill="white")
    drawing.circle(centre, 0.72 * pitch, style="thick", fill="white")
    drawing.circle(centre, 0.09 * pitch, fill="dark")
    drawing.circle(centre, pitch, style="centre")


def _bucket_section(drawing: Drawing, scene: Scene, x: float, y: float) -> None:
    """A bucket cut through its splitter, whose edge is at (x, y), with the water as seen from the bucket."""
    drawing.rect((x - 62, y - 4), (x, y + 4), style=None, fill="water")
    for side in (1, -1):
        face, film, back = _half_bucket(x, y, side)
        ends = [polar(edge[-1], 26, side * _TURN) for edge in (face, film)]
        drawing.polygon(*face, *ends, *film[::-1], style=None, fill="water")
        drawing.polygon(*face, *back[::-1], fill="dark")
        drawing.line((x - 62, y + side * 4), *film, ends[1], style="thin")
        drawing.line(face[-1], ends[0], style="thin")
        lip = ((face[-1][0] + film[-1][0]) / 2, (face[-1][1] + film[-1][1]) / 2)
        tip = polar(lip, 44, side * _TURN)
        drawing.arrow(polar(lip, 8, side * _TURN), tip)
        if side == 1:
            ahead = polar(lip, 40, 0)
            drawing.line(lip, ahead, style="dashed")
            drawing.angle(lip, ahead, tip, scene.label("theta"), radius=14)
        else:
            drawing.label("$k(V_1 - u)$", tip, "left")
    drawing.arrow((x - 56, y), (x - 14, y))
    drawing.label("$V_1 - u$", (x - 40, y + 4))
    drawing.arrow((x + 26, y), (x + 56, y), style="thick", label="$u$")
    drawing.label("Section through a bucket", (x - 4, 10), "centre")


@wheel.figure
def wheel_and_bucket(scene: Scene) -> Drawing:
    alt = "A jet from a nozzle strikes a Pelton wheel. A section shows a bucket splitting the jet and turning it back."
    drawing = Drawing(440, 160, alt)
    centre, pitch = (140, 86), 52
    _wheel(drawing, centre, pitch)
    drawing.rotation(centre, 17, -0.5, 3.6)
    drawing.label(scene.symbol("N"), (140, 78), "below")
    drawing.dimension((140, 34), (140, 138), scene.label("D"), offset=72, side="right")
    drawing.arrow((42, 34), (92, 34), style="thin")
    drawing.label(scene.label("V1"), (74, 22), "below")
    drawing.leader(scene.label("d_jet"), (76, 38), side="above left", length=26)
    _bucket_section(drawing, scene, 374, 84)
    return drawing


@speed_range.figure
def wheel_then_curves(scene: Scene) -> Drawing:
    """The curves would tell a student the ratios that the problem is about, so they wait for the solution."""
    if not scene.solved:
        return wheel_and_bucket(scene)
    alt = "Torque falls in a straight line from standstill to runaway. Power is a parabola that peaks half way."
    chart = Chart(scene, "N", None, x_max=1.3, y_max=1.2, y_title="Torque, power", alt=alt, grid=False, width=380)
    chart.plot([(0, 1), (1, 0)], style="normal")
    chart.plot(lambda speed: 3.2 * speed * (1 - speed), span=(0, 1))
    chart.label("Torque", chart.at(0.62, 0.36), "below left")
    chart.label("Power", chart.at(0.85, 0.42), "right")
    chart.point(0, 1, scene.label("T_stall"), side="above right", drop=False)
    chart.point(0.5, 0.8, f"{scene.label('P_best')}\n{scene.label('N_best')}", side="above", drop=False)
    chart.point(1, 0, scene.label("N_runaway"), side="above right", drop=False)
    return chart


@stage.figure
def jet_and_blades(scene: Scene) -> Drawing:
    alt = "A jet meets a row of moving blades at an angle and is turned back by them, with the inlet velocity triangle."
    drawing = Drawing(450, 160, alt)
    strike, slope = (122, 102), radians(24)
    nozzle(drawing, polar(strike, 104, pi - slope), polar(strike, 68, pi - slope), jet=68)
    drawing.line((40, 102), strike, style="dashed")
    drawing.angle(strike, (40, 102), polar(strike, 50, pi - slope), scene.label("alpha1"), radius=46)
    for x in (100, 126, 152, 178):
        # Two arcs on the same chord make a crescent.
        face = [polar((x - 8, 78), 23, radians(62 - 13 * step)) for step in range(11)]
        back = [(at[0] + 5 * sin(step * pi / 10), at[1]) for step, at in enumerate(face)]
        drawing.polygon(*face, *back[::-1], fill="dark")
    lip = polar((92, 78), 23, radians(-68))
    tip = polar(lip, 62, pi + radians(22))
    drawing.line(lip, (44, lip[1]), style="dashed")
    drawing.arrow(lip, tip, label="$k W_1$", side="below")
    drawing.angle(lip, (44, lip[1]), tip, scene.symbol("beta2"), radius=36)
    drawing.arrow((204, 78), (236, 78), style="thick", label="$u$")
    drawing.label(scene.label("V1"), (98, 120), "above right")
    drawing.label("The blades, unrolled", (130, 17), "centre")
    velocity_triangle(
        drawing,
        (255, 10),
        (450, 140),
        scene["u"],
        -scene["Vm1"],
        scene["Vt1"],
        {"u": "$u$", "V": "$V_1$", "W": "$W_1$", "alpha": r"$\alpha_1$", "beta": r"$\beta_1$"},
        "Inlet (not to scale)",
    )
    if scene.solved:
        drawing.label(f"{scene.label('W1')}\n{scene.label('beta1')}", (300, 56), "centre")
    return drawing


@needle.figure
def needle_valve(scene: Scene) -> Drawing:
    alt = "A section through a nozzle. A conical needle, drawn back from closed, leaves a ring-shaped opening."
    drawing, axis = Drawing(400, 160, alt), 80

    def both(*half: Point) -> list[Point]:
        return [*((x, axis + y) for x, y in half), *((x, axis - y) for x, y in reversed(half))]

    bore, stream = ((20, 56), (140, 56), (190, 28)), ((190, 28), (204, 21), (222, 17), (245, 16), (375, 16))
    drawing.polygon(*both(*bore, *stream[1:]), style=None, fill="water")
    for side in (1, -1):
        drawing.polygon(*((x, axis + side * y) for x, y in (*bore, (190, 36), (142, 63), (20, 63))), fill="hatch")
        drawing.line(*((x, axis + side * y) for x, y in stream), style="thin")
        drawing.arrow((36, axis + side * 34), (76, axis + side * 34))
    drawing.polygon(*both((20, 8), (85, 8), (125, 32), (148, 32), (222, 0)), style="thick", fill="white")
    drawing.line((215, axis + 14), (248, axis), (215, axis - 14), style="dashed")
    drawing.dimension((222, axis), (248, axis), scene.label("s"), offset=44, side="below")
    drawing.dimension((190, axis - 14), (190, axis + 14), scene.symbol("d_needle"), side="left")
    drawing.dimension((305, axis - 16), (305, axis + 16), scene.label("d_jet"), side="right")
    drawing.leader(f"Orifice, {scene.label('d_nozzle')}", (190, axis + 29), length=34)
    drawing.leader("Tip when closed", (238, axis + 4), length=30)
    drawing.label("Needle", (134, axis), "centre")
    return drawing


@pipeline.figure
def reservoir_and_nozzle(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "A penstock runs downhill from a reservoir to a nozzle, which makes a free jet.")
    tank(drawing, (15, 96), (85, 142), 132)
    pipe(drawing, (84, 106), (110, 106), (240, 30), (270, 30), bore=9)
    nozzle(drawing, (270, 30), (290, 30), bore=9, jet_bore=4, jet=40)
    drawing.line((89, 132), (346, 132), style="thin")
    drawing.line((333, 30), (346, 30), style="thin")
    drawing.dimension((340, 30), (340, 132), scene.label("H_gross"), side="right")
    drawing.label(f"{scene.label('L')}\n{scene.label('D_pipe')}", (168, 64), "below left")
    drawing.label(scene.label("d_jet"), (300, 36))
    drawing.label(scene.label("V1"), (305, 24), "below")
    return drawing


@multi_jet.figure
def wheel_and_jets(scene: Scene) -> Drawing:
    """The sheet shows one jet, since their number is asked."""
    height, shown = (200, "all of its jets") if scene.solved else (124, "one of its jets")
    drawing = Drawing(340, height, f"A Pelton wheel seen along its shaft, with {shown}.")
    centre = (130, height / 2)
    _wheel(drawing, centre, 40, round(scene["Z"]) if scene.solved else 1)
    drawing.rotation(centre, 14, -0.5, 3.6)
    drawing.leader(f"Pitch circle, {scene.label('D')}", polar(centre, 40, 0.25), side="right", length=58)
    jet = scene.label("d_jet") if scene.solved else "One jet of $Z$"
    drawing.leader(jet, (centre[0] - 46, centre[1] - 40), side="below" if scene.solved else "above left", length=30)
    return drawing
