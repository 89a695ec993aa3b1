"""A course in a temporary folder, driven through the command line. All students are invented."""

import contextlib
import csv
import io
import json
from dataclasses import dataclass

from grader.cli import main

SIX = [
    "centrifugal/ideal-impeller",
    "axial/blade-angles",
    "jet/head-ratio",
    "drag/laminar-pump",
    "pelton/power",
    "francis/runner",
]


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)


def turbograder(*arguments):
    out, err, code = io.StringIO(), io.StringIO(), 0
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code or 0
    if isinstance(code, str):
        return Outcome(1, out.getvalue(), err.getvalue() + code)
    return Outcome(code, out.getvalue(), err.getvalue())


class Classroom:
    def __init__(self, folder):
        self.folder = folder
        self.out = folder / "out" / "hw1"
        folder.mkdir(exist_ok=True)

    def run(self, *arguments):
        return turbograder(*arguments, "--course", self.folder)

    def ok(self, *arguments):
        outcome = self.run(*arguments)
        assert outcome.code == 0, outcome.err
        return outcome

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def table(self, name, rows):
        with (self.folder / name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        return self.folder / name

    def assignment(self, problems=("pelton/power",), settings=""):
        entries = ", ".join(each if each.startswith("{") else f'"{each}"' for each in problems)
        return self.write("hw1.toml", f'id = "hw1"\ntitle = "Homework"\nproblems = [{entries}]\n{settings}\n')

    def roster(self, size):
        return self.table("roster.csv", [("id", "name"), *((f"{n:03}", f"Student {n}") for n in range(1, size + 1))])

    def issue(self, size=3, problems=("pelton/power",), settings="", formats=("--format", "html")):
        return self.ok("issue", self.assignment(problems, settings), "--roster", self.roster(size), *formats)

    def key(self):
        """By student, then by part."""
        students = self.ok("key", "hw1", "--json").json["students"]
        return {student["id"]: {part["id"]: part for part in student["parts"]} for student in students}

    def answers(self, typed, name="answers.csv"):
        """`typed` is by student, then by part."""
        rows = ((student, part, answer) for student, parts in typed.items() for part, answer in parts.items())
        return self.table(name, [("student", "part", "answer"), *rows])

    def grade(self, typed, name="answers.csv"):
        return by_student(self.ok("grade", "hw1", self.answers(typed, name), "--json").json)

    def results(self):
        return by_student(self.ok("export", "hw1", "--to", "json").json)


def by_student(document):
    return {each["id"]: each | {"parts": {part["id"]: part for part in each["parts"]}} for each in document["students"]}


def right(parts, factor=1):
    """A student's key, to three figures, with its units."""
    return {
        part: key["value"]
        if key["options"]
        else f"{key['value'] * factor:.3g} {key['unit']}".removesuffix("dimensionless")
        for part, key in parts.items()
    }
