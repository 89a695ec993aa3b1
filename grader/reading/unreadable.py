"""The refusal that every stage of reading may raise."""

import re


class UnreadableAnswer(ValueError):
    """What was typed cannot be read. The message is for the student and says why."""


def quoted(text: str) -> str:
    """A short, printable piece of an answer, for a message."""
    text = re.sub(r"\^\((-?\d+)\)", r"^\1", text[:100])
    shown = "".join(character if character.isprintable() else " " for character in text).strip()
    return f'"{shown[:30]}…"' if len(shown) > 30 else f'"{shown}"'
