package org.lyapcert.internal.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.NumberField;

/** What has been declared so far, and the labels given to calls. */
final class Names {
  static final Set<String> RESERVED =
      Set.of(
          "k",
          "grad",
          "subgrad",
          "prox",
          "resolvent",
          "argmin",
          "next",
          "initial",
          "at",
          "sum",
          "sqrt",
          "min",
          "max",
          "abs",
          "approx",
          "dot",
          "in",
          "and",
          "for",
          "of",
          "on",
          "where",
          "assume",
          "claim",
          "potential");

  // Greek and Cyrillic letters, and under each the Latin letter that is drawn the same.
  private static final String TWINS = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТХІЈЅаеорсухіјѕ";
  private static final String LATIN = "ABEZHIKMNOPTYXoABEKMHOPCTXIJSaeopcyxijs";

  NumberField field;
  final Map<String, Expr> values = new LinkedHashMap<>();
  final Map<String, Oracle> oracles = new LinkedHashMap<>();
  final List<String> spaces = new ArrayList<>();

  /** The states whose next value has been given. */
  final Set<String> updated = new HashSet<>();

  /** The names that take an index. */
  final Set<String> families = new HashSet<>();

  /** The names that branches have given to their own copies; no index reaches them. */
  final Set<String> copies = new HashSet<>();

  Scope loop = new Scope();
  Scope branch = new Scope();

  /** The branches of the step's random choices so far, while it is read. */
  List<Scope> branches = List.of();

  /** Whether something has been read that differs from branch to branch. */
  boolean branched;

  /** Whether something has been read that the statements do not show as it was written. */
  boolean unrolled;

  boolean inStep;
  int horizon = -1;
  int period = 1;

  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, String> shared = new HashMap<>();
  private final Map<String, String> looks = new HashMap<>();

  Names(NumberField field) {
    this.field = field;
  }

  /** The name that a definition or a pick gets in the present loop and branch. */
  Token local(Token name, boolean indexed) {
    if (RESERVED.contains(name.text())) fresh(name);
    if (!indexed && !loop.suffix.isEmpty()) {
      if (isDeclared(name.text()) && !families.contains(name.text())) fresh(name);
      families.add(name.text());
    }
    String member = indexed ? name.text() : loop.define(name.text());
    if (!branch.suffix.isEmpty()) {
      fresh(name.spelt(member));
      branched = true;
    }
    String copy = branch.define(member);
    if (!copy.equals(member)) copies.add(copy);
    return name.spelt(copy);
  }

  /** What a name stands for here, if it is a value. */
  @Nullable Expr value(String name) {
    if (loop.indices.containsKey(name)) return loop.indices.get(name);
    String member = loop.aliases.getOrDefault(name, name);
    branched |= branch.indices.containsKey(name) || branch.aliases.containsKey(member);
    return branch.indices.containsKey(name)
        ? branch.indices.get(name)
        : values.get(branch.aliases.getOrDefault(member, member));
  }

  boolean isDeclared(String name) {
    return values.containsKey(name)
        || oracles.containsKey(name)
        || families.contains(name)
        || loop.indices.containsKey(name)
        || branch.indices.containsKey(name)
        || branch.aliases.containsKey(name);
  }

  /** Checks that a name is free to declare. */
  String fresh(Token name) {
    if (RESERVED.contains(name.text()))
      throw new InputException(
          name.position(), name + " is a word of the language", "choose another name");
    if (isDeclared(name.text())) {
      Expr earlier = values.get(name.text());
      boolean state = earlier != null && earlier.op() == Op.STATE;
      throw new InputException(
          name.position(),
          name + " is already declared",
          state ? "to update a state, write `next " + name.text() + " = ...`" : "");
    }
    String twin = looks.computeIfAbsent(look(name.text()), look -> name.text());
    if (!twin.equals(name.text()))
      throw new InputException(
          name.position(),
          name + " looks like `" + twin + "`, but is written in another alphabet",
          "choose another name");
    return name.text();
  }

  private static String look(String name) {
    StringBuilder look = new StringBuilder();
    name.chars()
        .forEach(
            c -> look.append(TWINS.indexOf(c) < 0 ? (char) c : LATIN.charAt(TWINS.indexOf(c))));
    return look.toString();
  }

  Expr declare(Expr name) {
    values.put(name.name(), name);
    return name;
  }

  /** The next label of a family, such as f#3 for the third call of f in the text. */
  String label(String family) {
    return family + "#" + counts.merge(family, 1, Integer::sum);
  }

  /** One label for all occurrences of a text, unless the text makes a choice of its own. */
  String sharedLabel(String family, List<Expr> args) {
    boolean chooses = args.stream().anyMatch(Names::chooses);
    return chooses ? label(family) : shared.computeIfAbsent(family + args, text -> label(family));
  }

  private static boolean chooses(Expr expr) {
    return switch (expr.op()) {
      case SUBGRADIENT, APPLY, PROX, ARGMIN -> true;
      case DEFINED -> false;
      default -> expr.args().stream().anyMatch(Names::chooses);
    };
  }

  Oracle oracle(Token name) {
    Oracle oracle = oracles.get(name.text());
    if (oracle == null) throw unknown(name, "function or operator", oracles.keySet());
    return oracle;
  }

  String space(Token name) {
    if (spaces.contains(name.text())) return name.text();
    throw new InputException(
        name.position(), "unknown space " + name, "declare spaces first, as in `space X, Y`");
  }

  /** The space after a word such as `in`, or the only space if the word is absent. */
  String placement(Tokens tokens, String word, Indices indices) {
    if (tokens.take(word)) return space(indices.name());
    if (spaces.isEmpty()) spaces.add("X");
    if (spaces.size() > 1)
      throw tokens.unexpected("`" + word + "` and one of the spaces " + String.join(", ", spaces));
    return spaces.get(0);
  }

  static InputException unknown(Token name, String what, Collection<String> known) {
    String hint = Spelling.suggest(name.text(), known);
    return new InputException(
        name.position(),
        "unknown " + what + " " + name,
        hint.isEmpty() ? "a name is declared before it is used" : hint);
  }
}
