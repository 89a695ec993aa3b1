"""A bank as a QTI 2.1 package: an item for each variant, and a test that draws one from each problem."""

from collections.abc import Sequence

from grader.bank.assignment import Assignment
from grader.export.file import ZIP, Export, zip_bytes
from grader.export.pages import QuestionPages, packed
from grader.export.pools import Pool, bank_id

_ADVICE = (
    "Import this zip as a QTI 2.1 package. It holds the questions, and a test that draws one variant of each problem. "
    "For Canvas use --to canvas-qti, and for Moodle --to moodle-xml.",
    "A QTI player cannot read units, so each box shows its unit, and it gives no follow-through credit. Some systems "
    "import only questions with one box, or drop the hints and the solution: preview a question before you rely on it.",
)


def qti_bank(pages: QuestionPages, terms: Assignment, pools: Sequence[Pool]) -> Export:
    files: dict[str, bytes] = {}
    items = {}
    for pool in pools:
        for question in pool.questions:
            figure = packed(files, question.id, question.problem)
            solved = packed(files, f"{question.id}-solved", question.solution)
            files[f"{question.id}.xml"] = pages.xml(
                "qti-item", question=question, points=pool.points, figure=figure, solved=solved
            )
            items[question.id] = [each.src for each in (figure, solved) if each]
    test = bank_id(terms)
    package = {
        "imsmanifest.xml": pages.xml("qti-manifest", test=test, items=items),
        f"{test}.xml": pages.xml("qti-test", test=test, title=terms.title, pools=pools),
    }
    return Export(zip_bytes(package | files), f"{terms.id}-qti21.zip", ZIP, advice=_ADVICE)
