"""All people in these tests are invented."""

import openpyxl
import pytest

from grader.tables.answers import read_answers
from grader.tables.student import Student


@pytest.fixture
def students():
    return [
        Student("007", "Oona Brill", "oona@example.edu", ("obrill", "51001")),
        Student("0429", "Jörg Peña", "joerg@example.edu", ("jpena",)),
        Student("A12", "Wen Tarrow", "wen@example.edu"),
    ]


@pytest.fixture
def save(tmp_path):
    """Saves text, bytes, or rows as a workbook."""

    def save(content, name="table.csv"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, list):
            workbook = openpyxl.Workbook()
            for row in content:
                workbook.active.append(row)
            workbook.save(path)
        else:
            path.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(save, students):
    def read(content, name="table.csv", **options):
        path = content if hasattr(content, "is_dir") else save(content, name)
        return read_answers(path, students, ["1a", "1b", "2a"], **options)

    return read


@pytest.fixture
def typed():
    return lambda file: {submission.student: dict(submission.answers) for submission in file.submissions}
