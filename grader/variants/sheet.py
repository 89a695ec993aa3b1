"""One student's copy of an assignment."""

import hashlib
import hmac
import json
from collections.abc import Sequence
from dataclasses import dataclass

from grader.tables.student import Student
from grader.variants.variant import Variant


@dataclass(frozen=True)
class Sheet:
    student: Student
    variants: tuple[Variant, ...]


def seeds(secret: str, assignment: str, student: str, problems: Sequence[str]) -> list[int]:
    """A seed for each problem. They are independent, and cannot be guessed without the course's secret."""
    messages = (
        json.dumps([assignment, student, problem, problems[:index].count(problem)])
        for index, problem in enumerate(problems)
    )
    return [int.from_bytes(hmac.digest(secret.encode(), message.encode(), hashlib.sha256)[:16]) for message in messages]
