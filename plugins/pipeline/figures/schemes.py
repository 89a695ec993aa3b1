"""Elevations and sketches. None is to scale, so all variants share their coordinates and none gives an answer away."""

from collections.abc import Callable
from typing import Literal

from grader import Drawing, Scene

from ...hydraulics.figures import Point, gauge, pipe, pump, tank, wall
from ..solver import combined, failure, friction, line, regulation, station, suction

Curve = Callable[[float], float]


def _label(scene: Scene, *names: str) -> str:
    """A line for each of the quantities that the sheet states or the solution finds."""
    return "\n".join(scene.label(name) for name in names if scene.stated(name))


def _elevation(
    scene: Scene, alt: str, pumps: Literal["one", "parallel", "series"] = "one", *, reverse: bool = False
) -> Drawing:
    """A pumped line between two reservoirs, with room on the right for a sketch of its curves."""
    drawing = Drawing(460, 160, f"A pipeline from a low reservoir to a high one. {alt}")
    tank(drawing, (6, 18), (50, 62), 54)
    tank(drawing, (196, 108), (240, 152), 142)
    route = (49, 30), (122, 30), (172, 118), (197, 118)
    if pumps == "parallel":
        pipe(drawing, (63, 30), (63, 10), (107, 10), (107, 30), bore=5)
    pipe(drawing, *route, bore=5)
    for centre in {"one": [(82, 30)], "parallel": [(85, 30), (85, 10)], "series": [(72, 30), (100, 30)]}[pumps]:
        pump(drawing, centre, radius=8)
    drawing.line((52, 54), (254, 54), style="dotted")
    drawing.line((242, 142), (254, 142), style="thin")
    drawing.dimension((249, 54), (249, 142), "")
    drawing.label(scene.label("H_static"), (247, 82), "left")
    ends = ((143, 85), (155, 106))
    drawing.arrow(*(ends[::-1] if reverse else ends), style="thin")
    drawing.label(_label(scene, "L", "D"), (138, 108), "left")
    drawing.arrow(_at(0, 0), _at(1.04, 0))
    drawing.arrow(_at(0, 0), _at(0, 1.08))
    drawing.label("$Q$", _at(1.02, 0), "below")
    drawing.label("$H$", _at(0, 1.04), "left")
    return drawing


def _at(x: float, y: float) -> Point:
    return 288 + 155 * x, 28 + 118 * y


def _sketch(drawing: Drawing, curve: Curve, end: float, label: str, *, dashed: bool = False) -> None:
    points = [_at(end * step / 8, curve(end * step / 8)) for step in range(9)]
    drawing.curve(*points, style="dashed" if dashed else "thick")
    drawing.label(label, points[-1], "above" if curve(end) > curve(0) else "below")


def _system(x: float) -> float:
    return 0.3 + x**2


def _through(shut_off: float, x: float, y: float) -> Curve:
    return lambda flow: shut_off - (shut_off - y) * (flow / x) ** 2


def _mark(drawing: Drawing, x: float, y: float, flow: str = "", head: str = "") -> None:
    drawing.line(_at(x, 0), _at(x, y), style="dotted")
    drawing.circle(_at(x, y), 2.4, style=None, fill="black")
    drawing.label(flow, _at(x, 0), "below")
    drawing.label(head, _at(x + 0.03, y), "right")


@line.duty.figure
@friction.lossy.figure
def duty_point(scene: Scene) -> Drawing:
    drawing = _elevation(scene, "Beside it, the falling pump curve crosses the rising system curve.")
    _sketch(drawing, _through(0.7, 0.5, _system(0.5)), 0.85, "Pump")
    _sketch(drawing, _system, 0.8, "System")
    _mark(drawing, 0.5, _system(0.5), scene.label("Q"), scene.label("H"))
    return drawing


def _two_duties(scene: Scene, before: Curve, after: Curve) -> Drawing:
    drawing = _elevation(scene, "Beside it, the pump curve is lowered to cross the system curve at a smaller flow.")
    _sketch(drawing, before, 0.95, "Before")
    _sketch(drawing, after, 0.75, "After", dashed=True)
    _sketch(drawing, _system, 0.8, "System")
    _mark(drawing, 0.65, _system(0.65), scene.symbol("Q"))
    _mark(drawing, 0.4, _system(0.4), scene.symbol("Q_new"))
    drawing.label(_label(scene, "Q_new", "H_new"), _at(0.04, 1), "right")
    return drawing


@regulation.regulated.figure
def lowered_curve(scene: Scene) -> Drawing:
    return _two_duties(scene, _through(0.85, 0.65, _system(0.65)), _through(0.51, 0.4, _system(0.4)))


@regulation.straight.figure
def lowered_line(scene: Scene) -> Drawing:
    return _two_duties(scene, lambda x: 0.885 - 0.25 * x, lambda x: 0.54 - 0.2 * x)


@regulation.regulated.figure
def throttled(scene: Scene) -> Drawing:
    drawing = _elevation(scene, "A valve follows the pump. It uses up the gap between the pump and system curves.")
    drawing.polygon((100, 24), (100, 36), (114, 24), (114, 36), fill="white")
    drawing.label("Valve", (107, 23), "below")
    curve = _through(0.95, 0.7, _system(0.7))
    _sketch(drawing, curve, 0.95, "Pump")
    _sketch(drawing, _system, 0.82, "System")
    _mark(drawing, 0.44, _system(0.44), scene.label("Q_new"))
    drawing.dimension(_at(0.44, _system(0.44)), _at(0.44, curve(0.44)), scene.label("h_valve"), side="left")
    return drawing


def _pair(
    scene: Scene, pumps: Literal["parallel", "series"], one: Curve, both: Curve, x: float, alone: float
) -> Drawing:
    drawing = _elevation(scene, f"It has two pumps in {pumps}, whose joint curve crosses the system curve.", pumps)
    _sketch(drawing, one, 0.62, "One pump", dashed=True)
    _sketch(drawing, both, 0.95, "Both")
    _sketch(drawing, _system, 0.8, "System")
    _mark(drawing, alone, _system(alone))
    _mark(drawing, x, _system(x), scene.label(f"Q_{pumps}"))
    return drawing


@combined.pair.figure
def in_parallel(scene: Scene) -> Drawing:
    return _pair(scene, "parallel", lambda x: 0.75 - x**2, lambda x: 0.75 - x**2 / 4, 0.6, 0.474)


@combined.pair.figure
def in_series(scene: Scene) -> Drawing:
    return _pair(scene, "series", lambda x: 0.48 - 0.4 * x**2, lambda x: 0.96 - 0.8 * x**2, 0.606, 0.359)


@combined.unlike_parallel.figure
def unlike_in_parallel(scene: Scene) -> Drawing:
    drawing = _elevation(scene, "Pumps A and B stand side by side, and their flows add at a common head.", "parallel")
    drawing.label("A", (85, 39), "above")
    drawing.label("B", (110, 8), "right")
    _sketch(drawing, _through(0.95, 0.38, 0.66), 0.58, "A")
    _sketch(drawing, _through(0.8, 0.22, 0.66), 0.42, "B")
    _sketch(drawing, _system, 0.8, "System")
    for x in (0.22, 0.38):
        _mark(drawing, x, 0.66)
    drawing.line(_at(0, 0.66), _at(0.6, 0.66), style="dotted")
    _mark(drawing, 0.6, 0.66, scene.label("Q"), scene.label("H"))
    return drawing


@combined.unlike_series.figure
def unlike_in_series(scene: Scene) -> Drawing:
    drawing = _elevation(scene, "Pump B follows pump A, and has a much lower curve.", "series")
    drawing.label("A", (72, 21), "below")
    drawing.label("B", (100, 21), "below")
    _sketch(drawing, _through(0.85, 0.6, 0.66), 0.9, "A")
    _sketch(drawing, _through(0.22, 0.3, 0.16), 0.3, "B")
    _sketch(drawing, _system, 0.8, "System")
    drawing.label(_label(scene, "Q", "H_B"), _at(0.5, 0.2), "right")
    return drawing


@failure.runaway.figure
def running_back(scene: Scene) -> Drawing:
    alt = "The water runs back. The head left for the pump falls with flow, and crosses its zero-torque curve."
    drawing = _elevation(scene, alt, reverse=True)
    _sketch(drawing, lambda x: 0.75 - 0.6 * x**2, 0.9, "$H_s - RQ^2$")
    _sketch(drawing, lambda x: 2.4 * x**2, 0.63, "Zero torque")
    _mark(drawing, 0.5, 0.6, scene.label("Q_reverse"), scene.label("H_reverse"))
    return drawing


@line.grade_line.figure
def over_a_crest(scene: Scene) -> Drawing:
    drawing = Drawing(450, 180, "A pump below a reservoir sends water over a crest C to a higher reservoir.")
    tank(drawing, (8, 14), (58, 68), 60)
    tank(drawing, (376, 78), (430, 118), 108)
    pipe(drawing, (57, 24), (150, 24), (262, 132), (345, 88), (377, 88), bore=5)
    pump(drawing, (116, 24), radius=9)
    drawing.line((60, 60), (446, 60), style="dotted")
    drawing.label("1", (100, 20), "below")
    drawing.label("2", (132, 20), "below")
    drawing.label("C", (262, 136), "above")
    drawing.dimension((72, 27), (72, 60), scene.label("depth"), side="right")
    drawing.dimension((262, 60), (262, 128), scene.label("z_crest"), side="right")
    drawing.dimension((440, 60), (440, 108), "")
    drawing.line((432, 108), (446, 108), style="thin")
    drawing.label(scene.label("H_static"), (438, 69), "left")
    drawing.label(_label(scene, "p1", "p2"), (165, 22), "right")
    if scene.solved:
        top = 130 if scene.values.get("vacuum") == "yes" else 172
        drawing.line((58, 57), (116, 54), (116, top), (376, 108), style="dashed")
        drawing.label("Grade line", (114, top - 12), "left")
        drawing.label(_label(scene, "h_crest"), (280, 146), "right")
    return drawing


@suction.supply.figure
def suction_lift(scene: Scene) -> Drawing:
    drawing = Drawing(400, 150, "A pump stands above an open sump, and draws from it through a suction pipe.")
    tank(drawing, (20, 8), (170, 62), 50)
    pipe(drawing, (110, 22), (110, 112), (250, 112), (250, 146), bore=7)
    drawing.rect((103, 14), (117, 26), fill="hatch")
    pump(drawing, (250, 112), radius=13)
    wall(drawing, (215, 98), (280, 98))
    drawing.line((172, 50), (312, 50), style="dotted")
    drawing.line((266, 112), (312, 112), style="centre")
    height = "z_max" if "z_max" in scene and (scene.solved or not scene.stated("z")) else "z"
    drawing.dimension((304, 50), (304, 112), scene.label(height), side="right")
    drawing.arrow((58, 80), (58, 52))
    drawing.label(scene.label("p_atm"), (58, 82), "above")
    drawing.arrow((135, 101), (170, 101), style="thin", label=_label(scene, "Q"), side="below")
    drawing.label(_label(scene, "L", "D"), (165, 118), "above")
    drawing.label(_label(scene, "NPSH_available"), (262, 134), "right")
    return drawing


@station.gauges.figure
def gauged_pump(scene: Scene) -> Drawing:
    drawing = Drawing(400, 150, "A pump with a gauge on its wide inlet pipe and another on its narrow, higher outlet.")
    pipe(drawing, (40, 40), (200, 40), bore=18)
    pipe(drawing, (200, 40), (200, 100), (330, 100), bore=11)
    pump(drawing, (200, 40), radius=24)
    gauge(drawing, (115, 49), scene.label("p1"))
    gauge(drawing, (255, 105.5), scene.label("p2"))
    drawing.arrow((48, 40), (85, 40))
    drawing.label(scene.label("D1"), (110, 29), "below")
    drawing.label(scene.label("D2"), (262, 92), "below")
    drawing.line((228, 40), (326, 40), style="centre")
    drawing.dimension((318, 40), (318, 100), scene.label("dz"), side="right")
    drawing.label(_label(scene, "H"), (232, 22), "right")
    return drawing


@station.loop.figure
def looped_main(scene: Scene) -> Drawing:
    drawing = Drawing(420, 160, "A pump feeds junction A. Pipes join A to B, B to C and A to C.")
    A, B, C = (130, 36), (230, 120), (330, 36)
    tank(drawing, (8, 22), (48, 62), 54)
    pipe(drawing, (47, 36), C, B, A, bore=4)
    pump(drawing, (84, 36), radius=9)
    for name, at in zip("ABC", (A, B, C), strict=True):
        drawing.circle(at, 8, fill="white")
        drawing.label(name, at, "centre")
    drawing.arrow((230, 128), (230, 154), label=scene.label("Q_B"), side="right")
    drawing.arrow((338, 36), (372, 36))
    drawing.label(scene.label("Q_C"), (372, 42), "above")
    drawing.arrow((160, 73), (186, 95), style="thin", label=scene.label("Q_AB"), side="left")
    drawing.arrow((274, 95), (300, 73), style="thin", label=scene.label("Q_BC"), side="right")
    drawing.arrow((212, 27), (248, 27), style="thin", label=scene.label("Q_AC"), side="below")
    return drawing


@failure.zone.figure
def positive_senses(scene: Scene) -> Drawing:
    drawing = Drawing(360, 120, "A pump, with arrows for the positive senses of flow, speed and torque.")
    pipe(drawing, (50, 50), (310, 50), bore=12)
    pump(drawing, (180, 50), radius=24)
    drawing.rotation((180, 50), 33, 2.4, 0.75, "Positive $N$ and $T$")
    drawing.arrow((70, 66), (115, 66), label="Positive $Q$", side="above")
    drawing.label("Inlet", (85, 42), "below")
    drawing.label("Outlet", (275, 42), "below")
    drawing.label(_label(scene, "P_water", "P_shaft"), (280, 62), "above")
    return drawing
