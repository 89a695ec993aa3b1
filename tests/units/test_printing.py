from decimal import ROUND_HALF_UP, Context

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.units.printing import amount, number, round_figures


@pytest.mark.parametrize(
    ("value", "figures", "expected"),
    [
        (419.5675, 6, "419.568"),
        (0.1 + 0.2, 12, "0.3"),
        (-2.5, 1, "−3"),
        (-0.0, 4, "0"),
        (1234, 2, "1200"),
        (9876, 4, "9876"),
        (9999.9, 4, "10\u202f000"),
        (12345.678, 7, "12\u202f345.68"),
        (0.0001234, 4, "0.0001234"),
        (1.23e-5, 4, "1.23 × 10⁻⁵"),
        (2.2e9, 4, "2.2 × 10⁹"),
    ],
)
def test_number(value, figures, expected):
    assert number(value, figures) == expected
    assert number(value, figures, ",") == expected.replace(".", ",")


@pytest.mark.parametrize(
    ("unit", "expected"),
    [("m^3/s", "2\u00a0m³/s"), ("N*m", "2\u00a0N·m"), ("deg", "2°"), ("degR", "2\u00a0°R"), ("dimensionless", "2")],
)
def test_amount(unit, expected):
    assert amount(2, unit) == expected


@settings(derandomize=True, deadline=None, database=None)
@given(st.integers(-(10**8), 10**8), st.integers(-20, 20), st.integers(1, 9))
def test_rounding_is_half_up_on_the_decimal_value(digits, power, figures):
    written = f"{digits}5e{power}"
    assert round_figures(float(written), figures) == float(Context(figures, ROUND_HALF_UP).create_decimal(written))
