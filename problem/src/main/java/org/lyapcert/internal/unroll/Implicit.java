package org.lyapcert.internal.unroll;

import java.util.Map;
import java.util.function.Function;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;

/**
 * A prox, resolvent or argmin at one step.
 *
 * @param point the atom that it returns
 * @param curvature the part of the objective that is quadratic in that atom
 * @param calls the oracles in it, each with its weight
 * @param objective the objective at another point; zero for a resolvent
 */
public record Implicit(
    Ref ref,
    Expr expr,
    Atom point,
    Form curvature,
    Map<Ref, Scalar> calls,
    Function<Vec, Form> objective) {}
