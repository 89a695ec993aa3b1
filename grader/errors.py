"""The one error that a user is meant to see."""

from collections.abc import Iterable
from difflib import get_close_matches
from os import PathLike


class InputError(Exception):
    """Input was refused. The message names the file, the line and the cause, where they are known."""

    def __init__(self, cause: str, file: str | PathLike[str] | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = None if file is None else str(file)
        self.line = line

    def __str__(self) -> str:
        if self.file is None:
            return self.cause
        return f"{self.file}: {self.cause}" if self.line is None else f"{self.file}, line {self.line}: {self.cause}"


def suggest(name: str, valid: Iterable[str]) -> str:
    """A sentence that offers the valid name nearest to a mistyped one, or lists them when none is near."""
    names = list(valid)
    folded = {candidate.casefold(): candidate for candidate in names}
    near = get_close_matches(name, names, n=1, cutoff=0.8) or [
        folded[match] for match in get_close_matches(name.casefold(), folded, n=1, cutoff=0.6)
    ]
    if near:
        return f'Did you mean "{near[0]}"?'
    if not names:
        return "There are none yet."
    return f"Choose from: {', '.join(names[:30])}{', ...' if len(names) > 30 else ''}."
