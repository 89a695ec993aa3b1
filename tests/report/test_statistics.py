import numpy as np
import pytest

from grader.marking.mark import Mark
from grader.marking.result import PartResult
from grader.marking.statistics import common_mistakes, distribution, part_statistics


def result(credit, points=1.0, late=0.0, mistake=None):
    mark = Mark("correct" if credit else "incorrect", credit=credit, late=late, mistake=mistake)
    return PartResult(mark, mark.score(points), points)


def test_a_band_has_its_lower_edge_and_the_last_has_full_marks():
    assert distribution([0, 0.099, 0.1, 0.3, 0.1 + 0.6, 0.9, 1]) == [2, 1, 0, 1, 0, 0, 0, 1, 0, 2]


def test_discrimination_leaves_the_part_out_of_the_total():
    table, points = np.random.default_rng(0).integers(0, 2, (40, 3)), (1, 2, 5)
    students = [dict(zip("abc", map(result, row.tolist(), points), strict=True)) for row in table]
    found = part_statistics("abc", students, ())["b"]
    assert found.earned == pytest.approx(table[:, 1].mean())
    assert found.discrimination == pytest.approx(np.corrcoef(table[:, 1], table[:, 0] + 5 * table[:, 2])[0, 1])


def test_there_is_no_discrimination_for_few_students_or_no_spread():
    students = [{"a": result(n % 2), "b": result(n % 2), "c": result(1)} for n in range(20)]
    assert part_statistics("abc", students[:5], ())["a"].discrimination is None
    assert [each.discrimination for each in part_statistics("ac", students, ()).values()] == [pytest.approx(1), None]


def test_an_override_counts_but_lateness_and_voided_parts_do_not():
    wrong = result(0).mark
    own = {"a": PartResult(wrong, 1, 2, "Set"), "b": result(1, late=0.5), "c": PartResult(wrong, 0, 0, "Voided")}
    assert [each.earned for each in part_statistics("abc", [own], {"c"}).values()] == [0.5, 1, None]


def test_a_student_counts_once_for_a_mistake():
    x, y = result(0, mistake="x"), result(0, mistake="y")
    students = {"1": {"1a": x, "1b": x}, "2": {"1a": y}, "3": {"1b": y}, "4": {"1a": PartResult(x.mark, 1, 1, "Set")}}
    found = common_mistakes({"1a": (0, 0), "1b": (0, 1)}, students)
    assert [(each.mistake, each.students) for each in found] == [("y", ("2", "3")), ("x", ("1",))]
