"""Lets the kind of quantity settle what a typed unit means, and converts to the unit asked for."""

import re
from functools import lru_cache
from math import isclose, tau
from typing import NamedTuple

from grader.reading import vocabulary
from grader.reading.spelling import LOOSE_DOUBT, Meaning, meanings, unaccented
from grader.reading.unreadable import UnreadableAnswer, quoted
from grader.units.conversion import from_base, measure, scale, to_base
from grader.units.kinds import KINDS, ONE
from grader.units.printing import amount, unit_text
from grader.units.table import ATMOSPHERE, LENGTH, PRESSURE, UNITS, WATER_WEIGHT, ZEROS

_PRESSURES = ("pressure difference", "gauge pressure", "absolute pressure")
_OTHER_REFERENCES = {"gauge pressure": ("absolute",), "absolute pressure": ("gauge", "vacuum")}
_ROTATIONS = ("shaft speed", "angular speed", "frequency")
_PER_SECOND = UNITS["Hz"].dimension
_RADIANS_PER_SECOND = UNITS["rad"].times(UNITS["Hz"]).dimension
_WITH_ATMOSPHERE = {"gauge": "plus", "absolute": "less", "vacuum": "taken from"}
_TURNS = r"rev|rpm|rps|Hz"


class Asked(NamedTuple):
    """What a part asks for, and what its problem states."""

    unit: str
    kind: str
    decimal: str = "."
    atmosphere: float | None = None
    weight: float | None = None

    def shown(self, value: float, unit: str | None = None) -> str:
        return amount(value, self.unit if unit is None else unit, 6, self.decimal)


class Settled(NamedTuple):
    """A typed unit: `size` is one of it in the kind's base unit."""

    unit: str
    size: float
    reference: str = ""
    through_weight: bool = False
    doubt: int = 0


def convert(value: float, typed: Settled, asked: Asked) -> tuple[float, str]:
    """The value in the unit asked for, and how it was reached if that is not plain."""
    if typed.unit == asked.unit and not typed.reference:
        return value, ""
    written = f"{asked.shown(value, typed.unit)} {typed.reference}".rstrip()
    if asked.kind == "temperature":
        return from_base(to_base(value, typed.unit), asked.unit), written
    base = value * typed.size
    if asked.kind == "temperature difference" and typed.unit in ZEROS:
        written = f"a difference of {written}"
    if typed.through_weight:
        written += f", with ρg = {asked.shown(asked.weight or WATER_WEIGHT, 'N/m^3')}"
    if typed.reference == "vacuum":
        base = -abs(base)
    if typed.reference in _OTHER_REFERENCES.get(asked.kind, ()):
        atmosphere = ATMOSPHERE if asked.atmosphere is None else asked.atmosphere
        stated = asked.shown(from_base(atmosphere, asked.unit))
        if asked.atmosphere is None:
            stated = f"a standard atmosphere of {stated}"
        written += f" {_WITH_ATMOSPHERE[typed.reference]} {stated}"
        base += -atmosphere if typed.reference == "absolute" else atmosphere
    return base / scale(asked.unit), written


def split_reference(spelling: str) -> tuple[str, str]:
    """Splits "bar(g)", "psia" or "kPa vacuum" into the unit and what the pressure is measured from."""
    spelling = re.sub(r"(?i)^at([au])$", r"at \1", spelling)
    for reference, pattern in vocabulary.REFERENCES.items():
        found = re.fullmatch(
            rf"(?i)(.*?)(?:^|[ ,(\[_-]+|(?<=psi|psf|bar|cm2)|(?<=pa))(?:{pattern})\.?(?: pressure)?[)\]]?", spelling
        )
        if found and (found[1] or len(spelling) > 2):
            return found[1], reference
    return spelling, ""


@lru_cache(maxsize=4096)
def settle(spelling: str, asked: Asked) -> Settled:
    spelling = unaccented(spelling)
    if asked.kind in (*_PRESSURES, "head"):
        bare, reference = split_reference(spelling)
        if bare != spelling and not re.fullmatch(r"(?i).*c\.a\.?|.*w\.g\.?", spelling):
            typed = _column(bare, asked) or _fitting(bare, asked) if bare else Settled(asked.unit, scale(asked.unit))
            return typed._replace(reference=reference)
    if asked.kind in (*_PRESSURES, "head", "length", "size") and (column := _column(spelling, asked)):
        return column
    if KINDS[asked.kind].base == ONE:
        if re.fullmatch(r"(?i)[(\[]?(?:-|no units?|p\.?u\.?)[)\]]?|\[1\]", spelling):
            return Settled(ONE, 1)
        if re.fullmatch(rf"(?i)[(\[]?(?:{vocabulary.COUNTED})[)\]]?", spelling):
            return Settled(asked.unit, scale(asked.unit))
        if (asked.kind, spelling) in (("ratio", "k"), ("money", "k"), ("money", "K"), ("money", "M")):
            return Settled(spelling, 1e6 if spelling == "M" else 1e3)
    if asked.unit in ZEROS and re.fullmatch("(?i)°|deg(rees?)?", spelling):
        return Settled(asked.unit, scale(asked.unit))
    return _fitting(spelling, asked)


def _column(spelling: str, asked: Asked) -> Settled | None:
    """A height of some liquid: mH2O, ft of water, mm Hg, m of oil."""
    found = re.fullmatch(vocabulary.COLUMN, spelling, re.IGNORECASE)
    if not found or not found["height"]:
        return None
    try:
        height = _fitting(found["height"], asked._replace(kind="length"))
    except UnreadableAnswer:
        return None
    liquid = "H2O" if found["water"] else "Hg" if found["mercury"] else ""
    if asked.kind in ("length", "size"):
        return height
    if not liquid:
        return _fitting(found["height"], asked)
    name, pressure = height.unit + liquid, height.size * UNITS["m" + liquid].scale
    if asked.kind in _PRESSURES:
        return Settled(name, pressure)
    # Where the liquid is water, a metre of it is a metre of head, whichever ρ and g the problem states.
    if liquid == "H2O" and isclose(asked.weight or WATER_WEIGHT, WATER_WEIGHT, rel_tol=0.02):
        return Settled(name, height.size)
    return Settled(name, pressure / (asked.weight or WATER_WEIGHT), through_weight=True)


def _fitting(spelling: str, asked: Asked) -> Settled:
    possible = meanings(spelling)
    fitting = [(meaning.doubt, settled) for meaning in possible if (settled := _as_kind(meaning, asked))]
    if not fitting:
        wanted = "a plain number" if asked.unit == ONE else unit_text(asked.unit)
        kind = "efficiency or another fraction" if asked.kind == "fraction" else asked.kind
        raise UnreadableAnswer(f"{quoted(spelling)} is not a unit of {kind}. This part asks for {wanted}.")
    likeliest = [settled for doubt, settled in fitting if doubt == fitting[0][0]]
    # Nobody gives a pressure in millipascals, nor a viscosity in megapascal seconds.
    unheard_of = "MPa" if asked.kind == "viscosity" else "mPa"
    first, *others = [settled for settled in likeliest if unheard_of not in settled.unit] or likeliest
    for other in others:
        if not isclose(other.size, first.size):
            raise UnreadableAnswer(
                f"{quoted(spelling)} could be {unit_text(first.unit)} or {unit_text(other.unit)}. Write which."
            )
    return first._replace(doubt=fitting[0][0])


def _as_kind(meaning: Meaning, asked: Asked) -> Settled | None:
    unit, (size, dimension), kind = meaning.unit, meaning.measure, asked.kind
    base = measure(KINDS[kind].base)
    if _is_far_fetched(meaning, kind):
        return None
    if kind in _ROTATIONS:
        return _as_rotation(meaning, kind)
    if unit == "rev":
        if kind == "count":
            return Settled(unit, 1)
        return Settled(unit, tau) if kind == "angle" and not meaning.doubt else None
    if re.search(_TURNS, unit.partition("/")[0]) and kind != "flow":
        return None
    if unit == "rad" and kind == "ratio":
        return Settled(unit, 1)
    if base and dimension == base.dimension:
        return Settled(unit, size)
    if kind == "head" and re.fullmatch(r"(?:ft\*lbf|lbf\*ft)/lbm", unit):
        # A pound of liquid weighs a pound, so US texts give a head in these.
        return Settled(unit, UNITS["ft"].scale)
    if asked.weight and kind == "head" and dimension == PRESSURE:
        return Settled(unit, size / asked.weight, through_weight=True)
    if asked.weight and kind in _PRESSURES and dimension == LENGTH:
        return Settled(unit, size * asked.weight, through_weight=True)
    return None


def _is_far_fetched(meaning: Meaning, kind: str) -> bool:
    """Meanings whose dimension may fit, but which nobody intends: %·m, a count in %, a power in kg·m/s."""
    unit = meaning.unit
    if re.search("%|permille|ppm|dimensionless|arc", unit) and unit not in UNITS:
        return True
    if unit in ("%", "permille", "ppm") and kind not in ("ratio", "fraction"):
        return True
    return "kgf" in unit and meaning.doubt >= LOOSE_DOUBT and kind not in (*_PRESSURES, "torque", "head")


def _as_rotation(meaning: Meaning, kind: str) -> Settled | None:
    unit, (size, dimension) = meaning.unit, meaning.measure
    if dimension == _RADIANS_PER_SECOND:
        return Settled(unit, size if kind == "angular speed" else size / tau)
    if dimension == _PER_SECOND:
        # By custom an angular speed in 1/s is in radians, while 1/min always counts turns.
        return Settled(unit, size * tau if kind == "angular speed" and unit != "1/s" else size)
    return None
