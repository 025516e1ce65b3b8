package org.lyapcert.internal.audit;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.files.ProblemFile;
import org.lyapcert.internal.files.UserError;
import org.lyapcert.internal.files.Workspace;
import org.lyapcert.internal.job.Search;
import org.lyapcert.internal.sdpa.Exchange;
import org.lyapcert.internal.sdpa.MalformedSolution;
import org.lyapcert.internal.search.Outcome;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Scalar;

/**
 * The program that a problem gives another solver: the same for writing it and for reading back.
 */
public record OutsideSolver(
    ProblemFile problem, Search search, @Nullable String value, boolean factor) {
  private static final int MAX_SOLUTION_BYTES = 64 << 20;

  public OutsideSolver {
    if (factor && value == null) throw new UserError("--factor goes with --value");
  }

  /** A program in SDPA sparse format, and what it seeks. */
  public record Program(String text, String description) {}

  public Program program() {
    return with(exchange -> new Program(exchange.text(), exchange.description()));
  }

  /** Rounds a solver's output to a certificate. */
  public Outcome audit(Workspace files, Path solution) {
    String text = files.read(solution, MAX_SOLUTION_BYTES);
    return with(
        exchange -> {
          try {
            return exchange.audit(text);
          } catch (MalformedSolution e) {
            throw UserError.at(solution, text, e);
          }
        });
  }

  private <T> T with(Function<Exchange, T> work) {
    try {
      return problem.with(
          search.settings(),
          parsed -> {
            Scalar claimed =
                value == null
                    ? null
                    : Audit.Unit.of(parsed, factor).claim("--value", value, parsed);
            return search.run(
                options -> work.apply(new Exchange(parsed, options.withClaimed(claimed))),
                reason -> {
                  throw new GiveUp(reason);
                });
          });
    } catch (Budget.Exhausted | GiveUp | LimitException e) {
      throw UserError.at(problem.path(), 0, String.valueOf(e.getMessage()), "");
    }
  }
}
