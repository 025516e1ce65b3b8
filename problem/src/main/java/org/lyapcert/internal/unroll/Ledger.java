package org.lyapcert.internal.unroll;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Vec;

/** All that a run has named. A certificate can read it, and cannot add to it. */
public final class Ledger {
  final Map<Ref, Scalar> numbers = new LinkedHashMap<>();
  final Map<Ref, Vec> vectors = new LinkedHashMap<>();
  final Map<Ref, Form> forms = new LinkedHashMap<>();
  final Map<Ref, Call> calls = new LinkedHashMap<>();
  final Map<Ref, Fact> assumptions = new LinkedHashMap<>();
  final Map<Ref, Implicit> implicits = new LinkedHashMap<>();
  final Map<Ref, Expr> origins = new LinkedHashMap<>();
  final Map<Ref, List<Form>> extrema = new LinkedHashMap<>();
  final Map<Citation, Fact> derived = new HashMap<>();
  final Map<Ref, Statement.Universal> universals = new LinkedHashMap<>();
  final Map<Ref, Noise> noise = new HashMap<>();
  final Set<Ref> strict = new HashSet<>();

  Ledger() {}

  /** The symbols, and the coefficients that change with the step. */
  public Map<Ref, Scalar> numbers() {
    return Collections.unmodifiableMap(numbers);
  }

  public Map<Ref, Vec> vectors() {
    return Collections.unmodifiableMap(vectors);
  }

  public Map<Ref, Form> forms() {
    return Collections.unmodifiableMap(forms);
  }

  public Map<Ref, Call> calls() {
    return Collections.unmodifiableMap(calls);
  }

  /** The user's assumptions, the optimality of argmins, and the bounds of min and max. */
  public Map<Ref, Fact> assumptions() {
    return Collections.unmodifiableMap(assumptions);
  }

  /** Each `for all`, at each step at which it is assumed. */
  public Map<Ref, Statement.Universal> universals() {
    return Collections.unmodifiableMap(universals);
  }

  public Map<Ref, Implicit> implicits() {
    return Collections.unmodifiableMap(implicits);
  }

  /** The expression behind each name. */
  public Map<Ref, Expr> origins() {
    return Collections.unmodifiableMap(origins);
  }

  /** The arguments of each min and max of unknown quantities. */
  public Map<Ref, List<Form>> extrema() {
    return Collections.unmodifiableMap(extrema);
  }

  /** Whether an assumption was written with a strict sign, which only a counterexample needs. */
  public boolean isStrict(Ref assumption) {
    return strict.contains(assumption);
  }

  static <T> T find(Map<Ref, T> among, Ref ref, String what) {
    T found = among.get(ref);
    // A quantity is named with just the choices that it depends on.
    for (Step step = ref.step(); found == null && step != null && !step.path().isEmpty(); ) {
      step = step.knowing(step.path().size() - 1);
      found = among.get(new Ref(ref.label(), step));
    }
    if (found == null)
      throw new UnknownNameException("the problem gives no " + what + " `" + ref + "` here");
    return found;
  }
}
