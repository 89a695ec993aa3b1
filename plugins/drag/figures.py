"""Drag machine figures."""

from math import pi

from grader import Chart, Drawing, Scene

from ..hydraulics.figures import pipe, polar, wall
from .solver import belt, periphery, screw, two_belts

LEFT, RIGHT, ROLLER = 115, 325, 14


def _labels(scene: Scene, *names: str, between: str = "\n") -> str:
    return between.join(scene.label(name) for name in names if name in scene)


def _belt(drawing: Drawing, face: float, outward: int, label: str) -> None:
    """A belt on two rollers, whose wetted face is at y = `face` and runs to the right."""
    axis = face + outward * ROLLER
    for x, start in ((LEFT, pi / 2), (RIGHT, -pi / 2)):
        drawing.circle((x, axis), ROLLER - 2.5, fill="white")
        drawing.circle((x, axis), 2, fill="black")
        drawing.arc((x, axis), ROLLER, start, start + pi, style="thick")
    for y in (face, axis + outward * ROLLER):
        drawing.line((LEFT, y), (RIGHT, y), style="thick")
    drawing.arrow((160, axis), (200, axis), style="thick")
    drawing.label(label, (203, axis), "right")


def _gap(alt: str, floor: float, top: float, bottom: float, bulge: float) -> Drawing:
    """The liquid between y = `floor` and 44 above, with a sketch of its velocity profile."""
    drawing = Drawing(440, floor + 108, alt)
    drawing.rect((LEFT - 15, floor), (RIGHT + 15, floor + 44), style=None, fill="water")

    def tip(share: float) -> tuple[float, float]:
        return 190 + bottom + (top - bottom) * share + 4 * bulge * share * (1 - share), floor + 44 * share

    drawing.line((190, floor), (190, floor + 44), style="thin")
    drawing.curve(*(tip(step / 8) for step in range(9)))
    for x, y in (tip(step / 6) for step in range(1, 6)):
        if abs(x - 190) > 7:
            drawing.arrow((190, y), (x, y), style="thin")
    return drawing


def _ends(drawing: Drawing, floor: float, inlet: str, outlet: str) -> None:
    drawing.arrow((84, floor + 22), (116, floor + 22), style="thick")
    drawing.arrow((324, floor + 22), (352, floor + 22), style="thick")
    drawing.label(inlet, (82, floor + 22), "left")
    drawing.label(outlet, (354, floor + 22), "right")


def _single_belt(scene: Scene, alt: str, bulge: float) -> Drawing:
    drawing = _gap(f"{alt} The depth of the gap is exaggerated.", 38, 62, 0, bulge)
    wall(drawing, (LEFT - 15, 38), (RIGHT + 15, 38))
    _belt(drawing, 82, 1, f"Belt, {scene.label('U')}")
    drawing.dimension((LEFT, 31), (RIGHT, 31), scene.label("L"), offset=12, side="below")
    drawing.dimension((262, 38), (262, 82), scene.label("h"), side="right")
    drawing.label(f"Width {scene.label('b')}  (not to scale)", (LEFT - 10, 122), "right")
    if scene.stated("P"):
        drawing.label(scene.label("P"), (RIGHT + 10, 122), "left")
    return drawing


@belt.pump.figure
def belt_pump(scene: Scene) -> Drawing:
    # Below a third of the swept flow, the oil next to the wall runs backwards.
    backflow = scene.coarse(lambda values: values["Q"] < 0.32 * values["b"] * values["h"] * values["U"])
    alt = "A belt drags oil along a fixed wall, from low pressure to high."
    drawing = _single_belt(scene, alt, -34 if backflow else -13)
    outlet = _labels(scene, "dp", "H") if scene.stated("rho") else scene.label("dp")
    _ends(drawing, 38, f"Inlet\n{scene.label('Q')}", f"Outlet\n{outlet}")
    return drawing


@belt.turbine.figure
def belt_turbine(scene: Scene) -> Drawing:
    drawing = _single_belt(scene, "Oil, forced between a belt and a fixed wall, drags the belt along.", 34)
    _ends(drawing, 38, f"Supply\n{scene.label('dp')}", f"Drain\n{scene.label('Q')}")
    return drawing


def _two_belts(scene: Scene, alt: str, lower: str, bottom: float, bulge: float) -> Drawing:
    drawing = _gap(f"{alt} The depth of the gap is exaggerated.", 58, 48, bottom, bulge)
    _belt(drawing, 102, 1, f"Upper belt, {scene.label('U')}")
    _belt(drawing, 58, -1, lower)
    drawing.dimension((LEFT, 29), (RIGHT, 29), scene.label("L"), offset=11, side="below")
    drawing.dimension((264, 58), (264, 102), scene.label("h"), side="right")
    drawing.label(f"Width {scene.label('b')}  (not to scale)", (220, 148), "centre")
    return drawing


@two_belts.pump.figure
def two_belt_pump(scene: Scene) -> Drawing:
    drawing = _two_belts(scene, "Two belts drag oil from low pressure to high.", "Lower belt, $U_B$", 48, -24)
    _ends(drawing, 58, f"Inlet\n{scene.label('Q')}", f"Outlet\n{scene.label('dp')}")
    return drawing


@two_belts.turbine.figure
def two_belt_turbine(scene: Scene) -> Drawing:
    drawing = _two_belts(scene, "Oil, forced between two belts, drags both along.", "Lower belt, $U_B$", 48, 20)
    _ends(drawing, 58, f"Supply\n{scene.label('dp')}", f"Drain\n{scene.label('Q')}")
    return drawing


@two_belts.coupling.figure
def coupling(scene: Scene) -> Drawing:
    alt = "A driven upper belt pulls a loaded lower belt along through a film of oil."
    drawing = _two_belts(scene, alt, f"Output, {scene.label('U_out')}", 30, 0)
    drawing.arrow((99, 44), (62, 44), style="thick")
    drawing.label(f"Load\n{scene.label('F')}", (60, 44), "left")
    drawing.label("Ends open,\nas drawn,\nor sealed", (346, 80), "right")
    return drawing


@screw.pump.figure
@screw.scaled.figure
def screw_in_barrel(scene: Scene) -> Drawing:
    alt = "A screw with one shallow thread turns in a close barrel, and drags liquid along it to a pipe."
    drawing = Drawing(440, 175, alt)
    drawing.rect((70, 52), (300, 118), style=None, fill="water")
    wall(drawing, (70, 52), (300, 52), (300, 80))
    wall(drawing, (300, 90), (300, 118), (98, 118))
    pipe(drawing, (299, 85), (405, 85), bore=10)
    pipe(drawing, (84, 140), (84, 117), bore=26)
    drawing.line((70, 52), (70, 118), style="thick")
    drawing.rect((45, 78), (100, 92), fill="white")
    drawing.rect((98, 60), (284, 110), fill="white")
    for x in range(100, 260, 52):
        drawing.polygon((x, 52), (x + 6, 52), (x + 28, 118), (x + 22, 118), fill="dark")
    drawing.line((30, 85), (292, 85), style="centre")
    drawing.arrow((84, 158), (84, 128), style="thick")
    drawing.arrow((407, 85), (432, 85), style="thick")
    drawing.label(scene.label("N"), (38, 94), "above")
    drawing.leader(f"Barrel, {scene.label('D')}", (285, 124), side="above right", length=22)
    if "phi" in scene:
        drawing.line((158, 52), (158, 108), style="thin")
        drawing.angle((158, 52), (158, 108), (176.7, 108), "", radius=46)
        drawing.leader(scene.label("phi"), (165, 98), side="above left", length=50)
        drawing.leader(f"Channel, {_labels(scene, 'b', 'h')}", (205, 114), side="above", length=24)
        drawing.dimension((98, 45), (284, 45), scene.label("L_screw"), offset=14, side="below")
        drawing.label(_labels(scene, "d_pipe", "L_pipe"), (360, 92), "above")
    drawing.label(_labels(scene, "Q", "dp" if "phi" in scene else "H"), (360, 78), "below")
    return drawing


def _periphery(scene: Scene, alt: str, inlet: str, outlet: str) -> Drawing:
    """A toothed rotor that turns anticlockwise in its channel, with the inlet at the top left."""
    drawing, centre = Drawing(440, 190, alt), (215.0, 78.0)
    drawing.circle(centre, 70, style="thick", fill="water")
    pipe(drawing, (194, 138), (194, 166), (105, 166), bore=14)
    pipe(drawing, (236, 138), (236, 166), (325, 166), bore=14)
    drawing.polygon((202, 132), (228, 132), (228, 150), (202, 150), fill="hatch")
    drawing.circle(centre, 55, style="thick", fill="white")
    drawing.circle(centre, 44, style="thin")
    for tooth in range(32):
        drawing.line(polar(centre, 44, tooth * pi / 16), polar(centre, 55, tooth * pi / 16))
    drawing.circle(centre, 4, fill="dark")
    drawing.rotation(centre, 22, 0.5, 2.64, "")
    drawing.label(scene.label("N"), (215, 70), "below")
    for start in (2.7, 4.4, 6.0):
        drawing.rotation(centre, 62.5, start, start + 0.5, "")
    drawing.arrow((78, 166), (103, 166), style="thick")
    drawing.arrow((327, 166), (352, 166), style="thick")
    drawing.label(inlet, (76, 166), "left")
    drawing.label(outlet, (354, 166), "right")
    drawing.leader("Stripper", (215, 148), side="above", length=26)
    drawing.leader(f"Channel, {_labels(scene, 'A', 'D', 'V')}", polar(centre, 63, 3.6), side="left", length=32)
    drawing.leader(f"Rotor, {_labels(scene, 'U', 'P')}", polar(centre, 50, -0.6), side="right", length=44)
    return drawing


@periphery.pump.figure
def periphery_pump(scene: Scene) -> Drawing:
    alt = "A toothed rotor drags water round a channel, from the inlet on one side of a stripper to the outlet."
    return _periphery(scene, alt, f"Inlet\n{scene.label('Q')}", f"Outlet\n{scene.label('H')}")


@periphery.turbine.figure
def periphery_turbine(scene: Scene) -> Drawing:
    alt = "Water is forced round a channel and drags a toothed rotor with it."
    if "H_supply" not in scene:
        return _periphery(scene, alt, f"Supply\n{scene.label('H')}", f"Drain\n{scene.label('Q')}")
    alt += " It first passes a throttle valve."
    drawing = _periphery(scene, alt, f"Supply\n{scene.label('H_supply')}", f"Drain\n{scene.label('Q')}")
    drawing.polygon((118, 155), (118, 177), (146, 155), (146, 177), style="thick", fill="white")
    drawing.label(f"Valve\n{scene.label('H_valve')}", (120, 152), "below")
    return drawing


@periphery.pump.figure
def head_curve(scene: Scene) -> Drawing:
    alt = "The periphery pump's head, which falls steeply as its flow rises."
    H_shut, swept, B = scene["H_shut"], scene["U"] * scene["A"], scene["B"]
    chart = Chart(scene, "Q", "H", x_max=scene["Q_max"], y_max=H_shut, alt=alt)
    chart.plot(lambda Q: H_shut * ((1 - Q / swept) ** 2 - B * (Q / swept) ** 2), span=(0, scene["Q_max"]))
    chart.reads("Q", "x")
    if scene.solved:
        chart.point(scene["Q"], scene["H"], _labels(scene, "Q", "H"), side="above right")
    return chart
