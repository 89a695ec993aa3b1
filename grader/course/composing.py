"""Writes and edits a course's TOML files from a form's fields. Comments and other keys stay as they are."""

import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date, tzinfo
from pathlib import Path
from zoneinfo import available_timezones

import tomlkit

from grader.bank.assignment import AssignmentFile, moment
from grader.bank.toml_file import MAX_BYTES, TomlFile
from grader.course.course import SETTINGS, Course
from grader.course.issue import Issued, issue
from grader.course.output import write_file
from grader.course.regrade import Regraded, regrade
from grader.errors import InputError, suggest
from grader.store import issued, lti, roll

# What a form can set, in the order that a new file has them.
FIELDS = (
    "id", "title", "units", "decimal", "mode", "opens", "due", "late_penalty", "attempts", "tolerance",
    "follow_through", "require_units", "instructions",
)  # fmt: skip
_DEFAULTS = {"mode": "homework", "units": "SI", "decimal": "."}


def fields_of(file: TomlFile, zone: tzinfo) -> dict[str, str]:
    """The file's settings as a form shows them."""
    data: dict[str, object] = {}
    with suppress(tomllib.TOMLDecodeError):
        data = tomllib.loads(file.text)
    fields = {name: "" if data.get(name, False) is False else str(data[name]) for name in FIELDS}
    for name in ("opens", "due"):
        with suppress(ValueError):
            at = moment(data.get(name), day_ends=name == "due")
            fields[name] = f"{at.astimezone(zone) if at.tzinfo else at:%Y-%m-%dT%H:%M}"
    return fields | {name: fields[name] or default for name, default in _DEFAULTS.items()}


def _number(text: str) -> int | float | str:
    """Text that is no number is written as it is, for the file's reader to refuse."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text.replace(",", "."))
    return text


def _value(name: str, text: str) -> str | float | date:
    if name in ("opens", "due"):
        with suppress(ValueError):
            return moment(text, day_ends=name == "due")
    if name == "require_units":
        return True
    return _number(text) if name in ("attempts", "follow_through") else text


def edited(file: TomlFile, fields: Mapping[str, str], zone: tzinfo) -> TomlFile:
    """Only what differs from `fields_of` is written. An empty field takes its key out."""
    try:
        document = tomlkit.parse(file.text)
    except ValueError:
        file.parse(AssignmentFile)
        raise
    shown = fields_of(file, zone)
    for name in FIELDS:
        text = fields.get(name, shown[name]).replace("\r\n", "\n").strip()
        if text and text != shown[name].strip():
            document[name] = _value(name, text)
        elif not text:
            document.pop(name, None)
    return TomlFile(file.name, tomlkit.dumps(document))


def composed(course: Course, fields: Mapping[str, str], problems: Sequence[tuple[str, str]]) -> TomlFile:
    """A new assignment's file. Each problem comes with its points, or with "" for its own."""
    if not problems:
        raise InputError("choose at least one problem")
    document, entries = tomlkit.parse(edited(TomlFile("", ""), fields, course.zone).text), tomlkit.array()
    for problem, points in problems:
        entry = tomlkit.inline_table()
        entry.update(id=problem, points=_number(points))
        entries.append(entry if points else problem)
    document["problems"] = entries.multiline(True)
    return TomlFile("", tomlkit.dumps(document))


def typed_file(name: str, text: str) -> TomlFile:
    if len(text.encode()) > MAX_BYTES:
        raise InputError(f"an assignment's file cannot be larger than {MAX_BYTES // 1000} kB")
    return TomlFile(name, text.replace("\r\n", "\n"))


def unissued_files(course: Course) -> dict[str, str]:
    """The title of each assignment in the course folder that has not been issued, by the name of its file."""
    with course.store.reading() as db:
        out = {terms.id for terms in issued.all_assignments(db)}
    found = {}
    for path in sorted(course.folder.glob("*.toml")):
        with suppress(InputError, tomllib.TOMLDecodeError):
            data = tomllib.loads(TomlFile.read(path).text)
            if "problems" in data and str(data.get("id")) not in out:
                found[path.name] = str(data.get("title", path.stem))
    return found


def issue_new(course: Course, text: str, replacing: str | None = None) -> Issued:
    """Issues to the course's students and saves the file, as ID.toml or over the unissued file that it came from."""
    spec = typed_file(replacing or "the assignment", text).parse(AssignmentFile)
    path = course.folder / (replacing or f"{spec.id}.toml")
    with course.store.reading() as db:
        if any(terms.id.lower() == spec.id.lower() for terms in issued.all_assignments(db)):
            raise InputError(f'"{spec.id}" has been issued already; choose another short name')
        if not roll.link_numbers(db) and not lti.platforms(db):
            raise InputError("the course has no students yet; upload the class list first, or register your LMS")
    if path.name.lower() == SETTINGS or (path.exists() and not replacing):
        raise InputError(f"{path.name} is taken in the course folder; choose another short name")
    done = issue(course, file := typed_file(str(path), text), None, formats=())
    write_file(path, file.text)
    return done


def assignment_file(course: Course, assignment: str) -> TomlFile:
    """The file in the folder, unless this server lacks it or another server has changed the settings since."""
    with course.store.reading() as db:
        issued.get_assignment(db, assignment)
        stored = issued.files_of(db, assignment).assignment
        regrades = [event.at.timestamp() for event in roll.events(db, assignment) if event.action == "regrade"]
    path = course.folder / stored.name
    if path.is_file() and path.stat().st_mtime >= max(regrades, default=0):
        return TomlFile.read(path)
    return TomlFile(str(path if path.parent.is_dir() else course.folder / path.name), stored.text)


def add_sheets(course: Course, assignment: str) -> Issued:
    """For the students who have joined since it was issued."""
    with course.store.reading() as db:
        issued.get_assignment(db, assignment)
        stored = issued.files_of(db, assignment).assignment
    return issue(course, stored, None, formats=())


def revise(course: Course, assignment: str, file: TomlFile) -> Regraded:
    """Regrades under the file's settings, and saves it."""
    done = regrade(course, assignment, True, file)
    write_file(Path(file.name), file.text)
    return done


def describe_course(course: Course, title: str, zone: str) -> None:
    if zone not in (zones := available_timezones()):
        raise InputError(f'there is no time zone "{zone}". {suggest(zone, sorted(zones))}')
    path = course.folder / SETTINGS
    before = TomlFile.read(path).text if path.exists() else ""
    document = tomlkit.parse(before)
    document.update(title=title, timezone=zone)
    if (text := tomlkit.dumps(document)) != before:
        write_file(path, text)
