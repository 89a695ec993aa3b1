"""Line styles and fills, and the SVG that draws them."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import Literal

from grader.drawing.geometry import Point, arc_points, hatching, heading
from grader.drawing.markup import ASCENT, LEADING, Text
from grader.drawing.placement import Placed, Shape, outline

Style = Literal["thick", "normal", "thin", "dashed", "dotted", "centre"]
Fill = Literal["white", "water", "dark", "black", "hatch"]
Pen = Style | Literal["head"]

_PENS: dict[Pen | None, str] = {
    "thick": ' stroke-width="1.4"',
    "normal": "",
    "thin": ' stroke-width=".45"',
    "dashed": ' stroke-width=".7" stroke-dasharray="4 2.5"',
    "dotted": ' stroke-width="1" stroke-dasharray=".1 2.4" stroke-linecap="round"',
    "centre": ' stroke-width=".45" stroke-dasharray="9 2 1.5 2"',
    "head": ' stroke="none" fill="#000"',
    None: ' stroke="none"',
}
_FILLS: dict[Fill, str] = {"white": "#fff", "water": "#e2e2e2", "dark": "#a4a4a4", "black": "#000", "hatch": "#fff"}
_HATCH_PITCH = 5.0


def path(points: Sequence[Point]) -> str:
    # One formatting call for the whole line is much quicker than one for each number.
    template = "M" + "%.1f %.1f " * len(points)
    return (template % tuple(chain.from_iterable(points))).replace(".0 ", " ")


@lru_cache(maxsize=2048)
def pair(point: Point) -> str:
    return path((point,))[1:]


@lru_cache(maxsize=2048)
def traced(points: tuple[Point, ...]) -> tuple[str, Shape]:
    """A polyline as path data, and as something for labels to avoid. Most recur in every variant."""
    return path(points), outline(points)


@lru_cache(maxsize=1024)
def arrowhead(tail: Point, tip: Point, size: float) -> tuple[str, Shape, Point]:
    """The same for an arrowhead, and the point inside it where the shaft should stop."""
    dx, dy = heading(tail, tip)
    dx, dy = dx * size, dy * size
    x, y = tip[0] - dx, tip[1] - dy
    ring = (tip, (x - 0.27 * dy, y + 0.27 * dx), (x + 0.27 * dy, y - 0.27 * dx), tip)
    return path(ring[:3]), outline(ring), (x + 0.2 * dx, y + 0.2 * dy)


@lru_cache(maxsize=512)
def curved(centre: Point, radius: float, start: float, end: float) -> tuple[str, Shape]:
    """The same for an arc. Rounding would bend a long one, so that is drawn in pieces."""
    points = arc_points(centre, radius, start, end)
    turn = f"A{pair((radius, radius))}0 0 {int(end > start)} "
    stops = points[-1:] if abs(end - start) < 2.2 else (*points[2:-1:2], points[-1])
    return "M" + pair(points[0]) + "".join([turn + pair(stop) for stop in stops]), outline(points)


def stroked(data: str, pen: Pen) -> str:
    return f'<path d="{data}"{_PENS[pen]}/>'


def filled(data: str, ring: tuple[Point, ...], style: Style | None, fill: Fill) -> str:
    shape = f'<path d="{data}" fill="{_FILLS[fill]}"{_PENS[style]}/>'
    return shape + _hatch(ring) if fill == "hatch" else shape


@lru_cache(maxsize=256)
def _hatch(ring: tuple[Point, ...]) -> str:
    return stroked("".join(map(path, hatching(ring, _HATCH_PITCH))), "thin")


@lru_cache(maxsize=2048)
def lettering(text: Text, label: Placed, height: float, ground: bool) -> str:
    """A label is anchored at the end nearest to what it names, so a narrower font leaves no gap there."""
    (left, _, right, top), lean, _ = label
    if lean > 0.3:
        x, anchor = left, ""
    elif lean < -0.3:
        x, anchor = right, ' text-anchor="end"'
    else:
        x, anchor = (left + right) / 2, ' text-anchor="middle"'
    y = height - top
    svg = ""
    if ground:
        size = f'width="{text.width + 2:.1f}" height="{text.height + 1:.1f}"'
        svg = f'<rect x="{left - 1:.1f}" y="{y - 0.5:.1f}" {size} fill="#fff"/>'
    y += ASCENT
    for line in text.lines:
        svg += f'<text x="{x:.1f}" y="{y:.1f}"{anchor}>{line}</text>'
        y += LEADING
    return svg
