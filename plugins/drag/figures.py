"""Drag machine figures."""

from math import pi

from grader import Drawing, Scene

from ..hydraulics.figures import wall
from .solver import belt

LEFT, RIGHT, ROLLER = 115, 325, 14


def _labels(scene: Scene, *names: str, between: str = "\n") -> str:
    return between.join(scene.label(name) for name in names if name in scene)


def _belt(drawing: Drawing, face: float, outward: int, label: str) -> None:
    """A belt on two rollers, whose wetted face is at y = `face` and runs to the right."""
    axis = face + outward * ROLLER
    for x, start in ((LEFT, pi / 2), (RIGHT, -pi / 2)):
        drawing.circle((x, axis), ROLLER - 2.5, fill="white")
        drawing.circle((x, axis), 2, fill="black")
        drawing.arc((x, axis), ROLLER, start, start + pi, style="thick")
    for y in (face, axis + outward * ROLLER):
        drawing.line((LEFT, y), (RIGHT, y), style="thick")
    drawing.arrow((160, axis), (200, axis), style="thick")
    drawing.label(label, (203, axis), "right")


def _gap(alt: str, floor: float, top: float, bottom: float, bulge: float) -> Drawing:
    """The liquid between y = `floor` and 44 above, with a sketch of its velocity profile."""
    drawing = Drawing(440, floor + 108, alt)
    drawing.rect((LEFT - 15, floor), (RIGHT + 15, floor + 44), style=None, fill="water")

    def tip(share: float) -> tuple[float, float]:
        return 190 + bottom + (top - bottom) * share + 4 * bulge * share * (1 - share), floor + 44 * share

    drawing.line((190, floor), (190, floor + 44), style="thin")
    drawing.curve(*(tip(step / 8) for step in range(9)))
    for x, y in (tip(step / 6) for step in range(1, 6)):
        if x > 197:
            drawing.arrow((190, y), (x, y), style="thin")
    return drawing


def _ends(drawing: Drawing, floor: float, inlet: str, outlet: str) -> None:
    drawing.arrow((84, floor + 22), (116, floor + 22), style="thick")
    drawing.arrow((324, floor + 22), (352, floor + 22), style="thick")
    drawing.label(inlet, (82, floor + 22), "left")
    drawing.label(outlet, (354, floor + 22), "right")


def _single_belt(scene: Scene, alt: str, bulge: float) -> Drawing:
    drawing = _gap(f"{alt} The depth of the gap is exaggerated.", 38, 62, 0, bulge)
    wall(drawing, (LEFT - 15, 38), (RIGHT + 15, 38))
    _belt(drawing, 82, 1, f"Belt, {scene.label('U')}")
    drawing.dimension((LEFT, 31), (RIGHT, 31), scene.label("L"), offset=12, side="below")
    drawing.dimension((262, 38), (262, 82), scene.label("h"), side="right")
    drawing.label(f"Width {_labels(scene, 'b', 'P', between=',  ')}  (not to scale)", (220, 128), "centre")
    return drawing


@belt.pump.figure
def belt_pump(scene: Scene) -> Drawing:
    drawing = _single_belt(scene, "A belt drags oil along a fixed wall, from low pressure to high.", -13)
    _ends(drawing, 38, f"Inlet\n{scene.label('Q')}", f"Outlet\n{_labels(scene, 'dp', 'H')}")
    return drawing
