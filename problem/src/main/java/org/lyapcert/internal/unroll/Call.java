package org.lyapcert.internal.unroll;

import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Oracle;

/** One occurrence of an oracle at one step, and the sample that it takes. */
public record Call(Ref ref, Oracle oracle, Expr expr, Sample sample) {}
