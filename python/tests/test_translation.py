import math

import pytest
from PEPit import PEP, Point, functions, operators
from problems import gradient_descent, started

from lyapcert import LyapcertError, translate


def test_the_file_reads_like_the_script():
    lines = translate(gradient_descent(1)).source.splitlines()
    assert [line for line in lines if line and not line.startswith("#")] == [
        "function f0: SmoothConvex(3)",
        "minimizer x0 of f0",
        "v0 = f0(x0)",
        "point x1",
        "g0 = grad f0(x1)",
        "x2 = x1 - 1/3*g0",
        "g1 = grad f0(x2)",
        "v1 = f0(x2)",
        "assume |x1 - x0|^2 <= 1",
        "maximize v1 - v0",
    ]


@pytest.mark.parametrize(
    ("theirs", "constants", "ours"),
    [
        (functions.SmoothStronglyConvexFunction, {"mu": 0, "L": 2}, "is SmoothConvex(2)"),
        (functions.SmoothStronglyConvexFunction, {"mu": 1, "L": math.inf}, "is StronglyConvex(1)"),
        (functions.SmoothStronglyConvexFunction, {"mu": -1, "L": 2}, "6 of its constraints"),
        (functions.ConvexIndicatorFunction, {"D": 1}, "is Indicator, and 6 of its constraints"),
        (functions.RsiEbFunction, {"mu": 1, "L": 2}, "not replaced"),
        (operators.CocoerciveOperator, {"beta": 0}, "not replaced"),
    ],
)
def test_the_notes_say_what_became_of_a_class(theirs, constants, ours):
    problem, f, xs, x = started(theirs, **constants)
    problem.set_performance_metric(f.gradient(x - f.gradient(x)) * (x - xs))
    translation = translate(problem)
    assert ours in translation.notes[0]
    assert f"# {translation.notes[0]}\n" in translation.source


def test_names_are_kept_only_where_they_are_safe():
    problem = PEP()
    names = ["x_0", "x_0", "step", "k", "a\nassume 1 <= 0", "x^*"]
    points = [problem.set_initial_point(name=name) for name in names]
    problem.set_performance_metric(sum(points[1:], points[0]) ** 2)
    assert "maximize |x_0 + p0 + p1 + p2 + p3 + p4|^2" in translate(problem).source


def test_an_unsolved_problem_stays_open():
    problem, f, xs, x = started(operators.SymmetricLinearOperator, mu=1, L=2)
    problem.set_performance_metric(f.gradient(x) ** 2)
    assert translate(problem).source == translate(problem).source
    assert not f.list_of_class_psd
    problem.add_constraint(xs**2 <= 7)
    assert "<= 7" in translate(problem).source


def test_a_point_that_was_not_recorded_is_read_from_its_coefficients():
    problem, _, xs, x = started(L=1)
    problem.set_performance_metric(Point(False, {x: 0.25, xs: -0.25}) ** 2)
    assert "maximize |1/4*p0 - 1/4*x0|^2" in translate(problem).source


def test_problems_that_cannot_be_translated_say_why():
    with pytest.raises(TypeError, match=r"PEPit\.PEP"):
        translate(0.25)
    forgotten = gradient_descent()
    with pytest.raises(LyapcertError, match="no performance metric"):
        translate(PEP())
    with pytest.raises(LyapcertError, match="before making another"):
        translate(forgotten)
