"""Gas figures: the plant on the left and, where it helps, its state diagram on the right."""

from math import exp, pi

from grader import Drawing, Scene

from ..hydraulics.figures import Point, gauge, pipe, polar, velocity_triangle
from .solver.compressors import adiabatic, centrifugal, cooled
from .solver.ducts import fan, stream
from .solver.turbines import cycle, turbine


def _lines(scene: Scene, *names: str) -> str:
    return "\n".join(scene.label(name) for name in names)


def _casing(drawing: Drawing, centre: Point, inlet: float, outlet: float, name: str = "") -> None:
    """A machine's symbol, with half-heights at its left and right ends: it narrows as the gas gets denser."""
    x, y = centre
    corners = (x - 24, y - inlet), (x + 24, y - outlet), (x + 24, y + outlet), (x - 24, y + inlet)
    drawing.polygon(*corners, style="thick", fill="white")
    drawing.label(name, centre, "centre")


def _axes(drawing: Drawing, left: float, across: str, up: str) -> None:
    drawing.arrow((left, 14), (412, 14), style="thin")
    drawing.arrow((left, 14), (left, 146), style="thin")
    drawing.label(across, (412, 14), "below left")
    drawing.label(up, (left, 142), "left")


def _state(drawing: Drawing, at: Point) -> None:
    drawing.circle(at, 1.8, fill="black")


def _isobars(drawing: Drawing) -> tuple[Point, Point, Point, Point]:
    """A T-s diagram with two isobars. Gives two points on the lower, then the two that lie above them."""

    def on(height: float, x: float) -> Point:
        return x, 14 + height * exp((x - 305) / 190)

    _axes(drawing, 228, "$s$", "$T$")
    for height in (28, 86):
        drawing.line(*(on(height, x) for x in range(245, 376, 10)), style="thin")
    return on(28, 305), on(28, 335), on(86, 305), on(86, 335)


@stream.figure
def duct_with_probe(scene: Scene) -> Drawing:
    drawing = Drawing(420, 135, "A duct with a wall tapping for the static pressure and a probe facing the stream.")
    for y in (20, 80):
        drawing.line((60, y), (400, y), style="thick")
    for y in (32, 50, 68):
        drawing.arrow((85, y), (120, y))
    drawing.label(_lines(scene, "V", "T", "M"), (126, 50), "right")
    drawing.dimension((70, 20), (70, 80), scene.label("D"), side="left")
    gauge(drawing, (190, 80), scene.label("p") + " (absolute)")
    pipe(drawing, (255, 50), (295, 50), (295, 100), bore=4)
    drawing.label(_lines(scene, "p0", "T0"), (298, 104), "right")
    drawing.label("Probe", (268, 47), "below")
    drawing.arrow((335, 45), (385, 45), label=scene.label("mdot"))
    return drawing


@fan.figure
def fan_and_curves(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "A fan blowing into a long duct, and a sketch of the fan and duct curves crossing.")
    pipe(drawing, (45, 92), (175, 92), bore=16)
    drawing.circle((45, 74), 26, style="thick", fill="white")
    drawing.circle((45, 74), 9)
    for blade in range(10):
        angle = blade * pi / 5
        drawing.line(*(polar((45, 74), r, angle + lean) for r, lean in ((9, 0), (15, 0.25), (20, 0.6))))
    drawing.arrow((160, 92), (192, 92))
    drawing.dimension((62, 100), (175, 100), scene.label("L"), offset=12)
    drawing.leader(scene.label("D"), (115, 84), side="below right")
    drawing.label("Fan\n" + scene.label("P"), (45, 46), "below")
    _axes(drawing, 232, "$Q$", r"$\Delta p$")
    shares = [step / 20 for step in range(21)]
    drawing.line(*((232 + 150 * share, 14 + 118 * (1 - share**2)) for share in shares), style="dashed")
    drawing.line(*((232 + 150 * share, 14 + 88 * (1 - share**2)) for share in shares), style="thick")
    drawing.line(*((232 + 130 * share, 14 + 156.4 * (130 * share / 150) ** 2) for share in shares))
    drawing.label("On test", (270, 126), "above right")
    drawing.label("In service", (258, 92), "below")
    drawing.label("Duct", (360, 128), "right")
    _state(drawing, (322, 70.3))
    if scene.solved:
        drawing.label(_lines(scene, "Q", "dp"), (165, 42), "centre")
    return drawing


@adiabatic.figure
def compressor_and_states(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "A compressor, and its ideal and real paths on a temperature-entropy diagram.")
    drawing.arrow((25, 118), (76, 118), (76, 93))
    drawing.label(_lines(scene, "p_atm", "T01"), (45, 119), "above")
    drawing.arrow((124, 58), (124, 35), (195, 35))
    gauge(drawing, (175, 35), scene.label("p2") + "\n(gauge)")
    drawing.label(scene.label("T02"), (160, 33), "below")
    drawing.line((30, 68), (76, 68), style="thick", label=scene.label("P"), side="below")
    _casing(drawing, (100, 68), 25, 11, "C")
    inlet, _, ideal, real = _isobars(drawing)
    drawing.arrow(inlet, ideal, style="dashed")
    drawing.arrow(inlet, real, style="thick")
    for state in (inlet, ideal, real):
        _state(drawing, state)
    drawing.label(scene.symbol("T01"), inlet, "below right")
    drawing.label(scene.label("T02s"), ideal, "above left")
    drawing.label(scene.symbol("T02"), real, "below right")
    return drawing


@cooled.figure
def jacketed_cylinder(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "A water-jacketed cylinder, and ideal compressions on a pressure-volume diagram.")
    drawing.rect((74, 58), (136, 104), fill="water")
    drawing.rect((85, 50), (125, 110), style=None, fill="white")
    drawing.line((85, 46), (85, 110), (125, 110), (125, 46), style="thick")
    drawing.rect((86, 68), (124, 80), fill="dark")
    drawing.circle((105, 24), 13, style="centre")
    drawing.line((105, 70), (117, 29), (105, 24), style="thick")
    drawing.label(scene.label("P"), (120, 20), "right")
    drawing.arrow((40, 122), (95, 122), (95, 110))
    drawing.label(_lines(scene, "Q1", "T01"), (52, 123), "above")
    drawing.arrow((115, 110), (115, 122), (175, 122))
    drawing.label(f"{scene.label('p2')} (gauge)\n{scene.label('T02')}", (166, 123), "above")
    drawing.arrow((35, 66), (74, 66), label="Water")
    drawing.arrow((136, 96), (175, 96))
    drawing.label(scene.label("heat"), (178, 92), "below")
    _axes(drawing, 245, "$v$", "$p$")
    pressures = [22 * 5 ** (step / 14) for step in range(15)]
    isothermal = [(245 + 150 * 22 / p, 14 + p) for p in pressures]
    drawing.polygon((245, 36), *isothermal, (245, 124), fill="water")
    drawing.line(*((245 + 150 * (22 / p) ** (1 / 1.4), 14 + p) for p in pressures), (275, 124), style="dashed")
    drawing.label("Isentropic", (306, 96), "above right")
    drawing.label("Isothermal\nwork", (276, 52), "centre")
    return drawing


@centrifugal.figure
def radial_impeller(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "An impeller with radial vanes, and the velocity triangle at its tip.")
    centre = (90, 82)
    drawing.circle(centre, 48, style="thick")
    drawing.circle(centre, 24, style="dashed")
    for vane in range(16):
        drawing.line(polar(centre, 24 if vane % 2 else 9, vane * pi / 8), polar(centre, 48, vane * pi / 8))
    drawing.circle(centre, 9, fill="dark")
    drawing.dimension((42, 82), (138, 82), scene.label("D2"), offset=58, side="below")
    drawing.rotation(centre, 54, 2.1, 1.0, scene.label("N"))
    velocity_triangle(
        drawing,
        (190, 0),
        (410, 145),
        1,
        0.3,
        0.9,
        {"u": scene.label("u2"), "V": "$V_2$", "W": "$W_2$", "Vt": r"$V_{t2} = \sigma u_2$"},
        "Outlet (not to scale)",
    )
    return drawing


@turbine.figure
def turbine_and_states(scene: Scene) -> Drawing:
    drawing = Drawing(420, 150, "A turbine, and its ideal and real paths on a temperature-entropy diagram.")
    drawing.arrow((15, 115), (66, 115), (66, 86))
    drawing.label(_lines(scene, "p03", "T03"), (48, 116), "above")
    drawing.arrow((114, 50), (114, 28), (175, 28))
    drawing.label(scene.label("p04"), (148, 26), "below")
    drawing.line((114, 75), (195, 75), style="thick", label=scene.label("P"))
    _casing(drawing, (90, 75), 11, 25, "T")
    ideal, real, inlet, _ = _isobars(drawing)
    drawing.arrow(inlet, ideal, style="dashed")
    drawing.arrow(inlet, real, style="thick")
    for state in (inlet, ideal, real):
        _state(drawing, state)
    drawing.label(scene.symbol("T03"), inlet, "above left")
    drawing.label(scene.label("T04s"), ideal, "above left")
    drawing.label(scene.label("T04"), real, "below right")
    return drawing


@cycle.figure
def engine(scene: Scene) -> Drawing:
    drawing = Drawing(420, 145, "A compressor, a combustor and a turbine, whose shaft also drives a generator.")
    drawing.line((120, 60), (350, 60), style="thick")
    _casing(drawing, (110, 60), 27, 12, "C")
    _casing(drawing, (270, 60), 12, 27, "T")
    drawing.arrow((86, 8), (86, 33))
    drawing.label(scene.label("T01"), (84, 18), "left")
    drawing.arrow((134, 72), (134, 110), (160, 110))
    drawing.label(scene.label("T02"), (132, 108), "left")
    drawing.rect((160, 98), (220, 122), style="thick", fill="white")
    drawing.label("Combustor", (190, 110), "centre")
    drawing.arrow((190, 142), (190, 122), label="Fuel", side="right")
    drawing.arrow((220, 110), (246, 110), (246, 72))
    drawing.label(scene.label("T03"), (248, 108), "right")
    drawing.arrow((294, 33), (294, 8))
    drawing.label(scene.label("T04"), (292, 18), "left")
    drawing.circle((362, 60), 15, style="thick", fill="white")
    drawing.label("G", (362, 60), "centre")
    drawing.label("Generator", (362, 77), "above")
    return drawing
