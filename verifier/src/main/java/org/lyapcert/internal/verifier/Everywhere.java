package org.lyapcert.internal.verifier;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.Sample;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Fact;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Square;
import org.lyapcert.internal.symbolic.Tuple;
import org.lyapcert.internal.symbolic.Vec;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Universals;

/**
 * Checks the assumptions at all points. Samples that obey one need not extend to a function, so
 * each oracle at its variables must be a matrix, which makes it a quadratic in their coordinates.
 */
final class Everywhere {
  private final Run run;
  private final Instance instance;
  private final int n;

  Everywhere(Run run, Instance instance) {
    this.run = run;
    this.instance = instance;
    this.n = instance.metric().size();
  }

  void check() {
    Problem problem = run.problem();
    Rejection.unless(
        problem.step().stream().noneMatch(Statement.Universal.class::isInstance)
            && problem.all(Statement.Universal.class).size() == run.ledger().universals().size(),
        () -> "the run is not shown to continue under a `for all` about a step");
    run.ledger().universals().forEach(this::check);
  }

  private void check(Ref ref, Statement.Universal universal) {
    List<Atom> variables =
        universal.variables().stream()
            .map(u -> new Atom("all " + u.name(), u.type().space()))
            .toList();
    Map<Sample, String> calls = new LinkedHashMap<>();
    Fact fact =
        Universals.at(
            run,
            ref,
            variables.stream().map(Vec::of).toList(),
            (call, point) -> {
              Rejection.unless(
                  !instance.oracles().getOrDefault(call.name(), List.of()).isEmpty(),
                  () ->
                      "samples do not show that `"
                          + call.name()
                          + "` meets "
                          + ref
                          + "; it needs a matrix");
              String name = "call " + calls.size();
              List<String> spaces = run.problem().oracle(call.name()).domain();
              Tuple output =
                  new Tuple(
                      IntStream.range(0, spaces.size())
                          .mapToObj(i -> Vec.of(new Atom(name + "." + i, spaces.get(i))))
                          .toList());
              Sample sample = new Sample(point, output, Form.unknown(name));
              calls.put(sample, call.name());
              return sample;
            });
    Form form = fact.forms().get(0);
    boolean holds = !universal.body().symbol().equals("<");
    for (Form side : fact instanceof Fact.Inequality ? List.of(form) : List.of(form, form.negate()))
      holds =
          holds
              && isNonnegative(
                  x -> at(x, variables, calls).of(side), universal.domains(), List.of());
    Rejection.unless(holds, () -> ref + " is not shown to hold at all points");
  }

  /** The instance with the variables at some coordinates, end to end, and the calls at them. */
  private Instance at(List<Scalar> x, List<Atom> variables, Map<Sample, String> calls) {
    Work.spend(instance.vectors().size() + instance.values().size());
    Map<String, List<Scalar>> vectors = new HashMap<>(instance.vectors());
    Map<String, Scalar> values = new HashMap<>(instance.values());
    Instance whole = new Instance(instance.metric(), instance.oracles(), vectors, values);
    BiConsumer<List<Vec>, List<Scalar>> place =
        (atoms, coordinates) -> {
          for (int i = 0; i < atoms.size(); i++)
            vectors.put(atoms.get(i).toString(), coordinates.subList(i * n, i * n + n));
        };
    place.accept(variables.stream().map(Vec::of).toList(), x);
    calls.forEach(
        (sample, oracle) -> {
          List<Scalar> point = whole.of(sample.point());
          List<Scalar> image =
              Instance.apply(requireNonNull(instance.oracles().get(oracle)), point);
          place.accept(sample.output().blocks(), image);
          values.put(sample.value().toString(), whole.dot(point, image).times(Rational.HALF));
        });
    return whole;
  }

  /**
   * Whether a quadratic is nonnegative with each variable in its domain. A domain with corners is
   * their convex hull, on which a concave function is least at a corner.
   *
   * @param chosen for the first variables, a corner, or nothing if the variable is free
   */
  private boolean isNonnegative(
      Function<List<Scalar>, Scalar> quadratic, List<String> domains, List<List<Scalar>> chosen) {
    int next = chosen.size();
    if (next == domains.size()) {
      int free = (int) chosen.stream().filter(List::isEmpty).count();
      return Square.isSemidefinite(
          Quadratics.homogenize(n * free, x -> quadratic.apply(fill(chosen, x))));
    }
    List<List<Scalar>> corners = corners(domains.get(next));
    if (corners.size() > 1) {
      List<List<Scalar>> others =
          new ArrayList<>(Collections.nCopies(domains.size(), instance.zero()));
      others.set(next, List.of());
      Scalar[][] negated = Quadratics.homogenize(n, x -> quadratic.apply(fill(others, x)).negate());
      if (!Square.isSemidefinite(
          Arrays.stream(negated, 0, n).map(row -> Arrays.copyOf(row, n)).toArray(Scalar[][]::new)))
        return false;
    }
    return corners.stream()
        .allMatch(
            corner ->
                isNonnegative(
                    quadratic,
                    domains,
                    Stream.concat(chosen.stream(), Stream.of(corner)).toList()));
  }

  private List<Scalar> fill(List<List<Scalar>> chosen, List<Scalar> free) {
    List<Scalar> all = new ArrayList<>();
    Iterator<Scalar> rest = free.iterator();
    for (List<Scalar> point : chosen) {
      for (int i = 0; i < n; i++) all.add(point.isEmpty() ? rest.next() : point.get(i));
    }
    return all;
  }

  /**
   * The set of a sampled indicator is the hull of its points. Any other domain counts as
   * everything.
   */
  private List<List<Scalar>> corners(String domain) {
    List<List<Scalar>> matrix = instance.oracles().get(domain);
    if (matrix != null && matrix.isEmpty()) return List.of(instance.zero());
    boolean hull =
        !domain.isEmpty()
            && matrix == null
            && instance.growth().isEmpty()
            && run.problem().oracle(domain).is(Trait.CONSTRAINT)
            && run.problem().oracle(domain).domain().size() == 1;
    List<List<Scalar>> points =
        run.ledger().calls().values().stream()
            .filter(call -> hull && call.oracle().name().equals(domain))
            .map(call -> instance.of(call.sample().point()))
            .distinct()
            .toList();
    return points.isEmpty() ? List.of(List.of()) : points;
  }
}
