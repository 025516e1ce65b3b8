package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Ref;

/**
 * What a self-similar run must meet, as forms in the vectors and values of its motif. A demand
 * between two samples d periods apart is near + c^d·far + Σ weight·⟨still, Z^d·carried⟩.
 */
final class Demands {
  /** One product of a vector with another that is carried some periods on. */
  record Cross(Atom still, Atom carried, Scalar weight) {}

  /**
   * A form that must be nonnegative, or zero.
   *
   * @param vectors of a demand between two samples, how many vectors each has; otherwise 0
   */
  record Demand(Form near, Form far, List<Cross> cross, int vectors, boolean equality) {
    static Demand of(Form form, boolean equality) {
      return new Demand(form, Form.ZERO, List.of(), 0, equality);
    }
  }

  /** A value that is another one, so many periods on. */
  private record Echo(Form later, int periods, Form earlier) {}

  /** Past this distance, two calls are not expected to be at one point. */
  private static final int ECHOES = 3;

  private static final String LATER = "later ";

  final Motif motif;
  final List<Demand> all = new ArrayList<>();

  /** The equations that hold z. */
  final List<Equation> growth;

  private final List<Echo> echoes = new ArrayList<>();
  private final List<Form> zero = new ArrayList<>();

  /** The oracles without a slope are sampled. */
  Demands(Motif motif, Map<String, Slope> slopes) {
    this.motif = motif;
    this.growth = new ArrayList<>(motif.growth());
    Map<Ref, Form> forms = motif.run.ledger().forms();
    zero.addAll(motif.fixed(forms));
    // Every named value is made of unknown ones, and those grow as the vectors' squares do.
    echoes.addAll(motif.successors(forms, (now, next) -> new Echo(next, 1, now)));
    all.add(Demand.of(motif.measure(0), false));
    for (Fact fact : motif.assumptions()) {
      if (!(fact instanceof Fact.Equation)) add(fact);
    }
    for (Call call : motif.calls()) {
      Sample sample = call.sample();
      if (slopes.containsKey(call.oracle().name())
          && call.oracle().kind() == OracleKind.FUNCTION
          && !sample.output().blocks().isEmpty())
        zero.add(sample.value().minus(sample.point().dot(sample.output()).times(Rational.HALF)));
    }
    Complex anyZ = new Complex(Rational.of(3, 7), Rational.of(5, 11));
    LinearRun system = new LinearRun(motif, slopes).with(growth, anyZ);
    for (Oracle oracle : motif.run.problem().oracles().values()) {
      if (!slopes.containsKey(oracle.name())) sampled(oracle, system, anyZ);
    }
    if (!mayGrow()) all.add(Demand.of(Form.ONE, false));
  }

  /** A constant term does not grow with the run. */
  boolean mayGrow() {
    return mayShrink() && all.stream().allMatch(demand -> demand.near.get(Term.ONE).isZero());
  }

  /** Only a class may hold a constant, such as a bound on its subgradients, and still shrink. */
  boolean mayShrink() {
    return Stream.concat(
            Stream.of(motif.measure(0)),
            motif.assumptions().stream().flatMap(fact -> fact.forms().stream()))
        .allMatch(form -> form.get(Term.ONE).isZero());
  }

  /** Whether the verifier accepts endless samples of an oracle. Those of a cone have no margin. */
  static boolean canSample(Motif motif, Oracle oracle) {
    List<Rule> rules = motif.run.oracles().rules(oracle);
    List<Sample> samples = motif.repeating(oracle);
    return oracle.classes().size() == 1
        && oracle.is(Trait.INTERPOLABLE)
        && !Universal.oracles(motif.run.problem()).contains(oracle.name())
        && !oracle.is(Trait.CONSTRAINT)
        && !rules.isEmpty()
        && !samples.isEmpty()
        && rules.stream()
            .allMatch(
                rule ->
                    rule.scope() == Rule.Scope.EACH
                        || (isPair(rule)
                            && rule.fact().apply(List.of(samples.get(0), samples.get(0)))
                                instanceof Fact.Inequality))
        && motif.calls().stream()
            .filter(call -> call.oracle().equals(oracle))
            .noneMatch(
                call ->
                    oracle.is(Trait.SINGLE_VALUED)
                        ? oracle.kind() == OracleKind.FUNCTION
                            && !oracle.is(Trait.CONVEX)
                            && call.expr().uses(Expr.Use.BOUND)
                        : call.expr().op() == Op.GRADIENT);
  }

  private static boolean isPair(Rule rule) {
    return rule.scope() == Rule.Scope.PAIRS || rule.scope() == Rule.Scope.ORDERED_PAIRS;
  }

  /** Of a matrix only the diagonal is demanded; the verifier has the last word. */
  private void add(Fact fact) {
    if (fact instanceof Fact.Semidefinite psd) {
      for (int i = 0; i < psd.matrix().size(); i++)
        all.add(Demand.of(psd.matrix().get(i).get(i), false));
    } else if (fact instanceof Fact.Equality) {
      zero.add(fact.forms().get(0));
    } else {
      all.add(Demand.of(fact.forms().get(0), false));
    }
  }

  private void sampled(Oracle oracle, LinearRun system, Complex z) {
    List<Sample> samples = motif.repeating(oracle);
    Tuple nothing = samples.get(0).point().times(Rational.ZERO);
    Sample origin = new Sample(nothing, nothing, Form.ZERO);
    for (Sample a : samples) {
      for (Sample b : samples) echo(a, b, system, z);
      for (Rule rule : motif.run.oracles().rules(oracle)) {
        if (!isPair(rule)) {
          add(rule.fact().apply(List.of(a)));
          continue;
        }
        for (int place = 0; place < (rule.scope() == Rule.Scope.PAIRS ? 1 : 2); place++) {
          add(rule.fact().apply(place == 0 ? List.of(a, origin) : List.of(origin, a)));
          for (Sample b : samples)
            all.add(
                split(
                    rule.fact()
                        .apply(place == 0 ? List.of(a, later(b)) : List.of(later(b), a))
                        .forms()
                        .get(0),
                    2 * oracle.domain().size()));
        }
      }
    }
  }

  /** Two calls at one point leave no margin between them, so they get one answer. */
  private void echo(Sample a, Sample b, LinearRun system, Complex z) {
    List<Vec> here = a.point().blocks();
    for (int d = a.equals(b) ? ECHOES + 1 : 0; d <= ECHOES; d++) {
      Complex shift = z.pow(d);
      boolean same =
          system.free().stream()
              .allMatch(
                  free ->
                      IntStream.range(0, here.size())
                          .allMatch(
                              i ->
                                  system
                                      .value(here.get(i), free)
                                      .equals(
                                          shift.times(
                                              system.value(b.point().blocks().get(i), free)))));
      if (!same) continue;
      for (int i = 0; i < here.size(); i++)
        growth.add(Equation.later(a.output().blocks().get(i), d, b.output().blocks().get(i)));
      echoes.add(new Echo(a.value(), d, b.value()));
      return;
    }
  }

  /** A copy of a sample with unknowns of its own. */
  private static Sample later(Sample sample) {
    UnaryOperator<Tuple> copy =
        tuple ->
            new Tuple(
                tuple.blocks().stream()
                    .map(block -> block.expand(atom -> Vec.of(atom.image(LATER, atom.space()))))
                    .toList());
    return new Sample(
        copy.apply(sample.point()),
        copy.apply(sample.output()),
        sample.value().expand(term -> Form.unknown(LATER + term)));
  }

  private static Demand split(Form form, int vectors) {
    Map<Term, Scalar> near = new LinkedHashMap<>();
    Map<Term, Scalar> far = new LinkedHashMap<>();
    List<Cross> cross = new ArrayList<>();
    form.terms()
        .forEach(
            (term, weight) -> {
              if (term instanceof Term.Product p) {
                Atom left = p.left().map().equals(LATER) ? p.left().argument() : null;
                Atom right = p.right().map().equals(LATER) ? p.right().argument() : null;
                if (left != null && right != null) far.put(Term.product(left, right), weight);
                else if (left != null) cross.add(new Cross(p.right(), left, weight));
                else if (right != null) cross.add(new Cross(p.left(), right, weight));
                else near.put(term, weight);
              } else if (term.toString().startsWith(LATER))
                far.put(new Term.Value(term.toString().substring(LATER.length())), weight);
              else near.put(term, weight);
            });
    return new Demand(new Form(near), new Form(far), cross, vectors, false);
  }

  /** The equalities at one factor c, each solved for a value if it has one. */
  Echelon<Term, Form> equalities(Scalar c) {
    Echelon<Term, Form> echelon =
        Echelon.ordered(Comparator.comparing(Demands::isUnknown).thenComparing(Term::toString));
    zero.forEach(echelon::add);
    for (Echo echo : echoes) {
      if (echo.later.terms().keySet().stream().allMatch(Demands::isUnknown))
        echelon.add(echo.later.plus(c.pow(echo.periods).negate(), echo.earlier));
    }
    return echelon;
  }

  static boolean isUnknown(Term term) {
    return term instanceof Term.Value && !term.equals(Term.ONE);
  }
}
