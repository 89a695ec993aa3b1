"""Finds each label the nearest free place, and says what is wrong where there is none."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, combinations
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
_RESTARTS = 4

Spot = tuple[Point, Point, float]
"""A place to try: what is named, the direction from it to the label, and the gap between them."""
Shape = tuple[float, float, float, float, tuple[Point, ...], bool, str | None]
"""Bounds, outline, whether the outline is drawn, and the fill."""
Route = tuple[Callable[..., Iterator[Spot]], tuple[Hashable, ...]]
"""A function that gives the spots to try, best first, and its arguments."""
Request = tuple[float, float, Route, Point, Point]
"""A label's width, height and route; and the target and direction of its leader line, should it need one."""


class Placed(NamedTuple):
    """`lean` is the x part of the direction from the thing named to the label."""

    box: Box
    lean: float
    leader: tuple[Point, Point] | None


def outline(points: tuple[Point, ...]) -> Shape:
    return (*bounds(points), points, True, None)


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


def exactly(at: Point, direction: Point, gap: float) -> Iterator[Spot]:
    yield at, direction, gap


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


def _box(width: float, height: float, spot: Spot) -> Box:
    """The label's box, with its nearest edge or corner the gap away from the line through the spot across its way."""
    (x, y), (dx, dy), gap = spot
    w, h = width / 2, height / 2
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
        if y0 > top or y1 < bottom or x0 > right or x1 < left:
            continue
        if crosses(points, box):
            if outlined or fill in ("hatch", "black"):
                return True
        elif fill and encloses(points, left, bottom):
            return fill in ("hatch", "black")
    return False


def _free(box: Box, region: Box, shapes: Sequence[Shape], taken: Sequence[Box]) -> bool:
    left, bottom, right, top = box
    if left < region[0] or bottom < region[1] or right > region[2] or top > region[3]:
        return False
    for x0, y0, x1, y1 in taken:
        if y0 < top and y1 > bottom and x0 < right and x1 > left:
            return False
    return not _struck((left - _CLEARANCE, bottom - _CLEARANCE, right + _CLEARANCE, top + _CLEARANCE), shapes)


def _far(target: Point, direction: Point) -> Iterator[Spot]:
    for gap in _FAR_GAPS:
        for way in _compass(direction):
            yield target, way, gap
    for gap in range(15, 90, 6):
        for step in range(24):
            yield target, (cos(step * pi / 12), sin(step * pi / 12)), gap


@lru_cache(maxsize=256)
def place(requests: tuple[Request, ...], shapes: tuple[Shape, ...], region: Box) -> tuple[Placed, ...]:
    """Place labels in the order asked; where that leaves one without room, let it choose first and start again.

    Labels come in few widths, so the variants of a schematic figure often share one answer.
    """
    first, stuck = _in_turn(requests, shapes, region)
    order = list(range(len(requests)))
    for _ in range(_RESTARTS):
        if not stuck:  # All have room, or the one without already had first choice.
            break
        order.insert(0, order.pop(stuck))
        placed, stuck = _in_turn([requests[index] for index in order], shapes, region)
        if stuck is None:
            return tuple([placed[order.index(index)] for index in range(len(order))])
    return tuple(first)


def _in_turn(requests: Sequence[Request], shapes: Sequence[Shape], region: Box) -> tuple[list[Placed], int | None]:
    """The places, and the first label that fits nowhere. Such a label takes its first choice, for `faults` to find."""
    stuck = None
    ink = list(reversed(shapes))
    placed: list[Placed] = []
    taken: list[Box] = []
    for width, height, (route, arguments), target, direction in requests:
        for spot in chain(route(*arguments), _far(target, direction)):
            box = _box(width, height, spot)
            at, (dx, dy), gap = spot
            if not dx and dy and region[0] < at[0] < region[2]:
                # Above or below something near the edge, a label may slide inwards.
                if box[0] < region[0]:
                    box = (region[0], box[1], region[0] + width, box[3])
                elif box[2] > region[2]:
                    box = (region[2] - width, box[1], region[2], box[3])
            if not _free(box, region, ink, taken):
                continue
            leader = None
            if gap > _LEADER_FROM:
                leader = (at, (at[0] + dx * (gap - 2), at[1] + dy * (gap - 2)))
                if any(crosses(leader, other.box) for other in placed):
                    continue
                ink.insert(0, outline(leader))
            break
        else:
            stuck = len(placed) if stuck is None else stuck
            spot = next(route(*arguments))
            box, dx, leader = _box(width, height, spot), spot[1][0], None
        placed.append(Placed(box, dx, leader))
        taken.append((box[0] - 4, box[1] - 0.5, box[2] + 4, box[3] + 0.5))
    return placed, stuck


def _within(box: Box, canvas: Box) -> bool:
    return box[0] >= canvas[0] - 0.5 <= box[1] and box[2] <= canvas[2] + 0.5 and box[3] <= canvas[3] + 0.5


def faults(texts: Sequence[Text], placed: Sequence[Placed], shapes: Sequence[Shape], canvas: Box) -> list[str]:
    found = []
    for x0, y0, x1, y1, points, _, _ in shapes:
        if not all(isfinite(x + y) for x, y in points):
            found.append("a shape has a coordinate that is not a number")
        elif not _within((x0, y0, x1, y1), canvas):
            found.append(f"a shape from ({x0:.0f}, {y0:.0f}) to ({x1:.0f}, {y1:.0f}) leaves the canvas")
    ink = [outline(label.leader) for label in placed if label.leader]
    ink += reversed(shapes)
    for text, (box, _, _) in zip(texts, placed, strict=True):
        found += [f'the label "{text.plain}" uses {command}, which a figure cannot set' for command in text.unknown]
        if not _within(box, canvas):
            found.append(f'the label "{text.plain}" leaves the canvas')
        if _struck(box, ink):
            found.append(f'the label "{text.plain}" is struck through by a line')
    for (one, (a, _, _)), (other, (b, _, _)) in combinations(zip(texts, placed, strict=True), 2):
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            found.append(f'the labels "{one.plain}" and "{other.plain}" overlap')
    return found
