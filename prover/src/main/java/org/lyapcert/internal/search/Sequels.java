package org.lyapcert.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.lyapcert.internal.certificate.Certificate;
import org.lyapcert.internal.exact.Feasibility;
import org.lyapcert.internal.family.SignSearch;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.problem.Signs;
import org.lyapcert.internal.problem.Statement;
import org.lyapcert.internal.symbolic.Scalar;
import org.lyapcert.internal.symbolic.ScalarReader;
import org.lyapcert.internal.unroll.Ref;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Sequel;
import org.lyapcert.internal.unroll.Window;

/** Finds the witnesses with which a counterexample's sequences go on for ever. */
public final class Sequels {
  private Sequels() {}

  /** The counterexample with its sequel, if it needs one and one is found. */
  public static Certificate.Counterexample complete(
      Problem problem, Certificate.Counterexample example, Feasibility feasibility) {
    if (problem.conditions().stream().noneMatch(Statement.Relation::moves)) return example;
    Function<Ref, Scalar> symbols =
        ref -> {
          List<String> values = example.symbols().getOrDefault(ref.label(), List.of("1"));
          return ScalarReader.read(
              values.get(ref.step() == null ? 0 : Math.min(ref.step().offset(), values.size() - 1)),
              problem.field());
        };
    List<SignSearch> searches = new ArrayList<>();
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
      return example;
    }
    List<Certificate.Sign> signs =
        searches.stream().flatMap(search -> search.witnesses().stream()).distinct().toList();
    return signs.isEmpty() ? example : example.withSequel(new Certificate.Sequel(signs));
  }
}
