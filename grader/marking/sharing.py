"""Finds students whose wrong answers fit another student's sheet beyond chance.

Sheets are drawn independently, so whatever an honest student types, another sheet fits it only by luck. Each problem
gives a pair of students odds: one over the chance of the fit, shared out among all the ways in which it might have
fitted. The odds of the problems multiply, and luck reaches odds of n at most once in n pairs.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from grader.marking.coincidence import Coincidence, Floats
from grader.marking.mark import Mark
from grader.marking.slips import MANY_SLIPS, fewest_slips
from grader.variants.sheet import Sheet
from grader.variants.variant import Variant

Indices = NDArray[np.intp]

# A fit is listed if luck would give one as good, anywhere in the class, less often than this.
CLASS_CHANCE = 0.01
# Where there are few pairs, two lucky digits would otherwise be enough.
_LEAST_ODDS = 1e5
_CANDIDATES = 4
_NEAR = 0.01
# An answer is compared with another student's key and with what they typed, to its last figure and within _NEAR.
_KEY, _TYPED = 0, 1
_WEIGHTS = np.array([[0.4, 0.4], [0.1, 0.1]])
# Answers that hang together, as another sheet's do, come honestly from misread givens. One is common; three in one
# problem, with flawless work from there on, is taken to be this rare. Each is a factor on the odds.
_BY_SLIPS = {1: 0.01, 2: 30, MANY_SLIPS: 1e4}


@dataclass(frozen=True)
class Fit:
    """A wrong answer beside the other student's `key`. `theirs` is what they typed, where it fits that instead."""

    part: str
    typed: str
    own_key: float
    key: float
    unit: str
    theirs: str


@dataclass(frozen=True)
class Sharing:
    """`chance` is about how often luck gives a fit as good between any two students of a class of this size."""

    student: str
    source: str
    fits: tuple[Fit, ...]
    chance: float


def find_sharing(parts: Mapping[str, tuple[int, int]], work: Iterable[tuple[Sheet, Sequence[Mark]]]) -> list[Sharing]:
    """`work` has every sheet, handed in or not, with a mark for each of `parts`. The clearest cases come first."""
    ids, variants, marks = [], [], []
    for sheet, own in work:
        ids.append(sheet.student.id)
        variants.append([replace(variant, mistakes=()) for variant in sheet.variants])
        marks.append(own)
    if len(ids) < 2:
        return []
    with np.errstate(all="ignore"):
        return _Comparison(parts, ids, variants, marks).findings()


def _numbers(rows: Iterable[Iterable[object]]) -> Floats:
    """Choices, blanks and zeros are no evidence."""
    table = np.array([[each if isinstance(each, float | int) else math.nan for each in row] for row in rows], float)
    return np.where(np.isfinite(table) & (table != 0), table, math.nan)


def _figures(values: Floats, first_place: Floats) -> Indices:
    """Significant figures, from 2 to 4."""
    digits = values / first_place
    beyond = [np.abs(digits * scale - np.round(digits * scale)) > 1e-6 for scale in (10, 100)]
    return np.asarray(2 + np.sum(beyond, axis=0))


def _share(fitted: int, answered: int) -> float:
    """The part of a problem's odds that goes to one set of its parts: half to all of them, the rest evenly by size."""
    return 0.5 if fitted == answered else 0.5 / max(1, (answered - 1) * math.comb(answered, fitted))


class _Comparison:
    """Tables have a row for each student and a column for each part; axes before those are closeness and target."""

    def __init__(
        self,
        parts: Mapping[str, tuple[int, int]],
        ids: Sequence[str],
        variants: Sequence[Sequence[Variant]],
        marks: Sequence[Sequence[Mark]],
    ) -> None:
        self._parts, self._ids, self._variants, self._marks = list(parts.items()), ids, variants, marks
        problem_of = np.array([problem for problem, _ in parts.values()])
        self._columns = [np.flatnonzero(problem_of == problem) for problem in range(len(variants[0]))]
        self._coincidences: dict[int, Coincidence] = {}
        self._keys = _numbers([own[problem].key(part) for problem, part in parts.values()] for own in variants)
        self._typed = typed = _numbers([mark.value for mark in own] for own in marks)
        self._answered = ~np.isnan(typed)
        right = np.array([[mark.verdict == "correct" for mark in own] for own in marks])
        self._wrong = self._answered & ~right

        first_place = 10 ** np.floor(np.log10(np.abs(typed)) + 1e-12)
        figures = _figures(typed, first_place)
        # 12.0 is typed as 12, so go by the number of figures that the student mostly gives.
        usual = 2 + sum(2 * (figures >= n).sum(axis=1) >= self._answered.sum(axis=1) for n in (3, 4))
        last_figure = 0.5001 * first_place * 10.0 ** (1 - np.asarray(usual)[:, None])
        self._precise = np.asarray(usual) > 2
        self._reach = np.stack([last_figure, np.maximum(last_figure, _NEAR * np.abs(typed))])

        # How well a student's own sheet explains what they typed tells the source from the copy.
        explained = 2 * right + np.array(
            [[2 if mark.mistake else mark.verdict == "follow_through" for mark in own] for own in marks]
        )
        self._unexplained = self._answered & (explained == 0)
        self._support = np.stack([explained[:, columns].sum(axis=1) for columns in self._columns], 1)[:, problem_of]
        # Guesses are round or repeated, and honest students do make the same ones.
        repeated = np.stack([(typed == column[:, None]).sum(axis=1) > 1 for column in typed.T], 1)
        worked = (explained > 0) | ((figures > 2) & ~repeated & (self._support > 1))
        self._targets = np.stack([self._keys, np.where(worked, typed, math.nan)])
        self._search()

    def _search(self) -> None:
        """Finds each answer's stretch of the sorted targets, and from its length how rare a fit to it is."""
        self._order = np.argsort(self._targets, axis=1).transpose(0, 2, 1).ravel()
        ordered = np.sort(self._targets, axis=1)
        shape = (2, *self._targets.shape)
        self._start, self._stop = np.zeros(shape, np.intp), np.zeros(shape, np.intp)
        for closeness, target, column in np.ndindex(2, 2, len(self._parts)):
            typed, reach = self._typed[:, column], self._reach[closeness, :, column]
            for found, edge in ((self._start, typed - reach), (self._stop, typed + reach)):
                found[closeness, target, :, column] = np.searchsorted(ordered[target, :, column], edge)
        spread = np.ma.masked_invalid(np.log(np.abs(self._keys))).std(axis=0).filled(0)
        smooth = self._reach / np.abs(self._typed) / (math.sqrt(math.pi) * spread)
        # The student's own sheet and the source's do not make a value common.
        counted = (self._stop - self._start - 2) / len(self._ids)
        self._rarity = np.nan_to_num(-np.log(np.minimum(np.maximum(smooth[:, None], counted), 1)))

    def _candidates(self, student: int) -> Indices:
        """The few sheets that fit best if the parts are taken one by one."""
        columns = np.flatnonzero(self._wrong[student])
        start, stop = self._start[:, :, student, columns], self._stop[:, :, student, columns]
        lengths, size = (stop - start).ravel(), len(self._ids)
        targets = np.broadcast_to(np.arange(2)[:, None], start.shape)
        first = (start + (targets * len(self._parts) + columns) * size).ravel()
        places = np.repeat(first - lengths.cumsum() + lengths, lengths) + np.arange(lengths.sum())
        others = self._order[places]
        totals = np.bincount(others, np.repeat(self._rarity[:, :, student, columns].ravel(), lengths), size)
        totals[student] = 0
        fitting = np.flatnonzero(totals > totals.max() / 3)
        return fitting[np.argsort(-totals[fitting], kind="stable")[:_CANDIDATES]]

    def _fitting(self, students: Indices, sources: Indices) -> NDArray[np.bool_]:
        """Which answers fit, by closeness, target, pair and part. A problem counts if most that fit are wrong."""
        fits = np.abs(self._typed[students] - self._targets[:, sources]) <= self._reach[:, None, students]
        fits[:, _TYPED] &= self._support[sources] > self._support[students]
        wrong = fits & self._wrong[students]
        for columns in self._columns:
            fits[..., columns] &= (2 * wrong[..., columns].sum(axis=3) > fits[..., columns].sum(axis=3))[..., None]
        return np.asarray(fits)

    def _log_odds(self, pairs: Indices, slips: Callable[[int, int], int] | None = None) -> Floats:
        """By closeness, target, pair and problem. `slips` gives the fewest for a student and a problem.

        Without it parts count as independent, which is quick and never too low.
        """
        students, sources = pairs.T
        fits, found = self._fitting(students, sources), []
        for problem, columns in enumerate(self._columns):
            own = fits[..., columns]
            rarity = (own * self._rarity[:, :, students[:, None], columns]).sum(axis=3)
            for closeness, target, pair in np.argwhere(own.any(axis=3)) if slips else ():
                fitted, student = columns[own[closeness, target, pair]], students[pair]
                widths = 2 * self._reach[closeness, student] / np.abs(self._typed[student])
                windows = {self._parts[column][1][1]: widths[column] for column in fitted}
                chance = self._coincidence(problem).chance(sources[pair], windows)
                if slips and len(fitted) == self._answered[student, columns].sum():
                    factor = _BY_SLIPS[slips(student, problem)]
                    clear = not closeness and self._precise[student] and self._unexplained[student, columns].sum() > 1
                    chance /= factor if clear else min(factor, 1)
                rarity[closeness, target, pair] = min(rarity[closeness, target, pair], -np.log(chance))
            sizes = range(len(columns) + 1)
            shares = np.log([[_share(fitted, answered) for answered in sizes] for fitted in sizes])
            counts, answered = own.sum(axis=3), self._answered[students][:, columns].sum(axis=1)
            found.append(np.where(counts > 0, rarity + shares[counts, answered], -np.inf))
        return np.asarray(np.stack(found, 3) + np.log(_WEIGHTS)[:, :, None, None])

    def _coincidence(self, problem: int) -> Coincidence:
        if problem not in self._coincidences:
            self._coincidences[problem] = Coincidence([own[problem] for own in self._variants])
        return self._coincidences[problem]

    def _slips(self, student: int, problem: int) -> int:
        answers = {
            part: (self._typed[student, column], self._reach[0, student, column])
            for part, column in enumerate(self._columns[problem])
            if self._answered[student, column]
        }
        return fewest_slips(self._variants[student][problem], answers, self._coincidence(problem).givens)

    def _total(self, students: Indices, log_odds: Floats) -> Floats:
        """Of each problem with a wrong answer, half the stake is on its having been copied."""
        staked = np.stack([self._wrong[students][:, columns].any(axis=1) for columns in self._columns], 1)
        mixed = np.logaddexp(0, np.logaddexp.reduce(log_odds, axis=(0, 1))) - math.log(2)
        return np.asarray((staked * mixed).sum(axis=1))

    def findings(self) -> list[Sharing]:
        tested = np.flatnonzero(self._wrong.sum(axis=1) > 1).tolist()
        pairs = np.array([(student, source) for student in tested for source in self._candidates(student)])
        if not len(pairs):
            return []
        compared = len(tested) * (len(self._ids) - 1)
        needed = math.log(max(compared / CLASS_CHANCE, _LEAST_ODDS))
        # Each estimate costs more than the one before, so it is made only where it can change the outcome.
        for slips in (None, lambda *_: MANY_SLIPS):
            pairs = pairs[self._total(pairs[:, 0], self._log_odds(pairs, slips)) > needed]
        log_odds = self._log_odds(pairs, lambda *_: 1)
        unsure = self._total(pairs[:, 0], log_odds) < needed + math.log(1e4)
        log_odds[:, :, unsure] = self._log_odds(pairs[unsure], cache(self._slips))
        totals = self._total(pairs[:, 0], log_odds)
        kept = np.argsort(-totals, kind="stable")[: (totals > needed).sum()]
        pairs, log_odds, totals = pairs[kept], log_odds[:, :, kept], totals[kept]
        fits, found = self._fitting(pairs[:, 0], pairs[:, 1]), []
        accounted: set[tuple[int, str]] = set()
        for pair, (student, source) in enumerate(pairs):
            evidence = tuple(self._evidence(student, source, fits[:, :, pair], log_odds[:, :, pair]))
            # A second source is named only for other answers.
            fresh = {(student, fit.part) for fit in evidence} - accounted
            if len(fresh) > max(1, len(evidence) / 2):
                accounted |= fresh
                found.append(
                    Sharing(self._ids[student], self._ids[source], evidence, compared * math.exp(-totals[pair]))
                )
        return found

    def _evidence(self, student: int, source: int, fits: NDArray[np.bool_], log_odds: Floats) -> Iterator[Fit]:
        for column, (name, (problem, part)) in enumerate(self._parts):
            closeness, target = np.unravel_index(log_odds[..., problem].argmax(), (2, 2))
            if fits[closeness, target, column] and self._wrong[student, column]:
                yield Fit(
                    name,
                    self._marks[student][column].typed,
                    float(np.nan_to_num(self._keys[student, column])),
                    float(np.nan_to_num(self._keys[source, column])),
                    self._variants[source][problem].scheme.wanted(part).unit,
                    "" if fits[closeness, _KEY, column] else self._marks[source][column].typed,
                )
