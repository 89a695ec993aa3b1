"""Jet pump figures."""

from grader import Drawing, Scene

from .solver.characteristic import pump

Point = tuple[float, float]
AXIS = 100


def _mirrored(points: list[Point]) -> list[Point]:
    return [(x, 2 * AXIS - y) for x, y in points]


def _labels(scene: Scene, *names: str, between: str = "\n") -> str:
    return between.join(scene.label(name) for name in names if name in scene)


def _section() -> Drawing:
    """The pump cut along its axis, with the nozzle's tip at x = 160 and the throat ending at x = 255."""
    drawing = Drawing(
        440,
        170,
        "Section of a jet pump. Drive flow enters a nozzle at 1 and suction flow enters round it at 2. "
        "They mix in a cylindrical throat and leave through a diffuser at 3.",
    )
    top: list[Point] = [(85, 132), (130, 132), (160, 115), (255, 115), (355, 127), (372, 127)]
    bottom: list[Point] = [(122, 42), (122, 68), *_mirrored(top[1:])]
    drawing.polygon(*top, *reversed(bottom), (95, 42), (95, 68), (85, 68), style=None, fill="water")
    drawing.line((85, 112), *top, style="thick")
    drawing.line(*bottom, style="thick")
    drawing.line((85, 88), (85, 68), (95, 68), (95, 42), style="thick")
    nozzle: list[Point] = [(62, 112), (128, 112), (160, 105)]
    drawing.polygon(*nozzle, (235, AXIS), *reversed(_mirrored(nozzle)), style=None, fill="white")
    for side in (nozzle, _mirrored(nozzle)):
        drawing.line(*side, style="thick")
    for spread in (1, -1):
        drawing.line((160, AXIS + 5 * spread), (245, AXIS + 15 * spread), style="dotted")
        drawing.arrow((134, AXIS + 20 * spread), (152, AXIS + 12.5 * spread), (174, AXIS + 11 * spread), style="thin")
    drawing.arrow((150, AXIS), (195, AXIS), style="thick")
    drawing.arrow((48, AXIS), (85, AXIS), style="thick")
    drawing.arrow((108.5, 30), (108.5, 62), style="thick")
    drawing.arrow((345, AXIS), (382, AXIS), style="thick")
    return drawing


@pump.figure
def section(scene: Scene) -> Drawing:
    drawing = _section()
    drawing.label("Drive\n$Q_1$, $h_1$", (46, AXIS), "left")
    drawing.label("Suction\n$Q_2$, $h_2$", (108.5, 29), "below")
    drawing.label("Discharge\n$Q_3$, $h_3$", (384, AXIS), "right")
    drawing.leader(f"Nozzle, {scene.label('Kj')}", (120, 112), side="above left", length=42)
    drawing.leader(f"Inlet, {scene.label('Ks')}", (145, 76.5), side="below right", length=20)
    drawing.leader(f"Throat, {scene.label('Kt')}", (205, 115), side="above", length=24)
    drawing.leader(f"Diffuser, {scene.label('Kd')}", (315, 122), side="above", length=17)
    drawing.label(_labels(scene, "R", "M", "head_ratio", "eta", between=",  "), (310, 22), "centre")
    return drawing
