"""Writes the first files of a course, a problem or a plugin. It never writes over one that exists."""

import re
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from grader.bank.assignment import AssignmentFile
from grader.bank.bank import READY_ASSIGNMENTS, Bank
from grader.bank.toml_file import TomlFile
from grader.course.course import SETTINGS, machine_zone
from grader.course.output import write_file
from grader.errors import InputError, suggest

START = Path(str(files("grader_templates"))) / "start"


def _text(source: str, **blanks: str) -> str:
    return re.sub(r"@([A-Z]+)@", lambda found: blanks[found[1].lower()], (START / source).read_text(encoding="utf-8"))


def _ready_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted(READY_ASSIGNMENTS.glob("*.toml"))}


def ready_assignments() -> dict[str, AssignmentFile]:
    """The assignments of the ready-made course, by name."""
    return {name: TomlFile.read(path).parse(AssignmentFile) for name, path in _ready_files().items()}


def start_course(folder: Path, ready: Sequence[str] = (), first: str = "hw1.toml") -> list[Path]:
    """The files that were written. `ready` names ready assignments to copy in, or is ["all"]."""
    offered = _ready_files()
    names = list(offered) if "all" in ready else ready
    for name in names:
        if name not in offered:
            raise InputError(f'there is no ready assignment "{name}". {suggest(name, [*offered, "all"])}')
    texts = {SETTINGS: _text(SETTINGS, zone=machine_zone())}
    texts |= {f"{name}.toml": offered[name].read_text(encoding="utf-8") for name in names} or {"hw1.toml": _text(first)}
    written = [folder / name for name in texts if not (folder / name).exists()]
    for path in written:
        write_file(path, texts[path.name])
    return written


def new_problem(course: Path, name: str, like: str | None = None) -> tuple[str, Path]:
    """The new problem's id and file. With `like`, it starts as a copy of that problem."""
    name = name.removesuffix(".toml")
    if not re.fullmatch(r"[\w-]{1,60}(/[\w-]{1,60})?", name):
        raise InputError(f'"{name}" cannot name a problem; use letters, digits and hyphens, like my-pump')
    path = course / "problems" / f"{name}.toml"
    if path.exists():
        raise InputError("this problem exists already; choose another name", path)
    write_file(
        path, f"# A copy of {like}.\n\n{Bank(course).file(like).text}" if like else _text("problem.toml", name=name)
    )
    return name, path


def new_plugin(folder: Path, name: str) -> tuple[str, Path]:
    """The new plugin's name, and the folder of its package."""
    name = name.lower().replace("-", "_").removeprefix("turbograder_")
    if not re.fullmatch(r"[a-z]([a-z0-9_]{0,40}[a-z0-9])?", name):
        raise InputError(f'"{name}" cannot name a plugin; use letters and digits, like windmill')
    root = folder / f"turbograder-{name}"
    if root.exists() or name in Bank().plugins.owners.values():
        raise InputError(f'there is a plugin "{name}" already; choose another name')
    package = root / f"turbograder_{name}"
    for source in sorted((START / "plugin").glob("*.txt")):
        place = {"pyproject.toml": root, "power.toml": package / "problems"}.get(source.stem, package)
        write_file(place / source.stem, _text(f"plugin/{source.name}", name=name))
    return name, root
