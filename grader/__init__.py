"""Personal turbomachinery problem sheets, marked like a fair teaching assistant."""

from grader.drawing.canvas import Drawing
from grader.drawing.chart import Chart
from grader.drawing.scene import Scene

__all__ = ["Chart", "Drawing", "Scene"]
