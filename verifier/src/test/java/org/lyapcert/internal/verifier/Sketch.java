package org.lyapcert.internal.verifier;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lyapcert.internal.certificate.Certificate;

/** A counterexample written by hand, on the line unless a metric is given. */
final class Sketch {
  private final Map<String, List<String>> symbols = new LinkedHashMap<>();
  private final Map<String, List<List<String>>> oracles = new LinkedHashMap<>();
  private final Map<String, List<String>> vectors = new LinkedHashMap<>();
  private final Map<String, String> values = new LinkedHashMap<>();
  private List<String> metric = List.of("1");
  private List<List<String>> growth;
  private String claimed;
  private int step;

  /** The same in the plane. */
  static Sketch plane() {
    return new Sketch().metric("1", "1");
  }

  Sketch metric(String... weights) {
    metric = List.of(weights);
    return this;
  }

  Sketch symbol(String name, String... sequence) {
    symbols.put(name, List.of(sequence));
    return this;
  }

  Sketch vector(String name, String... coordinates) {
    vectors.put(name, List.of(coordinates));
    return this;
  }

  Sketch value(String name, String value) {
    values.put(name, value);
    return this;
  }

  /** Each row has its entries between spaces. */
  Sketch matrix(String oracle, String... rows) {
    oracles.put(oracle, split(rows));
    return this;
  }

  Sketch growth(String... rows) {
    growth = split(rows);
    return this;
  }

  Sketch step(int number) {
    step = number;
    return this;
  }

  Sketch claimed(String value) {
    claimed = value;
    return this;
  }

  Certificate about(String problem) {
    return about(problem, null);
  }

  Certificate about(String problem, Certificate.Proof proof) {
    return Certificate.of(
        Checks.lines(problem),
        Map.of(),
        claimed,
        proof,
        new Certificate.Counterexample(symbols, step, metric, oracles, vectors, values, growth));
  }

  private static List<List<String>> split(String... rows) {
    return Arrays.stream(rows).map(row -> List.of(row.split(" ", -1))).toList();
  }
}
