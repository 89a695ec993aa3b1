"""Copies a whole course from one store to another."""

from sqlalchemy import Connection, Table, func, select

from grader.errors import InputError
from grader.store.database import Database
from grader.store.schema import metadata, sessions, settings

# Opening a store or signing in to it writes to these, and does not make it a course.
_INCIDENTAL = (settings, sessions)
_ROWS_AT_ONCE = 200


def copy_course(source: Database, target: Database) -> dict[str, int]:
    """Copies the source as it is at one moment, in one transaction. Returns the number of rows by table."""
    with source.reading() as old, target.writing() as new:
        if not target.is_sqlite:
            names = ", ".join(map(new.dialect.identifier_preparer.format_table, metadata.sorted_tables))
            new.exec_driver_sql(f"LOCK TABLE {names} IN EXCLUSIVE MODE")
        if _holds_course(new):
            remedy = "rename this file first" if target.is_sqlite else "name an empty database"
            raise InputError(f"this holds a course already, which would be lost; {remedy}", target.name)
        for table in _INCIDENTAL:
            new.execute(table.delete())
        return {table.name: _copy(table, old, new) for table in metadata.sorted_tables}


def is_empty(store: Database) -> bool:
    with store.reading() as db:
        return not _holds_course(db)


def _holds_course(db: Connection) -> bool:
    tables = (table for table in metadata.sorted_tables if table not in _INCIDENTAL)
    return any(db.execute(select(1).select_from(table).limit(1)).first() for table in tables)


def _copy(table: Table, old: Connection, new: Connection) -> int:
    copied = 0
    with old.execute(select(table).execution_options(yield_per=_ROWS_AT_ONCE)) as result:
        for rows in result.mappings().partitions():
            new.execute(table.insert(), [dict(row) for row in rows])
            copied += len(rows)
    if copied and new.dialect.name == "postgresql" and (serial := table.autoincrement_column) is not None:
        # PostgreSQL numbers new rows from a sequence, which knows nothing of rows that brought their own numbers.
        sequence = func.pg_get_serial_sequence(table.name, serial.name)
        new.execute(select(func.setval(sequence, func.max(serial))))
    return copied
