"""Sections through positive-displacement machines."""

from math import asin, pi

from grader import Drawing, Scene

from ..hydraulics.figures import Point, pipe, polar
from .solver import gear_pump, piston_motor, piston_pump


@piston_pump.figure
def crank_and_cylinder(scene: Scene) -> Drawing:
    drawing = Drawing(420, 160, "One cylinder of a piston pump, with its crank and its suction and delivery valves.")
    crank, pin = (75, 80), polar((75, 80), 30, 1.0)
    drawing.circle(crank, 30, style="centre")
    drawing.rotation(crank, 37, 2.7, 1.7, scene.label("N"))
    drawing.rect((225, 58), (300, 102), style=None, fill="water")
    pipe(drawing, (310, 22), (310, 138), bore=24)
    drawing.rect((296, 58.6), (300, 101.4), style=None, fill="water")
    for wall, seat in ((58, 38), (102, 112)):
        drawing.line((165, wall), (298, wall), style="thick")
        drawing.rect((298, seat - 3), (305, seat), fill="black")
        drawing.rect((315, seat - 3), (322, seat), fill="black")
        drawing.circle((310, seat + (4 if wall < 80 else 9)), 6, fill="white")
    drawing.rect((200, 59), (225, 101), fill="dark")
    drawing.line(crank, pin, (212, 80), style="thick")
    for joint in (crank, pin, (212, 80)):
        drawing.circle(joint, 2.5, fill="white")
    drawing.dimension((179, 58), (239, 58), scene.label("s"), offset=14, side="below")
    drawing.dimension((272, 58), (272, 102), "")
    drawing.label(scene.label("d"), (262, 103), "above")
    drawing.arrow((310, 4), (310, 28))
    drawing.arrow((310, 132), (310, 156))
    drawing.label("Suction", (324, 22), "right")
    drawing.label("Delivery\n" + scene.label("Q"), (324, 134), "right")
    drawing.label("One cylinder is shown", (75, 18), "centre")
    return drawing


def _gear(drawing: Drawing, centre: Point, phase: float) -> None:
    pitch = 2 * pi / 10
    tooth = ((26, -0.31), (32, -0.24), (39, -0.1), (39, 0.1), (32, 0.24), (26, 0.31))
    outline = [polar(centre, r, phase + (number + share) * pitch) for number in range(10) for r, share in tooth]
    drawing.polygon(*outline, fill="white")
    drawing.circle(centre, 5, fill="dark")


@gear_pump.figure
def meshing_gears(scene: Scene) -> Drawing:
    drawing = Drawing(420, 165, "Two meshing gears carry oil round the inside of a close casing, from below to above.")
    left, right, port = (177, 85), (243, 85), pi / 2 - asin(21 / 40)
    drawing.rect((198, 28), (222, 142), style=None, fill="water")
    for centre, start, edge in ((left, 0, 198), (right, pi, 222)):
        drawing.circle(centre, 40, style=None, fill="water")
        drawing.arc(centre, 40, start + port, start + 2 * pi - port, style="thick")
        drawing.line((edge, 28), (edge, 51), style="thick")
        drawing.line((edge, 119), (edge, 142), style="thick")
    _gear(drawing, left, 0)
    _gear(drawing, right, pi / 10)
    drawing.rotation(left, 15, 4.2, 1.6)
    drawing.rotation(right, 15, -1.0, 1.5)
    drawing.circle(right, 27, style="dotted")
    drawing.dimension((177, 46), (177, 124), scene.label("D_tip"), offset=52, side="left")
    drawing.dimension((243, 58), (243, 112), scene.label("D_mesh"), offset=52, side="right")
    drawing.arrow((210, 10), (210, 42))
    drawing.arrow((210, 128), (210, 160))
    drawing.label("From the tank", (214, 14), "right")
    drawing.label(scene.label("Q"), (214, 153), "right")
    drawing.label("Width " + scene.label("b"), (140, 24), "centre")
    return drawing


@piston_motor.figure
def swash_plate(scene: Scene) -> Drawing:
    drawing = Drawing(420, 160, "An axial-piston motor: pistons in a turning barrel push on a fixed, tilted plate.")

    def plate(y: float) -> Point:
        return 150 - (y - 75) / 3, y

    drawing.polygon(plate(22), plate(128), (118, 128), (118, 22), fill="hatch")
    drawing.rect((185, 25), (275, 125), fill="hatch")
    for y in (45, 105):
        x = plate(y)[0] + 5
        drawing.rect((185, y - 9), (275, y + 9), fill="water")
        pipe(drawing, (274, y), (305, y), bore=9)
        drawing.rect((x, y - 4), (x + 14, y + 4), fill="dark")
        drawing.rect((x + 12, y - 9), (x + 80, y + 9), fill="dark")
        drawing.circle((x, y), 5, fill="white")
    drawing.rect((62, 69), (275, 81), fill="white")
    drawing.line((54, 75), (285, 75), style="centre")
    drawing.label(scene.label("T") + "\n" + scene.label("N"), (66, 84), "above")
    drawing.arrow((328, 105), (300, 105))
    drawing.arrow((300, 45), (328, 45))
    drawing.label("Supply\n" + scene.label("Q"), (328, 110), "above right")
    drawing.label("Return", (328, 40), "below right")
    drawing.dimension((296, 45), (296, 105), scene.label("D_pitch"), side="right")
    drawing.line(plate(105), (140, 152), style="thin")
    drawing.line(plate(128), plate(152), style="thin")
    drawing.angle(plate(105), (140, 152), plate(152), "", radius=40)
    drawing.label(scene.label("gamma"), (142, 146), "right")
    drawing.dimension((225, 25), (245, 25), scene.label("s"), offset=8, side="below")
    drawing.leader(scene.label("d"), (208, 112), side="above right", length=28)
    return drawing
