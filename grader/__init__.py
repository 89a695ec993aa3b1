"""Personal turbomachinery problem sheets, marked like a fair teaching assistant.

These names are the whole public API: what scripts and plugins need. The subpackages are private.
"""

from grader.drawing.canvas import Drawing
from grader.drawing.chart import Chart
from grader.drawing.scene import Scene
from grader.models.functions import acot, cot, in_unit, with_unit
from grader.models.model import Model
from grader.models.plugins import hookimpl
from grader.models.quantity import Quantity
from grader.reading.answer import UnreadableAnswer, read_answer

__all__ = [
    "Chart",
    "Drawing",
    "Model",
    "Quantity",
    "Scene",
    "UnreadableAnswer",
    "acot",
    "cot",
    "hookimpl",
    "in_unit",
    "read_answer",
    "with_unit",
]
