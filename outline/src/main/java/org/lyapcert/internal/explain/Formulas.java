package org.lyapcert.internal.explain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.outline.Outline;
import org.lyapcert.internal.outline.Outline.Variable;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;
import org.lyapcert.internal.problem.Problem;

/** Writes terms as formulas, with the problem's own names and no more brackets than are needed. */
final class Formulas {
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int POWER = 2;
  private static final int ATOM = 3;

  private record Text(String text, int level) {
    String within(int least) {
      return level >= least ? text : "(" + text + ")";
    }
  }

  private final Style style;
  private final Map<Term, String> names = new HashMap<>();

  Formulas(Style style, Problem problem, Outline outline) {
    this.style = style;
    Set<String> taken = new HashSet<>();
    for (Variable variable : outline.variables()) {
      if (variable.role() == Variable.Role.DERIVED) continue;
      boolean own = !variable.source().isEmpty() && !variable.source().contains("#");
      String name = style.name(own ? variable.source() : variable.term().name());
      // Two names of the problem, such as α and alpha, may look alike in this style.
      for (int n = 2; variable.role() != Variable.Role.DOMAIN && !taken.add(name); n++)
        name = style.name(variable.term().name() + "v" + n);
      names.put(variable.term(), name);
    }
    for (Variable derived : outline.variables()) {
      if (derived.role() != Variable.Role.DERIVED && derived.role() != Variable.Role.DOMAIN)
        continue;
      String oracle =
          outline.variables().stream()
              .filter(v -> v.role() == Variable.Role.ORACLE && v.source().equals(derived.source()))
              .map(v -> of(v.term()))
              .findFirst()
              .orElseThrow();
      boolean linear = problem.oracle(derived.source()).kind() == OracleKind.LINEAR;
      names.put(
          derived.term(),
          derived.role() == Variable.Role.DOMAIN
              ? oracle
              : linear ? style.adjoint(oracle) : style.gradient(oracle));
    }
  }

  /** The formula for a term. The domain of a function goes by the function's name. */
  String of(Term term) {
    return write(term).text;
  }

  /** The formula for a point, which has no brackets of its own if it is a tuple. */
  String point(Term point) {
    return point.is(Kind.PAIR) ? of(point.arg(0)) + ", " + point(point.arg(1)) : of(point);
  }

  private String fill(Kind kind, String... parts) {
    return String.format(Locale.ROOT, style.pattern(kind), (Object[]) parts);
  }

  private Text write(Term t) {
    return switch (t.kind()) {
      case VARIABLE -> new Text(names.getOrDefault(t, style.name(t.name())), ATOM);
      case NUMBER -> new Text(style.number(t.number()), t.number().isInteger() ? ATOM : PRODUCT);
      case ZERO -> new Text("0", ATOM);
      case SHIFT -> new Text(of(t.arg(0)) + (t.integer() > 0 ? "+" : "") + t.integer(), SUM);
      case REAL, GRAPH -> write(t.arg(0));
      case APPLY ->
          new Text(
              t.arg(1).sort().equals(Sort.NATURAL)
                  ? fill(Kind.APPLY, of(t.arg(0)), of(t.arg(1)))
                  : of(t.arg(0)) + "(" + point(t.arg(1)) + ")",
              ATOM);
      case ADD -> sum(t, " + ", SUM);
      case SUBTRACT ->
          t.arg(0).equals(Terms.ZERO) ? write(Terms.negate(t.arg(1))) : sum(t, " - ", PRODUCT);
      case NEGATE -> new Text("-" + write(t.arg(0)).within(PRODUCT), SUM);
      case MULTIPLY, SCALE -> product(t);
      case DIVIDE ->
          stacked(t, PRODUCT, write(t.arg(0)).within(style.stacks() ? SUM : PRODUCT), POWER);
      case POWER -> stacked(t, POWER, write(t.arg(0)).within(ATOM), ATOM);
      case SUM ->
          new Text(fill(Kind.SUM, of(t.arg(0).arg(0)), of(t.arg(1)), of(t.arg(0).arg(1))), POWER);
      case INNER -> t.arg(0).equals(t.arg(1)) ? write(Terms.normSquared(t.arg(0))) : whole(t, ATOM);
      case NORM_SQUARED -> whole(t, POWER);
      case PAIR -> new Text("(" + point(t) + ")", ATOM);
      case EQUAL -> new Text(of(t.arg(0)) + " = " + of(t.arg(1)), SUM);
      case LESS -> new Text(of(t.arg(0)) + " < " + of(t.arg(1)), SUM);
      default -> whole(t, ATOM);
    };
  }

  private Text whole(Term t, int level) {
    return new Text(fill(t.kind(), t.args().stream().map(this::of).toArray(String[]::new)), level);
  }

  private Text sum(Term t, String operator, int least) {
    Text right = write(t.arg(1));
    return new Text(
        of(t.arg(0)) + operator + right.within(right.text.startsWith("-") ? PRODUCT : least), SUM);
  }

  private Text stacked(Term t, int level, String first, int second) {
    return new Text(
        fill(t.kind(), first, write(t.arg(1)).within(style.stacks() ? SUM : second)), level);
  }

  private Text product(Term t) {
    if (t.arg(0).equals(Terms.over(Terms.ONE, Terms.ONE))) return write(t.arg(1));
    String left = write(t.arg(0)).within(PRODUCT);
    String right = write(t.arg(1)).within(PRODUCT);
    // Side by side, two numbers would read as one, or as a mixed fraction.
    boolean dotted =
        style.stacks() && (Character.isDigit(right.charAt(0)) || right.startsWith("\\frac"));
    return new Text(dotted ? left + " \\cdot " + right : fill(t.kind(), left, right), PRODUCT);
  }
}
