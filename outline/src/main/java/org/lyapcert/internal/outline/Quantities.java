package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.inner;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.normSquared;
import static org.lyapcert.internal.outline.Terms.over;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;

/** The term for each name that a certificate can use, when its k is some step. */
final class Quantities {
  private final Problem problem;
  private final Sites sites;
  private final Vocabulary words;
  private final Translator text;

  Quantities(Problem problem, Sites sites, Vocabulary words, Translator text) {
    this.problem = problem;
    this.sites = sites;
    this.words = words;
    this.text = text;
  }

  static Term step(Ref ref, Term k) {
    Step step = ref.step();
    if (step == null) return Terms.natural(0);
    Term moment = step.relative() ? k : Terms.natural(0);
    for (int branch : step.path()) moment = Moments.after(moment, branch + 1);
    return shift(moment, step.offset() - step.path().size());
  }

  /** A vector, by a name such as x[k+1], f#2.at[k] or A'(ys). */
  Term vector(String name, Term k) {
    int bracket = name.indexOf('(');
    if (bracket > 0) {
      boolean adjoint = name.charAt(bracket - 1) == '\'';
      Oracle map = problem.oracle(name.substring(0, adjoint ? bracket - 1 : bracket));
      return Terms.apply(
          adjoint ? words.derived(map) : words.function(map),
          vector(name.substring(bracket + 1, name.length() - 1), k));
    }
    Ref ref = Ref.parse(name);
    List<String> parts = List.of(ref.label().split("\\.", -1));
    Expr expr = sites.expression(parts.get(0));
    Term step = step(ref, k);
    return switch (expr.op()) {
      case VALUE, GRADIENT, SUBGRADIENT, APPLY -> {
        String last = parts.get(parts.size() - 1);
        yield Terms.component(
            parts.contains("at") ? point(parts.get(0), step) : output(parts.get(0), step),
            last.matches("[0-9]+") ? Integer.parseInt(last) - 1 : 0);
      }
      default -> text.term(expr, step);
    };
  }

  /** A real quantity or a symbol, by a name such as f#2[k], a[k+1] or k. */
  Term scalar(String name, Term k) {
    if (name.equals("1")) return Terms.ONE;
    if (name.equals("k")) return Terms.real(Moments.count(k));
    Ref ref = Ref.parse(name);
    Term step = step(ref, k);
    if (ref.label().equals(Run.POTENTIAL))
      return text.mean(requireNonNull(problem.potential()), step);
    if (ref.label().equals(Run.GOAL)) {
      Goal goal = problem.goal();
      Term measure = text.mean(goal.measure(), step);
      return goal.kind() == Goal.Kind.CLAIM
          ? subtract(measure, text.mean(requireNonNull(goal.limit()), step))
          : measure;
    }
    Expr expr = sites.expression(ref.label());
    return switch (expr.op()) {
      case VALUE, GRADIENT, SUBGRADIENT ->
          Terms.apply(words.function(text.oracle(expr)), point(ref.label(), step));
      default -> text.overBranches(expr, step);
    };
  }

  /**
   * The point of a call by its label; f#2@x is the call of a `for all` at x, and f#2@g#1 at g#1.at.
   */
  Term point(String label, Term step) {
    if (!label.contains("@")) return point(sites.expression(label), step);
    String name =
        label
            .substring(label.indexOf('@') + 1)
            .replaceFirst("(#[0-9]+)(?:_([0-9]+))?$", "$1.at.$2")
            .replaceFirst("\\.$", "");
    return vector(name + "[k]", step);
  }

  Term output(String label, Term step) {
    Expr call = sites.expression(label);
    return label.contains("@")
        ? Terms.apply(words.derived(text.oracle(call)), point(label, step))
        : output(call, step);
  }

  /** The point of any call, also of one in an implicit step. */
  Term point(Expr call, Term step) {
    Expr implicit = sites.implicit(call);
    if (implicit == null) return text.point(call, step);
    Term result = text.term(implicit, step);
    return implicit.op() == Op.PROX
        ? result
        : text.point(call, step).substitute(text.term(implicit.arg(0), step), result);
  }

  /** The gradient, subgradient or value at any call. */
  Term output(Expr call, Term step) {
    Expr implicit = sites.implicit(call);
    Oracle oracle = text.oracle(call);
    if (implicit == null) return text.output(call, step);
    if (oracle.is(Trait.SINGLE_VALUED))
      return Terms.apply(words.derived(oracle), point(call, step));
    return implicit.op() == Op.PROX
        ? residual(implicit, step)
        : new Objective(words, text, implicit, step).subgradient();
  }

  /** The (v - p)/t of a prox or resolvent. */
  Term residual(Expr prox, Term step) {
    return multiply(
        over(Terms.ONE, text.term(prox.arg(1), step)),
        subtract(text.term(prox.arg(2), step), text.term(prox, step)));
  }

  /** A coefficient as a statement writes it, with quotients and square roots. */
  Term coefficient(Scalar value, Term k) {
    return new Coefficients(
            symbol -> scalar(symbol, k),
            root -> Terms.of(Kind.SQRT, Sort.REAL, coefficient(root.radicand(), k)),
            false)
        .term(value);
  }

  /** A combination of vectors, as its part in each space. */
  Map<Sort, Term> vectors(Combination combination, Term k) {
    Map<Sort, Term> parts = new LinkedHashMap<>();
    combination
        .terms()
        .forEach(
            (name, weight) -> {
              Term term = Terms.times(coefficient(weight, k), vector(name, k));
              parts.merge(term.sort(), term, Terms::add);
            });
    return parts;
  }

  /** The inner product of two vectors with parts in several spaces, which count as orthogonal. */
  static Term dot(Map<Sort, Term> left, Map<Sort, Term> right) {
    List<Term> terms = new ArrayList<>();
    left.forEach(
        (space, a) -> {
          Term b = right.get(space);
          if (b != null) terms.add(a.equals(b) ? normSquared(a) : inner(a, b));
        });
    return Terms.add(terms, Sort.REAL);
  }

  /** V, with what is random in it under one mean. */
  Term lyapunov(Lyapunov lyapunov, Term k) {
    if (!problem.isRandom()) return combination(lyapunov, name -> true, k);
    List<Term> terms =
        new ArrayList<>(
            List.of(text.means.of(at -> combination(lyapunov, name -> !isMean(name), at), k)));
    terms.addAll(values(lyapunov, this::isMean, k));
    terms.remove(Terms.ZERO);
    return Terms.add(terms, Sort.REAL);
  }

  private boolean isMean(String name) {
    String label = Ref.parse(name).label();
    return List.of("1", Run.GOAL, Run.POTENTIAL).contains(label)
        || (!label.contains("@") && Means.hasMean(sites.expression(label)));
  }

  private List<Term> values(Lyapunov lyapunov, java.util.function.Predicate<String> kept, Term k) {
    return lyapunov.values().terms().entrySet().stream()
        .filter(value -> kept.test(value.getKey()))
        .map(value -> Terms.times(coefficient(value.getValue(), k), scalar(value.getKey(), k)))
        .toList();
  }

  private Term combination(Lyapunov lyapunov, java.util.function.Predicate<String> kept, Term k) {
    List<Map<Sort, Term>> basis = lyapunov.vectors().stream().map(v -> vectors(v, k)).toList();
    List<Term> terms = new ArrayList<>();
    for (Lyapunov.Product product : lyapunov.products()) {
      terms.add(
          Terms.times(
              coefficient(product.weight(), k),
              dot(basis.get(product.left()), basis.get(product.right()))));
    }
    terms.addAll(values(lyapunov, kept, k));
    return Terms.add(terms, Sort.REAL);
  }
}
