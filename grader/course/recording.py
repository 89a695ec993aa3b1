"""Stores attempts and keeps the marks in step with them. Every answer, from a file or the web, comes through here."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.marking.mark import Mark
from grader.marking.standing import history
from grader.store import marked
from grader.store.issued import Holder
from grader.store.marked import Place, Received
from grader.variants.sheet import Sheet

# Begins the batch of answers that the instructor has made count again.
AGAIN = "again:"


def counts_from(received: Received) -> datetime:
    """Attempts count in the order they were made, but one that is made to count again follows all before it."""
    attempt = received.attempt
    return attempt.at if attempt.at and not attempt.batch.startswith(AGAIN) else received.received


def marked_history(
    terms: Assignment, holder: Holder, sheet: Sheet, problem: int, received: Sequence[Received]
) -> tuple[list[Mark], list[Mark]]:
    """The mark of each attempt, and the mark that stands for each part."""
    order = sorted(range(len(received)), key=lambda index: counts_from(received[index]))
    attempts = [received[index].attempt for index in order]
    each, standing = history(sheet.variants[problem], attempts, terms.policies[problem], holder.deadline(terms))
    return [mark for _, mark in sorted(zip(order, each, strict=True))], standing


def record(
    db: Connection,
    terms: Assignment,
    sheets: Iterable[tuple[Holder, Sheet]],
    earlier: Mapping[Place, Sequence[Received]],
    new: Mapping[Place, Sequence[Received]],
) -> dict[Place, list[Mark]]:
    """Adds the new attempts and returns their marks. The caller holds the sheets' locks."""
    results: dict[Place, list[Mark]] = {}
    standing: dict[Place, list[Mark]] = {}
    for holder, sheet in sheets:
        for problem in range(len(sheet.variants)):
            if added := new.get(place := (holder.student.id, problem)):
                each, standing[place] = marked_history(terms, holder, sheet, problem, [*earlier.get(place, ()), *added])
                results[place] = each[-len(added) :]
    judged = {
        place: [
            Received(each.attempt, each.received, each.source, mark.verdict)
            for each, mark in zip(new[place], marks, strict=True)
        ]
        for place, marks in results.items()
    }
    marked.add_attempts(db, terms.id, judged)
    marked.save_marks(db, terms.id, standing)
    return results


def storable(text: str) -> str:
    """The text without what a database cannot hold: NUL, and halves of characters."""
    text = text.replace("\0", "\ufffd")
    return text if text.isascii() else text.encode(errors="replace").decode()
