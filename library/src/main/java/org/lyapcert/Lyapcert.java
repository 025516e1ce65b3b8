package org.lyapcert;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lyapcert.internal.audit.Audit;
import org.lyapcert.internal.certificate.CertificateReader;
import org.lyapcert.internal.certificate.FormatException;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.job.Workers;
import org.lyapcert.internal.kernel.Rejection;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.sweep.Grid;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.verifier.Verifier;

/** A parsed problem, with the options for its search. Instances are immutable. */
public final class Lyapcert {
  private final String source;
  private final Search search;

  private Lyapcert(String source, Search search) {
    this.source = source;
    this.search = search;
  }

  /** Reads the text of a problem file; throws {@link InvalidInputException} on a mistake. */
  public static Lyapcert parse(String source) {
    return parse(source, Map.of());
  }

  /** The same, with new values for some constants and parameters, as {@code --set} gives them. */
  public static Lyapcert parse(String source, Map<String, String> settings) {
    located(() -> Parser.parse(source, settings));
    return new Lyapcert(
        source,
        new Search(Map.copyOf(settings), Options.defaults(), Search.UNLIMITED, state -> {}));
  }

  /** As {@code --lift}. */
  public Lyapcert withLift(int lift) {
    if (lift < 0 || lift > Limits.LIFT)
      throw new IllegalArgumentException("the lift must be from 0 to " + Limits.LIFT);
    return new Lyapcert(source, search.with(search.options().withLift(lift)));
  }

  /** As {@code --tolerance}. */
  public Lyapcert withTolerance(BigDecimal tolerance) {
    if (tolerance.compareTo(new BigDecimal("1e-40")) < 0
        || tolerance.compareTo(new BigDecimal("0.1")) > 0)
      throw new IllegalArgumentException("the tolerance must be from 1e-40 to 0.1");
    return new Lyapcert(
        source, search.with(search.options().withTolerance(Rational.of(tolerance))));
  }

  /** As {@code --tight}. */
  public Lyapcert withTight(boolean tight) {
    return new Lyapcert(source, search.with(search.options().withTight(tight)));
  }

  /** As {@code --timeout}. Interrupting the thread ends a search in the same way. */
  public Lyapcert withTimeout(Duration limit) {
    return new Lyapcert(
        source, new Search(search.settings(), search.options(), limit, search.progress()));
  }

  /** Searches for a proof or a counterexample, and verifies what it finds. */
  public Result prove() {
    return located(() -> new Result(search.prove(problem())));
  }

  /**
   * Proves or refutes a rate ρ or a bound, as {@code audit --value} does.
   *
   * @param value exact, such as {@code 0.82} or {@code 9/11}
   * @throws IllegalArgumentException if it is no such number
   */
  public Audited audit(String value) {
    return audit(value, false);
  }

  /** The same for a factor ρ². */
  public Audited auditFactor(String value) {
    return audit(value, true);
  }

  private Audited audit(String value, boolean factor) {
    return located(() -> new Audited(Audit.of(problem(), "the value", value, factor, search)));
  }

  /**
   * Proves the problem at each point of a grid, on all cores. The time limit is for each point, and
   * an interrupt throws {@link java.util.concurrent.CancellationException}.
   *
   * @param ranges one or two, as {@code --over} takes them: {@code L=2:100:12:log}, {@code N=1,2,5}
   * @return the points in order, with the last range changing fastest
   * @throws IllegalArgumentException if a range is malformed, or names no constant
   */
  public List<SweepPoint> sweep(String... ranges) {
    List<ProblemFile> problem = List.of(new ProblemFile(Path.of("problem"), source));
    Grid grid = located(() -> Grid.of(problem, List.of(), List.of(ranges), search));
    SweepPoint[] points = new SweepPoint[grid.size()];
    Workers.onAllCores()
        .run(
            IntStream.range(0, points.length).iterator(),
            index -> at(grid, grid.point(index)),
            (index, point) -> points[index] = point);
    return List.of(points);
  }

  private SweepPoint at(Grid grid, Grid.Point point) {
    Map<String, String> values = Collections.unmodifiableMap(grid.values(point));
    try {
      return new SweepPoint(
          values, Optional.of(new Result(grid.prove(point, search))), Optional.empty());
    } catch (UserError e) {
      return new SweepPoint(values, Optional.empty(), Optional.of(e.detail().reason()));
    }
  }

  private Problem problem() {
    return Parser.parse(source, search.settings());
  }

  /**
   * Checks a certificate exactly, with no solver; throws {@link InvalidCertificateException} if it
   * is wrong.
   */
  public static Result verify(String certificate) {
    try {
      return new Result(
          new Outcome(Verifier.verify(CertificateReader.read(certificate)), null, ""));
    } catch (FormatException | Rejection e) {
      throw new InvalidCertificateException(String.valueOf(e.getMessage()));
    }
  }

  private static <T> T located(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InvalidInputException(
          e.position().line(),
          e.position().column(),
          hinted(String.valueOf(e.getMessage()), e.hint()));
    } catch (UserError e) {
      throw new IllegalArgumentException(hinted(e.detail().reason(), e.detail().hint()), e);
    }
  }

  private static String hinted(String message, String hint) {
    return hint.isEmpty() ? message : message + " (" + hint + ")";
  }
}
