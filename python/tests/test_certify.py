import json
import math
import re
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest
from PEPit import Expression, functions, operators
from problems import gradient_descent, solve, started

from lyapcert import LyapcertError, certify, find_engine


def test_an_unsolved_problem_gets_its_exact_worst_case():
    result = certify(gradient_descent())
    assert (result.status, result.value, result.files) == ("proved", None, ())
    assert result.upper.as_fraction() == result.lower.as_fraction() == Fraction(3, 10)
    assert json.loads(result.certificate)
    assert "0.3333333333333333 as 1/3" in str(result)


def test_a_low_value_is_refuted_and_both_certificates_verify():
    result = certify(gradient_descent(), 0.2999, save="my proofs/gd.lyap")
    assert result.status == "refuted"
    assert result.gap < 0
    assert [p.name for p in result.files] == ["gd.lyap", "gd.cert.json", "gd.counterexample.json"]
    assert subprocess.run([find_engine(), "verify", *result.files[1:]], check=False).returncode == 0

    assert certify(gradient_descent(), 0.3, save="my proofs/gd.lyap").status == "proved"
    assert sorted(p.name for p in Path("my proofs").iterdir()) == ["gd.cert.json", "gd.lyap"]


def test_a_subclass_keeps_its_own_constraints():
    class Halved(functions.SmoothConvexFunction):
        def add_class_constraints(self):
            self.L = 3 / 2
            super().add_class_constraints()

    problem = gradient_descent(1, Halved)
    value = solve(problem)
    gradient_descent()  # PEPit's globals move on
    result = certify(problem)
    assert "carried over as assumptions" in str(result)
    assert result.value == value
    assert float(result.upper) == pytest.approx(3 / 8, rel=1e-5)


def test_irrational_weights_keep_the_method_free_of_the_origin():
    problem, f, xs, x = started(L=1)
    z, theta = x, 1.0
    for _ in range(3):
        theta = (1 + math.sqrt(1 + 4 * theta**2)) / 2
        y = (1 - 1 / theta) * x + 1 / theta * z
        x, z = y - f.gradient(y), z - theta * f.gradient(y)
    problem.set_performance_metric(f(x) - f(xs))
    solve(problem)
    assert abs(certify(problem).gap) < 1e-5


def test_a_counterexample_that_rounding_may_explain_is_not_held_against_the_value():
    problem, _, xs, x = started(L=1)
    problem.set_performance_metric((math.sqrt(3) * (x - xs)) ** 2)
    result = certify(problem, 3.0)
    assert result.upper.as_fraction() > 3  # the root was rounded up
    assert (result.status, result.counterexample) == ("undecided", None)
    assert "rounding" in result.remarks[-1]


def test_a_problem_that_rounding_makes_unbounded_is_not_refuted():
    problem, f, xs, x = started(functions.ConvexFunction)
    g = f.gradient(x)
    root = math.sqrt(3)
    problem.set_performance_metric((root * g) ** 2 - 3 * g**2 + (x - xs) ** 2)
    result = certify(problem, 1.5, digits=12)
    assert (result.status, result.upper, result.lower) == ("undecided", None, None)
    assert "cancellation" in result.remarks[-1]
    # With fewer digits the root is rounded down, and then there is a bound.
    assert certify(problem, 1.5).translation.readings[0].text == "1.73205"


def test_sums_matrices_and_several_metrics_agree_with_pepit():
    problem, f, xs, x = started(functions.SmoothStronglyConvexFunction, mu=0.1, L=1)
    total = (f + problem.declare_function(functions.ConvexLipschitzFunction, M=2)) / 3
    root = Expression()
    problem.add_psd_matrix([[total.gradient(x) ** 2, root], [2 * root - 0.25, 1]])
    problem.set_performance_metric(root + total(x) - total(xs))
    problem.set_performance_metric(3 * (x - xs) ** 2)
    solve(problem)
    assert abs(certify(problem).gap) < 1e-5


@pytest.mark.parametrize(
    ("theirs", "constants"),
    [
        (functions.SmoothFunction, {"L": 2}),
        (functions.SmoothStronglyConvexQuadraticFunction, {"mu": 0.5, "L": 2}),
        (functions.SmoothConvexLipschitzFunction, {"L": 2, "M": 0.5}),
        (functions.ConvexQGFunction, {"L": 2}),
        (operators.LipschitzStronglyMonotoneOperatorCheap, {"mu": 0.5, "L": 2}),
        (operators.CocoerciveStronglyMonotoneOperatorCheap, {"mu": 0.5, "beta": 0.25}),
        (operators.SkewSymmetricLinearOperator, {"L": 2}),
        (operators.SymmetricLinearOperator, {"mu": 0.5, "L": 2}),
    ],
)
def test_a_counterpart_has_the_worst_case_of_pepits_class(theirs, constants):
    problem, f, xs, x = started(theirs, **constants)
    problem.set_performance_metric((x - 1.25 * f.gradient(x) - xs) ** 2 + f.gradient(x) ** 2)
    value = solve(problem)
    assert certify(problem, 2 * value).upper.as_fraction() == pytest.approx(value, rel=1e-5)


def test_deactivated_constraints_are_not_assumed():
    problem = gradient_descent(1)
    solve(problem)
    for constraint in problem.list_of_functions[0].list_of_class_constraints:
        constraint.deactivate()
    result = certify(problem, timeout=20)
    assert (result.status, result.upper, result.value) == ("undecided", None, None)
    assert "changed since the last solve" in result.remarks[0]
    assert certify(problem, 0.5, timeout=20).status == "refuted"


def test_a_long_chain_of_operations_is_within_the_engines_limits():
    problem, _, xs, x = started(L=1)
    for _ in range(600):
        x = 0.5 * (2 * (x - xs)) + xs
    problem.set_performance_metric((x - xs) ** 2)
    assert certify(problem).upper.exact == "1"


def test_bad_options_are_refused_with_the_cause():
    with pytest.raises(LyapcertError, match="tolerance must be"):
        certify(gradient_descent(), tolerance=5)
    with pytest.raises(LyapcertError, match="not finite"):
        certify(gradient_descent(), math.nan)
    Path("file").write_text("kept")
    with pytest.raises(LyapcertError, match="cannot write"):
        certify(gradient_descent(), save="file/gd")
    assert Path("file").read_text() == "kept"


def test_the_manual_shows_what_its_example_prints(checkout, capsys):
    page = (checkout / "docs" / "pepit.md").read_text("utf-8")
    code, shown = re.search(r"```python\n(.*?)```\s*```text\n(.*?)```", page, re.S).groups()
    exec(code, {})
    assert capsys.readouterr().out == shown
