package org.lyapcert.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.family.Point;
import org.lyapcert.internal.family.Sampler;
import org.lyapcert.internal.family.SignSearch;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Op;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Rational;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.symbolic.Signs;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Sequel;
import org.lyapcert.internal.unroll.Sequences;
import org.lyapcert.internal.unroll.Window;

/** Values of the parameters and sequences at which to try a goal. */
final class Instances {
  private Instances() {}

  /**
   * Up to {@code count} choices for a run to some step: the plainest first, then its edges, then
   * others.
   */
  static List<Map<String, List<String>>> symbols(Problem problem, int step, int count) {
    int length = Math.max(step, problem.horizon()) + 2;
    return points(problem, step, count).stream()
        .map(point -> lists(point, length))
        .distinct()
        .limit(count)
        .toList();
  }

  private static List<Point> points(Problem problem, int step, int count) {
    // A recurrence needs only its start, and each further step may take another root.
    boolean recurrent =
        problem.goal().moves()
            && Sequences.determined(problem).size() == problem.declared(Op.SEQUENCE).size();
    // Any branch of a min or max will do here: the verifier takes the true one.
    Run run =
        Run.of(
            copy(problem, Map.of()),
            Window.ofExample(
                problem.goal(), recurrent && !problem.declared(Op.SEQUENCE).isEmpty() ? 0 : step),
            List.of(),
            (claim, conditions) -> true);
    List<String> names =
        run.ledger().numbers().values().stream()
            .flatMap(value -> value.symbols().stream())
            .distinct()
            .toList();
    Sampler sampler =
        new Sampler(run.range().conditions().values(), run.range().equations(), names, 0);
    List<Point> points = new ArrayList<>(sampler.several(Sampler.Style.PLAIN, 1));
    if (!points.isEmpty()) points.addAll(sampler.edges(points.get(0)));
    points.addAll(sampler.several(Sampler.Style.WIDE, names.isEmpty() ? 0 : count));
    return points;
  }

  /**
   * The problem with some parameters pinned, and a field of its own for the roots that it takes.
   */
  static Problem copy(Problem problem, Map<String, String> pinned) {
    Map<String, String> settings = new LinkedHashMap<>(problem.settings());
    settings.putAll(pinned);
    return Parser.parse(problem.source(), settings, problem.formula());
  }

  /** Up to {@code count} choices of the parameters alone. */
  static List<Map<String, String>> parameters(Problem problem, int count) {
    return points(problem, problem.goal().from(), count).stream()
        .<Map<String, String>>map(
            point -> {
              Map<String, String> values = new LinkedHashMap<>();
              problem
                  .declared(Op.PARAMETER)
                  .forEach(
                      p ->
                          values.put(
                              p.name(),
                              point.values().getOrDefault(p.name(), Rational.ONE).toString()));
              return values;
            })
        .distinct()
        .limit(count)
        .toList();
  }

  /** The problem at up to {@code count} choices of the parameters. */
  static List<Problem> pinned(Problem problem, int count) {
    List<Problem> pinned = new ArrayList<>();
    for (Map<String, String> values : parameters(problem, count)) {
      try {
        pinned.add(copy(problem, values));
      } catch (InputException e) {
        // A rounded root is not quite in the range.
      }
    }
    return pinned;
  }

  /** Runs without symbols up to a step, of a problem without parameters. */
  static List<Run> runs(Problem pinned, int step, int count) {
    List<Run> runs = new ArrayList<>();
    try {
      for (Point point : points(pinned, step, count).stream().limit(count).toList())
        runs.add(
            Run.of(
                pinned,
                Window.ofExample(pinned.goal(), step),
                List.of(),
                Signs.NONE,
                ref -> point.values().getOrDefault(ref.toString(), Rational.ONE)));
    } catch (InputException | LimitException e) {
      // These values leave the range, or take too many roots.
    }
    return runs;
  }

  /** An example with the witnesses that its recurrences need in order to go on for ever. */
  static Certificate.Counterexample withSequel(
      Problem given, Certificate.Counterexample example, Feasibility feasibility) {
    if (Sequences.determined(given).isEmpty()
        && given.conditions().stream().noneMatch(Statement.Relation::moves)) return example;
    Problem problem = copy(given, Map.of());
    List<SignSearch> searches = new ArrayList<>();
    Function<Ref, Scalar> symbols =
        ref -> {
          List<String> values = example.symbols().getOrDefault(ref.label(), List.of("1"));
          return ScalarReader.read(
              values.get(ref.step() == null ? 0 : Math.min(ref.step().offset(), values.size() - 1)),
              problem.field());
        };
    try {
      Sequel.runs(
          Run.of(
              problem,
              Window.ofExample(problem.goal(), example.step()),
              List.of(),
              Signs.NONE,
              symbols),
          symbols,
          Math.max(example.step(), problem.horizon()) + 1,
          () -> {
            searches.add(new SignSearch(feasibility));
            return searches.get(searches.size() - 1);
          });
    } catch (InputException e) {
      return example; // the verifier will say why
    }
    List<Certificate.Sign> signs =
        searches.stream().flatMap(search -> search.witnesses().stream()).distinct().toList();
    return signs.isEmpty() ? example : example.withSequel(new Certificate.Sequel(signs));
  }

  private static Map<String, List<String>> lists(Point point, int length) {
    Map<String, List<String>> lists = new TreeMap<>();
    point
        .values()
        .forEach(
            (name, value) -> {
              if (name.contains("#")) return;
              Ref ref = Ref.parse(name);
              int index = ref.step() == null ? 0 : ref.step().offset();
              List<String> values = lists.computeIfAbsent(ref.label(), label -> new ArrayList<>());
              while (values.size() <= Math.min(index, length - 1)) values.add(value.toString());
              if (index < length) values.set(index, value.toString());
            });
    return lists;
  }
}
