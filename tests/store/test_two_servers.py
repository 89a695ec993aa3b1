"""Two real servers with course folders of their own, and the command line, on one store."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event
from urllib.parse import urlsplit

import httpx

from tests.classroom import right
from tests.faults.processes import PATIENCE, Server
from tests.store.contents import execute

LIMIT = 3


class Pair:
    def __init__(self, room, servers, client):
        self.room, self.servers, self.client, self.key = room, servers, client, room.key()
        self.paths = {s["id"]: urlsplit(s["url"]).path for s in room.ok("links", "hw1", "--json").json["students"]}

    def page(self, turn, student):
        return self.client.get(self.servers[turn % 2].url + self.paths[student])

    def check(self, turn, student, part, typed):
        url = self.servers[turn % 2].url + self.paths[student]
        response = self.client.post(url, data={part: typed}, headers={"Accept": "application/json"})
        assert response.status_code in (200, 409), self.servers[turn % 2].printed().err
        return response.json()["parts"][part]

    def wrong(self, student, part, number):
        return f"{self.key[student][part]['value'] * (3 + number):.5g}"


def _an_answer_on_one_is_seen_on_the_other(pair):
    typed = right(pair.key["001"])["1a"]
    assert pair.check(0, "001", "1a", typed)["verdict"] == "correct"
    assert typed in pair.page(1, "001").text
    assert pair.check(1, "001", "1a", pair.wrong("001", "1a", 0))["outcome"] == "settled"
    assert pair.room.results()["001"]["score"] == 1


def _parallel_answers_stay_within_the_limit(pair, place):
    with ThreadPoolExecutor(16) as threads:
        replies = threads.map(lambda n: pair.check(n, "002", "1a", pair.wrong("002", "1a", n)), range(16))
        assert sorted(reply["outcome"] for reply in replies) == ["recorded"] * LIMIT + ["spent"] * (16 - LIMIT)
    assert execute(place, "SELECT count(*) FROM attempts WHERE student = '002'") == [(LIMIT,)]


def _commands_run_beside_the_answers(pair, place):
    room, stop, students = pair.room, Event(), ["003", "004", "005", "006"]

    def keep_answering(student):
        recorded = []
        for number in range(90):
            typed = pair.wrong(student, "1a", number)
            recorded += [(student, typed)] * (pair.check(number, student, "1a", typed)["outcome"] == "recorded")
            if stop.wait(0.01):
                break
        return recorded

    room.assignment(settings="attempts = 100")
    room.ok("regrade", "hw1", "--apply")
    with ThreadPoolExecutor(len(students)) as threads:
        answering = [threads.submit(keep_answering, student) for student in students]
        try:
            for turn in range(3):
                room.grade({student: {"1b": pair.wrong(student, "1b", turn)} for student in students[::-1]})
                room.assignment(settings=f'attempts = 100\ntolerance = "{turn + 2}%"')
                room.ok("regrade", "hw1", "--apply")
                room.ok("override", "hw1", students[turn], "1b", "1", "--reason", "working")
                room.issue(7 + turn, settings="attempts = 100")
        finally:
            stop.set()
    acknowledged = sorted(each for future in answering for each in future.result())
    assert acknowledged
    assert sorted(execute(place, "SELECT student, typed FROM attempts WHERE part = 0 AND student > '002'")) == (
        acknowledged
    )
    # No writer has put back marks that another had made out of date.
    room.assignment(settings='attempts = 100\ntolerance = "4%"')
    marks = sorted(execute(place, "SELECT * FROM marks"))
    room.ok("regrade", "hw1", "--apply")
    assert sorted(execute(place, "SELECT * FROM marks")) == marks


def test_two_servers_serve_one_course(room, place, tmp_path):
    room.issue(6, settings=f"attempts = {LIMIT}")
    elsewhere = room.folder if isinstance(place, Path) else tmp_path
    with Server(room.folder) as one, Server(elsewhere) as two, httpx.Client(timeout=PATIENCE, trust_env=False) as web:
        pair = Pair(room, [one.ready(), two.ready()], web)
        _an_answer_on_one_is_seen_on_the_other(pair)
        _parallel_answers_stay_within_the_limit(pair, place)
        _commands_run_beside_the_answers(pair, place)
        room.ok("links", "hw1", "--renew", "001")
        assert [pair.page(turn, "001").status_code for turn in (0, 1)] == [404, 404]
        assert one.printed().err == two.printed().err == ""
