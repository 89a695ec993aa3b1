"""A drawing with axes in the sheet's units."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from math import ceil, dist
from typing import Literal, NamedTuple

from grader.drawing import axes, placement
from grader.drawing.canvas import Drawing
from grader.drawing.geometry import Point, between, clipped, spline
from grader.drawing.ink import Style
from grader.drawing.markup import typeset
from grader.drawing.placement import DIRECTIONS, GAP, Side, Spot
from grader.drawing.scene import Scene
from grader.units.conversion import from_base
from grader.units.printing import unit_text

_SAMPLES = 32


class _Axis(NamedTuple):
    """A value in SI base units lies at `origin + slope * value` on the canvas; the axis spans `low` to `high`."""

    origin: float
    slope: float
    low: float
    high: float
    minor: float


def _shown(value: float, unit: str) -> float:
    return from_base(value, unit) if unit else value


def _axis(ruling: axes.Ruling, unit: str, start: float, end: float) -> _Axis:
    zero = _shown(0.0, unit)
    factor = _shown(1.0, unit) - zero
    low, high = (ruling.first * ruling.minor - zero) / factor, (ruling.last * ruling.minor - zero) / factor
    slope = (end - start) / (high - low)
    return _Axis(start - slope * low, slope, low, high, ruling.minor / factor)


class Chart(Drawing):
    """`x`, `y` and `y2` name the quantities whose symbols and units the axes take; None makes an axis of pure numbers.

    Limits and plotted values are in SI base units. The limits are widened to round numbers of the unit shown.
    With `grid=False` the chart is a sketch: two arrows, and no numbers to read.
    """

    def __init__(
        self,
        scene: Scene,
        x: str | None,
        y: str | None,
        *,
        x_max: float,
        y_max: float,
        alt: str,
        x_min: float = 0,
        y_min: float = 0,
        x_title: str = "",
        y_title: str = "",
        y2: str | None = None,
        y2_max: float | None = None,
        y2_title: str = "",
        grid: bool = True,
        width: float | None = None,
        height: float | None = None,
    ) -> None:
        super().__init__(width or (420 if grid else 300), height or (260 if grid else 160), alt)
        self._label_ground = self._gridded = grid
        self._errors: dict[str, float] = {}
        self._axes: dict[str, _Axis] = {}
        margin = 48 if grid else 22
        frame = (margin, 30 if grid else 18, self.width - (16 if y2_max is None else margin), self.height - 8)
        left, bottom, right, top = self._frame = frame
        self._label_region = (left + 2, bottom + 2, right - 2, top - 2)
        if y2 and y2_max is None:
            raise ValueError("a second axis needs y2_max")

        rulings: dict[str, axes.Ruling] = {}
        titles = []
        for axis, edge, name, low, high, title in (
            ("x", "bottom", x, x_min, x_max, x_title),
            ("y", "left", y, y_min, y_max, y_title),
            ("y2", "right", y2, 0, y2_max, y2_title),
        ):
            if high is None:
                continue
            unit = scene.quantities[name].unit if name and grid else ""
            low, high = _shown(low, unit), _shown(high, unit)
            ruling = axes.second_ruling(rulings["y"], high) if axis == "y2" else axes.ruling(low, high)
            step = axes.MINORS_PER_MAJOR
            numbered = range(ruling.first, ruling.last + 1, step)
            if axis == "y2":
                numbered = range(0, min(ruling.last, ceil(high / ruling.minor / step - 1e-9) * step) + 1, step)
            rulings[axis] = ruling
            span = (left, right) if axis == "x" else (bottom, top)
            if grid:
                self._axes[axis] = _axis(ruling, unit, *span)
                self._backdrop += axes.ticks(frame, self.height, edge, ruling, numbered, scene.decimal)
            else:
                floor = high * y_min / y_max if axis == "y2" and y_min < 0 else low
                slope = (span[1] - span[0]) / (high - floor)
                self._axes[axis] = _Axis(span[0] - slope * floor, slope, floor, high, 0)
            titles.append((axis, title or (scene.symbol(name) if name else ""), unit_text(unit) if unit else ""))
        for axis, title, unit in titles:
            self._title(axis, title, unit)
        self._rule(rulings["x"], rulings["y"])

    def at(self, x: float, y: float, axis: Literal["y", "y2"] = "y") -> Point:
        """Where a pair of values lies on the canvas, for drawing on the chart with the methods of `Drawing`."""
        across, up = self._axes["x"], self._axes[axis]
        return across.origin + across.slope * x, up.origin + up.slope * y

    def plot(
        self,
        curve: Callable[[float], float] | Sequence[Point],
        label: str = "",
        style: Style = "thick",
        *,
        axis: Literal["y", "y2"] = "y",
        span: tuple[float, float] | None = None,
        smooth: bool = False,
    ) -> None:
        """Draw a function (over `span`, or the whole axis; NaN leaves a gap) or join points, clipped to the frame."""
        across, up = self._axes["x"], self._axes[axis]
        if callable(curve):
            low, high = span or (across.low, across.high)
            low, high = max(low, across.low), min(high, across.high)
            xs = [low + (high - low) * step / _SAMPLES for step in range(_SAMPLES)] + [high] if high > low else []
            curve = [(x, curve(x)) for x in xs]
        x0, kx, y0, ky = across.origin, across.slope, up.origin, up.slope
        points = tuple([(x0 + kx * x, y0 + ky * y) for x, y in curve])
        left, bottom, right, top = self._frame
        stretches = clipped(
            spline(points) if smooth else points, (left - 0.01, bottom - 0.01, right + 0.01, top + 0.01)
        )
        for stretch in stretches:
            self._stroke(tuple(stretch), style)
        if stretches:
            longest = max(stretches, key=lambda stretch: dist(stretch[0], stretch[-1]) + len(stretch))
            self._ask(label, (_beside, (tuple(longest),)), longest[len(longest) // 2], DIRECTIONS["above"])

    def point(
        self,
        x: float,
        y: float,
        label: str = "",
        *,
        side: Side = "above",
        axis: Literal["y", "y2"] = "y",
        drop: bool = True,
    ) -> None:
        """A dot, with dashed lines to the axes unless `drop` is false."""
        at = self.at(x, y, axis)
        if drop:
            corner = self._frame[:2] if self._gridded else self._origin()
            edge = self._frame[2] if axis == "y2" else corner[0]
            self.line((edge, at[1]), at, (at[0], corner[1]), style="dashed")
        self.circle(at, 2.4, style=None, fill="black")
        self._ask(label, (placement.around, (at, DIRECTIONS[side], 5.5)), at, DIRECTIONS[side])

    def reads(self, name: str, axis: Literal["x", "y", "y2"]) -> None:
        """Record that students read the quantity `name` on `axis`, to half a minor division."""
        if not self._gridded:
            raise ValueError(f"{name} cannot be read from a chart that has no grid")
        self._errors[name] = self._axes[axis].minor / 2

    @property
    def reading_errors(self) -> Mapping[str, float]:
        return self._errors

    def _origin(self) -> Point:
        left, bottom, right, top = self._frame
        x, y = self.at(0, 0)
        return min(max(x, left), right), min(max(y, bottom), top)

    def _rule(self, across: axes.Ruling, up: axes.Ruling) -> None:
        left, bottom, right, top = self._frame
        x, y = self._origin()
        if self._gridded:
            self._backdrop += axes.grid(self._frame, self.height, across.last - across.first, up.last - up.first)
            self.rect((left, bottom), (right, top))
            if across.first < 0 < across.last:
                self.line((x, bottom), (x, top))
            if up.first < 0 < up.last:
                self.line((left, y), (right, y))
            return
        self.arrow((x, bottom), (x, top + 6))
        if "y2" in self._axes:
            self.line((left, y), (right, y))
            self.arrow((right, bottom), (right, top + 6))
        else:
            self.arrow((left, y), (right + 8, y))

    def _title(self, axis: str, words: str, unit: str) -> None:
        title = typeset(f"{words} ({unit})" if unit else words)
        left, bottom, right, top = self._frame
        if not self._gridded and title.width < 18:
            # A sketch has its symbols upright at the tips of the axes.
            x, y = self._origin()
            x, y = {"x": (right, y - 12), "y": (x - 12, top - 4), "y2": (right + 12, top - 4)}[axis]
            where = f'x="{x:.1f}" y="{self.height - y:.1f}"'
        elif axis == "x":
            where = f'x="{(left + right) / 2:g}" y="{self.height - 5:g}"'
        else:
            x = 11 if axis == "y" else self.width - 6
            where = f'transform="translate({x:g} {self.height - (bottom + top) / 2:g}) rotate(-90)"'
        self._backdrop += f'<text {where} text-anchor="middle">{" ".join(title.lines)}</text>'


def _beside(line: Sequence[Point]) -> Iterator[Spot]:
    """Places along a curve, starting near its far end, where curves have usually parted."""
    for gap in (GAP + 1, 9.0):
        for fraction in (0.85, 0.72, 0.2, 0.6, 0.35, 0.94, 0.48, 0.08):
            index, rest = divmod(fraction * (len(line) - 1), 1)
            a, b = line[int(index)], line[int(index) + 1]
            nx, ny = placement.normal(a, b, "above")
            yield between(a, b, rest), (nx, ny), gap
            yield between(a, b, rest), (-nx, -ny), gap
