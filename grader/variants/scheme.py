"""Plans a problem in one system of units: its chain, its constants and its words."""

from collections.abc import Callable, Collection, Iterable, Mapping

from grader.bank.problem import Problem
from grader.bank.prose import render_prose
from grader.models.chain import leading_to, uses
from grader.models.formula import Values
from grader.models.planning import plan, spread
from grader.units.kinds import System
from grader.variants.variant import Part, Scheme, SheetQuantity, sheet_quantities


def _missing(problem: Problem, known: Collection[str], name: str) -> str:
    physics = problem.physics
    enough = [
        other
        for other in physics.quantities
        if other not in (*known, *problem.asked)
        and any(step.gives == name for step in spread(physics.relations, [*known, other], physics.quantities))
    ]
    advice = f"add one of {', '.join(enough[:6])} to `given`" if enough else "more than one given is missing"
    return f"{name} cannot be worked out from the givens; {advice}"


def _constants_sentence(names: Iterable[str], quantities: Mapping[str, SheetQuantity]) -> str:
    *rest, last = [f"${quantities[name].symbol} = ⟦{name}⟧$" for name in names]
    return f"Take {', '.join(rest)}{' and ' if rest else ''}{last}."


def scheme_of(problem: Problem, units: System, sample: Callable[[], Values]) -> Scheme:
    spec, physics, file = problem.spec, problem.physics, problem.file
    listed = tuple(dict.fromkeys((*spec.given, *spec.plotted)))
    constants = [
        name for name, each in physics.quantities.items() if each.default and name not in (*listed, *problem.asked)
    ]
    known = (*listed, *constants)
    chain = leading_to(plan(physics.relations, known, problem.asked, physics.quantities, sample), problem.asked)
    worked = {step.gives for step in chain}
    for index, name in enumerate(problem.asked):
        if name not in worked:
            raise file.error(("parts", index, "ask"), _missing(problem, known, name))
    for name in set(spec.read) - worked:
        raise file.error(["read"], f"{name} is not among the quantities that lead to the parts", name)
    by_hand = uses(leading_to(chain, problem.asked, held=spec.read))
    for name in by_hand.intersection(spec.plotted):
        raise file.error(["plotted"], f"the working needs {name}, which the sheet only plots; state it", name)

    printable = [name for name in known if name not in spec.plotted]
    quantities = sheet_quantities(physics, units)
    statement = render_prose(problem, ["statement"], spec.statement, printable, units)
    parts = tuple(
        Part(
            part.ask,
            render_prose(problem, ("parts", index, "text"), part.text, printable, units)
            if part.text
            else f"Find the {quantities[part.ask].meaning}, ${quantities[part.ask].symbol}$.",
        )
        for index, part in enumerate(spec.parts)
    )
    prose = statement + "".join(part.text for part in parts)
    unstated = [name for name in printable if f"⟦{name}⟧" not in prose and (name in listed or name in by_hand)]
    for name in unstated:
        if not physics.quantities[name].default:
            raise file.error(["statement"], f"it omits the given {name}; write {{{{ {name} }}}} where it belongs")
    if unstated:
        apart = "\n\n" if statement.endswith(("|", "$$")) else " "
        statement += apart + _constants_sentence(unstated, quantities)
    needed = uses(chain)
    given = tuple(name for name in known if name in listed or name in needed or f"⟦{name}⟧" in prose)
    return Scheme(
        problem.id,
        spec.title,
        units,
        statement,
        parts,
        render_prose(problem, ["remark"], spec.remark, given, units),
        quantities,
        given,
        spec.read,
        spec.plotted,
        physics.relations,
        physics.mistakes,
        chain,
    )
