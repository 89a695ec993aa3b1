"""With a = b = 10 m and c = 6 m, the toy tank has H = 20 m, A = 120 m², V = 1200 m³ and p = 297.5 kPa."""

from dataclasses import replace
from math import atan, cos, tan

import pytest

from grader.bank.policy import Tolerance
from grader.marking.mark import Attempt, own_working
from grader.marking.marker import mark_problem
from grader.typeset.maths import math_text
from grader.variants.dealer import Dealer
from tests.plugins.models import bank
from tests.toy import toy_dealer


def marks(dealer, *typed, **settings):
    attempts = {part: Attempt(part, text) for part, text in enumerate(typed) if text is not None}
    return mark_problem(dealer.deal(0), attempts, [replace(policy, **settings) for policy in dealer.policies])


def verdicts(dealer, *typed, **settings):
    return [mark.verdict for mark in marks(dealer, *typed, **settings)]


@pytest.mark.parametrize(
    ("typed", "verdict"), [("12.8", "correct"), ("12.6", "correct"), ("12.801", "incorrect"), ("12.599", "incorrect")]
)
def test_the_edge_of_a_tolerance_counts(typed, verdict):
    dealer = toy_dealer("H", "a = 10, b = 2.7, c = 6")
    assert verdicts(dealer, typed, tolerance=Tolerance("absolute", 0.1)) == [verdict]


@pytest.mark.parametrize(("typed", "verdict"), [("4.4 m", "correct"), ("4.44 m", "incorrect"), ("3.6", "correct")])
def test_a_percentage_is_of_the_key(typed, verdict):
    dealer = toy_dealer("H", "a = 2, b = 2, c = 1")
    assert verdicts(dealer, typed, tolerance=Tolerance("relative", 0.1)) == [verdict]


@pytest.mark.parametrize(("typed", "verdict"), [("20", "correct"), ("20.4", "correct"), ("21", "incorrect")])
def test_two_significant_figures(typed, verdict):
    assert verdicts(toy_dealer("H"), typed, tolerance=Tolerance("figures", 2)) == [verdict]


def test_a_tight_tolerance_is_widened_unless_the_instructor_insists():
    dealer, tight = toy_dealer("p"), Tolerance("relative", 1e-5)
    assert verdicts(dealer, "298", tolerance=tight) == ["correct"]
    assert verdicts(dealer, "298", tolerance=tight, widen=False) == ["incorrect"]


@pytest.mark.parametrize(("typed", "verdict"), [("0", "correct"), ("0.001", "correct"), ("0.5", "incorrect")])
def test_a_key_of_zero(typed, verdict):
    assert verdicts(toy_dealer("gap"), typed) == [verdict]


def test_zero_in_a_huge_unit_is_wrong():
    assert verdicts(toy_dealer("H"), "0 km") == ["incorrect"]


def test_a_fraction_for_a_percentage_is_right_and_says_so():
    (mark,) = marks(toy_dealer("eta"), "0.5")
    assert (mark.verdict, mark.value) == ("correct", 50)
    assert "fraction" in mark.note


def test_a_percentage_for_a_fraction_is_right():
    assert verdicts(toy_dealer("eta", extra='units = { eta = "dimensionless" }'), "50") == ["correct"]


def test_gauge_and_absolute_convert_through_the_stated_atmosphere():
    absolute, gauge = marks(toy_dealer("p p_gauge"), "2 barg", "297.5 kPa abs")
    assert absolute.value == pytest.approx(301.3)
    assert (gauge.value, gauge.verdict) == (pytest.approx(196.2), "correct")


@pytest.mark.parametrize(("typed", "word"), [("-20", "sign"), ("20 mm", "unit"), ("20000", "unit")])
def test_right_digits_with_a_wrong_sign_or_prefix(typed, word):
    (mark,) = marks(toy_dealer("H"), typed)
    assert mark.verdict == "incorrect"
    assert word in mark.feedback


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (("25", "150", "1500"), "incorrect follow_through follow_through"),
        (("25", "120", "1200"), "incorrect correct correct"),
        (("25", None, "1500"), "incorrect blank follow_through"),
        (("25", "170", "1700"), "incorrect incorrect follow_through"),
        (("25", "170", "1500"), "incorrect incorrect follow_through"),
        (("0", "0", "0"), "incorrect incorrect incorrect"),
        (("900", "5400", "54000"), "incorrect incorrect incorrect"),
        (("-25", "-150", None), "incorrect incorrect blank"),
        (("200", "1200", "12000"), "incorrect follow_through follow_through"),
        (("", "120", "1200"), "blank correct correct"),
        (("12 kg", "120", "1200"), "unreadable correct correct"),
        (("20.19", "122.2", None), "correct correct blank"),
    ],
)
def test_follow_through(typed, expected):
    assert verdicts(toy_dealer("H A V"), *typed) == expected.split()


def test_follow_through_earns_its_share_and_shows_the_students_own_value():
    dealer = toy_dealer("H A")
    mark = marks(dealer, "25", "150", follow_through=0.5)[1]
    working = own_working(dealer.deal(0), mark)
    shown = " ".join(math_text(piece, working.slots) for piece in working.lines[-1].equations[0])
    assert mark.credit == 0.5
    assert "25 × 6" in shown
    assert "150" in shown


def test_a_carried_value_outside_a_later_steps_domain():
    assert verdicts(toy_dealer("H side"), "5", "3.3") == ["incorrect", "incorrect"]


def test_a_later_part_can_be_the_source_of_an_earlier_one_but_not_both_ways():
    assert verdicts(toy_dealer("A H"), "150", "25") == ["follow_through", "incorrect"]


def test_a_slip_in_a_step_that_is_not_asked_costs_one_part():
    # H taken as 25 m gives A = 150 m² and a share of 40%.
    assert verdicts(toy_dealer("A eta"), "150", "40") == ["incorrect", "follow_through"]


def test_a_decision_follows_from_the_students_own_value():
    assert verdicts(toy_dealer("H fits"), "15", "yes") == ["incorrect", "follow_through"]
    assert verdicts(toy_dealer("H fits"), "20", "yes") == ["correct", "incorrect"]


def test_a_mistake_is_named_and_can_earn_credit():
    mark = marks(toy_dealer("H A"), "20", "60", mistake_credit={"halved": 0.25})[1]
    assert (mark.verdict, mark.mistake, mark.credit) == ("incorrect", "halved", 0.25)
    assert "rectangle" in mark.feedback


def test_a_mistake_is_named_on_top_of_an_earlier_slip():
    assert marks(toy_dealer("H A"), "25", "75")[1].mistake == "halved"


@pytest.mark.parametrize(("formula", "typed"), [("H * c / 2.01", "59.7"), ("1.025 * H * c", "123")])
def test_a_mistake_near_another_or_near_the_key_is_never_certain(formula, typed):
    dealer = toy_dealer("A", extra=f'mistakes.twin = {{ of = "A", formula = "{formula}", hint = "Twin." }}')
    (mark,) = marks(dealer, typed, mistake_credit={"*": 0.5})
    assert (mark.verdict, mark.mistake, mark.credit) == ("incorrect", None, 0)
    assert "not certain" in mark.feedback


def test_a_mistake_that_the_tolerance_covers_is_pointed_out():
    (mark,) = marks(toy_dealer("A"), "60", tolerance=Tolerance("relative", 0.6))
    assert mark.verdict == "correct"
    assert "rectangle" in mark.feedback


def test_units_can_be_required():
    assert verdicts(toy_dealer("H A eta"), "20", "120 m2", "50", require_units=True) == [
        "unreadable",
        "correct",
        "correct",
    ]


def test_a_doubtful_cell_is_never_marked_as_a_number():
    dealer = toy_dealer("H")
    (mark,) = mark_problem(dealer.deal(0), {0: Attempt(0, "20", doubt="It was a date.")}, dealer.policies)
    assert (mark.verdict, mark.note) == ("unreadable", "It was a date.")


def test_power_from_head_follows_through_whichever_route_the_key_takes():
    dealer = Dealer(bank().problem("centrifugal/ideal-impeller"), "SI")
    variant, asked = dealer.deal(0), dealer.scheme.asked
    head = 1.3 * variant.values["H_euler"]
    typed = {"H_euler": f"{head} m", "P_euler": f"{1000 * 9.81 * variant.values['Q'] * head} W"}
    assert verdicts(dealer, *map(typed.get, asked))[asked.index("P_euler")] == "follow_through"


def _pelton_efficiency(v, V1):
    return 2 * v["u"] * (V1 - v["u"]) * (1 - v["k"] * cos(v["theta"])) * v["Cv"] ** 2 / V1**2


def _francis_head(v, Vm1):
    Vm2 = Vm1 * v["r1"] * v["b1"] / (v["r2"] * v["b2"])
    return (v["u1"] * Vm1 / tan(v["alpha1"]) - v["u2"] * (v["u2"] - Vm2 / tan(v["beta2"]))) / 9.81


@pytest.mark.parametrize(
    ("problem", "slipped", "later", "route"),
    [
        ("pipeline/duty-point", "Q", "H", lambda v, Q: v["H_static"] + v["R"] * Q**2),
        ("pipeline/duty-point", "Q", "H", lambda v, Q: v["H0"] - v["a"] * Q**2),
        ("pelton/power", "V1", "eta", _pelton_efficiency),
        ("francis/runner", "Vm1", "H_euler", _francis_head),
        ("axial/blade-angles", "beta1", "beta2", lambda v, beta1: atan(1 / (1 / tan(beta1) - v["Vt2"] / v["Va"]))),
    ],
)
def test_other_textbook_routes_follow_through(problem, slipped, later, route):
    dealer = Dealer(bank().problem(problem), "SI")
    variant, asked = dealer.deal(0), dealer.scheme.asked
    own = {slipped: 0.8 * variant.values[slipped]}
    own[later] = route(variant.values, own[slipped])
    typed = [f"{dealer.scheme.quantities[name].shown(own[name]):.4g}" if name in own else None for name in asked]
    assert verdicts(dealer, *typed)[asked.index(later)] == "follow_through"


@pytest.mark.parametrize(("share", "verdict"), [(0.01, "follow_through"), (0.05, "correct")])
def test_a_wider_tolerance_does_not_cost_the_credit_for_another_route(share, verdict):
    dealer = Dealer(bank().problem("pelton/power"), "SI")
    known = dealer.deal(0).values
    # The flow is 4% high; the student takes the jet's speed from it, and the power from both.
    Q, V1 = 1.04 * known["Q"], 1.04 * known["V1"]
    P = 1000 * Q * (V1 - known["u"]) * (1 - known["k"] * cos(known["theta"])) * known["u"]
    assert verdicts(dealer, None, f"{Q} m^3/s", None, f"{P} W", tolerance=Tolerance("relative", share))[3] == verdict
