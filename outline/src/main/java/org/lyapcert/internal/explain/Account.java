package org.lyapcert.internal.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Noise;
import org.lyapcert.internal.unroll.Obligation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.verifier.Verified;

/** One identity as people read it: terms whose signs are known, and what is left of its squares. */
final class Account {
  /** With such a number in them, squares are harder to read than their matrix. */
  private static final Pattern UNWIELDY = Pattern.compile("[0-9]{6}");

  private final Expressions text;
  private final Quantities quantities;
  private final Inequalities inequalities;
  private final Verified.Identity identity;
  private final Formula invariant;

  final List<Formula> terms = new ArrayList<>();

  /** Why the terms that no named rule gives have their signs. */
  final Set<String> reasons = new LinkedHashSet<>();

  private final List<Formula> basis;
  final @Nullable Remainder remainder;

  /**
   * @param invariant what the induction hypothesis says is nonnegative
   * @param full whether to keep every square
   */
  Account(
      Expressions text,
      Inequalities inequalities,
      Verified.Identity identity,
      Certificate.Identity written,
      Formula invariant,
      boolean full) {
    this.text = text;
    this.quantities = new Quantities(text, identity.run());
    this.inequalities = inequalities;
    this.identity = identity;
    this.invariant = invariant;
    for (int i = 0; i < identity.uses().size(); i++)
      add(identity.uses().get(i), written.facts().get(i));
    List<Square> squares = identity.squares().stream().filter(s -> !s.weight().isZero()).toList();
    basis = written.basis().stream().map(quantities::vector).toList();
    List<Formula> listed =
        squares.stream().map(s -> weighted(s, combined(s, basis::get).squaredNorm())).toList();
    boolean few =
        squares.size() <= basis.size()
            && listed.stream().noneMatch(s -> UNWIELDY.matcher(s.text()).find());
    remainder = full || few ? null : Remainder.of(squares);
    if (remainder == null) terms.addAll(listed);
    terms.add(quantities.of(identity.slack()));
    terms.removeIf(Formula.ZERO::equals);
  }

  /** The vectors in which the remainder is a form. */
  List<Formula> vectors() {
    return requireNonNull(remainder).rows().stream()
        .map(row -> combined(new Square(Rational.ONE, row), basis::get))
        .toList();
  }

  private Formula weighted(Square square, Formula value) {
    return quantities.of(square.weight()).times(value);
  }

  private Formula combined(Square square, Function<Integer, Formula> vector) {
    return Formula.sum(
        square.coefficients().entrySet().stream()
            .map(c -> quantities.of(c.getValue()).times(vector.apply(c.getKey())))
            .sorted(Comparator.comparing(Formula::negative))
            .toList());
  }

  private void add(Verified.Use use, Certificate.Use spelled) {
    List<Formula> inputs =
        spelled.inputs() == null
            ? List.of()
            : spelled.inputs().stream().map(quantities::vector).toList();
    Citation citation = use.citation();
    if (use.fact() instanceof Fact.Semidefinite) {
      use.squares().forEach(square -> terms.add(weighted(square, along(citation, inputs, square))));
    } else if (use.fact() instanceof Fact.Equation equation) {
      Statement.Relation assumed =
          statement(Statement.Relation.class, Statement.Relation::label, citation);
      boolean implicit =
          quantities.run.ledger().implicits().containsKey(Ref.parse(citation.rule()));
      reasons.add(implicit ? "the stationarity of an argmin" : "a hypothesis");
      Formula zero =
          assumed == null ? quantities.vector(equation.vector()) : excess(assumed, citation);
      terms.add(zero.dot(quantities.vector(requireNonNull(spelled.vector()))));
    } else if (!use.weight().isZero()) {
      Formula fact = scalar(use, inputs);
      terms.add(
          quantities
              .of(use.weight())
              .times(
                  fact.negative() || fact.level() == Formula.Level.SUM ? fact.bracketed() : fact));
    }
  }

  private <T extends Statement> @Nullable T statement(
      Class<T> kind, Function<T, String> label, Citation citation) {
    return Stream.concat(text.problem.statements().stream(), text.problem.step().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .filter(s -> label.apply(s).equals(Ref.parse(citation.rule()).label()))
        .findFirst()
        .orElse(null);
  }

  private Time time(Citation citation) {
    return quantities.time(Ref.parse(citation.rule()));
  }

  private Formula excess(Statement.Relation relation, Citation citation) {
    return text.of(relation.right(), time(citation))
        .minus(text.of(relation.left(), time(citation)));
  }

  /** The form of an inequality or an equality. */
  private Formula scalar(Verified.Use use, List<Formula> inputs) {
    Citation citation = use.citation();
    String rule = citation.rule();
    List<Ref> at = citation.at();
    if (identity.obligation().hypothesis() != null && rule.equals(Obligation.INVARIANT)) {
      reasons.add("the invariant");
      return invariant;
    }
    Statement.Relation assumed =
        statement(Statement.Relation.class, Statement.Relation::label, citation);
    if (at.isEmpty()) {
      reasons.add(assumed != null ? "a hypothesis" : "the meaning of min and max");
      return assumed != null ? excess(assumed, citation) : extremum(Ref.parse(rule));
    }
    Statement.Universal universal =
        statement(Statement.Universal.class, Statement.Universal::label, citation);
    if (universal != null) {
      List<Formula> points = at.stream().map(ref -> quantities.vector(ref.toString())).toList();
      int count = universal.variables().size();
      Formula excess = inequalities.assumed(universal, time(citation), points.subList(0, count));
      return points.size() == count ? excess : excess.dot(points.get(count));
    }
    if (rule.equals(Noise.UNBIASED)) {
      reasons.add("that the noise has mean zero");
      return quantities.vector(at.get(0).toString()).dot(quantities.vector(at.get(1).toString()));
    }
    if (rule.equals(Facts.SCHWARZ)) return schwarz(citation.vectors(), inputs);
    if (rule.equals(Facts.MINIMALITY)) return minimality(at.get(0), at.get(1));
    Oracle map = text.problem.oracles().get(at.get(0).label());
    if (map != null && Inequalities.has(map, rule)) return inequalities.on(map, rule, inputs);
    Call first = quantities.run.ledger().calls().get(at.get(0));
    if (first != null && Inequalities.has(first.oracle(), rule))
      return inequalities.between(rule, at.stream().map(quantities::call).toList(), quantities);
    reasons.add("the rule " + rule);
    return quantities.form(use.fact().forms().get(0));
  }

  /**
   * The bound |e| ≤ c·|u| gives 2·&lt;e, w&gt; ≤ c·(|u|² + |w|²); the inputs are e, u, c·u and w.
   */
  private Formula schwarz(List<Vec> vectors, List<Formula> inputs) {
    reasons.add("a hypothesis with the Cauchy-Schwarz inequality");
    Scalar c =
        vectors.get(1).terms().entrySet().stream()
            .findFirst()
            .map(term -> vectors.get(2).get(term.getKey()).over(term.getValue()))
            .orElse(Rational.ZERO);
    return quantities
        .of(c)
        .times(inputs.get(1).squaredNorm().plus(inputs.get(3).squaredNorm()))
        .minus(Formula.TWO.times(inputs.get(0).dot(inputs.get(3))));
  }

  private Formula extremum(Ref bound) {
    int dot = bound.label().lastIndexOf('.');
    Ref whole = new Ref(bound.label().substring(0, dot), bound.step());
    Expr e = requireNonNull(quantities.run.ledger().origins().get(whole));
    Formula value = text.of(e, quantities.time(bound));
    Formula argument =
        text.of(
            e.arg(Integer.parseInt(bound.label().substring(dot + 1)) - 1), quantities.time(bound));
    return e.op() == Op.MIN ? argument.minus(value) : value.minus(argument);
  }

  private Formula minimality(Ref step, Ref other) {
    reasons.add("the minimality of a prox or argmin");
    Expr implicit = requireNonNull(quantities.run.ledger().implicits().get(step)).expr();
    Time time = quantities.time(step);
    return text.objective(implicit, quantities.point(quantities.call(other)).get(0), time)
        .minus(text.objective(implicit, text.of(implicit, time), time));
  }

  /** A positive semidefinite matrix between one combination of its rows and the same of columns. */
  private Formula along(Citation citation, List<Formula> inputs, Square square) {
    List<Ref> at = citation.at();
    if (!inputs.isEmpty())
      return inequalities.on(
          text.problem.oracle(at.get(0).label()),
          citation.rule(),
          List.of(combined(square, inputs::get)));
    if (!at.isEmpty()) {
      List<Formula> points =
          at.stream().map(ref -> Inequalities.point(quantities.call(ref), quantities)).toList();
      Formula direction = combined(square, i -> points.get(i + 1).minus(points.get(0)));
      return inequalities.on(
          quantities.call(at.get(0)).oracle(), citation.rule(), List.of(direction));
    }
    reasons.add("a hypothesis");
    Statement.Matrix matrix =
        requireNonNull(statement(Statement.Matrix.class, Statement.Matrix::label, citation));
    return combined(
            square,
            i -> combined(square, j -> text.of(matrix.rows().get(i).get(j), time(citation))))
        .within(Formula.Level.POWER);
  }
}
