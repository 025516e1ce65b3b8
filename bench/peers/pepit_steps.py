"""Prints PEPit's worst case of a method of examples/, with Clarabel: descent|fista STEPS"""

import sys

from PEPit import PEP
from PEPit.examples.unconstrained_convex_minimization import wc_gradient_descent
from PEPit.functions import ConvexFunction, SmoothConvexFunction
from PEPit.primitive_steps import proximal_step

# Clarabel's default gap of 1e-8 is absolute here: about 1e-6 of the value at 40 steps.
SOLVER = {"wrapper": "cvxpy", "solver": "CLARABEL"}


def descent(steps: int) -> float:
    return float(wc_gradient_descent(L=1, gamma=1, n=steps, verbose=-1, **SOLVER)[0])


def fista(steps: int) -> float:
    """PEPit's own example has another momentum."""
    problem = PEP()
    smooth = problem.declare_function(SmoothConvexFunction, L=1)
    simple = problem.declare_function(ConvexFunction)
    total = smooth + simple
    solution = total.stationary_point()
    x = previous = problem.set_initial_point()
    problem.set_initial_condition((x - solution) ** 2 <= 1)
    for k in range(steps):
        y = x + (k - 1) / (k + 2) * (x - previous) if k > 1 else x
        previous = x
        x, _, value = proximal_step(y - smooth.gradient(y), simple, 1)
    problem.set_performance_metric(smooth(x) + value - total(solution))
    return float(problem.solve(verbose=0, **SOLVER))


if __name__ == "__main__":
    print({"descent": descent, "fista": fista}[sys.argv[1]](int(sys.argv[2])))
