package org.lyapcert.internal.lean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.lyapcert.internal.outline.Constant;
import org.lyapcert.internal.outline.Sort;
import org.lyapcert.internal.outline.Term;
import org.lyapcert.internal.outline.Term.Kind;

/**
 * Terms in Lean's notation, with their shape kept. Lean takes a numeral for a natural number unless
 * something beside it is real, so a term of numerals alone is given its type.
 */
final class TermPrinter {
  // Lean's own precedences.
  private static final int BINDER = 0;
  private static final int ARROW = 25;
  private static final int AND = 35;
  private static final int RELATION = 50;
  private static final int SUM = 65;
  private static final int PRODUCT = 70;
  private static final int SCALE = 73;
  private static final int POWER = 75;
  private static final int APPLICATION = 1023;
  private static final int ATOM = 1024;

  private static final Map<String, String> TYPES =
      Map.of(Sort.CHOICES.name(), "List ℕ", Sort.WEIGHTS.name(), "List ℝ", "Type", "Type*");

  private static final Set<Term> LISTS =
      Set.of(
          Constant.NO_CHOICE.term(),
          Constant.CHOSE.term(),
          Constant.NO_WEIGHT.term(),
          Constant.WEIGHT.term());

  private final Map<String, String> spaces;

  private final BiFunction<String, List<Term>, String> blocks;

  /** A printer that gives other names to some spaces. */
  TermPrinter(Map<String, String> spaces) {
    this.spaces = spaces;
    blocks = this::call;
  }

  /** A printer that also has another way to write the library's functions of blocks. */
  TermPrinter(Map<String, String> spaces, BiFunction<String, List<Term>, String> blocks) {
    this.spaces = spaces;
    this.blocks = blocks;
  }

  /** The instances that make a type a real inner-product space. */
  static String structure(String space) {
    return "[NormedAddCommGroup " + space + "] [InnerProductSpace ℝ " + space + "]";
  }

  /** A proof term or a type that can follow a function. */
  static String closed(String text) {
    return text.contains(" ") && !isBracketed(text) ? "(" + text + ")" : text;
  }

  private static boolean isBracketed(String text) {
    int depth = 0;
    int end = 0;
    do {
      char c = text.charAt(end++);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    } while (depth > 0);
    return end == text.length();
  }

  String sort(Sort sort) {
    return switch (sort.kind()) {
      case REAL -> "ℝ";
      case NATURAL -> "ℕ";
      case PROPOSITION -> "Prop";

      case PRODUCT -> "WithLp 2 (" + sort(sort.part(0)) + " × " + sort(sort.part(1)) + ")";
      case FUNCTION ->
          sort.part(1).equals(Sort.PROPOSITION)
              ? "Set " + closed(sort.part(0))
              : domain(sort.part(0)) + " → " + sort(sort.part(1));
      case SPACE -> spaces.getOrDefault(sort.name(), sort.name());
      case TYPE -> TYPES.getOrDefault(sort.name(), sort.name());
    };
  }

  private String domain(Sort sort) {
    return sort.kind() == Sort.Kind.FUNCTION ? closed(sort) : sort(sort);
  }

  private String closed(Sort sort) {
    return closed(sort(sort));
  }

  String binder(Term variable) {
    return variable.name() + " : " + sort(variable.sort());
  }

  String text(Term term) {
    return at(term, BINDER);
  }

  /** A proposition that can stand before an arrow. */
  String premise(Term term) {
    return at(term, ARROW + 1);
  }

  /** A term that can follow a function, whatever type that expects. */
  String argument(Term term) {
    return typed(term, ATOM);
  }

  /** A real term as {@code (term : ℝ)}. */
  String real(Term term) {
    return "(" + text(term) + " : ℝ)";
  }

  private String typed(Term term, int least) {
    return isNumerals(term) ? real(term) : at(term, least);
  }

  /** Whether a real term has nothing in it from which Lean could tell that it is real. */
  private static boolean isNumerals(Term term) {
    if (!term.sort().equals(Sort.REAL)) return false;
    return switch (term.kind()) {
      case NUMBER -> true;
      case POWER, NEGATE -> isNumerals(term.arg(0));
      case ADD, SUBTRACT, MULTIPLY, DIVIDE -> isNumerals(term.arg(1)) && isNumerals(term.arg(0));
      default -> false;
    };
  }

  private String at(Term term, int least) {
    StringBuilder out = new StringBuilder();
    write(term, least, out);
    return out.toString();
  }

  private static boolean isList(Term term) {
    return term.sort().kind() == Sort.Kind.TYPE && LISTS.contains(term.head());
  }

  /** A list of choices or of probabilities. */
  private String list(Term whole) {
    List<String> entries = new ArrayList<>();
    Term rest = whole;
    for (; isList(rest) && rest.is(Kind.APPLY); rest = rest.arg(1))
      entries.add(text(rest.arg(0).arg(1)));
    if (isList(rest)) return "[" + String.join(", ", entries) + "]";
    return "(" + String.join(" :: ", entries) + " :: " + text(rest) + ")";
  }

  private static int precedence(Term term) {
    return switch (term.kind()) {
      case LAMBDA, FORALL, SUM -> BINDER;
      case IMPLIES -> ARROW;
      case AND -> AND;
      case EQUAL, AT_MOST, LESS, NONZERO -> RELATION;
      // A negation binds more tightly in Lean; this brackets it wherever a reader would.
      case ADD, SUBTRACT, SHIFT, NEGATE -> SUM;
      case MULTIPLY, DIVIDE -> PRODUCT;
      case NUMBER -> term.number().isInteger() ? ATOM : PRODUCT;
      case SCALE -> SCALE;
      case POWER, NORM_SQUARED -> POWER;
      case APPLY -> term.sort().equals(Sort.PROPOSITION) ? RELATION : APPLICATION;
      case SQRT, ABS, MIN, MAX, PAIR, FIRST, SECOND, GRAPH, HOLDS, INVERSE -> APPLICATION;
      case VARIABLE, REAL, ZERO, INNER, EVERYWHERE -> ATOM;
    };
  }

  private void write(Term term, int least, StringBuilder out) {
    if (isList(term)) {
      out.append(list(term));
      return;
    }
    boolean brackets = precedence(term) < least;
    if (brackets) out.append('(');
    if (term.is(Kind.ADD) || term.is(Kind.SUBTRACT)) {
      // Sums are long, so they are written in place.
      write(term.arg(0), SUM, out);
      out.append(term.is(Kind.ADD) ? " + " : " - ");
      write(term.arg(1), SUM + 1, out);
    } else {
      out.append(node(term));
    }
    if (brackets) out.append(')');
  }

  private String node(Term t) {
    return switch (t.kind()) {
      case VARIABLE -> t.name();
      case NUMBER -> t.number().toString().replace("/", " / ");
      case SHIFT -> text(t.arg(0)) + " + " + t.integer();
      case REAL ->
          t.arg(0).is(Kind.VARIABLE) ? real(t.arg(0)) : "((" + text(t.arg(0)) + " : ℕ) : ℝ)";
      case APPLY ->
          t.sort().equals(Sort.PROPOSITION)
              ? at(t.arg(1), RELATION + 1) + " ∈ " + at(t.arg(0), RELATION + 1)
              : at(t.arg(0), APPLICATION) + " " + at(t.arg(1), ATOM);
      case LAMBDA -> "fun " + binder(t.arg(0)) + " => " + typed(t.arg(1), BINDER);
      case FORALL -> "∀ " + binder(t.arg(0)) + ", " + text(t.arg(1));
      case NEGATE -> "-" + at(t.arg(0), POWER);
      case MULTIPLY -> at(t.arg(0), PRODUCT) + " * " + at(t.arg(1), PRODUCT + 1);
      case DIVIDE -> at(t.arg(0), PRODUCT) + " / " + at(t.arg(1), PRODUCT + 1);
      case INVERSE -> argument(t.arg(0)) + "⁻¹";
      case POWER -> at(t.arg(0), POWER + 1) + " ^ " + exponent(t.arg(1));
      case SQRT -> "Real.sqrt " + at(t.arg(0), ATOM);
      case ABS -> call("abs", t.args());
      case MIN -> call("min", t.args());
      case MAX -> call("max", t.args());
      case SUM -> sum(t.arg(0), t.arg(1));
      case ZERO -> "(0 : " + sort(t.sort()) + ")";
      case SCALE -> typed(t.arg(0), SCALE + 1) + " • " + at(t.arg(1), SCALE);
      case INNER -> "⟪" + text(t.arg(0)) + ", " + text(t.arg(1)) + "⟫";
      case NORM_SQUARED -> "‖" + text(t.arg(0)) + "‖ ^ (2 : ℕ)";
      case PAIR -> blocks.apply("pair", t.args());
      case FIRST -> blocks.apply("firstBlock", t.args());
      case SECOND -> blocks.apply("secondBlock", t.args());
      case EVERYWHERE -> "(Set.univ : " + sort(t.sort()) + ")";
      case GRAPH -> call("graphOf", t.args());
      case EQUAL -> relation(t, " = ");
      case AT_MOST -> relation(t, " ≤ ");
      case LESS -> relation(t, " < ");
      case NONZERO -> typed(t.arg(0), RELATION + 1) + " ≠ 0";
      case AND -> at(t.arg(0), AND + 1) + " ∧ " + at(t.arg(1), AND);
      case IMPLIES -> at(t.arg(0), ARROW + 1) + " → " + at(t.arg(1), ARROW);
      case HOLDS -> call(t.predicate().identifier(), t.args());
      case ADD, SUBTRACT -> text(t);
    };
  }

  /** Left to itself, Lean settles the type of each exponent last, and slowly. */
  private String exponent(Term natural) {
    return natural.is(Kind.VARIABLE) ? natural.name() : "(" + text(natural) + " : ℕ)";
  }

  private String sum(Term summand, Term end) {
    return "∑ "
        + summand.arg(0).name()
        + " ∈ Finset.range "
        + at(end, ATOM)
        + ", "
        + typed(summand.arg(1), PRODUCT);
  }

  private String relation(Term t, String symbol) {
    String left = isNumerals(t.arg(1)) ? typed(t.arg(0), RELATION + 1) : at(t.arg(0), RELATION + 1);
    return left + symbol + at(t.arg(1), RELATION + 1);
  }

  String call(String function, List<Term> arguments) {
    return function + arguments.stream().map(a -> " " + argument(a)).collect(Collectors.joining());
  }
}
