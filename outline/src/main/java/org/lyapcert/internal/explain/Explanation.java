package org.lyapcert.internal.explain;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.existence.Hypothesis;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.statement.Theorem;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Noise;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Verified;

/** Writes a verified certificate for people: the theorem, its proof, and what an instance shows. */
final class Explanation {
  /** A longer instance is summed up, unless all is asked for. */
  private static final int INSTANCE_LINES = 4;

  private final Verified verified;
  private final Problem problem;
  private final boolean full;
  private final Page page;
  private final Expressions text;
  private final Letters letters;
  private final Premises premises;

  Explanation(Verified verified, boolean full, Page page) {
    this.verified = verified;
    this.problem = verified.problem();
    this.full = full;
    this.page = page;
    text = new Expressions(problem);
    letters = text.letters;
    premises = new Premises(text, page);
  }

  void write() {
    Verified.Proof proof = verified.proof();
    page.state(proof != null);
    premises.write();
    // The goal may make choices too, which belong to the hypotheses.
    text.all(
        Stream.of(problem.goal().measure(), problem.goal().limit())
            .filter(Objects::nonNull)
            .toList(),
        text.now);
    premises.choices();
    premises.existence(verified.conditions());
    if (proof != null) prove(proof);
    else instance().forEach(page::quote);
    page.close();
    Verified.Example example = verified.example();
    if (proof != null && example != null)
      lowerBound(example, proof.value().equals(example.value()));
  }

  private void prove(Verified.Proof proof) {
    Goal goal = problem.goal();
    Argument.Shared shared =
        new Argument.Shared(
            letters.fresh(goal.kind() == Goal.Kind.CLAIM ? "W" : "V"),
            letters.fresh("R"),
            letters.of(letters.fresh("ρ")),
            letters.of(letters.fresh("C")),
            full);
    Inequalities inequalities = new Inequalities(text);
    List<Certificate.Case> written = requireNonNull(verified.certificate().proof()).cases();
    List<Argument> cases = new ArrayList<>();
    for (Verified.Case part : proof.cases()) {
      boolean named = goal.kind() == Goal.Kind.RATE && proof.value().isConstant();
      cases.add(new Argument(text, inequalities, part, written.get(cases.size()), shared, named));
    }
    conclude(proof, cases, shared);
    page.prove();
    page.paragraph(
        Prose.of(
            "Each identity below is checked by expanding both sides, with the hypotheses",
            hasFacts(proof)
                    || !text.implicits().isEmpty()
                    || !proof.bounds().isEmpty()
                    || !text.roots().isEmpty()
                ? " and these facts:"
                : "."));
    residuals();
    premises.choices();
    inequalities.state(page);
    if (hasFacts(proof) && Hypothesis.all(problem, 0).stream().anyMatch(this::needsDomain))
      page.item(
          Prose.of(
              "Each value and subgradient below exists, by the hypotheses or by how its point is made."));
    bounds(proof);
    text.roots().forEach(root -> page.item(Prose.of(root, ", for short.")));
    if (problem.isRandom()) page.line(Prose.of("Every term of an identity is read in the mean."));
    if (problem.chances().size() > 1)
      page.line(
          Prose.of(
              "That of a later quantity is the weighted sum over the outcomes. A step such as ",
              text.at(Step.K.plus(1).then(List.of(0))).index(),
              " names one, by the values that are drawn from step ",
              letters.of("k"),
              " on, or from the start."));
    if (cases.stream().anyMatch(Argument::rounds))
      page.line(
          Prose.of(
              "A rounded matrix is within 1 of the true one in each entry, and stays positive semidefinite",
              " when its order is taken from its diagonal; so the true one is positive semidefinite."));
    cases.forEach(argument -> argument.write(page));
  }

  private boolean needsDomain(Hypothesis hypothesis) {
    Expr e = hypothesis.written();
    return e.op() == Op.VALUE && !hypothesis.stated() && !problem.oracle(e.name()).is(Trait.FINITE);
  }

  private static boolean hasFacts(Verified.Proof proof) {
    return proof.cases().stream()
        .flatMap(part -> part.identities().stream())
        .flatMap(identity -> identity.uses().stream())
        .anyMatch(
            use ->
                !use.citation().at().isEmpty()
                    && !use.citation().rule().matches(Noise.UNBIASED + "|" + Facts.SCHWARZ));
  }

  private void conclude(Verified.Proof proof, List<Argument> cases, Argument.Shared shared) {
    Goal goal = problem.goal();
    Formula k = letters.of("k");
    Formula measure = text.of(goal.measure(), text.now);
    Formula first = text.mean(letters.of(shared.function(), Formula.ZERO));
    Coefficients numbers = new Coefficients(letters::of);
    Prose steps = Prose.of(" for every ", k.is(Sign.AT_LEAST, Numerals.of(goal.from())));
    Prose below = Prose.of(letters.of(shared.function()), " as in the proof");
    Prose conclusion =
        switch (goal.kind()) {
          case RATE -> {
            Formula distance = cases.size() == 1 ? cases.get(0).distance() : null;
            Formula rate =
                proof.value().isConstant()
                    ? numbers.of(problem.field().unbounded().sqrt(proof.value()))
                    : text.of(requireNonNull(goal.limit()), text.now);
            Formula decay = shared.rate().power(Formula.TWO.times(k));
            yield Prose.of(
                measure.is(
                    Sign.AT_MOST,
                    distance == null
                        ? decay.times(first)
                        : shared.constant().times(decay).times(distance)),
                steps,
                ", with ",
                shared.rate().is(Sign.EQUAL, rate),
                " and ",
                distance == null
                    ? below
                    : shared.constant().is(Sign.EQUAL, cases.get(0).constant()));
          }
          case SUMMABLE ->
              Prose.of(
                  text.sum(time -> text.of(goal.measure(), time), text.now).is(Sign.AT_MOST, first),
                  steps,
                  ", with ",
                  below);
          case MAXIMIZE -> Prose.of(measure.is(Sign.AT_MOST, numbers.of(proof.value())));
          case CLAIM ->
              Prose.of(
                  measure.is(Sign.AT_MOST, text.of(requireNonNull(goal.limit()), text.now)),
                  goal.moves() ? steps : "");
        };
    page.line(Prose.of("Then ", conclusion, "."));
  }

  /** The output that each prox gives by its optimality. */
  private void residuals() {
    if (text.implicits().stream().anyMatch(e -> e.op() == Op.ARGMIN))
      page.item(
          Prose.of(
              "The objective of an argmin is least at its result, and stationary there if it is convex or differentiable."));
    for (Expr prox : text.implicits()) {
      if (prox.op() != Op.PROX) continue;
      Expr call = prox.arg(0);
      Oracle oracle = problem.oracle(call.name());
      if (!oracle.is(Trait.CONVEX) && !oracle.is(Trait.SINGLE_VALUED)) continue;
      Formula residual =
          text.quotient(
              text.of(prox.arg(2), text.now).minus(text.of(prox, text.now)), prox.arg(1), text.now);
      Formula equation = text.output(call, 0, text.now).is(Sign.EQUAL, residual);
      page.item(
          Prose.of(
              oracle.is(Trait.SINGLE_VALUED)
                  ? equation
                  : equation.is(Sign.IN, text.outputs(call, text.now)),
              ", by the definition of the " + prox.name() + "."));
    }
  }

  private void bounds(Verified.Proof proof) {
    for (Verified.Bound bound : proof.bounds()) {
      Quantities quantities = new Quantities(text, bound.step());
      Set<Formula> signs = new LinkedHashSet<>();
      Witnesses.collect(quantities, bound.stepSigns(), signs);
      page.item(
          Prose.of(
              quantities
                  .of(bound.claim().value())
                  .is(bound.claim().strict() ? Sign.GREATER : Sign.AT_LEAST, Formula.ZERO),
              " for every ",
              letters.of("k"),
              ", by induction on the sequences",
              signs.isEmpty() ? "" : Prose.of(", with ", Prose.and(List.copyOf(signs))),
              "."));
    }
  }

  /** The verifier's own words on the instance, from its heading on. */
  private List<String> instance() {
    List<String> lines = Theorem.text(verified).lines().toList();
    int heading = lines.size() - 1;
    while (lines.get(heading).startsWith(" ")) heading--;
    return lines.subList(heading, lines.size());
  }

  private void lowerBound(Verified.Example example, boolean tight) {
    List<String> lines = instance();
    if (full || (lines.size() <= INSTANCE_LINES && lines.stream().allMatch(Numerals::isShort))) {
      lines.forEach(page::quote);
      return;
    }
    boolean rate = problem.goal().kind() == Goal.Kind.RATE;
    MathContext digits = new MathContext(7, RoundingMode.FLOOR);
    BigDecimal value = Decimals.round(example.value(), 30, RoundingMode.FLOOR);
    Formula attained = Numerals.of(Rational.of(rate ? value.sqrt(digits) : value.round(digits)));
    page.line(
        Prose.of(
            tight
                ? Prose.of("This is tight: an instance in the certificate attains it")
                : Prose.of(
                    "An instance in the certificate shows that no ",
                    rate ? "rate" : "bound",
                    " below ",
                    attained,
                    " holds"),
            "; --full prints it."));
  }
}
