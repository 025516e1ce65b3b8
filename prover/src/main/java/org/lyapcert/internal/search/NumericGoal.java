package org.lyapcert.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.encode.Ansatz;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.encode.IdentityDraft;
import org.lyapcert.internal.encode.Shape;
import org.lyapcert.internal.encode.Writing;
import org.lyapcert.internal.exact.Affine;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.exact.Shortening;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Goal;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.sdp.Precision;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.unroll.Combination;
import org.lyapcert.internal.unroll.Induction;
import org.lyapcert.internal.unroll.Lyapunov;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/**
 * A goal without symbols whose proof is one program: a rate, a sum, a maximum or a finite claim.
 */
public final class NumericGoal {
  private final Problem problem;
  private final int lift;
  private final Frame frame;
  private final Shape shape;
  private final Map<String, Ansatz> identities = new LinkedHashMap<>();
  private final Program program;

  /** The variable of each term of the shape that V may use. */
  private final Map<Integer, Integer> weights = new HashMap<>();

  /** The variable that is the bound of a maximum. The weights of V come after it. */
  public static final int BOUND = 1;

  /** The run must be over the window that {@link #run} chooses. */
  public NumericGoal(Run run) {
    this(
        run.problem().goal().moves()
            ? frame(run)
            : new Frame(run, List.of(run.measure(run.window().now()))));
  }

  /** The same with the facts of a given frame. */
  NumericGoal(Frame frame) {
    this(frame, null);
  }

  /** The same, with a given shape for V. */
  private NumericGoal(Frame frame, @Nullable Shape given) {
    Run run = frame.run();
    this.frame = frame;
    this.problem = run.problem();
    this.lift = lift(run);
    Program.Builder builder = new Program.Builder();
    builder.variable();
    Form measure = run.measure(run.window().now());
    if (!problem.goal().moves()) {

      shape = Shape.of(List.of());
      Map<Integer, Form> goal = new LinkedHashMap<>(Map.of(Program.ONE, measure.negate()));
      if (problem.goal().kind() == Goal.Kind.MAXIMIZE) goal.put(BOUND, Form.ONE);
      identities.put(
          problem.goal().kind() == Goal.Kind.MAXIMIZE ? "bound" : "claim",
          new Ansatz(builder, frame, goal));
    } else {
      shape = given == null ? shape(frame) : given;
      addInduction(builder);
    }
    program = builder.build();
  }

  /** The obligations of a rate or a sum over one period, as {@link Induction} lists them. */
  private void addInduction(Program.Builder builder) {
    Run run = frame.run();
    boolean rate = problem.goal().kind() == Goal.Kind.RATE;
    int period = problem.period();
    Predicate<Form> covered =
        problem.chances().size() == 1 || shape.size() == 1 ? form -> true : frame.coverage();
    Map<Integer, Form> now = new LinkedHashMap<>();
    Map<Integer, Form> next = new LinkedHashMap<>();
    for (int i = 0; i < shape.size(); i++) {
      Lyapunov term = shape.term(i);
      Form later = looksAhead(term) ? null : term.at(run, Step.K.plus(period));
      if (later == null || !covered.test(later)) continue;
      int weight = builder.variable();
      weights.put(i, weight);
      now.put(weight, term.at(run, Step.K));
      next.put(weight, later.negate());
    }
    List<Form> measures = measures(run, period);
    for (int j = 0; j <= period; j++) {
      Map<Integer, Form> goal = new LinkedHashMap<>();
      Form owed =
          !rate
              ? Form.ZERO.plusAll(measures.subList(0, j))
              : j < period ? measures.get(j) : Form.ZERO;
      goal.put(Program.ONE, owed.negate());
      for (Map.Entry<Integer, Form> term : now.entrySet()) {
        if (j == period) goal.put(term.getKey(), next.get(term.getKey()));
        goal.merge(Program.key(term.getKey(), rate ? j : 0), term.getValue(), Form::plus);
      }
      String name =
          j == period ? "decrease" : (rate ? "measure" : "nonnegative") + (j == 0 ? "" : "+" + j);
      identities.put(
          name, new Ansatz(builder, j < period ? frame.upTo(goal.values()) : frame, goal));
    }
  }

  /** Whether a term names what depends on a random choice that has not been made. */
  private boolean looksAhead(Lyapunov term) {
    return problem.chances().size() > 1
        && Stream.concat(term.vectors().stream(), Stream.of(term.values()))
            .flatMap(sum -> sum.terms().keySet().stream())
            .map(name -> Ref.parse(name).step())
            .anyMatch(step -> step != null && !step.path().isEmpty());
  }

  /** How many steps V looks ahead. The window also spans a period. */
  private static int lift(Run run) {
    return Math.max(0, run.window().lift() - (run.problem().period() - 1));
  }

  /** The run of a goal's main identities, or null if the goal is not of this kind. */
  public static @Nullable Run run(Problem problem, int lift) {
    Goal goal = problem.goal();
    if (!problem.declared(Op.PARAMETER).isEmpty()
        || (goal.kind() == Goal.Kind.CLAIM && goal.moves())) return null;
    Stream<Expr> written =
        Stream.concat(
            problem.step().stream().flatMap(s -> s.expressions().stream()),
            Stream.of(goal.measure(), problem.potential()).filter(Objects::nonNull));
    if (goal.moves()
        && written.anyMatch(
            expr ->
                expr.uses(Expr.Use.AGE)
                    && expr.find(part -> part.type().isNumber() && part.moves()).isPresent()))
      return null;
    Window window =
        new Induction(Rational.ZERO, null, lift, 0, 0, null).obligations(problem).get(0).window();
    try {
      return Run.of(
          problem,
          window,
          List.of(),
          Signs.NONE,
          ref -> {
            throw new HasSymbols();
          });

    } catch (HasSymbols e) {
      return null;
    }
  }

  private static final class HasSymbols extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The frame of a rate or a sum: it reaches as far as the measure and the potential do. */
  static Frame frame(Run run) {
    List<Form> forms = new ArrayList<>(measures(run, run.window().lift() + 1));
    for (int i = 0; run.problem().potential() != null && i < 2; i++)
      forms.add(
          run.form(
              new Ref(Run.POTENTIAL, Step.K).toString(), Step.K.plus(i * run.problem().period())));
    return new Frame(run, forms);
  }

  static Shape shape(Frame frame) {
    Run run = frame.run();
    if (run.problem().potential() != null)
      return Shape.of(List.of(Combination.of(new Ref(Run.POTENTIAL, Step.K).toString())));
    return Shape.lifted(frame, lift(run), measures(run, lift(run)));
  }

  private static List<Form> measures(Run run, int steps) {
    return IntStream.range(0, steps).mapToObj(i -> run.measure(Step.K.plus(i))).toList();
  }

  /** For a rate, the factor is still open. */
  public Program program() {
    return program;
  }

  public Problem problem() {
    return problem;
  }

  /** The one identity of a goal about fixed steps. */
  Ansatz identity() {
    return identities.values().iterator().next();
  }

  /** What a block of the program stands for. */
  public String describe(int block) {
    for (Map.Entry<String, Ansatz> identity : identities.entrySet()) {
      String part = identity.getValue().describe(block);
      if (part != null) return part + " in the identity `" + identity.getKey() + "`";
    }
    return "the weight of the goal";
  }

  /** The proof that a solution gives, for a factor or a bound. */
  public Certificate.Proof proof(Solution solution, Scalar value) {
    return Writing.numericProof(plan(solution, value, null), drafts(solution, value));
  }

  /**
   * The same for people: short if the tolerance leaves room, and for a rate with the measure itself
   * as V if that will do, and with a bound on V_0.
   */
  Certificate.Proof readableProof(Solution solution, Scalar value, Options options) {
    if (!problem.goal().moves())
      return proof(shortest(program.with(equalTo(BOUND, value)), solution, options), value);
    List<Combination> distance = Shape.lifted(frame, 0, List.of()).distance();
    if (problem.potential() == null) {
      NumericGoal plain =
          new NumericGoal(
              frame, Shape.of(List.of(Combination.of(new Ref(Run.GOAL, Step.K).toString()))));
      Program direct = plain.program.at(value).with(equalTo(BOUND + 1, Rational.ONE));
      Solution found = options.feasibility(problem).upTo(Precision.DOUBLE).solve(direct);
      if (found != null)
        return plain.withConstant(shortest(direct, found, options), value, distance, options);
    }
    return withConstant(shortest(program.at(value), solution, options), value, distance, options);
  }

  private static Affine equalTo(int variable, Scalar value) {
    return Affine.of(variable).plus(value.negate(), Affine.of(Program.ONE));
  }

  private Solution shortest(Program fixed, Solution known, Options options) {
    if (!isCoarse(options)) return known;
    return Attempt.optional(
            () -> Optional.ofNullable(Shortening.of(fixed, options.feasibility(problem))))
        .orElse(known);
  }

  /** Whether the tolerance says that the proof is for a reader, who prefers a short one. */
  static boolean isCoarse(Options options) {
    return !options.brief() && options.tolerance().compare(Rational.of(1, 10_000)) >= 0;
  }

  Frame frame() {
    return frame;
  }

  private Certificate.Proof withConstant(
      Solution solution, Scalar factor, List<Combination> distance, Options options) {
    Induction trial = plan(solution, factor, new Induction.Constant(Rational.ONE, distance));
    Run start =
        Run.of(
            problem,
            trial.obligations(problem).get(identities.size()).window(),
            List.of(),
            Signs.NONE);
    Map<Integer, Form> goal = new LinkedHashMap<>();
    goal.put(Program.ONE, requireNonNull(trial.lyapunov()).at(start, Step.ZERO).negate());
    goal.put(BOUND, requireNonNull(trial.constant()).bound(start));
    Program.Builder builder = new Program.Builder();
    builder.nonnegative(Affine.of(builder.variable()));
    Ansatz ansatz = new Ansatz(builder, new Frame(start, List.copyOf(goal.values())), goal);
    Program bounded = builder.build();
    Solution least =
        new BoundSearch(bounded, options.feasibility(problem).upTo(Precision.DOUBLE_DOUBLE))
            .roundFigure();
    if (least == null) return proof(solution, factor);
    least = shortest(bounded.with(equalTo(BOUND, least.value(BOUND))), least, options);
    List<IdentityDraft> drafts = new ArrayList<>(drafts(solution, factor));
    drafts.add(ansatz.read("constant", least, Rational.ONE));
    return Writing.numericProof(
        plan(solution, factor, new Induction.Constant(least.value(BOUND), distance)), drafts);
  }

  private Induction plan(Solution solution, Scalar value, Induction.@Nullable Constant constant) {
    return new Induction(
        value,
        problem.goal().moves()
            ? shape.combine(
                Combination.ZERO,
                i -> weights.containsKey(i) ? solution.value(weights.get(i)) : Rational.ZERO)
            : null,
        lift,
        0,
        0,
        constant);
  }

  private List<IdentityDraft> drafts(Solution solution, Scalar value) {
    Scalar spare =
        problem.goal().kind() == Goal.Kind.MAXIMIZE
            ? value.minus(solution.value(BOUND))
            : Rational.ZERO;
    return identities.entrySet().stream()
        .map(
            identity ->
                identity.getValue().read(identity.getKey(), solution, value).plusSlack(spare))
        .toList();
  }
}
