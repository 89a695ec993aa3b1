"""What a part finally scores."""

from dataclasses import dataclass

from grader.marking.mark import Mark


@dataclass(frozen=True)
class PartResult:
    """`adjustment` says in plain text why the score is not the mark's own, such as "Voided"."""

    mark: Mark
    score: float
    max_score: float
    adjustment: str = ""
