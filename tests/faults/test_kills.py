"""Commands are killed or interrupted, and so are their workers."""

import multiprocessing
import os
import signal
from random import Random

import pytest

from grader.errors import InputError
from grader.workers import workers
from tests.faults.jobs import prepare
from tests.faults.processes import wait_until

# Sends a signal at the first commit that has something to store: just before it, or just after.
AT_COMMIT = """
import os
from sqlalchemy.dialects.sqlite.base import SQLiteDialect
def commit(self, connection):
    wrote = connection.total_changes
    if {after} or not wrote:
        connection.commit()
    if wrote:
        os.kill(os.getpid(), {signal})
SQLiteDialect.do_commit = commit
"""


@pytest.mark.parametrize("after", [False, True], ids=["before", "after"])
def test_a_kill_at_the_commit(job, folder, after):
    outcome = job.launch(folder, before=AT_COMMIT.format(after=after, signal=signal.SIGKILL)).finish()
    assert outcome.code == -signal.SIGKILL
    assert job.check_whole(folder, outcome) == after
    job.check_run_again(folder)


@pytest.mark.parametrize("job", ["grade"], indirect=True)
def test_ctrl_c_during_the_commit_claims_nothing_that_it_cannot_know(job, folder):
    outcome = job.launch(folder, before=AT_COMMIT.format(after=True, signal=signal.SIGINT)).finish()
    assert outcome.code == 130 and "whole or not at all" in outcome.err
    assert job.check_whole(folder, outcome)
    job.check_run_again(folder)


IN_A_FINALISER = """
import signal, time, grader.course.grade
class Garbage:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)
def grade(*arguments):
    Garbage()
    for _ in range(6000):
        time.sleep(0.01)
grader.course.grade.grade = grade
"""


@pytest.mark.parametrize("job", ["grade"], indirect=True)
def test_ctrl_c_during_garbage_collection_is_not_lost(job, folder):
    outcome = job.launch(folder, before=IN_A_FINALISER).finish()
    assert (outcome.code, outcome.err) == (130, "Stopped.\nNothing was stored.\n")


def test_two_at_once(job, folder):
    with job.launch(folder) as one, job.launch(folder) as two:
        assert (one.finish().code, two.finish().code) == (0, 0)
    job.check_finished(folder)


def test_a_class_large_enough_for_workers(tmp_path):
    rng, jobs = Random(1), prepare(tmp_path, 150, ["pelton/power", "jet/head-ratio"])
    for job in jobs.values():
        folder = job.copy(tmp_path / f"{job.name} stopped")
        # One upon the other, as when an instructor tries again and is cut short again.
        job.check_whole(folder, job.interrupt(folder, rng.uniform(0.1, 0.6)))
        job.check_whole(folder, job.kill(folder, rng.uniform(0.1, 0.9)))
        job.check_run_again(folder)
    if len(os.sched_getaffinity(0)) > 1:
        with jobs["issue"].launch(folder := jobs["issue"].copy(tmp_path / "worker killed")) as command:
            os.kill(wait_until(command.workers, "a worker")[0], signal.SIGKILL)
            outcome = command.finish()
        assert (outcome.code, outcome.err) == (0, "")
        jobs["issue"].check_finished(folder)


def _square(job):
    number, fate = job
    if multiprocessing.parent_process() and fate == "crash":
        os._exit(3)
    if fate == "refuse" and number == 0:
        raise InputError("no", "file.toml", 3)
    return number**2


def test_the_jobs_of_a_crashed_worker_are_done_all_the_same():
    with workers(True) as pool:
        assert list(pool.map(_square, [(number, "crash") for number in range(30)])) == [n * n for n in range(30)]
    assert not multiprocessing.active_children()


def test_an_error_in_a_worker_is_raised_here():
    with pytest.raises(InputError, match="line 3: no"), workers(True) as pool:
        list(pool.map(_square, [(number, "refuse") for number in range(3)]))
