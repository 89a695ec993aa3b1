"""Which of a student's attempts at a problem counts for each part."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from itertools import groupby

from grader.bank.policy import Policy
from grader.marking.mark import BLANK, Attempt, Mark
from grader.marking.marker import mark_problem
from grader.variants.variant import Variant


def history(
    variant: Variant, attempts: Sequence[Attempt], policies: Sequence[Policy], deadline: datetime | None
) -> tuple[list[Mark], list[Mark]]:
    """The mark of each attempt, in the order given, and the mark that stands for each part.

    A checked attempt is marked once, beside the other answers as they were then, and the best stands: so changing an
    earlier part is never a free guess at a later one. An attempt whose verdict was not shown replaces the one before,
    and is marked beside the final answers. Nothing lowers a score that was shown, and nor does a late attempt.
    """
    each: list[Mark] = []
    standing = [BLANK] * len(policies)
    latest: dict[int, Attempt] = {}
    readable: dict[int, Attempt] = {}
    shown: set[int] = set()
    known: dict[tuple[int, ...], Mark] = {}
    for _, group in groupby(attempts, key=lambda attempt: attempt.batch):
        batch = list(group)
        latest |= {attempt.part: attempt for attempt in batch}
        shown |= {attempt.part for attempt in batch if attempt.checked}
        late = any(deadline and attempt.at and attempt.at > deadline for attempt in batch)
        marks = mark_problem(variant, latest, policies, known)
        unread = {part for part in latest if marks[part].verdict in ("blank", "unreadable")}
        readable |= {part: attempt for part, attempt in latest.items() if part not in unread}
        if not unread.isdisjoint(readable):
            # Later parts still follow from the last answer that could be read.
            followed = mark_problem(variant, readable, policies, known)
            marks = [marks[part] if part in unread else mark for part, mark in enumerate(followed)]
        for part, attempt in latest.items():
            penalty = policies[part].late_penalty
            if penalty and deadline and attempt.at and (lost := penalty.after(attempt.at - deadline)):
                marks[part] = replace(marks[part], late=lost)
            if attempt.checked and attempt not in batch:
                continue
            new, old = marks[part], standing[part]
            replaces = not (part in shown or late or part in unread)
            if replaces or (new.score(1) >= old.score(1) and new.verdict != "blank"):
                standing[part] = new
        each += [marks[attempt.part] for attempt in batch]
    return each, standing
