"""Plane geometry for drawings: points are (x, y) in printer's points, y up; angles are in radians."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from math import ceil, cos, dist, floor, hypot, isfinite, sin

Point = tuple[float, float]
Box = tuple[float, float, float, float]
"""Left, bottom, right, top."""


def bounds(points: Sequence[Point]) -> Box:
    left, bottom = right, top = points[0]
    for x, y in points:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < bottom:
            bottom = y
        elif y > top:
            top = y
    return left, bottom, right, top


def heading(start: Point, end: Point) -> Point:
    """The unit vector from `start` to `end`; to the right if they coincide."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    length = hypot(dx, dy)
    return (dx / length, dy / length) if length else (1.0, 0.0)


@lru_cache(maxsize=512)
def arc_points(centre: Point, radius: float, start: float, end: float) -> tuple[Point, ...]:
    """A polyline within about a third of a point of the arc."""
    steps = max(2, ceil(abs(end - start) * abs(radius) ** 0.5 * 0.6))
    angles = [start + (end - start) * step / steps for step in range(steps + 1)]
    return tuple([(centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)) for angle in angles])


@lru_cache(maxsize=256)
def spline(points: tuple[Point, ...], closed: bool = False) -> tuple[Point, ...]:
    """A fine polyline along a smooth curve through `points`.

    Each piece is a cubic whose end tangents scale with its own length, so unevenly spaced points make no loops.
    """
    if len(points) < 3:
        return points
    knots = (points[-1], *points, *points[:2]) if closed else (points[0], *points, points[-1])
    line = [points[0]]
    for before, a, b, after in zip(knots, knots[1:], knots[2:], knots[3:], strict=False):
        length = dist(a, b)
        if not length:
            continue
        lead, trail = length / (length + dist(before, a)), length / (length + dist(b, after))
        ax, ay = (b[0] - before[0]) * lead, (b[1] - before[1]) * lead
        bx, by = (after[0] - a[0]) * trail, (after[1] - a[1]) * trail
        steps = min(10, ceil(length / 4))
        for step in range(1, steps + 1):
            t = step / steps
            across, out, back = t * t * (3 - 2 * t), t * (1 - t) ** 2, t * t * (t - 1)
            x = a[0] + (b[0] - a[0]) * across + ax * out + bx * back
            line.append((x, a[1] + (b[1] - a[1]) * across + ay * out + by * back))
    return tuple(line)


def _inside_part(a: Point, b: Point, box: Box) -> tuple[float, float] | None:
    """The fractions of the way from `a` to `b` between which the segment is in the box."""
    enter, leave = 0.0, 1.0
    for start, run, low, high in ((a[0], b[0] - a[0], box[0], box[2]), (a[1], b[1] - a[1], box[1], box[3])):
        if run:
            first, second = (low - start) / run, (high - start) / run
            enter, leave = max(enter, min(first, second)), min(leave, max(first, second))
        elif not low <= start <= high:
            return None
    return (enter, leave) if enter <= leave else None


def clipped(points: Sequence[Point], box: Box) -> list[list[Point]]:
    """The stretches of a polyline that lie in the box. A point that is not finite breaks the line."""
    left, bottom, right, top = box
    if all(left <= x <= right and bottom <= y <= top for x, y in points):
        return [list(points)] if len(points) > 1 else []
    stretches: list[list[Point]] = []
    for a, b in pairwise(points):
        if not (left <= a[0] <= right >= b[0] >= left and bottom <= a[1] <= top >= b[1] >= bottom):
            part = _inside_part(a, b, box) if isfinite(sum(a + b)) else None
            if part is None or part[0] == part[1]:
                continue
            a, b = (between(a, b, part[0]), b if part[1] == 1 else between(a, b, part[1]))
        if stretches and stretches[-1][-1] == a:
            stretches[-1].append(b)
        else:
            stretches.append([a, b])
    return stretches


def between(a: Point, b: Point, fraction: float) -> Point:
    return a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction


def crosses(points: Sequence[Point], box: Box) -> bool:
    """Whether a polyline touches the box."""
    left, bottom, right, top = box
    ax, ay = points[0]
    for bx, by in points:
        if (
            (ax >= left or bx >= left)
            and (ax <= right or bx <= right)
            and (ay >= bottom or by >= bottom)
            and (ay <= top or by <= top)
        ):
            dx, dy = bx - ax, by - ay
            off_line = dx * (bottom + top - 2 * ay) - dy * (left + right - 2 * ax)
            if abs(off_line) <= abs(dx) * (top - bottom) + abs(dy) * (right - left) and (dx or dy):
                return True
        ax, ay = bx, by
    return False


def encloses(ring: Sequence[Point], x: float, y: float) -> bool:
    inside = False
    ax, ay = ring[-1]
    for bx, by in ring:
        if (ay > y) != (by > y) and x < ax + (bx - ax) * (y - ay) / (by - ay):
            inside = not inside
        ax, ay = bx, by
    return inside


def hatching(ring: Sequence[Point], pitch: float) -> list[tuple[Point, Point]]:
    """Lines at 45° that fill a closed polyline, `pitch` apart along x, in step with those of its neighbours."""
    cuts: dict[int, list[Point]] = {}
    for a, b in pairwise(ring):
        first, last = (a[0] - a[1]) / pitch, (b[0] - b[1]) / pitch
        for line in range(floor(min(first, last)) + 1, floor(max(first, last)) + 1):
            cuts.setdefault(line, []).append(between(a, b, (line - first) / (last - first)))
    return [pair for ends in map(sorted, cuts.values()) for pair in zip(ends[::2], ends[1::2], strict=False)]
