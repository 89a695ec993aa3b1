"""Elevations of an air lift, a ram and two water wheels. None is to scale."""

from math import pi, radians

from grader import Drawing, Scene

from ..hydraulics.figures import free_surface, pipe, polar, tank, wall
from .solver import air_lift, overshot, ram_site, undershot


@air_lift.figure
def well_and_riser(scene: Scene) -> Drawing:
    drawing = Drawing(
        420, 190, "A riser standing in a well, with air blown in near its foot and water leaving its top."
    )
    drawing.rect((165, 8), (245, 112), style=None, fill="water")
    free_surface(drawing, 165, 245, 112)
    wall(drawing, (120, 140), (165, 140), (165, 8), (245, 8), (245, 140), (275, 140))
    pipe(drawing, (200, 16), (200, 168), (250, 168), bore=16)
    for y, length in ((38, 8), (60, 10), (84, 13), (110, 16), (138, 19)):
        nose = [polar((200, y + length - 5), 5, step * pi / 8) for step in range(9)]
        drawing.polygon((205, y), *nose, (195, y), style="thin", fill="white")
    drawing.arrow((125, 165), (178, 165), (178, 30), (198, 30), style="thick")
    drawing.label("Air\n" + scene.label("Q_air"), (123, 165), "left")
    drawing.arrow((240, 168), (272, 168))
    drawing.label(scene.label("Q"), (250, 177), "above")
    for start, y in ((210, 30), (253, 112), (278, 168)):
        drawing.line((start, y), (305, y), style="thin")
    drawing.dimension((300, 30), (300, 112), scene.label("S"), side="right")
    drawing.dimension((300, 112), (300, 168), scene.label("H"), side="right")
    drawing.leader(scene.label("D"), (192, 76), side="left", length=44)
    return drawing


@ram_site.figure
def ram_and_tanks(scene: Scene) -> Drawing:
    drawing = Drawing(
        420, 175, "A drive pipe falls from a supply to a ram, which feeds a high tank from its air vessel."
    )
    tank(drawing, (62, 55), (115, 92), 84)
    tank(drawing, (290, 128), (340, 166), 157)
    drawing.rect((238, 34), (262, 58), style=None, fill="water")
    drawing.line((238, 58), (262, 58), style="thin")
    drawing.polygon((238, 34), (238, 72), (244, 80), (256, 80), (262, 72), (262, 34), style="thick")
    pipe(drawing, (114, 63), (122, 63), (190, 20), (250, 20), (250, 35), bore=8)
    pipe(drawing, (212, 23), (212, 32), bore=8)
    pipe(drawing, (261, 42), (305, 42), (305, 129), bore=4)
    drawing.line((209, 28), (215, 28), style="thick")
    drawing.line((212, 28), (212, 40))
    drawing.circle((250, 39), 4, fill="white")
    drawing.curve((215, 33), (222, 40), (231, 31), style="thin", arrow=True)
    drawing.leader("Waste valve", (212, 40), side="above", length=16)
    drawing.label("Air vessel", (250, 81), "above")
    drawing.label("Supply", (88, 94), "above")
    drawing.label("Drive pipe" + ("\n" + scene.label("L") if "L" in scene else ""), (166, 18), "left")
    drawing.arrow((296, 95), (296, 120), style="thin")
    drawing.label(scene.label("q"), (294, 112), "left")
    for left, right, y in ((50, 60, 84), (50, 160, 32), (268, 357, 32), (342, 357, 157)):
        drawing.line((left, y), (right, y), style="thin")
    drawing.dimension((54, 32), (54, 84), scene.label("H"), side="left")
    drawing.dimension((352, 32), (352, 157), scene.label("h"), side="right")
    return drawing


@overshot.figure
def overshot_wheel(scene: Scene) -> Drawing:
    drawing = Drawing(420, 202, "An overshot wheel, whose buckets fill just past the top and empty before the bottom.")
    centre, fills, empties = (215, 95), radians(70), radians(-45)
    loaded = [fills + (empties - fills) * step / 12 for step in range(13)]
    ring = [polar(centre, 70, angle) for angle in loaded] + [polar(centre, 54, angle) for angle in reversed(loaded)]
    drawing.polygon(*ring, style=None, fill="water")
    drawing.rect((70, 170), (215, 182), style=None, fill="water")
    drawing.polygon((215, 182), (232, 175), (244, 158), (234, 162), (226, 167), (215, 170), style=None, fill="water")
    free_surface(drawing, 70, 215, 182)
    drawing.line((70, 170), (215, 170), style="thick")
    drawing.rect((70, 8), (350, 18), style=None, fill="water")
    drawing.polygon((258, 46), (266, 48), (274, 18), (264, 18), style=None, fill="water")
    free_surface(drawing, 290, 350, 18)
    drawing.line((70, 18), (290, 18))
    wall(drawing, (70, 8), (350, 8))
    for radius in (54, 70):
        drawing.circle(centre, radius, style="thick")
    for bucket in range(24):
        angle = bucket * pi / 12
        drawing.line(polar(centre, 54, angle), polar(centre, 62, angle), polar(centre, 70, angle + 0.2))
    drawing.line(centre, (215, 149), style="centre")
    first, last = polar(centre, 62, fills), polar(centre, 62, empties)
    drawing.line(first, centre, last, style="dashed")
    drawing.angle(centre, (215, 149), first, "", radius=40)
    drawing.label(scene.symbol("theta1"), (215, 134), "left")
    drawing.angle(centre, (215, 149), last, scene.symbol("theta2"), radius=16)
    drawing.circle(centre, 3, fill="black")
    drawing.rotation(centre, 38, 3.9, 2.5)
    drawing.dimension((82, 18), (82, 182), scene.label("H"), side="left")
    drawing.dimension((215, 33), (215, 157), "$D$", offset=85, side="left")
    for point in (first, last):
        drawing.line(point, (315, point[1]), style="thin")
    drawing.dimension((310, last[1]), (310, first[1]), scene.label("drop"), side="right")
    drawing.label(scene.label("Q"), (125, 183), "above")
    return drawing


@undershot.figure
def undershot_wheel(scene: Scene) -> Drawing:
    drawing = Drawing(420, 165, "Water runs out under a sluice gate and strikes the lowest paddles of a wheel.")
    centre = (275, 88)
    water = (25, 12), (25, 72), (105, 72), (105, 27), (120, 22), (255, 22), (280, 33), (400, 33), (400, 12)
    drawing.polygon(*water, style=None, fill="water")
    free_surface(drawing, 25, 105, 72)
    drawing.line(*water[3:-1], style="thin")
    wall(drawing, (25, 12), (400, 12))
    drawing.rect((103, 27), (108, 92), fill="dark")
    drawing.label("Sluice", (105, 93), "above")
    drawing.circle(centre, 54, style="thick")
    for spoke in range(5):
        drawing.line(centre, polar(centre, 54, spoke * 2 * pi / 5))
    for paddle in range(20):
        drawing.line(polar(centre, 54, paddle * pi / 10), polar(centre, 74, paddle * pi / 10), style="thick")
    drawing.circle(centre, 69, style="centre")
    drawing.circle(centre, 4, fill="black")
    drawing.rotation(centre, 82, 0.2, 0.8, scene.label("N"))
    drawing.leader(scene.label("D"), polar(centre, 69, 2.35), side="above left", length=20)
    drawing.line((110, 72), (130, 72), style="thin")
    drawing.dimension((125, 22), (125, 72), scene.label("H"), side="right")
    drawing.arrow((170, 17), (205, 17))
    drawing.label(scene.label("V"), (190, 23), "above")
    drawing.arrow((335, 22), (355, 22))
    drawing.label(scene.label("u"), (368, 34), "above")
    return drawing
