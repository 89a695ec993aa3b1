"""The views of an impeller that several figures use. It turns clockwise, so its top moves to the right."""

from functools import cache
from math import log, pi, radians, tan

from grader import Drawing, Scene

from ...hydraulics.figures import Point, TrianglePart, polar, velocity_triangle

EYE = 0.4
_VANE_ANGLE = radians(33)


@cache
def _vanes(centre: Point, radius: float, count: int) -> list[list[Point]]:
    """Logarithmic spirals that lean backward. The first ends at the top."""
    shares = [EYE + (1 - EYE) * step / 5 for step in range(6)]
    return [
        [
            polar(centre, share * radius, pi / 2 + 2 * pi * vane / count + log(share) / tan(_VANE_ANGLE))
            for share in shares
        ]
        for vane in range(count)
    ]


def wheel(drawing: Drawing, scene: Scene, centre: Point, radius: float) -> None:
    """The impeller seen along its shaft, without its front shroud."""
    drawing.circle(centre, radius, fill="white")
    drawing.circle(centre, EYE * radius, style="thin")
    drawing.circle(centre, 0.12 * radius, fill="dark")
    for vane in _vanes(centre, radius, round(scene["Z"]) if scene.stated("Z") else 7):
        drawing.curve(*vane, style="thick")


def face(drawing: Drawing, scene: Scene, centre: Point, radius: float = 46) -> None:
    """The wheel with its speed, its diameter and the datum of its vane angle."""
    x, y = centre
    wheel(drawing, scene, centre, radius)
    tip = (x, y + radius)
    back, along = polar(tip, 40, pi), polar(tip, 40, pi - _VANE_ANGLE)
    drawing.line(back, tip, along, style="thin")
    drawing.arc(tip, 27, pi - _VANE_ANGLE, pi, style="thin")
    drawing.label(scene.symbol("beta2"), polar(tip, 29, pi - _VANE_ANGLE / 2), "left")
    drawing.rotation(centre, radius + 7, 1.35, 0.7, "")
    drawing.label(scene.label("N"), (x + 24, y + radius + 11), "above")
    drawing.dimension((x - radius, y), (x + radius, y), scene.label("D2"), offset=radius + 9, side="below")


def section(drawing: Drawing, scene: Scene, centre: Point, radius: float = 46, *, inlet: bool = False) -> None:
    """The impeller cut through its shaft, with the eye on the left. `centre` lies on the back shroud."""
    x, y = centre
    eye = EYE * radius
    for way in (1, -1):
        front = [(x - 9, radius), (x - 11, 0.72 * radius), (x - 15, eye + 4), (x - 19, eye + 0.7), (x - 26, eye)]
        back = [(x, radius), (x, 0.4 * radius), (x - 3, 9), (x - 9, 4.5), (x - 14, 0)]
        front, back = ([(along, y + way * out) for along, out in edge] for edge in (front, back))
        drawing.polygon(*front, (x - 26, y), *reversed(back), style=None, fill="water")
        drawing.polygon(
            *back,
            (x + 20, y),
            (x + 20, y + 4 * way),
            (x + 3, y + 4 * way),
            (x + 3, back[0][1]),
            style=None,
            fill="dark",
        )
        drawing.curve(*front, style="thick")
        drawing.line(*back)
        drawing.line(front[0], back[0], style="thin")
        drawing.line(front[2], (x, front[2][1]), style="thin")
        drawing.arrow((x - 38, y + 9 * way), (x - 19, y + 9 * way), style="thin")
    drawing.line((x - 42, y), (x + 25, y), style="centre")
    drawing.arrow((x - 4.5, y - radius + 9), (x - 4.5, y - radius - 11), style="thin")
    drawing.label(scene.label("Q"), (x - 8, y - radius - 10), "below")
    top = y + radius + 7
    for edge, way in ((x - 9, -1), (x, 1)):
        drawing.line((edge, top - 5), (edge, top + 3), style="thin")
        drawing.arrow((edge + 11 * way, top), (edge, top), style="thin")
    drawing.label(scene.label("b2"), (x - 5, top + 3), "above")
    if inlet:
        drawing.leader(scene.symbol("b1"), (x - 7, y + eye + 4), side="above left", length=18)


def outlet_triangle(
    drawing: Drawing, scene: Scene, corner: Point, opposite: Point, *, whirl: str = "Vt2", absolute: bool = False
) -> None:
    """`absolute` adds the size and direction of the absolute velocity."""
    labels: dict[TrianglePart, str] = {
        "u": scene.label("u2"),
        "Vm": scene.label("Vm2"),
        "Vt": scene.label(whirl),
        "beta": scene.symbol("beta2"),
        "V": scene.label("V2") if absolute else "$V_2$",
        "W": "$W_2$",
    }
    if absolute:
        labels["alpha"] = scene.symbol("alpha2")
    velocity_triangle(drawing, corner, opposite, 1, 0.1, 0.7, labels, "Outlet triangle (not to scale)")
