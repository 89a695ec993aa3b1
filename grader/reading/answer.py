"""Reads a typed answer as a value in the unit asked for, and says how it was read."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from grader.reading import vocabulary
from grader.reading.characters import is_blank, normalised
from grader.reading.choice import read_choice
from grader.reading.quantity import Amount, read_quantity
from grader.reading.settling import Asked, settle, split_reference
from grader.reading.unreadable import UnreadableAnswer, quoted
from grader.units.conversion import fits, to_base
from grader.units.kinds import KINDS, ONE
from grader.units.printing import round_figures, unit_text
from grader.units.table import ZEROS

__all__ = ["Reading", "UnreadableAnswer", "is_blank", "read", "read_answer", "read_choice", "read_value"]

_BARE = {
    ".": re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?").fullmatch,
    ",": re.compile(r"-?[0-9]{1,15}(?:,(?![0-9]{3}$)[0-9]{1,20})?").fullmatch,
}
_REFERENCES = {"gauge pressure": " gauge", "absolute pressure": " absolute"}
_BARE_UNITS = {"angle": "deg", "shaft speed": "rpm"}
_LIKELIER_KINDS = ("ratio", "shaft speed", "head", "temperature")


@dataclass(frozen=True)
class Reading:
    """`value` is in the unit asked for. `alternatives` are other defensible values, each with its own note."""

    value: float
    has_unit: bool
    note: str
    alternatives: tuple[tuple[float, str], ...] = ()


# Each new attempt at a problem has the earlier ones marked again.
@lru_cache(maxsize=8192)
def read(
    text: str,
    unit: str,
    *,
    kind: str,
    decimal: str = ".",
    atmosphere: float | None = None,
    weight: float | None = None,
) -> Reading:
    """Read an answer to a part that asks for a `kind` of quantity in the canonical `unit`.

    `atmosphere` (Pa) relates gauge to absolute pressure and `weight` (ρg, N/m³) head to pressure, as the problem
    states them.
    """
    asked = Asked(unit, kind, decimal, atmosphere, weight)
    digits, _, after = text.replace("\u00a0", " ").partition(" ")
    # The commonest answers need no parsing: a plain number, alone or before the very unit that is asked for.
    if _BARE[decimal](digits) and after in ("", unit, unit_text(unit)):
        found = Amount(float(digits.replace(",", ".")), unit if after else "", ())
    elif is_blank(text):
        raise UnreadableAnswer("The answer is empty.")
    else:
        found = read_quantity(text, asked)
    note = _note(found.value, found.remarks, asked)
    return Reading(found.value, bool(found.unit), note, _alternatives(text, found, asked))


def _alternatives(text: str, found: Amount, asked: Asked) -> tuple[tuple[float, str], ...]:
    others = []
    if not found.unit and asked.unit == "%" and 0 < abs(found.value) <= 1:
        others.append((round_figures(found.value * 100, 15), "typed as a fraction"))
    elif not found.unit and asked.unit == ONE and asked.kind in ("fraction", "ratio") and 1 < abs(found.value) <= 100:
        others.append((round_figures(found.value / 100, 15), "typed as a percentage"))
    if asked.decimal == "," and any(remark.startswith("the point in") for remark in found.remarks):
        # The point was read as something else, but calculators and spreadsheets write a decimal point everywhere.
        with suppress(UnreadableAnswer):
            others.append((read_quantity(text, asked._replace(decimal=".")).value, "the point is the decimal mark"))
    return tuple((value, _note(value, (remark,), asked)) for value, remark in others) if others else ()


def _note(value: float, remarks: tuple[str, ...], asked: Asked) -> str:
    how = f" ({'; '.join(dict.fromkeys(remarks))})" if remarks else ""
    return f"Read as {asked.shown(value)}{_REFERENCES.get(asked.kind, '')}{how}."


def read_answer(text: str, unit: str, decimal: str = ".") -> float:
    """The typed value in `unit`, which may be in any usual spelling. Raises `UnreadableAnswer`, saying why.

    The kind of quantity is taken from the unit: K is a temperature, m a head, and a pressure is gauge or absolute
    only if the unit says so (psia, kPa gauge).
    """
    if decimal not in _BARE:
        raise ValueError(f'The decimal mark must be "." or ",", not {decimal!r}.')
    canonical, kind = _kind_of(unit)
    if kind == "ratio" and not _BARE[decimal](text) and re.search(f"(?i){vocabulary.CURRENCY}", normalised(text)):
        kind = "money"
    return read(text, canonical, kind=kind, decimal=decimal).value


def read_value(text: str, kind: str) -> float:
    """A value in base units. A bare number is in coherent SI, except an angle (deg) and a shaft speed (rpm)."""
    unit = _BARE_UNITS.get(kind, KINDS[kind].base)
    return to_base(read(text, unit, kind=kind).value, unit)


@lru_cache(maxsize=256)
def _kind_of(unit: str) -> tuple[str, str]:
    """The canonical form of a unit, and the kind of quantity that it most likely measures."""
    if unit.strip() in ("", "1", "-"):
        return ONE, "ratio"
    if unit in ("%", "percent"):
        return "%", "fraction"
    spelling = normalised(unit)
    fitting: list[tuple[int, int, str, str]] = []
    for kind in _kinds_to_try(spelling):
        try:
            typed = settle(spelling, Asked(KINDS[kind].base, kind))
        except UnreadableAnswer:
            continue
        if fits(typed.unit, KINDS[kind]) or (kind == "temperature difference" and typed.unit in ZEROS):
            fitting.append((typed.doubt, len(fitting), typed.unit, kind))
    if not fitting:
        raise ValueError(f"{quoted(unit)} is not a unit of any kind of quantity that is known here.")
    return min(fitting)[2:]


def _kinds_to_try(spelling: str) -> list[str]:
    """All kinds, the likeliest first, since some share a dimension, as torque and energy do."""
    kinds = [kind for kind in dict.fromkeys((*_LIKELIER_KINDS, *KINDS)) if kind != "choice"]
    reference = split_reference(spelling)[1]
    if reference in ("gauge", "absolute"):
        return [f"{reference} pressure", *kinds]
    if re.match("delta|Δ", spelling):
        return ["temperature difference", *kinds]
    if re.search(f"(?i)(?:{vocabulary.WATER}|{vocabulary.MERCURY})$", spelling):
        return ["pressure difference", *kinds]
    if re.fullmatch(r"\w?(?:J|Wh)|Btu", spelling):
        return ["energy", *kinds]
    return ["size", *kinds] if spelling in ("mm", "cm", "in") else kinds
