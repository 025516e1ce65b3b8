package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Echelon;
import org.lyapcert.internal.refute.Turns.Turn;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;

/**
 * The spirals of one radius, as a linear program: a weight for each plane's run, and the free
 * values, such that every demand holds at every distance with the largest margin. Both the planes
 * and the distances are too many to list, so each is added when the solution so far calls for it.
 */
final class SpiralProgram {
  /** A demand at a distance. */
  private record Row(int link, int distance) {}

  /** Runs at right angles, and the values, in the units of the search. */
  @SuppressWarnings("ArrayRecordComponent") // never compared by its entries
  record Mixture(double margin, List<Turn> turns, double[] weights, double[] values) {}

  /** A scaled quantity below this is taken to vanish identically. */
  static final double NOTHING = 1e-11;

  /** The verifier's limit is higher, but its work grows as the square of the horizon. */
  static final int HORIZON = 700;

  private static final int ROUNDS = 60;

  final Scalar radius;
  final int order;
  final Echelon<Term, Form> equalities;
  final List<Term> free;
  final List<Link> links = new ArrayList<>();
  private final Turns turns;
  private final Budget budget;
  private final int atoms;
  private final int reach;
  private final Set<Row> rows = new LinkedHashSet<>();
  private final Set<Row> vacuous = new HashSet<>();

  /** With {@code order} positive, the radius is 1 and the spirals are cycles of that length. */
  SpiralProgram(
      Demands demands,
      List<Map<String, Slope>> choices,
      Units units,
      Scalar radius,
      int order,
      Budget budget) {
    double rough = Approximation.of(radius);
    this.radius = radius;
    this.order = order;
    this.budget = budget;
    this.atoms = demands.motif.atoms.size();
    this.turns = new Turns(demands, choices, units, rough, order);
    this.reach = order > 0 ? order : (int) Math.min(HORIZON, 2 + 12 / Math.abs(Math.log(rough)));
    this.equalities = demands.equalities(radius.squared());
    List<Demands.Demand> reduced = new ArrayList<>();
    for (Demands.Demand d : demands.all)
      reduced.add(
          new Demands.Demand(
              substitute(d.near()), substitute(d.far()), d.cross(), d.vectors(), false));
    equalities
        .rows()
        .forEach(
            (pivot, row) -> {
              if (!Demands.isUnknown(pivot))
                reduced.addAll(
                    List.of(Demands.Demand.of(row, true), Demands.Demand.of(row.negate(), true)));
            });
    this.free =
        reduced.stream()
            .flatMap(d -> Stream.of(d.near(), d.far()))
            .flatMap(form -> form.terms().keySet().stream())
            .filter(Term.Value.class::isInstance)
            .distinct()
            .toList();
    reduced.stream()
        .distinct()
        .forEach(d -> links.add(new Link(d, demands.motif.atoms, free, units, rough)));
  }

  /** A form without the values that the equalities determine. */
  Form substitute(Form form) {
    return form.expand(
        term -> {
          Form row = Demands.isUnknown(term) ? equalities.rows().get(term) : null;
          return row == null ? Form.of(term) : Form.of(term).minus(row);
        });
  }

  /** The best mixture, to a few percent of its margin; null if the method has no such runs. */
  @Nullable Mixture best(@Nullable SpiralProgram nearby) {
    List<Turn> seeds = turns.seeds();
    if (seeds.isEmpty()) return null;
    begin(seeds, nearby);
    if (rows.isEmpty()) return null;
    List<Turn> pool = new ArrayList<>(seeds);
    Mixture mixture = null;
    for (int round = 0; round < ROUNDS; round++) {
      budget.check();
      List<Row> listed = List.copyOf(rows);
      Game game = play(listed, pool);
      if (Double.isInfinite(game.margin())) return mixture;
      mixture = mixture(game, pool);
      boolean broken = addBroken(mixture);
      double enough = game.margin() + 0.02 * Math.abs(game.margin()) + NOTHING / 10;
      List<Turn> better = turns.above(enough, angle -> worth(listed, game.prices(), angle));
      if (better.isEmpty() && (!broken || game.margin() < 0)) break;
      // Runs that have long had no weight only slow the simplex method.
      List<Turn> used = mixture.turns;
      pool.subList(0, Math.max(0, pool.size() - 40)).removeIf(turn -> !used.contains(turn));
      pool.addAll(better);
    }
    return mixture;
  }

  private void begin(List<Turn> seeds, @Nullable SpiralProgram nearby) {
    for (int l = 0; l < links.size(); l++) {
      for (int d = 0; d < (links.get(l).isPair() ? Math.min(reach, 5) : 1); d++) {
        Row row = new Row(l, d);
        Link link = links.get(l);
        boolean empty =
            DoubleStream.concat(
                    Arrays.stream(onTurns(row, seeds)), Arrays.stream(link.values(link.factors(d))))
                .allMatch(x -> Math.abs(x) < NOTHING);
        (empty ? vacuous : rows).add(row);
      }
    }
    if (nearby != null && nearby.links.size() == links.size())
      nearby.rows.stream()
          .filter(row -> row.distance < reach && !vacuous.contains(row))
          .forEach(rows::add);
  }

  /** The best mixture of some given runs, after {@link #best}. */
  Mixture among(List<Turn> given) {
    for (int round = 0; ; round++) {
      Mixture mixture = mixture(play(List.copyOf(rows), given), given);
      if (mixture.margin <= 0 || round == ROUNDS || !addBroken(mixture)) return mixture;
    }
  }

  private Game play(List<Row> listed, List<Turn> pool) {
    return Game.solve(
        listed.stream().map(row -> onTurns(row, pool)).toList(),
        listed.stream()
            .map(row -> links.get(row.link).values(links.get(row.link).factors(row.distance)))
            .toList(),
        listed.stream()
            .mapToDouble(row -> links.get(row.link).demand.equality() ? 0 : 1)
            .toArray());
  }

  private double[] onTurns(Row row, List<Turn> pool) {
    Link link = links.get(row.link);
    double[] factors = link.factors(row.distance);
    double[] values = new double[pool.size()];
    for (int p = 0; p < values.length; p++)
      values[p] =
          Link.value(factors, link.parts(pool.get(p).run()), row.distance * pool.get(p).angle());
    return values;
  }

  private static Mixture mixture(Game game, List<Turn> pool) {
    int[] used =
        IntStream.range(0, pool.size()).filter(p -> game.weights()[p] > NOTHING / 100).toArray();
    return new Mixture(
        game.margin(),
        Arrays.stream(used).mapToObj(pool::get).toList(),
        Arrays.stream(used).mapToDouble(p -> game.weights()[p]).toArray(),
        game.free());
  }

  /** Adds the worst distance of each demand, if it falls short of the margin. */
  private boolean addBroken(Mixture mixture) {
    boolean added = false;
    for (int l = 0; l < links.size(); l++) {
      Link link = links.get(l);
      if (!link.isPair()) continue;
      List<double[]> parts = mixture.turns.stream().map(turn -> link.parts(turn.run())).toList();
      double least = mixture.margin - 0.02 * Math.abs(mixture.margin) - NOTHING / 10;
      Row worst = null;
      for (int d = 1; d < reach; d++) {
        double[] factors = link.factors(d);
        double value = Subspace.dot(link.values(factors), mixture.values);
        for (int p = 0; p < parts.size(); p++)
          value +=
              mixture.weights[p]
                  * Link.value(factors, parts.get(p), d * mixture.turns.get(p).angle());
        if (value >= least || vacuous.contains(new Row(l, d))) continue;
        least = value;
        worst = new Row(l, d);
      }
      added |= worst != null && rows.add(worst);
    }
    return added;
  }

  private double[][][] worth(List<Row> listed, double[] prices, double angle) {
    double[][][] matrix = new double[2][atoms][atoms];
    for (int r = 0; r < prices.length; r++) {
      if (prices[r] == 0) continue;
      Row row = listed.get(r);
      Link link = links.get(row.link);
      link.addTo(matrix, prices[r], link.factors(row.distance), row.distance * angle);
    }
    return matrix;
  }

  /** The horizon that the verifier needs for a mixture. */
  double horizon(Mixture mixture) {
    return order > 0
        ? order
        : Math.ceil(
            links.stream()
                .filter(Link::isPair)
                .mapToDouble(link -> link.horizon(mixture.turns, mixture.weights, mixture.values))
                .reduce(1, Math::max));
  }
}
