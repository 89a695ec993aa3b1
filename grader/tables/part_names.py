"""Which of an assignment's parts a header or a label names."""

import re
from collections.abc import Sequence

from grader.tables.headers import fold, part_label

_PROBLEM_NUMBER = re.compile(
    r"(?:(?:q|question|problem|aufgabe|frage|exercice|pregunta|problema)\W*)?0*(\d{1,2})\.?", re.I
)


class PartNames:
    def __init__(self, parts: Sequence[str]) -> None:
        self.parts = parts
        self._folded = {fold(part): part for part in parts}
        self._found: dict[str, str | None] = {}

    def find(self, label: str) -> str | None:
        if label not in self._found:
            part = self._folded.get(found[0]) if (found := part_label(label)) else None
            # "Q2" will do for a problem with a single part.
            if (number := _PROBLEM_NUMBER.fullmatch(label)) and f"{number[1]}b" not in self._folded:
                part = self._folded.get(f"{number[1]}a")
            self._found[label] = part or self._folded.get(fold(label))
        return self._found[label]


def after_part(label: str) -> str:
    """What follows the part id that a label starts with; "" if it starts with none."""
    return found[1] if (found := part_label(label)) else ""


def unknown_part(file: str, line: int, label: str) -> str:
    return f'{file}, line {line}: "{label}" is no part of this assignment and was not read.'
