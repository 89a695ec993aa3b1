"""What surrounds an answer is left aside or refused, and never taken for the answer."""

import pytest

from grader.reading.answer import UnreadableAnswer, read, read_answer


@pytest.mark.parametrize(
    ("unit", "expected", "spellings"),
    [
        (
            "m/s",
            80.9,
            "80.9 m/s, g=9.81|80.9 m/s (g=9.81)|V = 80.9 m/s; g = 9.81 m/s2|80.9 g=9.81|80.9 (using g = 9.8)",
        ),
        ("m/s", 80.9, "u2 80.9 m/s|Va 80.9|80.9 m/s radially|80.9 m/s (at 1780 rpm)|H = 340 m so V = 80.9 m/s"),
        ("m/s", 37, "0.46 V1 = 37 m/s|121.4 ft/s = 37 m/s|u = 0.46 (V1) = 37"),
        (
            "m",
            12.4,
            "12.4 m with g = 9.81|12.4 m at Q = 0.037|H = 12.4 m for Q = 37 L/s and N = 1450 rpm|12,4 m, g = 9,81",
        ),
        ("ft", 40, "40 ft with g = 32.2 ft/s^2 and rho = 1.94 slug/ft3|40 ft TDH|40 ft·lbf/lbm"),
        ("deg", 19.5, "19.5⁰|19.5^0|19.5^o|19.5o|19⁰30'|1.95×10¹"),
        ("m", 3.7, "3.7×10⁰|3.7*10^0|3.7 10^0"),
        ("m^3/s", 0.037, "3.7*10−2|3.7·10-2 m3/s|3.7 * 10 -2"),
        ("%", 83.3, "0.833 [-]|83.3 [-]|0.833 p.u.|83.3% efficient|%83.3"),
        ("kW", 5, "5 k W|5 kWatt|0.005 MWatt"),
        ("hp", 5, "5 H.P.|5 h.p"),
        ("L/s", 2, "120 l/mn"),
        ("ft^3/s", 2, "120 scfm|120 SCFM"),
        ("rpm", 1450, "1450 rpm clockwise"),
        ("deg", 30, "beta_1: 30|beta_1 30°|∴ 30°"),
        ("m", 4.2, "head 4.2 m|NPSH 4.2 m|NPSH_a 4.2"),
        ("%", 85, "0.85 (85%)|85% (0.85)|0.85 or 85%"),
        ("m^3/s", 0.052, "5,2.10^-2|5.2.10⁻² m3/s|5,2.10^1 L/s"),
    ],
)
def test_reads_the_answer(unit, expected, spellings):
    for typed in spellings.split("|"):
        assert read_answer(typed, unit) == pytest.approx(expected), typed


@pytest.mark.parametrize(
    ("unit", "why", "spellings"),
    [
        ("m", "more than one", "12.4 m, Q = 0.037|12.4 m Q=0.037|12.4; Q=0.037|12.4 m because Q = 0.037|Q=3, H=12"),
        ("%", "more than one", "0.75 (85%)|0.85% or 85%|85 or 85%"),
        ("N", "could change the sign", "500 N upwards|500 N to the left|500 N radially inward"),
        ("m", "not a unit of head", "19.5⁰"),
        ("m", "number", "not 5|under 5 m"),
    ],
)
def test_refuses_what_could_be_misread(unit, why, spellings):
    for typed in spellings.split("|"):
        with pytest.raises(UnreadableAnswer, match=why):
            read_answer(typed, unit)


def test_a_point_before_a_power_of_ten_means_times_where_the_decimal_mark_is_a_comma():
    reading = read("5.10^-2 m", "m", kind="head", decimal=",")
    assert (reading.value, reading.alternatives[0][0]) == pytest.approx((0.05, 1 / 5.1**2))
    assert read_answer("5.10^2/2", "m", ",") == read_answer("5.10^2", "m") / 2 == pytest.approx(13.005)
