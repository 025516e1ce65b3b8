package org.lyapcert.internal.lean;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What Lean takes for the same term, as far as exported proofs rely on it. */
final class Reduction {
  static final Syntax ZERO = Syntax.of("0");

  private Reduction() {}

  static Syntax map(Syntax s, UnaryOperator<Syntax> change) {
    return s.args().isEmpty() ? s : new Syntax(s.op(), s.args().stream().map(change).toList());
  }

  /** Reads a term, keeps of its ascriptions only the casts, and refuses numerals of no type. */
  static Syntax read(String text) {
    return clean(Syntax.parse(text.replaceAll("^(\\S+) > (\\S+)$", "$2 < $1")));
  }

  private static Syntax clean(Syntax s) {
    if (s.isBinder() && (s.is("∑") || s.arg(1).is("ℕ"))) {
      Syntax real = Syntax.of("ℝ");
      Syntax body = replace(s.arg(2), Syntax.of(":", s.arg(0), real), Syntax.of("↑", s.arg(0)));
      return Syntax.of(s.op(), s.arg(0), clean(s.arg(1)), clean(body));
    }
    // The blocks, in the words of either Mathlib.
    if (s.is(" ")
        && s.arg(1).is(",")
        && (s.arg(0).is(".") || s.arg(0).equals(Syntax.parse("WithLp.toLp 2"))))
      return Syntax.of(
          " ", Syntax.of(" ", Syntax.of("pair"), clean(s.arg(1).arg(0))), clean(s.arg(1).arg(1)));
    if (s.is("."))
      return Syntax.of(
          " ", Syntax.of(s.arg(1).is("fst") ? "firstBlock" : "secondBlock"), clean(s.arg(0)));
    boolean relation = Set.of("=", "≤", "<", "≠").contains(s.op()) && isNumerals(s.arg(1));
    if ((relation || s.is("•") || s.is("⁻¹")) && isNumerals(s.arg(0)))
      throw new AssertionError("Lean would read a natural number in " + s);
    if (!s.is(":") || s.arg(0).spine().get(0).is("by")) return map(s, Reduction::clean);
    Syntax inner = s.arg(0);
    boolean natural = inner.is(":") ? inner.arg(1).is("ℕ") : inner.op().matches("k|i\\d+");
    return natural && s.arg(1).is("ℝ") ? Syntax.of("↑", clean(inner)) : clean(inner);
  }

  private static boolean isNumerals(Syntax s) {
    if (s.is("^") || s.is("neg")) return isNumerals(s.arg(0));
    return s.isNumeral()
        || (Set.of("+", "-", "*", "/").contains(s.op())
            && isNumerals(s.arg(1))
            && isNumerals(s.arg(0)));
  }

  /** Values for free names. Bound names that a value mentions are changed first. */
  static Syntax substitute(Syntax s, Map<String, Syntax> values) {
    if (s.args().isEmpty()) return values.getOrDefault(s.op(), s);
    if (!s.isBinder()) return map(s, arg -> substitute(arg, values));
    Syntax name = Syntax.of(s.arg(0).op() + "†");
    while (mentionedIn(values, name) || mentions(s.arg(2), name)) name = Syntax.of(name.op() + "†");
    Map<String, Syntax> inner = new HashMap<>(values);
    inner.put(s.arg(0).op(), name);
    return Syntax.of(s.op(), name, substitute(s.arg(1), values), substitute(s.arg(2), inner));
  }

  private static boolean mentionedIn(Map<String, Syntax> values, Syntax name) {
    return values.values().stream().anyMatch(value -> mentions(value, name));
  }

  /** The implicit arguments in a term that have no value yet. */
  static Set<String> holes(Syntax s) {
    Set<String> holes = new HashSet<>();
    if (s.op().startsWith("?")) holes.add(s.op());
    s.args().forEach(arg -> holes.addAll(holes(arg)));
    return holes;
  }

  static boolean mentions(Syntax s, Syntax part) {
    return s.equals(part) || s.args().stream().anyMatch(arg -> mentions(arg, part));
  }

  static Syntax at(Syntax binder, Syntax value) {
    return substitute(binder.arg(2), Map.of(binder.arg(0).op(), value));
  }

  /** Applies functions, and names each bound variable by the depth of the binders inside it. */
  static Syntax beta(Syntax s) {
    Syntax reduced = map(s, Reduction::beta);
    if (reduced.is(" ") && reduced.arg(0).is("fun"))
      return beta(at(reduced.arg(0), reduced.arg(1)));
    if (!reduced.isBinder()) return reduced;
    Syntax inside = reduced.arg(2);
    boolean eta = s.is("fun") && inside.is(" ") && inside.arg(1).equals(reduced.arg(0));
    if (eta && !mentions(inside.arg(0), reduced.arg(0))) return inside.arg(0);
    Syntax name = Syntax.of("#" + height(inside));
    Syntax body = replace(inside, reduced.arg(0), name);
    return Syntax.of(s.op(), name, s.is("∑") ? reduced.arg(1) : Syntax.of("_"), body);
  }

  private static int height(Syntax s) {
    return (s.isBinder() ? 1 : 0) + s.args().stream().mapToInt(Reduction::height).max().orElse(0);
  }

  static Syntax replace(Syntax s, Syntax old, Syntax value) {
    return s.equals(old) ? value : map(s, arg -> replace(arg, old, value));
  }

  /** Also adds up steps, and writes inner products of pairs block by block. */
  static Syntax unfold(Syntax s) {
    return beta(compute(beta(s)));
  }

  private static Syntax compute(Syntax whole) {
    Syntax s = map(whole, Reduction::compute);
    if (s.is("⟪") && (isPair(s.arg(0)) || isPair(s.arg(1)))) {
      return Syntax.of(
          "+",
          map(s, side -> block(side, "firstBlock")),
          compute(map(s, side -> block(side, "secondBlock"))));
    }
    if (s.is("∈") && s.arg(1).is("fun")) return unfold(at(s.arg(1), s.arg(0)));
    List<Syntax> spine = s.spine();
    if (spine.size() == 4 && spine.get(0).is("weighted"))
      return weighted(spine.get(1), spine.get(2), spine.get(3));
    if (s.is("↑")) return map(s, Reduction::step);
    if (!s.is(" ") && !s.is("^")) return s;
    if (isBlock(s)) return block(s.arg(1), s.arg(0).op());
    return Syntax.of(s.op(), s.arg(0), step(s.arg(1)));
  }

  /** The library's weighted sum, where its weights are listed. */
  private static Syntax weighted(Syntax weights, Syntax function, Syntax index) {
    if (weights.is("[]")) return ZERO;
    if (!weights.is("::")) throw new Scope.Unknown("the weights " + Gram.text(weights));
    return Syntax.of(
        "+",
        Syntax.of("*", weights.arg(0), unfold(Syntax.of(" ", function, index))),
        weighted(weights.arg(1), function, sum(index, Syntax.of("1"))));
  }

  private static boolean isBlock(Syntax s) {
    return s.arg(0).is("firstBlock") || s.arg(0).is("secondBlock");
  }

  private static boolean isPair(Syntax s) {
    if (!s.is(" ")) return !s.args().isEmpty() && isPair(s.arg(s.args().size() - 1));
    if (s.arg(0).is("secondBlock")) return blocks(s.arg(1)) > 2;
    return s.spine().get(0).is("pair") || (!isBlock(s) && isPair(s.arg(1)));
  }

  private static int blocks(Syntax s) {
    if (!s.is(" ")) return 1;
    if (s.arg(0).is("secondBlock")) return blocks(s.arg(1)) - 1;
    return blocks(s.arg(1)) + (s.spine().get(0).is("pair") ? 1 : 0);
  }

  private static Syntax block(Syntax s, String side) {
    List<Syntax> spine = s.spine();
    if (spine.get(0).is("pair")) return spine.get(side.equals("firstBlock") ? 1 : 2);
    if (s.is("•")) return Syntax.of("•", s.arg(0), block(s.arg(1), side));
    return s.is(" ") || s.args().isEmpty()
        ? Syntax.of(" ", Syntax.of(side), s)
        : map(s, arg -> block(arg, side));
  }

  private static Syntax step(Syntax whole) {
    if (whole.args().isEmpty() || !mayBeNatural(whole)) return whole;
    Syntax s = map(whole, Reduction::step);
    if (!s.is("+") || !s.arg(1).isNumeral()) return s;
    Syntax left = s.arg(0);
    if (left.isNumeral()) return sum(left, s.arg(1));
    if (left.is("+") && left.arg(1).isNumeral())
      return Syntax.of("+", left.arg(0), sum(left.arg(1), s.arg(1)));
    return s.arg(1).equals(ZERO) ? left : s;
  }

  /** Lean computes with natural numerals, and with no real ones. */
  private static boolean mayBeNatural(Syntax s) {
    return s.args().isEmpty()
        || (Set.of("+", "-", "*").contains(s.op())
            && s.args().stream().allMatch(Reduction::mayBeNatural));
  }

  private static Syntax sum(Syntax a, Syntax b) {
    return Syntax.of(new BigInteger(a.op()).add(new BigInteger(b.op())).toString());
  }

  /** Whether some values of the unknown names, added to {@code found}, make two terms the same. */
  static boolean match(Syntax pattern, Syntax s, Set<String> unknown, Map<String, Syntax> found) {
    if (pattern.args().isEmpty() && unknown.contains(pattern.op()))
      return found.computeIfAbsent(pattern.op(), name -> s).equals(s);
    if (pattern.is("+") && pattern.arg(1).isNumeral() && s.isNumeral()) {
      BigInteger rest = new BigInteger(s.op()).subtract(new BigInteger(pattern.arg(1).op()));
      return rest.signum() >= 0
          && match(pattern.arg(0), Syntax.of(rest.toString()), unknown, found);
    }
    if (!pattern.is(s.op()) || pattern.args().size() != s.args().size()) return false;
    for (int i = 0; i < s.args().size(); i++) {
      if (!match(pattern.arg(i), s.arg(i), unknown, found)) return false;
    }
    return true;
  }
}
