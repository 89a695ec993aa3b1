"""Numbers and units as sheets print them. All of it can be pasted back as an answer."""

import re
from functools import lru_cache

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_FORMATS = tuple(f"%.{figures}g" for figures in range(18))
# 419.5675 is stored a hair below its decimal value; a nudge far under the last figure makes halves round up.
_NUDGES = tuple(1 + 2e-15 if figures < 14 else 1.0 for figures in range(18))
_SYMBOLS = {
    "dimensionless": "",
    "deg": "°",
    "degC": "°C",
    "degF": "°F",
    "degR": "°R",
    "delta_degC": "°C",
    "delta_degF": "°F",
    "permille": "‰",
    "impgal": "imp gal",
    **{f"u{name}": f"µ{name}" for name in ("m", "L", "s", "N", "W", "Pa")},
}


def round_figures(value: float, figures: int) -> float:
    """Round to 1 to 17 significant figures, with halves away from zero."""
    return float(_FORMATS[figures] % (value * _NUDGES[figures]))


# A worked solution prints most of its numbers several times.
@lru_cache(maxsize=512)
def number(value: float, figures: int = 4, decimal: str = ".") -> str:
    """At most `figures` significant figures; grouped from 10 000, a power of ten below 0.0001 and from 10⁹."""
    size = abs(value)
    text = _FORMATS[figures] % (size * _NUDGES[figures])
    if size >= 9000 or "e" in text:
        text = _long_form(text)
    if decimal != ".":
        text = text.replace(".", decimal)
    return "−" + text if value < 0 else text


def _long_form(text: str) -> str:
    size = float(text)
    if 1 <= size < 1e9:
        whole, point, decimals = (str(int(size)) if "e" in text else text).partition(".")
        return (f"{int(whole):,}".replace(",", "\u202f") if size >= 10_000 else whole) + point + decimals
    if text == "inf":
        return "∞"
    digits, _, power = (text if "e" in text else f"{size:.14e}").partition("e")
    return f"{digits.rstrip('0').rstrip('.')} × 10{str(int(power)).translate(_SUPERSCRIPTS)}"


@lru_cache(maxsize=1024)
def unit_text(unit: str) -> str:
    text = re.sub(r"[A-Za-z_]+", lambda name: _SYMBOLS.get(name[0], name[0]), unit)
    text = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_SUPERSCRIPTS), text)
    return text.replace("*", "·").replace("H2O", "H₂O")


def amount(value: float, unit: str, figures: int = 4, decimal: str = ".") -> str:
    """The number, a no-break space and the unit. An angle's ° follows its number directly."""
    symbol = unit_text(unit)
    digits = number(value, figures, decimal)
    return digits + symbol if symbol in ("", "°") else f"{digits}\u00a0{symbol}"
