"""What a student gets who makes one of a model's mistakes."""

from grader.models.chain import run
from grader.models.machines import Machines
from grader.models.planning import spread, with_mistake
from tests.plugins.models import bank


def mistaken(model, mistake, **givens):
    """All that follows from the givens with that mistake, in the solver's units: radians and revolutions per second."""
    physics = bank().plugins.physics(model)
    known = Machines(physics).constants | givens
    wrong = next(each for each in physics.mistakes if each.id == mistake)
    chain = spread(physics.relations, known, physics.quantities)
    return run(with_mistake(chain, wrong, physics.relations, known, physics.quantities), known)
