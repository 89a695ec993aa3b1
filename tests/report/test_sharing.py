"""The review list on small seeded classes. tests/bench/sharing.py runs large ones."""

from functools import cache
from random import Random

import numpy as np
import pytest

from grader.marking.coincidence import Coincidence
from grader.marking.slips import MANY_SLIPS, fewest_slips
from tests.report.classes import SimulatedClass, dealt, key_answers
from tests.toy import toy_dealer

THREE = ("centrifugal/ideal-impeller", "pelton/power", "francis/runner")


@cache
def deck(problem):
    return dealt(problem, 1000 if problem == THREE[0] else 150)


def honest(problems, size, seed=0):
    return SimulatedClass.honest([deck(problem) for problem in problems], size, Random(seed))


@pytest.mark.parametrize(("problems", "size"), [(THREE[:1], 1000), (THREE, 150), (THREE, 5), (THREE, 2), (THREE, 1)])
def test_a_sloppy_honest_class_has_nobody_listed(problems, size):
    assert honest(problems, size).findings() == []


@pytest.mark.parametrize("source_is", ["right", "mistaken", "absent"])
@pytest.mark.parametrize(("problems", "size"), [(THREE, 2), (THREE, 5), (THREE, 100), (THREE[:1], 5), (THREE[:1], 100)])
def test_a_copied_sheet_is_found_and_its_source_named(problems, size, source_is):
    group = honest(problems, size)
    group.copy(1, 0, Random(1), source_is=source_is)
    assert group.flagged() == {(1, 0)}


def test_several_copies_of_one_sheet_all_name_its_holder():
    group = honest(THREE, 30)
    for student in range(1, 9):
        group.copy(student, 0, Random(1))
    assert group.flagged() == {(student, 0) for student in range(1, 9)}


def test_a_two_figure_copy_is_found():
    group = honest(THREE, 100)
    group.hand_in(1, [key_answers(variant, 2) for variant in group.variants[0]])
    assert group.flagged() == {(1, 0)}


def test_answers_from_two_sheets_name_both():
    group = honest(THREE, 30)
    group.hand_in(1, [key_answers(group.variants[source][problem]) for problem, source in enumerate((2, 2, 3))])
    assert group.flagged() == {(1, 2), (1, 3)}


def test_students_who_make_the_same_guesses_are_not_listed():
    group = honest(THREE, 30)
    for student in range(4):
        rows = [
            [key_answers(own)[0] if student % 2 else "", "123", "123", "50", "10"] for own in group.variants[student]
        ]
        group.hand_in(student, [row[: len(policies)] for row, policies in zip(rows, group.policies, strict=True)])
    assert group.findings() == []


def test_the_chance_of_a_fit_agrees_with_counting_pairs_of_keys():
    variants, _ = deck(THREE[0])
    keys = np.array([[variant.key(part) for part in range(5)] for variant in variants])
    counted = (sum((abs(keys - own) <= 0.05 * own).all(axis=1).sum() for own in keys) - 1000) / (1000 * 999)
    model = Coincidence(variants)
    estimated = np.mean([model.chance(sheet, dict.fromkeys(range(5), 0.1)) for sheet in range(20)])
    assert 1 / 3 < estimated / counted < 3


@pytest.mark.parametrize(
    ("a", "b", "c", "slips"), [(12, 10, 6, 1), (10, 10, 9, 1), (12, 10, 9, 2), (12, 15, 9, MANY_SLIPS)]
)
def test_misread_givens_are_counted(a, b, c, slips):
    variant = toy_dealer("H A V").deal(0)  # a = 10, b = 10, c = 6
    answers = dict(enumerate((value, 0.01) for value in (a + b, (a + b) * c, (a + b) * c * a)))
    assert fewest_slips(variant, answers, "abc") == slips
