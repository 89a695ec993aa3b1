"""The disk fills, a folder cannot be written to, a file is held open, or nobody reads the output."""

import errno
import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.classroom import turbograder
from tests.faults.jobs import ARGUMENTS
from tests.faults.processes import Command

# No file may grow past this size, which SQLite and Python meet much as they do a full disk.
SIZE_LIMIT = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({0}, {0}))"
LAST_FILE = {"issue": "answers.xlsx", "grade": "006_Student-6.html", "regrade": "006_Student-6.html"}


def _run(job, folder):
    return turbograder(*ARGUMENTS[job.name], "--course", folder)


def test_no_room_for_the_store(job, folder):
    outcome = job.launch(folder, before=SIZE_LIMIT.format(20_000), env={"PYTHONDONTWRITEBYTECODE": "1"}).finish()
    assert outcome.code == 1 and "disk is full" in outcome.err
    assert not job.check_whole(folder, outcome)
    job.check_run_again(folder)


@pytest.mark.parametrize("share", [0, 0.5, 0.99])
def test_the_disk_fills_while_files_are_written(job, folder, monkeypatch, share):
    write, room = Path.write_bytes, [float("inf")]
    sizes = []

    def limited(path, content):
        sizes.append(len(content))
        write(path, content[: int(min(room[0], len(content)))])
        room[0] -= len(content)
        if room[0] < 0:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", limited)
        _run(job, job.copy(folder.with_name("roomy")))
        room[0] = share * sum(sizes)
        outcome = _run(job, folder)
    assert outcome.code == 1 and "No space left" in outcome.err and str(folder / "out") in outcome.err
    assert ("The change is stored" if job.check_whole(folder, outcome) else "Nothing was stored") in outcome.err
    job.check_run_again(folder)


def test_an_output_folder_that_cannot_be_made(job, folder):
    # Root would write to a read-only folder, but cannot write into a file.
    (out := folder / "out").mkdir(exist_ok=True)
    out.rename(folder / "aside")
    out.touch()
    outcome = _run(job, folder)
    out.unlink()
    (folder / "aside").rename(out)
    assert outcome.code == 1 and str(out) in outcome.err
    assert ("The change is stored" if job.check_whole(folder, outcome) else "Nothing was stored") in outcome.err
    job.check_run_again(folder)


def _hold_open(patch, name, times):
    """What Windows does while another program has the file open."""
    replace, refusals = Path.replace, iter(range(times))

    def refusing(path, target):
        if target.name == name and next(refusals, None) is not None:
            raise PermissionError(errno.EACCES, "Access is denied", str(path), None, str(target))
        return replace(path, target)

    patch.setattr(Path, "replace", refusing)
    patch.setattr("grader.course.output.sleep", lambda seconds: None)


def test_a_file_that_is_held_open(job, folder, monkeypatch):
    with monkeypatch.context() as patch:
        _hold_open(patch, LAST_FILE[job.name], 1000)
        outcome = _run(job, folder)
    assert outcome.code == 1 and f"{LAST_FILE[job.name]}: It is open in another program" in outcome.err
    assert job.check_whole(folder, outcome) and "The change is stored" in outcome.err
    job.check_run_again(folder)


def test_a_file_that_is_held_for_a_moment(job, folder, monkeypatch):
    _hold_open(monkeypatch, LAST_FILE[job.name], 2)
    assert _run(job, folder).code == 0
    job.check_finished(folder)


@pytest.mark.parametrize("job", ["grade"], indirect=True)
def test_output_that_nobody_reads(job, folder):
    reading, writing = os.pipe()
    os.close(reading)
    outcome = job.launch(folder, stdout=writing, env={"PYTHONUNBUFFERED": ""}).finish()
    os.close(writing)
    assert outcome.err == ""
    job.check_finished(folder)


@pytest.mark.parametrize("job", ["regrade"], indirect=True)
def test_output_to_a_full_disk_is_an_error(folder):
    with Path("/dev/full").open("wb") as full:
        outcome = Command(folder, "export", "hw1", "--to", "csv", stdout=full, env={"PYTHONUNBUFFERED": ""}).finish()
    assert outcome.code == 1 and "No space left" in outcome.err and "Exception" not in outcome.err


@pytest.mark.parametrize("job", ["grade"], indirect=True)
def test_side_files_left_read_only_follow_the_store(job, folder):
    with closing(sqlite3.connect(folder / "course.db")) as other:
        # An open connection keeps the side files there.
        other.execute("SELECT * FROM settings").fetchall()
        sides = [folder / "course.db-shm", folder / "course.db-wal"]
        for side in sides:
            side.chmod(0o444)
        assert _run(job, folder).code == 0
        assert [side.stat().st_mode for side in sides] == [(folder / "course.db").stat().st_mode] * 2


def test_a_damaged_sheet_is_named(room):
    room.assignment(["pelton/power"])
    room.roster(3)
    command = ("issue", "hw1.toml", "--roster", "roster.csv", "--format", "pdf", "--course", room.folder)
    assert turbograder(*command).code == 0
    damaged = sorted((room.folder / "out" / "hw1" / "sheets").iterdir())[1]
    damaged.write_bytes(damaged.read_bytes()[:500])
    outcome = turbograder(*command)
    assert outcome.code == 1 and f"{damaged}: it was damaged" in outcome.err
    damaged.unlink()
    assert turbograder(*command).code == 0
