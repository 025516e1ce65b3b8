package org.lyapcert.internal.verifier;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lyapcert.internal.existence.Unproved;
import org.lyapcert.internal.problem.InputException;
import org.lyapcert.internal.problem.Printer;
import org.lyapcert.internal.problem.Problem;
import org.lyapcert.internal.statement.Hypotheses;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Work;
import org.lyapcert.internal.syntax.Parser;
import org.lyapcert.internal.unroll.Call;
import org.lyapcert.internal.unroll.Facts;
import org.lyapcert.internal.unroll.Run;
import org.lyapcert.internal.unroll.Step;
import org.lyapcert.internal.unroll.Window;

/** A Jazzer target: any text is a problem that prints and unrolls, or a mistake with a place. */
public final class FuzzProblem {
  private FuzzProblem() {}

  public static void fuzzerTestOneInput(byte[] data) {
    try {
      Problem problem = Parser.parse(new String(data, StandardCharsets.UTF_8), Map.of());
      Printer.assumptions(problem);
      Hypotheses.meanings(problem);
      Window window =
          problem.goal().moves()
              ? new Window(Step.K, 1, problem.chances().size() == 1 ? 1 : 0, 1, 1)
              : Window.FIXED;
      // Every sign is granted, so that problems with symbols get past their conditions.
      Run run = Run.of(problem, window, List.of(), (claim, conditions) -> true);
      List<Call> calls = run.ledger().calls().values().stream().limit(6).toList();
      Work.bounded(
          () ->
              Facts.among(run, calls).stream()
                  .map(citation -> Facts.derive(run, citation))
                  .toList());
      Work.bounded(() -> Unproved.of(run, 0, Set.of()));
    } catch (InputException e) {
      if (e.position().line() < 1 || e.position().column() < 1) throw e;
    } catch (LimitException e) {
      if (!e.getMessage().contains("limit")) throw e;
    }
  }
}
