"""Writes files whole or not at all."""

import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from time import sleep

from grader.errors import InputError

_STORE_FILE = re.compile(r"course\.db|.*\.db-(?:wal|shm|journal)", re.IGNORECASE)


def check_output(path: Path | None, *inputs: Path | None) -> None:
    """Refuses to let a command's output take the place of a store, a .toml file or what the command reads."""
    if path is None or path.is_dir():
        return
    # Windows drops a name's last dots and spaces.
    names = [name.rstrip(". ") for name in (path.name, path.resolve().name)]
    if any(map(_STORE_FILE.fullmatch, names)) or _is_database(path):
        what = "a course's store, with its sheets and answers"
    elif any(name.lower().endswith(".toml") for name in names):
        what = "an assignment, a problem or a course's settings"
    elif path.exists() and any(each and each.exists() and path.samefile(each) for each in inputs):
        what = "a file that this command reads"
    else:
        return
    raise InputError(f"this names {what}; choose another name for the output", path)


def _is_database(path: Path) -> bool:
    """A backup can have any name."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(16) == b"SQLite format 3\0"
    return False


def put_in_place(finished: Path, path: Path) -> None:
    """Windows refuses while any program has either file open, as a virus scanner or a sync client does for a moment."""
    for pause in (0.05, 0.2, 0.75):
        with suppress(PermissionError):
            finished.replace(path)
            return
        sleep(pause)
    try:
        finished.replace(path)
    except PermissionError as error:
        raise OSError(error.errno, "It is open in another program, or is read-only", str(path)) from None


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """An error names the file that the user knows, not a temporary one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path beside `path`, which takes its place if all goes well."""
    if path.exists() and not path.is_file():
        # A device or a pipe is written to, never replaced; a folder gets the system's own error.
        yield path
        return
    temporary = path.with_name(f".{secrets.token_hex(4)}.partial")
    try:
        with naming(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            yield temporary
            put_in_place(temporary, path)
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_file(path: Path, content: str | bytes) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(content.encode() if isinstance(content, str) else content)


def clear_partial(folder: Path) -> None:
    """Removes what a killed command left half written."""
    for path in folder.rglob(".*.partial"):
        path.unlink(missing_ok=True)
