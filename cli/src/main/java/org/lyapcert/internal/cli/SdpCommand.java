package org.lyapcert.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lyapcert.internal.exact.Budget;
import org.lyapcert.internal.exact.GiveUp;
import org.lyapcert.internal.sdpa.Exchange;
import org.lyapcert.internal.search.Options;
import org.lyapcert.internal.symbolic.LimitException;
import org.lyapcert.internal.symbolic.Scalar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lyapcert sdp}. */
@Command(
    name = "sdp",
    description = "Write a problem's semidefinite program in SDPA sparse format.",
    footer = {
      "%nExamples:",
      "  lyapcert sdp examples/gradient-descent.lyap --value 0.82 -o gd.dat-s",
      "  csdp gd.dat-s gd.sol",
      "  lyapcert audit examples/gradient-descent.lyap --value 0.82 --solution gd.sol"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class SdpCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The problem.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.dat-s",
      description = "Where to write the program (default: NAME.dat-s, here).")
  private @Nullable Path output;

  @Option(
      names = "--value",
      paramLabel = "V",
      description =
          "The rate ρ or the bound to prove (default: the stated rate, a rate a little above the least, or the least bound).")
  private @Nullable String value;

  @Option(names = "--factor", description = "The value is the factor ρ², not the rate ρ.")
  private boolean factor;

  @Mixin private SearchOptions search;

  @Override
  public Integer call() {
    ProblemFile problem = ProblemFile.read(file);
    Path target = output == null ? Path.of(problem.stem() + ".dat-s") : output;
    TextFiles.checkOutput(target, file);
    return withExchange(
        problem,
        search,
        value,
        factor,
        exchange -> {
          TextFiles.write(target, exchange.text());
          spec.commandLine().getOut().println(exchange.description() + "\nprogram: " + target);
          return Exit.PROVED;
        });
  }

  /** Works on the program that these flags give, the same for writing it and for reading back. */
  static <T> T withExchange(
      ProblemFile file,
      SearchOptions search,
      @Nullable String value,
      boolean factor,
      Function<Exchange, T> work) {
    if (factor && value == null) throw new UserError("--factor goes with --value");
    Options options = search.options(message -> {});
    try {
      return file.with(
          search.settings(),
          problem -> {
            Scalar claimed =
                value == null
                    ? null
                    : Audit.Unit.of(problem, factor).claim("--value", value, problem);
            return work.apply(new Exchange(problem, options.withClaimed(claimed)));
          });
    } catch (Budget.Exhausted | GiveUp | LimitException e) {
      throw new UserError(file.path() + ": " + e.getMessage());
    }
  }
}
