package org.lyapcert.internal.lean;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.outline.Predicate;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.outline.Terms;

/**
 * Reads the terms of a method's description. They are Lean's, except that {@code (univ : E)} is the
 * whole of E and that a step counts as a real where one is needed.
 */
final class TermReader {
  /** In a bound, the base of the theorem's own k-th power. */
  static final Term FACTOR = Terms.variable("factor", Sort.REAL);

  private static final Map<String, Kind> OPERATIONS =
      Map.of("-", Kind.SUBTRACT, "+", Kind.ADD, "min", Kind.MIN, "max", Kind.MAX);
  private static final Map<String, Kind> RELATIONS =
      Map.of("=", Kind.EQUAL, "≤", Kind.AT_MOST, "<", Kind.LESS, "∧", Kind.AND);

  private final Map<String, Sort> spaces;
  private final Map<String, Term> symbols =
      new HashMap<>(Map.of("k", Terms.K, FACTOR.name(), FACTOR));

  TermReader(Map<String, Sort> spaces) {
    this.spaces = spaces;
  }

  /** Makes a name stand for a variable that Lean knows under some text. */
  Term declare(String name, String sort, String text) {
    Term variable = Terms.variable(text, sort(Syntax.parse(sort)));
    symbols.put(name, variable);
    return variable;
  }

  Term read(String text) {
    return term(Syntax.parse(text));
  }

  private Sort sort(Syntax s) {
    return switch (s.op()) {
      case "ℝ" -> Sort.REAL;
      case "ℕ" -> Sort.NATURAL;
      case "→" -> Sort.function(sort(s.arg(0)), sort(s.arg(1)));
      case "×" -> Sort.product(sort(s.arg(0)), sort(s.arg(1)));
      case " " -> sort(s.arg(1)); // WithLp 2 (E × F)
      default -> requireNonNull(spaces.get(s.op()), s.op());
    };
  }

  private Term term(Syntax s) {
    if (s.isNumeral()) return Terms.number(Long.parseLong(s.op()));
    if (s.isBinder()) return binder(s);
    Kind relation = RELATIONS.get(s.op());
    if (relation != null)
      return Terms.of(relation, Sort.PROPOSITION, term(s.arg(0)), term(s.arg(1)));
    return switch (s.op()) {
      case "+", "-" -> operation(s.op(), s.args());
      case "*", "•" -> Terms.multiply(term(s.arg(0)), term(s.arg(1)));
      case "/" -> Terms.divide(term(s.arg(0)), term(s.arg(1)));
      case "neg" -> Terms.negate(term(s.arg(0)));
      case "⁻¹" -> Terms.of(Kind.INVERSE, Sort.REAL, term(s.arg(0)));
      case "⟪" -> Terms.inner(term(s.arg(0)), term(s.arg(1)));
      case "^" ->
          s.arg(0).is("‖")
              ? Terms.normSquared(term(s.arg(0).arg(0)))
              : Terms.power(term(s.arg(0)), natural(s.arg(1)));
      case ":" -> ascribed(s.arg(0), sort(s.arg(1)));
      case " " -> application(s);
      default -> {
        Term symbol = requireNonNull(symbols.get(s.op()), s.op());
        yield symbol.sort().equals(Sort.NATURAL) ? Terms.of(Kind.REAL, Sort.REAL, symbol) : symbol;
      }
    };
  }

  private Term operation(String name, List<Syntax> args) {
    Term first = term(args.get(0));
    return Terms.of(requireNonNull(OPERATIONS.get(name)), first.sort(), first, term(args.get(1)));
  }

  private Term ascribed(Syntax s, Sort sort) {
    if (s.is("univ")) return Terms.of(Kind.EVERYWHERE, Sort.function(sort, Sort.PROPOSITION));
    return sort.isVector() ? Terms.zero(sort) : Terms.of(Kind.REAL, sort, natural(s.arg(0)));
  }

  private Term natural(Syntax s) {
    if (s.isNumeral()) return Terms.natural(Integer.parseInt(s.op()));
    return switch (s.op()) {
      case "+" -> Terms.shift(natural(s.arg(0)), natural(s.arg(1)).integer());
      case "*" -> Terms.multiply(natural(s.arg(0)), natural(s.arg(1)));
      default -> requireNonNull(symbols.get(s.op()), s.op());
    };
  }

  private Term binder(Syntax s) {
    String name = s.arg(0).op();
    Term variable = Terms.variable(name, s.is("∑") ? Sort.NATURAL : sort(s.arg(1)));
    symbols.put(name, variable);
    Term body = term(s.arg(2));
    if (s.is("∀")) return Terms.forall(variable, body);
    Term function = Terms.lambda(variable, body);
    return s.is("∑")
        ? Terms.of(Kind.SUM, body.sort(), function, natural(s.arg(1).arg(1)))
        : function;
  }

  private Term application(Syntax s) {
    List<Syntax> spine = s.spine();
    String head = spine.get(0).op();
    List<Syntax> args = spine.subList(1, spine.size());
    if (OPERATIONS.containsKey(head)) return operation(head, args);
    Term function = symbols.get(head);
    if (function != null) {
      boolean sequence = function.sort().part(0).equals(Sort.NATURAL);
      return Terms.apply(function, sequence ? natural(args.get(0)) : term(args.get(0)));
    }
    List<Term> terms = args.stream().map(this::term).toList();
    return switch (head) {
      case "pair" -> Terms.tuple(terms);
      case "firstBlock" -> Terms.component(terms.get(0), 0);
      case "secondBlock" -> Terms.component(terms.get(0), 1);
      default ->
          Terms.holds(
              Arrays.stream(Predicate.values())
                  .filter(predicate -> predicate.identifier().equals(head))
                  .findFirst()
                  .orElseThrow(),
              terms.toArray(Term[]::new));
    };
  }
}
