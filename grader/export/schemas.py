"""The JSON Schema of each document that turbograder writes for other programs."""

from typing import Any

from pydantic import BaseModel

from grader.course.documents import Key, Results
from grader.errors import InputError, suggest
from grader.export.bank_document import QuestionBank
from grader.export.bodies import CanvasGrades, Scores

DOCUMENTS: dict[str, type[BaseModel]] = {
    "key": Key,
    "results": Results,
    "bank": QuestionBank,
    "canvas-json": CanvasGrades,
    "ags-json": Scores,
}


def json_schema(name: str) -> dict[str, Any]:
    """`name` may also be a document's own `schema`, such as turbograder.key/1."""
    short = name.removeprefix("turbograder.").removesuffix("/1")
    if short not in DOCUMENTS:
        raise InputError(f'there is no schema "{name}". {suggest(name, DOCUMENTS)}')
    schema = DOCUMENTS[short].model_json_schema(mode="serialization")
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
