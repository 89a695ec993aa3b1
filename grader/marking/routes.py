"""The ways in which a student can carry their own wrong values on to a later part."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import combinations, islice

from grader.models.chain import Chain, following, leading_to, uses
from grader.models.formula import Value
from grader.models.planning import changes, spread, with_mistake
from grader.variants.variant import Scheme

_MAX_SUBSETS = 64


@lru_cache(maxsize=4096)
def _upstream(scheme: Scheme, name: str) -> frozenset[str]:
    return frozenset(uses(leading_to(scheme.chain, [name])))


def sources(scheme: Scheme, part: int) -> list[int]:
    """The parts that this one can be worked from. No two can each be the other's source."""
    target = scheme.asked[part]
    return [
        other
        for other, name in enumerate(scheme.asked)
        if name in _upstream(scheme, target) or (other < part and target not in _upstream(scheme, name))
    ]


@lru_cache(maxsize=16384)
def _direct(scheme: Scheme, target: str, held: tuple[str, ...]) -> Chain:
    """The key's steps to the target that the held values move; none unless each of them counts."""
    steps = following(leading_to(scheme.chain, [target], held), held)
    return steps if uses(steps).issuperset(held) else ()


@lru_cache(maxsize=16384)
def _indirect(scheme: Scheme, target: str, held: tuple[str, ...]) -> tuple[Chain, ...]:
    """Routes that the key does not take.

    Each supposes that the slip was made in one step before the last held value, works that step's result back from
    the held value, and goes forward again. That covers P = ρgQH where the key has P = Tω, and a slip in a quantity
    that is not asked but feeds two parts.
    """
    *others, last = held
    routes = []
    for slipped in reversed(leading_to(scheme.chain, [last], [*others, *scheme.read])):
        moved = {slipped.gives, *(step.gives for step in following(scheme.chain, [slipped.gives, *others]))}
        sound = [step.gives for step in scheme.chain if step.gives not in moved]
        dropped = {step.relation for step in scheme.chain if step.gives in (slipped.gives, *others)}
        relations = [relation for relation in scheme.relations if relation.name not in dropped]
        route = leading_to(spread(relations, [*scheme.given, *sound, *held], scheme.quantities), [target])
        if uses(route).issuperset(held) and not any(step.search and step not in scheme.chain for step in route):
            routes.append(route)
    direct = _direct(scheme, target, held)
    return tuple(route for route in dict.fromkeys(routes) if route != direct)


def routes(scheme: Scheme, part: int, carried: Mapping[str, Value]) -> Iterator[tuple[dict[str, Value], Chain]]:
    """Each route to the part with the carried values that it starts from, the likeliest first.

    A student may have used all of their wrong values or only some.
    """
    target, names = scheme.asked[part], list(carried)
    every = (held for size in range(len(names), 0, -1) for held in combinations(names, size))
    subsets = list(dict.fromkeys([*islice(every, _MAX_SUBSETS), *((name,) for name in names)]))
    for held in subsets:
        if route := _direct(scheme, target, held):
            yield {name: carried[name] for name in held}, route
    for held in subsets:
        for route in _indirect(scheme, target, held) if len(held) <= 3 else ():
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
