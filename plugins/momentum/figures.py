"""Figures of nozzles, bends and jets."""

from math import pi, radians, tan

from grader import Drawing, Scene

from ..hydraulics.figures import Point, free_surface, gauge, nozzle, pipe, polar, pump, wall
from . import solver


def _banded(drawing: Drawing, one: list[Point], other: list[Point], *, free: bool = False) -> None:
    """Water between two edges: the walls of a fitting, or the surface of a `free` jet."""
    drawing.polygon(*one, *reversed(other), style=None, fill="water")
    for edge in (one, other):
        drawing.line(*edge, style="thin" if free else "thick")


def _mirrored(edge: list[Point], level: float) -> list[Point]:
    return [(x, 2 * level - y) for x, y in edge]


@solver.nozzle.figure
def hose_nozzle(scene: Scene) -> Drawing:
    drawing = Drawing(430, 125, "A nozzle joined to the end of a level pipe, making a free jet.")
    body: list[Point] = [(85, 80), (185, 80), (275, 65), (285, 65)]
    jet: list[Point] = [(285, 65), (415, 65)]
    _banded(drawing, body, _mirrored(body, 55))
    _banded(drawing, jet, _mirrored(jet, 55), free=True)
    for x in (165, 170):
        drawing.rect((x, 80), (x + 5, 90), fill="dark")
        drawing.rect((x, 20), (x + 5, 30), fill="dark")
    gauge(drawing, (140, 80), scene.label("p1"), stem=12)
    drawing.dimension((85, 30), (85, 80), scene.label("D1"), offset=10, side="left")
    drawing.arrow((105, 48), (165, 48), style="thick", label=scene.label("V1"))
    drawing.arrow((350, 55), (405, 55), style="thick")
    drawing.label(scene.label("V2"), (378, 66), "above")
    drawing.dimension((300, 45), (300, 65), "")
    drawing.label(scene.label("D2"), (300, 44), "below")
    drawing.leader(f"Joint, in tension {scene.label('F')}", (175, 90), side="above right", length=20)
    return drawing


@solver.bend.figure
def reducing_bend(scene: Scene) -> Drawing:
    drawing = Drawing(
        430, 200, "Plan of a reducing bend. The x axis lies along the inflow, and y points away from the turn."
    )
    turn = radians(60 if scene["theta"] < pi / 2 else 120)
    centre, radius, steps = (215, 85), 52, 12
    way = -turn
    end = polar(centre, radius, pi / 2 - turn)
    outlet = polar(end, 34, way)
    outer: list[Point] = [(115, 155)]
    inner: list[Point] = [(115, 119)]
    for step in range(steps + 1):
        half, angle = 18 - 7 * step / steps, pi / 2 - turn * step / steps
        outer.append(polar(centre, radius + half, angle))
        inner.append(polar(centre, radius - half, angle))
    outer.append(polar(outlet, 11, way + pi / 2))
    inner.append(polar(outlet, 11, way - pi / 2))
    _banded(drawing, outer, inner)
    drawing.arrow((130, 137), (175, 137), style="thick")
    drawing.label("\n".join(scene.label(name) for name in ("D1", "p1", "Q")), (112, 137), "left")
    tip = polar(outlet, 24, way)
    drawing.arrow(outlet, tip, style="thick")
    drawing.line(polar(outlet, 13, 0), polar(outlet, 50, 0), style="thin")
    drawing.line(tip, polar(outlet, 30, way), style="thin")
    drawing.arc(outlet, 27, 0, way, style="thin")
    drawing.label(scene.label("theta"), polar(outlet, 29, -0.5), "right")
    drawing.label(
        "\n".join(scene.label(name) for name in ("D2", "p2", "V2")), (inner[-1][0] - 8, outlet[1] - 8), "left"
    )
    drawing.arrow((310, 135), (350, 135), style="thick")
    drawing.arrow((310, 135), (310, 175), style="thick")
    drawing.label(f"$x$, {scene.label('Fx')}", (355, 131), "below")
    drawing.label(f"$y$, {scene.label('Fy')}", (310, 177), "above")
    drawing.label("Plan view (not to scale)", (65, 12), "centre")
    return drawing


@solver.wedge.figure
def split_jet(scene: Scene) -> Drawing:
    drawing = Drawing(
        430, 150, "A level jet meets a wedge. One stream runs on along its flat top; the other follows its face down."
    )
    # The edge divides the jet, which lies between y = 111 and 129, in the ratio of the two streams.
    lower = round(18 * scene["share"])
    way, level = radians(-50), 111 + lower
    edge, corner = (190, level), (190 - lower * tan(radians(25)), 111)
    foot, end = polar(edge, 85, way), polar(edge, 118, way)
    nozzle(drawing, (25, 120), (70, 120), bore=32, jet_bore=18, jet=0)
    under = polar(end, lower, way - pi / 2)
    drawing.polygon((70, 129), (320, 129), (320, level), edge, end, under, corner, (70, 111), style=None, fill="water")
    drawing.line((70, 129), (320, 129), style="thin")
    drawing.line((70, 111), corner, under, style="thin")
    drawing.line((320, level), edge, end, style="thin")
    drawing.polygon(edge, (305, level), (305, foot[1]), foot, style="thick", fill="white")
    drawing.arrow((100, 120), (150, 120))
    drawing.label(f"{scene.label('d')}, {scene.label('V')}", (135, 130), "above")
    drawing.arrow((322, (level + 129) / 2), (350, (level + 129) / 2))
    leaving = polar(end, lower / 2, way - pi / 2)
    drawing.arrow(leaving, polar(leaving, 20, way))
    drawing.label(f"Share {scene.label('share')}", polar(under, -20, way), "below left")
    drawing.angle(edge, (305, level), foot, scene.label("theta"), radius=20)
    drawing.leader(f"Wedge, {scene.label('W')}", (305, 100), side="right", length=14)
    drawing.arrow((335, 38), (370, 38), style="thick")
    drawing.arrow((335, 38), (335, 70), style="thick")
    drawing.label(scene.label("Fx"), (365, 34), "below")
    drawing.label(scene.label("Fy"), (338, 66), "right")
    drawing.circle((297, 104), 1.8, fill="black")
    drawing.arrow((297, 104), (297, 70), style="thick")
    drawing.label(scene.label("F_hold"), (294, 88), "left")
    return drawing


@solver.plate.figure
def floating_plate(scene: Scene) -> Drawing:
    drawing = Drawing(
        340, 185, "A vertical jet widens as it rises, and spreads out under a flat plate that it holds up."
    )
    flare = ((5, 38), (5.6, 80), (7, 120), (9, 138), (14, 144), (24, 146.5), (62, 148), (62, 150))
    _banded(drawing, [(170 - x, y) for x, y in flare], [(170 + x, y) for x, y in flare], free=True)
    nozzle(drawing, (170, 6), (170, 38), bore=24, jet_bore=10, jet=0)
    drawing.rect((120, 150), (220, 156), style="thick", fill="dark")
    for side in (-1, 1):
        drawing.arrow((170 + 64 * side, 148), (170 + 86 * side, 148))
    drawing.arrow((170, 50), (170, 85))
    drawing.arrow((170, 182), (170, 157), style="thick")
    drawing.label(scene.label("W"), (173, 173), "right")
    drawing.line((158, 38), (94, 38), style="thin")
    drawing.dimension((99, 38), (99, 148), scene.label("h"), side="left")
    drawing.leader(f"{scene.label('d')}\n{scene.label('V')}", (175, 40), side="right", length=24)
    drawing.leader(f"{scene.label('d_plate')}\n{scene.label('V_plate')}", (177, 122), side="right", length=24)
    return drawing


@solver.waterjet.figure
def moored_boat(scene: Scene) -> Drawing:
    drawing = Drawing(
        440, 135, "A boat tied to a quay draws water through its bottom and throws a level jet from its stern."
    )
    drawing.rect((50, 8), (430, 52), style=None, fill="water")
    free_surface(drawing, 385, 430, 52)
    drawing.line((50, 52), (385, 52))
    wall(drawing, (10, 92), (50, 92), (50, 8))
    drawing.polygon((205, 92), (405, 98), (385, 58), (355, 34), (205, 34), style="thick", fill="white")
    drawing.polygon((290, 94.6), (294, 116), (325, 116), (345, 96.2), fill="white")
    pipe(drawing, (295, 33), (295, 48), (281, 62), (205, 62), bore=10)
    pump(drawing, (250, 62), direction=pi)
    nozzle(drawing, (206, 62), (186, 62), bore=10, jet_bore=6, jet=70)
    drawing.arrow((295, 12), (295, 31))
    drawing.label(scene.label("Q"), (298, 20), "right")
    drawing.label(f"{scene.label('d')}, {scene.label('V')}", (128, 66), "above")
    drawing.rect((36, 92), (44, 104), fill="dark")
    drawing.rect((208, 92), (214, 104), fill="dark")
    drawing.line((44, 100), (208, 100), label=f"Rope, {scene.label('F')}")
    return drawing
