import math
import re
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
import typst

from grader import Chart, Drawing, Scene
from grader.drawing.geometry import clipped, crosses, hatching, spline
from grader.drawing.markup import FONTS, SIZE, typeset
from grader_plugins.hydraulics import figures

SVG = "{http://www.w3.org/2000/svg}"
GPM = 231 * 0.0254**3 / 60
QUANTITIES = {
    name: SimpleNamespace(symbol=symbol, unit=unit)
    for name, symbol, unit in [
        ("Q", "Q", "gpm"),
        ("H", r"H_\mathrm{E}", "m"),
        ("eta", r"\eta", "%"),
        ("T", "T", "degC"),
    ]
}
SCENE = Scene({"Q": 0.05, "H": 31.5, "kind": "radial"}, QUANTITIES, {"Q": "793 gpm"}, solved=False, decimal=",")
TRIANGLE = {
    "u": "$u_2$ = 28.3 m/s",
    "V": "$V_2$ = 122.1 ft/s",
    "W": "$W_2$ = 6.45 m/s",
    "Vm": "$V_{m2}$ = 2.35 m/s",
    "Vt": "$V_{t2}$ = 21.9 m/s",
    "alpha": r"$\alpha_2$ = 6.12°",
    "beta": r"$\beta_2$ = 25°",
}


def lettering(drawing):
    return {"".join(text.itertext()): text for text in ElementTree.fromstring(drawing.svg()).iter(SVG + "text")}


def chart(**options):
    return Chart(SCENE, "Q", "H", **{"x_max": 1000 * GPM, "y_max": 50, "alt": "A chart", **options})


def test_a_scene_labels_only_what_may_be_shown():
    assert SCENE.label("Q") == "$Q$ = 793 gpm"
    assert SCENE.label("H") == r"$H_\mathrm{E}$"
    assert (SCENE["H"], SCENE.stated("H"), "H" in SCENE, "eta" in SCENE) == (31.5, False, True, False)
    with pytest.raises(TypeError, match="choice"):
        SCENE["kind"]


@pytest.mark.parametrize(
    ("markup", "plain"),
    [
        (r"$\beta_2$ = 25°", "β2 = 25°"),
        (r"$\dot m$", "ṁ"),
        (r"$\mathrm{NPSH}_a$", "NPSHa"),
        (r"$\Delta p$", "Δp"),
        (r"$u-V_{t}'$", "u − Vt′"),
        (r"\$5 or $6", "$5 or $6"),
        ("two\nlines", "two lines"),
    ],
)
def test_markup(markup, plain):
    assert typeset(markup).plain == plain


def test_text_returns_to_the_baseline_after_scripts():
    (line,) = typeset(r"$V_{t2}^2$$H_\mathrm{E}$ = 3").lines
    shifts = [float(shift) for shift in re.findall(r'dy="(.*?)"', line)]
    assert len(shifts) == 5
    assert sum(shifts) == pytest.approx(0)


def test_text_stays_text():
    drawing = Drawing(200, 50, 'An "<b>" & more\x00')
    drawing.label("<script>&$a<b$", (100, 20))
    assert ElementTree.fromstring(drawing.svg()).get("aria-label") == 'An "<b>" & more '
    assert list(lettering(drawing)) == drawing.texts == ["<script>&a < b"]


@pytest.mark.parametrize("words", ["Suction reservoir", "WWW MMM 1234.5 m³/s", "αβω = 25°"])
def test_widths_cover_what_typst_measures(words, tmp_path):
    source = tmp_path / "width.typ"
    font = FONTS.split(",")[0].strip("'")
    measure = f'measure(text(font: "{font}", size: {SIZE}pt, "{words}")).width.pt()'
    source.write_text(f"#context [#metadata({measure})<width>]", encoding="utf-8")
    width = float(typst.query(str(source), "<width>", field="value", one=True, ignore_system_fonts=True))
    assert width <= typeset(words).width <= 1.25 * width


def test_a_label_leaves_its_side_for_a_line_drawn_later():
    drawing = Drawing(100, 100, "A line")
    drawing.label("here", (50, 50), "above")
    assert float(lettering(drawing)["here"].get("y")) < 50
    drawing.rect((0, 52), (100, 100), fill="hatch")
    assert float(lettering(drawing)["here"].get("y")) > 50
    assert drawing.faults() == []


def test_crowded_labels_part():
    drawing = Drawing(200, 150, "A crowd")
    for number in range(6):
        drawing.label(f"label {number}", (100, 75))
    assert drawing.faults() == []


def test_a_fill_hides_lines_from_labels():
    drawing = Drawing(40, 16, "A box")
    drawing.line((0, 8), (40, 8))
    drawing.label("pump", (20, 8), "centre")
    assert drawing.faults() == ['the label "pump" is struck through by a line']
    drawing.rect((0, 0), (40, 16), fill="white")
    assert drawing.faults() == []


def test_faults():
    drawing = Drawing(30, 14, "")
    drawing.label("far too long to fit", (15, 7), "centre")
    drawing.label(r"$\frac12$", (15, 7), "centre")
    drawing.circle((60, 60), 5)
    drawing.line((1, 1), (math.nan, 1))
    found = "\n".join(drawing.faults())
    for fault in ('fit" leaves', "overlap", r"uses \frac", "(65, 65) leaves", "not a number", "alternative text"):
        assert fault in found


def test_geometry():
    assert crosses([(0, 3), (3, 0)], (1, 1, 2, 2))
    assert not crosses([(0, 1.9), (1.9, 0)], (1, 1, 2, 2))
    assert clipped([(-1, 1), (1, 1), (1, 3), (1.5, math.nan)], (0, 0, 2, 2)) == [[(0, 1), (1, 1), (1, 2)]]
    assert {(0, 0), (20, 30), (50, 0)} <= set(spline(((0, 0), (20, 30), (50, 0))))
    lines = hatching([(0, 0), (100, 0), (100, 50), (0, 50), (0, 0)], 5)
    assert sum(math.dist(*line) for line in lines) * 5 / math.sqrt(2) == pytest.approx(100 * 50, rel=0.01)


def test_a_chart_is_ruled_in_the_units_of_the_sheet():
    graph = chart(y2="eta", y2_max=1)
    for name, axis in (("Q", "x"), ("H", "y"), ("eta", "y2")):
        graph.reads(name, axis)
    assert graph.reading_errors == pytest.approx({"Q": 10 * GPM, "H": 0.5, "eta": 0.01})
    texts = lettering(graph)
    assert {"Q (gpm)", "HE (m)", "η (%)"} <= set(texts)
    assert float(texts["600"].get("x")) == pytest.approx(graph.at(600 * GPM, 0)[0], abs=0.06)
    assert graph.at(0, 0.8, "y2") == pytest.approx(graph.at(0, 40))
    assert graph.texts == []


@pytest.mark.parametrize("top", [0.0037 * 1.17**step for step in range(0, 90, 3)])
def test_a_mid_range_value_can_be_read_closely(top):
    graph = chart(y_max=top)
    graph.reads("H", "y")
    assert 0.009 < graph.reading_errors["H"] / (top / 2) < 0.0251


def test_negative_ranges_decimal_commas_and_temperatures():
    assert {"−0,2", "0", "0,4"} <= set(lettering(chart(y_min=-0.2, y_max=0.4)))
    graph = Chart(SCENE, "T", None, x_min=273.15, x_max=373.15, y_max=1, alt="A chart")
    assert float(lettering(graph)["40"].get("x")) == pytest.approx(graph.at(313.15, 0)[0], abs=0.06)


@pytest.mark.parametrize("grid", [True, False])
def test_curves_are_clipped_and_labelled(grid):
    graph = chart(x_min=-500 * GPM, y_min=-20, grid=grid)
    graph.plot(lambda Q: 45 - 90000 * Q**2, "Pump")
    graph.plot([(0, 10), (0.03, 20), (0.2, 900)], "System", "dashed", smooth=True)
    graph.point(0.018, 15, "Duty")
    assert graph.texts == ["Pump", "System", "Duty"]
    assert graph.faults() == []


def test_a_sketch_cannot_be_read():
    assert set(lettering(chart(grid=False))) == {"Q", "HE"}
    with pytest.raises(ValueError, match="no grid"):
        chart(grid=False).reads("H", "y")


@pytest.mark.parametrize("Vm", [0.6, 9, -3])
def test_any_triangle_holds_all_its_labels(Vm):
    for Vt in range(-30, 41):
        drawing = Drawing(210, 140, "A triangle")
        figures.velocity_triangle(drawing, (0, 0), (210, 140), 10, Vm, Vt, TRIANGLE, "Outlet")
        assert drawing.faults() == [], Vt


def test_the_shared_pictures_compile_in_typst(tmp_path):
    drawing = Drawing(420, 150, "A pipeline")
    figures.tank(drawing, (10, 15), (80, 60), 50)
    figures.pipe(drawing, (79, 30), (200, 30), (200, 30), (250, 100), (300, 100))
    figures.pump(drawing, (140, 30))
    figures.turbine(drawing, (275, 100))
    figures.wall(drawing, (5, 14), (230, 14))
    figures.gauge(drawing, (175, 33), "$p_2$")
    figures.nozzle(drawing, (300, 100), (330, 100))
    drawing.rotation((140, 30), 17, 2.6, 0.6, r"$\omega$")
    drawing.dimension((380, 50), (380, 100), r"$\Delta z$", offset=10, side="right")
    drawing.leader("Suction", (100, 33))
    assert drawing.faults() == []
    assert not re.search(r"\b(id|class)=", drawing.svg())
    (tmp_path / "figure.svg").write_text(drawing.svg(), encoding="utf-8")
    (tmp_path / "page.typ").write_text('#image("figure.svg")', encoding="utf-8")
    assert typst.compile(str(tmp_path / "page.typ"), ignore_system_fonts=True).startswith(b"%PDF")
