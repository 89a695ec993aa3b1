"""Statements that every answer on the web runs. SQLAlchemy compiles each once, and the driver runs it directly.

Through `Connection.execute`, a check's dozen statements take a third of the server's time.
"""

from collections import namedtuple
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from functools import lru_cache
from typing import Any

from sqlalchemy import Connection, Delete, Dialect, Insert, Select

Values = Mapping[str, object]


class _Compiled:
    def __init__(self, statement: Select[Any] | Insert | Delete, dialect: Dialect, names: Iterable[str]) -> None:
        compiled = statement.compile(dialect=dialect, column_keys=list(names))
        self.sql, self._order = str(compiled), compiled.positiontup
        writers = {n: bind.type.dialect_impl(dialect).bind_processor(dialect) for n, bind in compiled.binds.items()}
        # The rows of one run mostly share their times, which are slow to write.
        self._writers = [(name, lru_cache(maxsize=1)(write)) for name, write in writers.items() if write]
        self.readers: list[tuple[int, Callable[[Any], Any]]] | None = None

    def bound(self, values: Values) -> Any:
        written = {**values, **{name: write(values[name]) for name, write in self._writers}}
        return [written[name] for name in self._order] if self._order else written


class Prepared:
    """Every value in the statement must be a `bindparam`, or a column that is inserted."""

    def __init__(self, statement: Select[Any] | Insert | Delete) -> None:
        self._statement = statement.inline() if isinstance(statement, Insert) else statement
        self._columns = statement.selected_columns if isinstance(statement, Select) else ()
        self._row: Any = namedtuple("Row", [str(column.key) for column in self._columns])  # type: ignore[misc]
        self._by_dialect: dict[str, _Compiled] = {}

    def _compiled(self, dialect: Dialect, values: Values) -> _Compiled:
        if dialect.name not in self._by_dialect:
            self._by_dialect[dialect.name] = _Compiled(self._statement, dialect, values)
        return self._by_dialect[dialect.name]

    def rows(self, db: Connection, **values: object) -> list[Any]:
        """As named tuples."""
        compiled, dialect = self._compiled(db.dialect, values), db.dialect
        with closing(db.connection.cursor()) as cursor:
            cursor.execute(compiled.sql, compiled.bound(values))
            if compiled.readers is None:
                kinds = zip(self._columns, cursor.description, strict=True)
                readers = (each.type.dialect_impl(dialect).result_processor(dialect, kind[1]) for each, kind in kinds)
                compiled.readers = [(index, read) for index, read in enumerate(readers) if read]
            rows = [list(row) for row in cursor.fetchall()]
        for index, read in compiled.readers:
            for row in rows:
                row[index] = read(row[index])
        return list(map(self._row._make, rows))

    def run(self, db: Connection, rows: Sequence[Values]) -> None:
        """Once for each row."""
        if rows:
            compiled = self._compiled(db.dialect, rows[0])
            with closing(db.connection.cursor()) as cursor:
                cursor.executemany(compiled.sql, [compiled.bound(row) for row in rows])
