package org.lyapcert.internal.lean;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;

/** Finds and replaces the parts of terms. */
final class Subterms {
  private Subterms() {}

  /** The parts that pass a test, inner ones first, but none that lies under a binder. */
  static Set<Term> find(Term whole, Predicate<Term> test) {
    Set<Term> found = new LinkedHashSet<>();
    collect(whole, test, found);
    return found;
  }

  private static void collect(Term term, Predicate<Term> test, Set<Term> found) {
    if (!term.is(Kind.LAMBDA)) term.args().forEach(arg -> collect(arg, test, found));
    if (test.test(term)) found.add(term);
  }

  /** What Lean's {@code rewrite} makes of a term, with an equation that has no variables. */
  static Term rewrite(Term term, Term equation) {
    Term old = equation.arg(0);
    if (term.equals(old)) return equation.arg(1);
    return term.size() > old.size() ? term.map(arg -> rewrite(arg, equation)) : term;
  }

  /** A term with values for variables, all at once; a function's value is applied where it is. */
  static Term substitute(Term term, Map<Term, Term> values) {
    if (term.is(Kind.VARIABLE)) return values.getOrDefault(term, term);
    Term changed = term.map(arg -> substitute(arg, values));
    return changed.is(Kind.APPLY) && changed.arg(0).is(Kind.LAMBDA)
        ? changed.arg(0).at(changed.arg(1))
        : changed;
  }

  /** A term with another argument in one place. */
  static Term with(Term term, int place, Term argument) {
    int[] at = {0};
    return term.map(arg -> at[0]++ == place ? argument : arg);
  }
}
