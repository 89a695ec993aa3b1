"""`solve`: typed givens in, values and working out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.errors import InputError, suggest
from grader.models.formula import Value, Values
from grader.models.model import Physics
from grader.models.quantity import Quantity
from grader.models.solving import solve
from grader.reading.answer import UnreadableAnswer, read
from grader.units.conversion import from_base, to_base
from grader.units.kinds import KINDS
from grader.variants.variant import Scheme, sheet_quantities
from grader.variants.working import Working, working


@dataclass(frozen=True)
class Calculation:
    values: dict[str, dict[str, Value]]
    working: Working
    unknown: tuple[str, ...]
    warnings: tuple[str, ...]


def json_unit(quantity: Quantity) -> str:
    return {"angle": "deg", "shaft speed": "rpm"}.get(quantity.kind, KINDS[quantity.kind].base)


def _read_givens(physics: Physics, givens: Sequence[str]) -> Values:
    typed: dict[str, str] = {}
    name = ""
    for given in givens:
        if "=" not in given and name:
            # The shell split an unquoted r2=150 mm.
            typed[name] += f" {given}"
            continue
        name, equals, text = (piece.strip() for piece in given.partition("="))
        if not equals:
            raise InputError(f'"{given}" is not a given; write NAME=VALUE, such as N=1450')
        if name not in physics.quantities:
            raise InputError(f'{physics.name} has no quantity "{name}". {suggest(name, physics.quantities)}')
        if name in typed:
            raise InputError(f"{name} is given twice")
        typed[name] = text
    values: Values = {}
    # These come first, because they settle how a gauge pressure or a head is read.
    for name in sorted(typed, key=lambda name: name not in ("p_atm", "rho", "g")):
        quantity, unit = physics.quantities[name], json_unit(physics.quantities[name])
        if quantity.kind == "choice":
            raise InputError(f"{name} is a decision that the solver makes; it cannot be given")
        weight = values.get("rho", 1000.0) * values.get("g", 9.81)
        try:
            reading = read(typed[name], unit, kind=quantity.kind, atmosphere=values.get("p_atm"), weight=weight)
        except UnreadableAnswer as error:
            raise InputError(f"{name}={typed[name]}: {error}") from None
        values[name] = to_base(reading.value, unit)
        if quantity.kind == "fraction" and not reading.has_unit and values[name] > max(quantity.high, 1.5):
            values[name] /= 100
    return values


def calculate(physics: Physics, givens: Sequence[str]) -> Calculation:
    given = _read_givens(physics, givens)
    solved = solve(physics, given)
    unknown = tuple(name for name in physics.quantities if name not in solved.values)
    if not solved.chain:
        raise InputError(f"nothing follows from these givens; give more of: {', '.join(unknown)}")
    values: dict[str, dict[str, Value]] = {}
    for name, value in solved.values.items():
        unit = json_unit(physics.quantities[name])
        # Twelve figures keep 25° from coming back as 24.999999999999996.
        shown = value if isinstance(value, str) else float(f"{from_base(value, unit):.12g}")
        values[name] = {"value": shown, "unit": unit}
    quantities = {
        name: replace(each, unit=json_unit(physics.quantities[name]))
        for name, each in sheet_quantities(physics, "SI").items()
    }
    scheme = Scheme("", "", "SI", "", (), "", quantities, solved.given, (), (), physics.relations, (), solved.chain)
    return Calculation(values, working(scheme, solved.chain, solved.values, "."), unknown, solved.warnings)
