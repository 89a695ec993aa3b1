"""The picture of a radial impeller seen along its shaft. It turns clockwise."""

from functools import cache
from math import log, pi, radians, tan

from grader import Drawing

from .figures import Point, polar

EYE = 0.4
VANE_ANGLE = radians(33)


@cache
def _vanes(centre: Point, radius: float, count: int) -> list[list[Point]]:
    """Logarithmic spirals that lean backward. The first ends at the top."""
    shares = [EYE + (1 - EYE) * step / 5 for step in range(6)]
    turns = [pi / 2 + 2 * pi * vane / count for vane in range(count)]
    return [[polar(centre, share * radius, turn + log(share) / tan(VANE_ANGLE)) for share in shares] for turn in turns]


def impeller_face(drawing: Drawing, centre: Point, radius: float, vanes: int = 7) -> None:
    """An impeller without its front shroud. The vanes begin at `EYE` times the radius."""
    drawing.circle(centre, radius, fill="white")
    drawing.circle(centre, EYE * radius, style="thin")
    drawing.circle(centre, 0.12 * radius, fill="dark")
    for vane in _vanes(centre, radius, vanes):
        drawing.curve(*vane, style="thick")
