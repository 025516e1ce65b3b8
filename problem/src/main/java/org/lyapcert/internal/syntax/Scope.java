package org.lyapcert.internal.syntax;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Work;

/** What names mean in one turn of a loop, or in one branch of a random choice. */
final class Scope {
  /** What makes the names that are defined here differ from those of other turns or branches. */
  final String suffix;

  final Map<String, Expr> indices = new HashMap<>();
  final Map<String, String> aliases = new LinkedHashMap<>();

  /** In a branch, the next value of each state. */
  final Map<String, Expr> updates = new LinkedHashMap<>();

  Scope() {
    suffix = "";
  }

  /** The scope within another in which an index has a value. */
  Scope(Scope outer, Token index, int value) {
    Work.spend(200);
    suffix = join(outer.suffix, subscript(value));
    indices.putAll(outer.indices);
    aliases.putAll(outer.aliases);
    updates.putAll(outer.updates);
    indices.put(index.text(), Typing.constant(Rational.of(value), index.position()));
  }

  /** A user's subscript digits are read as plain ones, so no name in a file is spelt like this. */
  static String subscript(int index) {
    StringBuilder digits = new StringBuilder();
    String.valueOf(index)
        .chars()
        .forEach(c -> digits.append(c == '-' ? '_' : (char) (c - '0' + '₀')));
    return digits.toString();
  }

  static String join(String name, String subscript) {
    return name.matches(".*[₀-₉]") && !subscript.isEmpty()
        ? name + "_" + subscript
        : name + subscript;
  }

  /** The name under which something is defined here. */
  String define(String name) {
    if (suffix.isEmpty()) return name;
    aliases.put(name, join(name, suffix));
    return join(name, suffix);
  }
}
