"""Line styles and fills, and the SVG that draws them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from grader.drawing.geometry import Point, hatching
from grader.drawing.markup import ASCENT, LEADING
from grader.drawing.placement import Placed

Style = Literal["thick", "normal", "thin", "dashed", "dotted", "centre"]
Fill = Literal["white", "water", "dark", "black", "hatch"]
Pen = Style | Literal["head"]

PENS: dict[Pen | None, str] = {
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


@lru_cache(maxsize=8192)
def pair(point: Point) -> str:
    """Most points of a figure are the same for every student, so their text is worth keeping."""
    return f"{point[0]:.1f} {point[1]:.1f} ".replace(".0 ", " ")


def path(points: Sequence[Point]) -> str:
    return "M" + "".join(map(pair, points))


def stroked(data: str, pen: Pen) -> str:
    return f'<path d="{data}"{PENS[pen]}/>'


def filled(data: str, ring: tuple[Point, ...], style: Style | None, fill: Fill) -> str:
    shape = f'<path d="{data}" fill="{_FILLS[fill]}"{PENS[style]}/>'
    return shape + _hatch(ring) if fill == "hatch" else shape


@lru_cache(maxsize=256)
def _hatch(ring: tuple[Point, ...]) -> str:
    return stroked("".join(map(path, hatching(ring, _HATCH_PITCH))), "thin")


def lettering(label: Placed, height: float, ground: bool) -> str:
    """A label is anchored at the end nearest to what it names, so a narrower font leaves no gap there."""
    text, (left, _, right, top), lean, _ = label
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
