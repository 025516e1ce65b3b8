package org.lyapcert.internal.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Term;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Citation;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;

/**
 * The facts that relate two samples, by number. A long run has too many to derive, so each rule is
 * applied once to two unknown samples, and that pattern is evaluated in floating point.
 */
public final class Pairs {
  private final Run run;
  private final List<Citation> citations;
  private final List<Call> samples = new ArrayList<>();
  private final List<Pattern> patterns = new ArrayList<>();
  private final int[] first;
  private final int[] second;
  private final int[] pattern;

  Pairs(Run run, List<Citation> citations) {
    this.run = run;
    this.citations = citations;
    first = new int[citations.size()];
    second = new int[citations.size()];
    pattern = new int[citations.size()];
    Map<Ref, Integer> numbers = new HashMap<>();
    Map<List<Object>, Integer> kinds = new HashMap<>();
    for (int p = 0; p < size(); p++) {
      Citation citation = citations.get(p);
      first[p] = numbers.computeIfAbsent(citation.at().get(0), this::number);
      second[p] = numbers.computeIfAbsent(citation.at().get(1), this::number);
      Call a = samples.get(first[p]);
      Call b = samples.get(second[p]);
      pattern[p] =
          kinds.computeIfAbsent(
              List.of(
                  a.oracle().name(),
                  citation.rule(),
                  vectors(a.sample()).size(),
                  vectors(b.sample()).size()),
              key -> {
                patterns.add(new Pattern(requireNonNull(rule(run, citation)), a, b));
                return patterns.size() - 1;
              });
    }
  }

  private int number(Ref ref) {
    samples.add(requireNonNull(run.ledger().calls().get(ref)));
    return samples.size() - 1;
  }

  /**
   * The class's rule that a citation applies to any two samples, or null if it is of another kind.
   */
  static @Nullable Rule rule(Run run, Citation citation) {
    Call call = citation.at().size() == 2 ? run.ledger().calls().get(citation.at().get(0)) : null;
    if (call == null) return null;
    for (Rule rule : run.oracles().rules(call.oracle())) {
      boolean pairs = rule.scope() == Rule.Scope.PAIRS || rule.scope() == Rule.Scope.ORDERED_PAIRS;
      if (pairs && rule.name().equals(citation.rule())) return rule;
    }
    return null;
  }

  private static List<Vec> vectors(Sample sample) {
    return Stream.concat(sample.point().blocks().stream(), sample.output().blocks().stream())
        .toList();
  }

  public int size() {
    return citations.size();
  }

  public Citation citation(int pair) {
    return citations.get(pair);
  }

  /** The calls that the facts relate, those of one oracle together and in the order of the run. */
  public List<Call> samples() {
    return samples;
  }

  public int first(int pair) {
    return first[pair];
  }

  public int second(int pair) {
    return second[pair];
  }

  /** A number below {@link #kinds} that the facts of one rule of one oracle share. */
  public int kind(int pair) {
    return pattern[pair];
  }

  public int kinds() {
    return patterns.size();
  }

  /** Whether a fact has a mirror image with its samples exchanged. */
  public boolean isOrdered(int pair) {
    return patterns.get(pattern[pair]).ordered;
  }

  /** By how much each fact holds on a run; negative where it is broken. */
  public double[] slacks(Valuation valuation) {
    double[][][] vectors =
        samples.stream()
            .map(
                call -> vectors(call.sample()).stream().map(valuation::of).toArray(double[][]::new))
            .toArray(double[][][]::new);
    double[] values =
        samples.stream().mapToDouble(call -> valuation.of(call.sample().value())).toArray();
    double[] slacks = new double[size()];
    Arrays.setAll(
        slacks,
        p ->
            patterns
                .get(pattern[p])
                .slack(vectors[first[p]], values[first[p]], vectors[second[p]], values[second[p]]));
    return slacks;
  }

  /** A rule's form in two samples, whose vectors are numbered through. */
  private static final class Pattern {
    private record Product(double weight, int left, int right) {}

    private final List<Product> products = new ArrayList<>();
    private final double firstValue;
    private final double secondValue;
    private final double constant;
    private final boolean equality;
    private final boolean ordered;

    Pattern(Rule rule, Call a, Call b) {
      List<Atom> atoms = new ArrayList<>();
      Fact fact =
          rule.fact().apply(List.of(unknown(a, "first", atoms), unknown(b, "second", atoms)));
      Form form = fact.forms().get(0);
      form.terms()
          .forEach(
              (term, weight) -> {
                if (term instanceof Term.Product p)
                  products.add(
                      new Product(
                          Approximation.of(weight),
                          atoms.indexOf(p.left()),
                          atoms.indexOf(p.right())));
              });
      firstValue = Approximation.of(form.get(new Term.Value("first")));
      secondValue = Approximation.of(form.get(new Term.Value("second")));
      constant = Approximation.of(form.get(Term.ONE));
      equality = fact instanceof Fact.Equality;
      ordered = rule.scope() == Rule.Scope.ORDERED_PAIRS;
    }

    private static Sample unknown(Call call, String name, List<Atom> atoms) {
      List<Tuple> tuples = new ArrayList<>();
      for (Tuple tuple : List.of(call.sample().point(), call.sample().output())) {
        List<Vec> blocks = new ArrayList<>();
        for (int i = 0; i < tuple.blocks().size(); i++) {
          atoms.add(new Atom(name + atoms.size(), call.oracle().domain().get(i)));
          blocks.add(Vec.of(atoms.get(atoms.size() - 1)));
        }
        tuples.add(new Tuple(blocks));
      }
      return new Sample(tuples.get(0), tuples.get(1), Form.unknown(name));
    }

    double slack(double[][] a, double aValue, double[][] b, double bValue) {
      double sum = constant + firstValue * aValue + secondValue * bValue;
      for (Product p : products)
        sum +=
            p.weight
                * Valuation.dot(
                    p.left < a.length ? a[p.left] : b[p.left - a.length],
                    p.right < a.length ? a[p.right] : b[p.right - a.length]);
      return equality ? -Math.abs(sum) : sum;
    }
  }
}
