"""Times whole commands on the six machine problems: `python -m tests.bench.commands`.

Each figure is the median wall time of fresh processes in a fresh course. Memory is the peak, over the run, of the
summed resident sizes of a command and its workers, sampled four times a second.
"""

import argparse
import contextlib
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random
from threading import Thread

import psutil

from grader.course.course import Course
from grader.course.simulation import simulated_answers
from grader.store import issued
from tests.classroom import SIX, Classroom

SOLVE = "solve centrifugal.impeller r1=0.06 r2=0.15 b1=0.035 b2=0.02 beta2=25 N=1450 Q=0.05 Z=7"


def measure(folder, command):
    """Seconds; and megabytes, of all processes and of the largest."""
    peak, largest, start = 0, 0, time.perf_counter()
    process = psutil.Popen(
        [sys.executable, "-m", "grader", *command.split()],
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    )

    def watch():
        nonlocal peak, largest
        while process.returncode is None:
            with contextlib.suppress(psutil.Error):
                sizes = [each.memory_info().rss for each in (process, *process.children())]
                peak, largest = max(peak, sum(sizes)), max(largest, *sizes)
            time.sleep(0.25)

    Thread(target=watch, daemon=True).start()
    _, errors = process.communicate()
    seconds = time.perf_counter() - start
    if process.returncode:
        sys.exit(f"{command} failed: {errors.decode()}")
    return seconds, peak / 1e6, largest / 1e6


def simulate(room):
    """A class that gets each problem right with a chance from 30% to 90%, and types units on most answers."""
    rng = Random(1)
    with Course(room.folder) as course, course.store.reading() as db:
        terms, holders = course.assignment(db, "hw1"), issued.holders(db, "hw1")
        sheets = (each.unpack() for each in issued.packed_sheets(db, "hw1", [h.student for h in holders.values()]))
        rows = [(s.student.id, *simulated_answers(terms, s, rng, rng.uniform(0.3, 0.9)).values()) for s in sheets]
    room.table("answers.csv", [("student", *terms.parts), *rows])


def one_run(size, suffix):
    with tempfile.TemporaryDirectory() as folder:
        room = Classroom(Path(folder))
        room.assignment(SIX)
        room.roster(size)
        yield (
            f"issue --format {suffix}, {size}",
            measure(folder, f"issue hw1.toml --roster roster.csv --format {suffix}"),
        )
        if suffix == "html":
            simulate(room)
            yield f"grade, {size}", measure(folder, "grade hw1 answers.csv")
            yield f"report, {size}", measure(folder, "report hw1")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--sizes", type=int, nargs="+", default=[500, 5000])
    parser.add_argument("--formats", nargs="+", default=["html", "pdf"])
    options = parser.parse_args()

    def show(name, runs):
        times, total, largest = zip(*runs, strict=True)
        spread = f"({min(times):.2f} to {max(times):.2f}, {len(times)} runs)"
        memory = f"{max(total):4.0f} MB, {max(largest):.0f} MB in one process"
        print(f"{name:28}{statistics.median(times):8.2f} s {spread:28}{memory}", flush=True)

    for command in ("--help", SOLVE):
        show(command.split()[0], [measure(".", command) for _ in range(3 * options.runs)])
    for size in options.sizes:
        for suffix in options.formats:
            runs = [dict(one_run(size, suffix)) for _ in range(options.runs if size <= 1000 else 1)]
            for name in runs[0]:
                show(name, [run[name] for run in runs])


if __name__ == "__main__":
    main()
