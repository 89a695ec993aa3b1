"""What a part finally scores."""

from typing import NamedTuple

from grader.marking.mark import Mark


class PartResult(NamedTuple):
    """`adjustment` says in plain text why the score is not the mark's own, such as "Voided"."""

    mark: Mark
    score: float
    max_score: float
    adjustment: str = ""
