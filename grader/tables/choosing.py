"""Which of a student's rows count, when there are several."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, tzinfo

from grader.errors import InputError
from grader.tables.layouts import AnswerRow
from grader.tables.times import read_time

Deadline = Callable[[str], datetime | None]
_Times = Mapping[str, datetime | None]
_ADVICE = "Write the times as 2027-02-01 23:59, or ignore them with --column time= (nothing after the sign)."


@dataclass(frozen=True)
class Choice:
    """The entry that counts for each part; the entries that leave a part undecided; those that were outdone.

    `late` is the choice among the rows after the deadline, of a student who also has rows before it.
    """

    entries: dict[str, AnswerRow]
    at: datetime | None
    conflicts: dict[str, list[AnswerRow]]
    passed_over: list[AnswerRow]
    late: "Choice | None" = None


def choose_all(
    entries: Mapping[str, list[AnswerRow]], zone: tzinfo, deadline: Deadline, notices: list[str]
) -> dict[str, Choice]:
    """Each student's choice. A time that is unreadable, or reads two ways, is refused if a mark depends on it."""
    first = {entry.time: entry for own in entries.values() for entry in own if entry.time}
    readings = {text: read_time(text, zone) for text in first}
    orders = _possible_orders(readings)
    times, *others = ({text: both[order] or both[1 - order] for text, both in readings.items()} for order in orders)
    choices = {}
    for student, own in entries.items():
        due = deadline(student)
        choice = choices[student] = _choose(own, times, due)
        for entry in own if due else ():
            if entry.time and times[entry.time] is None:
                raise InputError(f'"{entry.time}" cannot be read as a time. {_ADVICE}', entry.file, entry.line)
        for other in others:
            rival = _choose(own, other, due)
            late = due and choice.at and rival.at and choice.at != rival.at and max(choice.at, rival.at) > due
            if late or rival.entries != choice.entries:
                entry = next(entry for entry in own if times.get(entry.time) != other.get(entry.time))
                cause = f'"{entry.time}" could be day/month or month/day, and a mark depends on it. {_ADVICE}'
                raise InputError(cause, entry.file, entry.line)
    if unreadable := next((first[text] for text in times if times[text] is None), None):
        notices.append(f'{unreadable.file}, line {unreadable.line}: "{unreadable.time}" is not a time; it was ignored.')
    unclear = next((first[text] for text, both in readings.items() if None not in both and both[0] != both[1]), None)
    if unclear and all(None not in both or both == (None, None) for both in readings.values()):
        order = "day/month" if orders[0] else "month/day"
        notices.append(f'{unclear.file}, line {unclear.line}: dates such as "{unclear.time}" were read as {order}.')
    return choices


def _possible_orders(readings: Mapping[str, tuple[datetime | None, datetime | None]]) -> list[int]:
    """0 for month first and 1 for day first, less an order that gives an impossible date or one still to come."""
    unclear = [both for both in readings.values() if both[0] != both[1]]
    if not unclear:
        return [0]
    orders = [order for order in (0, 1) if all(both[order] for both in unclear)] or [0, 1]
    now = datetime.now(UTC)
    return [order for order in orders if all((both[order] or now) <= now for both in unclear)] or orders


def _choose(own: Sequence[AnswerRow], times: _Times, due: datetime | None) -> Choice:
    def is_late(entry: AnswerRow) -> bool:
        at = times.get(entry.time)
        return bool(due and at and at > due)

    punctual = [entry for entry in own if not is_late(entry)]
    if 0 < len(punctual) < len(own):
        return replace(_choose(punctual, times, None), late=_choose(list(filter(is_late, own)), times, None))
    by_part: dict[str, list[AnswerRow]] = {}
    for entry in own:
        for part in entry.answers:
            by_part.setdefault(part, []).append(entry)
    chosen, conflicts = {}, {}
    for part, rivals in by_part.items():
        if len(rivals) > 1:
            rivals = _latest(rivals, part, times)
        if all(entry.answers[part] == rivals[0].answers[part] for entry in rivals):
            chosen[part] = rivals[0]
        else:
            conflicts[part] = rivals
    passed_over = [
        entry
        for entry in own
        if any(part not in conflicts and chosen[part].answers[part] != text for part, text in entry.answers.items())
    ]
    at = max(filter(None, (times.get(entry.time) for entry in chosen.values())), default=None)
    return Choice(chosen, at, conflicts, passed_over)


def _latest(rivals: list[AnswerRow], part: str, times: _Times) -> list[AnswerRow]:
    """The rivals that no later one outdoes. Sending the same answer again does not make it later."""
    timed = [(at, entry) for entry in rivals if (at := times.get(entry.time))]
    if len(timed) < len(rivals):
        return rivals
    if len({entry.answers[part] for entry in rivals}) == 1:
        return [min(timed, key=lambda pair: pair[0])[1]]
    last = max(at for at, _ in timed)
    return [entry for at, entry in timed if at == last]
