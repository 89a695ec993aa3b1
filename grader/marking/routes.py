"""The ways in which a student can carry their own wrong values on to a later part."""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from itertools import combinations, islice

from grader.models.chain import Chain, Step, following, leading_to, uses
from grader.models.formula import Value, inputs
from grader.models.planning import changes, spread, with_mistake
from grader.variants.variant import Scheme

_MAX_SUBSETS = 64


@lru_cache(maxsize=4096)
def _upstream(scheme: Scheme, name: str) -> frozenset[str]:
    return frozenset(uses(leading_to(scheme.chain, [name])))


@lru_cache(maxsize=4096)
def sources(scheme: Scheme, part: int) -> tuple[int, ...]:
    """The parts that this one can be worked from. No two can each be the other's source."""
    target = scheme.asked[part]
    return tuple(
        other
        for other, name in enumerate(scheme.asked)
        if name in _upstream(scheme, target) or (other < part and target not in _upstream(scheme, name))
    )


def _moved(chain: Chain, target: str, held: tuple[str, ...]) -> Chain:
    return following(leading_to(chain, [target], held), held)


@lru_cache(maxsize=16384)
def _direct(scheme: Scheme, target: str, held: tuple[str, ...]) -> tuple[Chain, ...]:
    """The key's steps to the target that the held values move; and the same with a step taken by another relation.

    At a duty point, say, the head follows from the flow by the pump's curve or by the pipeline's.
    """
    chains, known = [scheme.chain], {*scheme.given, *(step.gives for step in scheme.chain)}
    for step in leading_to(scheme.chain, [target], held):
        later = {step.gives, *(each.gives for each in following(scheme.chain, [step.gives]))}.difference(held)
        for relation in scheme.relations:
            if relation.gives == step.gives and known.difference(later).issuperset(inputs(relation.formula)):
                other = Step(step.gives, relation.name, relation.formula)
                chains.append(tuple(other if each is step else each for each in scheme.chain))
    found = dict.fromkeys(_moved(chain, target, held) for chain in chains)
    return tuple(route for route in found if uses(route).issuperset(held))


@lru_cache(maxsize=4096)
def _reworkings(scheme: Scheme, held: tuple[str, ...], kept: tuple[str, ...]) -> tuple[Chain, ...]:
    """The problem worked again on each guess at where the last held value went wrong.

    Each guess is one earlier step or one given. Its value is worked back from the held one, and carried forward again
    to all but the `kept` quantities. That covers P = ρgQH where the key has P = Tω, a slip in a quantity that is not
    asked but feeds two parts, and a misread given.
    """
    *others, last = held
    before = leading_to(scheme.chain, [last], [*others, *kept, *scheme.read])
    givens = [name for name in scheme.given if name in uses(before) and name not in ("g", "rho")]
    chains = []
    for slipped in (*(step.gives for step in reversed(before)), *givens):
        moved = {slipped, *(step.gives for step in following(scheme.chain, [slipped, *others]))}
        sound = [name for name in (*scheme.given, *(step.gives for step in scheme.chain)) if name not in moved]
        dropped = {step.relation for step in scheme.chain if step.gives in (slipped, *others)}
        relations = [relation for relation in scheme.relations if relation.name not in dropped]
        chains.append(spread(relations, [*sound, *held, *kept], scheme.quantities))
    return tuple(chains)


@lru_cache(maxsize=16384)
def _indirect(scheme: Scheme, target: str, held: tuple[str, ...]) -> tuple[Chain, ...]:
    """Routes that the key does not take. The parts between may have moved with the slip, or have been got right."""
    parts = (scheme.asked[part] for part in sources(scheme, scheme.asked.index(target)))
    between = tuple(name for name in parts if name not in held and name not in _upstream(scheme, held[-1]))
    chains = (chain for kept in dict.fromkeys([(), between]) for chain in _reworkings(scheme, held, kept))
    return tuple(
        route
        for route in dict.fromkeys(leading_to(chain, [target]) for chain in chains)
        if uses(route).issuperset(held) and not any(step.search and step not in scheme.chain for step in route)
    )


def routes(
    scheme: Scheme, part: int, carried: Mapping[str, Value], wrong: Collection[str], slipped: Collection[str]
) -> Iterator[tuple[dict[str, Value], Chain]]:
    """Each route to the part with the carried values that it starts from, the likeliest first.

    A student may have used all of their own values or only some. The `slipped` ones are further off than rounding
    explains, though a wide tolerance may keep them from being `wrong`.
    """
    target, names = scheme.asked[part], list(carried)
    every = (held for size in range(len(names), 0, -1) for held in combinations(names, size))
    subsets = list(dict.fromkeys([*islice(every, _MAX_SUBSETS), *((name,) for name in names)]))
    for held in sorted(subsets, key=lambda held: not set(held).isdisjoint(wrong)):
        for route in _direct(scheme, target, held):
            yield {name: carried[name] for name in held}, route
    for held in sorted(subsets, key=len):
        for route in _indirect(scheme, target, held) if len(held) <= 2 and set(held) <= {*wrong, *slipped} else ():
            yield {name: carried[name] for name in held}, route


@lru_cache(maxsize=16384)
def mistaken_routes(scheme: Scheme, part: int, held: tuple[str, ...]) -> tuple[tuple[str, Chain], ...]:
    """For each mistake, the steps to the part of a student who makes it on top of their own held values."""
    found = []
    for mistake in scheme.mistakes:
        if chain := with_mistake(scheme.chain, mistake, scheme.relations, scheme.given, scheme.quantities):
            steps = leading_to(chain, [scheme.asked[part]], [*held, *scheme.read])
            if changes(steps, scheme.chain) and uses(steps).intersection(held):
                found.append((mistake.id, steps))
    return tuple(found)
