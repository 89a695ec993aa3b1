"""A sample course, issued to invented students and graded on simulated answers."""

import os
from pathlib import Path
from random import Random

from grader.bank.toml_file import TomlFile
from grader.course.course import SETTINGS, URL_VARIABLE, Course, machine_zone
from grader.course.grade import grade
from grader.course.gradebook import Gradebook
from grader.course.issue import issue
from grader.course.output import write_file
from grader.course.report import write_report
from grader.course.simulation import simulated_answers
from grader.course.starting import start_course
from grader.errors import InputError
from grader.store import issued
from grader.tables.roster import read_roster
from grader.tables.writing import csv_bytes
from grader.workers import Progress

ASSIGNMENT = "hw1"
ROSTER = "invented-roster.csv"
ANSWERS = "simulated-answers.csv"
_FIRST_NAMES = ("Ansa", "Bertil", "Chiamaka", "Dmitri", "Eilís", "Farid", "Grete", "Hamid", "Inès", "Jun", "Kalani")
_LAST_NAMES = ("Bucketsen", "Diffuser", "Penstock", "Runnerby", "Shroudley", "Tailrace", "Vanewright", "Volute")
_CLASS = 24


def make_demo(folder: Path, progress: Progress) -> Gradebook:
    """Run again on its own folder, it finishes what is missing. It gives the reviewed gradebook."""
    if os.environ.get(URL_VARIABLE):
        raise InputError(f"{URL_VARIABLE} is set, and the invented students would join that course; unset it first")
    if not (folder / ROSTER).exists():
        if folder.exists() and any(path.suffix != ".partial" for path in folder.iterdir()):
            raise InputError("this folder is not empty; name a new one: turbograder demo DIR", folder)
        names = (f"{_FIRST_NAMES[n % len(_FIRST_NAMES)]} {_LAST_NAMES[n % len(_LAST_NAMES)]}" for n in range(_CLASS))
        rows = [(f"{n:03}", name, f"student{n}@example.edu") for n, name in enumerate(names, 1)]
        write_file(folder / ROSTER, csv_bytes([("id", "name", "email"), *rows], bom=True))
    if not (folder / SETTINGS).exists():
        title = "Demonstration (invented students, simulated answers)"
        write_file(folder / SETTINGS, f'title = "{title}"\ntimezone = "{machine_zone()}"\n')
    start_course(folder, first="demo.toml")
    with Course(folder, create=True) as course:
        file = TomlFile.read(folder / f"{ASSIGNMENT}.toml")
        terms = issue(course, file, read_roster(folder / ROSTER), progress=progress).assignment
        if not (folder / ANSWERS).exists():
            rng = Random(1)
            with course.store.reading() as db:
                # The last two hand nothing in.
                students = issued.students_of(db, ASSIGNMENT)[:-2]
                sheets = [packed.unpack() for packed in issued.packed_sheets(db, ASSIGNMENT, students)]
            answers = [
                (s.student.id, *simulated_answers(terms, s, rng, rng.uniform(0.2, 0.9)).values()) for s in sheets
            ]
            write_file(folder / ANSWERS, csv_bytes([("student", *terms.parts), *answers], bom=True))
        book = grade(course, ASSIGNMENT, [folder / ANSWERS]).book
        write_report(course, ASSIGNMENT)
    return book
