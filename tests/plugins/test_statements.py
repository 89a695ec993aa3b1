"""What a sheet must tell its reader, and how wide a tolerance may be, across the bank."""

import re
from functools import cache

import pytest

from grader.variants.dealer import Dealer
from tests.plugins.models import bank

FACTORS = {"gpm": "448.8", "hp": "550", "kW": "0.7457|737.6", "inH2O": "5.20", "mgd": "694.4", "kip*ft": "1000 lbf"}
# These are worked in the units given, by ratios or with coefficients in those units.
UNCONVERTED = {
    "gravity/hydraulic-ram",
    "jet/close-coupled",
    "jet/deep-well",
    "jet/scaling",
    "similarity/speed-change",
    "similarity/speed-for-head",
    "similarity/trim",
    "similarity/trim-for-duty",
}


@cache
def dealer(problem):
    return Dealer(bank().problem(problem), "US")


@pytest.mark.parametrize("problem", sorted(set(bank().paths) - UNCONVERTED))
def test_a_us_statement_gives_its_conversions(problem):
    scheme = dealer(problem).scheme
    units = {scheme.quantities[name].unit for name in (*scheme.given, *scheme.asked)}
    assert [unit for unit in units & FACTORS.keys() if not re.search(FACTORS[unit], scheme.statement)] == []


@pytest.mark.parametrize("problem", bank().paths)
def test_no_size_in_inches_is_followed_by_the_word_in(problem):
    scheme = dealer(problem).scheme
    before_in = re.findall(r"⟦(\w+)⟧\$?\s+in\b", " ".join([scheme.statement, *(part.text for part in scheme.parts)]))
    assert [name for name in before_in if scheme.quantities[name].unit == "in"] == []


@pytest.mark.parametrize("problem", bank().paths)
def test_only_a_chart_earns_a_tolerance_over_three_per_cent(problem):
    limit = 5 if dealer(problem).scheme.read else 3
    assert max(policy.tolerance.around(100) for policy in dealer(problem).policies) <= limit + 1e-9
