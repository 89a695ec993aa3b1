"""Opens the store, brings its schema up to date, and runs transactions on it."""

import os
import re
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from threading import Lock
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, inspect, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError, NoSuchModuleError

from grader.errors import InputError
from grader.store.codec import DamagedRecord
from grader.store.schema import REVISION, metadata, settings

MIGRATIONS = Path(__file__).parent / "migrations"
_PATIENCE = 120
_RACE = "another command changed the course meanwhile; run this one again"
_DAMAGED = "the store is damaged; set it aside and restore a backup with: turbograder move"
_FULL = "the disk is full; make room and try again"
# By SQLite's name for an error, or PostgreSQL's code. {} is what the database said.
_CAUSES = {
    "SQLITE_NOTADB": "this is not a turbograder store, or it is damaged; set it aside and restore a backup",
    "SQLITE_CORRUPT": _DAMAGED,
    "SQLITE_FULL": _FULL,
    "SQLITE_IOERR": "{}; see whether the disk is full or has been disconnected, and try again",
    "SQLITE_BUSY": "another program has the store locked; close it and try again",
    "SQLITE_READONLY": "the store or its folder is read-only; allow writing to both and try again",
    "SQLITE_CANTOPEN": "the store cannot be opened; see that its folder exists and can be written to",
    "53100": _FULL,
    "40P01": _RACE,
}


class StoreError(InputError):
    """The database could not do its work. The transaction took effect whole or not at all."""


def _configure_sqlite(connection: Any, _: object) -> None:
    # The driver's own transactions leave out DDL and start too late to be safe, so `_begin` starts them.
    connection.isolation_level = None
    for pragma in ("foreign_keys=ON", "synchronous=FULL"):
        connection.execute(f"PRAGMA {pragma}")


def _engine(place: Path | str) -> Engine:
    try:
        url = URL.create("sqlite", database=str(place)) if isinstance(place, Path) else make_url(place)
    except (ArgumentError, ValueError):
        raise InputError("the database URL should look like postgresql://USER:PASSWORD@HOST/DATABASE") from None
    # The server's threads bound the number of connections, so none waits for the pool.
    pool = {"pool_size": 12, "max_overflow": -1, "pool_use_lifo": True, "hide_parameters": True}
    if url.drivername == "sqlite":
        engine = create_engine(url, connect_args={"timeout": _PATIENCE}, **pool)
        event.listen(engine, "connect", _configure_sqlite)
        return engine
    if url.get_backend_name() not in ("postgres", "postgresql"):
        raise InputError(f'the store is SQLite or PostgreSQL, not "{url.get_backend_name()}"')
    if "@" in f"{url.host}{url.database}":
        # The rest of the password would be taken for the host's name, and shown in the error.
        raise InputError("in the database URL, write an @ in the password as %40")
    query = {"connect_timeout": "15", **url.query, "client_encoding": "utf8"}
    try:
        return create_engine(url.set(drivername="postgresql+psycopg", query=query), pool_pre_ping=True, **pool)
    except (ImportError, NoSuchModuleError):
        raise InputError('PostgreSQL needs its driver: pip install "psycopg[binary]"') from None


def _match_permissions(path: Path) -> None:
    """SQLite gives its side files the store's permissions, and they stay read-only once the store no longer is."""
    for side in (path.with_name(f"{path.name}-{suffix}") for suffix in ("wal", "shm")):
        with suppress(OSError):
            if os.access(path, os.W_OK) and not side.stat().st_mode & stat.S_IWUSR:
                side.chmod(path.stat().st_mode)


def _without_password(url: URL) -> str:
    return URL.create(url.get_backend_name(), url.username, None, url.host, url.port, url.database).render_as_string()


def _cause(error: BaseException | None) -> str:
    said = str(error).strip().partition("\n")[0].rstrip(".")
    code = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2]) or getattr(error, "sqlstate", None)
    return _CAUSES.get(code or "", "{}. Put that right and try again").format(said)


class Database:
    """`place` is a SQLite file or a database URL. An empty store gets its tables and the course's secret.

    `changed` says whether anything has been written since it was opened; None if a commit was cut short.
    """

    def __init__(self, place: Path | str) -> None:
        if isinstance(place, Path):
            _match_permissions(place)
        self.engine = _engine(place)
        self.is_sqlite = self.engine.dialect.name == "sqlite"
        self.name = str(place) if isinstance(place, Path) else _without_password(self.engine.url)
        self.changed: bool | None = False
        # SQLite's own wait for its one writer sleeps and retries; threads queue far faster here.
        self._writer = Lock() if self.is_sqlite else nullcontext()
        try:
            with self.reading() as connection:
                revision = self._revision(connection)
            if revision != REVISION:
                self._upgrade(revision)
        except BaseException:
            self.close()
            raise
        self.changed = False

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _transaction(self, begin: str | None) -> Iterator[Connection]:
        driver = self.engine.dialect.loaded_dbapi
        try:
            with self.engine.begin() as connection:
                if begin:
                    connection.connection.cursor().execute(begin)
                yield connection
        except (DBAPIError, driver.Error) as error:
            original = error.orig if isinstance(error, DBAPIError) else error
            cause = _RACE if isinstance(original, driver.IntegrityError) else _cause(original)
            raise StoreError(cause, self.name) from error
        except DamagedRecord as error:
            raise StoreError(_DAMAGED, self.name) from error

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view, which holds up no writer."""
        begin = "BEGIN" if self.is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
        with self._transaction(begin) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, on disk when it ends. On PostgreSQL writers run side by side and lock the rows they need."""
        before = self.changed
        try:
            with self._writer, self._transaction("BEGIN IMMEDIATE" if self.is_sqlite else None) as connection:
                yield connection
                self.changed = before or None
        except StoreError as error:
            # A commit that finds no room has certainly failed; after other errors there is no telling.
            if error.cause == _FULL:
                self.changed = before
            raise
        self.changed = True

    def _revision(self, connection: Connection) -> str | None:
        if not (tables := inspect(connection).get_table_names()):
            return None
        stamped = "alembic_version" in tables
        revision = str(connection.scalar(text("SELECT version_num FROM alembic_version"))) if stamped else ""
        # Other programs use Alembic too.
        if not re.fullmatch(r"\d{4}", revision) or (revision <= REVISION and "sheets" not in tables):
            raise InputError("this database holds something other than a turbograder course", self.name)
        if revision != REVISION and not any(
            path.name.partition("_")[0] == revision for path in (MIGRATIONS / "versions").glob("*.py")
        ):
            cause = f"it was written by a newer turbograder (store format {revision}); upgrade turbograder to open it"
            raise InputError(cause, self.name)
        return revision

    def _upgrade(self, revision: str | None) -> None:
        if self.is_sqlite and revision is None:
            self._use_write_ahead_log()
        with self.writing() as connection:
            if not self.is_sqlite:
                connection.exec_driver_sql("SELECT pg_advisory_xact_lock(7474)")
            revision = self._revision(connection)
            if revision is None:
                # What the migrations would build, without the third of a second that importing Alembic takes.
                metadata.create_all(connection)
                connection.exec_driver_sql(
                    "CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL, "
                    "CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num))"
                )
                connection.execute(text("INSERT INTO alembic_version VALUES (:revision)"), {"revision": REVISION})
                connection.execute(settings.insert(), {"name": "secret", "value": secrets.token_hex(32)})
            elif revision != REVISION:
                migrate(connection)

    def _use_write_ahead_log(self) -> None:
        """So that readers and the writer do not wait for each other. SQLite does not wait its turn for this one."""
        from time import sleep

        for tries_left in range(50, -1, -1):
            try:
                with self._transaction("PRAGMA journal_mode=WAL"):
                    return
            except StoreError as error:
                if "locked" not in error.cause or not tries_left:
                    raise
                sleep(0.1)


def migrate(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, "head")
