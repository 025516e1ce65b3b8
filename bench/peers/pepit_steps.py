"""Prints PEPit's worst case of N steps of gradient descent, with Clarabel."""

import sys

from PEPit.examples.unconstrained_convex_minimization import wc_gradient_descent

if __name__ == "__main__":
    # Clarabel's default gap of 1e-8 is absolute here: about 1e-6 of the value at 40 steps.
    bound, _ = wc_gradient_descent(
        L=1, gamma=1, n=int(sys.argv[1]), wrapper="cvxpy", solver="CLARABEL", verbose=-1
    )
    print(bound)
