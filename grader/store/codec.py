"""How records are written to the store: as JSON, with figures compressed."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, TypeVar

from pydantic import TypeAdapter
from pydantic_core import from_json, to_json
from zlib_ng import zlib_ng as zlib

from grader.tables.student import Student
from grader.variants.sheet import Sheet
from grader.variants.variant import Picture, Scheme, Variant

T = TypeVar("T")


class DamagedRecord(Exception):
    """A column holds something that was never written to it."""


@cache
def _adapter(shape: Any) -> TypeAdapter[Any]:
    return TypeAdapter(shape)


def encode(shape: type[T], record: T) -> str:
    return _adapter(shape).dump_json(record).decode()  # type: ignore[arg-type]


def decode(shape: type[T], text: str) -> T:
    try:
        record: T = _adapter(shape).validate_json(text)  # type: ignore[arg-type]
    except ValueError as error:
        raise DamagedRecord from error
    return record


@lru_cache(maxsize=512)
def _scheme(text: str) -> Scheme:
    """One object for one text, so that what is worked out for a scheme is worked out once."""
    return decode(Scheme, text)


@lru_cache(maxsize=512)
def _scheme_record(scheme: Scheme) -> tuple[str, str]:
    text = encode(Scheme, scheme)
    return hashlib.sha256(text.encode()).hexdigest()[:24], text


@dataclass(frozen=True)
class PackedSheet:
    """A sheet as it is stored, and as it passes between processes. `schemes` has their JSON by id."""

    student: Student
    variants: str
    pictures: bytes | None
    schemes: Mapping[str, str]

    @classmethod
    def of(cls, sheet: Sheet) -> "PackedSheet":
        records = [_scheme_record(variant.scheme) for variant in sheet.variants]
        variants = [
            {
                "scheme": scheme,
                "decimal": variant.decimal,
                "values": variant.values,
                "margins": variant.margins,
                "mistakes": variant.mistakes,
            }
            for variant, (scheme, _) in zip(sheet.variants, records, strict=True)
        ]
        pictures = [variant.picture and list(vars(variant.picture).values()) for variant in sheet.variants]
        return cls(sheet.student, to_json(variants).decode(), zlib.compress(to_json(pictures), 1), dict(records))

    def unpack(self) -> Sheet:
        try:
            variants = from_json(self.variants)
            pictures = from_json(zlib.decompress(self.pictures)) if self.pictures else [None] * len(variants)
        except (ValueError, zlib.error) as error:  # type: ignore[misc]
            raise DamagedRecord from error
        return Sheet(
            self.student,
            tuple(
                Variant(
                    _scheme(self.schemes[each["scheme"]]),
                    each["decimal"],
                    each["values"],
                    tuple(each["margins"]),
                    tuple(each["mistakes"]),
                    picture and Picture(*picture),
                )
                for each, picture in zip(variants, pictures, strict=True)
            ),
        )
