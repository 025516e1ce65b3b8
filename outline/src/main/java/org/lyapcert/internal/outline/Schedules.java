package org.lyapcert.internal.outline;

import static org.lyapcert.internal.outline.Terms.K;
import static org.lyapcert.internal.outline.Terms.atMost;
import static org.lyapcert.internal.outline.Terms.equal;
import static org.lyapcert.internal.outline.Terms.forall;
import static org.lyapcert.internal.outline.Terms.implies;
import static org.lyapcert.internal.outline.Terms.multiply;
import static org.lyapcert.internal.outline.Terms.natural;
import static org.lyapcert.internal.outline.Terms.plus;
import static org.lyapcert.internal.outline.Terms.real;
import static org.lyapcert.internal.outline.Terms.shift;
import static org.lyapcert.internal.outline.Terms.subtract;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.outline.Hypotheses.Instance;
import org.lyapcert.internal.outline.Outline.Hypothesis.Role;
import org.lyapcert.internal.outline.Term.Kind;
import org.lyapcert.internal.problem.Arithmetic;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * Lists, remainders and `if`. Each is a variable: a list and a remainder are functions on the reals
 * with given values at whole numbers, and an `if` has one hypothesis for each branch.
 */
final class Schedules {
  private final Vocabulary words;
  private final Translator text;
  private final Hypotheses hypotheses;
  private final Map<Term, BiFunction<Context, Term, Instance>> rules = new HashMap<>();

  Schedules(Vocabulary words, Translator text, Hypotheses hypotheses) {
    this.words = words;
    this.text = text;
    this.hypotheses = hypotheses;
  }

  /** The equation of a leaf with the entry, remainder or branch that it is; null for any other. */
  @Nullable Instance equation(Context context, Term leaf) {
    BiFunction<Context, Term, Instance> rule = rules.get(leaf.head());
    return rule == null ? null : rule.apply(context, leaf);
  }

  private void list(Expr name) {
    Term list = words.list(name);
    if (rules.containsKey(list)) return;
    List<Instance> entries = new ArrayList<>();
    for (Expr entry : Arithmetic.entries(name)) {
      if (entry.moves() || entry.isList())
        throw new NotExportable(
            "`"
                + name
                + "` is read at a changing index, and has an entry that is not a fixed number");
      Term claim = equal(Terms.apply(list, Terms.number(entries.size())), text.term(entry, K));
      entries.add(
          hypotheses
              .state(Role.SCHEDULE, name.name(), list.name() + "_at_" + entries.size(), claim)
              .apply(K));
    }
    rules.put(
        list,
        (context, leaf) ->
            at(context, leaf, entries.get(whole(context.algebra.number(leaf.arg(1))))));
  }

  /**
   * States what an expression means, if it is a remainder, an `if`, or a changing entry of a list.
   */
  void state(Expr expr) {
    if (expr.constant() != null) return;
    if (expr.op() == Op.MOD) remainder(whole(expr.arg(1).requireConstant()));
    if (expr.op() == Op.IF) branches(expr);
    if (expr.op() == Op.INDEX) list(expr.arg(0));
  }

  /** The value of a function at a number that is written differently. */
  private static Instance at(Context context, Term leaf, Instance value) {
    Proof same =
        Lemma.CONGRUENT.at(
            leaf.arg(0), context.algebra.equal(leaf.arg(1), value.claim().arg(0).arg(1)));
    return new Instance(equal(leaf, value.claim().arg(1)), Lemma.CHAIN.of(same, value.proof()));
  }

  private void remainder(int modulus) {
    Term mod = words.remainder(modulus);
    List<Term> bound =
        Stream.of("p", "q", "j").map(name -> words.binder(name, Sort.NATURAL)).toList();
    Term j = real(bound.get(2));
    Term number =
        plus(multiply(Terms.number(modulus), subtract(real(bound.get(0)), real(bound.get(1)))), j);
    Term claim = implies(Terms.less(j, Terms.number(modulus)), equal(Terms.apply(mod, number), j));
    for (int i = 2; i >= 0; i--) claim = forall(bound.get(i), claim);
    Instance meaning = hypotheses.state(Role.SCHEDULE, "mod", mod.name() + "_def", claim).apply(K);
    rules.put(
        mod,
        (context, leaf) -> {
          Scalar value = context.algebra.number(leaf.arg(1));
          if (!context.k.equals(K))
            throw new NotExportable("a remainder is needed at a step of unknown phase");
          int b = whole(value.substitute(symbol -> Rational.ZERO));
          int a = whole(value.minus(Rational.of(b)).over(Scalar.symbol("k"))) / modulus;
          int c = Math.floorDiv(b, modulus);
          Instance own =
              meaning.at(affine(a, c)).at(affine(-a, -c)).at(natural(Math.floorMod(b, modulus)));
          return at(context, leaf, own.given(holds(context, own.claim().arg(0))));
        });
  }

  /** The natural a*k + b, without what is negative. */
  private static Term affine(int a, int b) {
    return shift(a > 0 ? multiply(natural(a), K) : natural(0), Math.max(b, 0));
  }

  private void branches(Expr expr) {
    Term variable = words.branching(expr);
    Term a = text.term(expr.arg(0), K);
    Term b = text.term(expr.arg(1), K);
    Term differ = Terms.of(Kind.NONZERO, Sort.PROPOSITION, subtract(a, b));
    List<Term> tests =
        switch (expr.name()) {
          case "<" -> List.of(Terms.less(a, b), atMost(b, a));
          case "<=" -> List.of(atMost(a, b), Terms.less(b, a));
          case "==" -> List.of(equal(a, b), differ);
          default -> List.of(differ, equal(a, b));
        };
    List<Function<Term, Instance>> branches = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Term claim =
          implies(tests.get(i), equal(Moments.at(variable, K), text.term(expr.arg(2 + i), K)));
      branches.add(
          hypotheses.state(
              Role.SCHEDULE, "if", variable.name() + (i == 0 ? "_then" : "_else"), claim));
    }
    rules.put(
        variable,
        (context, leaf) -> {
          Instance branch = branches.get(0).apply(Moments.in(leaf));
          if (!isKnown(context, branch.claim().arg(0)))
            branch = branches.get(1).apply(Moments.in(leaf));
          return branch.given(holds(context, branch.claim().arg(0)));
        });
  }

  private static Term excess(Term test) {
    return test.is(Kind.NONZERO) ? test.arg(0) : subtract(test.arg(1), test.arg(0));
  }

  private static boolean isKnown(Context context, Term test) {
    Scalar excess = context.algebra.number(excess(test));
    return switch (test.kind()) {
      case EQUAL -> excess.isZero();
      case NONZERO -> !excess.isZero();
      case LESS -> context.signs.isPositive(excess);
      default -> context.signs.isNonnegative(excess);
    };
  }

  private static Proof holds(Context context, Term test) {
    Term excess = excess(test);
    return switch (test.kind()) {
      case EQUAL -> context.algebra.equal(test.arg(0), test.arg(1));
      case LESS -> Lemma.CONCLUDE_STRICT.of(context.signs.of(excess, true));
      case AT_MOST -> Lemma.CONCLUDE.of(Lemma.SAME.at(excess), context.signs.of(excess, false));
      default -> {
        Term size =
            multiply(
                excess,
                Terms.number(context.signs.isPositive(context.algebra.number(excess)) ? 1 : -1));
        yield Lemma.FACTOR_NONZERO.of(Lemma.SAME.at(size), context.signs.of(size, true));
      }
    };
  }

  private static int whole(Scalar value) {
    return ((Rational) value).numerator().intValueExact();
  }
}
