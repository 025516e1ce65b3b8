package org.lyapcert.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lyapcert.internal.exact.Program;
import org.lyapcert.internal.problem.Range;
import org.lyapcert.internal.symbolic.Condition;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.unroll.Ref;

/** Programs with the same first variables, in as few free symbols as charts and units leave. */
final class Reduction {
  private final List<Part> parts;
  private final List<Chart> charts = new ArrayList<>();
  private final Units units;
  private final List<Program> programs = new ArrayList<>();
  private final List<List<Condition>> conditions = new ArrayList<>();

  /** {@code constant} says that the shared variables may depend on the parameters alone. */
  Reduction(List<Part> parts, int shared, boolean constant) {
    this.parts = parts;
    for (Part part : parts) {
      Chart chart = new Chart(Domain.of(part.run()), part.program().symbols(), constant);
      charts.add(chart);
      programs.add(chart.of(part.program()));
      conditions.add(chart.conditions());
    }
    Range range = parts.get(0).run().range();
    Set<String> positive =
        programs.stream()
            .flatMap(program -> program.symbols().stream())
            .distinct()
            .filter(s -> constant ? Domain.isParameter(s) : !s.equals("k"))
            .filter(s -> !s.startsWith("chart#") && range.positive(Scalar.symbol(s)))
            .collect(Collectors.toSet());
    Units found =
        new Units(programs, shared, conditions.stream().flatMap(List::stream).toList(), positive);
    units = found;
    programs.replaceAll(program -> program.map(entry -> entry.map(found::of)));
    conditions.replaceAll(
        list ->
            list.stream()
                .map(c -> new Condition(found.of(c.value()), c.strict()))
                .filter(c -> !c.value().isConstant())
                .distinct()
                .toList());
  }

  Program program(int part) {
    return programs.get(part);
  }

  List<Condition> conditions(int part) {
    return conditions.get(part);
  }

  /** The values of the shared variables, in the problem's own symbols. */
  Scalar[] back(Scalar[] values) {
    Scalar[] original = new Scalar[values.length];
    Arrays.setAll(
        original,
        j -> charts.get(0).back(units.back(values[j], j), parts.get(0).run().range()::defined));
    return original;
  }

  /** The values at a point of the symbols that the problem declares, and of k. */
  Map<String, Scalar> declared(Point point) {
    Part part = parts.get(0);
    Map<String, Scalar> values = new LinkedHashMap<>();
    Stream.concat(
            part.run().ledger().numbers().keySet().stream().map(Ref::toString), Stream.of("k"))
        .filter(name -> !name.contains("#"))
        .filter(
            name ->
                (Domain.isParameter(name)
                        && part.run().ledger().numbers().containsValue(Scalar.symbol(name)))
                    || part.program().symbols().contains(name))
        .forEach(
            name -> values.put(name, point.of(units.of(charts.get(0).of(Scalar.symbol(name))))));
    values.values().removeIf(value -> !value.isConstant());
    return values;
  }
}
