"""Small PEPit problems with known worst cases."""

from PEPit import PEP
from PEPit.functions import SmoothConvexFunction


def started(function_class=SmoothConvexFunction, **constants):
    """A problem, its function, the minimizer, and a start within 1 of it."""
    problem = PEP()
    f = problem.declare_function(function_class, **constants)
    xs = f.stationary_point()
    x = problem.set_initial_point()
    problem.set_initial_condition((x - xs) ** 2 <= 1)
    return problem, f, xs, x


def gradient_descent(steps=2, function_class=SmoothConvexFunction):
    """The worst case is L/(4*steps + 2), with L = 3 (Drori and Teboulle)."""
    problem, f, xs, x = started(function_class, L=3)
    for _ in range(steps):
        x = x - 1 / 3 * f.gradient(x)
    problem.set_performance_metric(f(x) - f(xs))
    return problem


def solve(problem):
    return problem.solve(verbose=0, solver="CLARABEL", return_primal_or_dual="primal")
