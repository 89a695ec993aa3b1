"""Puts shared answers into words: as evidence, never as a finding of fault."""

from dataclasses import dataclass

from grader.marking.sharing import Sharing
from grader.units.printing import amount, number, round_figures

_QUOTED = 5
# The chance comes from a model, so no more is claimed than this.
_LONGEST_ODDS = 1e6


@dataclass(frozen=True)
class FitView:
    part: str
    typed: str
    own_key: str
    key: str
    theirs: str


def fit_views(sharing: Sharing, decimal: str) -> list[FitView]:
    return [
        FitView(
            fit.part,
            fit.typed,
            amount(fit.own_key, fit.unit, 4, decimal),
            amount(fit.key, fit.unit, 4, decimal),
            fit.theirs,
        )
        for fit in sharing.fits
    ]


def chance_text(sharing: Sharing) -> str:
    if sharing.chance < 1 / _LONGEST_ODDS:
        return "fewer than one in a million classes of this size"
    return f"about one in {number(round_figures(1 / sharing.chance, 1))} classes of this size"


def sharing_text(sharing: Sharing, decimal: str) -> str:
    fits = fit_views(sharing, decimal)
    quoted = [
        f'{fit.part} "{fit.typed}" against '
        + (f'their answer "{fit.theirs}"' if fit.theirs else f"their key {fit.key}")
        for fit in fits[:_QUOTED]
    ]
    if rest := fits[_QUOTED:]:
        quoted.append(f"also {', '.join(fit.part for fit in rest)}")
    return (
        f"{len(fits)} answers of student {sharing.student} do not fit their own sheet but do fit that of student "
        f"{sharing.source}: {'; '.join(quoted)}. Luck would give such a fit in {chance_text(sharing)}. "
        "Swapped sheets or a wrong id look the same as copying. No score was changed."
    )
