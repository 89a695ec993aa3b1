"""Draws whole machines from a model's generator."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from grader.errors import InputError, suggest
from grader.models.chain import Chain, run
from grader.models.formula import Values
from grader.models.model import Physics
from grader.models.planning import spread
from grader.units.kinds import System

if TYPE_CHECKING:
    import numpy as np


class Machines:
    """`ranges` and `fixed` are a problem's; `own` names its quantities that the generator knows nothing of."""

    def __init__(
        self,
        physics: Physics,
        units: System = "SI",
        ranges: Mapping[str, tuple[float, float]] | None = None,
        fixed: Mapping[str, float] | None = None,
        own: tuple[str, ...] = (),
    ) -> None:
        self._physics = physics
        self._ranges, self._fixed, self._own = ranges or {}, fixed or {}, own
        self._chains: dict[tuple[str, ...], Chain] = {}
        self.constants: Values = {
            name: value for name, each in physics.quantities.items() if (value := each.constant(units)) is not None
        }

    def draw(self, rng: "np.random.Generator") -> Values:
        """One machine with all that follows from it. Raises ValueError or ArithmeticError for a hopeless draw."""
        try:
            drawn = dict(self._physics.generator(rng))
        except (ValueError, ArithmeticError):
            raise
        except Exception as error:
            raise InputError(
                f"the generator of {self._physics.name} failed: {type(error).__name__}: {error}"
            ) from error
        values: Values = self.constants | {name: v if isinstance(v, str) else float(v) for name, v in drawn.items()}
        # Forcing a value into a narrow range can spoil the machine, and waiting for one can take long: do both.
        force = bool(self._ranges) and rng.random() < 0.5
        for name, (low, high) in self._ranges.items():
            if name in self._own or (force and name in values and not low <= values[name] <= high):
                values[name] = float(rng.uniform(low, high))
        values.update(self._fixed)
        names = tuple(values)
        if names not in self._chains:
            quantities = self._physics.quantities
            for name in values.keys() - quantities.keys():
                model = self._physics.name
                raise InputError(f'the generator of {model} draws the unknown "{name}". {suggest(name, quantities)}')
            self._chains[names] = spread(self._physics.relations, names, quantities)
        return run(self._chains[names], values)

    def sample(self) -> Values:
        """Any one machine, always the same."""
        from numpy.random import default_rng

        rng = default_rng(0)
        for _ in range(1000):
            try:
                return self.draw(rng)
            except (ValueError, ArithmeticError) as error:
                cause = error
        raise InputError(f"the generator of {self._physics.name} gives no machine that can be solved (at {cause})")
