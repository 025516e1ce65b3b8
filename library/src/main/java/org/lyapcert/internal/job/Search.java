package org.lyapcert.internal.job;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.search.Prover;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.syntax.Parser;

/**
 * What a user asks of a search. Each one that is run has the whole time limit to itself.
 *
 * @param settings the values given with --set
 */
public record Search(
    Map<String, String> settings, Options options, Duration limit, Consumer<String> progress) {
  public static final Duration UNLIMITED = Duration.ofDays(10_000);

  /** The significant digits of a reported decimal, unless the tolerance needs more. */
  public static final int DIGITS = 18;

  public Search with(Options others) {
    return new Search(settings, others, limit, progress);
  }

  /** The search at one row of a table or one point of a grid, which tells of no progress. */
  public Search at(Map<String, String> values) {
    Map<String, String> all = new LinkedHashMap<>(settings);
    all.putAll(values);
    return new Search(all, options, limit, state -> {});
  }

  public Outcome prove(Problem problem) {
    return run(timed -> Prover.prove(problem, timed), Outcome::undecided);
  }

  /** Any work within the time limit; see {@link Watchdog#within}. */
  public <T> T run(Function<Options, T> work, Function<String, T> abandoned) {
    return Watchdog.within(
        limit, progress, budget -> work.apply(options.withBudget(budget)), abandoned);
  }

  public int digits() {
    return Math.max(DIGITS, options.tolerance().inverse().floor().toString().length() + 2);
  }

  /** The exact value of a text; {@code label} says in a message where it came from. */
  public static Scalar number(String label, String text, NumberField field) {
    try {
      return Parser.constant(text, field);
    } catch (InputException e) {
      throw new UserError(label + " " + text + ": " + e.getMessage(), e.hint());
    }
  }
}
