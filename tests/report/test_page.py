"""The report through the command line."""

import html
import re

from tests.classroom import SIX, by_student, right


def page(room):
    room.ok("report", "hw1")
    return (room.out / "report.html").read_text(encoding="utf-8")


def section(source, name):
    body = source.split(f'<h2 id="{name}">')[1].split("<h2")[0]
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


def test_before_any_answers_it_lists_who_is_awaited(room):
    room.issue(settings="due = 2099-01-01T12:00:00Z")
    room.ok("excuse", "hw1", "002")
    room.ok("extend", "hw1", "003", "2099-02-02T12:00")
    source = page(room)
    assert "Nobody has a score yet" in section(source, "scores")
    assert re.search(
        "Student 1 001 Student 2 002 excused Student 3 003 extension .* February", section(source, "missing")
    )


def test_it_shows_scores_mistakes_and_loose_ends(room):
    room.issue(4)
    key = room.key()
    part, mistake = next((part, each["mistakes"][0]) for part, each in key["002"].items() if each["mistakes"])
    typed = {"001": right(key["001"]), "002": {part: mistake["value"]}, "003": {"1a": "<b>no idea"}, "999": {"1a": "1"}}
    results = room.grade(typed)
    source = page(room)
    assert "3 of 4 students have a score. Out of 5, the mean is 1.7, the median 0" in section(source, "scores")
    assert "0 to 10%: 2. " in source and "90 to 100%: 1. " in source
    assert f"1 (33%) {mistake['id'].replace('-', ' ').capitalize()} in {part}" in section(source, "mistakes")
    assert f"003 1a <b>no idea {results['003']['parts']['1a']['feedback']}" in section(source, "unreadable")
    assert section(source, "missing") == "Not handed in Student 4 004"
    assert re.search("999 .*answers.csv 9", section(source, "unmatched"))
    assert "<b>no idea" not in source
    assert not re.search(r'<script|<link|src=|url\(|href="[^#]', source)


def test_voided_parts_and_overrides_are_counted_and_listed(room):
    room.issue(1)
    room.grade({"001": right(room.key()["001"]) | {"1a": "?!"}})
    room.ok("void", "hw1", "1b", "--reason", "Misprint")
    room.ok("override", "hw1", "001", "1a", "0.5", "--reason", "Right on paper")
    source = page(room)
    assert "3.5 of 4" in section(source, "scores")
    assert re.search("1a .* 50% .* 1b .* Voided .* 1c", section(source, "parts"))
    assert "1b voided Misprint Student 1 001 1a set to 0.5 of 1, from 0 Right on paper" in section(
        source, "adjustments"
    )
    assert "<b>0</b> unreadable answers" in source


def test_a_copy_is_listed_everywhere_and_changes_no_score(room):
    room.issue(5, SIX)
    key = room.key()
    typed = {student: right(key[student]) for student in ("001", "003")} | {"002": right(key["004"])}
    graded = room.ok("grade", "hw1", room.answers(typed), "--json").json
    assert [(each["kind"], each["students"]) for each in graded["review"]] == [("shared-answers", ["002", "004"])]
    assert "fewer than one in a million" in graded["review"][0]["detail"]
    assert room.ok("export", "hw1", "--to", "json").json["review"] == graded["review"]
    assert "Answers of Student 2 002 fit the sheet of Student 4 004" in section(page(room), "review")
    copied = by_student(graded)["002"]
    assert copied["score"] == sum(part["verdict"] in ("correct", "follow_through") for part in copied["parts"].values())


def test_it_can_be_written_elsewhere_and_an_unknown_assignment_is_refused(room, tmp_path):
    room.issue(1)
    room.ok("report", "hw1", "-o", tmp_path / "mine.html")
    assert "Class report: Homework" in (tmp_path / "mine.html").read_text(encoding="utf-8")
    assert not (room.out / "report.html").exists()
    assert 'no assignment "hw2"' in room.run("report", "hw2").err
