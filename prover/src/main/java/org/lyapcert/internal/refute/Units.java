package org.lyapcert.internal.refute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.symbolic.Atom;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Term;

/** A natural size for each unknown, so that the search does not depend on the problem's units. */
final class Units {
  private static final int ROUNDS = 60;

  /** A coefficient's logarithm, and the unknowns that it multiplies. */
  private record Monomial(double log, List<String> unknowns) {}

  private final Map<String, Double> logs = new HashMap<>();

  /** Balances the logarithms of the terms within each demand and each equation. */
  Units(Demands demands, List<Equation> equations) {
    List<List<Monomial>> rows = new ArrayList<>();
    for (Demands.Demand demand : demands.all) {
      List<Monomial> row = new ArrayList<>();
      for (Form form : List.of(demand.near(), demand.far()))
        form.terms().forEach((term, weight) -> row.add(new Monomial(log(weight), names(term))));
      rows.add(row);
    }
    for (Equation equation : equations) {
      List<Monomial> row = new ArrayList<>();
      for (Equation.Part part : equation.parts()) {
        Scalar norm = part.factor().norm();
        if (!norm.isZero())
          part.vector()
              .terms()
              .forEach(
                  (atom, weight) ->
                      row.add(
                          new Monomial(
                              log(norm.times(weight.squared())),
                              List.of(atom.name(), atom.name()))));
      }
      rows.add(row);
    }
    rows.removeIf(row -> row.size() < 2);
    for (int round = 0; round < ROUNDS; round++) balance(rows);
  }

  private void balance(List<List<Monomial>> rows) {
    Map<String, double[]> excess = new HashMap<>();
    for (List<Monomial> row : rows) {
      double[] sizes = new double[row.size()];
      double mean = 0;
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] = row.get(i).log;
        for (String name : row.get(i).unknowns) sizes[i] += logs.getOrDefault(name, 0.0);
        mean += sizes[i] / sizes.length;
      }
      for (int i = 0; i < sizes.length; i++) {
        for (String name : row.get(i).unknowns) {
          double[] sum = excess.computeIfAbsent(name, key -> new double[2]);
          sum[0] += sizes[i] - mean;
          sum[1] += row.get(i).unknowns.size();
        }
      }
    }
    excess.forEach((name, sum) -> logs.merge(name, -0.9 * sum[0] / sum[1], Double::sum));
  }

  private static double log(Scalar weight) {
    return Math.log(Math.abs(Approximation.of(weight)));
  }

  /** A value and a gradient may share a name, so the value's has a mark. */
  private static List<String> names(Term term) {
    return term instanceof Term.Product p
        ? List.of(p.left().name(), p.right().name())
        : List.of("=" + term);
  }

  double of(Atom atom) {
    return Math.exp(logs.getOrDefault(atom.name(), 0.0));
  }

  double of(Term term) {
    return Math.exp(names(term).stream().mapToDouble(name -> logs.getOrDefault(name, 0.0)).sum());
  }
}
