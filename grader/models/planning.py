"""Finds the chain that leads from what is known to what is wanted, forwards or backwards."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace

from grader.models.algebra import Ranges, isolate
from grader.models.chain import Chain, Search, Step, Unsolvable, following, leading_to, run
from grader.models.formula import Values, compiled, inputs, outcomes, parse
from grader.models.model import Mistake, Relation

_ONE_WAY = ("ceil(", "floor(", "round(", "min(", "max(")


def _members(relation: Relation) -> set[str]:
    return {relation.gives, *inputs(relation.formula)}


def _reversible(relation: Relation) -> bool:
    return not outcomes(parse(relation.formula)) and not any(call in relation.formula for call in _ONE_WAY)


def _step(relation: Relation, unknown: str, ranges: Ranges) -> Step:
    if unknown == relation.gives and unknown not in inputs(relation.formula):
        return Step(unknown, relation.name, relation.formula)
    if unknown != relation.gives and (formula := isolate(relation.gives, relation.formula, unknown, ranges)):
        return Step(unknown, relation.name, formula)
    search = Search(relation.gives, ranges[unknown].low, ranges[unknown].high)
    return Step(unknown, relation.name, relation.formula, search)


def _next_step(relations: Iterable[Relation], known: set[str], ranges: Ranges) -> Step | None:
    """The first relation that runs forwards; failing that, one that turns round; failing that, one to search."""
    backward = []
    for relation in relations:
        missing = _members(relation) - known
        if missing == {relation.gives}:
            return _step(relation, relation.gives, ranges)
        if len(missing) == 1 and _reversible(relation):
            backward.append((relation, missing.pop()))
    steps = (_step(relation, unknown, ranges) for relation, unknown in backward)
    return min(steps, key=lambda step: step.search is not None, default=None)


def spread(relations: Sequence[Relation], known: Iterable[str], ranges: Ranges) -> Chain:
    """All that follows from the known quantities, one relation at a time."""
    reached, chain = set(known), []
    while (step := _next_step(relations, reached, ranges)) is not None:
        reached.add(step.gives)
        chain.append(step)
    return tuple(chain)


def _binds(relation: Relation, trial: Chain, unknown: str, sample: Values) -> bool:
    """Whether the relation pins the unknown down. One that restates the trial's own steps holds for any value."""
    try:
        values = run(trial, {**sample, unknown: sample[unknown] * 1.003})
        return bool(abs(compiled(relation.formula)(values) / values[relation.gives] - 1) > 1e-8)
    except (Unsolvable, ArithmeticError, ValueError, KeyError):
        return False


def _simultaneous(
    relations: Sequence[Relation], known: set[str], wanted: Sequence[str], ranges: Ranges, sample: Callable[[], Values]
) -> Step | None:
    """Where no relation has a single unknown: guess one, and find the relation that tests the guess."""
    by_name = {relation.name: relation for relation in relations}
    found = []
    for unknown in (name for name in ranges if name not in known):
        onward = spread(relations, known | {unknown}, ranges)
        reached = known | {unknown, *(step.gives for step in onward)}
        used = {step.relation for step in onward}
        for relation in relations:
            members = _members(relation)
            if relation.name in used or members <= known or not members <= reached or not _reversible(relation):
                continue
            trial = leading_to(onward, [*inputs(relation.formula), relation.gives])
            if _binds(relation, trial, unknown, sample()):
                turned = sum(by_name[step.relation].gives != step.gives for step in trial)
                rank = (turned, wanted.index(unknown) if unknown in wanted else len(wanted), len(trial))
                search = Search(relation.gives, ranges[unknown].low, ranges[unknown].high, trial)
                found.append((rank, Step(unknown, relation.name, relation.formula, search)))
    return min(found, key=lambda item: item[0])[1] if found else None


def plan(
    relations: Sequence[Relation],
    known: Iterable[str],
    wanted: Sequence[str],
    ranges: Ranges,
    sample: Callable[[], Values],
) -> Chain:
    """A chain to as much of `wanted` as can be reached, with all else that follows on the way.

    `sample` gives the values of any one machine. It is called only if equations must be solved together.
    """
    reached = set(known)
    chain: list[Step] = []
    while True:
        chain += spread(relations, reached, ranges)
        reached.update(step.gives for step in chain)
        if reached.issuperset(wanted) or not (step := _simultaneous(relations, reached, wanted, ranges, sample)):
            return tuple(chain)
        assert step.search is not None
        # The trial's steps come again as ordinary ones, so that the solution shows them with the root's numbers.
        chain += [step, *step.search.trial]
        reached.update(step.gives for step in chain)


def with_mistake(
    chain: Chain, mistake: Mistake, relations: Sequence[Relation], known: Collection[str], ranges: Ranges
) -> Chain | None:
    """The chain of a student who makes the mistake, or None if this chain gives no occasion for it."""
    right = next(relation for relation in relations if relation.name == mistake.relation)
    wrong = replace(right, formula=mistake.formula)
    others = [relation for relation in relations if relation is not right]

    def swap(steps: Chain, before: set[str]) -> Chain:
        swapped: list[Step] = []
        for step in steps:
            if step.gives in before:
                continue
            if (search := step.search) and search.trial:
                inside = before | {step.gives}
                trial = swap(search.trial, set(inside))
                if step.relation == right.name:
                    trial += fetch(_members(wrong), inside | {each.gives for each in trial})
                    step = replace(step, formula=wrong.formula)
                step = replace(step, search=replace(search, trial=trial))
            elif step.relation == right.name:
                if step.gives not in _members(wrong):
                    raise LookupError
                swapped += fetch(_members(wrong) - {step.gives}, before)
                step = _step(wrong, step.gives, ranges)
            swapped.append(step)
            before.update(each.gives for each in swapped)
        return tuple(swapped)

    def fetch(names: set[str], before: set[str]) -> Chain:
        """Steps to what the wrong formula uses and the right one does not."""
        if names <= before:
            return ()
        steps = leading_to(spread(others, before, ranges), sorted(names))
        if not names <= before | {step.gives for step in steps}:
            raise LookupError
        return steps

    try:
        swapped = swap(chain, set(known))
    except LookupError:
        return None
    return None if swapped == chain else swapped


def changes(chain: Chain, original: Chain) -> Chain:
    """The steps of `chain` that must be worked again, given the results of `original`."""
    new = [step for step in chain if step not in original]
    again = {*new, *following(chain, (step.gives for step in new))}
    return tuple(step for step in chain if step in again)
