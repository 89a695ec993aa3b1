"""Expected values are worked from the units' definitions: 1 ft = 0.3048 m, 1 lbf = 4.4482216 N, and so on."""

import subprocess
import sys
from math import pi, sqrt

import pytest

from grader.reading.answer import UnreadableAnswer, is_blank, read, read_answer, read_value

FT, LBF, PSI, GPM = 0.3048, 4.4482216153, 6.894757293, 0.0630901964


def cases(*rows):
    """Rows are (unit, expected, spellings parted by |)."""
    return [(typed, unit, expected) for unit, expected, spellings in rows for typed in spellings.split("|")]


NUMBERS = cases(
    (
        "m",
        17.5,
        "17.5|17,5|+17.5| 17.50 |17.5.|17.5 m.|１７．５ ｍ|١٧٫٥|۱۷.۵|१७.५|17·5|\u200e17.5\u200b m|\ufeff17.5|'17.5",
    ),
    (
        "m",
        17.5,
        '=17.5|H=17.5m|H: 17.5|H2 = 17.5|~17.5|≈ 17.5|about 17.5 m|The head is 17.5 m.|(a) 17.5|"17.5"|="17.5"',
    ),
    ("m", 17.5, "H = u*Vt/g = 35/2 = 17.5 m|17.5 m = H|17.5 m (3 s.f.)|17.5 m (approx)|17.5 ± 0.2 m|17.5 m (57.4 ft)"),
    ("m", 17.5, "17.5 [m]|17.5 (m)|(17.5 m)|17 1/2|17½ m|35/2|35÷2|35⁄2 m|**17.5 m**|17.5*m|Ans: 17.5|ca. 17,5 m"),
    ("m", 17.5, r"$17.5\,\mathrm{m}$|\(\frac{35}{2}\ \text{m}\)|17{,}5|\SI{17.5}{m}|$1.75\times10^{1}$ m|\boxed{17.5}"),
    ("m", 17.5, "17 m 50 cm|17 m + 50 cm|18 m - 0.5 m|20-2.5|5x3.5|5 × 3.5 m|5(3+0.5)|(2+3)(3.5)|√306.25|2^4+1.5"),
    ("m", -4, "-4|−4|–4|— 4 m|－４|⁻4|minus 4|-2^2|(-4)"),
    ("m", 0.5, ".5|,5|0,500|½|1-1/2|sin(30°)|sin 30|cos(pi/3)|sin(30 deg)|2^-1|2**-1|2⁻¹"),
    (
        "m",
        1234567.8,
        "1,234,567.8|1.234.567,8|1 234 567,8|1'234'567.8|1’234’567.8|12,34,567.8|1\u202f234\u00a0567.8|1_234_567.8",
    ),
    ("m", 1234567, "1,234,567|1.234.567|12,34,567|١٬٢٣٤٬٥٦٧|1.234567 million"),
    (
        "m",
        0.00123,
        "1.23e-3|1,23E-03|1.23ᴇ−3|1.23 E-3|1.23×10⁻³|1.23 x 10^-3|1.23*10^(-3)|1.23·10⁻³|1.23x10-3|0.001 23",
    ),
    ("m", 1234, "1,234|1,234e3|1,234 × 10³|1.234 10^3|1.234EE3"),
    ("m", 2 * pi, "2pi|2π|2*PI()|2 pi m|π·2"),
    ("m/s", sqrt(2 * 9.81 * 45), "sqrt(2*9.81*45)|√(2×9.81×45) m/s|(2·9.81·45)^0.5|SQRT(2*9,81*45)"),
)
UNITS = cases(
    ("m", 3, "3 M|3 Metres|3 meter|3 mètres|300 CM|3000 MM|3000 millimetres|3 m of water|3 mH₂O|3 mCE|3 mWS|3 m.c.a."),
    ("m", 3, "3 m head|3 m w.g.|3 m H2O|3 MH2O|3 m of oil|3 J/N|3 metres of water column|3 m (water)"),
    (
        "m",
        5.5 * FT,
        "5.5 ft|5.5'|5'6\"|5′ 6″|5 ft 6 in|5ft6in|5'-6\"|5 feet, 6 inches|5'6|66 in.|66''|5.5 ft of water|5.5 ftH2O",
    ),
    ("mm", 38.1, '1.5"|1 1/2 in|1-1/2"|1½ inch|38100 µm|38100 microns'),
    ("m", 201.168402, "1 furlong"),
    ("m^2", 2, "2 m2|2 m²|2 sq m|2 square metres|2 m**2|20000 cm^2|2 ㎡"),
    (
        "m/s",
        7,
        "7 m/s|7 ms-1|7 m s⁻¹|7 m.s^-1|7 m/sec|7 mps|7 M/S|7 metres per second|25.2 km/h|25.2 kph|7 Meter pro Sekunde",
    ),
    ("m/s^2", 9, "9 m/s2|9 m/s/s|9 ms⁻²|9 metres per second squared"),
    ("L/s", 20, "20 l/s|20 lps|72 m3/h|72 M3/HR|72 m³h⁻¹|0.02 cumecs|0.02 m3s-1|1200 l/min|1200 LPM|1200 L/m|20 dm³/s"),
    (
        "L/s",
        20,
        "20000 ML/S|0.02 cubic metres per second|20 litres/sec"
        "|1.728 ML/d|1.728 MLD|0.02 cu.m/s|72 mètres cubes par heure",
    ),
    ("L/s", 50 * GPM, "50 gpm|50 GPM|50 gal/min|50 US gallons per minute|50 g.p.m.|3000 gph"),
    ("L/s", 4.54609, "60 igpm|60 imperial gallons per minute"),
    ("cm^3", 40, "40 cc/rev|40 cm³ per rev|40 mL/r|40 cm3/U|0.04 litres per revolution"),
    (
        "rpm",
        900,
        "900 RPM|900 r.p.m.|900 r/min|900 U/min|900 tr/min|900/min|900 1/min|900 min⁻¹|900 min-1|15 Hz|15 hz|15 rps",
    ),
    ("rpm", 900, "15 rev/s|15 1/s|30pi rad/s|900 revolutions per minute|900 revs/min|900 (1/min)|900 t/min|5400 deg/s"),
    ("rad/s", 10 * pi, "300 rpm|5 Hz|5 rev/s|300 1/min|10π s^-1|10pi rads/sec|10pi radians per second"),
    ("Hz", 5, "5 1/s|300 rpm|10pi rad/s"),
    (
        "deg",
        22.5,
        "22.5°|22.5º|22.5˚|22.5 deg.|22.5 Degrees|22.5 Grad|22°30'|22° 30′ 0″|22°30|pi/8 rad|22.5^\\circ|22 deg 30 min",
    ),
    ("deg", 45, "atan(1)|tan⁻¹(1)|arctan(1)*180/pi|atan(1) rad|0.125 rev"),
    ("deg", -0.5, "-0°30'"),
    (
        "N*m",
        80,
        "80 Nm|80 nm|80 NM|80 N m|80 N.m|80 N-m|80 N⋅m|80 mN|80 newton metres|0.08 kNm|0.08 KN-M|8 daN.m|80000 Nmm",
    ),
    ("N*m", 10 * FT * LBF, "10 ft-lb|10 lb·ft|10 ft lbs|10 lbf ft|10 ftlb|10 foot-pounds|120 in-lbf|10 lb_f ft"),
    ("N", 20 * LBF, "20 lb|20 lbs|20 lbf|20 pounds|20 pounds-force|0.02 kip"),
    ("kg/s", 0.90718474, "2 lb/s|2 lbm/s|120 pounds per minute"),
    (
        "kW",
        3000,
        "3 MW output|3 MW|3 Mw|3000 kw|3000 KW|3 megawatts|3000 kilo watts|3e9 mW|3000 kJ/s|3e6 Watts|3000 kN m/s",
    ),
    ("kW", 2.941995, "4 PS|4 ps|4 CV|4 ch|4 metric horsepower"),
    ("kW", 2.9827995, "4 hp|4 HP|4 bhp|4 horse power|2200 ft·lbf/s"),
    ("kWh", 2, "2 kwh|2 kW h|2 kW-hr|7.2 MJ|2 kilowatt hours|2 kWh/year"),
    ("kPa", 400, "4 bar|4 BAR|4 bars|400 KPA|400 kpa|0.4 Mpa|0.4 mpa|0.4 N/mm²|400 kN/m2|4000 mbar|4000 hPa|4 barg"),
    ("kPa", 3 * PSI, "3 psi|3 PSI|3 lb/in2|3 pounds per square inch|432 psf|3 psid|3 lbf/sq in"),
    ("kPa", 98.0665, "1 kg/cm2|1 kgf/cm²|10 mH2O|10 m of water|1 at|10000 mmWC"),
    ("Pa", 133.322387, "1 mmHg|1 mm Hg|1 mm of mercury"),
    (
        "Pa*s",
        0.04,
        "40 cP|40 cp|40 mPa·s|40 mPas|40 mpa s|0.04 Pa s|0.04 Pas|0.04 Ns/m2|0.04 kg/m s|0.04 kg/ms|0.4 poise",
    ),
    ("m^2/s", 3e-5, "30 cSt|30 CST|30 mm2/s|30 centistokes"),
    ("kg/m^3", 850, "850 kgm-3|850 kg m^-3|0.85 g/cc|0.85 kg/L"),
    ("kJ/kg", 0.6, "600 J/kg|0.6 KJ/KG|600 m²/s²|600 (m/s)^2|600 Nm/kg"),
    (
        "J/(kg*K)",
        287,
        "0.287 KJ/KGK|287 J/kgK|287 J/kg/K|287 J/(kg·°C)|0.287 kJ/kg-K|287 J kg⁻¹ K⁻¹|287 Jkg-1K-1|287 J/kg°C",
    ),
    ("K", 313.15, "40 °C|40℃|40 C|40 deg C|40 degrees Celsius|40° c|104 °F|104F|563.67 R|313.15 k|313.15 °K|40 ºC"),
    ("degC", 40, "313.15 K|40°|104 degF"),
    ("delta_degC", 5, "9 °F|5 K|5 C°"),
    ("s", 5400, "1.5 h|1 h 30 min|90 mins|1h30min"),
    ("dimensionless", 0.7, "70%|70 percent|70 per cent|0.7 [-]|7:10|0.7 (70%)|٧٠٪"),
    ("dimensionless", 3, "3 stages|three|three jets|3 pumps in series|$3"),
    ("%", 70, "70|70 %|70 pct"),
    ("1/kWh", 0.15, "$0.15/kWh|0.15 €/kWh|15 cents per kWh|150 USD/MWh"),
    ("m³/h", 36, "10 L/s"),
    ("litres per minute", 60, "1 L/s"),
    ("psia", 14.695949, "0 psig"),
    ("Nm", 1000, "1 kN m"),
    ("mH2O", 1, "9.80665 kPa"),
)


@pytest.mark.parametrize(("typed", "unit", "expected"), NUMBERS + UNITS)
def test_reads(typed, unit, expected):
    assert read_answer(typed, unit) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("typed", "unit", "why"),
    cases(
        ("m", "not a unit of head", "7 kg|7 m/s|7 m2|7 %|7 kPa|7 rev|7 ft2|7 Nm|7 NM"),
        ("dimensionless", "not a unit of ratio", "7 rad/s|7 m|7°"),
        ("N", "not a unit of force", "7 kg|7 lbm"),
        (
            "m",
            "more than one",
            "7 or 8|7 8|7, 8|7; 8|7 m or 8 m|7 m 8 m|7 to 8|x = 7 or x = 8|7 m (8 m)|7\n800|7 or 7.01",
        ),
        ("m", "not one number", "4,5,6|1.2.3|1,23,4.5|1,234.5.6|0,123,456"),
        ("m", "range", "7-8 m|7–8|1e999|1e-999|7^7^7^7"),
        ("m", "date", "2027-03-04|3/4/2027"),
        ("m", "inequality", ">7|<= 7|≠ 7"),
        ("m", "zero", "7/0|7/(1-1)"),
        ("m", "no real value", "sqrt(-1)|ln(0)|(-8)^0.5|asin(2)"),
        ("m", "too large", "1e99*1e99|exp(9999)|" + "9" * 200),
        ("m", "number", "nan|inf|m|--7|±7|?|#DIV/0!|__import__('os')"),
        ("m", "not a known unit", "7 bananas|7 x"),
        ("m", "nested", "(" * 40 + "7" + ")" * 40 + "|" + "√" * 40 + "7|" + "sqrt(" * 40 + "7"),
        ("m", "longer", "7" * 301),
        ("m", "empty", " |-"),
        ("m", "brackets", "1/2pi"),
        ("m", "bracket", "(7"),
        ("kW", "could be MW or mW", "7 mw"),
    ),
)
def test_refuses_and_says_why(typed, unit, why):
    with pytest.raises(UnreadableAnswer, match=why):
        read_answer(typed, unit)


@pytest.mark.parametrize(
    ("typed", "point", "comma"),
    [("2,750", 2750, 2.75), ("2.750", 2.75, 2750), ("2.75", 2.75, 2.75), ("0.750", 0.75, 0.75), ("٢٫٧٥٠", 2.75, 2.75)],
)
def test_the_decimal_setting_settles_only_what_is_ambiguous(typed, point, comma):
    assert (read_answer(typed, "m"), read_answer(typed, "m", ",")) == (point, comma)


@pytest.mark.parametrize(
    ("typed", "kind", "expected"),
    [
        *cases(
            (
                "absolute pressure",
                400,
                "3 barg|3 bar(g)|3 bar g|300 kPag|300 kPa gauge|300 gauge|4 bara|400 kPa (abs)|4 bar",
            ),
            ("absolute pressure", 70, "30 kPa vacuum|-30 kPa gauge|30 kPa below atmospheric"),
            ("absolute pressure", 100 + 10 * PSI, "10 psig"),
            ("gauge pressure", 300, "4 bar abs|400 kPaA|3 barg|3 barü|37.5 m"),
            ("gauge pressure", 10 * PSI - 100, "10 psia"),
            ("gauge pressure", -30, "30 kPa vac"),
            ("pressure difference", 300, "3 barg|3 bara|37.5 m of oil"),
        )
    ],
)
def test_pressures_are_measured_from_where_the_part_asks(typed, kind, expected):
    assert read(typed, "kPa", kind=kind, atmosphere=100e3, weight=8000).value == pytest.approx(expected)


def test_head_from_a_pressure_uses_the_problems_liquid():
    assert read("80 kPa", "m", kind="head", weight=8000).value == 10
    assert read("8 m of water", "m", kind="head", weight=8000).value == pytest.approx(9.80665)
    assert read("8 m of water", "m", kind="head", weight=9810).value == 8
    assert read("80 mm Hg", "mm", kind="size").value == 80
    with pytest.raises(UnreadableAnswer):
        read("80 kPa", "m", kind="length", weight=8000)


@pytest.mark.parametrize(("typed", "expected"), [("15 °C", 15), ("27 °F", 15), ("15 K", 15), ("27 °R", 15)])
def test_a_temperature_difference_has_no_offset(typed, expected):
    assert read(typed, "K", kind="temperature difference").value == pytest.approx(expected)


@pytest.mark.parametrize("typed", ["$4,200", "4200 €", "EUR 4.200,00", "4'200.- CHF", "£4.2k", "4200 dollars per year"])
def test_money(typed):
    assert read(typed, "dimensionless", kind="money").value == 4200


@pytest.mark.parametrize(
    ("typed", "unit", "kind", "stated", "note"),
    [
        ("7", "m", "head", {}, "Read as 7 m."),
        ("10 ft", "m", "head", {}, "Read as 3.048 m (10 ft)."),
        ("2,750", "rpm", "shaft speed", {}, "Read as 2750 rpm (the comma in 2,750 separates thousands)."),
        (
            "2 barg",
            "kPa",
            "absolute pressure",
            {"atmosphere": 101300},
            "Read as 301.3 kPa absolute (2 bar gauge plus 101.3 kPa).",
        ),
        (
            "1 barg",
            "kPa",
            "absolute pressure",
            {},
            "Read as 201.325 kPa absolute (1 bar gauge plus a standard atmosphere of 101.325 kPa).",
        ),
        ("15 C", "K", "temperature difference", {}, "Read as 15 K (a difference of 15 °C)."),
    ],
)
def test_the_note_says_how_it_was_read(typed, unit, kind, stated, note):
    assert read(typed, unit, kind=kind, **stated).note.replace("\u00a0", " ") == note


@pytest.mark.parametrize(
    ("typed", "unit", "kind", "decimal", "expected"),
    [
        ("0.72", "%", "fraction", ".", [72]),
        ("72", "dimensionless", "ratio", ".", [0.72]),
        ("2.750 m", "m", "head", ",", [2.75]),
        ("0.72 %", "%", "fraction", ".", []),
        ("72", "%", "fraction", ".", []),
        ("72", "dimensionless", "count", ".", []),
        ("2,750", "m", "head", ".", []),
    ],
)
def test_alternatives_are_few(typed, unit, kind, decimal, expected):
    assert [value for value, _ in read(typed, unit, kind=kind, decimal=decimal).alternatives] == expected


def test_tells_whether_a_unit_was_typed():
    assert [read(typed, "m", kind="head").has_unit for typed in ("7", "H = 14/2", "7 m")] == [False, False, True]


def test_blank():
    assert all(map(is_blank, ["", " \t", "\u200b\u00a0", "-", " — "]))
    assert not any(map(is_blank, ["0", "-1", "?"]))


@pytest.mark.parametrize(
    ("typed", "kind", "expected"),
    [
        ("90", "angle", pi / 2),
        ("120", "shaft speed", 2),
        ("0.2", "size", 0.2),
        ("80%", "fraction", 0.8),
        ("0.8", "fraction", 0.8),
        ("2 kW", "power", 2000),
    ],
)
def test_values_for_solving_are_in_base_units(typed, kind, expected):
    assert read_value(typed, kind) == pytest.approx(expected)


def test_usual_answers_do_not_load_pint():
    script = (
        "import sys; from grader.reading.answer import *; read_answer('9 gpm', 'L/s'); print('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "False"
