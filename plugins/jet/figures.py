"""Jet pump figures."""

from math import nan

from grader import Chart, Drawing, Scene

from ..hydraulics import figures
from ..hydraulics.figures import Point, pipe, tank, wall
from .solver import characteristic, sets, sizing, streams
from .solver.characteristic import pump

AXIS = 100


def _mirrored(points: list[Point]) -> list[Point]:
    return [(x, 2 * AXIS - y) for x, y in points]


def _labels(scene: Scene, *names: str, between: str = "\n") -> str:
    return between.join(scene.label(name) for name in names if name in scene)


def _section() -> Drawing:
    """The pump cut along its axis, with the nozzle's tip at x = 160 and the throat ending at x = 255."""
    drawing = Drawing(
        440,
        170,
        "Section of a jet pump. Drive flow enters a nozzle at 1 and suction flow enters round it at 2. "
        "They mix in a cylindrical throat and leave through a diffuser at 3.",
    )
    top: list[Point] = [(85, 132), (130, 132), (160, 115), (255, 115), (355, 127), (372, 127)]
    bottom: list[Point] = [(122, 42), (122, 68), *_mirrored(top[1:])]
    drawing.polygon(*top, *reversed(bottom), (95, 42), (95, 68), (85, 68), style=None, fill="water")
    drawing.line((85, 112), *top, style="thick")
    drawing.line(*bottom, style="thick")
    drawing.line((85, 88), (85, 68), (95, 68), (95, 42), style="thick")
    nozzle: list[Point] = [(62, 112), (128, 112), (160, 105)]
    drawing.polygon(*nozzle, (235, AXIS), *reversed(_mirrored(nozzle)), style=None, fill="white")
    for side in (nozzle, _mirrored(nozzle)):
        drawing.line(*side, style="thick")
    for spread in (1, -1):
        drawing.line((160, AXIS + 5 * spread), (245, AXIS + 15 * spread), style="dotted")
        drawing.arrow((134, AXIS + 20 * spread), (152, AXIS + 12.5 * spread), (174, AXIS + 11 * spread), style="thin")
    drawing.arrow((150, AXIS), (195, AXIS), style="thick")
    drawing.arrow((48, AXIS), (85, AXIS), style="thick")
    drawing.arrow((108.5, 30), (108.5, 62), style="thick")
    drawing.arrow((345, AXIS), (382, AXIS), style="thick")
    return drawing


@pump.figure
def section(scene: Scene) -> Drawing:
    drawing = _section()
    drawing.label("Drive\n$Q_1$, $h_1$", (46, AXIS), "left")
    drawing.label("Suction\n$Q_2$, $h_2$", (108.5, 29), "below")
    drawing.label("Discharge\n$Q_3$, $h_3$", (384, AXIS), "right")
    drawing.leader(f"Nozzle, {scene.label('Kj')}", (120, 112), side="above left", length=42)
    drawing.leader(f"Inlet, {scene.label('Ks')}", (145, 76.5), side="below right", length=20)
    drawing.leader(f"Throat, {scene.label('Kt')}", (205, 115), side="above", length=24)
    drawing.leader(f"Diffuser, {scene.label('Kd')}", (315, 122), side="above", length=17)
    drawing.label(
        _labels(scene, "R", "M", *(("head_ratio", "eta") if scene.solved else ()), between=",  "), (310, 22), "centre"
    )
    return drawing


@sizing.installed.figure
def sized_section(scene: Scene) -> Drawing:
    drawing = _section()
    drawing.leader(f"Drive, {_labels(scene, 'Q1', 'h1')}", (70, 112), side="above", length=26)
    drawing.label(f"Suction, {_labels(scene, 'Q2', 'h2', between=',  ')}", (108.5, 29), "below")
    drawing.leader(f"Discharge, {scene.label('h3')}", (362, 127), side="above", length=16)
    drawing.leader(f"Nozzle, {_labels(scene, 'd_j', 'Vj')}", (157, 94), side="below right", length=44)
    drawing.leader(f"Throat, {scene.label('d_t')}", (225, 115), side="above", length=24)
    return drawing


@sizing.scaled.figure
def similar_section(scene: Scene) -> Drawing:
    drawing = _section()
    drawing.leader(f"Drive, {scene.label('Q1')}\n$h_1 - h_2$ = {scene.label('H1')}", (70, 112), side="above", length=26)
    drawing.label(f"Suction, {scene.label('Q2')}", (108.5, 29), "below")
    drawing.leader(f"Discharge\n$h_3 - h_2$ = {scene.label('H3')}", (355, 127), side="above", length=12)
    drawing.leader(f"Nozzle, {scene.label('d_j')}", (157, 94), side="below right", length=44)
    drawing.label("The full-size pump", (340, 22), "centre")
    return drawing


def _head_ratio(scene: Scene, M: float) -> float:
    R, Ks = scene["R"], scene["Ks"]
    S = characteristic.speed_ratio(M, R)
    C3 = characteristic.discharge_coefficient(R, S, M, Ks, scene["Kt"], scene["Kd"])
    return (
        characteristic.gain_over_loss(characteristic.drive_coefficient(scene["Kj"], Ks, S), C3) if C3 > -1e-9 else nan
    )


def _characteristic(scene: Scene, alt: str, *, grid: bool) -> tuple[Chart, float]:
    """The head ratio against the flow ratio, and the flow ratio at which the curve ends."""
    end = characteristic.flow_ratio_on_characteristic(0, *(scene[name] for name in ("R", "Kj", "Ks", "Kt", "Kd")))
    top = _head_ratio(scene, 0)
    chart = Chart(
        scene,
        "M",
        "head_ratio",
        x_max=end if grid else 1.25 * end,
        y_max=top if grid else 1.2 * top,
        x_title="Flow ratio, $M$",
        y_title="Head ratio, $N$",
        grid=grid,
        alt=alt,
    )
    chart.plot(lambda M: _head_ratio(scene, M), span=(0, end))
    return chart, end


@sizing.installed.figure
def characteristic_chart(scene: Scene) -> Drawing:
    chart, _ = _characteristic(scene, "The jet pump's head ratio, which falls as its flow ratio rises.", grid=True)
    chart.reads("M", "x")
    if scene.solved:
        chart.point(scene["M"], scene["head_ratio"], _labels(scene, "M", "head_ratio"), side="above right")
    return chart


@characteristic.best_flow.figure
def best_point(scene: Scene) -> Drawing:
    alt = "Sketch of the head ratio, falling almost in a straight line from shut-off to zero head."
    chart, end = _characteristic(scene, alt, grid=False)
    chart.point(0, scene["head_ratio_shut"], scene.label("head_ratio_shut"), side="above right", drop=False)
    chart.point(end, 0, scene.label("M_max"), side="above right", drop=False)
    if scene.solved:
        chart.point(scene["M"], scene["head_ratio"], _labels(scene, "M", "head_ratio"), side="above right")
    return chart


def _bore(scene: Scene, alt: str, gaps: tuple[float, float] | None = None) -> Drawing:
    """A length of cylindrical throat, 56 across, whose walls may be open between two values of x."""
    drawing = Drawing(440, 190, alt)
    drawing.rect((40, AXIS - 28), (370, AXIS + 28), style=None, fill="water")
    for y in (AXIS - 28, AXIS + 28):
        for start, end in ((40, gaps[0]), (gaps[1], 370)) if gaps else ((40, 370),):
            drawing.line((start, y), (end, y), style="thick")
    for y in (-18, -6, 6, 18):
        drawing.arrow((330, AXIS + y), (362, AXIS + y), style="thin")
    drawing.label(scene.label("Vt"), (370, AXIS), "right")
    drawing.dimension((250, AXIS - 28), (250, AXIS + 28), scene.label("d_t"), side="right")
    return drawing


@streams.mixing.figure
def throat(scene: Scene) -> Drawing:
    alt = "A fast jet and a slow ring of suction flow enter a cylindrical throat, and leave it at one speed."
    drawing = _bore(scene, alt)
    nozzle: list[Point] = [(25, AXIS + 15), (70, AXIS + 15), (110, AXIS + 10)]
    drawing.polygon(*nozzle, (215, AXIS), *reversed(_mirrored(nozzle)), style=None, fill="white")
    for side in (1, -1):
        drawing.line(*(nozzle if side > 0 else _mirrored(nozzle)), style="thick")
        drawing.line((110, AXIS + 10 * side), (240, AXIS + 28 * side), style="dotted")
        drawing.arrow((110, AXIS + 20 * side), (130, AXIS + 20 * side), style="thin")
    drawing.arrow((110, AXIS), (175, AXIS), style="thick")
    for x, name in ((110, "Entry"), (330, "Exit")):
        drawing.line((x, AXIS - 36), (x, AXIS + 36), style="dashed")
        drawing.label(name, (x, AXIS - 36), "below")
    drawing.dimension((110, AXIS - 52), (330, AXIS - 52), scene.label("dp"), offset=8, side="below")
    drawing.label(scene.label("Q1"), (30, AXIS), "right")
    drawing.leader(scene.label("Q2"), (55, AXIS + 22), side="above", length=18)
    drawing.leader(scene.label("Vs"), (124, AXIS + 22), side="above", length=34)
    drawing.leader(scene.label("Vj"), (165, AXIS + 2), side="above right", length=52)
    drawing.leader(scene.label("d_j"), (104, AXIS - 11), side="below left", length=44)
    return drawing


@streams.side_nozzles.figure
def side_nozzles(scene: Scene) -> Drawing:
    alt = "Nozzles in the wall of a straight pipe send jets inwards and downstream, at an angle to its axis."
    drawing = _bore(scene, alt, (128, 148))
    for side in (1, -1):
        mouth: list[Point] = [(128, 28), (74, 51), (84, 64), (148, 28)]
        corners = [(x, AXIS + side * y) for x, y in mouth]
        drawing.polygon(*corners, style=None, fill="water")
        drawing.line(*corners[:2], style="thick")
        drawing.line(*corners[2:], style="thick")
        drawing.arrow((108, AXIS + 43 * side), (178, AXIS + 8 * side), style="thick")
    drawing.line((125, AXIS), (240, AXIS), style="centre")
    drawing.line((178, AXIS + 8), (194, AXIS), style="thin")
    drawing.angle((194, AXIS), (150, AXIS), (150, AXIS + 22), "", radius=44)
    drawing.label(scene.label("theta"), (148, AXIS + 10), "left")
    drawing.arrow((20, AXIS - 10), (56, AXIS - 10), style="thick")
    drawing.label(scene.label("Vs"), (58, AXIS - 10), "right")
    drawing.label(
        f"{scene.label('Q1')} in all;  {_labels(scene, 'd_j', 'Vj', between=',  ')}", (104, AXIS + 62), "right"
    )
    drawing.label(scene.label("Q2"), (38, AXIS - 30), "below")
    drawing.dimension((120, AXIS - 62), (330, AXIS - 62), scene.label("dp"), offset=8, side="below")
    for x, y in ((120, AXIS - 48), (330, AXIS - 30)):
        drawing.line((x, y), (x, AXIS - 62), style="thin")
    return drawing


def _small_jet_pump(drawing: Drawing, tip: Point, *, upright: bool = False) -> None:
    """A jet pump in outline, from 22 behind the nozzle's tip to 50 ahead of it. Draw it after its pipes."""

    def at(along: float, across: float) -> Point:
        return (tip[0] + across, tip[1] + along) if upright else (tip[0] + along, tip[1] + across)

    outline = ((-22, 11), (-6, 11), (3, 4), (22, 4), (50, 9))
    body = [at(x, y) for x, y in outline] + [at(x, -y) for x, y in reversed(outline)]
    drawing.polygon(*body, style="thick", fill="water")
    drawing.polygon(at(-22, 4), at(-10, 4), at(0, 1.3), at(0, -1.3), at(-10, -4), at(-22, -4), fill="white")


@streams.cavitation.figure
def over_a_sump(scene: Scene) -> Drawing:
    drawing = Drawing(420, 170, "A jet pump above an open sump, drawing from it through a short pipe.")
    tank(drawing, (110, 10), (300, 66), 52)
    pipe(drawing, (60, 120), (165, 120), bore=7)
    pipe(drawing, (230, 120), (320, 120), bore=13)
    pipe(drawing, (172, 24), (172, 112), bore=11)
    _small_jet_pump(drawing, (186, 120))
    drawing.arrow((35, 120), (58, 120), style="thick", label="Drive", side="above")
    drawing.arrow((322, 120), (348, 120), style="thick")
    drawing.label("Discharge", (350, 120), "right")
    drawing.arrow((158, 72), (158, 98), label=scene.label("Q2"), side="left")
    drawing.dimension((280, 52), (280, 120), scene.label("z"), side="left")
    drawing.leader(f"Throat entry, {scene.label('Vs')}", (189, 124), side="above", length=22)
    drawing.leader(scene.label("p_atm"), (292, 54), side="above right", length=28)
    return drawing


@sets.close_coupled.figure
def close_coupled(scene: Scene) -> Drawing:
    alt = "A jet pump discharges straight into a centrifugal pump. Part of that pump's flow returns to the nozzle."
    drawing = Drawing(420, 175, alt)
    tank(drawing, (85, 8), (200, 50), 38)
    pipe(drawing, (270, 92), (270, 140), (80, 140), (80, 92), (112, 92))
    pipe(drawing, (175, 92), (330, 92), bore=9)
    pipe(drawing, (118, 18), (118, 84), bore=9)
    _small_jet_pump(drawing, (132, 92))
    figures.pump(drawing, (225, 92), radius=16)
    drawing.arrow((200, 151), (160, 151), label=f"Drive, {scene.label('Q1')}", side="above")
    drawing.arrow((332, 92), (356, 92), style="thick")
    drawing.label(f"Delivery\n{_labels(scene, 'Q2', 'H_set')}", (340, 100), "above")
    drawing.arrow((105, 54), (105, 76), label="$Q_2$", side="left")
    drawing.label("Jet pump", (150, 104), "above")
    drawing.label(f"Centrifugal pump\n{_labels(scene, 'Q3', 'H_pump', between=',  ')}", (262, 72), "below")
    for name, at in (("1", (97, 103)), ("2", (130, 72)), ("3", (195, 106))):
        drawing.label(name, at, "centre")
    return drawing


@sets.deep_well.figure
def deep_well(scene: Scene) -> Drawing:
    alt = "A centrifugal pump at ground level sends drive water down a well to a jet pump, and draws on its riser."
    drawing = Drawing(420, 245, alt)
    drawing.rect((130, 6), (215, 104), style=None, fill="water")
    drawing.line((130, 104), (215, 104))
    wall(drawing, (60, 165), (130, 165), (130, 6))
    wall(drawing, (215, 6), (215, 165), (350, 165))
    pipe(drawing, (285, 195), (285, 228), (148, 228), (148, 36), (188, 36), (188, 46))
    pipe(drawing, (188, 110), (188, 195), (330, 195), bore=9)
    pipe(drawing, (196, 52), (206, 52), (206, 24))
    drawing.rect((201, 12), (211, 24), fill="dark")
    _small_jet_pump(drawing, (188, 66), upright=True)
    figures.pump(drawing, (240, 195), radius=15)
    drawing.arrow((138, 222), (138, 192), label=f"Drive pipe, $k_A$\n{scene.label('Q1')}", side="left")
    drawing.arrow((332, 195), (356, 195), style="thick")
    drawing.label(f"Delivery\n{_labels(scene, 'Q2', 'H_set')}", (345, 202), "above")
    drawing.line((222, 104), (384, 104), style="thin")
    drawing.line((360, 195), (384, 195), style="thin")
    drawing.dimension((378, 104), (378, 195), scene.label("z"), side="left")
    drawing.leader(f"Riser, $k_B$\n{scene.label('Q3')}", (193, 138), side="right", length=36)
    drawing.leader("Jet pump: drive 1, suction 2, discharge 3", (193, 78), side="right", length=36)
    drawing.leader("Foot valve, $k_F$", (211, 18), side="right", length=18)
    for name, at in (("0", (167, 112)), ("4", (214, 208)), ("5", (266, 208))):
        drawing.label(name, at, "centre")
    return drawing
