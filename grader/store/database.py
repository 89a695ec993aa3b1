"""Opens the store, brings its schema up to date, and runs transactions on it."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, inspect, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError, IntegrityError, NoSuchModuleError

from grader.errors import InputError
from grader.store.schema import REVISION, metadata, settings

MIGRATIONS = Path(__file__).parent / "migrations"
_PATIENCE = 120


class StoreError(InputError):
    """The database could not do its work. The transaction was rolled back."""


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
    if url.drivername == "sqlite":
        engine = create_engine(url, connect_args={"timeout": _PATIENCE}, max_overflow=-1)
        event.listen(engine, "connect", _configure_sqlite)
        return engine
    if url.get_backend_name() not in ("postgres", "postgresql"):
        raise InputError(f'the store is SQLite or PostgreSQL, not "{url.get_backend_name()}"')
    try:
        return create_engine(url.set(drivername="postgresql+psycopg"), pool_pre_ping=True, pool_timeout=_PATIENCE)
    except (ImportError, NoSuchModuleError):
        raise InputError('PostgreSQL needs its driver: pip install "psycopg[binary]"') from None


class Database:
    """`place` is a SQLite file or a database URL. An empty store gets its tables and the course's secret."""

    def __init__(self, place: Path | str) -> None:
        self.engine = _engine(place)
        self.is_sqlite = self.engine.dialect.name == "sqlite"
        self.name = str(place) if isinstance(place, Path) else self.engine.url.render_as_string()
        # SQLite's own wait for its one writer sleeps and retries; threads queue far faster here.
        self._writer = Lock()
        with self.reading() as connection:
            revision = self._revision(connection)
        if revision != REVISION:
            self._upgrade(revision)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _transaction(self, begin: str | None) -> Iterator[Connection]:
        try:
            with self.engine.begin() as connection:
                if begin:
                    connection.exec_driver_sql(begin)
                yield connection
        except IntegrityError as error:
            raise StoreError("another command changed the course meanwhile; run this one again", self.name) from error
        except DBAPIError as error:
            cause = str(error.orig).strip().partition("\n")[0]
            raise StoreError(f"{cause}. The store is as it was; put that right and try again", self.name) from error

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view, which holds up no writer."""
        begin = "BEGIN" if self.is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
        with self._transaction(begin) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, on disk when it ends. On PostgreSQL writers run side by side and lock the rows they need."""
        if self.is_sqlite:
            with self._writer, self._transaction("BEGIN IMMEDIATE") as connection:
                yield connection
        else:
            with self._transaction(None) as connection:
                yield connection

    def _revision(self, connection: Connection) -> str | None:
        tables = inspect(connection).get_table_names()
        if "alembic_version" not in tables:
            if tables:
                raise InputError("this database holds something other than a turbograder course", self.name)
            return None
        revision = str(connection.scalar(text("SELECT version_num FROM alembic_version")))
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
                connection.exec_driver_sql("CREATE TABLE alembic_version (version_num VARCHAR(32) PRIMARY KEY)")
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
