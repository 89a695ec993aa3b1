"""An assignment's problems as a question bank, for a quiz that runs inside the LMS."""

from dataclasses import replace
from pathlib import Path

from grader.bank.assignment import Assignment
from grader.bank.toml_file import TomlFile
from grader.errors import InputError, suggest
from grader.export.bank_document import json_bank
from grader.export.canvas import canvas_bank
from grader.export.file import Export
from grader.export.moodle import moodle_bank
from grader.export.pages import QuestionPages
from grader.export.pools import draw_pools
from grader.export.qti import qti_bank
from grader.workers import Progress, no_progress

FORMATS = {"moodle-xml": "Moodle XML", "canvas-qti": "Canvas quiz (QTI 1.2)", "qti21": "QTI 2.1", "json": "JSON"}
MAX_VARIANTS = 500
_WRITERS = {"moodle-xml": moodle_bank, "canvas-qti": canvas_bank, "qti21": qti_bank, "json": json_bank}
_LARGE = 20_000_000


def export_bank(
    course_folder: Path, file: TomlFile, to: str, variants: int, progress: Progress = no_progress
) -> Export:
    """It needs no store and no roster."""
    if to not in FORMATS:
        raise InputError(f'there is no format "{to}". {suggest(to, FORMATS)}')
    if not 1 <= variants <= MAX_VARIANTS:
        raise InputError(f"the number of variants must be from 1 to {MAX_VARIANTS}")
    if not course_folder.is_dir():
        raise InputError("there is no such course folder", course_folder)
    terms, pools = draw_pools(course_folder, file, variants, progress)
    done = _WRITERS[to](QuestionPages(course_folder), terms, pools)
    notices = [
        f"{problem} gave only {len(pool.questions)} different variant(s); widen its ranges for more"
        for problem, pool in zip(terms.problems, pools, strict=True)
        if len(pool.questions) < variants
    ]
    if to != "json" and (lost := _lost_settings(terms, to)):
        notices.append(f"these settings do not go with the questions: {', '.join(lost)}. Set what you can in the LMS")
    if to != "json" and len(done.content) > _LARGE:
        notices.append(f"the file has {len(done.content) / 1e6:.0f} MB; if the LMS refuses it, ask for fewer variants")
    return replace(done, notices=(*notices, *done.notices))


def _lost_settings(terms: Assignment, to: str) -> list[str]:
    policies = [policy for row in terms.policies for policy in row]
    settings = {
        "opens": terms.opens,
        "due": terms.due,
        "instructions": terms.instructions,
        "attempts": any(policy.attempts for policy in policies),
        "late_penalty": any(policy.late_penalty for policy in policies),
        "require_units": any(policy.require_units for policy in policies),
        "mistake_credit": to == "canvas-qti" and any(policy.mistake_credit for policy in policies),
    }
    return [name for name, is_set in settings.items() if is_set]
