"""Seeded round trips, and a fuzz whose only allowed outcomes are a finite value or a refusal."""

from math import isfinite

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.reading.answer import UnreadableAnswer, read, read_answer, read_choice
from grader.units.conversion import fits, to_base
from grader.units.kinds import KINDS
from grader.units.printing import amount, round_figures, unit_text
from grader.units.table import UNITS

seeded = settings(derandomize=True, deadline=None, max_examples=300, database=None)

ASKED = sorted(
    {(kind.name, unit) for kind in KINDS.values() if kind.base for unit in (kind.base, kind.us_base, kind.si, kind.us)}
)
WORDS = r"12 1,500 0.5 1e99 10^ pi sqrt( sin( atan( ln( or per of water abs vac H2O sq \frac \text{ million"
PIECES = [
    *"0123456789.,'\"+-*/^()[]{}=:;%°$\\ _ex×·√π²³⁻½−±٫٣\u200b\u202f\n",
    *WORDS.split(),
    *UNITS,
]
decimals = st.sampled_from(".,")
magnitudes = st.floats(1e-12, 1e12)


@pytest.mark.parametrize(("kind", "unit"), ASKED)
def test_every_unit_of_every_kind_reads_itself(kind, unit):
    for spelling in (unit, unit_text(unit)):
        assert read(f"2.5 {spelling}", unit, kind=kind).value == 2.5
        assert read_answer(f"2.5 {spelling}", unit) == read_answer(f"2.5 {unit}", spelling) == 2.5


@pytest.mark.parametrize(
    "kind", [kind for kind in KINDS.values() if kind.si not in ("", "dimensionless")], ids=lambda k: k.name
)
def test_every_tabled_unit_that_fits_is_read_as_printed(kind):
    for unit in {kind.si, kind.us, kind.us_base, *UNITS} - {"rev"}:
        if fits(unit, kind):
            value = read(amount(2.5, unit) if unit != "dimensionless" else "2.5", kind.base, kind=kind.name).value
            assert value == pytest.approx(to_base(2.5, unit), rel=1e-12), unit


@seeded
@given(magnitudes, st.sampled_from((1, -1)), st.sampled_from(ASKED), st.integers(1, 12), decimals)
def test_what_is_printed_reads_back(size, sign, asked, figures, decimal):
    kind, unit = asked
    reading = read(amount(sign * size, unit, figures, decimal), unit, kind=kind, decimal=decimal)
    assert reading.value == pytest.approx(round_figures(sign * size, figures), rel=1e-14, abs=0)


@seeded
@given(st.integers(0, 10**13), st.sampled_from([",.", ".,", " ,", " .", "'.", "’.", "\u202f,"]), decimals)
def test_any_grouping_reads_back_under_either_setting(cents, marks, decimal):
    typed = f"{cents // 100:,}.{cents % 100:02}".translate(str.maketrans(",.", marks))
    assert read_answer(f"{typed} kW", "kW", decimal) == cents / 100


@seeded
@given(st.integers(1, 999), st.integers(1, 999), st.integers(1, 999), st.integers(-3, 3))
def test_arithmetic_keeps_the_usual_precedence(a, b, c, power):
    assert read_answer(f"{a} - {b} / {c} * -({a} + {b})^{power} m", "m") == pytest.approx(
        a - b / c * -((a + b) ** power)
    )


@seeded
@given(
    st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join), st.sampled_from(ASKED), decimals
)
def test_anything_is_read_or_refused(text, asked, decimal):
    kind, unit = asked
    try:
        reading = read(text, unit, kind=kind, decimal=decimal, weight=9810)
    except UnreadableAnswer as refusal:
        assert str(refusal).endswith(".")
    else:
        assert isfinite(reading.value)


@seeded
@given(st.text(max_size=20), st.sampled_from([("yes", "no"), ("Pump A", "Pump B")]))
def test_any_choice_is_an_option_or_refused(text, options):
    try:
        assert read_choice(text, options) in options
    except UnreadableAnswer as refusal:
        assert options[0] in str(refusal)
