"""Each test here runs on SQLite and on PostgreSQL."""

from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import inspect

from grader.store import roll
from grader.store.database import Database, StoreError, migrate
from grader.store.schema import REVISION, metadata, students
from tests.classroom import right, turbograder
from tests.store.contents import connected, execute, files, rows


def test_a_class_is_issued_graded_and_exported(room, place):
    room.issue(3)
    key = room.key()
    typed = {"001": right(key["001"]), "002": {"1a": right(key["002"], 7)["1a"]}}
    results = room.grade(typed)
    assert [results[student]["score"] for student in key] == [len(key["001"]), 0, None]
    stored = rows(place)
    assert room.grade(typed) == results == room.results()
    assert rows(place) == stored
    room.issue(4)
    assert {student: room.key()[student] for student in key} == key
    assert (room.folder / "course.db").exists() == isinstance(place, Path)


def test_adjustments_outlast_a_regrade(room, place):
    room.issue(3, settings="due = 2030-01-01T12:00:00Z")
    key = room.key()
    parts = len(key["001"])
    room.grade({"001": {"1a": right(key["001"], 1.05)["1a"]}, "002": right(key["002"]), "003": right(key["003"])})
    room.ok("override", "hw1", "002", "1a", "0.25", "--reason", "Ζωή's working; 100% 'copied'")
    room.ok("void", "hw1", "1b", "--reason", "misprint")
    room.ok("excuse", "hw1", "003")
    room.ok("extend", "hw1", "001", "2030-01-02T12:00:00+02:00")
    assert [each["score"] for each in room.results().values()] == [0, parts - 1.75, None]
    room.assignment(settings='due = 2030-01-01T12:00:00Z\ntolerance = "8%"')
    assert [move["student"] for move in room.ok("regrade", "hw1", "--json").json["moves"]] == ["001"]
    assert room.results()["001"]["score"] == 0
    room.ok("regrade", "hw1", "--apply")
    assert [each["score"] for each in room.results().values()] == [1, parts - 1.75, None]
    assert rows(place, without=("variants", "pictures"))["sheets"][0][2] == datetime(2030, 1, 2, 10)
    events = room.ok("audit", "--json").json["events"]
    assert [each["action"] for each in events][:6] == ["issue", "grade", "override", "void", "excuse", "extend"]
    assert abs(datetime.fromisoformat(events[0]["at"]) - datetime.now(UTC)).total_seconds() < 1800


def test_withdrawing_takes_the_sheets_with_it(room, place):
    room.issue(2)
    room.ok("withdraw", "hw1")
    assert rows(place)["sheets"] == []


def test_text_that_postgresql_cannot_hold_is_no_obstacle(room, place):
    room.issue(1)
    room.ok("excuse", "hw1", "001", "--reason", "ill\0\udce9")
    assert room.ok("audit", "--json").json["events"][-1]["detail"].startswith("ill")


def test_a_failed_transaction_leaves_nothing(room, place):
    room.issue(1)
    before = rows(place)
    with closing(Database(place)) as store:
        with pytest.raises(ZeroDivisionError), store.writing() as db:
            roll.log(db, "someone", "something")
            raise ZeroDivisionError
        with pytest.raises(StoreError), store.writing() as db:
            roll.log(db, "someone", "something")
            db.execute(students.delete())
        assert store.changed is False
    assert rows(place) == before


def test_a_reader_sees_one_moment(room, place):
    with closing(Database(place)) as store, store.reading() as reader:
        assert roll.events(reader) == []
        with store.writing() as db:
            roll.log(db, "someone", "something")
        assert roll.events(reader) == []


def _schema(place):
    with connected(place) as db:
        found = inspect(db)
        return {
            table: (
                [(c["name"], str(c["type"]), c["nullable"], c["default"]) for c in found.get_columns(table)],
                found.get_pk_constraint(table),
                sorted(map(repr, found.get_foreign_keys(table))),
                found.get_indexes(table),
                found.get_unique_constraints(table),
            )
            for table in found.get_table_names()
        }


def test_the_migrations_build_the_schema_that_a_new_store_gets(place, request, tmp_path):
    migrated = tmp_path / "other.db" if isinstance(place, Path) else request.getfixturevalue("cluster").new_database()
    with connected(migrated) as db:
        migrate(db)
        assert compare_metadata(MigrationContext.configure(db, opts={"compare_type": True}), metadata) == []
    assert execute(migrated, "SELECT version_num FROM alembic_version") == [(REVISION,)]
    Database(place).close()
    assert _schema(place) == _schema(migrated)


def test_a_newer_store_is_refused_untouched(room, place):
    room.issue(1)
    answers = room.answers({"001": {"1a": "1"}})
    execute(place, "UPDATE alembic_version SET version_num = '9999'")
    before = rows(place), files(room.folder)
    for command in (
        ("key", "hw1"),
        ("issue", "hw1.toml", "--roster", "roster.csv"),
        ("grade", "hw1", answers),
        ("regrade", "hw1", "--apply"),
        ("serve", "--port", 0),
        ("backup", room.folder / "copy.db"),
    ):
        outcome = room.run(*command)
        assert outcome.code == 1 and "newer turbograder" in outcome.err, command
    assert (rows(place), files(room.folder)) == before


def test_the_demonstration_leaves_a_store_that_is_not_its_own(room, place):
    room.issue(1)
    room.write("invented-roster.csv", "id,name\n001,Ann\n")
    room.write("course.toml", "")
    execute(place, "UPDATE alembic_version SET version_num = '9999'")
    before = rows(place), files(room.folder)
    outcome = turbograder("demo", room.folder)
    assert outcome.code == 1
    assert ("newer turbograder" if isinstance(place, Path) else "unset it") in outcome.err
    assert (rows(place), files(room.folder)) == before


@pytest.mark.parametrize("revision", [None, "ae1027a6acf", "0001"])
def test_another_programs_database_is_refused_untouched(room, place, revision):
    execute(place, "CREATE TABLE recipes (name TEXT)")
    if revision:
        execute(place, f"CREATE TABLE alembic_version AS SELECT '{revision}' AS version_num")
    before = rows(place)
    outcome = room.run("issue", room.assignment(), "--roster", room.roster(1))
    assert outcome.code == 1 and "something other than a turbograder course" in outcome.err
    assert rows(place) == before


def test_a_garbled_record_is_called_damage(room, place):
    room.issue(1)
    execute(place, "UPDATE students SET record = '{'")
    outcome = room.run("key", "hw1")
    assert outcome.code == 1 and "damaged" in outcome.err


@pytest.mark.parametrize(
    "spoil",
    [lambda _: b"id,name\n" * 200, lambda whole: whole[: len(whole) // 2], lambda w: w[:4096].ljust(len(w), b"x")],
    ids=["text", "cut short", "overwritten"],
)
def test_a_damaged_file_is_named_and_left_alone(room, spoil):
    room.issue(2)
    store = room.folder / "course.db"
    store.write_bytes(spoilt := spoil(store.read_bytes()))
    for command in (("key", "hw1"), ("issue", "hw1.toml")):
        outcome = room.run(*command)
        assert outcome.code == 1 and "course.db" in outcome.err and "damaged" in outcome.err
    assert store.read_bytes() == spoilt
