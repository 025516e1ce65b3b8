package org.lyapcert.internal.certificate;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A certificate as stored; nothing in it is believed. Every number is text in the problem's field.
 * docs/certificate.md gives the meaning of each part.
 */
public record Certificate(
    String format,
    int version,
    List<String> problem,
    Map<String, String> set,
    @JsonSetter(nulls = Nulls.SET) @Nullable String claimed,
    @JsonSetter(nulls = Nulls.SET) @Nullable String formula,
    @JsonSetter(nulls = Nulls.SET) @Nullable Proof proof,
    @JsonSetter(nulls = Nulls.SET) @Nullable Counterexample counterexample) {

  public static final String FORMAT = "lyapcert";
  public static final int VERSION = 2;

  /** A certificate of the current version. */
  public static Certificate of(
      String source,
      Map<String, String> set,
      @Nullable String claimed,
      @Nullable Proof proof,
      @Nullable Counterexample counterexample) {
    return new Certificate(
        FORMAT,
        VERSION,
        source.lines().toList(),
        new TreeMap<>(set),
        claimed,
        null,
        proof,
        counterexample);
  }

  /** The same, about the rate or the bound that a formula states for a goal that seeks one. */
  public Certificate withFormula(@Nullable String text) {
    return new Certificate(format, version, problem, set, claimed, text, proof, counterexample);
  }

  public String source() {
    return String.join("\n", problem) + "\n";
  }

  /** The value proved (ρ², a bound, or 0), the shape of the windows, and a proof for each case. */
  public record Proof(
      String value,
      int lift,
      int history,
      int start,
      @JsonSetter(nulls = Nulls.SET) @Nullable List<Bound> bounds,
      List<Case> cases) {
    public Proof(String value, int lift, int history, int start, List<Case> cases) {
      this(value, lift, history, start, null, cases);
    }

    public Proof withBounds(List<Bound> proved) {
      return new Proof(value, lift, history, start, proved.isEmpty() ? null : proved, cases);
    }
  }

  /** A number that is nonnegative, or positive, at every step, with the signs for its induction. */
  public record Bound(String value, boolean strict, List<Sign> base, List<Sign> step) {}

  /**
   * The proof where some polynomials in the parameters are nonnegative; a stated rate may give it a
   * factor of its own.
   */
  public record Case(
      List<String> when,
      @JsonSetter(nulls = Nulls.SET) @Nullable String factor,
      @JsonSetter(nulls = Nulls.SET) @Nullable Potential lyapunov,
      @JsonSetter(nulls = Nulls.SET) @Nullable Constant constant,
      List<Identity> identities) {}

  /** A Lyapunov function. */
  public record Potential(
      List<Map<String, String>> vectors, List<Product> products, Map<String, String> values) {}

  /** A weight times the inner product of two vectors, by index. */
  public record Product(String weight, int left, int right) {}

  /** V_0 is at most the factor times the sum of the squares of the vectors. */
  public record Constant(String factor, List<Map<String, String>> distance) {}

  /** The obligation equals weighted facts, plus weighted squares, plus a nonnegative slack. */
  public record Identity(
      String name,
      List<Sign> signs,
      List<Use> facts,
      List<Map<String, String>> basis,
      List<Weighted> squares,
      String slack) {}

  /** A fact with its multiplier: a weight, squares for a matrix, or a vector for an equation. */
  public record Use(
      String rule,
      List<String> at,
      @JsonSetter(nulls = Nulls.SET) @Nullable List<Map<String, String>> inputs,
      @JsonSetter(nulls = Nulls.SET) @Nullable String weight,
      @JsonSetter(nulls = Nulls.SET) @Nullable List<Weighted> squares,
      @JsonSetter(nulls = Nulls.SET) @Nullable Map<String, String> vector) {}

  /** A weight times the square of a combination, whose keys are indices. */
  public record Weighted(String weight, Map<String, String> of) {}

  /** A value that is nonnegative, or positive, because it equals the witness. */
  public record Sign(String value, boolean strict, Witness witness) {}

  /** A term that is nonnegative by its shape: a leaf has {@code of}, a node has {@code parts}. */
  public record Witness(
      String kind,
      @JsonSetter(nulls = Nulls.SET) @Nullable String of,
      @JsonSetter(nulls = Nulls.SET) @Nullable List<Witness> parts) {}

  /** A run on one instance, in coordinates; what is not listed is zero. */
  public record Counterexample(
      Map<String, List<String>> symbols,
      int step,
      List<String> metric,
      Map<String, List<List<String>>> oracles,
      Map<String, List<String>> vectors,
      Map<String, String> values,
      @JsonSetter(nulls = Nulls.SET) @Nullable List<List<String>> growth,
      @JsonSetter(nulls = Nulls.SET) @Nullable Spiral spiral,
      @JsonSetter(nulls = Nulls.SET) @Nullable Sequel sequel) {
    public Counterexample(
        Map<String, List<String>> symbols,
        int step,
        List<String> metric,
        Map<String, List<List<String>>> oracles,
        Map<String, List<String>> vectors,
        Map<String, String> values,
        @Nullable List<List<String>> growth) {
      this(symbols, step, metric, oracles, vectors, values, growth, null, null);
    }

    public Counterexample withSequel(@Nullable Sequel later) {
      return new Counterexample(
          symbols, step, metric, oracles, vectors, values, growth, spiral, later);
    }
  }

  /** Witnesses that a recurrence which meets its conditions at one step meets them at the next. */
  public record Sequel(List<Sign> signs) {}
}
