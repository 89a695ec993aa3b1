from datetime import UTC, datetime

import pytest
from sqlalchemy import Boolean, Double, Integer, LargeBinary

from grader.course.course import URL_VARIABLE
from grader.store import moving, roll
from grader.store.database import Database, StoreError
from grader.store.schema import Moment, metadata
from tests.classroom import right
from tests.store.contents import connected, execute, rows
from tests.store.postgres import PASSWORD

SAMPLES = {Moment: datetime(2030, 1, 2, 3, 4, 5, 678901, UTC), Boolean: True, Integer: 7, Double: 0.1 + 0.2}
SAMPLES[LargeBinary] = b"\0\xff"


@pytest.fixture
def store(room):
    room.issue(3)
    room.grade({"001": right(room.key()["001"])})
    room.ok("override", "hw1", "002", "1a", "0.3", "--reason", "王 said so")
    return room.folder / "course.db"


def _fill_empty_tables(place):
    """So that a table that is added later is tried too."""
    with connected(place) as db:
        for table in metadata.sorted_tables:
            if not db.execute(table.select()).first():
                row = {column.name: SAMPLES.get(type(column.type), "Ζ%?") for column in table.c}
                for key in table.foreign_keys:
                    row[key.parent.name] = db.execute(key.column.table.select()).mappings().first()[key.column.name]
                db.execute(table.insert(), row)


def test_there_and_back_loses_nothing(room, store, cluster, tmp_path):
    _fill_empty_tables(store)
    before, url = rows(store), cluster.new_database()
    assert all(before.values())
    assert PASSWORD not in room.ok("move", url).out
    room.ok("move", tmp_path / "back.db", "--from", url)
    assert rows(store) == rows(url) == rows(tmp_path / "back.db") == before


def test_work_goes_on_after_each_move(room, store, cluster, monkeypatch):
    key, links = room.key(), room.ok("links", "hw1", "--json").json
    monkeypatch.setenv(URL_VARIABLE, cluster.new_database())
    # Merely opening the new database does not spoil it for the move.
    assert room.run("key", "hw1").code == 1
    room.ok("move", "postgresql")
    results = room.grade({"003": right(key["003"])})
    assert [each["score"] for each in results.values()] == [len(key["001"]), 0.3, len(key["003"])]
    assert "rename this file" in room.run("move", "sqlite").err
    store.rename(store.with_name("old.db"))
    room.ok("move", "sqlite")
    monkeypatch.delenv(URL_VARIABLE)
    assert room.results() == results
    assert room.ok("links", "hw1", "--json").json == links


def test_a_target_that_holds_a_course_is_refused(room, store, cluster):
    room.ok("move", url := cluster.new_database())
    before = rows(url)
    room.ok("excuse", "hw1", "001")
    outcome = room.run("move", url)
    assert outcome.code == 1 and "holds a course already" in outcome.err
    assert rows(url) == before


def test_a_move_that_is_cut_short_leaves_nothing(room, store, cluster, monkeypatch, tmp_path):
    copy, url = moving._copy, cluster.new_database()

    def interrupted(table, old, new):
        if table.name == "marks":
            raise KeyboardInterrupt
        return copy(table, old, new)

    with monkeypatch.context() as patch:
        patch.setattr(moving, "_copy", interrupted)
        assert room.run("move", url).code == room.run("backup", tmp_path / "copy.db").code == 130
    assert not list(tmp_path.glob("copy.db*")) and rows(url)["students"] == []
    room.ok("move", url)
    assert rows(url) == rows(store)


def test_a_backup_is_of_one_moment_and_can_be_restored(room, place, monkeypatch, tmp_path):
    room.issue(2)
    before, copy, live = rows(place), moving._copy, Database(place)

    def while_in_use(table, old, new):
        copied = copy(table, old, new)
        with live.writing() as db:
            roll.log(db, "someone", "something")
            roll.set_setting(db, "latest", table.name)
        return copied

    with monkeypatch.context() as patch:
        patch.setattr(moving, "_copy", while_in_use)
        room.ok("backup", backup := tmp_path / "backups" / "copy.db")
    live.close()
    assert [path.name for path in backup.parent.iterdir()] == ["copy.db"]
    assert rows(backup) == before != rows(place)
    (room.folder / "course.db").unlink(missing_ok=True)
    room.ok("move", "sqlite", "--from", backup)
    assert rows(room.folder / "course.db") == before


def test_a_backup_never_replaces_a_file(room, store):
    for path in (store, room.folder / "roster.csv"):
        before = path.read_bytes()
        assert room.run("backup", path).code == 1
        assert path.read_bytes() == before


def test_an_empty_or_missing_store_is_not_copied(room, store, tmp_path):
    Database(tmp_path / "empty.db").close()
    for source in ("empty.db", "missing.db"):
        assert room.run("move", tmp_path / "new.db", "--from", tmp_path / source).code == 1
    assert not (tmp_path / "missing.db").exists() and not (tmp_path / "new.db").exists()


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://grader:hunter2@127.0.0.1:{port}/postgres",
        "postgresql://grader@127.0.0.1:{port}/postgres?password=hunter2",
        "postgresql://grader:x@hunter2@127.0.0.1:{port}/postgres",
        "postgresql:/grader:hunter2@127.0.0.1:{port}/postgres",
        "mysql://grader:hunter2@127.0.0.1:{port}/postgres",
    ],
)
def test_no_message_shows_the_password(room, cluster, url):
    room.issue(1)
    outcome = room.run("move", url.format(port=cluster.port))
    assert outcome.code == 1 and "hunter2" not in outcome.out + outcome.err


def test_a_dropped_database_connection_is_reported_and_made_again(cluster):
    store = Database(url := cluster.new_database())
    others = "datname = current_database() AND pid <> pg_backend_pid() AND backend_type = 'client backend'"
    drop = f"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE {others}"
    with pytest.raises(StoreError), store.writing() as db:
        roll.log(db, "someone", "something")
        execute(url, drop)
        roll.student_with_token(db, "token")
    for _ in range(2):
        with store.reading() as db:
            assert roll.events(db) == []
        assert execute(url, drop)
    store.close()
