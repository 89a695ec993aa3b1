"""Pump sets, their flow of power and their curves."""

from grader import Chart, Drawing, Scene

from ...hydraulics import figures
from ..solver.performance import drive, mixed_flow, pump, radial, viscous
from .parts import outlet_triangle, section, wheel


@pump.figure
def gauged_pump(scene: Scene) -> Drawing:
    drawing = Drawing(440, 156, "A pump and its motor, with a gauge at each flange, and the outlet velocity triangle.")
    figures.pipe(drawing, (12, 90), (200, 90), bore=9)
    drawing.line((106, 90), (106, 46), style="thick")
    figures.pump(drawing, (106, 90), radius=16)
    figures.gauge(drawing, (66, 94.5))
    figures.gauge(drawing, (146, 94.5))
    rise = f"{scene.label('dp')}, head {scene.label('H')}"
    drawing.dimension((66, 118), (146, 118), rise, offset=10, side="above")
    drawing.arrow((160, 78), (196, 78), label=scene.label("Q"), side="below")
    drawing.rect((84, 22), (128, 50), style="thick", fill="white")
    drawing.label("Motor", (106, 36), "centre")
    drawing.arrow((14, 36), (84, 36), label=scene.label("P_electric"), side="above")
    outlet_triangle(drawing, scene, (222, 4), (440, 146))
    return drawing


@drive.figure
def power_flow(scene: Scene) -> Drawing:
    drawing = Drawing(440, 132, "A band of power narrows on its way to the water, as each loss branches off it.")
    motor = scene.stated("eta_motor")
    top, thick = 100, 8
    outline = [(20.0, float(top)), (20.0, 40.0)]
    losses = (("Motor", "eta_motor"), ("Friction", "eta_m"), ("Leakage", "eta_v"), ("Hydraulic loss", "eta_h"))
    shown = losses if motor else losses[1:]
    for index, (loss, name) in enumerate(shown):
        x, y = (62.0 if motor else 106.0) + 88 * index, 40.0 + thick * index
        outline += [(x - 8, y), (x, y - 7), (x, 33), (x + 4, 27), (x + 8, 33), (x + 8, y - 3), (x - 3, y + thick)]
        drawing.label(f"{loss}\n{scene.label(name)}", (x + 4, 26), "below")
    end = 40 + len(shown) * thick
    drawing.polygon(*outline, (400, end), (416, (end + top) / 2), (400, top), fill="water")
    if motor:
        drawing.label(f"Electrical\n{scene.label('P_electric')}", (38, top + 1), "above")
        drawing.line((112, 48), (112, top), style="dashed")
    for x, words, name in ((112 if motor else 38, "Shaft", "P_shaft"), (385, "Water", "P_water")):
        drawing.label(f"{words}\n{scene.label(name)}", (x, top + 1), "above")
    drawing.label("Pump", (245 if motor else 210, 84), "centre")
    return drawing


@viscous.figure
def derated_curve(scene: Scene) -> Drawing:
    alt = "A sketch of the head curves on water and on oil. The best-efficiency point on oil has less flow and head."
    chart = Chart(scene, "Q", "H", x_max=1.65, y_max=1.4, alt=alt, grid=False, x_title="$Q$", y_title="$H$", width=360)
    chart.plot(lambda Q: 1.25 - 0.25 * Q**2, "Water", span=(0, 1.5))
    chart.plot(lambda Q: 1.25 - 0.2 * Q - 0.453 * Q**2, "Oil", "dashed", span=(0, 1.25))
    chart.point(1, 1, f"{scene.label('Q')}, {scene.label('H')}", side="above right", drop=False)
    chart.point(0.8, 0.8, f"{scene.label('Q_oil')}\n{scene.label('H_oil')}", side="below left", drop=False)
    return chart


@radial.figure
def blocked_outlet(scene: Scene) -> Drawing:
    drawing = Drawing(440, 156, "An impeller in section and from the front, and part of its rim laid flat.")
    section(drawing, scene, (50, 76))
    wheel(drawing, scene, (148, 76), 46)
    drawing.rotation((148, 76), 53, 2.0, 1.1, scene.label("N"))
    drawing.dimension((102, 76), (194, 76), scene.label("D2"), offset=55, side="below")
    drawing.rect((230, 62), (400, 92), style=None, fill="water")
    for x in (245, 308, 371):
        drawing.rect((x, 62), (x + 14, 92), fill="hatch")
    for y in (62, 92):
        drawing.line((230, y), (400, y), style="thick")
    drawing.dimension((308, 92), (322, 92), scene.label("t"), offset=10, side="above")
    drawing.dimension((400, 62), (400, 92), scene.symbol("b2"), offset=10, side="right")
    drawing.leader(f"Open area, {scene.label('A2')} in all", (284, 72), side="below", length=24)
    drawing.label("Part of the rim, laid flat", (315, 11), "centre")
    return drawing


def _mixed_flow_section(drawing: Drawing, scene: Scene, x: float, y: float) -> None:
    """The upper half of the impeller, with the middle of its eye at (x, y)."""
    shroud = [(x, y + 44), (x + 14, y + 46), (x + 28, y + 54), (x + 42, y + 70)]
    hub = [(x + 8, y), (x + 14, y + 10), (x + 40, y + 18), (x + 66, y + 36)]
    drawing.polygon(*shroud, *reversed(hub), (x, y), style=None, fill="water")
    drawing.polygon(*hub, (x + 66, y), fill="dark")
    drawing.curve(*shroud, style="thick")
    drawing.line(shroud[-1], hub[-1], style="thin")
    drawing.line((x - 20, y), (x + 108, y), style="centre")
    drawing.curve((x + 2, y + 26), (x + 22, y + 31), (x + 44, y + 45), style="thin", arrow=True)
    drawing.dimension(shroud[-1], hub[-1], scene.symbol("b2"), offset=8, side="above right")
    for (along, out), at, name, before in ((shroud[-1], x - 10, "D_shroud", True), (hub[-1], x + 84, "D_hub", False)):
        drawing.line((along, out), (at, out), style="thin")
        drawing.arrow(
            (at, y), (at, out), style="thin", label=f"{scene.symbol(name)}/2", side="left" if before else "right"
        )


@mixed_flow.figure
def family_chart(scene: Scene) -> Drawing:
    alt = "An illustrative curve of head coefficient against flow coefficient, with a half section of the impeller."
    chart = Chart(scene, "phi", "psi", x_max=0.35, y_min=0.1, y_max=0.6, alt=alt, height=300)
    psi0, phi0 = scene["psi0"], scene["phi0"]
    chart.plot(lambda phi: psi0 * (1 - (phi / phi0) ** 2))
    chart.reads("psi", "y")
    chart.rect((54, 36), (212, 128), style="thin", fill="white")
    _mixed_flow_section(chart, scene, 96, 46)
    if scene.solved:
        chart.point(scene["phi"], scene["psi"], scene.label("psi"), side="above right", drop=False)
    return chart
