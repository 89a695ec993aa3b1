"""Kaplan figures."""

from math import pi, radians

from grader import Drawing, Scene

from ..hydraulics.figures import Point, polar, velocity_triangle
from .solver import design, part_load, runner

_AXIS, _TIP, _HUB = 88, 40, 17


def _section(drawing: Drawing, tip: str, hub: str) -> None:
    """A section along the shaft: water comes in through the guide vanes and turns down through the runner."""

    def on(side: int, *points: Point) -> list[Point]:
        return [(_AXIS + side * x, y) for x, y in points]

    casing = ((78, 118), (56, 118), (46, 114), (_TIP + 2, 104), (_TIP + 2, 62), (48, 34))
    cover = ((78, 144), (46, 144), (30, 138), (20, 126), (_HUB, 110))
    drawing.polygon(*on(1, cover[0], *casing), *on(-1, cover[0], *casing)[::-1], style=None, fill="water")
    body = ((4, 160), (4, 144), *cover[1:], (_HUB, 76), (12, 60), (0, 50))
    drawing.polygon(*on(1, *body), *on(-1, *body)[::-1], style="thick", fill="white")
    for side in (1, -1):
        drawing.rect(*on(side, (54, 118), (64, 144)), style="thin", fill="hatch")
        drawing.polygon(*on(side, (_HUB, 98), (_TIP, 92), (_TIP, 84), (_HUB, 80)), fill="dark")
        drawing.line(*on(side, *casing), style="thick")
        drawing.line(*on(side, *cover[:2]), style="thick")
        drawing.arrow(*on(side, (84, 131), (67, 131)))
        drawing.arrow(*on(side, (28, 72), (28, 46)))
    drawing.dimension((_AXIS - _TIP, 84), (_AXIS + _TIP, 84), tip, offset=60, side="below")
    drawing.dimension((_AXIS - _HUB, 88), (_AXIS + _HUB, 88), hub)
    drawing.label("Guide vanes", (_AXIS + 52, 146))


def _blade(drawing: Drawing, scene: Scene, nose: Point, angles: tuple[float, float], place: str) -> None:
    """One blade's section, moving to the right with the flow going down the page. Its angles are only typical."""
    entry, exit_ = (pi + radians(angle) for angle in angles)
    camber = [nose]
    for step in range(4):
        camber.append(polar(camber[-1], 17, entry + (exit_ - entry) * step / 3))
    back = [polar(at, depth, (entry + exit_ + pi) / 2) for at, depth in zip(camber[1:], (5, 5, 3), strict=False)]
    drawing.polygon(*camber, *back[::-1], fill="dark")
    tail, away = camber[-1], polar(camber[-1], 40, exit_)
    drawing.arrow(polar(nose, -32, entry), polar(nose, -2, entry), label="$W_1$", side="above left")
    drawing.arrow(tail, away, label="$W_2$", side="below right")
    for end, (edge, along) in enumerate(((nose, camber[1]), (tail, away)), start=1):
        behind = polar(edge, 40, pi)
        drawing.line(edge, behind, style="dashed")
        drawing.angle(edge, behind, along, "", radius=24)
        drawing.label(scene.label(f"beta{end}_{place}"), polar(edge, 26, pi), "above left")
    drawing.arrow((nose[0] - 6, 74), (nose[0] + 26, 74), style="thick", label=scene.symbol(f"u_{place}"))
    drawing.label(f"At the {place}", (nose[0] - 36, 14), "centre")


@runner.figure
def section_and_blades(scene: Scene) -> Drawing:
    alt = "A section through a Kaplan turbine, and its blade's profile: steep at the hub and flatter at the tip."
    drawing = Drawing(465, 166, alt)
    _section(drawing, scene.label("D_tip"), scene.symbol("D_hub"))
    _blade(drawing, scene, (282, 118), (66, 40), "hub")
    _blade(drawing, scene, (428, 112), (32, 24), "tip")
    return drawing


@part_load.figure
def section_and_outlet(scene: Scene) -> Drawing:
    drawing = Drawing(400, 166, "A section through a propeller turbine, and the velocity triangle at its outlet.")
    _section(drawing, scene.label("D_tip"), scene.symbol("D_hub"))
    velocity_triangle(
        drawing,
        (200, 6),
        (400, 156),
        scene["u"],
        -scene["Va"],
        scene["Vt2"],
        {
            "u": scene.label("u"),
            "V": "$V_2$",
            "W": "$W_2$",
            "Vm": "$V_a$",
            "Vt": scene.label("Vt2"),
            "beta": r"$\beta_2$",
        },
        "Outlet, at the mean radius (not to scale)",
    )
    return drawing


@design.figure
def section(scene: Scene) -> Drawing:
    drawing = Drawing(250, 166, "A section through a Kaplan turbine along its shaft.")
    _section(drawing, scene.label("D_tip"), r"$\nu D_t$")
    drawing.leader("Runner blade", (_AXIS + 34, 88), side="right", length=30)
    drawing.leader(scene.label("Va"), (_AXIS + 29, 60), side="right", length=35)
    return drawing
