"""The chance that two sheets of one problem have the same answers to some of its parts.

The parts' own chances cannot be multiplied: later parts are worked from earlier ones, and givens are rounded, so that
many sheets share some of them exactly. Instead the class's givens are taken as jointly normal, and the answers as
linear in them near one sheet. Quantities with covariance C then agree on two sheets, within windows of widths W, with
the chance det(I + 4π C / W²)^(-1/2). That is summed over the ways in which givens can be exactly equal.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from grader.models.chain import Unsolvable, run
from grader.variants.variant import Variant

Floats = NDArray[np.float64]

_NUDGE = 1e-5
_MAX_WAYS = 256


class Coincidence:
    """`variants` are the class's variants of one problem, and `givens` the names of those that vary among them."""

    def __init__(self, variants: Sequence[Variant]) -> None:
        self._variants = variants
        columns = {
            name: np.array([each.values[name] for each in variants], float)
            for name in variants[0].scheme.given
            if all(isinstance(each.values.get(name), float | int) for each in variants)
        }
        columns = {name: column for name, column in columns.items() if np.ptp(column)}
        self.givens = tuple(columns)
        # A given that is always positive varies by ratio; any other varies by a step of its own size.
        self._steps = {name: None if column.min() > 0 else float(column.std()) for name, column in columns.items()}
        size, count = len(variants), len(columns)
        spread = np.array(
            [column / s if (s := self._steps[name]) else np.log(column) for name, column in columns.items()]
        )
        covariance = np.atleast_2d(np.cov(spread)) if count else np.zeros((0, 0))
        variance = np.diag(covariance)
        # A small class shows correlations that are not there.
        doubt = (count / (count + size)) ** 2
        self._covariance = (1 - doubt) * covariance + doubt * np.diag(variance)
        equal = np.array([_chance_of_equal(column) for column in columns.values()])
        self._sharpness = np.diag((1 / equal**2 - 1) / variance)
        self._known_slopes: dict[int, Floats] = {}

    def chance(self, sheet: int, widths: Mapping[int, float]) -> float:
        """That a sheet drawn afresh agrees with this one. `widths` has each part's window, as a share of its key."""
        slopes = self._slopes(sheet)[list(widths)] / np.array(list(widths.values()))[:, None]
        needs = np.abs(slopes) > 1e-3
        ways = {(False,) * len(self._steps)}
        for need in needs:
            if len(ways) < _MAX_WAYS:
                ways |= {tuple(need | way) for way in ways}
        equal = np.array(sorted(ways | {tuple(needs.any(axis=0))}), bool)
        by_luck = (needs & ~equal[:, None, :]).any(axis=2)
        sharpness = equal[:, :, None] * self._sharpness
        sharpness += 4 * math.pi * np.einsum("wp,pg,ph->wgh", by_luck, slopes, slopes)
        _, logs = np.linalg.slogdet(np.eye(len(self._steps)) + self._covariance @ sharpness)
        return min(1.0, float(np.exp(-logs / 2).sum()))

    def _slopes(self, sheet: int) -> Floats:
        """By part and given, the share by which the key moves. What cannot be worked out is no evidence."""
        if sheet not in self._known_slopes:
            variant = self._variants[sheet]
            scheme, values = variant.scheme, variant.values
            slopes = np.zeros((len(scheme.parts), len(self._steps)))
            keys = [variant.key(part) for part in range(len(scheme.parts))]
            for column, (name, step) in enumerate(self._steps.items()):
                try:
                    moved = run(scheme.chain, values | {name: values[name] + _NUDGE * (step or values[name])})
                except Unsolvable:
                    continue
                for part, key in enumerate(keys):
                    if key and not isinstance(key, str):
                        slopes[part, column] = float(scheme.wanted(part).shown(moved[scheme.asked[part]])) / key - 1
            # A jump is a rounding step or a change of regime, not a slope.
            self._known_slopes[sheet] = np.where(np.abs(slopes) < 0.01, slopes / _NUDGE, 0.0)
        return self._known_slopes[sheet]


def _chance_of_equal(column: Floats) -> float:
    """That two sheets have the same value. A class too small to tell is taken to draw from about ten."""
    _, counts = np.unique(column, return_counts=True)
    return float(((counts * (counts - 1)).sum() + 2) / (len(column) * (len(column) - 1) + 20))
