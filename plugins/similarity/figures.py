"""Similar points on head curves, machines of two sizes, and the ranges of specific speed."""

from collections.abc import Callable, Sequence
from math import log, pi

from grader import Chart, Drawing, Scene

from ..hydraulics.figures import Point, nozzle, pipe, polar
from ..hydraulics.impellers import impeller_face
from .solver.pumps import family, speed, trim
from .solver.selection import (
    FRANCIS_LIMIT,
    MIXED_LIMIT,
    PELTON_LIMIT,
    RADIAL_LIMIT,
    multistage,
    pump_type,
    turbine_type,
)
from .solver.turbines import impulse_model, reaction_model


def _lines(scene: Scene, names: str) -> str:
    return "\n".join(scene.label(name) for name in names.split())


def _similar_points(scene: Scene, changed: str) -> Drawing:
    alt = "A sketch of two head curves. Similar points on them lie on one parabola through the origin."
    chart = Chart(scene, "Q1", "H1", x_max=2, y_max=1.5, alt=alt, grid=False, x_title="$Q$", y_title="$H$", width=380)
    high, low = "12" if scene["s"] < 1 else "21"
    chart.plot(lambda Q: Q**2, style="dashed", span=(0, 1.2))
    for which, s in ((high, 1.0), (low, 0.72)):
        curve = [(s * step / 10, s**2 * (1.25 - 0.25 * (step / 10) ** 2)) for step in range(16)]
        chart.plot(curve)
        chart.label(scene.label(changed + which), chart.at(*curve[-1]), "right")
        point = f"{scene.label('Q' + which)}, {scene.label('H' + which)}"
        chart.point(s, s**2, drop=False)
        chart.label(point, chart.at(s + 0.1, s**2 + 0.03), "right")
    chart.label("Similar points", chart.at(1.2, 1.42), "right")
    return chart


@speed.figure
def two_speeds(scene: Scene) -> Drawing:
    return _similar_points(scene, "N")


@trim.figure
def two_diameters(scene: Scene) -> Drawing:
    return _similar_points(scene, "D")


@trim.figure
def full_size_curve(scene: Scene) -> Drawing:
    H0, a, Q2, H2 = (scene[name] for name in ("H0", "a", "Q2", "H2"))
    alt = "An illustrative head curve of the full-size impeller, with the required duty marked below it."
    chart = Chart(scene, "Q1", "H1", x_max=1.5 * Q2, y_max=1.05 * H0, alt=alt, x_title="Flow", y_title="Head")
    chart.plot(lambda Q: H0 - a * Q**2, "Full size" if scene.solved else "")
    chart.reads("Q1", "x")
    chart.reads("H1", "y")
    chart.point(Q2, H2, "Duty", side="below right", drop=False)
    if scene.solved:
        chart.plot(lambda Q: H2 * (Q / Q2) ** 2, style="dashed")
        chart.plot(lambda Q: H0 * scene["s"] ** 2 - a * Q**2, scene.label("D2"), "normal")
        chart.point(scene["Q1"], scene["H1"], _lines(scene, "Q1 H1"), side="right", drop=False)
    return chart


def _pair(
    scene: Scene, alt: str, machine: Callable[[Drawing, Point, float], None], columns: Sequence[tuple[str, str]]
) -> Drawing:
    """A small machine and a large one. Each column has a title and the names of its quantities, diameter first."""
    drawing = Drawing(440, 146, alt)
    for (title, names), x, radius in zip(columns, (62, 278), (26, 48), strict=True):
        diameter, _, rest = names.partition(" ")
        machine(drawing, (x, 84), radius)
        drawing.dimension((x - radius, 84), (x + radius, 84), scene.label(diameter), offset=radius + 14, side="below")
        drawing.label(f"{title}\n{_lines(scene, rest)}", (x + radius + 14, 84), "right")
    return drawing


@family.figure
def two_sizes(scene: Scene) -> Drawing:
    first = "D1 N1 Q1 H1 P1" if scene.stated("P1") else "D1 N1 Q1 H1"
    columns = ("Pump 1", first), ("Pump 2", "D2 N2 Q2 H2 P2")
    return _pair(scene, "Two impellers of the same shape and different sizes.", impeller_face, columns)


_MODEL = ("Model", "D_m H_m N_m Q_m P_m")


def _francis(drawing: Drawing, centre: Point, radius: float) -> None:
    impeller_face(drawing, centre, radius, 13)
    for vane in range(16):
        angle = vane * pi / 8
        drawing.line(polar(centre, 1.05 * radius, angle), polar(centre, 1.18 * radius, angle - 0.26))


def _pelton(drawing: Drawing, centre: Point, radius: float) -> None:
    x, y = centre
    size = radius / 8
    nozzle(
        drawing,
        (x - 1.9 * radius, y + radius),
        (x - 1.2 * radius, y + radius),
        bore=2.4 * size,
        jet_bore=size,
        jet=1.2 * radius,
    )
    for bucket in range(16):
        angle = bucket * pi / 8
        drawing.line(polar(centre, 0.75 * radius, angle), polar(centre, radius - size, angle))
        drawing.arc(polar(centre, radius, angle), size, angle - pi, angle, style="thick")
    drawing.circle(centre, 0.75 * radius, fill="white")
    drawing.circle(centre, size, fill="dark")


@reaction_model.figure
def two_runners(scene: Scene) -> Drawing:
    return _pair(
        scene,
        "A model runner in its guide vanes, and the larger prototype.",
        _francis,
        (_MODEL, ("Prototype", "D H N Q P")),
    )


@impulse_model.figure
def two_wheels(scene: Scene) -> Drawing:
    return _pair(
        scene,
        "A model Pelton wheel with its jet, and the larger prototype.",
        _pelton,
        (_MODEL, ("Prototype", "D H N Q")),
    )


def _ranges(scene: Scene, name: str, edges: Sequence[float], types: Sequence[str]) -> Drawing:
    """A logarithmic scale of specific speed, divided among three types of machine."""
    drawing = Drawing(420, 76, f"A scale of specific speed, rising through three types: {', '.join(types)}.")

    def x(value: float) -> float:
        return round(20 + 360 * log(value / edges[0]) / log(edges[-1] / edges[0]))

    for index, words in enumerate(types):
        left, right = x(edges[index]), x(edges[index + 1])
        drawing.rect((left, 22), (right, 44), fill="white")
        drawing.label(words, ((left + right) / 2, 33), "centre")
        if index:
            drawing.line((left, 22), (left, 17))
            drawing.label(f"{edges[index]:g}".replace(".", scene.decimal), (left, 17), "below")
    drawing.arrow((380, 22), (398, 22))
    drawing.label(scene.symbol(name), (398, 22), "right")
    if scene.solved:
        at = x(min(max(scene[name], edges[0]), edges[-1]))
        drawing.arrow((at, 59), (at, 44), style="thick")
        drawing.label(scene.label(name), (at, 59), "above")
    return drawing


@pump_type.figure
def pump_ranges(scene: Scene) -> Drawing:
    return _ranges(scene, "Omega", (0.3, RADIAL_LIMIT, MIXED_LIMIT, 7), ("Radial", "Mixed-flow", "Axial"))


@turbine_type.figure
def turbine_ranges(scene: Scene) -> Drawing:
    return _ranges(scene, "Omega_P", (0.04, PELTON_LIMIT, FRANCIS_LIMIT, 6), ("Pelton", "Francis", "Kaplan"))


@multistage.figure
def stages_in_series(scene: Scene) -> Drawing:
    drawing = Drawing(420, 120, "Equal impellers on one shaft, each feeding the next.")
    count = round(scene["stages"]) if scene.solved else 3
    places = [90 + 240 * stage / (count - 1) for stage in range(count)]
    route: list[Point] = [(30, 42)]
    for x in places:
        route += [(x, 42), (x, 86), (x + 17, 86), (x + 17, 42)]
    pipe(drawing, *route[:-2], (395, 86), bore=10)
    drawing.line((places[0], 42), (385, 42), style="thick")
    for x in places:
        drawing.polygon((x + 4, 10), (x + 4, 74), (x - 4, 74), (x - 9, 50), (x - 9, 34), (x - 4, 10), fill="dark")
    if not scene.solved:
        drawing.rect((165, 4), (262, 96), style=None, fill="white")
        drawing.label("… more stages …", (213, 47), "centre")
    drawing.arrow((8, 42), (28, 42))
    drawing.label(scene.label("Q"), (40, 49), "above")
    drawing.label(scene.label("N"), (378, 36), "below")
    drawing.dimension(
        (places[0], 92),
        (places[-1], 92),
        f"{scene.label('stages')} stages, giving {scene.label('H')}",
        offset=8,
        side="above",
    )
    return drawing
