package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.formula.Conjecture;
import org.lyapcert.internal.formula.Estimate;
import org.lyapcert.internal.formula.LeastBound;
import org.lyapcert.internal.formula.Region;
import org.lyapcert.internal.formula.Setting;
import org.lyapcert.internal.formula.WorstCase;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;

/**
 * Answers a rate or a maximum that depends on parameters: guesses a formula from the worst case at
 * sample points, and proves it as if the problem had stated it.
 */
final class FormulaProver {
  private static final String SWEEP =
      "`sweep` gives the values over a grid, and --set the value at one point";

  /** A search that must fail is slow, so each stage leaves time for the next. */
  private static final Duration GUESSING = Duration.ofSeconds(40);

  private static final Duration PROVING = Duration.ofSeconds(60);
  private static final Duration PROVING_A_PART = Duration.ofSeconds(8);
  private static final Duration ATTAINING = Duration.ofSeconds(8);

  /** How often a counterexample to a guess may show where a piece is missing. */
  private static final int REVISIONS = 3;

  private static final int PARTS_PER_PIECE = 3;
  private static final int COMPARED_POINTS = 3;

  /** Factors that are nearer than this count as one. */
  private static final Rational GAP = Rational.of(1, 10_000);

  private static final Outcome UNDECIDED = new Outcome(null, null, "");

  private final Attempt attempt;
  private final Problem problem;
  private final Options options;
  private final boolean rate;

  /** Whether some pinned problem has a smaller rate than the formula's way of proof can give. */
  private boolean loose;

  /** The problem in the parameters that no equation determines. */
  private Problem free;

  FormulaProver(Attempt attempt) {
    this.attempt = attempt;
    this.problem = attempt.problem;
    this.options = attempt.options;
    this.free = problem;
    this.rate = problem.goal().kind() == Goal.Kind.RATE;
  }

  Outcome formula() {
    if (options.claimed() != null)
      return attempt.undecided(
          "a value is audited only against numbers, and this problem has parameters or sequences; pin the parameters with --set, or state the bound with `claim`");
    TheoremSearch whole = new TheoremSearch(problem, options);
    whole.checkRange();
    Region region = new Region(problem);
    free = region.problem();
    List<Problem> pinned = pinned(region);
    if (problem.declared(Op.PARAMETER).isEmpty()
        || pinned.stream().anyMatch(p -> NumericGoal.run(p, options.lift(p)) == null))
      return attempt.undecided(
          "a least value is sought only for numbers and parameters, and this problem has sequences or k; state the bound with `rate of E <= R` or `claim`");
    if (whole.contradictory()) return attempt.undecided(Contradiction.MESSAGE);
    Conjecture conjecture = conjecture(region);
    String formula = conjecture.whole();
    for (int revision = 0; formula != null; revision++) {
      String guess = formula;
      Outcome outcome = ended(() -> prove(problem.source(), guess, PROVING)).orElse(UNDECIDED);
      if (outcome.status() == Outcome.Status.PROVED)
        return new Outcome(
            outcome.verified(), null, remark(conjecture) + tightness(conjecture, formula));
      Setting against = counterexample(outcome, region);
      if (against == null) break;
      study(conjecture, List.of(against));
      String revised = conjecture.whole();
      formula = revision == REVISIONS || formula.equals(revised) ? null : revised;
    }
    return attempt.undecided(shortfall(conjecture, formula));
  }

  /** The problem at the first few points. */
  private List<Problem> pinned(Region region) {
    return region.points().stream()
        .map(this::pin)
        .flatMap(Optional::stream)
        .limit(COMPARED_POINTS)
        .toList();
  }

  private Optional<Problem> pin(Setting point) {
    try {
      Problem pinned = point.pin(free);
      NumericGoal.run(pinned, options.lift(pinned));
      return Optional.of(pinned);
    } catch (InputException e) {
      return Optional.empty(); // the point breaks a condition that the region could not follow
    }
  }

  private Conjecture conjecture(Region region) {
    Budget budget = stage(GUESSING);
    WorstCase direct = new LeastBound(free, budget);
    WorstCase linear = (point, precision) -> slowestLinear(point, budget);
    boolean memory = rate && ended(() -> needsMemory(region, direct, linear, budget)).orElse(false);
    Conjecture conjecture = new Conjecture(region, rate, memory ? linear : direct);
    study(conjecture, region.points());
    return conjecture;
  }

  private static void study(Conjecture conjecture, List<Setting> points) {
    try {
      conjecture.study(points);
    } catch (Budget.Exhausted | GiveUp | LimitException e) {
      // The pieces found so far may still be proved.
    }
  }

  /**
   * Whether the least rate beats what one step does to the measure, as with momentum, and is that
   * of a linear instance. That instance then gives exact values where the solver cannot.
   */
  private boolean needsMemory(Region region, WorstCase direct, WorstCase linear, Budget budget) {
    boolean attained = true;
    for (Setting point : region.points().stream().limit(COMPARED_POINTS).toList()) {
      Estimate step = direct.at(point, Precision.DOUBLE_DOUBLE);
      Problem pinned = pin(point).orElse(null);
      Rational plain =
          step == null || step.value().compare(Rational.ONE) > 0 ? Rational.ONE : step.value();
      if (pinned == null
          || !isProvable(pinned, plain.multiply(Rational.ONE.add(GAP.negate())), budget)) continue;
      loose = true;
      Estimate instance = linear.at(point, Precision.DOUBLE_DOUBLE);
      attained &= instance != null && isProvable(pinned, instance.value().add(GAP), budget);
    }
    boolean memory = loose && attained;
    loose &= !attained;
    return memory;
  }

  /** Whether some Lyapunov function proves a factor near this one for a problem without symbols. */
  private boolean isProvable(Problem pinned, Rational factor, Budget budget) {
    Run run = requireNonNull(NumericGoal.run(pinned, options.lift(pinned)));
    Rational near = Rational.of(Decimals.round(factor, 7, RoundingMode.HALF_EVEN));
    Feasibility feasibility = options.withBudget(budget).feasibility(pinned).upTo(Precision.DOUBLE);
    return near.signum() > 0 && feasibility.solve(new NumericGoal(run).program().at(near)) != null;
  }

  private @Nullable Estimate slowestLinear(Setting point, Budget budget) {
    budget.report(() -> "looking for the formula, at " + point);
    return pin(point)
        .flatMap(
            p -> Attempt.optional(() -> new Refuter(p, options.withBudget(budget)).slowest(false)))
        .map(found -> Estimate.of(requireNonNull(found.example()).value()))
        .orElse(null);
  }

  private Outcome prove(String source, String formula, Duration limit) {
    options.budget().report(() -> "trying to prove " + formula);
    try {
      Problem stated = Parser.parse(source, problem.settings(), formula);
      return Prover.prove(stated, options.withBudget(stage(limit)));
    } catch (InputException e) {
      // The guess may divide by zero, or be negative, where no point was.
      return UNDECIDED;
    }
  }

  private static @Nullable Setting counterexample(Outcome outcome, Region region) {
    if (outcome.status() != Outcome.Status.REFUTED) return null;
    Run run = requireNonNull(requireNonNull(outcome.verified()).example()).run();
    return region.setting(name -> run.ledger().numbers().get(new Ref(name, null)));
  }

  /** The budget of a stage, which its own limit cuts short and the user's limit ends. */
  private Budget stage(Duration limit) {
    Budget whole = options.budget();
    return new Budget(
        limit,
        message -> whole.report(() -> message.replaceFirst("^\\d+ s: ", "")),
        () -> {
          whole.check();
          return System.nanoTime();
        });
  }

  /** What a stage gives, unless it is cut short. */
  private static <T> Optional<T> ended(Supplier<T> stage) {
    return Attempt.optional(() -> Optional.of(stage.get()));
  }

  /** A rate of 1 or more is true, and is easily taken for convergence. */
  private String remark(Conjecture conjecture) {
    List<Setting> slow = rate ? conjecture.reaching(Rational.ONE) : List.of();
    return slow.isEmpty()
        ? ""
        : "the formula is at least 1 at " + slow.get(0) + ", and shows no convergence there; ";
  }

  private String tightness(Conjecture conjecture, String formula) {
    if (loose)
      return "the formula is not the least rate: with --set, a Lyapunov function proves a smaller one";
    return options.brief() || isOutOfTime()
        ? "whether it is tight was not tried"
        : new Tightness(free, formula, options.withBudget(stage(ATTAINING)))
            .note(conjecture.pointsByPiece());
  }

  private boolean isOutOfTime() {
    try {
      options.budget().check();
      return false;
    } catch (Budget.Exhausted e) {
      return true;
    }
  }

  /** What is proved on parts of the range, and what is only a guess. */
  private String shortfall(Conjecture conjecture, @Nullable String guess) {
    List<String> proved = new ArrayList<>();
    for (List<Conjecture.Part> parts : conjecture.parts()) {
      parts.stream()
          .limit(PARTS_PER_PIECE)
          .filter(part -> ended(() -> isProved(part)).orElse(false))
          .findFirst()
          .ifPresent(
              part ->
                  proved.add(part.formula() + " where " + String.join(" and ", part.conditions())));
    }
    String noun = rate ? "rate" : "bound";
    List<String> notes = new ArrayList<>();
    if (!proved.isEmpty())
      notes.add(
          "a formula is proved on only a part of the range: the "
              + noun
              + " "
              + String.join(", and ", proved)
              + "; add such a condition to the `where` for its certificate");
    if (guess != null)
      notes.add(
          "the values at sample points fit "
              + guess
              + ", but that is a guess, which was not proved on the whole range");
    if (isOutOfTime()) notes.add("the search was cut short; raise --timeout");
    if (proved.isEmpty() && guess == null) notes.add(0, "no formula was found for the " + noun);
    notes.add(SWEEP);
    return String.join("; ", notes);
  }

  private boolean isProved(Conjecture.Part part) {
    String narrowed =
        part.conditions().stream()
            .collect(Collectors.joining("\nassume ", problem.source() + "\nassume ", "\n"));
    return prove(narrowed, part.formula(), PROVING_A_PART).status() == Outcome.Status.PROVED;
  }
}
