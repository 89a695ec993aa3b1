"""Looks into a store without going through the code under test."""

from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import URL, MetaData, NullPool, create_engine, make_url, select


@contextmanager
def connected(place):
    if isinstance(place, Path):
        url = URL.create("sqlite", database=str(place))
    else:
        url = make_url(place).set(drivername="postgresql+psycopg")
    with create_engine(url, poolclass=NullPool).begin() as connection:
        yield connection


def execute(place, statement):
    with connected(place) as db:
        result = db.exec_driver_sql(statement)
        return [tuple(row) for row in result] if result.returns_rows else None


def rows(place, without=()):
    """Every row of every table that the database itself lists, but for the columns named."""
    with connected(place) as db:
        (found := MetaData()).reflect(db)
        return {
            name: sorted(map(tuple, db.execute(select(*(c for c in table.c if c.name not in without)))), key=repr)
            for name, table in found.tables.items()
        }


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
