import pytest

from grader.variants.check import check_problem
from grader.variants.dealer import Dealer
from tests.toy import toy_problem

TINY = 'mistakes.tiny = { of = "A", formula = "1.002 * H * c", hint = "Hm." }'


def failures(problem):
    return " | ".join(each.message for each in check_problem(problem, "SI", 40) if each.fails)


def test_a_sound_problem_is_clean():
    assert check_problem(toy_problem("H A V"), "SI", 40) == []


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ({"asked": "V", "extra": 'tolerance = "0.01%"'}, "tolerance on V is unfair"),
        ({"asked": "A", "fixed": "a = 10, b = 10, c = 6"}, "too few distinct variants"),
        ({"asked": "A", "extra": TINY}, "tiny cannot be told from the key"),
        ({"asked": "A", "extra": "ranges = { H = [500, 600] }"}, "H is out of range"),
        ({"asked": "side", "fixed": "c = 900"}, "can be solved (at side)"),
        ({"asked": "A", "given": "a b H c", "fixed": "H = 33"}, "contradict each other"),
        ({"asked": "H A", "fixed": "a = 10, b = 10", "statement": "{{a}} {{b}} {{c}}, so 20 m."}, "shows an answer"),
        ({"asked": "A", "statement": r"{{a}} {{b}} {{c}} $\nosuch$"}, "nosuch"),
    ],
)
def test_each_fault_is_reported(problem, words):
    assert words in failures(toy_problem(**problem))


def test_a_small_difference_of_large_values_is_not_issued():
    own = 'quantities.left = { kind = "area", meaning = "rest", formula = "A - 4 * c**2" }'
    dealer = Dealer(toy_problem("left", extra=own), "SI")
    variants = [dealer.deal(seed) for seed in range(100)]
    assert dealer.rejections["left would need an unfairly wide tolerance"] > 0
    for variant in variants:
        a, b, c = (variant.values[name] for name in "abc")
        student = float(f"{float(f'{a + b:.3g}') * c:.3g}") - float(f"{4 * c**2:.3g}")
        assert abs(student - variant.key(0)) <= variant.margins[0] <= 0.03 * abs(variant.key(0)) or variant.key(0) == 0


def test_the_key_is_worked_from_the_givens_as_printed():
    for units, unit in (("SI", 1), ("US", 0.3048)):
        variant = Dealer(toy_problem("A"), units).deal(3)
        a, b, c = (float(f"{variant.values[name] / unit:.3g}") for name in "abc")
        assert variant.key(0) == pytest.approx((a + b) * c, rel=1e-12)
