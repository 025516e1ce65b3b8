package org.lyapcert.internal.family;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;

/**
 * Where the symbols of one identity may lie.
 *
 * @param aliases the values of sequences that a recurrence has computed, by name
 */
public record Domain(
    List<Condition> conditions, List<Equation> equations, Map<String, Scalar> aliases) {
  public static Domain of(Run run) {
    Map<String, Scalar> aliases = new LinkedHashMap<>();
    run.ledger()
        .numbers()
        .forEach(
            (ref, value) -> {
              Expr origin = run.ledger().origins().get(ref);
              if (origin != null
                  && origin.op() == Op.SEQUENCE
                  && !value.equals(Scalar.symbol(ref.toString())))
                aliases.put(ref.toString(), value);
            });
    return new Domain(
        List.copyOf(run.range().conditions().values()),
        List.copyOf(run.range().equations()),
        aliases);
  }

  /** Whether a symbol has one value at all steps. */
  public static boolean isParameter(String symbol) {
    return !symbol.equals("k") && Ref.parse(symbol).step() == null;
  }
}
