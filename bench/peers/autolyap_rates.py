"""Prints AutoLyap's rate of triple momentum at each condition number: JOBS L..."""

import math
import sys
from concurrent.futures import ProcessPoolExecutor

from autolyap import IterationIndependent, SolverOptions
from autolyap.algorithms import TripleMomentum
from autolyap.problemclass import InclusionProblem, SmoothStronglyConvex

# It bisects on the factor, where an error of 1e-6 in the rate is at most 2e-6.
TOLERANCE = 2e-6


def rate(smoothness: float) -> float:
    method = TripleMomentum(mu=1.0, L=smoothness)
    linear = IterationIndependent.LinearConvergence
    gram, values, step_gram, step_values = linear.get_parameters_distance_to_solution(method)
    found = linear.bisection_search_rho(
        InclusionProblem([SmoothStronglyConvex(1.0, smoothness)]),
        method,
        gram,
        step_gram,
        p=values,
        t=step_values,
        S_equals_T=True,
        s_equals_t=True,
        remove_C3=True,
        tol=TOLERANCE,
        solver_options=SolverOptions(backend="cvxpy", cvxpy_solver="CLARABEL"),
        verbosity=0,
    )
    return math.nan if found["rho"] is None else math.sqrt(found["rho"])


def main() -> None:
    jobs = int(sys.argv[1])
    points = [float(text) for text in sys.argv[2:]]
    if jobs == 1:
        print(*map(rate, points))
    else:
        with ProcessPoolExecutor(jobs) as pool:
            print(*pool.map(rate, points))


if __name__ == "__main__":
    main()
