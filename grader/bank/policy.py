"""How a part is marked. Each setting can be made for an assignment, a problem or a part; the narrowest wins."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from grader.bank.toml_file import TomlTable

_NUMBER = r"(\d+(?:[.,]\d*)?(?:e-?\d{1,2})?|[.,]\d+)"


@dataclass(frozen=True)
class Tolerance:
    """An absolute `size` is in `unit`, or in the part's wanted unit if there is none."""

    kind: Literal["relative", "absolute", "figures"]
    size: float
    unit: str = ""

    def around(self, key: float) -> float:
        if self.kind == "absolute":
            return self.size
        if self.kind == "relative":
            return self.size * abs(key)
        return 0.5 * 10 ** (math.floor(math.log10(abs(key))) + 1 - self.size) if key else 0.0


@dataclass(frozen=True)
class LatePenalty:
    share: float
    daily: bool

    def after(self, late: timedelta) -> float:
        """The share of the score that is lost. A day counts once it has begun."""
        days = math.ceil(late / timedelta(days=1))
        return 0.0 if days <= 0 else min(1.0, self.share * (days if self.daily else 1))


@dataclass(frozen=True)
class Policy:
    """The settings in force for one part. `mistake_credit` maps a mistake, or "*" for any, to a share of the points."""

    points: float = 1.0
    tolerance: Tolerance = Tolerance("relative", 0.01)
    widen: bool = True
    follow_through: float = 1.0
    mistake_credit: dict[str, float] = field(default_factory=dict)
    require_units: bool = False
    late_penalty: LatePenalty | None = None
    attempts: int | None = None


def _float(text: str) -> float:
    return float(text.replace(",", "."))


def _tolerance(value: Any) -> Tolerance:
    text = str(value).strip()
    if found := re.fullmatch(rf"(?:±|\+/?-)?\s*{_NUMBER}\s*%", text):
        return Tolerance("relative", _float(found[1]) / 100)
    if found := re.fullmatch(r"([1-9])\s*(?:s\.?f\.?|(?:sig\w*\.?[ -]?)?fig\w*\.?)", text, re.IGNORECASE):
        return Tolerance("figures", int(found[1]))
    if found := re.fullmatch(rf"(?:±|\+/?-)?\s*{_NUMBER}\s*([^\d\s.,].*)?", text):
        return Tolerance("absolute", _float(found[1]), found[2] or "")
    raise ValueError(f'"{text}" is not a tolerance; write "1%", "3 figures", or an absolute one such as "±0.5 m"')


def _share(value: Any) -> float:
    found = re.fullmatch(rf"{_NUMBER}\s*(%?)", str(float(value) if isinstance(value, bool) else value).strip())
    if not found or (share := _float(found[1]) / (100 if found[2] else 1)) > 1:
        raise ValueError(f'"{value}" is not a share of the points; write a number from 0 to 1, or "50%"')
    return share


def _late_penalty(value: Any) -> LatePenalty:
    share, daily = re.subn(r"\s*(?:per |a |each |/\s*)day$", "", str(value).strip())
    try:
        return LatePenalty(_share(share), bool(daily))
    except ValueError:
        raise ValueError(f'"{value}" is not a late penalty; write "20%" or "10% per day"') from None


def _credits(value: Any) -> dict[str, float]:
    return {name: _share(share) for name, share in (value if isinstance(value, dict) else {"*": value}).items()}


class Settings(TomlTable):
    points: Annotated[float, Field(ge=0, le=1e6)] | None = None
    tolerance: Annotated[Tolerance, BeforeValidator(_tolerance)] | None = None
    widen: bool | None = None
    follow_through: Annotated[float, BeforeValidator(_share)] | None = None
    mistake_credit: Annotated[dict[str, float], BeforeValidator(_credits)] | None = None
    require_units: bool | None = None
    late_penalty: Annotated[LatePenalty, BeforeValidator(_late_penalty)] | None = None
    attempts: Annotated[int, Field(ge=1)] | None = None


def policy_from(levels: Iterable[Settings]) -> Policy:
    """The policy from settings in order of precedence, lowest first. Points are shared out by `scaled`."""
    settings: dict[str, Any] = {}
    credits: dict[str, float] = {}
    for level in levels:
        settings |= {name: value for name in Settings.model_fields if (value := getattr(level, name)) is not None}
        credits |= level.mistake_credit or {}
    settings.update(points=1.0, mistake_credit=credits)
    return Policy(**settings)


def scaled(policies: Iterable[Policy], total: float | None) -> list[Policy]:
    """The policies with `total` points shared among them in proportion to their own."""
    policies = list(policies)
    present = sum(policy.points for policy in policies)
    if total is None or not present:
        return policies
    return [replace(policy, points=policy.points * total / present) for policy in policies]
