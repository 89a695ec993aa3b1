"""The tolerance of an issued part, and which of its mistakes that tolerance can tell apart."""

from grader.bank.policy import Policy
from grader.models.formula import Value
from grader.units.conversion import scale
from grader.variants.variant import Variant

# A mistake is named with certainty only when it lies this many tolerances from the key and from other mistakes.
APART = 3


def tolerance(variant: Variant, part: int, policy: Policy) -> float:
    """Absolute, in the wanted unit. It is widened to the variant's margin unless the policy forbids that."""
    key, quantity = variant.key(part), variant.scheme.wanted(part)
    if isinstance(key, str) or quantity.kind == "count":
        return 0.0
    # A key of zero has no size to take a share of; one wanted unit, or the whole range if less, stands in.
    stated = policy.tolerance.around(key or min(1.0, (quantity.high - quantity.low) / scale(quantity.unit)))
    return max(stated, variant.margins[part]) if policy.widen or not key else stated


def tolerance_at(value: float, key: float, allowed: float, policy: Policy) -> float:
    """The tolerance carried from the key to another value: a mistake's, or one that follows from a slip."""
    if not key or not value:
        return allowed
    moved = allowed * abs(value / key)
    return max(moved, allowed) if policy.tolerance.kind == "absolute" else moved


def close(value: float, target: float, allowed: float) -> bool:
    """The edge counts, whatever floats do."""
    return abs(value - target) <= allowed + 1e-9 * max(allowed, abs(target))


def blurred(variant: Variant, part: int, policy: Policy) -> dict[str, str]:
    """The part's mistakes that lie too near something else, each with that other mistake, or "" for the key."""
    key, mistakes = variant.key(part), variant.mistakes[part]
    if isinstance(key, str) or not mistakes:
        return {}
    allowed = tolerance(variant, part, policy)
    found: dict[str, str] = {}
    seen = [("", key, allowed)]
    for name, value in mistakes.items():
        assert not isinstance(value, str)
        own = max(allowed, tolerance_at(value, key, allowed, policy))
        for other, there, theirs in seen:
            if abs(value - there) <= APART * (own if own > theirs else theirs) + 1e-9 * abs(there):
                found.setdefault(name, other)
                if other:
                    found.setdefault(other, name)
        seen.append((name, value, own))
    return found


def distinct_mistakes(variant: Variant, part: int, policy: Policy) -> dict[str, Value]:
    """The mistakes that an answer to this part identifies. A choice identifies none: it may be a guess."""
    if isinstance(variant.key(part), str):
        return {}
    unclear = blurred(variant, part, policy)
    return {name: value for name, value in variant.mistakes[part].items() if name not in unclear}
