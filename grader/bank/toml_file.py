"""Reads a TOML file into a pydantic model. A fault is reported with its file, line, key and cause."""

import codecs
import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from grader.errors import InputError, suggest

KeyPath = Sequence[str | int]
MAX_BYTES = 200_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BACKSLASH = "text that holds LaTeX goes in single quotes ('...' or '''...'''), where a backslash stays as typed"
# In double quotes TOML silently turns \beta, \frac, \rho, \theta and \nu into a control character and a word.
_SWALLOWED = re.compile(r"[\x08\x0c\r]|\t(heta|au|imes|ext|an)|\$\nu")


class TomlTable(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def _title(text: str) -> str:
    if not text.strip():
        raise ValueError("this is empty; write a few words, which head the sheet")
    return text


Title = Annotated[str, AfterValidator(_title)]
Shape = TypeVar("Shape", bound=TomlTable)


@dataclass(frozen=True)
class TomlFile:
    name: str
    text: str

    @classmethod
    def read(cls, path: Path) -> "TomlFile":
        try:
            with path.open("rb") as stream:
                data = stream.read(MAX_BYTES + 1)
        except OSError as error:
            near = suggest(path.name, names) if (names := [each.name for each in path.parent.glob("*.toml")]) else ""
            raise InputError(f"cannot be read: {error.strerror}. {near}".strip(), path) from None
        if len(data) > MAX_BYTES:
            raise InputError(f"is larger than {MAX_BYTES // 1000} kB; is it the right file?", path)
        encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError("is not in UTF-8; in your editor, save it again as UTF-8", path, line) from None
        if "\0" in text:
            raise InputError("is not plain UTF-8 text; in your editor, save it again as UTF-8", path)
        return cls(str(path), re.sub(r"\r+\n?", "\n", text).rstrip("\x1a"))

    def parse(self, shape: type[Shape]) -> Shape:
        try:
            data = tomllib.loads(self.text)
        except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
            raise self._syntax_error(str(error)) from None
        for key, text in _strings(data, ()):
            if _SWALLOWED.search(text):
                raise self.error(key, _BACKSLASH)
        try:
            return shape.model_validate(data)
        except ValidationError as error:
            # A mistyped key is also a missing one; the typo is the more useful report.
            fault = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
            raise self.error(fault["loc"], _cause(fault, shape)) from None

    def error(self, key: KeyPath, cause: str, near: str = "") -> InputError:
        """`near` is a word in the key's value, to find its line in a long one."""
        path = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in key).lstrip(".")
        return InputError(f"{path}: {cause}" if path else cause, self.name, self._line(key, near))

    def _line(self, key: KeyPath, near: str) -> int | None:
        """tomllib keeps no positions, so the key is looked for in the text, one level at a time."""
        text = re.sub(r"(?m)^[ \t]*#.*", "", self.text)
        at, parent = None, ""
        for step in key:
            if isinstance(step, int):
                headers = list(re.finditer(rf"\[\[\s*{parent}\s*\]\]", text))
                at = headers[step].start() if step < len(headers) else _item(text, at or 0, step)
                continue
            parent = re.escape(step)
            pattern = re.compile(rf"""(?m)(?:^|[\[{{,.])[ \t]*["']?({parent})["']?[ \t]*[=.\]]""")
            if found := pattern.search(text, max((at or 0) - 1, 0)):
                at = found.start(1)
        if near and (found := re.compile(rf"(?<![\w\\]){re.escape(near)}(?!\w)").search(text, at or 0)):
            at = found.start()
        return None if at is None else text.count("\n", 0, at) + 1

    def _syntax_error(self, message: str) -> InputError:
        place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", message)
        line = int(place[1]) if place and place[1] else self.text.rstrip().count("\n") + 1
        cause = message.replace(place[0], "") if place else "it is nested too deeply or holds a huge number"
        typed = self.text.split("\n")[line - 1].strip()
        if re.search("[“”‘’„]", typed):
            advice = 'use straight quotes ("), not the curly ones of a word processor'
        elif "\u00a0" in typed:
            advice = "the line holds a no-break space; type it again in a plain text editor"
        elif "\\" in typed:
            advice = _BACKSLASH
        elif "overwrite" in cause:
            advice = "this key is set twice"
        else:
            advice = 'write key = value, with text in "quotes", decimals with a point, and commas in a list'
        return InputError(f"cannot read `{typed[:80]}` ({cause[:1].lower()}{cause[1:]}): {advice}", self.name, line)


def _item(text: str, start: int, index: int) -> int:
    """Where an item of the inline array after `start` begins."""
    depth = 0
    for token in re.compile(r""""[^"\n]*"|'[^'\n]*'|#.*|[\[\]{},]""").finditer(text, start):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth == 1 and token[0] in "[,":
            if index == 0:
                return len(text) - len(text[token.end() :].lstrip())
            index -= 1
        elif depth == 0:
            break
    return start


def _strings(value: Any, key: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(value, str):
        yield key, value
    elif isinstance(value, dict | list):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _strings(item, (*key, step))


def _table_in(annotation: Any) -> type[TomlTable] | None:
    if isinstance(annotation, type) and issubclass(annotation, TomlTable):
        return annotation
    return next(filter(None, map(_table_in, get_args(annotation))), None)


def _cause(fault: ErrorDetails, shape: type[TomlTable]) -> str:
    match fault["type"]:
        case "extra_forbidden":
            if fault["loc"][-1] in shape.model_fields:
                return "this key is for the whole file; move it to the top, above the first heading in square brackets"
            for step in fault["loc"][:-1]:
                if step in shape.model_fields:
                    shape = _table_in(shape.model_fields[str(step)].annotation) or shape
            return f"there is no such key. {suggest(str(fault['loc'][-1]), shape.model_fields)}"
        case "missing":
            return "this key is missing"
        case "literal_error":
            valid = re.findall("'([^']*)'", fault["ctx"]["expected"])
            return f'"{fault["input"]}" is not allowed. {suggest(str(fault["input"]), valid)}'
        case "value_error":
            return str(fault["ctx"]["error"])
        case "string_type":
            return f'put the text in quotes: "{fault["input"]}"'
        case "tuple_type":
            return "this must be a list in square brackets"
        case "too_short":
            return f"this list needs at least {fault['ctx']['min_length']} item(s)"
    return f"{fault['msg'].replace('Input should', 'this should')}, not {fault['input']!r}"
