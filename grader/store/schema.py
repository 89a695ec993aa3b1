"""The tables. A change here needs a migration, and so does a change to the JSON that `codec` writes."""

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    Boolean,
    Column,
    DateTime,
    Dialect,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    TypeDecorator,
)

REVISION = "0001"
metadata = MetaData()


class Moment(TypeDecorator[datetime]):
    """An aware time, kept in UTC because SQLite keeps no zone."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


def of_sheet(primary_key: bool = True) -> list[Any]:
    """The columns that tie a row to one student's sheet."""
    return [
        Column("assignment", Text, primary_key=primary_key, nullable=False),
        Column("student", Text, primary_key=primary_key, nullable=False),
        ForeignKeyConstraint(["assignment", "student"], ["sheets.assignment", "sheets.student"], ondelete="CASCADE"),
    ]


def _of_assignment(primary_key: bool = True) -> Column[str]:
    key = ForeignKey("assignments.id", ondelete="CASCADE")
    return Column("assignment", Text, key, primary_key=primary_key, nullable=False)


settings = Table(
    "settings",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

students = Table(
    "students",
    metadata,
    Column("id", Text, primary_key=True),
    Column("position", Integer, nullable=False),
    Column("record", Text, nullable=False),
    Column("link_number", Integer, nullable=False),
    Column("link_digest", Text, nullable=False, unique=True),
)

assignments = Table(
    "assignments",
    metadata,
    Column("id", Text, primary_key=True),
    Column("issued_at", Moment, nullable=False),
    Column("terms", Text, nullable=False),
    Column("files", Text, nullable=False),
)

schemes = Table(
    "schemes",
    metadata,
    Column("id", Text, primary_key=True),
    Column("record", Text, nullable=False),
)

sheets = Table(
    "sheets",
    metadata,
    _of_assignment(),
    Column("student", Text, ForeignKey("students.id"), primary_key=True),
    Column("extension", Moment),
    Column("excused", Boolean, nullable=False),
    Column("saw_solutions", Moment),
    Column("variants", Text, nullable=False),
    Column("pictures", LargeBinary, nullable=False),
    Index("sheets_by_student", "student"),
    # The last deadline is looked up on every visit; this spares reading every sheet for it.
    Index("sheets_by_extension", "assignment", "extension"),
)

attempts = Table(
    "attempts",
    metadata,
    Column("id", Integer, primary_key=True),
    *of_sheet(primary_key=False),
    Column("problem", Integer, nullable=False),
    Column("part", Integer, nullable=False),
    Column("typed", Text, nullable=False),
    Column("batch", Text, nullable=False),
    Column("at", Moment),
    Column("checked", Boolean, nullable=False),
    Column("decimal", Text, nullable=False),
    Column("doubt", Text, nullable=False),
    Column("received", Moment, nullable=False),
    Column("source", Text, nullable=False),
    Column("verdict", Text, nullable=False),
    Index("attempts_by_sheet", "assignment", "student", "problem"),
)

# The rows of answer files that have been read, so that reading one again changes nothing.
batches = Table("batches", metadata, *of_sheet(), Column("batch", Text, primary_key=True))

marks = Table(
    "marks",
    metadata,
    *of_sheet(),
    Column("problem", Integer, primary_key=True, autoincrement=False),
    Column("record", Text, nullable=False),
)

overrides = Table(
    "overrides",
    metadata,
    *of_sheet(),
    Column("part", Text, primary_key=True),
    Column("share", Double, nullable=False),
    Column("reason", Text, nullable=False),
)

voided = Table(
    "voided",
    metadata,
    _of_assignment(),
    Column("part", Text, primary_key=True),
    Column("reason", Text, nullable=False),
)

loose_ends = Table(
    "loose_ends",
    metadata,
    _of_assignment(),
    Column("file", Text, primary_key=True),
    Column("record", Text, nullable=False),
)

# What a student has typed on the web and not handed in.
drafts = Table(
    "drafts",
    metadata,
    *of_sheet(),
    Column("part", Text, primary_key=True),
    Column("typed", Text, nullable=False),
    Column("at", Moment, nullable=False),
)

sessions = Table(
    "sessions",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("actor", Text, nullable=False),
    Column("expires", Moment, nullable=False),
    Column("notices", Text, nullable=False),
)

audit = Table(
    "audit",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("at", Moment, nullable=False),
    Column("actor", Text, nullable=False),
    Column("action", Text, nullable=False),
    Column("assignment", Text, nullable=False),
    Column("student", Text, nullable=False),
    Column("detail", Text, nullable=False),
)


def _owned_by(name: str, table: str, primary_key: bool = False) -> Column[str]:
    return Column(name, Text, ForeignKey(f"{table}.id", ondelete="CASCADE"), primary_key=primary_key, nullable=False)


lti_platforms = Table(
    "lti_platforms",
    metadata,
    Column("id", Text, primary_key=True),
    Column("record", Text, nullable=False),
)

# The LMS's own courses. Only a linked one lets anybody in.
lti_contexts = Table(
    "lti_contexts",
    metadata,
    Column("id", Text, primary_key=True),
    _owned_by("platform", "lti_platforms"),
    Column("title", Text, nullable=False),
    Column("opened_by", Text, nullable=False),
    Column("origins", Text, nullable=False),
    Column("linked", Boolean, nullable=False),
)

# Logins and deep links that are under way. Each is taken once.
lti_pending = Table(
    "lti_pending",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("expires", Moment, nullable=False, index=True),
    Column("record", Text, nullable=False),
)

lti_users = Table(
    "lti_users",
    metadata,
    Column("issuer", Text, primary_key=True),
    Column("sub", Text, primary_key=True),
    _owned_by("student", "students"),
    Index("lti_users_by_student", "student", "issuer", unique=True),
)

lti_members = Table(
    "lti_members",
    metadata,
    _owned_by("context", "lti_contexts", primary_key=True),
    _owned_by("student", "students", primary_key=True),
    Column("sub", Text, nullable=False),
)

lti_line_items = Table(
    "lti_line_items",
    metadata,
    Column("id", Text, primary_key=True),
    _owned_by("context", "lti_contexts"),
    _of_assignment(primary_key=False),
    Column("url", Text, nullable=False),
)

# The outbox: what each cell of the LMS's gradebook is known to hold, and when to send to it next.
lti_scores = Table(
    "lti_scores",
    metadata,
    _owned_by("line_item", "lti_line_items", primary_key=True),
    _owned_by("student", "students", primary_key=True),
    Column("sent", Text, nullable=False),
    Column("stamp", Moment),
    Column("due", Moment, index=True),
    Column("tries", Integer, nullable=False),
    Column("failure", Text, nullable=False),
)
