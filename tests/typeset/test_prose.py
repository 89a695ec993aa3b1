import re
from io import BytesIO
from xml.etree.ElementTree import fromstring

import pytest
import typst
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from grader.reading.answer import read_answer
from grader.typeset.figure import figure_typst
from grader.typeset.maths import equation_html, equation_typst, math_html, math_text, math_typst
from grader.typeset.prose import faults, to_html, to_text, to_typst

COMPILER = typst.Compiler(font_paths=typst.Fonts(include_system_fonts=False))
ELEMENTS = re.compile(
    "div|span|p|em|strong|ul|li|table|thead|tbody|tr|th|td|math|m(row|i|n|o|text|space|frac|sqrt|root"
    "|sub|sup|subsup|over|under|table|tr|td)"
)
ATTRIBUTES = {"class", "displaystyle", "mathvariant", "form", "stretchy", "lspace", "rspace", "width", "accent"}
NASTY = '</p><script>alert(1)</script> " \\ #read("secret") ] $ @x //'


def page(markup):
    return PdfReader(BytesIO(COMPILER.compile(markup.encode()))).pages[0]


def tree(html):
    return fromstring(f"<div>{html!s}</div>")


def tags(html):
    return [element.tag.rpartition("}")[2] for element in tree(html).iter()][1:]


def words_at(markup):
    """Each piece of text with where it starts, in points from the lower left corner."""
    found = []

    def visit(text, cm, tm, *_):
        if text.strip():
            found.append((text.strip(), cm[4] + tm[4] * cm[0], cm[5] + tm[5] * cm[3]))

    page(markup).extract_text(visitor_text=visit)
    return found


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\omega = 2 \pi\,N", "ω = 2π N"),
        (r"\frac{a + b}{2\,g}", "(a + b)/(2 g)"),
        (r"\frac{L}{D}\,\frac{V^2}{2}", "(L/D) V²/2"),
        (r"\arctan \frac{a}{b}", "arctan(a/b)"),
        (r"V_{t2} = u_2 - V_m \cot\beta_2", "Vₜ₂ = u₂ − Vₘ cot β₂"),
        (r"H_{euler} g", "H_euler g"),
        (r"\left(1 - x\right)^{3/4}", "(1 − x)^(3/4)"),
        (r"-1{,}5 \times 10^{-3}", "−1,5 × 10⁻³"),
        (r"\sqrt{2gH}", "√(2gH)"),
        (r"25^\circ", "25°"),
        (r"\eta = 80% + x", "η = 80% + x"),
    ],
)
def test_formulas_read_as_text(latex, text):
    assert math_text(latex) == text


def test_slots_are_filled_in_text_and_in_formulas():
    slots = {"Q|m^3/s": "(−0.5)", "H": "5 m"}
    markup = r"A head of ⟦H⟧ and $\frac{⟦Q|m^3/s⟧^{2}}{\text{at ⟦H⟧}}$."
    assert to_text(markup, slots) == "A head of 5 m and (−0.5)²/(at\u00a05 m)."
    assert "<msup><mn>(−0.5)</mn><mn>2</mn></msup>" in to_html(markup, slots)
    assert "A head of 5 m and" in page(to_typst(markup, slots)).extract_text()


def test_blocks():
    markup = "One\n*line* at \\$5.\n\nThen $$x$$\n- a\n  b\n- c\n\n| $|x|$ | H |\n|---|---|\n| 1 | 2 |"
    assert to_text(markup) == "One line at $5.\n\nThen\n\nx\n\n- a b\n- c\n\n|x| | H\n1 | 2"
    structure = [tag for tag in tags(to_html(markup)) if not tag.startswith("m")]
    assert " ".join(structure) == "p em p div ul li li div table thead tr th th tbody tr td td"
    assert faults(markup) == []


def test_a_lone_paragraph_is_bare_and_a_product_is_not_emphasis():
    assert to_html("2*3*4 and a * b * c") == "2*3*4 and a * b * c"


def test_styles_survive_in_browsers_that_ignore_mathvariant():
    assert "<mi>𝐕</mi>" in math_html(r"\mathbf{V}")
    assert '<mi mathvariant="normal">NPSH</mi>' in math_html(r"\mathrm{NPSH}_A")
    assert '<mi mathvariant="normal">Δ</mi><mi>p</mi>' in math_html(r"\Delta p")


@pytest.mark.parametrize(
    ("markup", "cause"),
    [
        ("It costs $5.", "no partner"),
        (r"$\betta$", r"\betta"),
        (r"$\frac{a}{b$", "braces"),
        (r"$\left( a$", "incomplete"),
        ("$a^$", "incomplete"),
        (r"The angle \beta.", "outside a formula"),
        (r"$\href{https://example.org}{x}$", r"\href"),
        (r"$\def\a{\a\a}\a$", r"\def"),
        ("| a | b |\n| 1 |", "number of cells"),
        ("$" + r"\sqrt{" * 300 + "}" * 300 + "$", "not LaTeX"),
    ],
)
def test_faults_are_named(markup, cause):
    assert cause in " ".join(faults(markup))


def test_text_and_slots_stay_text():
    written = NASTY.replace("$", r"\$").replace('"', "")
    assert "".join(tree(to_html(written)).itertext()) == NASTY.replace('"', "").replace("  ", " ")
    assert "#read(secret)" in page(to_typst(written)).extract_text()
    for markup in ("⟦x⟧", "$⟦x⟧$"):
        assert "".join(tree(to_html(markup, {"x": NASTY})).itertext()) == NASTY
        assert '#read("secret")' in page(to_typst(markup, {"x": NASTY})).extract_text()


PIECES = r"""x 1 . , ; : ' " # & < > _ ^ { } ( ) [ ] | / * - = $ $ $$ \ \\ \, \% ⟦x⟧ ⟧ é ² ° \frac \sqrt \left(
\right) \right. \text{ \dot \mathrm{ \sin \binom \color{red} \begin{cases} \end{cases}
&#x3C; &#xF0009; <b> #panic() \operatorname{ \big"""


@settings(derandomize=True, deadline=None, max_examples=250)
@given(st.lists(st.sampled_from([*PIECES.split(), " ", "\n", "\n\n", "\x00", "\U000f0005"]), max_size=9).map("".join))
def test_any_markup_is_safe_and_can_be_typeset(text):
    slots = dict.fromkeys(re.findall("⟦([^⟦⟧]*)⟧", text), NASTY)
    assert isinstance(faults(text), list)
    for element in tree(to_html(text, slots) + math_html(text, slots)).iter():
        assert ELEMENTS.fullmatch(element.tag.rpartition("}")[2])
        assert element.attrib.keys() <= {*ATTRIBUTES, "linethickness"}
    assert COMPILER.compile(f"{to_typst(text, slots)}\n\n{math_typst(text, slots)}".encode())


def test_the_answer_is_boxed_without_its_sign():
    answer = tree(equation_html(("u = r", "= ⟦u⟧"), {"u": "3 m/s"}, boxed=True)).find(".//span[@class='answer']")
    assert "".join(answer.itertext()) == "3 m/s"


@pytest.mark.parametrize("form", ["= {}", r"= \frac{{{}}}{{2}}"])
def test_long_equations_stay_on_the_page(form):
    pieces = ("y", form.format(" + ".join(["⟦x⟧"] * 30)), "= ⟦x⟧")
    markup = "#set page(width: 520pt, margin: 20pt)\n" + equation_typst(pieces, {"x": "1.234"}, boxed=True)
    places = [x for _, x, _ in words_at(markup)]
    assert min(places) >= 19.9
    assert max(places) < 500


def test_a_label_is_set_where_the_figure_has_it():
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100" width="200pt" height="100pt" font-size="9">'
        '<text x="30" y="40">a &amp; "b"</text></svg>'
    )
    markup = figure_typst(svg, "A label")
    assert "<text" not in markup
    [(text, x, y)] = words_at(f"#set page(width: 200pt, height: 100pt, margin: 0pt)\n{markup}")
    assert (text, x, y) == ('a & "b"', pytest.approx(30), pytest.approx(60))


@pytest.mark.parametrize("markup", ["⟦x⟧", "$⟦x⟧$", "1.5 × 10⁻⁶ ft²/s"])
def test_an_amount_stays_on_one_line_and_can_be_copied(markup):
    for width in range(100, 160, 12):
        prose = to_typst(f"The viscosity is {markup}.", {"x": "1.5 × 10⁻⁶\u00a0ft²/s"})
        lines = page(f"#set page(width: {width}pt, margin: 0pt)\n{prose}").extract_text().splitlines()
        copied = lines[-1][lines[-1].index("1.5") :]
        assert read_answer(copied, "ft^2/s") == pytest.approx(read_answer("0.0000015", "ft^2/s"))


def test_amounts_are_marked_in_html():
    html = tree(to_html("At ⟦u⟧, 15 850 gpm in J/(kg·K) and 2 impellers.", {"u": "3 m/s"}, amounts=True))
    assert [span.text for span in html.findall("span[@class='amount']")] == ["3 m/s", "15 850 gpm", "J/(kg·K)"]


def test_an_exponent_of_an_exponent_is_legible():
    sizes = []
    printed = page("#set text(10pt)\n" + math_typst("B^{2 B^{0.69}}"))
    printed.extract_text(visitor_text=lambda text, cm, tm, font, size: text.strip() and sizes.append(size))
    assert min(sizes) > 6
