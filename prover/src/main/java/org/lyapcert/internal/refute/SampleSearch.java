package org.lyapcert.internal.refute;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.classes.OracleClass.Trait;
import org.lyapcert.internal.classes.OracleKind;
import org.lyapcert.internal.classes.Rule;
import org.lyapcert.internal.encode.Frame;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.exact.Solution;
import org.lyapcert.internal.problem.Expr;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Oracle;
import org.lyapcert.internal.symbolic.Decimals;
import org.lyapcert.internal.symbolic.Form;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.verifier.Verified;

/**
 * Looks for a finite run on which the measure is large: a Gram matrix and values that satisfy every
 * fact, which is a semidefinite program of its own. Quadratics are tried first, since people read
 * them.
 */
public final class SampleSearch {
  private static final int CHOICES = 12;

  private final Run run;
  private final int step;
  private final Map<String, List<String>> symbols;
  private final Function<Certificate.Counterexample, Optional<Verified>> check;
  private final Feasibility feasibility;

  /** The run is over {@link Window#ofExample}; the other arguments are as in a {@link Trial}. */
  public SampleSearch(
      Run run,
      int step,
      Map<String, List<String>> symbols,
      Function<Certificate.Counterexample, Optional<Verified>> check,
      Feasibility feasibility) {
    this.run = run;
    this.step = step;
    this.symbols = symbols;
    this.check = check;
    this.feasibility = feasibility;
  }

  /** A verified run whose measure is at least the target. */
  public Optional<Verified> reaching(Scalar target) {
    List<Oracle> all = List.copyOf(run.problem().oracles().values());
    List<Oracle> needed = all.stream().filter(oracle -> !isInterpolable(oracle)).toList();
    List<Oracle> possible =
        all.stream()
            .filter(
                oracle ->
                    needed.contains(oracle)
                        || (oracle.domain().size() == 1 && !run.oracles().rules(oracle).isEmpty()))
            .toList();
    Frame frame = frame();
    for (List<Oracle> explicit : Stream.of(possible, needed).distinct().toList()) {
      for (Map<String, Scalar> slopes : slopes(explicit)) {
        GramProgram program =
            new GramProgram(
                run, slopes, frame, run.measure(Step.ZERO.plus(step)).minus(Form.constant(target)));
        Solution solution = program.solve(feasibility);
        Optional<Verified> verified =
            solution == null
                ? Optional.empty()
                : program.instances(solution, symbols, step).stream()
                    .map(check)
                    .flatMap(Optional::stream)
                    .filter(found -> reaches(found, target))
                    .findFirst();
        if (verified.isPresent()) return verified;
      }
    }
    return Optional.empty();
  }

  /** The extreme slopes; where an assumption at all points relates oracles, some others too. */
  private List<Map<String, Scalar>> slopes(List<Oracle> explicit) {
    Set<String> related = Universal.oracles(run.problem());
    List<List<Slope>> lists = new ArrayList<>();
    for (Oracle oracle : explicit) {
      Slopes all = new Slopes(run, oracle, run.problem().field());
      lists.add(
          (related.contains(oracle.name()) ? all.grid() : all.corners())
              .stream()
                  .filter(s -> s.w() != null && s.isReal() && s.direction().isEmpty())
                  .toList());
    }
    List<Map<String, Scalar>> choices = new ArrayList<>();
    for (List<Slope> choice :
        Slopes.choices(lists, related.isEmpty() ? CHOICES : CHOICES * CHOICES)) {
      Map<String, Slope> named = new LinkedHashMap<>();
      explicit.forEach(oracle -> named.put(oracle.name(), choice.get(named.size())));
      Map<String, Scalar> slopes = new LinkedHashMap<>();
      named.forEach((name, slope) -> slopes.put(name, slope.entry(0, 0).re()));
      if (Universal.admits(run, named)) choices.add(slopes);
    }
    int stride = 1 + (choices.size() - 1) / CHOICES;
    return IntStream.range(0, choices.size())
        .filter(i -> i % stride == 0)
        .mapToObj(choices::get)
        .toList();
  }

  /** An indicator has no tilt to cancel: its values tie the run to its normal at the solution. */
  private Frame frame() {
    List<Form> forms = new ArrayList<>(List.of(run.measure(Step.ZERO.plus(step))));
    for (Call call : run.ledger().calls().values()) {
      for (Rule rule : run.oracles().rules(call.oracle())) {
        if (rule.scope() == Rule.Scope.EACH)
          forms.addAll(rule.fact().apply(List.of(call.sample())).forms());
      }
    }
    return new Frame(run, forms);
  }

  /** One coordinate of a solution may be a true run and yet fall short. The fields may differ. */
  private static boolean reaches(Verified found, Scalar target) {
    Scalar value = requireNonNull(found.example()).value();
    return Decimals.round(value, 60, RoundingMode.CEILING)
            .compareTo(Decimals.round(target, 60, RoundingMode.FLOOR))
        >= 0;
  }

  private boolean isInterpolable(Oracle oracle) {
    List<Call> calls =
        run.ledger().calls().values().stream()
            .filter(call -> call.oracle().equals(oracle))
            .toList();
    boolean implicit =
        oracle.kind() == OracleKind.FUNCTION
            && !oracle.is(Trait.CONVEX)
            && oracle.is(Trait.SINGLE_VALUED)
            && calls.stream().anyMatch(call -> call.expr().uses(Expr.Use.BOUND));
    boolean gradient =
        !oracle.is(Trait.SINGLE_VALUED)
            && calls.stream().anyMatch(call -> call.expr().op() == Op.GRADIENT);
    return oracle.classes().size() == 1
        && oracle.is(Trait.INTERPOLABLE)
        && !implicit
        && !gradient
        && !Universal.oracles(run.problem()).contains(oracle.name());
  }
}
