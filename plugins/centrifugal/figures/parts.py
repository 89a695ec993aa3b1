"""The views of an impeller that several figures use. It turns clockwise, so its top moves to the right."""

from math import pi

from grader import Drawing, Scene

from ...hydraulics.figures import Point, TrianglePart, coarse_swirl, polar, velocity_triangle
from ...hydraulics.impellers import EYE, VANE_ANGLE, impeller_face


def wheel(drawing: Drawing, scene: Scene, centre: Point, radius: float) -> None:
    """The impeller seen along its shaft, with as many vanes as the sheet says."""
    impeller_face(drawing, centre, radius, round(scene["Z"]) if scene.stated("Z") else 7)


def face(drawing: Drawing, scene: Scene, centre: Point, radius: float = 46) -> None:
    """The wheel with its speed, its diameter and the datum of its vane angle."""
    x, y = centre
    wheel(drawing, scene, centre, radius)
    tip = (x, y + radius)
    back, along = polar(tip, 40, pi), polar(tip, 40, pi - VANE_ANGLE)
    drawing.line(back, tip, along, style="thin")
    drawing.arc(tip, 27, pi - VANE_ANGLE, pi, style="thin")
    drawing.label(scene.symbol("beta2"), polar(tip, 29, pi - VANE_ANGLE / 2), "left")
    drawing.rotation(centre, radius + 7, 1.35, 0.7, "")
    drawing.label(scene.label("N"), (x + 24, y + radius + 11), "above")
    drawing.dimension((x - radius, y), (x + radius, y), scene.label("D2"), offset=radius + 9, side="below")


def section(drawing: Drawing, scene: Scene, centre: Point, radius: float = 46, *, inlet: bool = False) -> None:
    """The impeller cut through its shaft, with the eye on the left. `centre` lies on the back shroud."""
    x, y = centre
    eye = EYE * radius
    for way in (1, -1):
        front = [(x - 9, radius), (x - 11, 0.72 * radius), (x - 15, eye + 4), (x - 19, eye + 0.7), (x - 26, eye)]
        back = [(x, radius), (x, 0.4 * radius), (x - 3, 9), (x - 9, 4.5), (x - 14, 0)]
        front, back = ([(along, y + way * out) for along, out in edge] for edge in (front, back))
        drawing.polygon(*front, (x - 26, y), *reversed(back), style=None, fill="water")
        drawing.polygon(
            *back,
            (x + 20, y),
            (x + 20, y + 4 * way),
            (x + 3, y + 4 * way),
            (x + 3, back[0][1]),
            style=None,
            fill="dark",
        )
        drawing.curve(*front, style="thick")
        drawing.line(*back)
        drawing.line(front[0], back[0], style="thin")
        drawing.line(front[2], (x, front[2][1]), style="thin")
        drawing.arrow((x - 38, y + 9 * way), (x - 19, y + 9 * way), style="thin")
    drawing.line((x - 42, y), (x + 25, y), style="centre")
    drawing.arrow((x - 4.5, y - radius + 9), (x - 4.5, y - radius - 11), style="thin")
    drawing.label(scene.label("Q"), (x - 8, y - radius - 10), "below")
    top = y + radius + 7
    for edge, way in ((x - 9, -1), (x, 1)):
        drawing.line((edge, top - 5), (edge, top + 3), style="thin")
        drawing.arrow((edge + 11 * way, top), (edge, top), style="thin")
    drawing.label(scene.label("b2"), (x - 5, top + 3), "above")
    if inlet:
        drawing.leader(scene.symbol("b1"), (x - 7, y + eye + 4), side="above left", length=18)


def outlet_triangle(drawing: Drawing, scene: Scene, corner: Point, opposite: Point) -> None:
    """The outlet triangle of a flow that follows the vanes, with the absolute flow angle where the problem uses it."""
    labels: dict[TrianglePart, str] = {
        "u": scene.label("u2"),
        "Vm": scene.label("Vm2"),
        "Vt": scene.label("Vt2"),
        "beta": scene.label("beta2") if scene.solved else scene.symbol("beta2"),
        "V": scene.label("V2"),
        "W": "$W_2$",
    }
    if scene.stated("alpha2"):
        labels["alpha"] = scene.label("alpha2")
    swirl = scene.coarse(lambda values: coarse_swirl(values.get("Vt2", 0.7 * values["u2"]), values["u2"]))
    velocity_triangle(drawing, corner, opposite, 1, 0.1, swirl, labels, "Outlet triangle (not to scale)")
