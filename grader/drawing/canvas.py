"""A black-and-white line drawing whose labels find their own places."""

from collections.abc import Mapping
from math import atan2, cos, dist, pi, remainder, sin, tau

from grader.drawing import ink, placement
from grader.drawing.geometry import Box, Point, arc_points, between, heading, spline
from grader.drawing.ink import Fill, Pen, Style
from grader.drawing.markup import FONTS, SIZE, Text, escaped, typeset
from grader.drawing.placement import DIRECTIONS, Placed, Request, Route, Shape, Side


class Drawing:
    """Lengths are in points, with y up; angles are in radians, anticlockwise from the x axis.

    A filled shape hides what was drawn before it. Labels are placed last, in the order they were asked for.
    """

    _label_ground = False

    def __init__(self, width: float, height: float, alt: str) -> None:
        self.width = width
        self.height = height
        self.alt = alt
        self._label_region: Box = (1, 1, width - 1, height - 1)
        self._layers: list[str] = []
        self._strokes: dict[Pen, str] = {}
        self._shapes: list[Shape] = []
        self._requests: list[Request] = []
        self._texts: list[Text] = []
        self._backdrop = ""

    def line(self, *points: Point, style: Style = "normal", label: str = "", side: Side = "above") -> None:
        """Straight lines through the points."""
        self._stroke(points, style)
        if label:
            middle = len(points) // 2
            self._label_along(label, points[middle - 1], points[middle], side)

    def curve(self, *points: Point, style: Style = "normal", arrow: bool = False) -> None:
        """A smooth line through the points."""
        (self.arrow if arrow else self.line)(*spline(points), style=style)

    def arrow(self, *points: Point, style: Style = "normal", label: str = "", side: Side = "above") -> None:
        """Straight lines through the points, with a head at the last."""
        size = 8 if style == "thick" else 5.5 if style == "thin" else 6.5
        shaft = list(points[:-1])
        while len(shaft) > 1 and dist(shaft[-1], points[-1]) < size:
            shaft.pop()
        neck = self._head(shaft[-1], points[-1], size)
        self._stroke((*shaft, neck), style)
        if label:
            middle = len(points) // 2
            self._label_along(label, points[middle - 1], points[middle], side)

    def polygon(
        self, *points: Point, style: Style | None = "normal", fill: Fill | None = None, smooth: bool = False
    ) -> None:
        """A closed shape; `style=None` leaves out its outline."""
        ring = spline(points, True) if smooth else (*points, points[0])
        data, shape = ink.traced(ring)
        self._area(data + "Z", ring, shape[:4], style, fill)

    def rect(self, corner: Point, opposite: Point, *, style: Style | None = "normal", fill: Fill | None = None) -> None:
        self.polygon(corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1]), style=style, fill=fill)

    def circle(self, centre: Point, radius: float, *, style: Style | None = "normal", fill: Fill | None = None) -> None:
        x, y = centre
        left, right, half = ink.pair((x - radius, y)), ink.pair((x + radius, y)), "A1 1 0 0 1 "
        # SVG enlarges a radius that is too small to reach, which makes each half an exact semicircle.
        data = f"M{left}{half}{right}{half}{left}Z"
        rim = arc_points(centre, radius, 0, tau)
        self._area(data, (*rim[:-1], rim[0]), (x - radius, y - radius, x + radius, y + radius), style, fill)

    def arc(self, centre: Point, radius: float, start: float, end: float, *, style: Style = "normal") -> None:
        """From angle `start` to angle `end`: clockwise if `end` is the smaller."""
        self._add(style, *ink.curved(centre, radius, start, end))

    def dimension(self, start: Point, end: Point, label: str, *, offset: float = 0, side: Side = "above") -> None:
        """A dimension line, moved `offset` towards `side` on extension lines, with its label on that side."""
        nx, ny = placement.normal(start, end, side)
        a = (start[0] + nx * offset, start[1] + ny * offset)
        b = (end[0] + nx * offset, end[1] + ny * offset)
        if abs(offset) > 2:
            for foot, top in ((start, a), (end, b)):
                self._stroke((between(foot, top, 2 / abs(offset)), between(foot, top, 1 + 3 / abs(offset))), "thin")
        if dist(a, b) >= 14:
            tails = b, a
            self._stroke((a, b), "thin")
        else:
            dx, dy = heading(start, end)
            tails = (a[0] - 10 * dx, a[1] - 10 * dy), (b[0] + 10 * dx, b[1] + 10 * dy)
            self._stroke(tails, "thin")
        self._head(tails[0], a, 5.5)
        self._head(tails[1], b, 5.5)
        self._label_along(label, a, b, side)

    def angle(self, vertex: Point, first: Point, second: Point, label: str, *, radius: float = 18) -> None:
        """Mark the smaller angle between the directions from `vertex` to two points. The arms are not drawn."""
        x, y = vertex
        start = atan2(first[1] - y, first[0] - x)
        end = start + remainder(atan2(second[1] - y, second[0] - x) - start, tau)
        self.arc(vertex, radius, start, end, style="thin")
        dx, dy = cos((start + end) / 2), sin((start + end) / 2)
        self._ask(
            label, (placement.in_angle, (vertex, radius, start, end)), (x + radius * dx, y + radius * dy), (dx, dy)
        )

    def rotation(self, centre: Point, radius: float, start: float, end: float, label: str = "") -> None:
        """A curved arrow from angle `start` to angle `end`: clockwise if `end` is the smaller."""
        x, y = centre
        sweep = min(6.5 / radius, abs(end - start) / 2, pi / 2)
        neck = end - sweep if end > start else end + sweep
        self.arc(centre, radius, start, neck + (end - neck) / 4)
        tip = (x + radius * cos(end), y + radius * sin(end))
        self._head((x + radius * cos(neck), y + radius * sin(neck)), tip, 6.5)
        dx, dy = cos((start + end) / 2), sin((start + end) / 2)
        at = (x + radius * dx, y + radius * dy)
        self._ask(label, (placement.around, (at, (dx, dy))), at, (dx, dy))

    def leader(self, text: str, at: Point, *, side: Side = "above right", length: float = 18) -> None:
        """A label some way off, joined to `at` by a thin line."""
        direction = DIRECTIONS["above right" if side == "centre" else side]
        self._ask(text, (placement.exactly, (at, direction, max(length, 12) + 2)), at, direction)

    def label(self, text: str, at: Point, side: Side = "above") -> None:
        """Words, with symbols between dollar signs, at the free place nearest to `side` of `at`."""
        direction = DIRECTIONS[side]
        self._ask(text, (placement.around, (at, direction)), at, direction)

    @property
    def texts(self) -> list[str]:
        """The plain text of each label."""
        return [text.plain for text in self._texts]

    @property
    def reading_errors(self) -> Mapping[str, float]:
        """For each quantity read from the figure, how far off a careful reading may be, in SI base units."""
        return {}

    def faults(self) -> list[str]:
        """What would spoil the figure in print, in words."""
        found = placement.faults(self._texts, self._places(), self._shapes, (0, 0, self.width, self.height))
        return found if self.alt.strip() else [*found, "the figure has no alternative text"]

    def svg(self) -> str:
        """A standalone picture with no ids or classes, so that any number can be inline in one page."""
        labels = self._places()
        leaders = "".join([ink.path(label.leader) for label in labels if label.leader])
        width, height = self.width, self.height
        return "".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" width="{width:g}pt" '
                f'height="{height:g}pt" role="img" aria-label="{escaped(self.alt)}" font-family="{FONTS}" '
                f'font-size="{SIZE}">{self._backdrop}<g transform="matrix(1 0 0 -1 0 {height:g})" fill="none" '
                'stroke="#000" stroke-width=".85" stroke-linejoin="round">',
                *self._layers,
                *self._merged_strokes(),
                ink.stroked(leaders, "thin") if leaders else "",
                "</g>",
                *[
                    ink.lettering(text, label, height, self._label_ground)
                    for text, label in zip(self._texts, labels, strict=True)
                ],
                "</svg>",
            ]
        )

    def _places(self) -> tuple[Placed, ...]:
        return placement.place(tuple(self._requests), tuple(self._shapes), self._label_region)

    def _ask(self, markup: str, route: Route, target: Point, direction: Point) -> None:
        if markup:
            text = typeset(markup)
            self._texts.append(text)
            self._requests.append((text.width, text.height, route, target, direction))

    def _label_along(self, text: str, a: Point, b: Point, side: Side) -> None:
        direction = placement.normal(a, b, side)
        self._ask(text, (placement.along, (a, b, direction)), between(a, b, 0.5), direction)

    def _add(self, pen: Pen, data: str, shape: Shape) -> None:
        self._strokes[pen] = self._strokes.get(pen, "") + data
        self._shapes.append(shape)

    def _stroke(self, points: tuple[Point, ...], style: Style) -> None:
        data, shape = ink.traced(points)
        self._add(style, data, shape)

    def _head(self, tail: Point, tip: Point, size: float) -> Point:
        data, shape, neck = ink.arrowhead(tail, tip, size)
        self._add("head", data, shape)
        return neck

    def _area(self, data: str, ring: tuple[Point, ...], box: Box, style: Style | None, fill: Fill | None) -> None:
        if fill:
            if self._strokes:
                self._layers += self._merged_strokes()
                self._strokes.clear()
            self._layers.append(ink.filled(data, ring, style, fill))
        elif style:
            self._strokes[style] = self._strokes.get(style, "") + data
        self._shapes.append((*box, ring, style is not None, fill))

    def _merged_strokes(self) -> list[str]:
        return [ink.stroked(data, pen) for pen, data in self._strokes.items()]
