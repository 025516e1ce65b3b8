"""A verdict is about the problem that PEPit sent to its solver, whatever the script did next."""

import copy
import math
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from PEPit import Point
from problems import gradient_descent, solve, started

import lyapcert
from lyapcert import LyapcertError, certify, translate
from lyapcert.floats import Reader
from lyapcert.pepit import roots


def change_constant(problem):
    problem.list_of_functions[0].L = 6


def restate_class(problem):
    change_constant(problem)
    problem.list_of_functions[0].set_class_constraints()


def change_metric(problem):
    problem.list_of_performance_metrics[0] *= 2


def add_sample_and_constraint(problem):
    problem.add_constraint(problem.list_of_functions[0].gradient(Point()) ** 2 <= 0)


@pytest.mark.parametrize(
    "change", [change_constant, restate_class, change_metric, add_sample_and_constraint]
)
def test_what_pepit_ignores_after_its_first_solve_is_ignored(change):
    problem = gradient_descent(1)
    solve(problem)
    before = translate(problem)
    change(problem)
    assert solve(problem) == pytest.approx(0.5)
    assert translate(problem) == before


@pytest.mark.parametrize("is_changed", [False, True])
def test_an_unpickled_problem_keeps_its_class_only_if_that_gives_its_constraints(is_changed):
    problem = gradient_descent(1)
    solve(problem)
    problem.wrapper = None
    if is_changed:
        change_constant(problem)
    result = certify(pickle.loads(pickle.dumps(problem)), 0.51)
    assert float(result.upper) == pytest.approx(0.5)
    assert ("is SmoothConvex(3)" in str(result)) != is_changed


def test_an_edited_class_constraint_is_not_replaced_by_the_class():
    problem = gradient_descent(1)
    solve(problem)
    for constraint in problem.list_of_functions[0].list_of_class_constraints:
        constraint.expression -= 0.125
    assert certify(problem).value is None
    solve(problem)
    result = certify(problem)
    assert result.value > 0.6
    assert abs(result.gap) < 1e-5


def test_a_failed_solve_leaves_no_older_value():
    problem = gradient_descent(1)
    solve(problem)
    with pytest.raises(Exception, match="NO_SUCH"):
        problem.solve(verbose=0, return_primal_or_dual="NO_SUCH")
    assert certify(problem).value is None


def test_a_point_of_an_earlier_problem_is_refused():
    *_, old = started(L=1)
    problem, _, _, x = started(L=1)
    problem.set_performance_metric((x - old) ** 2)
    with pytest.raises(LyapcertError, match="two different unknowns"):
        translate(problem)


def test_coefficients_that_were_changed_in_place_are_refused():
    problem, _, xs, x = started(L=1)
    difference = x - xs
    difference.decomposition_dict[x] = 2
    problem.set_performance_metric(difference**2)
    with pytest.raises(LyapcertError, match="changed in place"):
        translate(problem)


def test_a_shallow_copy_is_the_same_point():
    problem, f, xs, x = started(L=1)
    g = f.gradient(x)
    problem.set_performance_metric((copy.copy(g) + copy.copy(x - g) - xs) ** 2)
    assert certify(problem).upper.exact == "1"


def test_a_worst_case_of_zero_has_an_absolute_gap():
    problem, f, _, x = started(L=1)
    problem.set_performance_metric(f(x - f.gradient(x)) - f(x))
    result = certify(problem, -3e-8)
    assert result.gap == pytest.approx(-3e-8)
    assert "absolute gap: -3.0e-08" in str(result)
    assert "noise" in str(result)
    assert "noise" not in str(certify(problem, -0.5))


def test_pickles_and_deep_copies_are_those_of_pepit_alone():
    code = (
        "import copy, pickle, sys\n"
        "from problems import gradient_descent, started\n"
        "problem, f, xs, x = started(L=1)\n"
        "for _ in range(2000):\n"
        "    x = 0.5 * x + 0.5 * xs + x / 4\n"
        "things = [x, x**2, problem, gradient_descent()]\n"
        "sys.stdout.buffer.write(pickle.dumps([things, copy.deepcopy(things)]))\n"
    )
    alone, with_us = (
        subprocess.check_output([sys.executable, "-c", start + code], cwd=Path(__file__).parent)
        for start in ("", "import lyapcert\n")
    )
    assert with_us == alone


def test_pepit_is_loaded_by_its_user_alone_and_recorded_from_then_on():
    code = (
        "import sys, lyapcert\n"
        "assert not {'PEPit', 'cvxpy', 'numpy', 'sympy', 'IPython'} & set(sys.modules)\n"
        "import importlib.util\n"
        "assert importlib.util.find_spec('PEPit') and 'PEPit' not in sys.modules\n"
        "from problems import gradient_descent\n"
        "assert type(sys.modules['PEPit'].__loader__).__name__ == 'SourceFileLoader'\n"
        "print(lyapcert.translate(gradient_descent()).source)\n"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent)
    assert b"x2 = x1 - 1/3*g0" in printed


def test_exact_roots_are_used_where_rounding_gives_no_bound():
    problem, _, xs, x = started(L=1)
    far, root = Point(), lyapcert.sqrt(5)
    # This is 0, and with the root rounded up it has no bound.
    cancelled = (root * far) ** 2 - 5 * far**2
    problem.set_performance_metric((x - xs) ** 2 + cancelled)
    result = certify(problem)
    assert (result.upper.exact, result.translation.is_rounded) == ("1", False)
    assert "= sqrt(5)" in result.source


def test_a_traced_float_is_the_float_and_knows_its_formula():
    def coefficient(sqrt):
        return abs(-((1 - 0.2 / sqrt(10)) ** 2)) * 3

    traced = coefficient(lyapcert.sqrt)
    assert repr(traced) == repr(coefficient(math.sqrt))
    assert pickle.loads(pickle.dumps(traced)).__class__ is float
    formula = lyapcert.Number(roots.formula(traced, Reader()), None).as_sympy()
    assert str(formula.expand()) == "753/250 - 3*sqrt(10)/25"


def test_a_formula_is_dropped_if_reading_its_floats_changed_it():
    nearly_two = 2 + 2**-46
    assert roots.formula((lyapcert.sqrt(nearly_two) - lyapcert.sqrt(2)) * 1e14, Reader()) is None
