package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.inner;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.negate;
import static org.lyapcert.internal.outline.Terms.normSquared;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;

/** Writes the problem's expressions as terms, at any step. */
final class Translator {
  private final Problem problem;
  private final Sites sites;
  private final Vocabulary words;

  final Means means;

  /** The choices of this step and of the next ones, where an expression looks at them. */
  private final List<Integer> ahead;

  Translator(Problem problem, Sites sites, Vocabulary words) {
    this(problem, sites, words, new Means(problem, words), List.of());
  }

  private Translator(
      Problem problem, Sites sites, Vocabulary words, Means means, List<Integer> ahead) {
    this.problem = problem;
    this.sites = sites;
    this.words = words;
    this.means = means;
    this.ahead = ahead;
  }

  /** The same where the coming choices are known; branches are counted from 0. */
  Translator along(List<Integer> branches) {
    return new Translator(problem, sites, words, means, branches);
  }

  /** How many of the coming choices an expression looks at. */
  int foresight(Expr e) {
    if (!words.isBranching() || !e.moves() || e.op() == Op.SUM || e.op() == Op.EXPECT) return 0;
    int inside = e.args().stream().mapToInt(this::foresight).max().orElse(0);
    if (e.op() == Op.NEXT && e.uses(Expr.Use.STATE) && !e.type().isNumber() && !Means.hasMean(e))
      return inside + 1;
    return e.op() == Op.CHOICE
        ? Math.max(1, inside)
        : e.op() == Op.DEFINED && Means.hasMean(e) ? 0 : inside;
  }

  private int branch(Expr e) {
    if (!words.isBranching()) return 0;
    if (ahead.isEmpty())
      throw new NotExportable("`" + e + "` depends on a random choice outside `expect`");
    return ahead.get(0);
  }

  /** A scalar with every random part of it in the mean. */
  Term mean(Expr e, Term step) {
    if (!problem.isRandom() || !e.uses(Expr.Use.STATE) || e.type().isNumber()) return term(e, step);
    if (e.op() == Op.EXPECT) return mean(e.arg(0), step);
    List<Integer> fixed =
        e.parts().stream()
            .filter(part -> part.op() == Op.AT && part.index() > 0 && words.isBranching())
            .map(Expr::index)
            .distinct()
            .toList();
    // What speaks only of the start keeps its numbers outside the mean.
    boolean linear = Set.of(Op.ADD, Op.NEGATE, Op.MULTIPLY, Op.DIVIDE).contains(e.op());
    if (!Means.hasMean(e) && (e.isRandom() || !linear) && fixed.size() + (e.moves() ? 1 : 0) <= 1)
      return means.of(
          at -> overBranches(e, at),
          e.moves() ? step : Terms.natural(fixed.isEmpty() ? 0 : fixed.get(0)));
    Function<Integer, Term> arg = i -> mean(e.arg(i), step);
    return switch (e.op()) {
      case ADD -> e.args().stream().map(part -> mean(part, step)).reduce(Terms::add).orElseThrow();
      case NEGATE -> negate(arg.apply(0));
      case MULTIPLY -> multiply(arg.apply(0), arg.apply(1));
      case DIVIDE -> Terms.divide(arg.apply(0), arg.apply(1));
      case AT -> mean(e.arg(0), Terms.natural(e.index()));
      case NEXT -> mean(e.arg(0), shift(step, 1));
      case DEFINED -> Means.hasMean(e) ? term(e, step) : arg.apply(0);
      case SUM -> term(e, step);
      default ->
          throw new NotExportable("the mean of `" + e + "` joins quantities of different steps");
    };
  }

  /** An expression in the mean if it speaks of one, and otherwise as it is. */
  Term meanIf(boolean inMean, Expr e, Term step) {
    return inMean ? mean(e, step) : term(e, step);
  }

  /** A quantity, averaged over the coming choices at which it looks. */
  Term overBranches(Expr e, Term step) {
    return overBranches(e, step, List.of());
  }

  private Term overBranches(Expr e, Term step, List<Integer> made) {
    if (made.size() == foresight(e)) return along(made).term(e, step);
    List<Term> chances = means.chances();
    List<Term> branches =
        IntStream.range(0, chances.size())
            .mapToObj(
                b -> overBranches(e, step, Stream.concat(made.stream(), Stream.of(b)).toList()))
            .toList();
    if (branches.stream().distinct().count() == 1) return branches.get(0);
    return IntStream.range(0, chances.size())
        .mapToObj(b -> multiply(chances.get(b), branches.get(b)))
        .reduce(Terms::plus)
        .orElseThrow();
  }

  Term term(Expr e, Term step) {
    return switch (e.op()) {
      case INDEX -> Terms.apply(words.list(e.arg(0)), term(e.arg(1), step));
      case MOD ->
          e.constant() instanceof Rational remainder
              ? Terms.number(remainder)
              : Terms.apply(
                  words.remainder(
                      ((Rational) e.arg(1).requireConstant()).numerator().intValueExact()),
                  term(e.arg(0), step));
      case IF -> Moments.at(words.branching(e), step);
      case CHOICE -> term(e.arg(branch(e) * e.args().size() / problem.chances().size()), step);
      case EXPECT -> mean(e, step);
      case DEFINED -> foresight(e) > 0 ? term(e.arg(0), step) : Moments.at(words.variable(e), step);
      case LIST -> throw new IllegalArgumentException("a list is read through its name");
      case LITERAL -> Terms.number((Rational) e.requireConstant());
      case ZERO -> Terms.zero(words.space(e.type().space()));
      case PARAMETER, SEQUENCE, UNKNOWN, STATE, PICK -> Moments.at(words.variable(e), step);
      case K -> Terms.real(Moments.count(step));
      case BOUND, VARIABLE -> words.binder(e.name(), words.space(e.type().space()));
      case ADD -> terms(e.args(), step).stream().reduce(Terms::add).orElseThrow();
      case NEGATE -> negate(term(e.arg(0), step));
      case MULTIPLY -> {
        int first = e.arg(0).type().isVector() ? 1 : 0;
        yield multiply(term(e.arg(first), step), term(e.arg(1 - first), step));
      }
      case DIVIDE ->
          e.type().isVector()
              ? multiply(Terms.divide(Terms.ONE, term(e.arg(1), step)), term(e.arg(0), step))
              : Terms.divide(term(e.arg(0), step), term(e.arg(1), step));
      case POWER -> power(e, Moments.count(step));
      case SQRT -> Terms.of(Kind.SQRT, Sort.REAL, term(e.arg(0), step));
      case ABS -> Terms.of(Kind.ABS, Sort.REAL, term(e.arg(0), step));
      case MIN, MAX ->
          terms(e.args(), step).stream()
              .reduce((a, b) -> Terms.of(e.op() == Op.MIN ? Kind.MIN : Kind.MAX, Sort.REAL, a, b))
              .orElseThrow();
      case APPROX ->
          e.constant() instanceof Rational rounded
              ? Terms.number(rounded)
              : Moments.at(words.rounding(e), step);
      case INNER -> inner(term(e.arg(0), step), term(e.arg(1), step));
      case NORM_SQUARED -> normSquared(term(e.arg(0), step));
      case VALUE, MAP -> Terms.apply(words.function(oracle(e)), point(e, step));
      case ADJOINT -> Terms.apply(words.derived(oracle(e)), point(e, step));
      case GRADIENT, SUBGRADIENT, APPLY -> Terms.component(output(e, step), e.index());
      case PROX, ARGMIN -> words.choice(e, step);
      case NEXT ->
          foresight(e) > foresight(e.arg(0))
              ? along(ahead.stream().skip(1).toList())
                  .term(e.arg(0), Moments.after(step, branch(e) + 1))
              : term(e.arg(0), shift(step, 1));
      case AT -> term(e.arg(0), Terms.natural(e.index()));
      case SUM -> isCarried(e) ? Moments.at(words.total(e), step) : sum(e.arg(0), step);
    };
  }

  /** A relation at step k; it holds in the mean if it speaks of one, and otherwise surely. */
  Term relation(Statement.Relation r) {
    boolean inMean = r.expressions().stream().anyMatch(Means::hasMean);
    Kind kind =
        r.symbol().equals("==") ? Kind.EQUAL : r.symbol().equals("<") ? Kind.LESS : Kind.AT_MOST;
    return Terms.of(
        kind,
        Sort.PROPOSITION,
        meanIf(inMean, r.left(), Terms.K),
        meanIf(inMean, r.right(), Terms.K));
  }

  List<Term> terms(List<Expr> expressions, Term step) {
    return expressions.stream().map(e -> term(e, step)).toList();
  }

  Oracle oracle(Expr call) {
    return problem.oracle(call.name());
  }

  Term point(Expr call, Term step) {
    return Terms.tuple(terms(call.args(), step));
  }

  /** Whether the output of a call is a function of its point. */
  boolean isDetermined(Expr call) {
    return oracle(call).is(Trait.SINGLE_VALUED)
        || (call.op() == Op.GRADIENT
            && !call.uses(Expr.Use.VARIABLE)
            && sites.element(call) == null);
  }

  /** The gradient, subgradient or value at a call that is written out. */
  Term output(Expr call, Term step) {
    if (isDetermined(call)) return Terms.apply(words.derived(oracle(call)), point(call, step));
    if (call.uses(Expr.Use.VARIABLE)) return words.anyOutput(oracle(call), point(call, Terms.K));
    Statement.Element element = sites.element(call);
    return element == null ? words.choice(call, step) : term(element.element(), step);
  }

  /** The sum of an expression over the steps before one. */
  Term sum(Expr summand, Term end) {
    // Named by what it encloses, a sum is one term wherever it stands.
    int enclosed = nesting(summand);
    Term index = words.binder("i" + "'".repeat(enclosed), Sort.NATURAL);
    Term body = meanIf(Means.hasMean(summand), summand, index);
    return Terms.of(Kind.SUM, body.sort(), lambda(index, body), Moments.count(end));
  }

  /**
   * Whether a running sum depends on the choices, and so is carried along each branch as a state
   * is.
   */
  boolean isCarried(Expr e) {
    return e.op() == Op.SUM
        && words.isBranching()
        && e.uses(Expr.Use.STATE)
        && !e.type().isNumber()
        && !Means.hasMean(e);
  }

  private static int nesting(Expr e) {
    if (e.op() == Op.DEFINED) return 0;
    return (e.op() == Op.SUM ? 1 : 0)
        + e.args().stream().mapToInt(Translator::nesting).max().orElse(0);
  }

  private Term power(Expr e, Term step) {
    Term base = term(e.arg(0), step);
    Scalar k = Scalar.symbol("k");
    Scalar exponent = exponent(e.arg(1), k);
    if (exponent instanceof Rational fixed) {
      for (int i = 1; i < fixed.denominator().bitLength(); i++)
        base = Terms.of(Kind.SQRT, Sort.REAL, base);
      return signedPower(base, fixed.numerator().intValueExact());
    }
    if (!exponent.denominators().isEmpty()) throw unusual(e.arg(1));
    Scalar start = exponent.substitute(symbol -> Rational.ZERO);
    if (!(start instanceof Rational first && first.isInteger())
        || !(exponent.minus(start).over(k) instanceof Rational slope && slope.isInteger()))
      throw unusual(e.arg(1));
    int a = slope.numerator().intValueExact();
    int b = first.numerator().intValueExact();
    Term multiple = Math.abs(a) == 1 ? step : multiply(Terms.natural(Math.abs(a)), step);
    if (a > 0 && b > 0) return Terms.power(base, plus(multiple, Terms.natural(b)));
    if (a > 0 && b < 0 && sites.onlyInGoal(e) && a * problem.goal().from() + b >= 0)
      return Terms.power(base, subtract(multiple, Terms.natural(-b)));
    Term growth = Terms.power(a > 0 ? base : Terms.divide(Terms.ONE, base), multiple);
    return b == 0 ? growth : multiply(growth, signedPower(base, b));
  }

  private static Term signedPower(Term base, int n) {
    return n >= 0 ? Terms.power(base, n) : Terms.divide(Terms.ONE, Terms.power(base, -n));
  }

  private Scalar exponent(Expr e, Scalar k) {
    Scalar constant = e.constant();
    if (constant != null) return constant;
    return switch (e.op()) {
      case K -> k;
      case NEXT -> exponent(e.arg(0), k.plus(Rational.ONE));
      case AT -> exponent(e.arg(0), Rational.of(e.index()));
      case DEFINED, ADD, NEGATE, MULTIPLY ->
          Arithmetic.apply(
              e,
              e.args().stream().map(arg -> exponent(arg, k)).toList(),
              problem.field(),
              new Range(Signs.NONE));
      default -> throw unusual(e);
    };
  }

  private static NotExportable unusual(Expr exponent) {
    return new NotExportable(
        "an exponent must be a constant, or a*k + b for whole numbers a and b, but one has `"
            + exponent
            + "`");
  }
}
