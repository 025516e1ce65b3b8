package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.certificate.Spiral;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Approximation;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Limits;
import org.lyapcert.internal.symbolic.NumberField;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.verifier.Verified;

/** Answers a rate without symbols, from both sides. */
final class RateProver {
  /** One lift: its goal, the search on it, and the least rate that this found. */
  private record Level(
      int lift, NumericGoal goal, RateSearch search, RateSearch.@Nullable Rate best) {
    double rho() {
      return best == null ? 1 : Math.sqrt(Approximation.of(best.factor()));
    }
  }

  /** One lift may leave the rate as it was, and the next lower it. */
  private static final int IDLE_LIFTS = 2;

  /**
   * An instance's value with a longer text than this is an approximation, or no use to a reader.
   */
  private static final int EXACT_DIGITS = 100;

  private final Attempt attempt;
  private final Problem problem;
  private final Options options;
  private final Refuter refuter;
  private final double tolerance;

  /** What went wrong in a search for instances, if anything. */
  private String fault = "";

  RateProver(Attempt attempt) {
    this.attempt = attempt;
    this.problem = attempt.problem;
    this.options = attempt.options;
    this.refuter = attempt.refuter;
    this.tolerance = Approximation.of(options.tolerance());
  }

  Outcome rate(NumericGoal goal) {
    Expr stated = problem.goal().limit();
    keep(() -> refuter.slowest(false));
    Outcome outcome =
        stated != null && options.claimed() == null
            ? stated(goal, stated.requireConstant().squared())
            : least(goal, options.claimed());
    return fault.isEmpty()
        ? outcome
        : new Outcome(
            outcome.verified(),
            outcome.nearest(),
            outcome.note().isEmpty() ? fault : outcome.note() + "; " + fault);
  }

  private Outcome stated(NumericGoal goal, Scalar factor) {
    Level level = new Level(options.lift(problem), goal, search(goal, options), null);
    RateSearch.Rate rate = attempt.isRefuted() ? null : level.search.at(factor, Precision.WIDER);
    if (rate == null && !attempt.isRefuted()) {
      worsen(null, factor);
      if (mayRaiseLift() && !attempt.isRefuted()) {
        level = climb(level(level.lift, goal, options.withTight(false)), factor);
        rate = level.search.at(factor, Precision.WIDER);
      }
    }
    return rate != null
        ? attempt.proved(rateProof(level.goal, rate))
        : attempt.undecided(
            "no Lyapunov function of this shape proves the stated rate; leave it out to find the least that one does"
                + advice(level));
  }

  /** The least rate that can be proved, against an audited factor if there is one. */
  private Outcome least(NumericGoal goal, @Nullable Scalar target) {
    Level level = level(options.lift(problem), goal, options.withTight(false));
    boolean met = meets(level);
    if (!met && !attempt.isRefuted()) {
      worsen(level.best == null ? null : level.rho(), target);
      if (mayRaiseLift() && !attempt.isRefuted()) level = climb(level, target);
    }
    level = sharpen(level);
    RateSearch.Rate best = level.best;
    if (best != null && (target == null || best.factor().compare(target) <= 0))
      return attempt.proved(rateProof(level.goal, best));
    RateSearch.Rate exact =
        target == null || attempt.isRefuted() ? null : level.search.at(target, Precision.WIDER);
    if (exact != null) return attempt.proved(rateProof(level.goal, exact));
    if (best != null)
      return attempt.beside(level.goal.proof(best.solution(), best.factor()), best.factor());
    return attempt.undecided(
        attained().compare(Rational.ONE) >= 0
            ? "there is no rate below 1: the method does not converge on the instance shown; try a shorter step, or the goal `summable` or `claim`"
            : "no rate below 1 is provable with a Lyapunov function of this shape" + advice(level));
  }

  private String advice(Level level) {
    return mayRaiseLift()
        ? "; raising the lift from " + level.lift + " does not help"
        : attempt.advice();
  }

  private RateSearch search(NumericGoal goal, Options how) {
    return new RateSearch(goal.program(), how.feasibility(problem), how);
  }

  private Level level(int lift, NumericGoal goal, Options how) {
    RateSearch search = search(goal, how);
    return new Level(lift, goal, search, search.least(attained(), problem.field()));
  }

  private double lower() {
    return Math.sqrt(Approximation.of(attained()));
  }

  /** Whether the two sides are as near as the tolerance on each allows. */
  private boolean meets(Level level) {
    return level.best != null && level.rho() - lower() <= 2 * tolerance;
  }

  /** Looks for a slower instance: among all slopes, and then among spirals. */
  private void worsen(@Nullable Double proved, @Nullable Scalar target) {
    if (!options.brief()) keep(() -> refuter.slowest(true));
    if (attempt.isRefuted() && (lower() >= 1 || problem.goal().limit() != null)) return;
    if (proved != null && proved - lower() <= 2 * tolerance) return;
    // A value to be refuted may lie within the tolerance of the worst case.
    double precision = options.brief() ? tolerance : tolerance / (target == null ? 2 : 50);
    keep(() -> refuter.spiral(lower(), proved, Math.max(precision, 1e-9)));
  }

  /**
   * Keeps an instance that is no faster than the last. A search that fails must not cost a proof.
   */
  private void keep(Supplier<Optional<Verified>> search) {
    double before = Approximation.of(attained());
    try {
      Attempt.optional(search)
          .filter(
              verified -> Approximation.of(requireNonNull(verified.example()).value()) >= before)
          .ifPresent(verified -> attempt.example = verified);
    } catch (InputException e) {
      throw e; // only an instance runs the start, where the mistake may be
    } catch (RuntimeException e) {
      fault =
          "a search for an instance failed (" + e.getMessage() + "), so there may be a slower one";
    }
  }

  private boolean mayRaiseLift() {
    return options.tight()
        && options.lift() == null
        && problem.potential() == null
        && problem.source().lines().noneMatch(line -> line.matches("\\s*lift\\s+[^=\\s].*"));
  }

  /** Raises the lift until the sides meet, a target is reached, or it stops helping. */
  private Level climb(Level start, @Nullable Scalar target) {
    Level best = start;
    for (int lift = start.lift + 1;
        lift <= Math.min(Limits.LIFT, best.lift + IDLE_LIFTS) && !meets(best);
        lift++) {
      if (target != null && best.best != null && best.best.factor().compare(target) <= 0) break;
      int next = lift;
      Optional<Level> raised =
          Attempt.optional(
              () ->
                  Optional.of(
                      level(
                          next,
                          new NumericGoal(requireNonNull(NumericGoal.run(problem, next))),
                          options.withTight(false))));
      if (raised.isEmpty()) {
        attempt.note =
            "the search at lift " + lift + " was cut short; this is the best rate so far";
        break;
      }
      if (raised.get().rho() < best.rho() - tolerance) best = raised.get();
    }
    return best;
  }

  /** The same level with an exact rate: the instance's, or with --tight any that is recognized. */
  private Level sharpen(Level level) {
    if (attempt.note.isEmpty()) attempt.note = level.search.note();
    RateSearch.Rate best = level.best;
    Verified example = attempt.example;
    if (best == null || !attempt.note.isEmpty() || best.factor().equals(attained())) return level;
    Spiral spiral =
        example == null ? null : requireNonNull(example.certificate().counterexample()).spiral();
    boolean rounded = spiral != null && spiral.horizon() != null;
    if (meets(level) && !rounded && (options.tight() || !options.brief())) {
      Optional<RateSearch.Rate> exact = Attempt.optional(() -> atInstance(level.goal));
      if (exact.isPresent()) return new Level(level.lift, level.goal, level.search, exact.get());
    }
    // Where only a spiral meets the rate, it is seldom a number that roots can express.
    if (!options.tight() || (rounded && meets(level) && level.lift > options.lift(problem)))
      return level;
    Optional<Level> exact =
        Attempt.optional(() -> Optional.of(level(level.lift, level.goal, options)));
    exact.ifPresent(found -> attempt.note = found.search.note());
    return exact
        .filter(found -> found.best != null && found.best.factor().compare(best.factor()) <= 0)
        .orElse(level);
  }

  /** A proof of the very factor that the instance attains. Its roots join the problem's field. */
  private Optional<RateSearch.Rate> atInstance(NumericGoal goal) {
    Verified example = attempt.example;
    Scalar value = example == null ? Rational.ZERO : requireNonNull(example.example()).value();
    if (value.toString().length() > (value instanceof Rational ? EXACT_DIGITS / 3 : EXACT_DIGITS))
      return Optional.empty();
    Scalar factor = ScalarReader.read(value.toString(), problem.field());
    return Optional.ofNullable(
        search(goal, options).at(factor, options.tight() ? Precision.WIDER : Precision.WIDE));
  }

  private Certificate.Proof rateProof(NumericGoal goal, RateSearch.Rate rate) {
    Optional<Certificate.Proof> whole =
        options.brief()
            ? Optional.empty()
            : Attempt.optional(
                () -> Optional.of(goal.readableProof(rate.solution(), rate.factor(), options)));
    return whole.orElseGet(() -> goal.proof(rate.solution(), rate.factor()));
  }

  /** The instance's value, in the problem's own field. */
  private Scalar attained() {
    if (attempt.example == null) return Rational.ZERO;
    Scalar value = requireNonNull(attempt.example.example()).value();
    try {
      NumberField field = problem.field().copy();
      Scalar own = ScalarReader.read(value.toString(), field);
      if (field.roots().equals(problem.field().roots())) return own;
    } catch (LimitException e) {
      // Too many roots for the field: the decimal below serves as well.
    }
    return Rational.of(Decimals.round(value, 60, RoundingMode.FLOOR));
  }
}
