"""Hand-in times, as forms and spreadsheets write them."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from grader.tables.headers import fold

_ZONE_HOURS = {
    "Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "EET": 2,
    "OEZ": 2, "EEST": 3, "OESZ": 3, "AST": -4, "ADT": -3, "EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7,
    "MDT": -6, "PST": -8, "PDT": -7, "AKST": -9, "AKDT": -8, "HST": -10, "JST": 9, "AEST": 10, "AEDT": 11,
}  # fmt: skip
_MONTHS = (
    "jan|ene", "feb|fev", "mar(?!di|tes)|mrz", "apr|avr|abr", "may|mai", "jun|juin", "jul|juil", "aug|aou|ago", "sep",
    "oct|okt", "nov", "dec|dez|dic",
)  # fmt: skip
_CLOCK = re.compile(
    r"(?<![\d:+])(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?\s?m\b\.?|uhr)?\s*"
    r"\(?([a-z]{1,4})?\s*(?:([+-])(\d\d?):?(\d\d)?)?\)?$",
    re.I,
)
_NUMERIC_DATE = re.compile(r"(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


def read_time(text: str, zone: tzinfo) -> tuple[datetime | None, datetime | None]:
    """A time read month first and day first: the same twice if the text is clear, None for an impossible reading."""
    text = text.replace("−", "-")
    try:
        if moment := _unambiguous(text, zone):
            return moment, moment
        clock = _CLOCK.search(text)
        dates = _dates(text[: clock.start()] if clock else text)
        month_first, day_first = (_moment(date, clock, zone) for date in dates)
    except (ValueError, OverflowError, OSError):
        return None, None
    return month_first, day_first


def _unambiguous(text: str, zone: tzinfo) -> datetime | None:
    if re.fullmatch(r"\d{10}(?:\d{3}|\.\d+)?", text):
        return datetime.fromtimestamp(int(text[:10]), UTC)
    if re.fullmatch(r"[4-6]\d{4}(?:[.,]\d+)?", text):
        seconds = round(float(text.replace(",", ".")) * 86400)
        return (_SPREADSHEET_EPOCH + timedelta(seconds=seconds)).replace(tzinfo=zone)
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or zone) if 1970 < moment.year < 3000 else None


def _dates(text: str) -> list[tuple[int, int, int]]:
    """Year, month and day under both readings."""
    if found := _NUMERIC_DATE.fullmatch(text.strip(" ,T")):
        first, middle, last = int(found[1]), int(found[3]), int(found[4])
        if len(found[1]) == 4:
            return [(first, middle, last)] * 2
        day_first = (last, middle, first)
        # Nobody writes the month first with dots.
        return [day_first if found[2] == "." else (last, first, middle), day_first]
    words = [fold(word) for word in re.findall(r"[^\W\d]+", text)]
    months = [month for word in words for month, start in enumerate(_MONTHS, 1) if re.match(start, word)]
    day, year = map(int, re.findall(r"\d+", text))
    if not months:
        raise ValueError(text)
    return [(max(day, year), months[-1], min(day, year)) if day > 31 else (year, months[-1], day)] * 2


def _moment(date: tuple[int, int, int], clock: re.Match[str] | None, zone: tzinfo) -> datetime | None:
    year, month, day = date
    hour, minute, second, half, name, sign, hours, minutes = clock.groups("") if clock else ("0", "0", *[""] * 6)
    try:
        local = datetime(
            year + 2000 * (year < 100),
            month,
            day,
            int(hour) % 12 + 12 * (half.lower() == "p") if half else int(hour),
            int(minute),
            int(second or 0),
            tzinfo=zone,
        )
    except ValueError:
        return None
    if not 1970 < local.year < 3000:
        return None
    if sign:
        return local.replace(tzinfo=timezone(int(f"{sign}1") * timedelta(hours=int(hours), minutes=int(minutes or 0))))
    # An abbreviation can mean several zones; the course's own has the first claim to it.
    if not name or name == local.tzname():
        return local
    offset = _ZONE_HOURS.get(name.upper())
    return None if offset is None else local.replace(tzinfo=timezone(timedelta(hours=offset)))
