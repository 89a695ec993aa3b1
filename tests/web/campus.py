"""A course with its web app, and clients that visit it. All students are invented."""

import re
from datetime import UTC, datetime, timedelta
from html import unescape
from urllib.parse import urlsplit

from starlette.testclient import TestClient

from grader.course.access import sign_in_token
from grader.course.course import Course
from grader.web.app import create_app

JSON = {"Accept": "application/json"}
# V1 = Cv √(2gH), Q = V1 π d²/4, and a choice: parts that a test can work by hand.
JET = """
title = "A jet"
model = "pelton.wheel"
given = ["H", "Cv", "d_jet", "g"]
statement = "A nozzle with coefficient {{ Cv }} makes a jet of {{ d_jet }} from a head of {{ H }}; g is {{ g }}."
parts = [{ ask = "V1" }, { ask = "Q" }, { ask = "fast" }]

[quantities.fast]
kind = "choice"
meaning = "verdict on whether the jet is fast"
formula = '"yes" if V1 > 1 else "no"'
"""


def hence(**length):
    """A time as an assignment's file has it."""
    return (datetime.now(UTC) + timedelta(**length)).replace(microsecond=0).isoformat()


def hidden(page):
    """The hidden fields of a page's forms."""
    return {name: unescape(text) for name, text in re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page.text)}


class Instructor:
    def __init__(self, client, token):
        self.client, self.get = client, client.get
        page = client.get(f"/sign-in/{token}")
        assert page.status_code == 200
        self.csrf = hidden(client.get("/teach/settings"))["csrf"]

    def post(self, path, files=None, **fields):
        return self.client.post(path, data={"csrf": self.csrf, **fields}, files=files)


class Campus:
    def __init__(self, room):
        self.room = room
        self.app = create_app(room.folder)
        self.client = TestClient(self.app)

    def __enter__(self):
        self.client.__enter__()
        return self

    def __exit__(self, *error):
        self.client.__exit__(*error)

    def issue(self, settings="", problems=("jet",), size=2):
        self.room.write("problems/jet.toml", JET)
        self.room.issue(size, problems, settings)
        self.key = self.room.key()
        self.links = self.paths()
        self.link = self.links["001"]

    def revise(self, settings, problems=("jet",)):
        self.room.assignment(problems, settings)
        self.room.ok("regrade", "hw1", "--apply")

    def paths(self, *options):
        students = self.room.ok("links", "hw1", "--json", *options).json["students"]
        return {each["id"]: urlsplit(each["url"]).path for each in students}

    def sign_in_token(self):
        with Course(self.room.folder) as course, course.store.reading() as db:
            return sign_in_token(db)

    def browser(self, **options):
        """A client with cookies of its own."""
        return TestClient(self.app, **options)

    def instructor(self):
        return Instructor(self.browser(), self.sign_in_token())

    def right(self, part, factor=1, student="001"):
        value = self.key[student][part]["value"]
        return value if isinstance(value, str) else f"{value * factor:.6g}"

    def check(self, part, typed, student="001"):
        response = self.client.post(self.links[student], data={part: typed}, headers=JSON)
        return response.json()["parts"][part]

    def page(self, suffix="", student="001"):
        return self.client.get(self.links[student] + suffix)

    def score(self, student="001"):
        return self.room.results()[student]["score"]
