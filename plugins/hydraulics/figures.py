"""Pictures that the plugins' figures share. Lengths are in points, with y up; angles are in radians."""

from collections.abc import Mapping
from itertools import pairwise
from math import atan2, cos, dist, floor, pi, sin
from typing import Literal

from grader import Drawing

Point = tuple[float, float]
TrianglePart = Literal["u", "V", "W", "Vm", "Vt", "alpha", "beta"]


def polar(centre: Point, radius: float, angle: float) -> Point:
    """The point `radius` from `centre` in the direction `angle`."""
    return centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)


def _direction(start: Point, end: Point) -> float:
    return atan2(end[1] - start[1], end[0] - start[0])


def _drawn_swirl(ratio: float) -> float:
    """Vt/u as drawn: in order, and on the true side of 0 and 1, but never a sliver and of no use to a ruler."""
    if abs(ratio) < 1e-6 or abs(ratio - 1) < 1e-6:
        return round(ratio)
    if ratio < 0:
        return -0.2 + 0.8 * ratio / (1 - ratio)
    if ratio > 1:
        return 1.2 + 0.8 * (ratio - 1) / ratio
    return 0.22 + 0.56 * ratio


def coarse_swirl(Vt: float, u: float) -> float:
    """Vt/u in steps of a fifth, on its true side of 0 and 1. Variants that share it share their triangle."""
    ratio = Vt / u
    return round(ratio) if abs(ratio - round(ratio)) < 1e-6 else (floor(5 * ratio) + 0.5) / 5


def velocity_triangle(
    drawing: Drawing,
    corner: Point,
    opposite: Point,
    u: float,
    Vm: float,
    Vt: float,
    labels: Mapping[TrianglePart, str],
    title: str = "",
) -> None:
    """The triangle V = u + W, not to scale, with its labels in the box between two corners.

    u points to the right. α is measured from the direction of u and β from the opposite one, so Vt = u − Vm cot β.
    A negative Vm puts the apex below the base. Components and angles are drawn only if they are labelled.
    """
    (left, right), (bottom, top) = sorted((corner[0], opposite[0])), sorted((corner[1], opposite[1]))
    if title:
        drawing.label(title, ((left + right) / 2, bottom + 7), "centre")
        bottom += 16
    # Coarse steps let variants share the work of drawing.
    swirl = round(_drawn_swirl(Vt / u) * 25) / 25 if u else 2.0
    sides: dict[TrianglePart, str] = {part: labels.get(part, "") for part in ("V", "W", "Vm")}
    margins = [0.08 * (right - left)] * 2
    # A long label beside a steep side takes two lines and a wider margin, to stay out of the next panel.
    steep: tuple[tuple[TrianglePart, int, bool], ...] = (
        ("V", 0, swirl < 0.6),
        ("W", 1, swirl > 0.4),
        ("Vm", int(swirl > 0.5), not 0.6 < swirl <= 1 and swirl != 0),
    )
    for part, edge, cramped in steep:
        if cramped and " = " in sides[part]:
            sides[part] = sides[part].replace(" = ", " =\n", 1)
            if not 0.3 < swirl < 0.7 and edge == (swirl > 0.5):
                margins[edge] = min(46, 0.24 * (right - left))
    base = (right - left - sum(margins)) / (max(swirl, 1) - min(swirl, 0))
    under = 34 if "Vt" in labels and swirl else 17
    rise = min(top - bottom - under - 6, 0.9 * base)
    if 0.8 < abs(Vm) * base / (rise * abs(u) or 1) < 1.25:
        rise *= 0.62  # It would be near enough to scale for a protractor.
    x, y = left + margins[0] - min(swirl, 0) * base, bottom + under if Vm >= 0 else top - under
    tail, tip, foot = (x, y), (x + base, y), (x + swirl * base, y)
    apex = (foot[0], y + rise if Vm >= 0 else y - rise)
    outside: Literal["above", "below"] = "below" if Vm >= 0 else "above"

    if "alpha" in labels:
        drawing.angle(tail, tip, apex, labels["alpha"], radius=15)
    if "beta" in labels:
        drawing.angle(tip, tail, apex, labels["beta"], radius=18)
    drawing.arrow(tail, tip, style="thick", label=labels.get("u", ""), side=outside)
    drawing.arrow(tail, apex, style="thick", label=sides["V"], side="left")
    drawing.arrow(tip, apex, style="thick", label=sides["W"], side="right")
    if "Vm" in labels or "Vt" in labels:
        if not 0 <= swirl <= 1:
            drawing.line(tail if swirl < 0 else tip, foot, style="thin")
        roomier: Literal["left", "right"] = "left" if swirl < 0 or 0.5 < swirl <= 1 else "right"
        drawing.line(foot, apex, style="dashed", label=sides["Vm"], side=roomier)
    if "Vt" in labels and swirl:
        drawing.dimension(tail, foot, labels["Vt"], offset=18, side=outside)


def free_surface(drawing: Drawing, left: float, right: float, level: float) -> None:
    """A water level with its triangular mark."""
    x = left + 0.72 * (right - left)
    drawing.line((left, level), (right, level))
    drawing.polygon((x, level), (x - 3.5, level + 6), (x + 3.5, level + 6), style="thin")
    drawing.line((x - 5, level - 2.2), (x + 5, level - 2.2), style="thin")
    drawing.line((x - 2.5, level - 4.4), (x + 2.5, level - 4.4), style="thin")


def tank(drawing: Drawing, corner: Point, opposite: Point, level: float, *, closed: bool = False) -> None:
    """A tank or reservoir between two corners, with water up to y = `level`."""
    (left, right), (bottom, top) = sorted((corner[0], opposite[0])), sorted((corner[1], opposite[1]))
    drawing.rect((left, bottom), (right, level), style=None, fill="water")
    free_surface(drawing, left, right, level)
    walls = (left, top), (left, bottom), (right, bottom), (right, top)
    (drawing.polygon if closed else drawing.line)(*walls, style="thick")


def pipe(drawing: Drawing, *points: Point, bore: float = 6) -> None:
    """A full pipe with open ends along a polyline. Draw it after a tank, and it opens the tank's wall."""
    centres = [points[0], *(b for a, b in pairwise(points) if a != b)]
    ways = [_direction(a, b) for a, b in pairwise(centres)]
    if not ways:
        return
    one, other = [], []
    for centre, before, after in zip(centres, [ways[0], *ways], [*ways, ways[-1]], strict=True):
        half_turn = ((after - before + pi) % (2 * pi) - pi) / 2
        mitre = bore / 2 / max(cos(half_turn), 0.3)
        one.append(polar(centre, mitre, before + half_turn + pi / 2))
        other.append(polar(centre, mitre, before + half_turn - pi / 2))
    drawing.polygon(*one, *reversed(other), style=None, fill="water")
    drawing.line(*one)
    drawing.line(*other)


def pump(drawing: Drawing, centre: Point, *, radius: float = 11, direction: float = 0) -> None:
    """A circle with a triangle that points the way of the flow. Draw it after its pipe."""
    drawing.circle(centre, radius, style="thick", fill="white")
    drawing.polygon(*(polar(centre, radius - 1, direction + turn) for turn in (0, 2.2, -2.2)), fill="dark")


def turbine(drawing: Drawing, centre: Point, *, radius: float = 11) -> None:
    """A circle with a bladed runner. Draw it after its pipe."""
    drawing.circle(centre, radius, style="thick", fill="white")
    for blade in range(6):
        angle = blade * pi / 3
        drawing.line(centre, polar(centre, 0.5 * radius, angle), polar(centre, 0.82 * radius, angle + 0.45))
    drawing.circle(centre, 0.22 * radius, fill="dark")


def wall(drawing: Drawing, *points: Point, depth: float = 6) -> None:
    """Ground or a wall along a polyline, hatched on the right hand: below a line that runs from left to right."""
    for a, b in pairwise(points):
        behind = _direction(a, b) - pi / 2
        drawing.polygon(a, b, polar(b, depth, behind), polar(a, depth, behind), style=None, fill="hatch")
    drawing.line(*points, style="thick")


def gauge(drawing: Drawing, tapping: Point, label: str = "", *, direction: float = pi / 2, stem: float = 10) -> None:
    """A pressure gauge on a stem that leaves `tapping` in `direction`."""
    dial = polar(tapping, stem + 6, direction)
    drawing.line(tapping, dial)
    drawing.circle(dial, 6, fill="white")
    drawing.line(polar(dial, -2, pi / 4), polar(dial, 4.6, pi / 4))
    if abs(sin(direction)) > 0.5:
        drawing.label(label, polar(dial, 6, direction), "above" if sin(direction) > 0 else "below")
    else:
        drawing.label(label, polar(dial, 6, direction), "right" if cos(direction) > 0 else "left")


def nozzle(
    drawing: Drawing, inlet: Point, outlet: Point, *, bore: float = 18, jet_bore: float = 7, jet: float = 40
) -> None:
    """A nozzle that narrows from `bore` to `jet_bore`, and a jet of length `jet` (0 for none) with its arrow."""
    way = _direction(inlet, outlet)
    shoulder, end = polar(inlet, 0.3 * dist(inlet, outlet), way), polar(outlet, jet, way)
    stations = ((inlet, bore), (shoulder, bore), (outlet, jet_bore), (end, jet_bore))
    one, other = ([polar(at, size / 2, way + turn) for at, size in stations] for turn in (pi / 2, -pi / 2))
    drawing.polygon(*one, *reversed(other), style=None, fill="water")
    for edge in (one, other):
        drawing.line(*edge[:3], style="thick")
        drawing.line(*edge[2:], style="thin")
    if jet >= 16:
        drawing.arrow(polar(outlet, 0.25 * jet, way), polar(outlet, 0.8 * jet, way), style="thin")
