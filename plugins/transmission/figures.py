"""Sections of couplings and converters, and a converter's curve."""

from math import pi

from grader import Chart, Drawing, Scene

from ..hydraulics.figures import Point, polar
from .solver import characteristic, converter, coupling, sizing, torque_curve

_X, _AXIS, _REACH, _RADIUS = 215, 88, 44, 28


def _wheel(drawing: Drawing, side: int, start: float, end: float, *, fixed: bool = False) -> None:
    """One wheel's share of the oil circuit, above the axis (side 1) or below it (side -1)."""

    def at(radius: float, step: int) -> Point:
        return polar((_X, _AXIS + side * _REACH), radius, side * (start + (end - start) * step / 12))

    rim, core = [at(_RADIUS, step) for step in range(13)], [at(8, step) for step in range(12, -1, -1)]
    drawing.polygon(*rim, *core, style="thick", fill="dark" if fixed else "water")


def _section(scene: Scene, alt: str, inputs: list[str], outputs: list[str], *, stator: bool) -> Drawing:
    """The pump wheel is on the left. The oil flows outwards in it, and inwards through the turbine wheel."""
    drawing = Drawing(430, 176, alt)
    gap = 0.75 if stator else 0.09
    for way in (-1, 1):
        hub = _X + way * 24
        drawing.rect((hub, _AXIS - 4), (_X + way * 115, _AXIS + 4), fill="white")
        drawing.rect((hub, _AXIS - 36), (hub + way * 4, _AXIS + 36), fill="white")
    if stator:
        drawing.rect((_X - 3, _AXIS - 18), (_X + 3, _AXIS + 18), fill="dark")
    for side in (1, -1):
        _wheel(drawing, side, pi / 2 + 0.09, 3 * pi / 2 - gap)
        _wheel(drawing, side, pi / 2 - 0.09, -pi / 2 + gap)
        if stator:
            _wheel(drawing, side, -pi / 2 - gap + 0.16, -pi / 2 + gap - 0.16, fixed=True)
        for start in (pi + 0.5, 0.9):
            drawing.rotation((_X, _AXIS + side * _REACH), 18, side * start, side * (start - 1.3))
    drawing.line((88, _AXIS), (342, _AXIS), style="centre")
    drawing.leader("Pump wheel", polar((_X, _AXIS + _REACH), _RADIUS, 2.6), side="left", length=20)
    drawing.leader("Turbine wheel", polar((_X, _AXIS + _REACH), _RADIUS, 0.54), side="right", length=20)
    for title, names, x in (("Input", inputs, 125), ("Output", outputs, 305)):
        drawing.label(title, (x, _AXIS + 5), "above")
        drawing.label("\n".join(map(scene.label, names)), (x, _AXIS - 6), "below")
    return drawing


@coupling.figure
def coupling_section(scene: Scene) -> Drawing:
    alt = "A fluid coupling in section. Oil circulates between a pump wheel and a turbine wheel."
    return _section(scene, alt, ["N1", "T1", "P1"], ["N2", "T2", "P2"], stator=False)


@sizing.figure
def coupling_diameter(scene: Scene) -> Drawing:
    alt = "A fluid coupling in section, with the outer diameter of its oil circuit."
    drawing = _section(scene, alt, ["N1", "P1", "T1"], [], stator=False)
    outer = _REACH + _RADIUS
    drawing.dimension((_X + 8, _AXIS - outer), (_X + 8, _AXIS + outer), scene.label("D"), offset=128, side="right")
    return drawing


@converter.figure
def converter_section(scene: Scene) -> Drawing:
    alt = "A torque converter in section. Oil passes from a pump wheel to a turbine wheel, then through a fixed stator."
    drawing = _section(scene, alt, ["N1", "T1"], ["N2", "T2"], stator=True)
    drawing.line((_X + 6, _AXIS - 22), (_X + 48, 22), style="thin")
    drawing.label(f"Fixed stator, {scene.label('T_stator')}", (_X + 48, 22), "right")
    return drawing


@characteristic.figure
def torque_ratio_curve(scene: Scene) -> Drawing:
    chart = Chart(
        scene,
        "speed_ratio",
        "torque_ratio",
        x_max=1,
        y_max=3,
        x_title="Speed ratio, $N_2/N_1$",
        y_title="Torque ratio, $T_2/T_1$",
        alt="An illustrative curve of torque ratio against speed ratio. It falls from stall, then levels off.",
    )
    stall, knee = scene["stall_ratio"], scene["coupling_point"]
    chart.plot([(ratio, torque_curve(stall, ratio, knee)) for ratio in (0, knee, 0.97)])
    chart.reads("torque_ratio", "y")
    if scene.solved:
        chart.point(scene["speed_ratio"], scene["torque_ratio"], scene.label("torque_ratio"), side="above right")
    return chart
