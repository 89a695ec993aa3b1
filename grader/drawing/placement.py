"""Finds each label the nearest free place, and says what is wrong where there is none."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import lru_cache
from itertools import combinations
from math import cos, isfinite, pi, sin
from typing import Literal, NamedTuple

from grader.drawing.geometry import Box, Point, between, bounds, crosses, encloses, heading
from grader.drawing.markup import Text

Side = Literal["above", "below", "left", "right", "above left", "above right", "below left", "below right", "centre"]

_D = 0.5**0.5
DIRECTIONS: dict[Side, Point] = {
    "above": (0, 1),
    "below": (0, -1),
    "left": (-1, 0),
    "right": (1, 0),
    "above left": (-_D, _D),
    "above right": (_D, _D),
    "below left": (-_D, -_D),
    "below right": (_D, -_D),
    "centre": (0, 0),
}
GAP = 3.0
_CLEARANCE = 1.4
# Further than this from what it names, a label needs a leader line.
_LEADER_FROM = 13.0
_FAR_GAPS = (15.0, 24.0, 36.0, 52.0)

Spot = tuple[Point, Point, float]
"""A place to try: what is named, the direction from it to the label, and the gap between them."""
Shape = tuple[float, float, float, float, Sequence[Point], bool, str | None]
"""Bounds, outline, whether the outline is drawn, and the fill."""


class Request(NamedTuple):
    """`spots` are tried in order; failing those, anywhere round `target` with a leader line."""

    text: Text
    spots: Iterable[Spot]
    target: Point
    direction: Point


class Placed(NamedTuple):
    """`lean` is the x part of the direction from the thing named to the label."""

    text: Text
    box: Box
    lean: float = 0.0
    leader: tuple[Point, Point] | None = None


@lru_cache(maxsize=64)
def _compass(direction: Point) -> tuple[Point, ...]:
    return tuple(sorted(list(DIRECTIONS.values())[:8], key=lambda d: -d[0] * direction[0] - d[1] * direction[1]))


def around(at: Point, direction: Point, gap: float = GAP) -> Iterator[Spot]:
    yield at, direction, gap
    compass = _compass(direction)
    for directions in (compass[:3], compass[3:]):
        for extra in (0, 4, 9):
            for other in directions:
                yield at, other, min(gap + extra, max(gap, _LEADER_FROM))


def normal(a: Point, b: Point, side: Side) -> Point:
    """The normal to a segment that is nearest to `side`; to the right or above where that settles nothing."""
    dx, dy = heading(a, b)
    sx, sy = DIRECTIONS[side]
    return (-dy, dx) if -dy * (sx + 0.01) + dx * (sy + 0.02) > 0 else (dy, -dx)


def along(a: Point, b: Point, direction: Point) -> Iterator[Spot]:
    """Beside a segment, then beyond its ends."""
    for way in (direction, (-direction[0], -direction[1])):
        for fraction in (0.5, 0.62, 0.38, 0.75, 0.25):
            yield between(a, b, fraction), way, GAP
        yield between(a, b, 0.5), way, 7.0
    yield b, heading(a, b), GAP
    yield a, heading(b, a), GAP


def in_angle(vertex: Point, radius: float, start: float, end: float) -> Iterator[Spot]:
    """Outside the arc of an angle mark and between its arms, then across either arm, then behind the vertex."""
    x, y = vertex
    for extra in (0, 6, 13):
        for fraction in (0.5, 0.25, 0.75):
            angle = start + (end - start) * fraction
            dx, dy = cos(angle), sin(angle)
            yield (x + (radius + extra) * dx, y + (radius + extra) * dy), (dx, dy), 2.0
            if abs(dx) > 0.5:
                yield (x + (radius + extra) * dx, y + (radius + extra) * dy), (1 if dx > 0 else -1, 0), GAP
    quarter = pi / 2 if end > start else -pi / 2
    for angle, turn in ((start, -quarter), (end, quarter)):
        yield (x + radius * cos(angle), y + radius * sin(angle)), (cos(angle + turn), sin(angle + turn)), GAP


def _box(text: Text, spot: Spot) -> Box:
    """The label's box, with its nearest edge or corner the gap away from the line through the spot across its way."""
    (x, y), (dx, dy), gap = spot
    w, h = text.width / 2, text.height / 2
    ox = w if dx > 0.4 else -w if dx < -0.4 else w * dx * 2.5
    oy = h if dy > 0.4 else -h if dy < -0.4 else h * dy * 2.5
    push = gap + abs(dx) * w + abs(dy) * h - ox * dx - oy * dy
    x += ox + push * dx
    y += oy + push * dy
    return x - w, y - h, x + w, y + h


def _struck(box: Box, shapes: Sequence[Shape]) -> bool:
    """Whether ink shows in the box. `shapes` run from the top down, since a fill hides what is under it."""
    left, bottom, right, top = box
    for x0, y0, x1, y1, points, outlined, fill in shapes:
        if x0 > right or x1 < left or y0 > top or y1 < bottom:
            continue
        if crosses(points, box):
            if outlined or fill in ("hatch", "black"):
                return True
        elif fill and encloses(points, left, bottom):
            return fill in ("hatch", "black")
    return False


def _free(box: Box, region: Box, shapes: Sequence[Shape], placed: Sequence[Placed]) -> bool:
    left, bottom, right, top = box
    if left < region[0] or bottom < region[1] or right > region[2] or top > region[3]:
        return False
    for label in placed:
        x0, y0, x1, y1 = label.box
        if x0 < right + 4 and x1 > left - 4 and y0 < top + 0.5 and y1 > bottom - 0.5:
            return False
    return not _struck((left - _CLEARANCE, bottom - _CLEARANCE, right + _CLEARANCE, top + _CLEARANCE), shapes)


def _spots(request: Request) -> Iterator[Spot]:
    # A copy leaves the spots unspent for the next placing, should more be drawn meanwhile.
    yield from copy(request.spots)
    for gap in _FAR_GAPS:
        for direction in _compass(request.direction):
            yield request.target, direction, gap


def place(requests: Sequence[Request], shapes: Sequence[Shape], region: Box) -> list[Placed]:
    """Place labels in the order asked. One that fits nowhere goes to its first choice, where `faults` finds it."""
    ink = list(reversed(shapes))
    placed: list[Placed] = []
    for request in requests:
        text, first = request.text, None
        for spot in _spots(request):
            box = _box(text, spot)
            at, (dx, dy), gap = spot
            first = first or Placed(text, box, dx)
            if not _free(box, region, ink, placed):
                if dx or not dy or region[0] <= box[0] <= box[2] <= region[2] or not region[0] < at[0] < region[2]:
                    continue
                # Above or below something near the edge, a label may slide inwards.
                shift = max(region[0] - box[0], 0) + min(region[2] - box[2], 0)
                box = (box[0] + shift, box[1], box[2] + shift, box[3])
                if not _free(box, region, ink, placed):
                    continue
            leader = None
            if gap > _LEADER_FROM:
                leader = (at, (at[0] + dx * (gap - 2), at[1] + dy * (gap - 2)))
                if any(crosses(leader, other.box) for other in placed):
                    continue
                ink.insert(0, (*bounds(leader), leader, True, None))
            placed.append(Placed(text, box, dx, leader))
            break
        else:
            assert first is not None
            placed.append(first)
    return placed


def _within(box: Box, canvas: Box) -> bool:
    return box[0] >= canvas[0] - 0.5 <= box[1] and box[2] <= canvas[2] + 0.5 and box[3] <= canvas[3] + 0.5


def faults(placed: Sequence[Placed], shapes: Sequence[Shape], canvas: Box) -> list[str]:
    found = []
    for x0, y0, x1, y1, points, _, _ in shapes:
        if not all(isfinite(x + y) for x, y in points):
            found.append("a shape has a coordinate that is not a number")
        elif not _within((x0, y0, x1, y1), canvas):
            found.append(f"a shape from ({x0:.0f}, {y0:.0f}) to ({x1:.0f}, {y1:.0f}) leaves the canvas")
    ink: list[Shape] = [(*bounds(label.leader), label.leader, True, None) for label in placed if label.leader]
    ink += reversed(shapes)
    for text, box, _, _ in placed:
        found += [f'the label "{text.plain}" uses {command}, which a figure cannot set' for command in text.unknown]
        if not _within(box, canvas):
            found.append(f'the label "{text.plain}" leaves the canvas')
        if _struck(box, ink):
            found.append(f'the label "{text.plain}" is struck through by a line')
    for one, other in combinations(placed, 2):
        a, b = one.box, other.box
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            found.append(f'the labels "{one.text.plain}" and "{other.text.plain}" overlap')
    return found
