"""Issue, grade and regrade, each with what it leaves when nothing disturbs it. All students are invented."""

import io
import re
import shutil
import signal
import zipfile
from dataclasses import dataclass
from pathlib import Path

from grader.store.database import Database
from tests.classroom import Classroom, right, turbograder
from tests.faults.processes import Command, wait_until
from tests.store.contents import files, rows

ARGUMENTS = {
    "issue": ("issue", "hw1.toml", "--roster", "roster.csv"),
    "grade": ("grade", "hw1", "answers.csv"),
    "regrade": ("regrade", "hw1", "--apply"),
}


def stored(folder):
    return rows(folder / "course.db", without=("at", "received", "issued_at"))


def written(folder):
    """The files under `out`, without the times at which they were made."""
    found = files(folder / "out")
    for name, content in found.items():
        if name.endswith(".xlsx"):
            with zipfile.ZipFile(io.BytesIO(content)) as book:
                found[name] = [book.read(part) for part in book.namelist() if part != "docProps/core.xml"]
    return found


@dataclass(frozen=True)
class Job:
    """`start` is the course before the command. `cpu` is the span of processor time in which the command works."""

    name: str
    start: Path
    before: dict
    after: dict
    files_before: dict
    files_after: dict
    cpu: tuple[float, float]

    def copy(self, folder):
        return shutil.copytree(self.start, folder)

    def launch(self, folder, **options):
        return Command(folder, *ARGUMENTS[self.name], **options)

    def launch_and_wait(self, folder, share):
        """Returns when the command has done this share of its work, however busy the machine is."""
        command, (first, last) = self.launch(folder), self.cpu
        wait_until(lambda: command.process.poll() is not None or _cpu(command) >= first + share * (last - first), "it")
        return command

    def kill(self, folder, share):
        command = self.launch_and_wait(folder, share)
        command.process.kill()
        return command.finish()

    def interrupt(self, folder, share):
        command = self.launch_and_wait(folder, share)
        command.signal_group(signal.SIGINT)
        return command.finish()

    def check_whole(self, folder, outcome):
        """Returns whether the work was stored. It must be all or nothing, and what was said must be true."""
        assert not re.search("Traceback|Exception|Warning", outcome.err), outcome.err
        Database(folder / "course.db").close()
        now = stored(folder)
        assert now in (self.before, self.after)
        if outcome.code == 0 or "The change is stored, but" in outcome.err:
            assert now == self.after
        if "Nothing was stored" in outcome.err:
            assert now == self.before
        for name, content in written(folder).items():
            if "/." not in name:
                assert content in (self.files_before.get(name), self.files_after[name]), f"{name} is half written"
                assert now == self.after or content == self.files_before.get(name), f"{name} is ahead of the store"
        return now == self.after

    def check_finished(self, folder):
        assert stored(folder) == self.after
        now = written(folder)
        assert not [name for name in now | self.files_after if now.get(name) != self.files_after.get(name)]

    def check_run_again(self, folder):
        outcome = turbograder(*ARGUMENTS[self.name], "--course", folder)
        assert outcome.code == 0, outcome.err
        self.check_finished(folder)


def _cpu(command):
    return command.cpu_seconds([command.process.pid])


def _undisturbed(name, room):
    (room.folder / ".lock").unlink(missing_ok=True)
    start = shutil.copytree(room.folder, room.folder.with_name(name))
    command, used = Command(room.folder, *ARGUMENTS[name]), []

    def ended():
        if (room.folder / ".lock").exists():
            used.append(_cpu(command))
        return command.process.poll() is not None

    wait_until(ended, name)
    outcome = command.finish()
    assert outcome.code == 0, outcome.err
    assert stored(start) != stored(room.folder)
    return Job(
        name, start, *(look(at) for look in (stored, written) for at in (start, room.folder)), (used[0], max(used))
    )


def prepare(folder, size, problems):
    room = Classroom(folder / "course")
    room.assignment(problems)
    room.roster(size)
    # With its secret made, every copy of the course draws the same sheets.
    Database(room.folder / "course.db").close()
    jobs = [_undisturbed("issue", room)]
    room.answers({name: right(parts, (1, 1.04, 2)[int(name) % 3]) for name, parts in room.key().items()})
    jobs.append(_undisturbed("grade", room))
    room.assignment(problems, 'tolerance = "6%"')
    jobs.append(_undisturbed("regrade", room))
    return {job.name: job for job in jobs}
