"""The refusal that every stage of reading may raise."""


class UnreadableAnswer(ValueError):
    """What was typed cannot be read. The message is for the student and says why."""


def quoted(text: str) -> str:
    """A short, printable piece of an answer, for a message."""
    shown = "".join(character if character.isprintable() else " " for character in text[:100]).strip()
    return f'"{shown[:30]}…"' if len(shown) > 30 else f'"{shown}"'
