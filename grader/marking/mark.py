"""An attempt at a part, and its mark."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from grader.models.chain import Chain, run
from grader.models.formula import Value
from grader.variants.variant import Variant
from grader.variants.working import Working, working

Verdict = Literal["correct", "follow_through", "incorrect", "unreadable", "blank"]


@dataclass(frozen=True)
class Attempt:
    """What a student typed for a part, given by its index in the problem.

    `at` is when it was handed in, if that is known. A `checked` attempt had its verdict shown at once. Attempts of
    one `batch` were handed in together. `doubt` says why the text must not be marked as a number.
    """

    part: int
    typed: str
    batch: str = ""
    at: datetime | None = None
    checked: bool = False
    decimal: str = "."
    doubt: str = ""


@dataclass(frozen=True)
class Mark:
    """`value` is the answer as read, in the wanted unit, and `note` says in plain text how it was read.

    `credit` is the share of the points earned, of which the share `late` is then lost. `feedback` is prose, and gives
    no number away. On follow-through, `route` leads to this part from the student's `carried` values.
    """

    verdict: Verdict = "blank"
    typed: str = ""
    value: Value | None = None
    credit: float = 0.0
    mistake: str | None = None
    note: str = ""
    feedback: str = ""
    late: float = 0.0
    carried: dict[str, Value] = field(default_factory=dict)
    route: Chain = ()

    def score(self, points: float) -> float:
        return points * self.credit * (1 - self.late)


BLANK = Mark()


def own_working(variant: Variant, mark: Mark) -> Working | None:
    """A follow-through part worked with the student's own earlier values."""
    if not mark.route:
        return None
    return working(variant.scheme, mark.route, run(mark.route, variant.values | mark.carried), variant.decimal)
