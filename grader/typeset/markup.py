"""Reads the markup of prose into paragraphs, lists, tables and displayed formulas."""

import re
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from grader.typeset.tree import Node, parse

# While blocks are found, each formula stands in the text as its number between these.
_OPEN, _CLOSE = "\x01", "\x02"
_FORMULA = re.compile(r"\\[\\$]|\$\$((?:\\.|[^\\$])+?)\$\$|\$((?:\\.|(?!\n\s*\n)[^\\$])+?)\$|\$", re.DOTALL)
_EMPHASIS = re.compile(r"(?<![\w*\\])(\*\*?)(?![\s*])(.+?)(?<![\s*\\])\1(?![\w*])")
_RULE = re.compile(r"[\s|:]*-[\s|:-]*")


@dataclass(frozen=True)
class Emphasis:
    strong: bool
    spans: tuple[str | Node, ...]


Spans = tuple[str | Node | Emphasis, ...]


@dataclass(frozen=True)
class Block:
    """A list has a row for each item, and a table a cell for each column. The others have one row of one cell."""

    kind: Literal["paragraph", "display", "list", "table"]
    rows: tuple[tuple[Spans, ...], ...]


class Reader:
    """Reads one piece of markup into `blocks`, and notes its `faults`. What is faulty is kept as text."""

    def __init__(self, markup: str) -> None:
        self.faults: list[str] = []
        self.blocks: list[Block] = []
        self._formulas: list[Node] = []
        self._displayed: set[str] = set()
        if "⟦" in markup or "⟧" in markup:
            self.faults.append("the brackets ⟦ and ⟧ do not pair up")
        lines = [line.strip(" \t\r") for line in _FORMULA.sub(self._set_aside, markup).split("\n")]
        for filled, chunk in groupby(lines, bool):
            if filled:
                self._read(list(chunk))

    def _set_aside(self, found: re.Match[str]) -> str:
        latex = found[1] or found[2]
        if not latex:
            if found[0] == "$":
                self.faults.append(r"a $ has no partner; for a dollar sign write \$")
            return found[0][-1]
        tree, faults = parse(latex)
        self.faults += faults
        self._formulas.append(tree)
        mark = f"{_OPEN}{len(self._formulas) - 1}{_CLOSE}"
        if found[1]:
            self._displayed.add(mark)
        return mark

    def _read(self, lines: list[str]) -> None:
        for is_table, group in groupby(lines, lambda line: line.startswith("|")):
            if is_table:
                self._table(list(group))
                continue
            text, *items = re.split(r"(?:^|\n)- +", "\n".join(group))
            self._paragraph(text)
            if items:
                self.blocks.append(Block("list", tuple((self._spans(item),) for item in items)))

    def _paragraph(self, text: str) -> None:
        pieces = re.split(f"({_OPEN}\\d+{_CLOSE})", text)
        for displayed, group in groupby(pieces, self._displayed.__contains__):
            if spans := self._spans("".join(group)):
                self.blocks.append(Block("display" if displayed else "paragraph", ((spans,),)))

    def _table(self, lines: list[str]) -> None:
        rows = [line[1:].removesuffix("|").split("|") for line in lines if not _RULE.fullmatch(line)]
        width = max(map(len, rows), default=0)
        if any(len(row) != width for row in rows):
            self.faults.append("the rows of a table do not all have the same number of cells")
        if rows:
            padded = (row + [""] * (width - len(row)) for row in rows)
            self.blocks.append(Block("table", tuple(tuple(map(self._spans, row)) for row in padded)))

    def _spans(self, text: str) -> Spans:
        first, *rest = _EMPHASIS.split(re.sub(r"[ \t\n]+", " ", text).strip(" "))
        spans: list[str | Node | Emphasis] = [*self._plain(first)]
        for stars, inside, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            spans += [Emphasis(stars == "**", self._plain(inside)), *self._plain(after)]
        return tuple(spans)

    def _plain(self, text: str) -> tuple[str | Node, ...]:
        if command := re.search(r"\\[A-Za-z]+", text):
            self.faults.append(f"{command[0]} stands outside a formula; put it between $ signs")
        pieces = enumerate(re.split(f"{_OPEN}(\\d+){_CLOSE}", text.replace("\\*", "*")))
        return tuple(self._formulas[int(piece)] if index % 2 else piece for index, piece in pieces if piece)
