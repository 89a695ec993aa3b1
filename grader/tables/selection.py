"""Which of a student's entries count, when there are several."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, tzinfo

from grader.errors import InputError
from grader.tables.entry import Entry
from grader.tables.times import read_time

Deadline = Callable[[str], datetime | None]
_Times = Mapping[str, datetime | None]
_Readings = Mapping[str, tuple[datetime | None, datetime | None]]
_MONTH_FIRST, _DAY_FIRST = 0, 1
_ADVICE = "Write the times as 2027-02-01 23:59, or ignore them with --column time= (nothing after the sign)."


@dataclass(frozen=True)
class Selection:
    """The entry that counts for each part; the entries that leave a part undecided; those that were outdone.

    `late` is the selection among the entries after the deadline, of a student who also has some before it.
    """

    entries: dict[str, Entry]
    at: datetime | None
    conflicts: dict[str, list[Entry]]
    passed_over: list[Entry]
    late: "Selection | None" = None


def select_all(
    entries: Mapping[str, list[Entry]], zone: tzinfo, deadline: Deadline, notices: list[str]
) -> dict[str, Selection]:
    """Each student's selection. A time that is unreadable, or reads two ways, is refused if a mark depends on it."""
    by_time = {entry.time: entry for own in entries.values() for entry in own if entry.time}
    readings = {text: read_time(text, zone) for text in by_time}
    orders = _possible_orders(readings)
    times, *others = ({text: both[order] or both[1 - order] for text, both in readings.items()} for order in orders)
    selections = {student: _select_surely(own, times, others, deadline(student)) for student, own in entries.items()}
    if unreadable := next((by_time[text] for text in times if times[text] is None), None):
        notices.append(f'{unreadable.file}, line {unreadable.line}: "{unreadable.time}" is not a time; it was ignored.')
    if unclear := by_time.get(_guessed_date(readings)):
        order = "day/month" if orders[0] == _DAY_FIRST else "month/day"
        notices.append(f'{unclear.file}, line {unclear.line}: dates such as "{unclear.time}" were read as {order}.')
    return selections


def _possible_orders(readings: _Readings) -> list[int]:
    """The orders of day and month, less one that gives an impossible date or a date still to come."""
    unclear = [both for both in readings.values() if both[0] != both[1]]
    if not unclear:
        return [_MONTH_FIRST]
    either = [_MONTH_FIRST, _DAY_FIRST]
    orders = [order for order in either if all(both[order] for both in unclear)] or either
    now = datetime.now(UTC)
    return [order for order in orders if all((both[order] or now) <= now for both in unclear)] or orders


def _guessed_date(readings: _Readings) -> str:
    """A date that reads two ways, unless another, such as 28/01, shows the order; else ""."""
    if any(both.count(None) == 1 for both in readings.values()):
        return ""
    return next((text for text, both in readings.items() if both[0] != both[1]), "")


def _select_surely(own: Sequence[Entry], times: _Times, others: Sequence[_Times], due: datetime | None) -> Selection:
    """The selection by `times`, provided that the `others`, which the file also allows, give the same marks."""
    for entry in own if due else ():
        if entry.time and times[entry.time] is None:
            raise InputError(f'"{entry.time}" cannot be read as a time. {_ADVICE}', entry.file, entry.line)
    selection = _select(own, times, due)
    for other in others:
        rival = _select(own, other, due)
        late = due and selection.at and rival.at and selection.at != rival.at and max(selection.at, rival.at) > due
        if late or rival.entries != selection.entries:
            entry = next(entry for entry in own if times.get(entry.time) != other.get(entry.time))
            cause = f'"{entry.time}" could be day/month or month/day, and a mark depends on it. {_ADVICE}'
            raise InputError(cause, entry.file, entry.line)
    return selection


def _select(own: Sequence[Entry], times: _Times, due: datetime | None) -> Selection:
    def is_late(entry: Entry) -> bool:
        at = times.get(entry.time)
        return bool(due and at and at > due)

    punctual = [entry for entry in own if not is_late(entry)]
    if 0 < len(punctual) < len(own):
        return replace(_select(punctual, times, None), late=_select(list(filter(is_late, own)), times, None))
    by_part: dict[str, list[Entry]] = {}
    for entry in own:
        for part in entry.answers:
            by_part.setdefault(part, []).append(entry)
    selected, conflicts = {}, {}
    for part, rivals in by_part.items():
        if len(rivals) > 1:
            rivals = _latest(rivals, part, times)
        if all(entry.answers[part] == rivals[0].answers[part] for entry in rivals):
            selected[part] = rivals[0]
        else:
            conflicts[part] = rivals
    passed_over = [
        entry
        for entry in own
        if any(part not in conflicts and selected[part].answers[part] != text for part, text in entry.answers.items())
    ]
    at = max(filter(None, (times.get(entry.time) for entry in selected.values())), default=None)
    return Selection(selected, at, conflicts, passed_over)


def _latest(rivals: list[Entry], part: str, times: _Times) -> list[Entry]:
    """The rivals that no later one outdoes. Sending the same answer again does not make it later."""
    timed = [(at, entry) for entry in rivals if (at := times.get(entry.time))]
    if len(timed) < len(rivals):
        return rivals
    if len({entry.answers[part] for entry in rivals}) == 1:
        return [min(timed, key=lambda pair: pair[0])[1]]
    last = max(at for at, _ in timed)
    return [entry for at, entry in timed if at == last]
