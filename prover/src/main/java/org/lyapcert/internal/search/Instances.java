package org.lyapcert.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lyapcert.internal.family.Point;
import org.lyapcert.internal.family.Sampler;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Window;

/** Values of the parameters and sequences at which to look for a counterexample. */
final class Instances {
  private Instances() {}

  /**
   * Up to {@code count} choices for a run to some step: the plainest first, then its edges, then
   * others.
   */
  static List<Map<String, List<String>>> symbols(Problem problem, int step, int count) {
    // Any branch of a min or max will do here: the verifier takes the true one.
    Run run =
        Run.of(
            problem,
            Window.ofExample(problem.goal(), step),
            List.of(),
            (claim, conditions) -> true);
    List<String> names =
        run.ledger().numbers().values().stream()
            .flatMap(value -> value.symbols().stream())
            .distinct()
            .toList();
    Sampler sampler = new Sampler(run.range().conditions().values(), names, 0);
    List<Point> points = new ArrayList<>(sampler.several(Sampler.Style.PLAIN, 1));
    if (!points.isEmpty()) points.addAll(sampler.edges(points.get(0)));
    points.addAll(sampler.several(Sampler.Style.WIDE, names.isEmpty() ? 0 : count));
    int length = Math.max(step, problem.horizon()) + 2;
    return points.stream().map(point -> lists(point, length)).distinct().limit(count).toList();
  }

  private static Map<String, List<String>> lists(Point point, int length) {
    Map<String, List<String>> lists = new TreeMap<>();
    point
        .values()
        .forEach(
            (name, value) -> {
              Ref ref = Ref.parse(name);
              int index = ref.step() == null ? 0 : ref.step().offset();
              List<String> values = lists.computeIfAbsent(ref.label(), label -> new ArrayList<>());
              while (values.size() <= Math.min(index, length - 1)) values.add(value.toString());
              if (index < length) values.set(index, value.toString());
            });
    return lists;
  }
}
