"""What reading an answer file gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime


@dataclass(frozen=True)
class Submission:
    """One student's answers as typed, by part, blanks left out.

    `decimal` is the mark to read them with and `digest` the SHA-256 of the source file. `doubtful` says, for some of
    the parts in `answers`, why the text must never be marked as a number.
    """

    student: str
    answers: Mapping[str, str]
    at: datetime | None
    file: str
    line: int
    decimal: str
    digest: str
    doubtful: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Unmatched:
    """Answers that fit no student. `why` is set where there is more to say than that the roster lacks them."""

    file: str
    line: int
    student: str
    why: str = ""


@dataclass(frozen=True)
class Review:
    """Something for the instructor to look at: "date-cell" (any doubtful cell), "conflicting-rows" or "late"."""

    kind: str
    students: tuple[str, ...]
    detail: str


@dataclass(frozen=True)
class AnswerFile:
    submissions: tuple[Submission, ...]
    unmatched: tuple[Unmatched, ...]
    review: tuple[Review, ...]
    notices: tuple[str, ...]
