"""The innocent explanation of a run of wrong answers: a given or two misread, and right work from there on."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations

import numpy as np

from grader.marking.coincidence import Floats
from grader.models.chain import Unsolvable, following, run
from grader.variants.variant import Variant

# Stands for this many or more.
MANY_SLIPS = 3
_ROUNDS = 8
_NUDGE = 1e-5


def fewest_slips(variant: Variant, answers: Mapping[int, tuple[float, float]], givens: Collection[str]) -> int:
    """How many of `givens` must be misread, at least one, to reach the answers: by part, a value and its rounding."""
    for count in range(1, MANY_SLIPS):
        if any(_reaches(variant, answers, misread) for misread in combinations(givens, count)):
            return count
    return MANY_SLIPS


def _reaches(variant: Variant, answers: Mapping[int, tuple[float, float]], misread: Sequence[str]) -> bool:
    """Gauss-Newton on the logarithms of the factors by which the givens were misread."""
    scheme, steps = variant.scheme, following(variant.scheme.chain, misread)
    typed, rounding = np.array(list(answers.values())).T
    keys = np.array([variant.key(part) for part in answers], float)
    allowed = rounding + np.nan_to_num(np.abs(typed / keys), posinf=1) * [variant.margins[part] for part in answers]

    def misses(logs: Floats) -> Floats:
        changed = {name: variant.values[name] * math.exp(log) for name, log in zip(misread, logs, strict=True)}
        values = run(steps, variant.values | changed)
        reached = np.array([scheme.wanted(part).shown(values[scheme.asked[part]]) for part in answers], float)
        return np.asarray(np.clip(np.nan_to_num((reached - typed) / allowed, nan=1e9), -1e9, 1e9))

    logs, move = np.zeros(len(misread)), np.zeros(len(misread))
    for _ in range(_ROUNDS):
        try:
            off = misses(logs + move)
            slopes = [(misses(logs + move + nudge) - off) / _NUDGE for nudge in _NUDGE * np.eye(len(misread))]
        except Unsolvable:
            move /= 2
            continue
        if np.abs(off).max() <= 1:
            return True
        logs += move
        move = np.clip(np.linalg.lstsq(np.transpose(slopes), -off, rcond=1e-4)[0], -0.7, 0.7)
        if np.abs(move).max() < 1e-3:
            break
    return False
