"""What every shipped problem and model must satisfy. `turbograder check --seeds 1000` is the longer form."""

import inspect
import math
import re
from collections import Counter
from functools import cache
from random import Random

import pytest

from grader.bank.assignment import AssignmentFile, problems_of
from grader.bank.bank import READY_ASSIGNMENTS
from grader.bank.toml_file import TomlFile
from grader.marking.mark import Attempt
from grader.marking.marker import mark_problem
from grader.models.formula import compiled, inputs
from grader.models.model import relation_functions
from grader.variants.check import check_problem
from grader.variants.dealer import Dealer
from grader.variants.tolerance import distinct_mistakes
from grader.variants.working import solution, working_unit
from tests.plugins.models import bank
from tests.variants.careful_student import answers

PROBLEMS = list(bank().paths)
EVERY_FORM = pytest.mark.parametrize(
    ("problem", "units"), [(name, units) for name in PROBLEMS for units in ("SI", "US")]
)


@cache
def dealt(problem, units):
    dealer = Dealer(bank().problem(problem), units)
    return dealer, [dealer.choose(seed)[0] for seed in range(6)]


def test_the_banks_breadth():
    specs = [bank().spec(name) for name in PROBLEMS]
    topics = Counter(topic for spec in specs for topic in spec.topics)
    assert not bank().plugins.failures
    assert len(specs) >= 80
    assert len({name.partition("/")[0] for name in PROBLEMS}) == 14
    assert len({spec.title for spec in specs}) == len(specs)
    assert all(2 <= len(spec.parts) <= 6 and spec.topics and "difficulty" in spec.model_fields_set for spec in specs)
    assert topics["design"] >= 15
    assert topics["chart"] == sum(bool(spec.read) for spec in specs) >= 6
    assert topics["decision"] >= 6


@EVERY_FORM
def test_a_problem_is_fit_to_issue(problem, units):
    dealer, variants = dealt(problem, units)
    assert [each for each in check_problem(dealer.problem, units, 5) if each.fails] == []
    named = {
        mistake
        for variant in variants
        for part, policy in enumerate(dealer.policies)
        for mistake in distinct_mistakes(variant, part, policy)
    }
    assert len(named) >= 2
    decides = any(dealer.scheme.wanted(part).options for part in range(len(dealer.policies)))
    assert decides == ("decision" in dealer.problem.spec.topics)


@EVERY_FORM
def test_a_student_who_keeps_three_figures_is_right(problem, units):
    (dealer, variants), rng = dealt(problem, units), Random(0)
    for variant in variants * 3:
        attempts = {part: Attempt(part, typed) for part, typed in enumerate(answers(variant, rng))}
        assert {mark.verdict for mark in mark_problem(variant, attempts, dealer.policies)} == {"correct"}


@EVERY_FORM
def test_the_numbers_shown_multiply_out(problem, units):
    variant = dealt(problem, units)[1][0]
    scheme, slots = variant.scheme, solution(variant).slots

    def printed(name):
        text = slots[f"{name}|{working_unit(scheme, name)}"].translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789"))
        value = float(re.sub(r"[\s()°]", "", text).replace("×10", "e"))
        return math.radians(value) if scheme.quantities[name].kind == "angle" else value

    for step in scheme.chain:
        names = (*inputs(step.formula), step.gives)
        if step.search or "_unit(" in step.formula or any(isinstance(variant.values[name], str) for name in names):
            continue
        if step.gives not in scheme.read and variant.values[step.gives]:
            worked = compiled(step.formula)({name: printed(name) for name in inputs(step.formula)})
            assert worked == pytest.approx(printed(step.gives), rel=0.01), step.gives


@pytest.mark.parametrize("model", list(bank().plugins.models))
def test_each_relation_gives_its_validity_and_source(model):
    for name, (_, function) in relation_functions(bank().plugins.models[model]).items():
        assert re.search(r"\n\nValid: .+Source:\s\S", inspect.getdoc(function), re.DOTALL), name


def test_the_ready_assignments_make_a_twelve_week_course():
    files = [TomlFile.read(path) for path in sorted(READY_ASSIGNMENTS.glob("week*.toml"))]
    problems = [problem.id for file in files for problem in problems_of(file, file.parse(AssignmentFile), bank())]
    assert len(files) == 12
    assert len(set(problems)) == len(problems)
    assert len({name.partition("/")[0] for name in problems}) == 14


@EVERY_FORM
def test_a_remembered_figure_is_the_one_that_would_be_drawn(problem, units):
    dealer = dealt(problem, units)[0]
    for values in (dealer.choose(seed)[1] for seed in (0, 1, 2, 0)) if dealer.problem.spec.figure else ():
        picture = dealer.illustrator.picture(values)
        assert [picture.sheet, picture.solved] == [dealer.illustrator.drawing(values, s).svg() for s in (False, True)]
