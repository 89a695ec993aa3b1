"""The volute, round the impeller and laid out straight."""

from math import atan2, pi

from grader import Chart, Drawing, Scene, cot

from ...hydraulics.figures import Point, polar
from ..solver.volute import COSINE_INTEGRAL, SINE_INTEGRAL, casing, ideal_volute, mean_mixing_loss, volute
from .parts import wheel

_CENTRE = (84.0, 72.0)
_RADIUS = 38


def _at(theta: float, radius: float) -> Point:
    """The tongue is at the top, and θ runs clockwise with the impeller."""
    return polar(_CENTRE, radius, pi / 2 - theta)


def _spiral(drawing: Drawing, scene: Scene, gap: float) -> None:
    wall = [_at(2 * pi * step / 24, _RADIUS + gap + 26 * step / 24) for step in range(25)]
    tongue, throat = wall[0], wall[-1]
    lip, roof = (tongue[0] + 74, tongue[1]), (throat[0] + 74, throat[1] + 6)
    drawing.polygon(*wall, roof, lip, style=None, fill="water")
    drawing.curve(*wall, style="thick")
    drawing.line(throat, roof, style="thick")
    drawing.line(tongue, lip, style="thick")
    wheel(drawing, scene, _CENTRE, _RADIUS)
    drawing.line(tongue, throat, style="dashed")
    drawing.rotation(_CENTRE, _RADIUS + 11, 3.7, 2.5, "")
    drawing.arrow((lip[0] - 26, lip[1] + 15), (lip[0] + 10, lip[1] + 15))
    drawing.label(scene.symbol("Q"), (lip[0] + 10, lip[1] + 15), "right")
    drawing.leader("Throat", (throat[0], throat[1] - 8), side="above left", length=22)
    drawing.line(tongue, (tongue[0] - 54, tongue[1] + 16), style="thin")
    drawing.label("Tongue", (tongue[0] - 54, tongue[1] + 16), "above")


def _laid_straight(drawing: Drawing, scene: Scene, gap: float) -> None:
    left, right, floor, rise = 236, 396, 62, 48
    drawing.polygon(
        (left, floor), (left, floor + gap), (right, floor + gap + rise), (right, floor), style=None, fill="water"
    )
    drawing.line((left, floor + gap), (right, floor + gap + rise), style="thick")
    drawing.line((left, floor), (right, floor), style="dashed")
    for x in range(left + 6, right - 15, 22):
        drawing.arrow((x, floor - 12), (x + 16, floor - 1), style="thin")
    drawing.label(f"From the impeller, with whirl {scene.label('Vt2_stodola')}", (316, floor - 14), "below")
    drawing.arrow((340, floor + 9), (380, floor + 9))
    drawing.dimension((right, floor), (right, floor + gap + rise), scene.symbol("A_throat"), offset=8, side="right")
    drawing.label("The volute laid straight, from tongue to throat", (316, 18), "centre")
    if gap:
        drawing.line((left, floor), (left, floor + gap), style="thin")
        drawing.label(scene.symbol("A_tongue"), (left, floor + gap / 2), "left")


def _casing(scene: Scene) -> Drawing:
    drawing = Drawing(
        440, 164, "An impeller in a spiral casing that widens from tongue to throat, and the casing laid straight."
    )
    clearance = "A_tongue" in scene
    _spiral(drawing, scene, 5 if clearance else 2)
    _laid_straight(drawing, scene, 9 if clearance else 0)
    return drawing


@volute.figure
def volute_section(scene: Scene) -> Drawing:
    drawing = _casing(scene)
    theta, turns = scene["theta"], scene["theta"] / (2 * pi)
    wall = _at(theta, _RADIUS + 5 + 26 * turns)
    drawing.line(_at(theta, _RADIUS), wall, style="thick")
    drawing.line(wall, _at(theta, _RADIUS + 31), style="thin")
    drawing.rotation(_CENTRE, _RADIUS + 26, pi / 2, pi / 2 - theta, "")
    drawing.label(scene.label("theta"), _at(theta / 2 + 0.6, _RADIUS + 29), "right")
    top = (236 + 160 * turns, 71 + 48 * turns)
    drawing.line((top[0], 62), top, style="thick")
    amounts = [scene.label(name) for name in ("A", "V", "dp")]
    drawing.leader(("\n" if scene.solved else ", ").join(amounts), top, side="above", length=16)
    return drawing


@casing.figure
def spiral_casing(scene: Scene) -> Drawing:
    drawing = _casing(scene)
    if scene.solved:
        drawing.label(scene.label("A_throat"), (396, 122), "above")
    drawing.label(scene.label("V_volute"), (360, 73), "above")
    return drawing


@ideal_volute.figure
def thrust(scene: Scene) -> Drawing:
    drawing = spiral_casing(scene)
    if scene.solved:
        # The impeller is pushed towards the low pressure.
        way = atan2(SINE_INTEGRAL, COSINE_INTEGRAL) + (0 if scene.values["trend"] == "rises" else pi)
        drawing.arrow(_CENTRE, _at(way, _RADIUS + 32), style="thick")
        drawing.label(scene.label("F"), _at(way, _RADIUS + 34), "below right")
    return drawing


@volute.figure
def mixing(scene: Scene) -> Drawing:
    """The casing on the sheet, and in the solution the head curves that the model predicts."""
    if not scene.solved:
        return _casing(scene)
    u2, g, A0, Ae = scene["u2"], scene["g"], scene["A_tongue"], scene["A_throat"]
    shut_off, band, lean = scene["sigma_stodola"] * u2, scene["Q"] / scene["Vm2"], cot(scene["beta2"])

    def whirl(Q: float) -> float:
        return shut_off - Q / band * lean

    def net(Q: float) -> float:
        return u2 * whirl(Q) / g - mean_mixing_loss(whirl(Q), Q / (Ae - A0), Q / band, A0, Ae, g)

    last = max(1.7 * shut_off / (1 / (Ae - A0) + lean / band), 1.1 * scene["Q"])
    alt = "The impeller's head falls in a straight line. The net head lies below it, rising and then falling."
    chart = Chart(scene, "Q", "H", x_max=last, y_max=1.1 * u2 * shut_off / g, alt=alt, height=220)
    chart.plot(lambda Q: u2 * whirl(Q) / g, "Impeller, with slip", "dashed")
    chart.plot(net, "Net head")
    chart.point(scene["Q"], scene["H"], scene.label("H"), side="below left")
    return chart
