"""A bank as a Canvas quiz in QTI 1.2. Canvas takes one number a question, so each part is a group of its own."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from grader.bank.assignment import Assignment
from grader.export.file import ZIP, Export, some, zip_bytes
from grader.export.pages import Image, QuestionPages, packed, styled
from grader.export.pools import Band, Pool, Question, QuestionPart, bank_id
from grader.models.chain import leading_to, uses
from grader.render.views import WorkingView
from grader.units.conversion import scale
from grader.units.printing import number, unit_text

# Canvas keeps four decimals of what a student types.
_LEAST_TOLERANCE = 1e-3
_SMALLER = {
    "m": "mm", "mm": "um", "m^2": "cm^2", "cm^2": "mm^2", "m^3": "L", "L": "mL", "m^3/s": "L/s", "L/s": "mL/s",
    "m/s": "mm/s", "s": "ms", "kg": "g", "kg/s": "g/s", "kN": "N", "N": "mN", "N*m": "N*mm", "kN*m": "N*m",
    "MW": "kW", "kW": "W", "W": "mW", "MPa": "kPa", "bar": "kPa", "kPa": "Pa", "kWh": "Wh", "kJ/kg": "J/kg",
    "Pa*s": "mPa*s", "m^2/s": "mm^2/s", "ft": "in", "ft^2": "in^2", "ft^3": "in^3", "ft^3/s": "gpm", "ft/s": "in/s",
    "hp": "ft*lbf/s", "psi": "lbf/ft^2", "ft*lbf": "in*lbf",
}  # fmt: skip

# By question: its problem's figure and its solution's.
_Figures = dict[str, tuple[Image | None, Image | None]]


@dataclass(frozen=True)
class AnswerBox:
    """What a student types: the answer in `unit`, times `multiplier` if there is one. `factor` converts the key."""

    unit: str
    factor: float = 1.0
    multiplier: str = ""


@dataclass(frozen=True)
class Item:
    """`text` and `solution` are HTML. `answer` is in the unit that is typed."""

    id: str
    name: str
    text: str
    solution: str
    answer: QuestionPart


def _answer_box(pool: Pool, part: int) -> AnswerBox:
    """One unit for all variants, in which no tolerance is too fine for Canvas."""
    first = pool.questions[0]
    shown, wanted = first.answers[part].part.unit, first.variant.scheme.wanted(part).unit
    bands = [band for question in pool.questions if (band := question.answers[part].band)]
    finest = min((size for band in bands if (size := band.tolerance or abs(band.value))), default=1.0)
    if finest >= _LEAST_TOLERANCE:
        return AnswerBox(shown)
    unit = wanted
    while unit := _SMALLER.get(unit, ""):
        if finest * (factor := scale(wanted) / scale(unit)) >= _LEAST_TOLERANCE:
            return AnswerBox(shown.replace(unit_text(wanted), unit_text(unit), 1), factor)
    factor = next(1000.0**power for power in count(1) if finest * 1000.0**power >= _LEAST_TOLERANCE)
    return AnswerBox(shown, factor, number(factor).removeprefix("1 × "))


def _context(question: Question, part: int) -> list[QuestionPart]:
    """The other parts that this one may lean on: the earlier ones, and any later one that states a given it needs."""
    scheme = question.variant.scheme
    needed = [f"⟦{name}⟧" for name in uses(leading_to(scheme.chain, [scheme.asked[part]]))]
    stated = scheme.statement + "".join(each.text for each in scheme.parts[: part + 1])
    missing = [slot for slot in needed if slot not in stated]
    later = (each for each in question.answers[part + 1 :] if any(slot in each.part.text for slot in missing))
    return [*question.answers[:part], *later]


def _working(solution: WorkingView, label: str) -> WorkingView:
    """The solution as far as one part."""
    last = next((index for index, stage in enumerate(solution.stages, 1) if stage.label == label), None)
    if not any(stage.label for stage in solution.stages[last:]):
        return solution
    return replace(solution, stages=solution.stages[:last], figure="", remark="")


def _items(pages: QuestionPages, pool: Pool, part: int, box: AnswerBox, figures: _Figures) -> Iterator[Item]:
    for question in pool.questions:
        answer, (figure, solved), typed = question.answers[part], figures[question.id], ""
        if answer.band and box.factor != 1:
            band = Band(answer.band.value * box.factor, answer.band.tolerance * box.factor)
            answer, typed = replace(answer, band=band), number(band.value, 4, question.variant.decimal)
        context, working = _context(question, part), _working(question.solution, answer.part.label)
        text = pages.html("lone-part", question=question, answer=answer, context=context, entry=box, figure=figure)
        solution = pages.html("solution", solution=working, figure=solved if working.figure else None, typed=typed)
        name = f"{question.name} {answer.part.label}"
        yield Item(question.id + answer.letter, name, styled(text), styled(solution), answer)


def canvas_bank(pages: QuestionPages, terms: Assignment, pools: Sequence[Pool]) -> Export:
    files: dict[str, bytes] = {}
    figures: _Figures = {
        each.id: (packed(files, each.id, each.problem), packed(files, f"{each.id}-solved", each.solution))
        for pool in pools
        for each in pool.questions
    }
    groups, rescaled, zeros = [], [], []
    for pool in pools:
        for part, answer in enumerate(pool.questions[0].answers):
            label, box = f"{pool.number}{answer.letter}", _answer_box(pool, part)
            items = list(_items(pages, pool, part, box, figures))
            groups.append((pool.id + answer.letter, f"{pool.name} {answer.part.label}", items))
            if box.factor != 1:
                rescaled.append(f"{label} {f'times {box.multiplier}' if box.multiplier else f'in {box.unit}'}")
            if any((band := item.answer.band) and abs(band.value) <= band.tolerance for item in items):
                zeros.append(label)
    quiz = bank_id(terms)
    package = {
        "imsmanifest.xml": pages.xml("canvas-manifest", quiz=quiz, figures=list(files)),
        f"{quiz}.xml": pages.xml("canvas", quiz=quiz, title=terms.title, groups=groups),
    }
    advice = [
        'In Canvas: Settings > Import Course Content > "QTI .zip file". It becomes a quiz; set its dates and publish.',
        "Canvas cannot read units, give follow-through credit or name a mistake. It takes one number a question and "
        "draws each on its own, so every part repeats its problem, and a student's parts may have different data.",
    ]
    if rescaled:
        advice.append(f"Canvas keeps only four decimals, so these are asked for differently: {some(rescaled)}.")
    notices = [f"Canvas reads what is not a number as 0, which is a right answer to {some(zeros)}"] if zeros else []
    return Export(zip_bytes(package | files), f"{terms.id}-canvas-qti.zip", ZIP, tuple(notices), tuple(advice))
