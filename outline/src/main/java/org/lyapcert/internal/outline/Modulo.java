package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.symbolic.Equation;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Ref;

/** Proves equations that hold only by the equations of the range, by finding their cofactors. */
final class Modulo {
  private final Context context;
  private final Map<String, Instance> sources = new HashMap<>();

  Modulo(Context context) {
    this.context = context;
  }

  /** The proof that two reals are equal, or null if that needs no equation of the range. */
  @Nullable Proof prove(Term a, Term b) {
    Algebra algebra = context.algebra;
    if (context.range.isEmpty() || !a.sort().equals(Sort.REAL)) return null;
    Form difference = algebra.form(subtract(a, b));
    if (difference.isZero()) return null;
    Map<Equation, Form> cofactors = cofactors(difference, needed(difference));
    Term right = b;
    Deque<Proof> used = new ArrayDeque<>();
    for (Map.Entry<Equation, Form> entry : cofactors.entrySet()) {
      Instance source = source(entry.getKey());
      right = plus(right, multiply(algebra.term(entry.getValue()), excess(source)));
      used.push(source.proof());
    }
    Proof proof = algebra.exactly(a, right, "").proof();
    for (Proof equation : used) proof = Lemma.MODULO.of(proof, equation);
    return proof;
  }

  /**
   * As few of the first equations as will do, since a later one may rest on what is being proved.
   */
  private List<Equation> needed(Form difference) {
    List<Equation> equations = new ArrayList<>();
    for (Equation equation : context.range) {
      Scalar symbol = context.algebra.local(Scalar.symbol(equation.symbol()));
      if (symbol.isConstant()) continue;
      equations.add(
          new Equation(
              equation.name(),
              symbol.toString(),
              equation.degree(),
              context.algebra.local(equation.value())));
      if (difference.terms().values().stream()
          .allMatch(c -> Equation.reduce(c, equations).isZero())) return equations;
    }
    throw new NotExportable("an identity does not follow from the equations of the range");
  }

  private Map<Equation, Form> cofactors(Form difference, List<Equation> equations) {
    Map<Equation, Form> cofactors = new LinkedHashMap<>();
    difference
        .terms()
        .forEach(
            (monomial, coefficient) -> {
              Scalar rest = coefficient;
              for (int i = equations.size() * equations.size() - 1; i >= 0 && !rest.isZero(); i--) {
                Equation equation = equations.get(i % equations.size());
                Scalar reduced = Equation.reduce(rest, List.of(equation));
                if (reduced.equals(rest)) continue;
                Scalar cofactor =
                    rest.minus(reduced).over(context.algebra.number(excess(source(equation))));
                cofactors.merge(equation, new Form(Map.of(monomial, cofactor)), Form::plus);
                rest = reduced;
              }
            });
    return cofactors;
  }

  private static Term excess(Instance equation) {
    return subtract(equation.claim().arg(0), equation.claim().arg(1));
  }

  private Instance source(Equation equation) {
    Instance source = sources.get(equation.name());
    if (source == null) {
      Ref ref = Ref.parse(equation.name());
      source =
          Roots.isRoot(ref)
              ? context.roots.square(ref)
              : context.setting.hypotheses().assumption(ref.label(), context.step(ref));
      sources.put(equation.name(), source);
    }
    return source;
  }
}
