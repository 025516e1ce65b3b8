package org.lyapcert.internal.outline;

import static java.util.Objects.requireNonNull;
import static org.lyapcert.internal.outline.Terms.lambda;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.negate;
import static org.lyapcert.internal.outline.Terms.over;
import static org.lyapcert.internal.outline.Terms.plus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Oracle;

/** An argmin's objective at one step, taken apart into weighted functions and a quadratic. */
final class Objective {
  private final Vocabulary words;
  private final Term variable;
  private final Term body;
  private final Term point;
  private final Map<Term, Term> weights = new LinkedHashMap<>();
  private final List<Term> slopes = new ArrayList<>();

  Objective(Vocabulary words, Translator text, Expr argmin, Term step) {
    this.words = words;
    variable = text.term(argmin.arg(0), step);
    body = text.term(argmin.arg(1), step);
    point = text.term(argmin, step);
    scalar(body, Terms.ONE);
    if (weights.keySet().stream().filter(this::isRough).count() > 1)
      throw new NotExportable("an argmin has two nonsmooth functions, one with the weight 0");
  }

  private void scalar(Term term, Term weight) {
    if (!term.contains(variable)) return;
    switch (term.kind()) {
      case APPLY -> weights.merge(term, weight, Terms::add);
      case DIVIDE -> scalar(term.arg(0), Terms.divide(weight, term.arg(1)));
      case MULTIPLY -> {
        int factor = term.arg(0).contains(variable) ? 1 : 0;
        scalar(term.arg(1 - factor), Terms.times(weight, term.arg(factor)));
      }
      case INNER -> {
        vector(term.arg(0), Terms.times(weight, atPoint(term.arg(1))));
        vector(term.arg(1), Terms.times(weight, atPoint(term.arg(0))));
      }
      case NORM_SQUARED ->
          vector(term.arg(0), multiply(Terms.times(weight, Terms.number(2)), atPoint(term.arg(0))));
      default -> signed(term, weight, this::scalar);
    }
  }

  /** Adds the gradient of the inner product of an affine term with a fixed vector. */
  private void vector(Term term, Term partner) {
    if (!term.contains(variable)) return;
    switch (term.kind()) {
      case VARIABLE -> slopes.add(partner);
      case SCALE -> vector(term.arg(1), multiply(term.arg(0), partner));
      case APPLY -> vector(term.arg(1), Terms.apply(words.adjoint(term.arg(0)), partner));
      default -> signed(term, partner, this::vector);
    }
  }

  private static void signed(Term term, Term factor, BiConsumer<Term, Term> visit) {
    if (!term.is(Kind.ADD) && !term.is(Kind.SUBTRACT) && !term.is(Kind.NEGATE))
      throw new NotExportable("an argmin's objective is not functions plus a quadratic");
    if (!term.is(Kind.NEGATE)) visit.accept(term.arg(0), factor);
    visit.accept(term.arg(term.args().size() - 1), term.is(Kind.ADD) ? factor : negate(factor));
  }

  Term atPoint(Term term) {
    return term.substitute(variable, point);
  }

  Term variable() {
    return variable;
  }

  Term point() {
    return point;
  }

  Term function() {
    return lambda(variable, body);
  }

  Oracle oracle(Term call) {
    return requireNonNull(words.oracle(call.arg(0)));
  }

  private boolean isRough(Term call) {
    return !oracle(call).is(Trait.SINGLE_VALUED);
  }

  /** The call of the function that has no gradient, if there is one. */
  Optional<Term> rough() {
    return weights.keySet().stream().filter(this::isRough).findFirst();
  }

  List<Term> smooth() {
    return weights.keySet().stream().filter(call -> !isRough(call)).toList();
  }

  Term weight(Term call) {
    return requireNonNull(weights.get(call));
  }

  Term domain() {
    return rough()
        .map(call -> words.domain(oracle(call)))
        .orElse(Vocabulary.everywhere(variable.sort()));
  }

  /** The block of a call in which the variable stands, or -1 for a function of one block. */
  int block(Term call) {
    Term argument = call.arg(1);
    if (argument.equals(variable)) return -1;
    if (oracle(call).domain().size() > 2 || argument.arg(0).equals(argument.arg(1)))
      throw new NotExportable(
          "an argmin's variable stands in a function of more than two blocks, or in both blocks");
    return argument.arg(0).equals(variable) ? 0 : 1;
  }

  /** The gradient at the point of the quadratic plus the smooth calls from one on. */
  Term gradient(int from) {
    List<Term> calls = smooth();
    if (from == calls.size()) return Terms.add(slopes, variable.sort());
    Term call = calls.get(from);
    Term whole = Terms.apply(words.derived(oracle(call)), atPoint(call.arg(1)));
    return plus(gradient(from + 1), multiply(weight(call), Terms.component(whole, block(call))));
  }

  /** The subgradient of the rough function that makes the point stationary. */
  Term subgradient() {
    return multiply(over(Terms.ONE, weight(rough().orElseThrow())), negate(gradient(0)));
  }
}
