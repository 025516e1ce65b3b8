package org.lyapcert.internal.lean;

import static org.lyapcert.internal.lean.Reduction.beta;
import static org.lyapcert.internal.lean.Reduction.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads Lean text back and follows its tactics. Each identity is checked exactly, and each lemma
 * that is applied is held against its statement in the library. It is no elaborator: it knows no
 * instances, and takes the library's statements and the fields of optlib's structures as true.
 */
final class Replay {
  /** The words of Mathlib that a statement may use. */
  static final Set<String> MATHLIB =
      Source.words(
          "List Real abs min max Set Finset ℝ ℕ Type WithLp gradient HasGradientAt Convex ConvexOn"
              + " StrongConvexOn LipschitzWith IsMinOn IsLinearMap _");

  private final Map<String, Signature.Definition> definitions = new HashMap<>();

  private final Map<String, Signature> theorems;
  private final boolean strict;
  private final Set<String> granted = new HashSet<>();

  /** How many identities have been checked. */
  int identities;

  private Replay(Map<String, Signature> theorems, boolean strict) {
    this.theorems = new HashMap<>(theorems);
    this.strict = strict;
  }

  /** Checks every step of an exported project; throws {@link AssertionError} at a wrong one. */
  static Replay of(Map<String, String> files) {
    Replay replay = new Replay(Signature.library(files), true);
    replay.definitions.putAll(Signature.definitions(files));
    for (String module : List.of("Proof", "Statement")) {
      for (Signature.Declared theorem : Signature.in(module(files, module)))
        replay.theorem(theorem);
    }
    replay.link(module(files, "Link"));
    return replay;
  }

  /** The text of a module of the one export among some files; empty if there is none. */
  static String module(Map<String, String> files, String name) {
    return files.entrySet().stream()
        .filter(file -> file.getKey().endsWith("/" + name + ".lean"))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  private void theorem(Signature.Declared theorem) {
    Signature signature = theorem.signature();
    Scope scope = scope(signature);
    Syntax goal = read(signature.conclusion());
    scope.hypotheses.values().forEach(claim -> named(claim, scope.variables));
    named(goal, scope.variables);
    if (theorem.proof().equals("by")) block(theorem.block(), goal, scope);
    else scope.check(read(theorem.proof()), goal);
    if (theorems.put(theorem.name(), signature) != null)
      throw new AssertionError(theorem.name() + " is declared twice");
  }

  private void link(String file) {
    for (String name : Method.ALL) {
      for (String entry : Method.entries(name)) {
        if (entry.matches("(fact|rule|from) .*")) granted.add(Layout.split(entry, " := ").get(1));
      }
    }
    for (Signature.Declared theorem : Signature.in(file)) {
      boolean own = theorem.name().startsWith("on_");
      // optlib's statements have coercions that only Lean inserts, so they end in a granted step.
      Syntax goal = own ? read(theorem.signature().conclusion()) : null;
      if (!theorem.block().isEmpty()) block(theorem.block(), goal, scope(theorem.signature()));
      theorems.put(theorem.name(), theorem.signature());
    }
  }

  /** Checks the identities in the library's own proofs, and passes over their other steps. */
  static Replay ofLibrary(Map<String, String> files) {
    Replay replay = new Replay(Signature.library(files), false);
    for (String text : files.values()) {
      for (Signature.Declared theorem : Signature.in(text)) {
        Signature signature = theorem.signature();
        try {
          replay.block(theorem.block(), readable(signature.conclusion()), replay.scope(signature));
        } catch (AssertionError e) {
          throw new AssertionError(theorem.name() + ": " + e.getMessage(), e);
        }
      }
    }
    return replay;
  }

  private static Syntax readable(String text) {
    try {
      return read(text);
    } catch (IllegalArgumentException beyondTheParser) {
      return null;
    }
  }

  private Scope scope(Signature signature) {
    Scope scope = new Scope(theorems, definitions);
    scope.variables.addAll(signature.implicit());
    signature
        .binders()
        .forEach(
            (name, type) -> {
              Syntax claim =
                  !Scope.isProposition(type) ? null : strict ? read(type) : readable(type);
              if (claim == null) scope.variables.add(name);
              else scope.hypotheses.put(name, claim);
            });
    return scope;
  }

  private void named(Syntax s, Set<String> variables) {
    if (s.isBinder()) {
      Set<String> inner = new HashSet<>(variables);
      inner.add(s.arg(0).op());
      named(s.arg(1), variables);
      named(s.arg(2), inner);
    } else if (!s.args().isEmpty()) s.args().forEach(arg -> named(arg, variables));
    else if (strict && !s.isNumeral()) {
      String head = s.op().split("\\.", 2)[0];
      if (!s.is("[]")
          && !variables.contains(head)
          && !MATHLIB.contains(head)
          && !definitions.containsKey(head)) throw new AssertionError("unknown identifier " + head);
    }
  }

  private void block(List<Layout> tactics, Syntax claim, Scope outer) {
    Scope scope = outer.copy();
    Syntax goal = claim;
    for (int i = 0; i < tactics.size(); i++) {
      Layout tactic = tactics.get(i);
      List<String> words = Layout.split(tactic.text(), " ");
      String rest = words.get(1);
      boolean last = i == tactics.size() - 1;
      try {
        switch (words.get(0)) {
          case "have" -> have(rest, tactic.block(), scope);
          case "skip" -> {}
          case "obtain" -> obtain(rest, scope);
          case "intro" -> goal = intro(rest, goal, scope);
          case "rewrite" -> goal = rewrite(rest, goal, scope);
          case "apply", "refine" -> goal = scope.infer(read(rest.replace(" ?_", "")), known(goal));
          case "rcases" -> {
            cases(rest, tactics.subList(i + 1, tactics.size()), goal, scope);
            return;
          }
          default -> {
            close(words.get(0), rest, goal, scope);
            if (strict && !last) throw new AssertionError("no goal is left after " + tactic.text());
            return;
          }
        }
      } catch (Scope.Unknown | IllegalArgumentException e) {
        if (strict) throw e;
        if (words.get(0).equals("·")) block(tactic.block(), null, scope);
        if (words.get(0).equals("show")) goal = readable(rest);
        else if (!words.get(0).matches("have|obtain")) goal = null;
      }
    }
    if (strict) throw new AssertionError("a goal is left unproved");
  }

  private static Syntax known(Syntax goal) {
    if (goal == null) throw new Scope.Unknown("the goal");
    return goal;
  }

  private void have(String text, List<Layout> block, Scope scope) {
    List<String> proved = Layout.split(text, " := ");
    List<String> stated = Layout.split(proved.get(0), " : ");
    Syntax claim = read(stated.get(1));
    named(claim, scope.variables);
    if (proved.get(1).equals("by")) block(block, claim, scope);
    else if (strict && !granted.contains(proved.get(1))) scope.check(read(proved.get(1)), claim);
    if (strict && scope.variables.contains(stated.get(0)))
      throw new AssertionError(stated.get(0) + " hides a variable");
    scope.hypotheses.put(stated.get(0), claim);
  }

  private void obtain(String text, Scope scope) {
    List<String> stated = Layout.split(Layout.split(text, " := ").get(0), " : ");
    String[] names = stated.get(0).replaceAll("[⟨⟩]", "").split(", ", -1);
    Syntax exists = read(stated.get(1));
    Syntax equation = exists.arg(2);
    named(exists, scope.variables);
    boolean fresh = scope.variables.add(names[0]);
    if (strict && !(fresh && equation.is("=") && equation.arg(1).equals(exists.arg(0))))
      throw new AssertionError("not a new name for a value: " + text);
    scope.hypotheses.put(names[1], Reduction.at(exists, Syntax.of(names[0])));
  }

  private Syntax intro(String names, Syntax claim, Scope scope) {
    Syntax goal = known(claim);
    for (String name : names.split(" ", -1)) {
      if (goal.is("∀")) {
        scope.variables.add(name);
        goal = Reduction.at(goal, Syntax.of(name));
      } else if (goal.is("→")) {
        scope.hypotheses.put(name, goal.arg(0));
        goal = goal.arg(1);
      } else throw new Scope.Unknown("intro " + name);
    }
    return goal;
  }

  private Syntax rewrite(String list, Syntax claim, Scope scope) {
    Syntax goal = beta(known(claim));
    if (!list.endsWith("]")) throw new Scope.Unknown(list);
    for (String rule : Layout.splitAll(list.substring(1, list.length() - 1), ",")) {
      Syntax equation = beta(scope.infer(read(rule.replace("←", "")), null));
      int from = rule.startsWith("←") ? 1 : 0;
      if (!Reduction.mentions(goal, equation.arg(from))) throw new Scope.Unknown("rewrite " + rule);
      goal = beta(Reduction.replace(goal, equation.arg(from), equation.arg(1 - from)));
    }
    return goal;
  }

  private void cases(String text, List<Layout> sides, Syntax goal, Scope scope) {
    List<String> parts = Layout.split(text, " with ");
    Syntax either = scope.infer(read(parts.get(0)), null);
    for (int i = 0; i < 2; i++) {
      Scope side = scope.copy();
      side.hypotheses.put(Layout.split(parts.get(1), "|").get(i), either.arg(i));
      block(sides.get(i).block(), goal, side);
    }
  }

  private void close(String tactic, String rest, Syntax goal, Scope scope) {
    if (tactic.equals("exact") && strict) {
      if (rest.matches("power_\\w+ \\(by omega\\)")) exponents(rest, goal);
      else if (goal != null || !granted.contains(rest)) scope.check(read(rest), known(goal));
      return;
    }
    if (!tactic.equals("gram_ring") && !rest.startsWith("(norm := gram_ring) "))
      throw new Scope.Unknown(tactic);
    if (!known(goal).is("=")) throw new Scope.Unknown("gram_ring on no equation");
    Gram left = Gram.difference(beta(goal));
    if (!rest.isEmpty())
      left = left.minus(combination(read(Layout.split(rest, " ").get(1)), scope));
    if (!left.isZero())
      throw new AssertionError(
          "no identity: the sides differ in " + left.terms().keySet().iterator().next());
    identities++;
  }

  private static Gram combination(Syntax s, Scope scope) {
    if (s.is("+")) return combination(s.arg(0), scope).plus(combination(s.arg(1), scope));
    if (s.is("*")) return Gram.of(beta(s.arg(0))).times(combination(s.arg(1), scope));
    return Gram.difference(beta(scope.infer(s, null)));
  }

  private static void exponents(String lemma, Syntax goal) {
    Syntax base = goal.arg(0).arg(0);
    Syntax right = goal.arg(1);
    List<Syntax> factors =
        lemma.contains("product")
            ? right.args()
            : lemma.contains("square") ? List.of(right.arg(0), right.arg(0)) : List.of(right);
    Gram left = Gram.of(goal.arg(0).arg(1));
    for (Syntax factor : factors) {
      Scope.same(factor.arg(0), base);
      left = left.minus(Gram.of(factor.arg(1)));
    }
    if (!left.isZero()) throw new AssertionError("the exponents differ in " + Gram.text(goal));
  }
}
