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
  private final Map<String, Signature.Definition> definitions;
  final Map<String, Syntax> hypotheses = new HashMap<>();
  final Set<String> variables = new HashSet<>();

  Scope(Map<String, Signature> theorems, Map<String, Signature.Definition> definitions) {
    this.theorems = theorems;
    this.definitions = definitions;
  }

  Scope copy() {
    Scope copy = new Scope(theorems, definitions);
    copy.hypotheses.putAll(hypotheses);
    copy.variables.addAll(variables);
    return copy;
  }

  static boolean isProposition(String type) {
    return type.matches("(?s).*([=≤<>≠∈∀∃]|\\b(Is|Has)[A-Z]|On |With |Convex ).*")
        || type.matches("[PQ]( .*)?");
  }

  static void same(Syntax found, Syntax wanted) {
    if (!unfold(found).equals(unfold(wanted)))
      throw new AssertionError("proved " + Gram.text(found) + ", not " + Gram.text(wanted));
  }

  void check(Syntax proof, Syntax claim) {
    if (proof.is("fun")) {
      Scope inner = copy();
      Syntax name = proof.arg(0).is("_") ? Syntax.of("#") : proof.arg(0);
      if (claim.is("→")) inner.hypotheses.put(name.op(), claim.arg(0));
      inner.check(proof.arg(2), claim.is("→") ? claim.arg(1) : Reduction.at(claim, name));
    } else if (proof.is("rfl")) same(claim.arg(0), claim.arg(1));
    else if (proof.spine().get(0).is("And.intro")) {
      check(proof.arg(0).arg(1), claim.arg(0));
      check(proof.arg(1), claim.arg(1));
    } else {
      Syntax found = unfold(infer(proof, null));
      if (!Reduction.match(found, unfold(claim), Reduction.holes(found), new HashMap<>()))
        same(defined(found), defined(claim));
    }
  }

  /** A claim with the body of its definition in the place of each notion. */
  private Syntax defined(Syntax claim) {
    List<Syntax> spine = claim.spine();
    Signature.Definition definition = definitions.get(spine.get(0).op());
    if (definition == null || !isProposition(spine.get(0).op()) || definition.body().isEmpty())
      return Reduction.map(claim, this::defined);
    Map<String, Syntax> values = new HashMap<>();
    for (int i = 1; i < spine.size(); i++)
      values.put(definition.parameters().get(i - 1), spine.get(i));
    return defined(Reduction.substitute(Reduction.read(definition.body()), values));
  }

  /** What a term proves. With a goal, the term lacks its last premise, and that is returned. */
  Syntax infer(Syntax proof, Syntax goal) {
    if (proof.is(":")) return numeral(proof.arg(1));
    Iterator<Syntax> args = proof.spine().iterator();
    String head = args.next().op();
    if (head.equals("And.left")) return infer(args.next(), null).arg(0);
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
      Syntax wanted = Reduction.substitute(premise, values);
      if (arg.is("fun") || Reduction.holes(wanted).isEmpty()) check(arg, wanted);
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
