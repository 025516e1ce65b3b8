package org.lyapcert.internal.lean;

import static org.lyapcert.internal.lean.Reduction.unfold;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables and hypotheses at one place in a proof, and the type of a proof term there. */
final class Scope {
  /** A name whose type is not known here, such as one of Mathlib's lemmas. */
  static final class Unknown extends AssertionError {
    private static final long serialVersionUID = 1;

    Unknown(String text) {
      super("not understood: " + text);
    }
  }

  private final Map<String, Signature> theorems;
  final Map<String, Syntax> hypotheses = new HashMap<>();
  final Set<String> variables = new HashSet<>();

  Scope(Map<String, Signature> theorems) {
    this.theorems = theorems;
  }

  Scope copy() {
    Scope copy = new Scope(theorems);
    copy.hypotheses.putAll(hypotheses);
    copy.variables.addAll(variables);
    return copy;
  }

  static boolean isProposition(String type) {
    return type.matches("(?s).*([=≤<>≠∈∀∃]|\\b(Is|Has)[A-Z]|On ).*") || type.matches("[PQ]( .*)?");
  }

  static void same(Syntax found, Syntax wanted) {
    if (!unfold(found).equals(unfold(wanted)))
      throw new AssertionError("proved " + Gram.text(found) + ", not " + Gram.text(wanted));
  }

  void check(Syntax proof, Syntax claim) {
    if (proof.is("fun")) check(proof.arg(2), Reduction.at(claim, Syntax.of("#")));
    else if (proof.is("rfl")) same(claim.arg(0), claim.arg(1));
    else same(infer(proof, null), claim);
  }

  /** What a term proves. With a goal, the term lacks its last premise, and that is returned. */
  Syntax infer(Syntax proof, Syntax goal) {
    if (proof.is(":")) return numeral(proof.arg(1));
    Iterator<Syntax> args = proof.spine().iterator();
    String head = args.next().op();
    if (head.equals("And.right")) return infer(args.next(), null).arg(1);
    Syntax type = hypotheses.get(head);
    if (type == null) {
      Signature theorem = variables.contains(head) ? null : theorems.get(head);
      if (theorem == null) throw new Unknown(head);
      type = apply(theorem, args, goal);
    }
    while (args.hasNext()) {
      Syntax function = Reduction.beta(type);
      if (function.is("∀")) type = Reduction.at(function, args.next());
      else if (!function.is("→")) throw new Unknown(Gram.text(proof));
      else {
        check(args.next(), function.arg(0));
        type = function.arg(1);
      }
    }
    return type;
  }

  private static Syntax numeral(Syntax claim) {
    Gram excess = Gram.difference(claim).negate();
    if (!excess.isConstant() || excess.get(List.of()).signum() < (claim.is("<") ? 1 : 0))
      throw new AssertionError("norm_num does not show " + Gram.text(claim));
    return claim;
  }

  private Syntax apply(Signature theorem, Iterator<Syntax> args, Syntax goal) {
    Map<String, Syntax> values = new HashMap<>();
    Set<String> unknown = new HashSet<>();
    for (String name : theorem.implicit()) open(name, values, unknown);
    Syntax conclusion = Reduction.read(theorem.conclusion());
    for (Map.Entry<String, String> binder : theorem.binders().entrySet()) {
      if (!isProposition(binder.getValue())) {
        if (args.hasNext()) values.put(binder.getKey(), args.next());
        else open(binder.getKey(), values, unknown);
        continue;
      }
      Syntax premise = Reduction.read(binder.getValue());
      if (!args.hasNext() && goal != null) {
        solve(conclusion, goal, values, unknown);
        return Reduction.beta(Reduction.substitute(premise, values));
      }
      Syntax arg = args.next();
      if (arg.is("fun") || arg.is("rfl")) check(arg, Reduction.substitute(premise, values));
      else solve(premise, infer(arg, null), values, unknown);
    }
    return Reduction.substitute(conclusion, values);
  }

  private static void open(String name, Map<String, Syntax> values, Set<String> unknown) {
    values.put(name, Syntax.of("?" + name));
    unknown.add("?" + name);
  }

  private static void solve(
      Syntax written, Syntax claim, Map<String, Syntax> values, Set<String> unknown) {
    Syntax pattern = unfold(Reduction.substitute(written, values));
    Map<String, Syntax> found = new HashMap<>();
    if (!Reduction.match(pattern, unfold(claim), unknown, found))
      throw new AssertionError(Gram.text(claim) + " is no " + Gram.text(pattern));
    found.forEach((name, value) -> values.put(name.substring(1), value));
  }
}
