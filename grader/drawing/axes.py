"""Round scales for charts, and the graph paper that they make."""

from functools import lru_cache
from math import ceil, floor, isfinite, log10
from typing import NamedTuple

from grader.drawing.geometry import Box
from grader.drawing.markup import escaped

MINORS_PER_MAJOR = 10


class Ruling(NamedTuple):
    """An axis runs from `first` to `last` minor divisions of size `minor`, in the unit shown."""

    first: int
    last: int
    minor: float


def ruling(low: float, high: float) -> Ruling:
    """Cover the range with about 40 to 100 minor divisions of 1, 2 or 5 times a power of ten."""
    if not (isfinite(high - low) and high > low):
        raise ValueError(f"an axis cannot run from {low:g} to {high:g}")
    decade = 10.0 ** floor(log10((high - low) / 45))
    span = (high - low) / decade
    minor = decade * (1 if span < 90 else 2 if span < 200 else 5)
    major = minor * MINORS_PER_MAJOR
    first, last = floor(low / major + 1e-9), ceil(high / major - 1e-9)
    return Ruling(first * MINORS_PER_MAJOR, last * MINORS_PER_MAJOR, minor)


def second_ruling(main: Ruling, high: float) -> Ruling:
    """A scale from zero to at least `high` that shares the grid lines of `main`."""
    if not (isfinite(high) and high > 0 and main.last > 0):
        raise ValueError("a second axis needs a positive y2_max and y_max")
    last = main.last - max(main.first, 0)
    decade = 10.0 ** floor(log10(high / last))
    minor = next(step * decade for step in (1, 2, 2.5, 5, 10) if step * decade * last >= high * (1 - 1e-9))
    return Ruling(min(main.first, 0), last, minor)


@lru_cache(maxsize=256)
def grid(frame: Box, height: float, columns: int, rows: int) -> str:
    """Graph paper, in the SVG's own coordinates (y down)."""
    left, bottom, right, top = frame
    lines = ["", "", ""]
    for count, across in ((columns, False), (rows, True)):
        for index in range(1, count):
            if across:
                line = f"M{left:g} {height - bottom - (top - bottom) * index / count:.2f}H{right:g}"
            else:
                line = f"M{left + (right - left) * index / count:.2f} {height - top:g}V{height - bottom:g}"
            lines[(index % 5 == 0) + (index % MINORS_PER_MAJOR == 0)] += line
    pens = (("#c4c4c4", ".25"), ("#999", ".35"), ("#666", ".5"))
    return "".join(
        f'<path d="{data}" stroke="{grey}" stroke-width="{width}" fill="none"/>'
        for data, (grey, width) in zip(lines, pens, strict=True)
    )


@lru_cache(maxsize=512)
def ticks(frame: Box, height: float, edge: str, scale: Ruling, numbered: range, decimal: str) -> str:
    """The numbers along the "bottom", "left" or "right" edge of the frame."""
    left, bottom, right, top = frame
    places = max(0, -floor(log10(scale.minor * MINORS_PER_MAJOR) + 1e-9))
    if abs(round(scale.minor * MINORS_PER_MAJOR, places) / (scale.minor * MINORS_PER_MAJOR) - 1) > 1e-6:
        places += 1
    svg = ""
    for index in numbered:
        along = (index - scale.first) / (scale.last - scale.first)
        if edge == "bottom":
            x, y = left + (right - left) * along, bottom - 11
        else:
            x, y = left - 4 if edge == "left" else right + 4, bottom + (top - bottom) * along - 2.8
        number = f"{index * scale.minor:.{places if index else 0}f}".replace("-", "−").replace(".", escaped(decimal))
        svg += f'<text x="{x:.1f}" y="{height - y:.1f}">{number}</text>'
    anchor = {"bottom": "middle", "left": "end", "right": "start"}[edge]
    return f'<g font-size="8.5" text-anchor="{anchor}">{svg}</g>'
