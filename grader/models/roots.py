"""Bracketed roots inside a quantity's range. A residual is NaN where its relations do not hold."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

Residual = Callable[[float], float]

_SCAN = 64
_HUGE = 1e12


def _between(residual: Residual, a: float, b: float, fa: float, fb: float) -> float | None:
    """The root in an interval, if it has one. A pole or a jump also changes sign, and is not a root."""
    if math.isnan(fa) != math.isnan(fb):
        good, bad, value = (a, b, fa) if math.isnan(fb) else (b, a, fb)
        for _ in range(20):
            middle = (good + bad) / 2
            if math.isnan(there := residual(middle)):
                bad = middle
            elif there * value <= 0:
                return _between(residual, good, middle, value, there)
            else:
                good, value = middle, there
        return None
    if not fa * fb <= 0:
        return None
    # scipy.optimize takes a second to import, and most chains never search.
    from scipy.optimize import brentq

    try:
        root = float(brentq(residual, a, b, xtol=1e-300, rtol=1e-12))
    except (ValueError, RuntimeError):
        # A search within a search leaves noise, so the sign at an end that is as good as a root may not repeat.
        root = a if abs(fa) < abs(fb) else b
    return root if abs(residual(root)) <= 1e-6 * max(abs(fa), abs(fb)) else None


def _turning_points(residual: Residual, scan: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """Where the residual turns back from zero. Two close roots can hide there, between two points of the scan."""
    for (a, fa), (_, fb), (c, fc) in zip(scan, scan[1:], scan[2:], strict=False):
        if fa * fb > 0 and fb * fc > 0 and abs(fb) <= min(abs(fa), abs(fc)) and abs(fb) < 0.999 * max(abs(fa), abs(fc)):
            for _ in range(40):
                left, right = a + (c - a) / 3, c - (c - a) / 3
                a, c = (a, right) if residual(left) / fb < residual(right) / fb else (left, c)
            yield a, residual(a)


def all_roots(residual: Residual, low: float, high: float) -> list[float]:
    """The roots that a scan of the range finds, in even steps and in even ratios."""
    low, high = max(low, -_HUGE), min(high, _HUGE)
    points = {low + (high - low) * i / _SCAN for i in range(_SCAN + 1)}
    for sign, inner, outer in ((1, low, high), (-1, -high, -low)):
        if outer > 0:
            inner = inner if inner > 0 else min(outer * 1e-7, 1e-6)
            points |= {sign * inner * (outer / inner) ** (i / _SCAN) for i in range(_SCAN)}
    scan = [(point, residual(point)) for point in sorted(points)]
    scan = sorted(scan + list(_turning_points(residual, scan)))
    roots: list[float] = []
    for (a, fa), (b, fb) in pairwise(scan):
        root = _between(residual, a, b, fa, fb)
        if root is not None and not (roots and math.isclose(root, roots[-1], rel_tol=1e-7)):
            roots.append(root)
    return roots


def nearest_root(residual: Residual, low: float, high: float, start: float) -> float | None:
    """The first root met on widening steps either side of `start`."""
    here = residual(start)
    ends = {1: (start, here), -1: (start, here)}
    reach = 0.02 * (abs(start) or 1e-3)
    while ends and reach < _HUGE:
        for sign, (a, fa) in list(ends.items()):
            b = min(max(start + sign * reach, low), high)
            fb = residual(b)
            if (root := _between(residual, a, b, fa, fb)) is not None:
                return root
            ends[sign] = (b, fb)
            if b in (low, high):
                del ends[sign]
        reach *= 3
    return None
