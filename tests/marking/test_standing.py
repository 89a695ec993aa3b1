"""The toy tank has H = 20 m and A = 6 H."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from grader.bank.policy import LatePenalty
from grader.marking.mark import Attempt
from grader.marking.standing import history
from tests.toy import toy_dealer

DUE = datetime(2027, 2, 1, tzinfo=UTC)


def scores(*attempts, checked=False, **settings):
    """Each attempt is (part, typed), or (part, typed, hours late)."""
    dealer = toy_dealer("H A")
    made = [
        Attempt(part, typed, str(batch), DUE + timedelta(hours=late[0]) if late else None, checked)
        for batch, (part, typed, *late) in enumerate(attempts)
    ]
    _, standing = history(dealer.deal(0), made, [replace(policy, **settings) for policy in dealer.policies], DUE)
    return [mark.score(1) for mark in standing]


def test_a_later_file_replaces_an_answer():
    assert scores((0, "20"), (0, "25")) == [0, 0]


def test_an_unreadable_replacement_loses_nothing():
    assert scores((0, "20"), (0, "twenty-ish")) == [1, 0]


@pytest.mark.parametrize("spoilt", ["twenty-ish", ""])
def test_an_unreadable_replacement_keeps_the_follow_through_from_it(spoilt):
    assert scores((0, "25"), (1, "150"), (0, spoilt)) == [0, 1]
    assert scores((0, "25"), (0, spoilt), (1, "150")) == [0, 1]
    assert scores((0, "25"), (1, "150"), (0, spoilt), (0, "20")) == [1, 0]


def test_unchecked_answers_are_marked_together_whatever_their_order():
    assert scores((1, "150"), (0, "25")) == [0, 1]


def test_changing_an_earlier_part_is_no_free_guess_at_a_checked_one():
    assert scores((1, "150"), (0, "25"), checked=True) == [0, 0]


def test_mending_an_earlier_part_keeps_follow_through_that_was_shown():
    assert scores((0, "25"), (1, "150"), (0, "20"), checked=True) == [1, 1]


def test_the_best_checked_attempt_stands():
    assert scores((0, "25"), (1, "150"), (1, "7"), checked=True, follow_through=0.5) == [0, 0.5]


@pytest.mark.parametrize(("hours", "score"), [(0, 1), (0.01, 0.9), (24, 0.9), (25, 0.8), (1000, 0)])
def test_a_daily_late_penalty(hours, score):
    assert scores((0, "20", hours), late_penalty=LatePenalty(0.1, daily=True))[0] == pytest.approx(score)


def test_a_late_attempt_never_lowers_a_score():
    assert scores((0, "20", -1), (0, "25", 1), (0, "20", 2), late_penalty=LatePenalty(0.5, daily=False))[0] == 1
